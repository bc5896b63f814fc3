package sentence

import "strings"

// These rules find a list that is typed within one line: "a. pan b. milk". Like
// those for asides, they read the text and not its tokens.

// longestList is in bytes, and within what Sight shows.
const longestList = 500

// itemNumber returns the place of token i among the labels of such a list, from
// 1, or else 0. The first label must open the line or follow a colon.
func (p *passage) itemNumber(i int) int {
	label := p.ahead(i, longestList)
	if len(label) < 3 || label[1:3] != ". " {
		return 0
	}
	// Numbers often end a sentence, and capitals are often initials, so it takes
	// three of them to make a list.
	first, fewest := byte('a'), 2
	if label[0] <= '9' {
		first, fewest = '1', 3
	} else if label[0] <= 'Z' {
		first, fewest = 'A', 3
	}
	n := int(label[0]-first) + 1
	if n > 9 {
		return 0
	}
	labelled := func(number int) string { return " " + string(rune(first)+rune(number-1)) + ". " }
	for number, rest := n+1, label; number <= fewest; number++ {
		var found bool
		if _, rest, found = strings.Cut(rest, labelled(number)); !found {
			return 0
		}
	}
	before := " " + p.behind(i, longestList)
	if before[len(before)-1] != ' ' || strings.Contains(before+label, " A. B. ") {
		return 0
	}
	for number := n - 1; number > 0; number-- {
		at := strings.LastIndex(before, labelled(number))
		if at < 0 {
			return 0
		}
		before = before[:at]
	}
	if before = strings.TrimSpace(before); before != "" && before[len(before)-1] != ':' {
		return 0
	}
	return n
}

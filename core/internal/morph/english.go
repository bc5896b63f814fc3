package morph

import (
	"strings"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// splitEnglish returns the words of a contraction, or nil.
func splitEnglish(normal, lower string) []string {
	n := englishEnding(lower)
	if n == 0 {
		return nil
	}
	cut := len(lower) - n
	if parts := splitEnglish(normal[:cut], lower[:cut]); parts != nil && !isLetter(lower[cut]) {
		return append(parts, normal[cut:]) // shouldn't've
	}
	return []string{normal[:cut], normal[cut:]}
}

// englishEnding returns the length of a contraction's last word, or 0.
func englishEnding(lower string) int {
	if i := strings.LastIndexAny(lower, "'`"); i > 0 {
		switch lower[i+1:] {
		case "":
			if lower[i-1] == 's' { // "the girls' room"
				return len("'")
			}
		case "t":
			if i > 1 && lower[i-1] == 'n' {
				return len("n't")
			}
		case "s":
			if !isDigit(lower[i-1]) { // not "the 90's"
				return len("'s")
			}
		case "m", "d", "re", "ve", "ll":
			return len(lower) - i
		}
		return 0
	}
	// Without the apostrophe, only spellings that are seldom another word.
	switch {
	case endsInOneLetter[lower]:
		return 1
	case endsInTwoLetters[lower]:
		return 2
	case lower == "cannot":
		return 3
	}
	return 0
}

var (
	endsInOneLetter  = spelling.NewSet(`im thats whats hes shes theres heres wheres whos lets youd theyd`)
	endsInTwoLetters = spelling.NewSet(`dont doesnt didnt cant wont aint isnt arent wasnt werent hasnt havent hadnt couldnt wouldnt shouldnt mustnt neednt ive
	youve weve theyve couldve wouldve shouldve youre theyre youll theyll itll gonna wanna gotta outta lemme gimme`)
)

// splitCompound cuts a token where the English treebanks do and others do not:
// at hyphens and slashes, and between a number and its unit.
func splitCompound(token string) []string {
	if !isDigit(token[0]) && !strings.ContainsAny(token, "-/") || isCode(token) {
		return nil
	}
	var parts []string
	start := 0
	for i := 1; i < len(token)-1; i++ {
		if i > start && separates(token[start:i], token[i], token[i+1:]) {
			parts = append(appendMeasure(parts, token[start:i]), token[i:i+1])
			start = i + 1
		}
	}
	if parts = appendMeasure(parts, token[start:]); len(parts) == 1 {
		return nil
	}
	return parts
}

// isCode recognises dates, phone numbers, postal codes and file names.
func isCode(token string) bool {
	dashes := strings.Count(token, "-")
	if strings.Trim(token, "0123456789-/") != "" {
		dot := strings.LastIndexByte(token, '.')
		return dot > 0 && dot < len(token)-3 && isLetter(token[dot+1]) || strings.Contains(token, "_")
	}
	left, right, _ := strings.Cut(token, "-")
	return dashes != 1 || len(right) >= 4 && len(left) != len(right) || strings.Contains(token, "/")
}

func separates(left string, sign byte, right string) bool {
	switch sign {
	case '-':
		return !isPrefix(toLower(left))
	case '/':
		return len(left) > 1 && len(right) > 1 && !isDigit(right[0])
	}
	return false
}

// isPrefix lists what is no word of its own before a hyphen, by the guidelines
// of the English Web Treebank.
func isPrefix(lower string) bool {
	return prefixes[lower]
}

var prefixes = spelling.NewSet(`e x t u anti arch bi bio co counter cross cyber de eco ex extra inter intra macro mega micro mid mini mis multi neo non
	over pan para post pre pro pseudo psycho quasi re semi socio sub super tri ultra un uni uh mm`)

// appendMeasure appends token, in two if it is a number and a unit.
func appendMeasure(parts []string, token string) []string {
	unit := strings.TrimLeft(token, "0123456789.,:")
	if len(unit) < len(token) && isUnit(toLower(unit)) {
		return append(parts, token[:len(token)-len(unit)], unit)
	}
	return append(parts, token)
}

func isUnit(lower string) bool {
	return units[lower]
}

var units = spelling.NewSet(`% am pm a.m p.m a.m. p.m. k m b bn mm cm km ft kg mg ml lb lbs oz kb mb gb tb mph hz ghz mhz min mins minutes hr hrs
	hour hours days weeks months yr yrs years`)

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

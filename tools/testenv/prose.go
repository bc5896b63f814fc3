package testenv

import (
	"math/rand/v2"
	"strings"
)

// Prose makes a random text of at least size bytes that is hard to split into
// sentences: wrapped paragraphs, chat and lists, with quotes and abbreviations.
// No paragraph has one word on every line.
func Prose(random *rand.Rand, size int) string {
	words := strings.Fields(`the of and la casa niño walked quickly something otra porque we yesterday afternoon
		the of and la casa niño walked quickly Madrid She I Then yes, done. ya. Dr. etc. "why?" "No." well... (so) 😀 ! 3. #fin 好。
		b. B. p. m. —dijo (oh! so) old.[3] some- cats' 'so go.Now asked`)
	var text strings.Builder
	for text.Len() < size {
		width, ending := []int{30, 45, 70, 70, 900}[random.IntN(5)], []string{"\n", "\r\n"}[random.IntN(2)]
		chat := random.IntN(3) == 0
		text.WriteString("We said")
		for n, column := random.IntN(250), len("We said"); n > 0; n-- {
			word := words[random.IntN(len(words))]
			if column += 1 + len(word); column > width || chat && random.IntN(6) == 0 {
				text.WriteString(ending + word)
				column = len(word)
			} else {
				text.WriteString(" " + word)
			}
		}
		text.WriteString(strings.Repeat(ending, 1+random.IntN(2)))
	}
	return text.String()
}

package corpus

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// ReadStandOff joins a file of labels to the sentences that they were made for.
// The project keeps such labels for text that is not its own to publish.
//
// A line is the hash of a sentence, a tab, and the sentence in the short form
// with each word replaced by its number of characters. missing counts the lines
// whose sentence is not among texts.
func ReadStandOff(files fs.FS, name, other string, texts []string) (sentences []Sentence, missing int, err error) {
	byHash := make(map[string]string, len(texts))
	for _, text := range texts {
		byHash[hashOf(text)] = text
	}
	err = eachLine(files, name, func(line string) error {
		hash, labels, _ := strings.Cut(line, "\t")
		if !standOffLine.MatchString(line) {
			return errors.New("want a hash, a tab, and labels such as 3/N 1|1/I+D 1")
		}
		text, found := byHash[hash]
		if !found {
			missing++
			return nil
		}
		sentence, err := applyLabels(text, strings.Fields(labels), other)
		sentences = append(sentences, sentence)
		return err
	})
	return sentences, missing, err
}

var standOffLine = regexp.MustCompile(`^[0-9a-f]{12}\t([1-9]\d{0,3}(\|[1-9]\d{0,3})*(/[A-Za-z?+]+)?( |$))+$`)

// hashOf is the start of the SHA-256 of a text without its white space.
func hashOf(text string) string {
	sum := sha256.Sum256([]byte(strings.Join(strings.Fields(text), "")))
	return fmt.Sprintf("%x", sum[:6])
}

func applyLabels(text string, items []string, other string) (Sentence, error) {
	letters := []rune(strings.Join(strings.Fields(text), ""))
	for i, item := range items {
		lengths, tags, tagged := strings.Cut(item, "/")
		parts := strings.Split(lengths, "|")
		for p, length := range parts {
			n, _ := strconv.Atoi(length) // the line's form has been checked
			if n > len(letters) {
				return Sentence{}, errors.New("the labels are longer than their sentence")
			}
			parts[p], letters = string(letters[:n]), letters[n:]
		}
		if items[i] = strings.Join(parts, "|"); tagged {
			items[i] += "/" + tags
		}
	}
	if len(letters) > 0 {
		return Sentence{}, errors.New("the labels are shorter than their sentence")
	}
	s, err := parseShort(items, other)
	// Text in a script without spaces has the real ones, and other text is tokenised.
	if strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Han, r) }) {
		for i := range s.Tokens {
			_, text, _ = strings.Cut(text, s.Tokens[i].Form)
			s.Tokens[i].SpaceAfter = strings.HasPrefix(text, " ")
		}
		s.Text = Text(s.Tokens)
	}
	return s, err
}

// ReadTexts loads the sentences of a file of CoNLL-U, or of one with a sentence
// on each line, without labels.
func ReadTexts(path string) (texts []string, err error) {
	if strings.Contains(filepath.Base(path), ".conllu") {
		sentences, err := Read(Locate(path))
		for _, sentence := range sentences {
			texts = append(texts, sentence.Text)
		}
		return texts, err
	}
	rows, err := ReadLexicon(path, 1)
	for _, row := range rows {
		texts = append(texts, strings.Join(row, " "))
	}
	return texts, err
}

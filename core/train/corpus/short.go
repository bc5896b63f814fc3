package corpus

import (
	"cmp"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/token"
)

// This file reads the short form of docs/labelling.md, in which the project's
// own sentences are kept.

var shortTags = map[rune]string{
	'N': "NOUN", 'V': "VERB", 'X': "AUX", 'J': "ADJ", 'R': "ADV", 'P': "PRON", 'D': "DET", 'I': "ADP",
	'C': "CCONJ", 'S': "SCONJ", 'T': "PART", 'M': "NUM", 'U': "INTJ", 'Z': "PROPN", 'Y': "SYM", 'F': "X",
}

// LabelsOf gives the meaning of a letter of the short form, in text that mixes
// English with another language. tag is empty if the letter has no meaning.
func LabelsOf(letter rune, other string) (tag, language string) {
	switch tag = shortTags[unicode.ToUpper(letter)]; {
	case letter == 'Z':
		return tag, ""
	case unicode.IsLower(letter):
		return tag, "en"
	}
	return tag, other
}

// ReadShort loads the files that match a pattern. They hold sentences in the
// short form, which mix English with the other language.
func ReadShort(files fs.FS, pattern, other string) ([]Sentence, error) {
	names, err := fs.Glob(files, pattern)
	if err == nil && names == nil {
		err = fmt.Errorf("%s: %w", pattern, fs.ErrNotExist)
	}
	var sentences []Sentence
	for _, name := range names {
		err = cmp.Or(err, eachLine(files, name, func(line string) error {
			sentence, err := parseShort(strings.Fields(line), other)
			sentences = append(sentences, sentence)
			return err
		}))
	}
	return sentences, err
}

func eachLine(files fs.FS, name string, visit func(line string) error) error {
	content, err := fs.ReadFile(files, name)
	for n, line := range strings.Split(strings.TrimPrefix(string(content), "\uFEFF"), "\n") {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		if err := visit(line); err != nil {
			return fmt.Errorf("%s:%d: %w", name, n+1, err)
		}
	}
	return err
}

func parseShort(items []string, other string) (s Sentence, err error) {
	s.Tokens = make([]Token, len(items))
	for i, item := range items {
		if s.Tokens[i], err = parseItem(item, other); err != nil {
			return Sentence{}, err
		}
		if i > 0 {
			s.Tokens[i-1].SpaceAfter = isSpaced(s.Tokens[i-1].Form, s.Tokens[i].Form)
		}
		s.Tokens[i].SpaceAfter = true
	}
	s.Text = Text(s.Tokens)
	return s, nil
}

var taggedItem = regexp.MustCompile(`^(.+)/([A-Za-z?](?:\+[A-Za-z])*)$`)

func parseItem(item, other string) (Token, error) {
	match := taggedItem.FindStringSubmatch(item)
	if match == nil {
		tag, err := tagByForm(item)
		return Token{Form: item, Words: []Word{{Form: item, UPOS: tag}}}, err
	}
	parts, letters := []string{match[1]}, strings.Split(match[2], "+")
	if match[2] == "?" {
		return Token{Form: match[1], Words: []Word{{Form: match[1]}}}, nil
	} else if len(letters) > 1 {
		parts = strings.Split(match[1], "|")
	}
	if len(parts) != len(letters) || slices.Contains(parts, "") {
		return Token{}, fmt.Errorf("%s needs one part for each of its %d tags", item, len(letters))
	}
	t := Token{Form: strings.Join(parts, "")}
	for i, part := range parts {
		word := Word{Form: part}
		if word.UPOS, word.Lang = LabelsOf(rune(letters[i][0]), other); word.UPOS == "" {
			return Token{}, fmt.Errorf("%s: no tag has the letter %s", item, letters[i])
		}
		if !strings.ContainsFunc(part, unicode.IsLetter) {
			word.Lang = ""
		} else if i > 0 && word.UPOS == "DET" && strings.EqualFold(part, "l") {
			word.Form = "el" // al, del
		}
		t.Words = append(t.Words, word)
	}
	return t, nil
}

var emoticon = regexp.MustCompile(`^([:;=xX]['-]?[)(DPpOo/*|3vV]+|<3+|T_T)$`)

// tagByForm gives the tag of a token that the short form leaves bare.
func tagByForm(form string) (string, error) {
	isWordy := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	switch kind := token.Classify(form); {
	case form == "&":
		return "CCONJ", nil
	case kind == token.Emoticon || emoticon.MatchString(form):
		return "SYM", nil
	case !strings.ContainsFunc(form, isWordy):
		if strings.ContainsFunc(form, func(r rune) bool { return !unicode.IsPunct(r) || r == '%' }) {
			return "SYM", nil
		}
		return "PUNCT", nil
	case form[0] == '@':
		return "PROPN", nil
	case form[0] == '#' || kind == token.Link:
		return "", nil
	case !strings.ContainsFunc(form, unicode.IsLetter):
		return "NUM", nil
	}
	return "", fmt.Errorf("%s has no tag", form)
}

// isSpaced guesses whether a space was typed between two tokens.
func isSpaced(left, right string) bool {
	last, _ := utf8.DecodeLastRuneInString(left)
	first, _ := utf8.DecodeRuneInString(right)
	isChinese := func(r rune) bool {
		return unicode.Is(unicode.Han, r) || strings.ContainsRune("，。！？、：；（）「」～", r)
	}
	closes := strings.Trim(right, ".,?!;:)।") == "" && unicode.In(last, unicode.L, unicode.M, unicode.N)
	return !closes && !isChinese(last) && !isChinese(first) && left != "¿" && left != "¡" && left != "("
}

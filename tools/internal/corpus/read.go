package corpus

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
)

// Read loads the labelled sentences of a file.
func Read(path string) ([]Sentence, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	var sentences []Sentence
	var current Sentence
	inRange := 0
	for n, line := range strings.Split(text+"\n", "\n") {
		if line == "" {
			if len(current.Tokens) > 0 {
				sentences = append(sentences, current)
			}
			current, inRange = Sentence{}, 0
			continue
		}
		if line[0] == '#' {
			if written, ok := strings.CutPrefix(line, "# text = "); ok {
				current.Text = written
			}
			continue
		}
		f := strings.Split(line, "\t")
		if len(f) != 10 {
			return nil, fmt.Errorf("%s:%d: %d columns, want 10", path, n+1, len(f))
		}
		token := Token{Form: f[1], SpaceAfter: misc(f[9], "SpaceAfter") != "No"}
		if first, last, ok := strings.Cut(f[0], "-"); ok {
			a, _ := strconv.Atoi(first)
			b, _ := strconv.Atoi(last)
			current.Tokens, inRange = append(current.Tokens, token), b-a+1
			continue
		}
		if strings.Contains(f[0], ".") {
			continue
		}
		if inRange == 0 {
			current.Tokens, inRange = append(current.Tokens, token), 1
		}
		inRange--
		last := &current.Tokens[len(current.Tokens)-1]
		last.Words = append(last.Words, Word{f[1], label(f[2]), label(f[3]), label(f[4]), misc(f[9], "Lang"), misc(f[9], "Norm"), misc(f[9], "Class")})
	}
	return sentences, nil
}

func label(field string) string {
	if field == "_" {
		return ""
	}
	return field
}

func misc(field, key string) string {
	for item := range strings.SplitSeq(field, "|") {
		if name, value, _ := strings.Cut(item, "="); name == key {
			return value
		}
	}
	return ""
}

// ReadLexicon loads a tab-separated word list, gzipped or not, as rows of at
// least the given number of columns.
func ReadLexicon(path string, columns int) ([][]string, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	for n, line := range strings.Split(text, "\n") {
		if line == "" {
			continue
		}
		row := strings.Split(line, "\t")
		if len(row) < columns {
			return nil, fmt.Errorf("%s:%d: %d columns, want %d", path, n+1, len(row), columns)
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func readText(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil || !strings.HasSuffix(path, ".gz") {
		return string(data), err
	}
	unzipped, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(unzipped)
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return string(data), nil
}

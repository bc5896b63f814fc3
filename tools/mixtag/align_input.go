package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/bitext"
)

// bitextInput is a parallel corpus, as align and experiment huang read it.
type bitextInput struct {
	name  string
	texts []bitext.Text
	pairs []align.Pair
}

// readBitext reads one file of pairs, or two parallel files if target is named.
func readBitext(std *streams, path, target, encoding string, raw bool) (*bitextInput, error) {
	file, err := bitext.Open(path, std.in, encoding)
	if err != nil {
		return nil, err
	}
	input := &bitextInput{name: file.Name}
	if target == "" {
		input.texts, err = file.Texts()
	} else {
		var targets *bitext.File
		if targets, err = bitext.Open(target, std.in, encoding); err == nil {
			input.texts, err = bitext.Parallel(file, targets)
		}
	}
	if err != nil {
		return nil, err
	}
	if raw {
		input.pairs, err = bitext.Tokenise(input.name, input.texts)
		return input, err
	}
	if input.pairs = bitext.Split(input.texts); bitext.Unsegmented(input.pairs) {
		std.note("warning: %s: the Chinese does not seem to be split into words; --raw would do that", input.name)
	}
	return input, nil
}

// usable warns of each pair that will get no links, and empties overlong ones.
func (b *bitextInput) usable(std *streams, maxLength int) []align.Pair {
	return bitext.Usable(b.pairs, maxLength, func(line int, reason string) {
		std.note("warning: %s:%d: %s, so line %d gets no links", b.name, line, reason, line)
	})
}

// readGold reads the links of the first pairs, unless path is empty.
func (b *bitextInput) readGold(std *streams, path string) ([]bitext.Gold, error) {
	if path == "" {
		return nil, nil
	}
	file, err := bitext.Open(path, std.in, "")
	if err != nil {
		return nil, err
	}
	return file.Gold(b.pairs)
}

// readMixed cleans and tags code-switched text, and says how much of it mixes.
func readMixed(std *streams, path, encoding string, languages [2]string) ([][]align.Word, error) {
	file, err := bitext.Open(path, std.in, encoding)
	if err != nil {
		return nil, err
	}
	if err := bitext.CheckLanguages(languages); err != nil {
		return nil, fmt.Errorf("%w; name them with --languages", err)
	}
	sentences, err := file.Mixed(languages)
	if err != nil {
		return nil, err
	}
	switching := 0
	for _, sentence := range sentences {
		if bitext.Switches(sentence, languages) {
			switching++
		}
	}
	level := ""
	if switching == 0 {
		level = "warning: "
	}
	std.note("%s%s: %d of %d sentences mix %s", level, file.Name, switching, len(sentences), strings.Join(languages[:], " and "))
	return sentences, nil
}

func loadAligner(path string) (*align.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	model, err := align.Load(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return model, nil
}

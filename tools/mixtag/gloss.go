package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/bitext"
)

type glossCmd struct {
	Files    []string `arg:"" optional:"" default:"-" sep:"none" help:"Raw text, one sentence a line. Standard input if left out."`
	Model    string   `required:"" placeholder:"FILE" help:"A model from 'mixtag align --save'."`
	Top      int      `default:"3" placeholder:"N" help:"Suggestions for each word (${default})."`
	To       string   `default:"text" enum:"text,jsonl" help:"Output format: text or jsonl."`
	Encoding string   `placeholder:"NAME" help:"Encoding of the text, such as big5. Found automatically if left out."`
}

// A glossedLine is a line of --to jsonl.
type glossedLine struct {
	Text    string        `json:"text"`
	Glosses []glossedWord `json:"glosses"`
}

type glossedWord struct {
	Text        string       `json:"text"`
	Lang        string       `json:"lang"`
	Token       int          `json:"token"`
	Suggestions []suggestion `json:"suggestions"`
}

type suggestion struct {
	Text        string  `json:"text"`
	Probability float64 `json:"probability"`
}

func (c *glossCmd) Validate() error {
	if c.Top < 1 {
		return errors.New("--top must be at least 1")
	}
	return nil
}

func (c *glossCmd) Run(std *streams) error {
	model, err := loadAligner(c.Model)
	if err != nil {
		return err
	}
	if err := bitext.CheckLanguages(model.Languages()); err != nil {
		return fmt.Errorf("%s: %w; train it with --languages", c.Model, err)
	}
	out := bufio.NewWriter(std.out)
	for _, path := range c.Files {
		if err := c.glossFile(out, std, model, path); err != nil {
			return errors.Join(err, out.Flush())
		}
	}
	return out.Flush()
}

func (c *glossCmd) glossFile(out io.Writer, std *streams, model *align.Model, path string) error {
	file, err := bitext.Open(path, std.in, c.Encoding)
	if err != nil {
		return err
	}
	sentences, err := file.Words(model.Languages())
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for n, words := range sentences {
		line := glossedLine{file.Lines[n], c.gloss(model, words)}
		if c.To == "jsonl" {
			err = encoder.Encode(line)
		} else {
			_, err = io.WriteString(out, printable(line.String()))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *glossCmd) gloss(model *align.Model, words []align.Word) []glossedWord {
	glossed := []glossedWord{}
	for _, gloss := range model.Gloss(words) {
		word := glossedWord{words[gloss.Position].Text, words[gloss.Position].Lang, gloss.Position, []suggestion{}}
		for _, s := range gloss.Suggestions[:min(c.Top, len(gloss.Suggestions))] {
			word.Suggestions = append(word.Suggestions, suggestion{s.Text, math.Round(1000*s.Probability) / 1000})
		}
		glossed = append(glossed, word)
	}
	return glossed
}

// String returns the line, and under it each switched word's suggestions.
func (l glossedLine) String() string {
	text := strings.ReplaceAll(l.Text, "\t", " ") + "\n"
	for _, word := range l.Glosses {
		var shown []string
		for _, s := range word.Suggestions {
			shown = append(shown, fmt.Sprintf("%s %.2f", s.Text, s.Probability))
		}
		if shown == nil {
			shown = []string{"(no translation known)"}
		}
		text += fmt.Sprintf("  %s: %s\n", word.Text, strings.Join(shown, ", "))
	}
	return text
}

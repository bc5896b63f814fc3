package corpus

import (
	"cmp"
	"errors"
	"io"
	"os"

	"github.com/mixtag/mixtag/core/charset"
	"github.com/mixtag/mixtag/core/read"
)

// Options says how a file is written, where that cannot be guessed. Embed it in
// a kong command. The zero value guesses.
type Options struct {
	From     string `placeholder:"FORMAT" help:"Format of the labelled files: conllu or columns. Default: guessed."`
	Encoding string `placeholder:"NAME" help:"Encoding of the files, such as utf-8, windows-1252, gb18030 or big5. Default: detected."`
	// Rename maps the file's language labels to codes. LinCE needs it.
	Rename map[string]string `placeholder:"lang1=en,lang2=es" mapsep:"," help:"Give the files' language labels other names."`
}

// Read loads the labelled sentences of a file: CoNLL-U or columns, gzipped or not.
func Read(path string) ([]Sentence, error) { return ReadWith(path, Options{}) }

// ReadWith is Read with the format or the encoding given.
func ReadWith(path string, opts Options) ([]Sentence, error) {
	var sentences []Sentence
	err := eachPassage(path, opts, func(p *read.Passage, format string) error {
		if p.Rows == nil {
			cause := "this reads as " + format + ", which has no labels, and not as conllu or columns"
			return &read.Error{Name: path, Cause: cause, Option: "Format"}
		}
		sentences = append(sentences, sentenceOf(p, opts.Rename))
		return nil
	})
	if err != nil {
		return nil, err
	}
	return sentences, nil
}

func sentenceOf(p *read.Passage, rename map[string]string) Sentence {
	s := Sentence{Text: p.Text, Tokens: make([]Token, 0, len(p.Rows))}
	all := make([]Word, 0, len(p.Rows))
	p.EachToken(func(token *read.Row, words []read.Row) {
		first := len(all)
		for i := range words {
			w := &words[i]
			lang := w.Get("Lang")
			all = append(all, Word{
				Form: w.Form, Lemma: w.Lemma, UPOS: w.UPOS, XPOS: w.XPOS,
				Lang: cmp.Or(rename[lang], lang), Norm: w.Get("Norm"), Class: w.Get("Class"),
			})
		}
		s.Tokens = append(s.Tokens, Token{
			Form: token.Form, SpaceAfter: token.Get("SpaceAfter") != "No", Words: all[first:len(all):len(all)],
		})
	})
	return s
}

func eachPassage(path string, opts Options, visit func(p *read.Passage, format string) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	reader, err := read.New(file, read.Options{Name: path, Format: opts.From, Encoding: opts.Encoding, Decoder: charset.Decode})
	for err == nil {
		var p *read.Passage
		if p, err = reader.Next(); err == nil {
			err = visit(p, reader.Format())
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

package main

import (
	"os"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/abi"
)

// languages tells site/js/languages.js how to make the whole model, from the
// first pair's module and a file of the rest.
type languages struct {
	About  []byte  `json:"about"`
	Size   int     `json:"size"`
	Pieces []piece `json:"pieces"`
}

// A piece is a stretch of the module, or else of that file.
type piece struct {
	InModule bool `json:"inModule"`
	Start    int  `json:"start"`
	End      int  `json:"end"`
}

func otherLanguages(module []byte) (l *languages, rest []byte, err error) {
	model, err := os.ReadFile(shippedModel)
	if err != nil {
		return nil, nil, err
	}
	tagger, err := core.Load(model)
	if err != nil {
		return nil, nil, err
	}
	var about abi.Writer
	about.About(tagger.Describe(), tagger.Tagsets())
	pieces, rest := subtract(model, module)
	return &languages{about.Bytes(), len(rest), pieces}, rest, nil
}

// subtract returns what a file has that a module lacks, and the pieces of the
// two that make up the file. A model's sections are packed one by one, so those
// that the first pair shares with the whole are the same bytes in both.
func subtract(file, module []byte) (pieces []piece, rest []byte) {
	const block = 256
	blocks := map[[block]byte]int{}
	for at := 0; at+block <= len(module); at += block {
		blocks[[block]byte(module[at:])] = at
	}
	done := 0
	keepUpTo := func(end int) {
		if end > done {
			pieces = append(pieces, piece{false, len(rest), len(rest) + end - done})
			rest = append(rest, file[done:end]...)
		}
	}
	for at := 0; at+block <= len(file); at++ {
		start, found := blocks[[block]byte(file[at:])]
		if !found {
			continue
		}
		for at > done && start > 0 && file[at-1] == module[start-1] {
			at, start = at-1, start-1
		}
		keepUpTo(at)
		end := start
		for at < len(file) && end < len(module) && file[at] == module[end] {
			at, end = at+1, end+1
		}
		pieces, done = append(pieces, piece{true, start, end}), at
	}
	keepUpTo(len(file))
	return pieces, rest
}

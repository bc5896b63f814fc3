// Package feature says what the model may know about a word and its
// neighbours. Training and tagging both call it, and model files hold its
// hashes, so a feature's definition may never change: add a new Group instead.
package feature

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// A Word is what can be told from a token's text alone.
type Word struct {
	// What every occurrence needs comes first, to share a cache line.
	Kind token.Kind
	Case Case
	// Writing names the script. Languages list the ones that they use.
	Writing Writing
	// Typical has a bit for each language that the word is a sign of.
	Typical uint32
	// pronounI marks "I" and its contractions, whose capital says nothing.
	pronounI bool
	plainID  hashing.Hash

	// Normal is the text in its standard spelling, with its case.
	Normal string
	// Entries holds the word's entry in each language's lexicon.
	Entries []lexicon.Entry
	// Each spelling forgets more than the one before: case and stretched
	// letters; accents and the script; then variants of romanisation.
	lower, plain, folded string
	lowerID, foldedID    hashing.Hash
	skeleton, shape      hashing.Hash
}

// Case is a word's use of capitals.
type Case uint8

// The cases.
const (
	Caseless Case = iota
	Lowercase
	Capitalised
	Uppercase
	MixedCase
)

// Writing is a script.Script, or for another script a range of code points.
type Writing uint16

// Han is the writing of Chinese.
const Han = Writing(script.Han)

// A Language is what features need to know of one language of the model.
type Language struct {
	Code string
	// Romanised languages have no standard spelling in Latin letters, so
	// their words are known by a folded one.
	Romanised bool
	Lexicon   *lexicon.Lexicon
}

// An Extractor computes features for one goroutine. The first of its
// languages is the one that all others mix with: English.
type Extractor struct {
	languages []Language
	codes     []hashing.Hash
	buffer    []byte
	entries   []lexicon.Entry
	kept      strings.Builder
	sink      uint32
}

// NewExtractor returns an extractor for the languages of a model.
func NewExtractor(languages []Language) *Extractor {
	e := &Extractor{languages: languages}
	for _, language := range languages {
		e.codes = append(e.codes, hashing.Of(language.Code))
	}
	return e
}

// longestSpelling bounds the bytes of a word that features look at.
const longestSpelling = 96

// Analyse describes a token. The result may share memory with text.
func (e *Extractor) Analyse(w *Word, text string, kind token.Kind) {
	*w = Word{Kind: kind, Normal: e.respell(spelling.AppendNormal, text)}
	w.pronounI = w.Normal == "I" || strings.HasPrefix(w.Normal, "I'")
	letters := w.Normal
	if len(letters) > longestSpelling {
		letters = strings.ToValidUTF8(letters[:longestSpelling/2]+letters[len(letters)-longestSpelling/2:], "")
	}
	switch kind {
	case token.Word:
		if strings.ContainsAny(letters[max(0, len(letters)-2):], "@xX'") {
			letters = e.respell(spelling.AppendGendered, strings.TrimSuffix(letters, "'"))
		}
	case token.Hashtag:
		letters = strings.TrimPrefix(letters, "#")
	case token.Handle, token.Link, token.Email, token.Phone:
		letters = "" // no weight may remember one of these
	case token.Number:
		letters = e.respell(appendNumberPattern, letters)
	default:
	}
	w.Case, w.shape = caseOf(letters), shapeOf(letters, true).With(hashing.Hash(kind))
	w.lower = e.respell(spelling.AppendSqueezed, e.respell(spelling.AppendLower, letters))
	if half, rest, doubled := strings.Cut(w.lower, "-"); doubled && half == rest && kind == token.Word && len(half) > 2 {
		w.lower = half // "dheere-dheere" is its word, said twice
	}
	w.Writing = writingOf(letters, kind)
	switch script.Script(min(w.Writing, 255)) {
	case script.Devanagari, script.Bengali, script.Telugu:
		w.plain = e.respell(script.AppendRoman, w.lower)
	default:
		w.plain = e.respell(spelling.AppendPlain, w.lower)
	}
	w.folded = w.plain
	if w.HasLanguage() {
		w.folded = e.respell(script.AppendFolded, w.plain)
	}
	w.lowerID, w.plainID, w.foldedID = hashing.Of(w.lower), hashing.Of(w.plain), hashing.Of(w.folded)
	if letters == "" {
		w.lowerID, w.plainID, w.foldedID = w.shape, w.shape, w.shape
	}
	e.buffer = script.AppendSkeleton(e.buffer[:0], w.folded)
	w.skeleton = hashing.Of(e.buffer)
	e.lookUp(w)
}

func (e *Extractor) lookUp(w *Word) {
	n := len(e.languages)
	if len(e.entries) < n {
		e.entries = make([]lexicon.Entry, 256*n)
	}
	w.Entries, e.entries = e.entries[:n:n], e.entries[n:]
	for i := range e.languages {
		if language := &e.languages[i]; language.Lexicon != nil {
			e.sink ^= language.Lexicon.Touch(w.LexiconKey(language.Romanised))
		}
	}
	for i := range e.languages {
		if language := &e.languages[i]; language.Lexicon != nil {
			w.Entries[i] = language.Lexicon.Lookup(w.LexiconKey(language.Romanised))
		}
	}
	w.Typical = typicalOf(w.Entries)
}

// LexiconKey is the key under which a lexicon holds the word.
func (w *Word) LexiconKey(romanised bool) hashing.Key {
	if romanised {
		return w.foldedID.Key()
	}
	return w.plainID.Key()
}

// HasLanguage tells whether the token is made of some language's letters.
func (w *Word) HasLanguage() bool { return w.Writing != Writing(script.None) }

// respell applies a spelling rule, and allocates only if the text changes.
func (e *Extractor) respell(rule func([]byte, string) []byte, text string) string {
	e.buffer = rule(e.buffer[:0], text)
	if string(e.buffer) == text {
		return text
	}
	return e.Keep(string(e.buffer))
}

// Keep returns a copy of text. Copies share blocks, which is quicker than
// allocating each, and keeps a word's spellings side by side.
func (e *Extractor) Keep(text string) string {
	const block = 2048
	if e.kept.Cap()-e.kept.Len() < len(text) {
		e.kept.Reset()
		e.kept.Grow(max(block, len(text)))
	}
	e.kept.WriteString(text)
	return e.kept.String()[e.kept.Len()-len(text):]
}

// appendNumberPattern keeps a lone digit, which chat uses as a word, and
// writes every other digit as 0.
func appendNumberPattern(dst []byte, number string) []byte {
	for _, r := range number {
		if len(number) > 1 && unicode.IsDigit(r) {
			r = '0'
		}
		dst = utf8.AppendRune(dst, r)
	}
	return dst
}

func writingOf(letters string, kind token.Kind) Writing {
	if kind != token.Word && kind != token.Han && kind != token.Hashtag && kind != token.Ordinal {
		return Writing(script.None)
	}
	known := script.Of(letters)
	if known != script.Other {
		return Writing(known)
	}
	for _, r := range letters {
		if r >= utf8.RuneSelf {
			return Writing(256 + r>>7)
		}
	}
	return Writing(known)
}

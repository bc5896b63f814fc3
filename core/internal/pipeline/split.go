package pipeline

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// Split turns the tokens into Words, by the rules of each token's language,
// and gives Sentence their readings.
func (w *Worker) Split() {
	w.Words, w.languages = w.Words[:0], w.languages[:0]
	if w.lastLanguage = 0; w.chinese.active {
		w.lastLanguage = w.model.Chinese
	} else if len(w.Spoken.Tokens) > 0 {
		w.lastLanguage = max(0, w.Tokens[w.Spoken.Tokens[0]].Language)
	}
	for i := 0; i < len(w.Tokens); i++ {
		r := w.splitOf(&w.Tokens[i])
		if r != nil && r.separate {
			if pieces := w.separated(&w.Tokens[i], r); pieces != nil {
				w.Tokens = slices.Replace(w.Tokens, i, i+1, pieces...)
				r = w.splitOf(&w.Tokens[i])
			}
		}
		w.addWords(&w.Tokens[i], r)
	}
	w.Sentence.Host = feature.Spread(w.languages)
	for i, unruled := 0, w.model.Languages[w.Sentence.Host].Unruled; unruled != 0 && i < len(w.Words); i++ {
		if word := &w.Words[i]; word.form != nil && unruled>>word.form.Kind&1 != 0 {
			word.Tag = undecided
		}
	}
	w.Sentence.Words = resized(w.Sentence.Words, len(w.Words))
	for i := range w.Words {
		w.Sentence.Words[i] = w.read(&w.Words[i], w.languages[i])
	}
}

func (w *Worker) read(word *Word, language int) *feature.Reading {
	if word.form == nil {
		return nil
	}
	f := word.form
	if w.Sentence.Register == feature.Shouted {
		f = w.heard(f)
	}
	word.reading = w.readingOf(f, language)
	return &word.reading.Reading
}

// addWords appends a token's words to Words, and their language to languages.
// r is what splitOf gives for it.
func (w *Worker) addWords(t *Token, r *reading) {
	t.FirstWord = len(w.Words)
	switch {
	case len(t.Parts) > 1:
		for _, part := range t.Parts {
			var f *form // the parts of a Chinese word share its tag
			if t.form != nil {
				f = w.formOf(part, token.Classify(part))
			}
			w.addWord(t, part, f)
		}
	case r != nil && !r.whole && !r.separate:
		for _, part := range r.parts {
			w.addWord(t, part.text, part)
		}
		// The apostrophe of "girls'" is no quote, which is all that it looks like.
		if last := &w.Words[len(w.Words)-1]; last.Text == "'" {
			last.Tag = slices.Index(w.model.Tag.Labels, "PART")
		}
	default:
		w.addWord(t, t.Text, t.form)
	}
	t.EndWord = len(w.Words)
}

func (w *Worker) addWord(t *Token, text string, f *form) {
	w.Words = append(w.Words, Word{Text: text, Tag: w.kindTags[t.Kind], TagsetTag: undecided, Confidence: 1, form: f})
	language := t.Language
	if language == Undetermined {
		word := &w.Words[len(w.Words)-1]
		word.Tag, word.Confidence = w.unknownTag, 0
	}
	if f == nil {
		language = NoLanguage // a Chinese word lends its language to no neighbour
	}
	w.languages = append(w.languages, language)
}

// splitOf returns a token's reading with its parts, or nil if it must stay whole.
func (w *Worker) splitOf(t *Token) *reading {
	if t.Language >= 0 {
		w.lastLanguage = t.Language
	}
	if w.Presplit || t.whole || t.form == nil || t.Kind != token.Number && (t.Kind != token.Word || t.Language < 0) {
		return nil
	}
	// A number such as "20%" follows the custom of the word before it.
	r := w.readingOf(t.form, w.lastLanguage)
	if r.split {
		return r
	}
	r.split = true
	if rules := w.model.Morphology(r.Language); rules != nil && !w.isLoan(r) {
		var parts []string
		parts, r.separate = rules.Split(t.form.Normal)
		for _, part := range parts {
			r.parts = append(r.parts, w.formOf(part, token.Classify(part)))
		}
	}
	r.whole = r.parts == nil
	return r
}

// isLoan tells a word of the first language, such as "update", from a verb with
// pronouns, even where the words around it have given it the verb's language.
func (w *Worker) isLoan(r *reading) bool {
	bands := w.model.Policy.LoanBands
	return bands > 0 && int(r.Entries[0].Listed) >= int(r.Entries[r.Language].Listed)+bands
}

// longestCompound bounds the search for where a compound's parts were typed.
const longestCompound = 256

// separated returns the tokens of a compound such as "well-known", or nil.
// r is what splitOf gives for it.
func (w *Worker) separated(t *Token, r *reading) []Token {
	if r == nil || !r.separate || len(t.Text) > longestCompound {
		return nil
	}
	pieces, start := make([]Token, 0, len(r.parts)), 0
	for _, part := range r.parts {
		end := start + len(part.text)
		if t.Text != t.form.Normal {
			end = start + typedLength(t.Text[start:], part.text)
		}
		if end == start || end > len(t.Text) {
			return nil
		}
		if typed := t.Text[start:end]; typed != part.text {
			part = w.formOf(typed, part.Kind)
		}
		piece := Token{Text: t.Text[start:end], Start: t.Start + start, Kind: part.Kind, form: part, role: t.role, place: t.place}
		if piece.through = t.through; end < len(t.Text) {
			piece.through = t.through.With(hashing.Hash(end))
		}
		if !w.settleLanguage(&piece) {
			piece.Language, piece.LanguageConfidence = r.Language, t.LanguageConfidence
		}
		w.ruleLanguage(&piece, nil)
		pieces, start = append(pieces, piece), end
	}
	if start != len(t.Text) {
		return nil
	}
	return pieces
}

// typedLength returns the length of the longest start of typed whose normal
// spelling is normal, or 0.
func typedLength(typed, normal string) int {
	var buffer []byte
	for end := len(typed); end > 0; end-- {
		if buffer = spelling.AppendNormal(buffer[:0], typed[:end]); string(buffer) == normal {
			return end
		}
	}
	return 0
}

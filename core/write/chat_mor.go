package write

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/maintier"
	"github.com/mixtag/mixtag/core/read"
)

// A morItem is one item of %mor, which stands for one word or mark of the main
// tier, in order.
type morItem struct {
	mor string
	// A word has a lang, and a mark its punctuation.
	lang, punctuation string
	word              string
	// replaces is set for a word of [: a replacement], which was not said.
	replaces bool
}

func morItems(items []maintier.Item, s sentence, tagger read.Tagger) (all []morItem) {
	finder := tokenFinder{text: s.Passage.Text, tokens: s.Tokens}
	for i, item := range items {
		var tokens []core.Token
		if item.Word != "," {
			tokens = finder.next(item.Word)
		}
		last := i == len(items)-1
		if !item.Unparsed {
			all = appendMarks(appendWord(all, item, tokens), item, last)
			continue
		}
		// Without a tagger, a replacement is its own lemma and has the tag of what was said.
		for _, instead := range item.Replacement {
			guess := core.Token{Text: instead.Word, POS: "X"}
			if len(tokens) > 0 {
				guess.POS, guess.Lang = tokens[0].POS, tokens[0].Lang
			}
			if n := len(all); !instead.Unparsed {
				if all = appendWord(all, instead, []core.Token{guess}); len(all) > n {
					all[n].replaces = true
				}
			}
		}
		if item.Raw[0] == '&' && last { // "&-um." still ends the utterance
			all = appendMarks(all, item, last)
		}
	}
	if tagger != nil && slices.ContainsFunc(all, func(item morItem) bool { return item.replaces }) {
		tagReplacements(all, s.Passage.Languages, tagger)
	}
	return all
}

// tagReplacements tags the utterance as %mor has it. If that fails, the guesses stay.
func tagReplacements(items []morItem, languages []string, tagger read.Tagger) {
	p := read.Passage{Layout: core.Single, Languages: languages}
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = item.word
	}
	p.Text = strings.Join(words, " ")
	_ = p.Tag(tagger, core.Options{}, func(s *core.Sentence) {
		finder := tokenFinder{text: p.Text, tokens: s.Tokens}
		for i, item := range items {
			if tokens := finder.next(item.word); item.replaces && item.punctuation == "" {
				items[i] = wordItem(item.word, tokens)
			}
		}
	})
}

// A tokenFinder gives the tokens of successive words of a text.
type tokenFinder struct {
	text   string
	at     int
	tokens []core.Token
}

func (f *tokenFinder) next(word string) []core.Token {
	ahead := strings.Index(f.text[f.at:], word)
	if word == "" || ahead < 0 {
		return nil
	}
	start := f.at + ahead
	f.at = start + len(word)
	for len(f.tokens) > 0 && f.tokens[0].End <= start {
		f.tokens = f.tokens[1:]
	}
	n := 0
	for n < len(f.tokens) && f.tokens[n].Start < f.at {
		n++
	}
	return f.tokens[:n]
}

func mark(mor, punctuation string) morItem {
	return morItem{mor: mor, punctuation: punctuation, word: punctuation}
}

func appendWord(all []morItem, item maintier.Item, tokens []core.Token) []morItem {
	switch item.Word {
	case "":
		return all
	case ",":
		if strings.Contains(item.Raw, "‡") {
			return append(all, mark("beg|beg", "‡"))
		}
		return append(all, mark("end|end", "„"))
	case "，":
		return append(all, mark("cm|cm", item.Word))
	case "。", "？", "！", "।":
		return append(all, mark(item.Word, item.Word))
	}
	return append(all, wordItem(item.Word, tokens))
}

// appendMarks adds an item's comma or terminator. A stop on a word in the middle
// of an utterance is an abbreviation's.
func appendMarks(all []morItem, item maintier.Item, last bool) []morItem {
	stop := strings.IndexAny(item.After, ".?!")
	switch {
	case item.Raw[0] == '+' && stop >= 0:
		return append(all, mark(item.Raw, item.Raw))
	case strings.Contains(item.After, ","):
		all = append(all, mark("cm|cm", ","))
	}
	if stop >= 0 && (last || item.Raw == item.After) {
		all = append(all, mark(item.After[stop:stop+1], item.After[stop:stop+1]))
	}
	return all
}

// wordItem makes one item, however the tagger split the word. The parts of a
// contraction are clitics. Other tokens make a compound, with the tag of its
// last content word: Chinese ends many with a particle.
func wordItem(word string, tokens []core.Token) morItem {
	if len(tokens) == 0 {
		tokens = []core.Token{{Text: word, POS: "X"}}
	}
	item := morItem{word: word}
	var pos, stem, lemma string
	var clitics []string
	for i := range tokens {
		token := &tokens[i]
		if token.POS == "PUNCT" && i > 0 {
			continue
		}
		item.lang = cmp.Or(token.Lang, item.lang)
		words := token.Words
		if len(words) == 0 {
			words = []core.Word{{Text: token.Text, POS: token.POS, Lemma: token.Lemma}}
		}
		if i == 0 || strings.IndexAny(token.Text, "'’") != 0 {
			if slices.Contains(contentTags, words[0].POS) || !slices.Contains(contentTags, pos) {
				pos = words[0].POS
			}
			lemma, clitics = stem+cmp.Or(words[0].Lemma, words[0].Text), nil
			if stem, words = stem+token.Text, words[1:]; i+1 < len(tokens) && tokens[i+1].Start > token.End {
				stem += " "
			}
		}
		for _, clitic := range words {
			clitics = append(clitics, morWord(clitic.POS, cmp.Or(clitic.Lemma, clitic.Text)))
		}
	}
	item.mor = strings.Join(append([]string{morWord(pos, lemma)}, clitics...), "~")
	return item
}

var contentTags = []string{"NOUN", "PROPN", "PRON", "VERB", "ADJ", "ADV", "NUM"}

// morSyntax holds the characters that mean something in %mor.
const morSyntax = `|~$#&=+-:^@%*<>[](){},;.?!"`

// morWord writes "noun|ice_cream".
func morWord(pos, lemma string) string {
	plain := func(text string) string {
		return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(morSyntax, r) }), "_")
	}
	pos = cmp.Or(plain(strings.ToLower(pos)), "x")
	return pos + "|" + cmp.Or(plain(lemma), pos)
}

package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// A givenToken is one that a table or JSON has already split, and may have labelled.
type givenToken struct {
	form, lang, pos, xpos, lemma string
	misc                         []string
	// start and end are its offsets, if end is not 0.
	start, end int
	// words are the parts of a contraction.
	words []givenToken
}

// What the columns or keys of a token are called.
const (
	formNames     = " token word form palabra "
	languageNames = " lang langs language languages lid lang_id lang_ids langid lang_tag lang_tags language_tags lang_labels idioma "
	tagNames      = " pos upos pos_tag pos_tags upos_tags tag tags "
)

// set takes a label by the name of its column or key, if it is one.
func (t *givenToken) set(name, value string) bool {
	switch name = strings.ToLower(name); {
	case isListed(languageNames, name):
		t.lang = value
	case name == "xpos":
		t.xpos = cmp.Or(value, t.xpos)
	case isListed(tagNames, name) && slices.Contains(universalTags, value):
		t.pos = value
	case isListed(tagNames, name):
		t.xpos = cmp.Or(t.xpos, value)
	case name == "lemma" || name == "lemmas":
		t.lemma = value
	default:
		return false
	}
	return true
}

// tokenRecord makes a sentence as CoNLL-U would give it.
func tokenRecord(line int, tokens []givenToken, fields []input.Field) input.Record {
	record := input.Record{Line: line, Fields: fields, Layout: core.Single}
	if at := slices.IndexFunc(fields, func(f input.Field) bool { return f.Name == "sent_id" }); at >= 0 {
		if id := input.OneLine(fields[at].Value); id != "" {
			record.Comments = []string{"# sent_id = " + id}
		}
		record.Fields = slices.Delete(fields, at, at+1)
	}
	isBlank := func(t givenToken) bool { return input.Blank(t.form) }
	tokens = slices.DeleteFunc(tokens, isBlank)
	id := 1
	for i, t := range tokens {
		misc := t.misc
		if t.end > 0 && i+1 < len(tokens) && tokens[i+1].start == t.end {
			misc = append(misc, "SpaceAfter=No")
		}
		words := t.words
		if len(words) < 2 || slices.ContainsFunc(words, isBlank) {
			words = []givenToken{t}
		} else {
			span := strconv.Itoa(id) + "-" + strconv.Itoa(id+len(words)-1)
			record.Rows, misc = append(record.Rows, input.Row{ID: span, Form: input.OneLine(t.form), Misc: strings.Join(misc, "|")}), nil
		}
		if t.lang != "" && t.lang != "_" {
			misc = slices.Insert(misc, 0, languageItem(miscEscapes.Replace(t.lang)))
		}
		for _, w := range words {
			row := input.Row{ID: strconv.Itoa(id), Form: input.OneLine(w.form), Lemma: w.lemma, UPOS: w.pos, XPOS: w.xpos, Misc: strings.Join(misc, "|")}
			record.Rows, id = append(record.Rows, row), id+1
		}
	}
	return record
}

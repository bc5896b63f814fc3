package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// maxNestedBytes bounds a field that is an array or an object, since a record's
// fields are written again with each of its sentences or tokens.
const maxNestedBytes = 16 << 10

// addRecord reads an object, or else a value that is a text or a list of tokens.
func (r *jsonReader) addRecord(line int, members object, value input.Field) error {
	if isArray(value) {
		members = object{{Name: cmp.Or(r.key, "tokens"), Value: value.Value, JSON: true}}
	}
	if len(members) == 0 {
		r.ready = append(r.ready, input.Record{Line: line, Text: postText(value.Value), Fields: []input.Field{}})
		return nil
	}
	if r.opts.Column == "" && isOwnSentence(members) {
		if Lean {
			return ErrLeftOut
		}
		r.addOwnSentence(line, members)
		return nil
	}
	at := r.textAt(members)
	if at < 0 {
		return r.noText(line, members.names())
	}
	text := members[at]
	others := slices.Delete(members, at, at+1)
	record := input.Record{Line: line, Fields: others}
	switch tokens, ok := tokensOf(text); {
	// One string in a list is no sign of tokens, but a later sentence may be short.
	case ok && (len(tokens) > 1 || r.key != "" || isListed(tokenKeys, text.Name)):
		if Lean {
			return ErrLeftOut
		}
		record = tokenRecord(line, tokens, takeLabels(tokens, others))
	case isArray(text) || isObject(text):
		fault := input.Doubt(line, input.Column, "the key %s holds %s, not a string or a list of tokens", input.Quote(text.Name), input.Quote(text.Value))
		return asText(fault)
	case !text.JSON:
		record.Text = postText(text.Value)
	case text.Value != "null":
		record.Text = text.Value // an export made a number of the message "100"
	}
	r.key, record.Fields = text.Name, r.withoutBulk(line, record.Fields)
	r.ready = append(r.ready, record)
	return nil
}

// textAt returns the place of the text or the tokens, or -1.
func (r *jsonReader) textAt(members object) int {
	names := members.names()
	for i, member := range members {
		// "sentence" may only number the records.
		if r.key == "" && member.Name != "text" && isNumbering(member.Value) {
			names[i] = ""
		}
	}
	switch found := input.TextColumns(names, r.key); {
	case len(found) == 1:
		return found[0]
	case found == nil && r.key == "":
		return tokensAt(members)
	}
	return -1
}

func (r *jsonReader) noText(line int, names []string) error {
	if r.key == "" {
		return asText(input.Doubt(line, input.Column, "this is JSON, but cannot tell which key holds the text: %s", input.QuoteAll(names)))
	}
	_, err := input.TextColumn(line, "key", names, r.key)
	return err
}

func (r *jsonReader) withoutBulk(line int, fields []input.Field) []input.Field {
	return slices.DeleteFunc(fields, func(f input.Field) bool {
		bulky := f.JSON && len(f.Value) > maxNestedBytes
		if bulky && !slices.Contains(r.dropped, f.Name) && len(r.dropped) < 20 {
			r.dropped = append(r.dropped, f.Name)
			r.opts.Note(line, "", "leaving out the field %s wherever it is over %d KB", input.Quote(f.Name), maxNestedBytes>>10)
		}
		return bulky
	})
}

const tokenKeys = " tokens words token word toks forms palabras "

func tokensAt(members object) int {
	return slices.IndexFunc(members, func(f input.Field) bool {
		if !isListed(tokenKeys, strings.ToLower(f.Name)) {
			return false
		}
		_, ok := tokensOf(f)
		return ok
	})
}

// tokensOf reads a list whose items are "word", ["word", "label", ...] or
// {"text": "word", ...}.
func tokensOf(list input.Field) (tokens []givenToken, ok bool) {
	phrases := 0
	for _, item := range jsonItems(list) {
		t := givenToken{form: item.Value}
		switch parts := jsonItems(item); {
		case isObject(item):
			t = tokenOf(membersOf(item))
		case len(parts) > 0 && !parts[0].JSON:
			t.form = parts[0].Value
			for _, label := range parts[1:] {
				if isLanguageCode(label.Value) && t.lang == "" && !label.JSON {
					t.lang = label.Value
				} else if !label.JSON {
					t.set("pos", label.Value)
				}
			}
		case item.JSON:
			return nil, false
		}
		if tokens = append(tokens, t); strings.Contains(strings.TrimSpace(t.form), " ") || isObject(item) && t.form == "" {
			phrases++
		}
	}
	return tokens, isArray(list) && 2*phrases <= len(tokens)
}

func tokenOf(members object) givenToken {
	t := givenToken{form: members.text("text", "form", "token", "word")}
	for _, member := range members {
		if !member.JSON {
			t.set(member.Name, member.Value)
		}
	}
	if members.has("langConfidence") { // elsewhere these may be times
		t.start, _ = strconv.Atoi(members.text("start"))
		t.end, _ = strconv.Atoi(members.text("end"))
	}
	for _, word := range jsonItems(members.get("words")) {
		t.words = append(t.words, tokenOf(membersOf(word)))
	}
	return t
}

// takeLabels gives the tokens the lists of labels beside them, and returns the
// other fields.
func takeLabels(tokens []givenToken, fields []input.Field) []input.Field {
	return slices.DeleteFunc(fields, func(f input.Field) (taken bool) {
		var labels []string
		for _, item := range jsonItems(f) {
			if !item.JSON && item.Value != "" {
				labels = append(labels, item.Value)
			}
		}
		name := f.Name
		if mostly(labels, isKnownLanguage) && !mostly(labels, isEntity) {
			name = "lang"
		} else if mostly(labels, isUniversal) {
			name = "pos"
		}
		for i := 0; len(labels) == len(tokens) && i < len(tokens); i++ {
			taken = tokens[i].set(name, labels[i])
		}
		return taken
	})
}

// isOwnSentence recognises what mixtag writes.
func isOwnSentence(members object) bool {
	tokens := members.get("tokens")
	p := jsonParser{rest: tokens.Value}
	if !members.has("text") || !isArray(tokens) || !p.eat("[") || !p.eat("{") {
		return false
	}
	first, _ := p.members(1) // the value was checked when it was read
	return object(first).has("text") && object(first).has("pos") && object(first).has("lang")
}

// A jsonPart is a sentence of ours that live tagging wrote in parts.
type jsonPart struct {
	of     string
	line   int
	tokens []givenToken
}

func (r *jsonReader) addOwnSentence(line int, members object) {
	var tokens []givenToken
	for _, item := range jsonItems(members.get("tokens")) {
		tokens = append(tokens, tokenOf(membersOf(item)))
	}
	of := members.text("partOf")
	if of != r.part.of || len(r.part.tokens) > 1<<16 {
		r.endPart()
	}
	if of != "" {
		r.part = jsonPart{of, cmp.Or(r.part.line, line), append(r.part.tokens, tokens...)}
		return
	}
	record := tokenRecord(line, tokens, membersOf(members.get("fields")))
	if record.Rows != nil {
		record.Text = members.text("text")
	}
	r.ready = append(r.ready, record)
}

func (r *jsonReader) endPart() {
	if !Lean && r.part.tokens != nil {
		r.ready = append(r.ready, tokenRecord(r.part.line, r.part.tokens, nil))
	}
	r.part = jsonPart{}
}

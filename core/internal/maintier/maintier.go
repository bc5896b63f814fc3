// Package maintier parses the main tier of CHAT, TalkBank's format for transcripts.
// The reader takes the speech from it, and the writer the places of %mor's items,
// so the two always agree on what the words are.
package maintier

import (
	"slices"
	"strings"
)

// An Utterance is a main tier.
type Utterance struct {
	Items []Item
	// Language is that of a precode such as [- spa], as it is written.
	Language string
	// Start and End are the milliseconds that the media bullets span, if any.
	Start, End string
}

// An Item is what stands between spaces: a word, a pause, an event or a stop.
type Item struct {
	// Raw is the item without its marks of delivery and overlap.
	Raw string
	// Word is what was said, in ordinary spelling, if anything was. It is a comma
	// for CHAT's marks of a vocative and a tag question.
	Word string
	// Marker is the word's form marker, such as "@s:eng".
	Marker string
	// Before and After are the quotes and stops on each side.
	Before, After string
	// Unparsed is set for what has no place in %mor although it was said: a
	// filler, or what is retraced, excluded or replaced.
	Unparsed bool
	// Replacement is what %mor has instead, from a code such as [: going to].
	Replacement []Item
}

// unparsedCodes mark repetition, retracing, reformulation, a false start,
// unclear retracing and exclusion.
var unparsedCodes = []string{"/", "//", "///", "/-", "/?", "e"}

type parser struct {
	Utterance
	// scope is where the last item or <group> starts, to which a code applies.
	scope int
	// groups holds the start of each one that is open.
	groups []int
	// retraced and replaced hold the end of each such scope, by its start. Scopes
	// nest, so they are applied last, in one pass.
	retraced, replaced map[int]int
}

// Parse reads what follows "*SPEAKER:".
func Parse(tier string) Utterance {
	p := parser{retraced: map[int]int{}, replaced: map[int]int{}}
	for tier = p.cutBullets(tier); tier != ""; {
		before, after, closed := strings.Cut(tier, "]")
		if at := strings.LastIndexByte(before, '['); closed && at >= 0 {
			p.addItems(before[:at])
			p.apply(before[at+1:])
		} else {
			p.addItems(tier[:len(tier)-len(after)])
		}
		tier = after
	}
	var retraced, replaced int
	for i := range p.Items {
		retraced, replaced = max(retraced, p.retraced[i]), max(replaced, p.replaced[i])
		if i < retraced {
			p.Items[i].Replacement = nil
		}
		if i < max(retraced, replaced) {
			p.Items[i].Unparsed = true
		}
	}
	return p.Utterance
}

// cutBullets removes the media bullets, "•start_end•". The editor shows U+0015
// as a bullet.
func (u *Utterance) cutBullets(tier string) string {
	parts := strings.Split(strings.ReplaceAll(tier, "•", "\x15"), "\x15")
	for i := 1; i+1 < len(parts); i += 2 {
		times := strings.Split(parts[i], "_")
		if n := len(times); n >= 2 {
			if u.Start == "" {
				u.Start = times[n-2]
			}
			u.End, parts[i] = times[n-1], ""
		}
	}
	return strings.Join(parts, " ")
}

func (p *parser) addItems(text string) {
	for raw := range strings.FieldsSeq(withoutDelivery(text)) {
		item := Item{Raw: raw}
		before, word, after := cutPunctuation(raw)
		item.Before, item.After, item.Unparsed = before, after, strings.HasPrefix(word, "&")
		item.Word, item.Marker = spoken(word)
		p.scope, p.Items = len(p.Items), append(p.Items, item)
		if raw[0] == '+' { // "+<" opens no group
			continue
		}
		for range strings.Count(raw, "<") {
			p.groups = append(p.groups, p.scope)
		}
		for range min(strings.Count(raw, ">"), len(p.groups)) {
			last := len(p.groups) - 1
			p.scope, p.groups = p.groups[last], p.groups[:last]
		}
	}
}

func (p *parser) apply(code string) {
	switch kind, value, _ := strings.Cut(code, " "); {
	case kind == "-":
		p.Language = strings.TrimSpace(value)
	case slices.Contains(unparsedCodes, code):
		p.retraced[p.scope] = len(p.Items)
	case kind == ":" && len(p.Items) > 0:
		p.Items[len(p.Items)-1].Replacement = Parse(value).Items
		p.replaced[p.scope] = len(p.Items)
	}
}

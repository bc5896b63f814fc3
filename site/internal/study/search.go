package study

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/search"
	"github.com/mixtag/mixtag/site/internal/document"
)

// A Mode is a kind of list.
type Mode string

// The modes, by the names that the page shows.
const (
	Concordance Mode = "Concordance"
	Frequencies Mode = "Frequencies"
	Switches    Mode = "Switches"
)

// A Query asks for a list.
type Query struct {
	Mode    Mode
	Pattern string
	// Count is the attribute that Frequencies counts. Value, if not empty, keeps
	// a Concordance to the hits that have that value of it.
	Count, Value string
	// Sort is a search.Hit's SortKey, or empty for the order of the text.
	Sort string
	// Kind, and the tags From and To within a sentence, narrow Switches if not empty.
	Kind     search.Kind
	From, To string
}

// Findings answer a Query.
type Findings struct {
	Query
	Corpus Corpus
	// Hits has the lines of a concordance, or the new run after each switch.
	Hits        []Hit
	Frequencies []search.Frequency
	// Words is the size of the corpus, and Matches the number of hits in it.
	Words, Matches int
	Err            error
}

// A Hit is a match and its sentence.
type Hit struct {
	search.Hit
	*Place
	// Switch is nil except in the mode Switches.
	Switch *search.Switch
}

// Position returns that of the hit's first token.
func (h Hit) Position() document.Position {
	start, _ := h.Span()
	return document.Position{Sentence: h.Index, Token: start}
}

// Len counts the lines of the list.
func (f *Findings) Len() int { return len(f.Hits) + len(f.Frequencies) }

// Find fills the findings in, and reports the share that is done.
func (f *Findings) Find(report func(float64) bool) {
	switch {
	case f.Mode == Switches:
		f.findSwitches(report)
	case strings.TrimSpace(f.Pattern) != "":
		f.findPattern(f.Pattern, report)
	case f.Mode == Frequencies || f.Value != "":
		f.findPattern(`[lang!=""]`, report)
	}
	if f.Sort != "" && f.Mode != Frequencies {
		f.sort(report)
	}
}

func (f *Findings) findPattern(source string, report func(float64) bool) {
	pattern, err := search.Parse(source)
	if f.Err = err; err != nil {
		return
	}
	var tally search.Tally
	var at Place
	field := func(name string) string { return f.Corpus.field(at, name) }
	unseen := slices.DeleteFunc(slices.Clone(pattern.Attributes()), func(a search.Attribute) bool { return !a.IsField })
	for at = range f.Corpus.walk(report) {
		unseen = slices.DeleteFunc(unseen, func(a search.Attribute) bool { return field(a.Name) != "" })
		tally.Words += search.CountWords(at.Tokens)
		var place *Place
		for _, hit := range pattern.Find(at.Tokens, field) {
			switch {
			case f.Mode == Frequencies:
				tally.Add(hit.Value(f.Count), f.Corpus[at.Text].Name, at.Passage.Speaker())
			case f.Value != "" && hit.Value(f.Count) != f.Value:
				continue
			default:
				if place == nil {
					place = new(at)
				}
				f.Hits = append(f.Hits, Hit{Hit: hit, Place: place})
			}
			f.Matches++
		}
	}
	if f.Words, f.Frequencies = tally.Words, tally.List(); len(unseen) > 0 && f.Matches == 0 {
		f.Err = &search.Error{Pattern: source, Offset: unseen[0].Offset, Cause: "no line here has a field named " + unseen[0].Name +
			"; the attributes of a word are word, lemma, norm, pos, xpos and lang"}
	}
}

func (f *Findings) findSwitches(report func(float64) bool) {
	finders := make([]search.SwitchFinder, len(f.Corpus))
	for at := range f.Corpus.walk(report) {
		f.Words += search.CountWords(at.Tokens)
		switches := finders[at.Text].Find(at.Tokens)
		for i := range switches {
			s := &switches[i]
			if (f.Kind == "" || f.Kind == s.Kind) && (f.From == "" || s.Kind != search.Between && f.From == s.From.POS && f.To == s.To.POS) {
				f.Hits = append(f.Hits, Hit{s.Run, new(at), s})
			}
		}
	}
	f.Matches = len(f.Hits)
}

// sort orders short runs and then merges them, so that it too can report.
func (f *Findings) sort(report func(float64) bool) {
	type keyed struct {
		key string
		hit int
	}
	const run = 1 << 10
	n := len(f.Hits)
	from, to := make([]keyed, n), make([]keyed, n)
	for start := 0; start < n; start += run {
		end := min(start+run, n)
		for i := start; i < end; i++ {
			from[i] = keyed{f.Hits[i].SortKey(f.Sort), i}
		}
		slices.SortFunc(from[start:end], func(a, b keyed) int { return cmp.Or(strings.Compare(a.key, b.key), a.hit-b.hit) })
		if !report(float64(end) / float64(n)) {
			return
		}
	}
	for width := run; width < n; width, from, to = 2*width, to, from {
		for start := 0; start < n; start += 2 * width {
			middle, end := min(start+width, n), min(start+2*width, n)
			for at, left, right := start, start, middle; at < end; at++ {
				if right == end || left < middle && from[left].key <= from[right].key {
					to[at], left = from[left], left+1
				} else {
					to[at], right = from[right], right+1
				}
				if at%(8*run) == 0 && !report(1) {
					return
				}
			}
		}
	}
	sorted := make([]Hit, n)
	for i, k := range from {
		sorted[i] = f.Hits[k.hit]
	}
	f.Hits = sorted
}

// Fault splits a bad pattern where it goes wrong.
func (f *Findings) Fault() (before, after, cause string) {
	if fault, ok := errors.AsType[*search.Error](f.Err); ok {
		at := min(fault.Offset, len(fault.Pattern))
		return fault.Pattern[:at], fault.Pattern[at:], fault.Cause
	}
	return "", "", f.Err.Error()
}

// Write gives the whole list, in its order, with the command's columns.
func (f *Findings) Write(out Sheet, report func(float64) bool) error {
	const context = 30
	if f.Mode == Frequencies {
		return writeRows(out, string(f.Mode), []string{f.Count, "count", "per_thousand", "speakers", "files"}, len(f.Frequencies), report, func(i int) []any {
			r := f.Frequencies[i]
			return []any{r.Value, r.Count, rounded(r.PerThousand), r.Speakers, r.Files}
		})
	}
	columns := []string{"file", "speaker", "time", "left", "match", "right", "tokens"}
	if f.Mode == Switches {
		columns = append(columns[:3], "from", "to", "kind", "back", "from_word", "from_pos", "to_word", "to_pos", "length", "left", "text", "right")
	}
	return writeRows(out, string(f.Mode), columns, len(f.Hits), report, func(i int) []any {
		h := f.Hits[i]
		row, line := []any{f.Corpus[h.Text].Name, h.Passage.Speaker(), h.Passage.Field("time")}, h.Line(context)
		if s := h.Switch; s != nil {
			return append(row, s.From.Lang, s.To.Lang, string(s.Kind), map[bool]string{true: "true", false: "false"}[s.Back],
				s.From.Text, s.From.POS, s.To.Text, s.To.POS, s.Length, line.Left, line.Match, line.Right)
		}
		var words []string
		for _, w := range h.Words() {
			words = append(words, w.Text+"/"+w.Lang+"/"+w.POS)
		}
		return append(row, line.Left, line.Match, line.Right, strings.Join(words, " "))
	})
}

// A Target says which words of each hit a correction is for.
type Target string

// The targets.
const (
	EachWord  Target = "each"
	FirstWord Target = "first"
	LastWord  Target = "last"
)

// Choices returns, for each text, what gives the hits some labels. Labels takes
// the number of a word in its token.
func (f *Findings) Choices(target Target, labels func(word int) document.Labels) [][]document.Choice {
	choices := make([][]document.Choice, len(f.Corpus))
	for _, h := range f.Hits {
		words := h.Words()
		switch target {
		case FirstWord:
			words = words[:1]
		case LastWord:
			words = words[len(words)-1:]
		case EachWord:
		}
		for _, w := range words {
			choices[h.Text] = append(choices[h.Text], document.Choice{Position: document.Position{Sentence: h.Index, Token: w.Token}, Labels: labels(max(w.Part, 0))})
		}
	}
	for _, list := range choices {
		slices.SortStableFunc(list, func(a, b document.Choice) int { return cmp.Or(a.Sentence-b.Sentence, a.Token-b.Token) })
	}
	return choices
}

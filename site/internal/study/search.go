package study

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"strconv"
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
	Corpus      Corpus
	Frequencies []search.Frequency
	// Words is the size of the corpus, and Matches the number of hits in it.
	Words, Matches int
	Err            error

	// A million hits would be slow to keep and to collect, so each line only says
	// where its hit is, and Hit finds it again.
	lines   []line
	places  []Place
	pattern *search.Pattern
	// switches are those of each place, in the mode Switches.
	switches [][]search.Switch
	// lastHits are those of lastPlace.
	lastPlace *Place
	lastHits  []search.Hit
}

// A line is the nth hit or switch in one of the places.
type line struct{ place, n int32 }

// add lists a hit of the place that the search has reached.
func (f *Findings) add(at Place, n int) (newPlace bool) {
	last := len(f.places) - 1
	if newPlace = last < 0 || f.places[last] != at; newPlace {
		f.places, last = append(f.places, at), last+1
	}
	f.lines = append(f.lines, line{int32(last), int32(n)})
	return newPlace
}

// Hit returns a line of a concordance, or the new run after a switch.
func (f *Findings) Hit(i int) Hit {
	l := f.lines[i]
	at := &f.places[l.place]
	if f.Mode == Switches {
		s := &f.switches[l.place][l.n]
		return Hit{s.Run, at, s}
	}
	if at != f.lastPlace {
		f.lastPlace, f.lastHits = at, f.pattern.Find(at.Tokens, func(name string) string { return f.Corpus.field(*at, name) })
	}
	return Hit{Hit: f.lastHits[l.n], Place: at}
}

// Hits gives the lines from one index up to another.
func (f *Findings) Hits(from, to int) iter.Seq[Hit] {
	return func(yield func(Hit) bool) {
		for i := from; i < min(to, len(f.lines)) && yield(f.Hit(i)); i++ {
		}
	}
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
func (f *Findings) Len() int { return len(f.lines) + len(f.Frequencies) }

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
	if f.pattern, f.Err = pattern, err; err != nil {
		return
	}
	var tally search.Tally
	var at Place
	field := func(name string) string { return f.Corpus.field(at, name) }
	unseen := slices.DeleteFunc(slices.Clone(pattern.Attributes()), func(a search.Attribute) bool { return !a.IsField })
	for at = range f.Corpus.walk(report) {
		unseen = slices.DeleteFunc(unseen, func(a search.Attribute) bool { return field(a.Name) != "" })
		tally.Words += search.CountWords(at.Tokens)
		for n, hit := range pattern.Find(at.Tokens, field) {
			switch {
			case f.Mode == Frequencies:
				tally.Add(hit.Value(f.Count), f.Corpus[at.Text].Name, at.Passage.Speaker())
			case f.Value != "" && hit.Value(f.Count) != f.Value:
				continue
			default:
				f.add(at, n)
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
			wanted := (f.Kind == "" || f.Kind == s.Kind) && (f.From == "" || s.Kind != search.Between && f.From == s.From.POS && f.To == s.To.POS)
			if wanted && f.add(at, i) {
				f.switches = append(f.switches, switches)
			}
		}
	}
	f.Matches = len(f.lines)
}

// sort orders short runs and then merges them, so that it too can report.
func (f *Findings) sort(report func(float64) bool) {
	type keyed struct {
		key string
		hit int
	}
	const run = 1 << 10
	n := len(f.lines)
	from, to := make([]keyed, n), make([]keyed, n)
	for start := 0; start < n; start += run {
		end := min(start+run, n)
		for i := start; i < end; i++ {
			from[i] = keyed{f.Hit(i).SortKey(f.Sort), i}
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
	sorted := make([]line, n)
	for i, k := range from {
		sorted[i] = f.lines[k.hit]
	}
	f.lines = sorted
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
	return writeRows(out, string(f.Mode), columns, len(f.lines), report, func(i int) []any {
		h := f.Hit(i)
		row, line := []any{f.Corpus[h.Text].Name, h.Passage.Speaker(), h.Passage.Field("time")}, h.Line(context)
		if s := h.Switch; s != nil {
			return append(row, s.From.Lang, s.To.Lang, string(s.Kind), strconv.FormatBool(s.Back),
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
	for h := range f.Hits(0, f.Len()) {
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

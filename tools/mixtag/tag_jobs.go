package main

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"unicode"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/tools/internal/inorder"
)

// A tagging takes the inputs through a tagger, for every command that reads text.
type tagging struct {
	in     *inputs
	tagger read.Tagger
	opts   core.Options
	// ownLabels leaves a file untagged if it has language labels.
	ownLabels bool
}

// A collector makes something of one job's sentences, on any core. A sentence is
// valid only until Add returns.
type collector interface {
	Add(p *read.Passage, s *core.Sentence)
}

// An attempt is a job, tagged from some History.
type attempt[C collector] struct {
	job
	labelled bool
	// before is the file's previous job, if the History may depend on it.
	before *trail
	own    *trail

	from, to  core.History
	collected C
	foreign   foreignSentences
}

// A trail is what a job leaves for the next to guess its History by.
type trail struct {
	passages []*read.Passage
	size     int
	// latest is the last History that any job of the file has ended with.
	latest *atomic.Uint32
	// end is nil until the job has been tagged.
	end atomic.Pointer[core.History]
}

// tagJobs tags on every core, gives each job's sentences to a collector from
// start, and passes the collectors to emit in order.
//
// A job needs the History that the one before it ends with, which may not be
// known yet. So it starts from a guess, and is tagged again in the rare case that
// the guess was wrong. The results are always those of one pass over the file.
func tagJobs[C collector](t *tagging, start func(job) C, emit func(job, C) error) error {
	var last *trail
	var latest *atomic.Uint32
	labelled, labelledFiles := false, 0
	next := func() (*attempt[C], int, error) {
		j, size, err := t.in.next()
		if j.opensFile {
			last, latest = nil, new(atomic.Uint32)
			if labelled = t.ownLabels && slices.ContainsFunc(j.passages, hasLanguages); labelled {
				labelledFiles++
				t.announceLabels(j, labelledFiles)
			}
		}
		a := &attempt[C]{job: j, labelled: labelled, before: last, own: &trail{passages: j.passages, size: size, latest: latest}}
		if !labelled && !t.opts.Alone && !t.opts.Incremental {
			last = a.own
		}
		return a, size, err
	}
	work := func(a *attempt[C]) (*attempt[C], error) { return a, a.tag(t, t.guess(a.before), start(a.job)) }
	var history core.History
	var foreign foreignSentences
	err := inorder.Run(next, work, func(a *attempt[C]) error {
		if a.before != nil && a.from != history {
			if err := a.tag(t, history, start(a.job)); err != nil {
				return err
			}
		}
		history = a.to
		foreign.add(a.foreign)
		return emit(a.job, a.collected)
	})
	if err == nil {
		t.explain(foreign)
	}
	return err
}

// announceLabels does not say the same of each file in a large folder.
func (t *tagging) announceLabels(j job, files int) {
	const mostNamed = 3
	switch {
	case !slices.ContainsFunc(j.passages, hasTags):
		t.in.std.note("%s: counting the file's own labels, which give no parts of speech; --retag tags it afresh", j.name)
	case files <= mostNamed:
		t.in.std.note("%s: counting the file's own labels; --retag tags it afresh", j.name)
	case files == mostNamed+1:
		t.in.std.note("the same goes for every later file that has labels")
	}
}

func hasTags(p *read.Passage) bool {
	return slices.ContainsFunc(p.Rows, func(row read.Row) bool { return row.UPOS != "" || row.XPOS != "" })
}

func hasLanguages(p *read.Passage) bool {
	return slices.ContainsFunc(p.Rows, func(row read.Row) bool { return row.Get("Lang") != "" })
}

func (a *attempt[C]) tag(t *tagging, from core.History, into C) error {
	a.from, a.to, a.collected, a.foreign = from, from, into, foreignSentences{}
	opts := t.opts
	opts.History = &a.to
	var lines lineCounter
	for _, p := range a.passages {
		if a.labelled {
			into.Add(p, asLabelled(p))
			continue
		}
		err := p.Tag(t.tagger, opts, func(s *core.Sentence) {
			a.foreign.count(s, a.name, lines.of(p, s))
			into.Add(p, s)
		})
		if err != nil {
			return a.locate(p, err)
		}
	}
	a.own.end.Store(new(a.to))
	a.own.latest.Store(uint32(a.to))
	return nil
}

// A lineCounter finds the lines on which successive sentences start.
type lineCounter struct {
	passage       *read.Passage
	line, counted int
}

// of gives the line of the record, if the sentence is in one.
func (c *lineCounter) of(p *read.Passage, s *core.Sentence) int {
	if c.passage != p {
		*c = lineCounter{passage: p, line: p.Line}
	}
	if passed := p.Text[c.counted:s.Start]; p.Fields == nil {
		c.line += strings.Count(passed, "\n") + strings.Count(passed, "\r") - strings.Count(passed, "\r\n")
	}
	c.counted = s.Start
	return c.line
}

// asLabelled returns a passage of rows with the labels that its file gave it.
func asLabelled(p *read.Passage) *core.Sentence {
	tokens := p.Tokens()
	for i := range tokens {
		if tokens[i].POS == "" {
			tokens[i].POS = tokens[i].XPOS
		}
	}
	return &core.Sentence{Text: p.Text, End: len(p.Text), Tokens: tokens}
}

// guess returns the History that a job probably ends with. If it is still being
// tagged, the last of its text tells, read from the latest History that is known:
// a History has a short memory, and a stretch of English leaves it as it was.
func (t *tagging) guess(job *trail) (history core.History) {
	if job == nil {
		return 0
	}
	if end := job.end.Load(); end != nil {
		return *end
	}
	history = core.History(job.latest.Load())
	opts := core.Options{Languages: t.opts.Languages, Words: t.opts.Words, History: &history}
	for _, p := range lastPassages(job.passages, max(leadInBytes, job.size/leadInParts)) {
		_ = p.Tag(t.tagger, opts, func(*core.Sentence) {}) // that job reports its own faults
	}
	return history
}

// A longer lead-in costs every job, and a shorter one costs more wrong guesses.
const leadInBytes, leadInParts = 1 << 10, 32

// lastPassages returns about the last size bytes of some passages.
func lastPassages(passages []*read.Passage, size int) []*read.Passage {
	first := len(passages)
	for first > 0 && size > 0 {
		first--
		size -= len(passages[first].Text)
	}
	last := slices.Clone(passages[first:])
	if p := last[0]; size < 0 && p.Rows == nil && p.Marks == nil {
		rest := strings.TrimLeftFunc(p.Text[-size:], func(r rune) bool { return !unicode.IsSpace(r) && !unicode.Is(unicode.Han, r) })
		last[0] = &read.Passage{Text: rest, Layout: p.Layout, Languages: p.Languages}
	}
	return last
}

// foreignSentences counts those whose main language is undetermined.
type foreignSentences struct {
	sentences int
	// first is the place of the first, if it is known.
	first string
}

func (f *foreignSentences) count(s *core.Sentence, file string, line int) {
	if !slices.ContainsFunc(s.Tokens, func(t core.Token) bool { return t.Lang == core.Undetermined }) || s.Lang() != core.Undetermined {
		return
	}
	if f.sentences++; f.sentences == 1 && file != "" {
		f.first = fmt.Sprintf(" (first at %s:%d)", file, line)
	}
}

func (f *foreignSentences) add(later foreignSentences) {
	if f.sentences == 0 {
		f.first = later.first
	}
	f.sentences += later.sentences
}

// explain says why some sentences have no tags.
func (t *tagging) explain(f foreignSentences) {
	which := fmt.Sprintf("%d sentences are und%s", f.sentences, f.first)
	if f.sentences == 1 {
		which = "1 sentence is und" + f.first
	}
	switch {
	case f.sentences == 0:
	case len(t.opts.Languages) > 0:
		t.in.std.note("%s: in a script that none of %s is written in", which, strings.Join(t.opts.Languages, ", "))
	default:
		t.in.std.note("%s: in a language or script that the model lacks; it has %s. If the language is one of those, --languages overrules this",
			which, strings.Join(t.tagger.Languages(), ", "))
	}
}

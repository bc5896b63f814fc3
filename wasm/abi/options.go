package abi

import (
	"errors"

	"github.com/mixtag/mixtag/core"
)

// The first word of the options holds the layout, a bit for each switch, and
// from bit 24 the flags that change the messages themselves.
const (
	layoutMask  = 0xff
	firstSwitch = 1 << 8

	wantSummaries = 1 << 24
	hasHistory    = 1 << 25
	hasMargin     = 1 << 26
	obeyWords     = 1 << 27

	// firstFlags are the bits that every module knows.
	firstFlags = firstSwitch<<2 - 1
	knownFlags = firstSwitch<<len(switches) - 1 | wantSummaries | hasHistory | hasMargin | obeyWords
)

// SameHistory, as a history, carries on from where the last call ended.
const SameHistory core.History = 1<<32 - 1

// Settings are what a host asks of the calls to come.
type Settings struct {
	// Options.Words is not carried: the list goes once, through mixtag_words.
	core.Options
	// ObeyWords puts that list in force.
	ObeyWords bool
	// Summaries asks for each sentence's main language and history.
	Summaries bool
}

// switches lists the options that are on or off, in the order of their bits. A
// new one goes at the end, here and in wasm/js/request.js.
var switches = [...]struct {
	name  string
	field func(*core.Options) *bool
}{
	{"Alternatives", func(o *core.Options) *bool { return &o.Alternatives }},
	{"Incremental", func(o *core.Options) *bool { return &o.Incremental }},
	{"Norm", func(o *core.Options) *bool { return &o.Norm }},
	{"Alone", func(o *core.Options) *bool { return &o.Alone }},
}

// Settings writes the input of mixtag_options.
func (w *Writer) Settings(s Settings) {
	flags := uint32(s.Layout) | when(s.Summaries, wantSummaries) | when(s.History != nil, hasHistory) |
		when(s.Margin > 0, hasMargin) | when(s.ObeyWords, obeyWords)
	for i, option := range switches {
		flags |= when(*option.field(&s.Options), firstSwitch<<i)
	}
	w.Word(flags)
	w.Text(s.Tagset)
	w.Texts(s.Languages)
	if s.History != nil {
		w.Word(uint32(*s.History))
	}
	if s.Margin > 0 {
		w.Word(uint32(min(s.Margin, core.MaxTextBytes)))
	}
}

// Settings reads what Writer.Settings wrote.
func (r *Reader) Settings() Settings {
	flags := r.Word()
	s := Settings{
		Options:   core.Options{Layout: core.Layout(flags & layoutMask), Tagset: r.Text(), Languages: r.Texts()},
		ObeyWords: flags&obeyWords != 0, Summaries: flags&wantSummaries != 0,
	}
	for i, option := range switches {
		*option.field(&s.Options) = flags&(firstSwitch<<i) != 0
	}
	if flags&hasHistory != 0 {
		s.History = new(core.History(r.Word()))
	}
	if flags&hasMargin != 0 {
		s.Margin = int(r.Word())
	}
	return s
}

func when(on bool, flag uint32) uint32 {
	if on {
		return flag
	}
	return 0
}

// Settings returns all that the module can give for some options. It refuses an
// option that the module is too old for, and would ignore. A history is no such
// option, since an old module's models keep none.
func (about About) Settings(opts core.Options) (Settings, error) {
	tooOld := func(option string) (Settings, error) {
		return Settings{}, errors.New("the module is older than the option " + option + ": use one from this release")
	}
	for i, option := range switches {
		if *option.field(&opts) && about.Flags&(firstSwitch<<i) == 0 {
			return tooOld(option.name)
		}
	}
	if opts.Words != nil && about.Flags&obeyWords == 0 {
		return tooOld("Words")
	}
	return Settings{opts, opts.Words != nil, about.Flags&wantSummaries != 0}, nil
}

package abi

import (
	"errors"

	"github.com/mixtag/mixtag/core"
)

// The first word of the options holds the layout, then a bit for each switch.
const (
	layoutMask  = 0xff
	firstSwitch = 1 << 8
	// firstFlags are the bits that every module knows.
	firstFlags = firstSwitch<<2 - 1
	knownFlags = firstSwitch<<len(switches) - 1
)

// switches lists the options that are on or off, in the order of their bits. A
// new one goes at the end, here and in wasm/js/request.js.
var switches = [...]struct {
	name  string
	field func(*core.Options) *bool
}{
	{"Alternatives", func(o *core.Options) *bool { return &o.Alternatives }},
	{"Incremental", func(o *core.Options) *bool { return &o.Incremental }},
}

// Options writes the options of the calls to come.
func (w *Writer) Options(opts core.Options) {
	flags := uint32(opts.Layout)
	for i, s := range switches {
		if *s.field(&opts) {
			flags |= firstSwitch << i
		}
	}
	w.Word(flags)
	w.Text(opts.Tagset)
	w.Texts(opts.Languages)
}

// Options reads what Writer.Options wrote.
func (r *Reader) Options() core.Options {
	flags := r.Word()
	opts := core.Options{Layout: core.Layout(flags & layoutMask), Tagset: r.Text(), Languages: r.Texts()}
	for i, s := range switches {
		*s.field(&opts) = flags&(firstSwitch<<i) != 0
	}
	return opts
}

// Allows refuses an option that the module is too old for, and would ignore.
func (about About) Allows(opts core.Options) error {
	for i, s := range switches {
		if *s.field(&opts) && about.Flags&(firstSwitch<<i) == 0 {
			return errors.New("the module is older than the option " + s.name + ": use one from this release")
		}
	}
	return nil
}

package main

import (
	"errors"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/term"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/search"
	"github.com/mixtag/mixtag/core/write"
)

// concordanceFlags shape the rows of search and switches.
type concordanceFlags struct {
	Context int      `group:"Output:" default:"30" placeholder:"N" help:"Give at most this many tokens of the sentence on each side. Default: 30."`
	Fields  []string `group:"Output:" placeholder:"FIELD" help:"Add columns for more of the record's fields: --fields age,sex."`
	Colour  string   `group:"Output:" aliases:"color" enum:"auto,always,never" default:"auto" placeholder:"WHEN" help:"Colour the table: auto, always or never."`
}

func (f *concordanceFlags) check() error {
	if f.Context < 0 {
		return usageError{errors.New("--context cannot be negative")}
	}
	return nil
}

// A concordance lists stretches of text among their neighbours, and where each is.
type concordance struct {
	*listing
	*concordanceFlags
	// width is that of a table's text, and colour is nil if it is plain.
	width  int
	colour func(lang string) string
}

// In a table, the place of a line takes about placeWidth columns of the screen.
const plainWidth, placeWidth, leastWidth = 64, 36, 40

// open starts a concordance whose own columns come after file, speaker and time.
func (f *concordanceFlags) open(t *tagging, out io.Writer, path, format, name string, columns ...string) (_ *concordance, err error) {
	std := t.in.std
	opts := write.Options{Format: format, Terminal: writesToTerminal(std, path)}
	c := &concordance{concordanceFlags: f, width: plainWidth}
	if screen, ok := std.out.(*os.File); ok && opts.Terminal {
		if width, _, err := term.GetSize(int(screen.Fd())); err == nil && width > 0 {
			c.width = max(leastWidth, width-placeWidth)
		}
	}
	if wantsColour(f.Colour, opts.Terminal) {
		opts.Model, _ = t.tagger.(interface{ Describe() []core.Language })
		c.colour = opts.Palette()
	}
	c.listing, err = newListing(out, opts, name, slices.Concat([]string{"file", "speaker", "time"}, columns, []string{"line"}, f.Fields)...)
	return c, err
}

// cells returns a row of a spreadsheet or of JSON.
func (c *concordance) cells(r record, line int, own ...any) listed {
	cells := make([]any, 0, len(c.columns))
	cells = append(append(append(cells, r.field("file"), orNil(r.Field("speaker")), orNil(r.Field("time"))), own...), line)
	for _, name := range c.Fields {
		cells = append(cells, orNil(r.field(name)))
	}
	return c.row(cells...)
}

// aligned returns a row of a table. The columns have fixed widths, so that it can
// stream: the context is cut to fit, and what varies most comes last.
func (c *concordance) aligned(r record, line int, sentence []core.Token, hit search.Hit, label string) listed {
	const gap, bold, dim, plain = "  ", "\x1b[1m", "\x1b[2m", "\x1b[0m"
	text, leftWidth := hit.Line(min(c.Context, c.width/2)), c.width*2/5
	left := lastWords(oneLine(text.Left), leftWidth)
	row := append(append(appendSpaces(make([]byte, 0, 4*c.width), leftWidth-screenWidth(left)), left...), gap...)

	match, place := oneLine(text.Match), r.field("file")+":"+strconv.Itoa(line)
	room := c.width - leftWidth - 2*len(gap) - screenWidth(match)
	for _, name := range append([]string{"speaker", "time"}, c.Fields...) {
		if value := r.field(name); value != "" {
			place += " " + value
		}
	}
	if place = oneLine(place); c.colour != nil {
		start, end := hit.Span()
		for _, token := range sentence[start:end] {
			space, rest, _ := strings.Cut(match, oneLine(token.Text))
			row, match = append(row, space+bold+c.colour(token.Lang)+oneLine(token.Text)+plain...), rest
		}
		place = dim + place + plain
	}
	right := firstWords(oneLine(text.Right), room)
	row = appendSpaces(append(append(append(row, match...), gap...), right...), room-screenWidth(right))
	return listed{line: append(append(append(row, gap...), oneLine(label)...), place...)}
}

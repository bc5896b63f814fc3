package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/search"
)

type switchesCmd struct {
	Query    queryFlags       `embed:""`
	Switches switchFlags      `embed:""`
	Rows     concordanceFlags `embed:""`
}

// Help adds to --help.
func (*switchesCmd) Help() string {
	return `Gives a row for each switch that stats counts. Its kind is word or phrase if the sentence returns to the language that it left, alternation if it does not, and between at the start of a sentence. A folder stands for the texts in it.

Examples:

  mixtag switches chat.txt
  mixtag switches talks/ --ignore names,fillers --out switches.csv`
}

var switchColumns = []string{"from", "to", "kind", "back", "from_word", "from_pos", "to_word", "to_pos", "length", "left", "text", "right"}

func (c *switchesCmd) Run(std *streams) error {
	if err := c.Rows.check(); err != nil {
		return err
	}
	return c.Query.answer(std, c.list)
}

func (c *switchesCmd) list(t *tagging, out io.Writer, format string) error {
	rows, err := c.Rows.open(t, out, c.Query.Out, format, "Switches", switchColumns...)
	if err != nil {
		return err
	}
	unseen := unseenFields{names: slices.Concat(c.Switches.By, c.Rows.Fields)}
	finders := map[string]*search.SwitchFinder{}
	err = tagJobs(t, keepSentences, func(j job, kept *keptSentences) error {
		if unseen.see(j); j.opensFile {
			clear(finders)
		}
		for _, s := range kept.sentences {
			r := record{s.passage, j.name}
			group := r.group(c.Switches.By)
			if finders[group] == nil {
				finders[group] = &search.SwitchFinder{Ignore: c.Switches.ignored()}
			}
			for _, at := range finders[group].Find(s.tokens) {
				if err := rows.write(switchRow(rows, r, s.line, s.tokens, &at)); err != nil {
					return err
				}
			}
		}
		return nil
	})
	if err := cmp.Or(err, unseen.check("by", c.Switches.By), unseen.check("fields", c.Rows.Fields)); err != nil {
		return err
	}
	if rows.rows == 0 {
		t.in.std.note("no switch was found")
	}
	return rows.close()
}

func switchRow(c *concordance, r record, line int, sentence []core.Token, s *search.Switch) listed {
	if c.format == "table" {
		kind := string(s.Kind)
		if s.Back {
			kind = "back"
		}
		return c.aligned(r, line, sentence, s.Run, fmt.Sprintf("%-17s ", s.From.Lang+">"+s.To.Lang+" "+kind))
	}
	text := s.Run.Line(c.Context)
	return c.cells(r, line, s.From.Lang, s.To.Lang, string(s.Kind), s.Back,
		s.From.Text, orNil(s.From.POS), s.To.Text, orNil(s.To.POS), s.Length, text.Left, text.Match, text.Right)
}

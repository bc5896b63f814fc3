package main

import (
	"cmp"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/stats"
	"github.com/mixtag/mixtag/core/write"
)

type statsCmd struct {
	Query    queryFlags  `embed:""`
	Switches switchFlags `embed:""`
}

// Help adds to --help.
func (*statsCmd) Help() string {
	return `Prints the language shares, the tags by language and at switch points, and the measures: CMI, I-index, M-index, language entropy, burstiness, memory and span entropy. A spreadsheet has one row for each group. A folder stands for the texts in it.

Examples:

  mixtag stats chat.txt --by speaker
  mixtag stats talks/ --by file,speaker --ignore names --out speakers.csv
  mixtag stats corpus.conllu --to json`
}

func (c *statsCmd) Run(std *streams) error {
	return c.Query.answer(std, func(t *tagging, out io.Writer, format string) error {
		report, err := c.measure(t)
		switch t.in.close(); { // the progress bar must go before the report comes
		case err != nil:
			return err
		case format == "table":
			return report.writeTables(out)
		case isSpreadsheet(format):
			return report.writeRows(out, write.Options{Format: format, Terminal: writesToTerminal(std, c.Query.Out)})
		}
		encoder := json.NewEncoder(out)
		if format == "json" {
			encoder.SetIndent("", "  ")
		}
		return encoder.Encode(report)
	})
}

// A groupCounter knows which file, counted from 1, it last had a sentence of.
type groupCounter struct {
	stats.Counter
	file int
}

func (g *groupCounter) add(file int, s keptSentence) {
	if g.file != file {
		g.file = file
		g.EndText()
	}
	g.Add(s.tokens)
}

func (c *statsCmd) measure(t *tagging) (*statsReport, error) {
	by, empty := c.Switches.By, groupCounter{Counter: stats.Counter{Ignore: c.Switches.ignored()}}
	all, groups, file := empty, map[string]*groupCounter{}, 0
	unseen := unseenFields{names: slices.Clone(by)}
	err := tagJobs(t, keepSentences, func(j job, kept *keptSentences) error {
		if unseen.see(j); j.opensFile {
			file++
		}
		for _, s := range kept.sentences {
			if all.add(file, s); len(by) == 0 {
				continue
			}
			key := record{s.passage, j.name}.group(by)
			if groups[key] == nil {
				groups[strings.Clone(key)] = new(empty)
			}
			groups[key].add(file, s)
		}
		return nil
	})
	if err := cmp.Or(err, unseen.check("by", by)); err != nil {
		return nil, err
	}
	report := &statsReport{Summary: all.Summary(), By: strings.Join(by, ","), by: by}
	for key, counter := range groups {
		group := &statsGroup{values: strings.Split(key, groupSeparator), Summary: counter.Summary()}
		group.Name = strings.Join(group.values, " / ")
		if len(by) > 1 {
			group.Fields = map[string]string{}
			for i, name := range by {
				group.Fields[name] = group.values[i]
			}
		}
		report.Groups = append(report.Groups, group)
		delete(groups, key)
	}
	slices.SortFunc(report.Groups, func(a, b *statsGroup) int {
		last := len(by) - 1 // by which the largest group comes first
		return cmp.Or(slices.Compare(a.values[:last], b.values[:last]), b.Words-a.Words, cmp.Compare(a.values[last], b.values[last]))
	})
	return report, nil
}

package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/stats"
	"github.com/mixtag/mixtag/tools/internal/engine"
	"github.com/mixtag/mixtag/tools/internal/inorder"
)

type statsCmd struct {
	Input  inputFlags  `embed:"" group:"Input:"`
	Engine taggerFlags `embed:"" group:"Tagging:"`
	Retag  bool        `group:"Tagging:" help:"Tag CoNLL-U and columns even if they have language labels of their own."`

	By  string `group:"Output:" placeholder:"FIELD" help:"Also measure each speaker, each file, or each value of another column: --by speaker."`
	To  string `group:"Output:" short:"t" enum:"table,json,jsonl,csv,tsv,xlsx," default:"" placeholder:"FORMAT" help:"One of table, json (indented), jsonl (one line), csv, tsv or xlsx. Default: by the extension of --out, else table."`
	Out string `group:"Output:" short:"o" placeholder:"FILE" help:"Write here, and replace the file only if the run succeeds."`
}

// Help adds to --help.
func (*statsCmd) Help() string {
	return `Prints the language shares, the tags by language and at switch points, and the measures: CMI, I-index, M-index, language entropy, burstiness, memory and span entropy.

Examples:

  mixtag stats chat.txt --by speaker
  mixtag stats corpus.conllu --to json`
}

// maxGroups stops "--by id" from filling memory with a group for every row.
const maxGroups = 10_000

func (c *statsCmd) Run(std *streams) (err error) {
	if err := c.Input.check(); err != nil {
		return err
	}
	file, format, err := std.outputs(c.Input.paths(), c.Engine.paths()).OpenAs(c.Out, c.To, "table", ".md", "json", "jsonl", "csv", "tsv", "xlsx")
	if err != nil {
		return err
	}
	tagger, opts, err := c.Engine.open()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, tagger.Close()) }()
	return file.Write(func(out io.Writer) error {
		report, err := c.measure(std, tagger, opts)
		if err != nil {
			return err
		}
		if format != "json" && format != "jsonl" {
			return report.writeTables(out, format)
		}
		encoder := json.NewEncoder(out)
		if format == "json" {
			encoder.SetIndent("", "  ")
		}
		return encoder.Encode(report)
	})
}

// A statsJob is labelled if its file's own labels are to be counted.
type statsJob struct {
	job
	labelled  bool
	sentences []groupedSentence
}

type groupedSentence struct {
	group  string
	tokens []core.Token
}

func (c *statsCmd) measure(std *streams, tagger engine.Tagger, opts core.Options) (*statsReport, error) {
	in, err := c.Input.open(std, inputMode{})
	if err != nil {
		return nil, err
	}
	defer in.close()
	labelled := false
	next := func() (*statsJob, int, error) {
		j, size, err := in.next()
		if j.opensFile {
			if labelled = !c.Retag && slices.ContainsFunc(j.passages, hasLanguages); labelled {
				std.note("%s: counting the file's own labels; --retag tags it afresh", j.name)
			}
		}
		return &statsJob{job: j, labelled: labelled}, size, err
	}
	counts := groupCounts{by: c.By, groups: map[string]*stats.Counter{}}
	label := func(j *statsJob) (*statsJob, error) { return j, j.label(tagger, opts, c.By) }
	if err := inorder.Run(next, label, counts.add); err != nil {
		return nil, err
	}
	return counts.report()
}

func hasLanguages(p *read.Passage) bool {
	return slices.ContainsFunc(p.Rows, func(row read.Row) bool { return row.Get("Lang") != "" })
}

func (j *statsJob) label(tagger engine.Tagger, opts core.Options, by string) error {
	for _, p := range j.passages {
		group := p.Field(by)
		if by == "file" {
			group = cmp.Or(group, j.name)
		}
		if j.labelled {
			tokens := p.Tokens()
			for i := range tokens {
				tokens[i].POS = cmp.Or(tokens[i].POS, tokens[i].XPOS)
			}
			j.sentences = append(j.sentences, groupedSentence{group, tokens})
			continue
		}
		keep := func(s *core.Sentence) {
			j.sentences = append(j.sentences, groupedSentence{group, slices.Clone(s.Tokens)})
		}
		if err := p.Tag(tagger, opts, keep); err != nil {
			return j.locate(p, err)
		}
	}
	return nil
}

type groupCounts struct {
	by     string
	all    stats.Counter
	groups map[string]*stats.Counter
}

func (g *groupCounts) add(j *statsJob) error {
	if j.opensFile {
		g.all.EndText()
		for _, counter := range g.groups {
			counter.EndText()
		}
	}
	for _, s := range j.sentences {
		if g.all.Add(s.tokens); g.by == "" {
			continue
		}
		if g.groups[s.group] == nil {
			if len(g.groups) == maxGroups {
				return fmt.Errorf("--by %s: it has more than %d values", g.by, maxGroups)
			}
			g.groups[s.group] = new(stats.Counter)
		}
		g.groups[s.group].Add(s.tokens)
	}
	return nil
}

func (g *groupCounts) report() (*statsReport, error) {
	if len(g.groups) == 1 && g.groups[""] != nil {
		return nil, fmt.Errorf("--by %s: no sentence of the input has a %s", g.by, g.by)
	}
	report := &statsReport{Summary: g.all.Summary(), By: g.by}
	for name, counter := range g.groups {
		report.Groups = append(report.Groups, statsGroup{name, counter.Summary()})
	}
	slices.SortFunc(report.Groups, func(a, b statsGroup) int { return cmp.Or(b.Words-a.Words, cmp.Compare(a.Name, b.Name)) })
	return report, nil
}

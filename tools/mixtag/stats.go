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
	tagger, opts, err := c.Engine.open(std)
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

// A statsJob keeps the sentences of a job.
type statsJob struct {
	job
	by        string
	sentences []groupedSentence
}

type groupedSentence struct {
	group  string
	tokens []core.Token
}

func (j *statsJob) Add(p *read.Passage, s *core.Sentence) {
	group := p.Field(j.by)
	if j.by == "file" {
		group = cmp.Or(group, j.name)
	}
	j.sentences = append(j.sentences, groupedSentence{group, slices.Clone(s.Tokens)})
}

func (c *statsCmd) measure(std *streams, tagger engine.Tagger, opts core.Options) (*statsReport, error) {
	in, err := c.Input.open(std, inputMode{})
	if err != nil {
		return nil, err
	}
	defer in.close()
	counts := groupCounts{by: c.By, groups: map[string]*stats.Counter{}}
	start := func(j job) *statsJob { return &statsJob{job: j, by: c.By} }
	if err := tagJobs(&tagging{in: in, tagger: tagger, opts: opts, ownLabels: !c.Retag}, start, counts.add); err != nil {
		return nil, err
	}
	return counts.report()
}

type groupCounts struct {
	by     string
	all    stats.Counter
	groups map[string]*stats.Counter
}

func (g *groupCounts) add(_ job, j *statsJob) error {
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

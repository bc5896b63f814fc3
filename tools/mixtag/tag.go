package main

import (
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/write"
)

type tagCmd struct {
	Input  inputFlags  `embed:"" group:"Input:"`
	Engine taggerFlags `embed:"" group:"Tagging:"`

	To              string `group:"Output:" short:"t" placeholder:"FORMAT" help:"One of ${writeFormats}. Default: by the extension of --out, else table."`
	Out             string `group:"Output:" short:"o" placeholder:"FILE" help:"Write here, and replace the file only if the run succeeds."`
	Alternatives    bool   `group:"Output:" help:"Add each token's other plausible tags to a table or JSON."`
	PlaceholderTree bool   `group:"Output:" aliases:"tree" help:"Give CoNLL-U a flat tree, which UD's validator and eval.py need."`
	ReplaceTiers    bool   `group:"Output:" help:"In chat and eaf, replace the tiers of tags that the file has, such as %mor."`
	Colour          string `group:"Output:" aliases:"color" enum:"auto,always,never" default:"auto" placeholder:"WHEN" help:"Colour the table: auto, always or never."`
}

// Help adds to --help.
func (*tagCmd) Help() string {
	return `Examples:

  echo "Voy al mall" | mixtag tag
  mixtag tag chat.txt --out chat.conllu
  mixtag tag posts.csv --column body --languages hi,en --to jsonl
  mixtag tag talk.cha --out tagged.cha
  recogniser | mixtag tag --incremental`
}

func (c *tagCmd) Run(std *streams) (err error) {
	if err := errors.Join(c.Input.check(), checkChoice("to", c.To, outputFormats)); err != nil {
		return err
	}
	file, output, err := c.openOutput(std)
	if err != nil {
		return err
	}
	tagger, opts, err := c.Engine.open(std)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, tagger.Close()) }()
	opts.Alternatives = c.Alternatives
	output.Model, _ = tagger.(interface{ Describe() []core.Language })

	var source *original
	if slices.Contains(write.TierFormats(), output.Format) {
		if source, err = c.Input.loadOriginal(std, output.Format); err != nil {
			return err
		}
		output.Original, output.Tagger = source.text, tagger
	}
	in, err := c.Input.open(std, inputMode{live: opts.Incremental, quiet: output.Terminal})
	if err != nil {
		return err
	}
	defer in.close()
	fill := func(out io.Writer) error {
		writer, err := write.New(out, output)
		if err != nil {
			return err
		}
		if err := tagAll(&tagging{in: in, tagger: tagger, opts: opts}, writer, output.Format); err != nil {
			return err
		}
		return writer.Close()
	}
	if source != nil && !output.Terminal {
		return file.Write(func(out io.Writer) error { return source.encode(out, fill) })
	}
	return file.Write(fill)
}

func tagAll(t *tagging, writer *write.Writer, format string) error {
	if wordByWord, err := t.in.arrivesWordByWord(); err != nil {
		return err
	} else if wordByWord {
		return tagLive(t, writer, format)
	}
	batches := sync.Pool{New: func() any { return writer.NewBatch() }}
	start := func(job) *write.Batch {
		batch, _ := batches.Get().(*write.Batch)
		return batch
	}
	return tagJobs(t, start, func(_ job, batch *write.Batch) error {
		defer batches.Put(batch)
		return writer.WriteBatch(batch)
	})
}

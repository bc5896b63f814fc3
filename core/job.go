package core

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/pipeline"
	"github.com/mixtag/mixtag/core/internal/scan"
	"github.com/mixtag/mixtag/core/internal/token"
)

// A job is the working memory of one call. It drives a worker, and turns its
// numbered labels into results.
type job struct {
	model   *model.Model
	worker  *pipeline.Worker
	scanner scan.Scanner
	// derive, if not nil, makes XPOS from a word's language and tag.
	derive func(lang, pos string) string
	// live is the left context of an incremental call, and nil otherwise.
	live    *pipeline.Live
	ownLive pipeline.Live
	// history is the caller's, or nil.
	history *History
	alone   bool

	sentence     Sentence
	words        []Word
	alternatives []Alternative
}

// start takes a job and sets it up. The caller must release it.
func (t *Tagger) start(opts Options) (*job, error) {
	settings := pipeline.Settings{Alternatives: opts.Alternatives, Norm: opts.Norm, Narrowed: len(opts.Languages) > 0}
	if opts.Words != nil {
		if err := opts.Words.check(t.model); err != nil {
			return nil, err
		}
		settings.Listed = opts.Words.table
	}
	for _, code := range opts.Languages {
		index := t.model.LanguageIndex(code)
		if index < 0 {
			return nil, notAmong("language", code, t.Languages())
		}
		settings.Allowed |= 1 << index
	}
	if settings.Allowed == 0 {
		settings.Allowed = math.MaxUint32
	}
	var derive func(lang, pos string) string
	if opts.Tagset != "" {
		tagsets := t.tagsets()
		index := slices.IndexFunc(tagsets, func(s tagset) bool { return s.name == opts.Tagset })
		if index < 0 {
			return nil, notAmong("tagset", opts.Tagset, t.Tagsets())
		}
		settings.Tagset, derive = tagsets[index].scorer, tagsets[index].derive
	}
	if opts.Layout > Single {
		return nil, errors.New("unknown layout " + strconv.Itoa(int(opts.Layout)))
	}
	j := t.take()
	j.worker.Settings, j.derive, j.live = settings, derive, nil
	j.worker.History, j.history, j.alone = 0, opts.History, opts.Alone
	if opts.History != nil {
		j.worker.History = pipeline.History(*opts.History)
	}
	if opts.Incremental {
		j.live = &j.ownLive
	}
	return j, nil
}

func notAmong(what, name string, known []string) error {
	return errors.New("unknown " + what + " " + strconv.Quote(name) + ": this model has " + strings.Join(known, ", "))
}

func (t *Tagger) take() *job {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if last := len(t.idle) - 1; last >= 0 {
		j := t.idle[last]
		t.idle = t.idle[:last]
		return j
	}
	return &job{model: t.model, worker: pipeline.NewWorker(t.model), scanner: scan.Scanner{Abbreviations: t.model.Abbreviations}}
}

// maxIdle bounds the memory that a burst of goroutines leaves behind.
const maxIdle = 64

func (t *Tagger) release(j *job) {
	j.scanner.Reset("", false, false)
	if cap(j.sentence.Tokens) > 20*pipeline.MaxTokens {
		j.sentence, j.words, j.alternatives = Sentence{}, nil, nil
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.idle) < maxIdle {
		t.idle = append(t.idle, j)
	}
}

// begin starts a sentence.
func (j *job) begin() {
	j.sentence.Tokens, j.words, j.alternatives = j.sentence.Tokens[:0], j.words[:0], j.alternatives[:0]
	if j.live != nil {
		j.live.Reset()
	}
	if j.alone {
		j.worker.History = 0
	}
}

// tagSpans adds some tokens of text to the sentence.
func (j *job) tagSpans(text string, spans []token.Span) error {
	j.worker.Tokens = j.worker.Tokens[:0]
	for _, span := range spans {
		if size := span.End - span.Start; size > MaxTokenBytes {
			line := 1 + strings.Count(text[:span.Start], "\n")
			return tooLong("a token on line "+strconv.Itoa(line), size, MaxTokenBytes)
		}
		j.worker.Tokens = append(j.worker.Tokens, pipeline.Token{Text: text[span.Start:span.End], Start: span.Start, Kind: span.Kind})
	}
	return j.run()
}

// run tags the worker's tokens and adds them to the sentence.
func (j *job) run() error {
	if j.live != nil {
		j.worker.RunLive(j.live)
	} else {
		j.worker.Run()
	}
	if err := j.model.Err(); err != nil {
		return err
	}
	j.remember(j.worker.History)
	start := len(j.sentence.Tokens)
	j.sentence.Tokens = slices.Grow(j.sentence.Tokens, len(j.worker.Tokens))[:start+len(j.worker.Tokens)]
	for i := range j.worker.Tokens {
		j.describe(&j.sentence.Tokens[start+i], &j.worker.Tokens[i])
	}
	return nil
}

func (j *job) remember(history pipeline.History) {
	if j.worker.History, j.sentence.History = history, History(history); j.history != nil {
		*j.history = History(history)
	}
}

func (j *job) describe(t *Token, from *pipeline.Token) {
	t.Text, t.Start, t.End = from.Text, from.Start, from.Start+len(from.Text)
	switch from.Language {
	case pipeline.NoLanguage:
		t.Lang = ""
	case pipeline.Undetermined:
		t.Lang = Undetermined
	default:
		t.Lang = j.model.Languages[from.Language].Code
	}
	labels, words := j.model.Tag.Labels, j.worker.Words[from.FirstWord:from.EndWord]
	first := &words[0]
	t.POS, t.XPOS, t.Lemma = labels[first.Tag], j.xposOf(first, t.Lang), first.Lemma
	t.Confidence, t.LangConfidence = thousandths(first.Confidence), thousandths(from.LanguageConfidence)
	t.Norm, t.Words, t.Alternatives = from.Norm, nil, nil
	if len(words) > 1 {
		for i := range words {
			j.words = append(j.words, Word{words[i].Text, labels[words[i].Tag], j.xposOf(&words[i], t.Lang), words[i].Lemma})
		}
		t.Words = slices.Clip(j.words[len(j.words)-len(words):])
	}
	if len(first.Others) > 0 {
		for _, other := range first.Others {
			j.alternatives = append(j.alternatives, Alternative{labels[other.Label], thousandths(other.Probability)})
		}
		t.Alternatives = slices.Clip(j.alternatives[len(j.alternatives)-len(first.Others):])
	}
}

func (j *job) xposOf(word *pipeline.Word, lang string) string {
	tag := ""
	switch {
	case j.worker.Tagset == nil && j.derive != nil:
		tag = j.model.Tag.Labels[word.Tag]
	case word.TagsetTag >= 0:
		tag = j.worker.Tagset.Labels[word.TagsetTag]
	}
	if tag != "" && j.derive != nil {
		return j.derive(lang, tag)
	}
	return tag
}

func thousandths(probability float64) float64 {
	return float64(int(float64(probability*1000)+0.5)) / 1000
}

func (j *job) sentenceOf(text string) *Sentence {
	s := &j.sentence
	s.Start, s.End = s.Tokens[0].Start, s.Tokens[len(s.Tokens)-1].End
	s.Text = text[s.Start:s.End]
	return s
}

// clone returns a copy that shares no slice with s.
func (s *Sentence) clone() Sentence {
	c := *s
	c.Tokens = slices.Clone(s.Tokens)
	for i := range c.Tokens {
		t := &c.Tokens[i]
		t.Words, t.Alternatives = slices.Clone(t.Words), slices.Clone(t.Alternatives)
	}
	return c
}

package main

import (
	"cmp"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
	"golang.org/x/text/unicode/norm"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

type scoreCommand struct {
	Split string `default:"test" enum:"dev,test" help:"The files to score: choose on dev, report test."`
	Own   string `default:"core/train/corpus" help:"The folder of the project's own data."`
	Match string `help:"Score only the rows whose name or mode matches this regular expression."`
}

// A row is one line of the table of scores.
type row struct {
	// corpora is a folder, or a pattern for several that are scored together.
	corpora string
	// mode is "tokens" or "raw", then any of the changes in the function score.
	mode    string
	tagset  string
	metrics string
}

// The sets that are not CoNLL-U in the folder of corpora. The first two are the
// project's own.
const messages, speech, otherLanguages = "-messages", "zh-en-speech", "other-languages"

var rows = []row{
	{"hi-en-posts", "tokens", "", "upos lang ece"},
	{"hi-en-posts", "tokens, alone", "", "upos lang"},
	{"bn-en-posts", "tokens", "", "upos lang ece"},
	{"bn-en-posts", "tokens, alone", "", "upos lang"},
	{"es-en-posts", "tokens", "", "upos lang ece"},
	{"es-en-posts", "tokens, alone", "", "upos lang"},
	{"hi-en-messages", "tokens", "", "upos lang"},
	{"hi-en-messages", "tokens, alone", "", "upos lang"},
	{"bn-en-messages", "tokens", "", "upos lang"},
	{"bn-en-messages", "tokens, alone", "", "upos lang"},
	{"te-en-messages", "tokens", "", "upos lang"},
	{"te-en-messages", "tokens, alone", "", "upos lang"},
	{"es-en-messages", "tokens", "", "upos lang"},
	{"es-en-messages", "tokens, alone", "", "upos lang"},
	{"zh-en-messages", "tokens", "", "upos lang"},
	{"zh-en-messages", "raw, alone", "", "words upos"},
	{speech, "raw", "", "words upos"},
	{otherLanguages, "raw", "", "und"},
	{otherLanguages, "raw, alone", "", "und"},
	{"es-en-miami", "tokens, alone", "", "upos lang lang_minority"},
	{"es-en-miami", "tokens", "", "upos lang lang_minority ece"},
	{"es-en-miami", "raw", "", "upos lang"},
	{"es-en-miami", "tokens, lower case", "", "upos"},
	{"es-en-miami", "tokens, all capitals", "", "upos"},
	{"es-en-miami", "tokens, no accents", "", "upos"},
	{"es-en-miami", "tokens, no punctuation", "", "upos"},
	{"es-en-miami", "tokens, punctuation not scored", "", "upos"},
	{"es-en-miami", "tokens, incremental", "", "upos lang"},
	{"es-en-lince", "tokens", "", "lang lang_minority"},
	{"en-ewt", "raw", "penn", "upos lemma xpos lang ece mixed"},
	{"es-ancora", "raw", "", "upos lemma lang"},
	{"hi-en-hiencs", "tokens", "", "upos lang norm"},
	{"hi-en-hiencs", "tokens, alone", "", "upos lang"},
	{"hi-pud", "tokens", "", "upos"},
	{"te-mtg", "tokens", "", "upos"},
	{"bn-en-model-labelled", "tokens", "", "upos"},
	{"te-en-model-labelled", "tokens", "", "upos lang"},
	{"bn-en-icon15", "tokens", "", "lang"},
	{"te-en-cmtet", "tokens", "", "lang"},
	{"hi-en-icon16-*", "tokens", "bis", "xpos"},
	{"bn-en-icon16-*", "tokens", "bis", "xpos"},
	{"te-en-icon16-*", "tokens", "bis", "xpos"},
	{"zh-gsdsimp", "raw", "", "words upos"},
	{"zh-gsd", "raw", "", "upos"},
	{"zh-en-model-labelled", "raw", "", "upos_latin"},
	{"yue-en-hkcancor", "raw", "", "upos_latin"},
}

func (c scoreCommand) Run(p paths) error {
	match, err := regexp.Compile(c.Match)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(p.Model)
	if err != nil {
		return err
	}
	tagger, err := core.Load(data)
	if err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	lines := make([]string, len(rows))
	for i, r := range rows {
		if !match.MatchString(r.corpora+" "+r.mode) || r.tagset != "" && !slices.Contains(tagger.Tagsets(), r.tagset) {
			continue
		}
		group.Go(func() error {
			figures, err := c.score(tagger, r, p.Corpora)
			lines[i] = fmt.Sprintf("| %s | %s | %s | %s |\n", r.corpora, r.mode, strings.ReplaceAll(r.metrics, " ", " / "), figures)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	fmt.Print("| Corpus | Input | Metric | Score | Wrongly `und` |\n|---|---|---|---|---|\n", strings.Join(lines, ""))
	return nil
}

// read loads a set of gold sentences.
func (c scoreCommand) read(name, corpora string) (gold []corpus.Sentence, err error) {
	own := os.DirFS(c.Own)
	switch {
	case strings.HasSuffix(name, messages):
		return corpus.ReadShort(own, path.Join("heldout", name, c.Split+".txt"), name[:2])
	case name == speech:
		mixed, err := corpus.ReadTexts(filepath.Join(corpora, "alignment/zh-en-mixed.txt.gz"))
		if err != nil {
			return nil, err
		}
		gold, _, err = corpus.ReadStandOff(own, path.Join("heldout", name, c.Split+".tsv"), "zh", mixed)
		return gold, err
	case name == otherLanguages:
		rows, err := corpus.ReadLexicon(filepath.Join(corpora, name, c.Split+".tsv"), 3)
		for _, row := range rows {
			gold = append(gold, corpus.Sentence{Text: row[2]})
		}
		return gold, err
	}
	pattern := filepath.Join(corpora, name, c.Split+".conllu")
	files, _ := filepath.Glob(pattern) // a bad pattern finds nothing
	if len(files) == 0 {
		return nil, fmt.Errorf("%s: no such file", pattern)
	}
	for _, file := range files {
		sentences, err := corpus.Read(file)
		if err != nil {
			return nil, err
		}
		gold = append(gold, sentences...)
	}
	return gold, nil
}

// score returns the last two cells of a row.
func (c scoreCommand) score(tagger *core.Tagger, r row, corpora string) (string, error) {
	gold, err := c.read(r.corpora, corpora)
	if err != nil {
		return "", err
	}
	input, change, _ := strings.Cut(r.mode, ", ")
	opts := core.Options{Tagset: r.tagset, Incremental: change == "incremental", Alone: change == "alone", Norm: true}
	if r.corpora == otherLanguages {
		und, _, err := countTexts(tagger, gold, opts)
		return fmt.Sprintf("%.2f |", und), err
	}
	outcome, err := evaluate.Predict(tagger, changed(gold, change), evaluate.Options{Raw: input == "raw", Tagging: opts})
	if err != nil {
		return "", fmt.Errorf("%s: %w", r.corpora, err)
	}
	report, err := evaluate.Score(outcome, cmp.Or(labelOf(r.metrics), evaluate.ChooseLabel(gold, r.tagset)))
	if err != nil {
		return "", fmt.Errorf("%s: %w", r.corpora, err)
	}
	var figures []string
	for _, metric := range strings.Fields(r.metrics) {
		score := report.Scores[metric]
		switch metric {
		case "ece":
			figures = append(figures, fmt.Sprintf("%.3f", report.Calibration.Error/100))
			continue
		case "norm":
			score = share(outcome, isRespelt, func(p evaluate.Pair) bool {
				return looseSpelling.Replace(norm.NFD.String(p.Gold.Norm)) == looseSpelling.Replace(norm.NFD.String(p.Got.Norm))
			})
		case "mixed":
			_, score, err = countTexts(tagger, gold, opts)
		}
		figures = append(figures, fmt.Sprintf("%.2f", score))
	}
	und := share(outcome, func(p evaluate.Pair) bool { return p.Gold.Lang != "" }, func(p evaluate.Pair) bool { return p.Got.Lang == core.Undetermined })
	return fmt.Sprintf("%s | %.2f", strings.Join(figures, " / "), und), err
}

// looseSpelling drops the nukta, and makes the two nasal marks one.
var looseSpelling = strings.NewReplacer("\u093c", "", "\u0901", "\u0902")

func isRespelt(p evaluate.Pair) bool { return p.Gold.Lang == "hi" && p.Gold.Norm != "" }

// share is the percentage of the words that count for which something holds.
func share(outcome evaluate.Outcome, counts, holds func(evaluate.Pair) bool) float64 {
	part, whole := 0, 0
	for _, sentence := range outcome {
		for _, p := range sentence.Pairs {
			if counts(p) {
				if whole++; holds(p) {
					part++
				}
			}
		}
	}
	return percent(part, whole)
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(max(1, whole)) }

// countTexts gives the percentage of words that are in no known language, and
// of sentences that are mixed.
func countTexts(tagger *core.Tagger, sentences []corpus.Sentence, opts core.Options) (und, mixed float64, err error) {
	opts.Layout, opts.History = core.Single, new(core.History)
	words, unknown, mixing := 0, 0, 0
	for _, sentence := range sentences {
		err = cmp.Or(err, tagger.Each(sentence.Text, opts, func(s *core.Sentence) bool {
			for _, token := range s.Tokens {
				if token.Lang != "" {
					words++
				}
				if token.Lang == core.Undetermined {
					unknown++
				}
			}
			if s.Mixed() {
				mixing++
			}
			return true
		}))
	}
	return percent(unknown, words), percent(mixing, len(sentences)), err
}

// labelOf chooses the label whose confidences are checked for calibration.
func labelOf(metrics string) evaluate.Label {
	if strings.Contains(metrics, "upos") {
		return evaluate.UPOS
	}
	return ""
}

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/sync/errgroup"
	"golang.org/x/text/unicode/norm"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

type scoreCommand struct {
	Split string `default:"test" enum:"dev,test" help:"The files to score: choose on dev, report test."`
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

var rows = []row{
	{"es-en-miami", "tokens", "", "upos lang lang_minority ece"},
	{"es-en-miami", "raw", "", "upos lang"},
	{"es-en-miami", "tokens, lower case", "", "upos"},
	{"es-en-miami", "tokens, all capitals", "", "upos"},
	{"es-en-miami", "tokens, no accents", "", "upos"},
	{"es-en-miami", "tokens, no punctuation", "", "upos"},
	{"es-en-miami", "tokens, punctuation not scored", "", "upos"},
	{"es-en-miami", "tokens, incremental", "", "upos lang"},
	{"es-en-lince", "tokens", "", "lang lang_minority"},
	{"en-ewt", "raw", "penn", "upos lemma xpos lang ece"},
	{"es-ancora", "raw", "", "upos lemma lang"},
	{"hi-en-hiencs", "tokens", "", "upos lang"},
	{"hi-pud", "tokens", "", "upos"},
	{"te-mtg", "tokens", "", "upos"},
	{"bn-en-model-labelled", "tokens", "", "upos"},
	{"te-en-model-labelled", "tokens", "", "upos"},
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
			figures, err := r.score(tagger, filepath.Join(p.Corpora, r.corpora, c.Split+".conllu"))
			lines[i] = fmt.Sprintf("| %s | %s | %s | %s |\n", r.corpora, r.mode, strings.ReplaceAll(r.metrics, " ", " / "), figures)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	fmt.Print("| Corpus | Input | Metric | Score |\n|---|---|---|---|\n", strings.Join(lines, ""))
	return nil
}

func (r row) score(tagger *core.Tagger, pattern string) (string, error) {
	files, _ := filepath.Glob(pattern) // a bad pattern finds nothing
	if len(files) == 0 {
		return "", fmt.Errorf("%s: no such file", pattern)
	}
	var gold []corpus.Sentence
	for _, file := range files {
		sentences, err := corpus.Read(file)
		if err != nil {
			return "", err
		}
		gold = append(gold, sentences...)
	}
	input, change, _ := strings.Cut(r.mode, ", ")
	report, err := evaluate.Run(tagger, changed(gold, change), evaluate.Options{
		Raw: input == "raw", Tagging: core.Options{Tagset: r.tagset, Incremental: change == "incremental"},
		Label: labelOf(r.metrics),
	})
	if err != nil {
		return "", fmt.Errorf("%s: %w", pattern, err)
	}
	var figures []string
	for _, metric := range strings.Fields(r.metrics) {
		if metric == "ece" {
			figures = append(figures, fmt.Sprintf("%.3f", report.Calibration.Error/100))
		} else {
			figures = append(figures, fmt.Sprintf("%.2f", report.Scores[metric]))
		}
	}
	return strings.Join(figures, " / "), nil
}

// labelOf chooses the label whose confidences are checked for calibration.
func labelOf(metrics string) evaluate.Label {
	if strings.Contains(metrics, "upos") {
		return evaluate.UPOS
	}
	return ""
}

// changed returns the sentences as someone might have typed them.
func changed(gold []corpus.Sentence, change string) []corpus.Sentence {
	spell := map[string]func(string) string{
		"lower case": strings.ToLower, "all capitals": strings.ToUpper, "no accents": withoutAccents,
	}[change]
	for i := range gold {
		tokens := gold[i].Tokens
		if change == "no punctuation" {
			tokens = slices.DeleteFunc(tokens, func(t corpus.Token) bool { return t.Words[0].UPOS == "PUNCT" })
		}
		for j := range tokens {
			t := &tokens[j]
			if change == "punctuation not scored" && t.Words[0].UPOS == "PUNCT" {
				t.Words[0].UPOS = ""
			}
			if spell == nil {
				continue
			}
			t.Form = spell(t.Form)
			for k := range t.Words {
				t.Words[k].Form = spell(t.Words[k].Form)
			}
		}
		gold[i].Tokens = tokens
	}
	return slices.DeleteFunc(gold, func(s corpus.Sentence) bool { return len(s.Tokens) == 0 })
}

func withoutAccents(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(text))
}

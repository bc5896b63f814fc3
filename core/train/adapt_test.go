package train

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
)

func shippedFile() []byte { return must(core.Default()).ModelFile() }

func short(other string, lines ...string) []corpus.Sentence {
	return must(corpus.ReadShort(fstest.MapFS{"a": {Data: []byte(strings.Join(lines, "\n"))}}, "a", other))
}

// changedShare is the share of labels in which two models differ, on the
// held-out messages of a pair.
func changedShare(before, after []byte, pair string) float64 {
	old, adapted := must(core.Load(before)), must(core.Load(after))
	changed, all := 0, 0
	for _, s := range must(corpus.ReadShort(os.DirFS("corpus/heldout"), pair+"-en-messages/dev.txt", pair)) {
		opts := core.Options{Layout: core.Single}
		was, is := must(old.Tag(s.Text, opts))[0].Tokens, must(adapted.Tag(s.Text, opts))[0].Tokens
		for i := range was {
			if all++; i >= len(is) || was[i].Lang != is[i].Lang || was[i].POS != is[i].POS {
				changed++
			}
		}
	}
	return float64(changed) / float64(all)
}

func TestAddingALanguageKeepsTheOthers(t *testing.T) {
	t.Parallel()
	file := must(Model(must(corpus.Read(treebank)), Options{Base: shippedFile(), Names: map[string]string{"fr": "French"}, SkipXPOS: true, Epochs: 6}))
	if got := must(core.Load(file)).Describe(); len(got) != 7 || got[6].Name != "French" {
		t.Errorf("languages %v", got)
	}
	if got := tagged(file, "nous achetons the cheapest tickets", core.Options{}); got != "fr/PRON fr/VERB en/DET en/ADJ en/NOUN" {
		t.Errorf("got %s", got)
	}
	for _, pair := range []string{"es", "hi", "bn", "te", "zh"} {
		if share := changedShare(shippedFile(), file, pair); share > 0.01 {
			t.Errorf("%s: %.3f of the labels changed", pair, share)
		}
	}
}

func TestAPairWithoutEnglish(t *testing.T) {
	t.Parallel()
	sentences := sentencesWith(func(w *corpus.Word) { w.Lang = strings.Replace(w.Lang, "en", "cy", 1) })
	for _, base := range [][]byte{nil, shippedFile()} {
		file := must(Model(sentences, Options{Base: base, SkipXPOS: true, SkipIncremental: true, Epochs: 3}))
		if got := tagged(file, "nous achetons le bateau", core.Options{}); got != "fr/PRON fr/VERB fr/DET fr/NOUN" {
			t.Errorf("got %s", got)
		}
	}
}

func TestAFewCorrectionsAreFollowedAndStayLocal(t *testing.T) {
	t.Parallel()
	given := slices.Concat(
		short("hi", "that/p is/x so/r fetch/u", "your/p shoes/n are/x fetch/u", "the/X plate/N me/I rakho/V", "log/N the/X so/V gaye/X", "he/U the/X"),
		short("zh", "我们/P 今/N 天去/V 学校/N", "这/D 个/N window/v 很/R 大/J", "他/P 喜/V 欢/T 音乐/J"))
	file := must(Model(given, Options{Base: shippedFile()}))
	for _, s := range given {
		var want []string
		for _, word := range s.Words() {
			want = append(want, word.Lang+"/"+word.UPOS)
		}
		if got := tagged(file, s.Text, core.Options{}); got != strings.Join(want, " ") {
			t.Errorf("%s: got %s, want %s", s.Text, got, want)
		}
	}
	for text, want := range map[string]string{"this is fetch": "en/INTJ", "她们昨天去": "zh/VERB"} {
		if got := tagged(file, text, core.Options{}); !strings.HasSuffix(got, want) {
			t.Errorf("%s: got %s", text, got)
		}
	}
	for _, text := range []string{"he gave me the plate", "so the log is there", "open the window", "ayer compré unos zapatos nuevos"} {
		if got, want := tagged(file, text, core.Options{}), tagged(shippedFile(), text, core.Options{}); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	again := must(Model(short("es", "la/D troca/J nueva/J"), Options{Base: file}))
	if got := tagged(again, "that is so fetch", core.Options{}) + " " + tagged(again, "la troca nueva", core.Options{}); !strings.Contains(got, "en/INTJ es/DET es/ADJ") {
		t.Errorf("a second lesson: got %s", got)
	}
}

func TestManySentencesMoveTheWeights(t *testing.T) {
	t.Parallel()
	var lines []string
	for i := range fewSentences + 20 {
		lines = append(lines, fmt.Sprintf("she/p sent/v %d %c%corbix/u today/n", i, 'b'+i%20, 'a'+i%7))
	}
	file := must(Model(short("es", lines...), Options{Base: shippedFile(), SkipIncremental: true, Epochs: 6}))
	if got := tagged(file, "she sent 3 zuorbix today", core.Options{}); !strings.Contains(got, "en/INTJ") {
		t.Errorf("got %s", got)
	}
	if share := changedShare(shippedFile(), file, "hi"); share > 0.02 {
		t.Errorf("%.3f of the Hindi labels changed", share)
	}
}

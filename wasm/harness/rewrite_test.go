package harness

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/testenv"
)

// fixtureTexts are the harness's own samples, and the sentences in testdata.
func fixtureTexts(t *testing.T) []string {
	texts := slices.Clone(awkwardTexts)
	for _, golden := range goldenCases {
		texts = append(texts, golden.text)
	}
	for _, path := range must(filepath.Glob("../../testdata/*.conllu"))(t) {
		for line := range strings.Lines(string(must(os.ReadFile(path))(t))) {
			if text, ok := strings.CutPrefix(line, "# text = "); ok {
				texts = append(texts, text)
			}
		}
	}
	return texts
}

// randomTexts joins words of the fixtures, pieces of words, and any characters.
func randomTexts(fixtures []string, count int) []string {
	random := rand.New(rand.NewPCG(1, 2))
	words := strings.Fields(strings.Join(fixtures, " "))
	gaps := []string{" ", " ", " ", " ", "", ". ", "\n", "\n\n", "'", "-"}
	texts := make([]string, count)
	for i := range texts {
		var text strings.Builder
		for range 1 << random.IntN(9) {
			switch word := words[random.IntN(len(words))]; random.IntN(10) {
			case 0:
				text.WriteString(word[:random.IntN(len(word))])
			case 1:
				text.WriteString(strings.ToUpper(word))
			case 2:
				text.WriteRune(random.Int32N(1 << (7 + random.IntN(11))))
			default:
				text.WriteString(word)
			}
			text.WriteString(gaps[random.IntN(len(gaps))])
		}
		texts[i] = text.String()
	}
	return texts
}

// The build leaves the module as Go linked it in build/linked.
func TestTheRewrittenModuleEqualsThePlainOne(t *testing.T) {
	fixtures := fixtureTexts(t)
	texts := append(randomTexts(fixtures, 200), fixtures...)
	for name, model := range map[string][]byte{"shipped": nil, "version 1": must(os.ReadFile("../../testdata/model-v1.model"))(t)} {
		t.Run(name, func(t *testing.T) {
			rewritten := open(t, fullModule, Config{Model: model})
			build := filepath.Join(testenv.Root(t), "build")
			plain := must(Open(filepath.Join(build, "linked", "mixtag.wasm"), Config{Model: model, CacheDir: filepath.Join(build, "wazero")}))(t)
			defer plain.Close()
			choices := everyOption(plain.Languages(), plain.Tagsets())
			for i, text := range texts {
				for _, opts := range []core.Options{{}, choices[1+i%(len(choices)-1)]} {
					got, want := transcribe(rewritten, rewritten.NewStream, text, opts), transcribe(plain, plain.NewStream, text, opts)
					if !reflect.DeepEqual(got, want) {
						t.Fatalf("%q with %+v:\nrewritten %+v\nplain     %+v", text, opts, got, want)
					}
				}
			}
		})
	}
}

package train

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
)

const shippedRecipe = "../../tools/models/recipe.toml"

func TestTheOpenNoticeListsExactlyTheOpenSources(t *testing.T) {
	var used, listed []string
	for _, file := range must(readRecipe(shippedRecipe)).withoutUnstated().files() {
		name, _, _ := strings.Cut(strings.TrimSuffix(file, "/train.conllu.gz"), ".")
		used = append(used, name)
	}
	for _, match := range regexp.MustCompile(`\[(\S+)\]`).FindAllStringSubmatch(string(must(os.ReadFile("../../wasm/npm/NOTICE-open"))), -1) {
		listed = append(listed, match[1])
	}
	slices.Sort(used)
	slices.Sort(listed)
	if !slices.Equal(slices.Compact(used), listed) {
		t.Errorf("the recipe uses\n%v\nand the notice lists\n%v", slices.Compact(used), listed)
	}
}

func TestEveryMissingFileIsNamedAtOnce(t *testing.T) {
	_, err := Build{Recipe: shippedRecipe, Corpora: t.TempDir(), OpenOnly: true}.Run()
	if err == nil || !strings.Contains(err.Error(), "en-ewt") || !strings.Contains(err.Error(), "lexicons/zh-words") || strings.Contains(err.Error(), "miami") {
		t.Errorf("got %v", err)
	}
}

func TestTheWordTypesAreWellFormed(t *testing.T) {
	for _, language := range must(readRecipe(shippedRecipe)).Languages {
		for _, list := range language.Types {
			if types, err := readTypes("corpus/words/"+list.File, language.Code); err != nil || len(types) < 100 {
				t.Errorf("%s: %d types, %v", list.File, len(types), err)
			}
		}
	}
}

// A treebank as UD publishes it has no Lang, and a frequency list has spaces.
func TestSourcesAreReadAsPublished(t *testing.T) {
	folder := t.TempDir()
	unmarked := regexp.MustCompile(`Lang=\w+\|?`).ReplaceAllString(string(must(os.ReadFile(treebank))), "Gloss=x|")
	must(0, os.Mkdir(filepath.Join(folder, "fr-tiny"), 0o700))
	for name, content := range map[string]string{
		"fr-tiny/fr_tiny-ud-train.conllu": strings.ReplaceAll(unmarked, "|\n", "\n"),
		"en-frequency.txt":                "thought 90\nthrough 80\nwith 70\n",
		"recipe.toml": `
language = [{ code = "en", scripts = ["Latn"], frequencies = { file = "en-frequency.tsv.gz", words = 3 } }, { code = "fr" }]
head = [{ name = "language", features = ["word", "ngrams"], epochs = 6, rate = 0.3, list_rate = 20 }, { name = "pos", features = ["word"], epochs = 6, rate = 0.3 }]
source = [{ corpus = "fr-tiny", language = "fr", pair = "fr", rates = { language = 1, pos = 1 } }]`,
	} {
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	file := must(Build{Recipe: filepath.Join(folder, "recipe.toml"), Corpora: folder}.Run())
	if got := tagged(file, "nous mangeons", core.Options{}); got != "fr/PRON fr/VERB" {
		t.Errorf("got %s", got)
	}
}

func TestWordsThatKeepTheSameCompanyShareAClass(t *testing.T) {
	// Words 0 and 1 come before 2 and 3.
	before, after := []neighbour{{2, 5}, {3, 5}}, []neighbour{{4, 5}, {5, 5}}
	classes := exchange([][]neighbour{before, before, after, after}, []int32{10, 10, 10, 10}, 2)
	if classes[0] != classes[1] || classes[2] != classes[3] || classes[0] == classes[2] {
		t.Errorf("classes %v", classes)
	}
}

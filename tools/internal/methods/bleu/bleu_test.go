package bleu

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/testenv"
)

func score(translations, references []string) float64 {
	var sum Stats
	for n, line := range translations {
		sum = sum.Plus(NewReference(references[n]).Compare(line))
	}
	return sum.Score()
}

func TestMatchesAreClipped(t *testing.T) {
	got := NewReference("猫 在 垫子 上").Compare("猫猫 在 垫子")
	if want := (Stats{Matched: [Order]float64{4, 3, 2, 1}, Total: [Order]float64{5, 4, 3, 2}, Reference: 5}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

// awkward returns lines of what the tokeniser has rules for, and faulty copies.
func awkward() (translations, references []string) {
	pieces := strings.Split("我们|会议|a|it's|3|10|.|.|,|-|-| | |  |\t|\u3000|\x1c|(|&amp;|/|。|—|％|é|の|😀|𠀀", "|")
	for _, r := range alone.R16 {
		pieces = append(pieces, string(rune(r.Lo-1)), string(rune(r.Lo)), string(rune(r.Hi)), string(rune(r.Hi+1)))
	}
	random := rand.New(rand.NewPCG(1, 0))
	piece := func() string { return pieces[random.IntN(1+random.IntN(len(pieces)))] }
	for range 1000 {
		var translation, reference string
		for range random.IntN(25) {
			next := piece()
			if reference += next; random.IntN(6) == 0 {
				next = piece()
			}
			translation += next
		}
		translations, references = append(translations, translation), append(references, reference)
	}
	return translations, references
}

func TestEqualsSacreBLEU(t *testing.T) {
	translations, references := awkward()
	for name, files := range map[string][2][]string{
		"news": {
			{"市长 周二 说 , 新 桥 将 耗资 3,500.5 万 元 。", "2019-2020 年 的 gdp 增长 了 6.1 % .", ""},
			{"市长 星期二 表示 , 新桥 将 耗资 3,500.5万元 。", "2019 - 2020 年 GDP 增长 6.1%。", "谢谢 。"},
		},
		"long, with no trigram right": {{"今天 的 天气 很 不错 啊"}, {"今天 天气 好"}},
		"nothing right":               {{"一 二 三 四 五"}, {"六 七 八 九 十"}},
		"too short for a 4-gram":      {{"你 好"}, {"你 好"}},
		"awkward":                     {translations, references},
	} {
		var paths [2]string
		for i, lines := range files {
			paths[i] = filepath.Join(t.TempDir(), "lines.txt")
			if err := os.WriteFile(paths[i], []byte(strings.Join(lines, "\n")+"\n"), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		printed := testenv.Python(t, "-m", "sacrebleu", paths[1], "--input", paths[0], "--tokenize", "zh", "--score-only", "--width", "10")
		want, err := strconv.ParseFloat(strings.TrimSpace(printed), 64)
		if got := score(files[0], files[1]); err != nil || !(math.Abs(got-want) < 1e-9) {
			t.Errorf("%s: got %.10f, and sacreBLEU %s", name, got, printed)
		}
	}
}

package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestZhaoTrainsScoresAndSaves(t *testing.T) {
	// No real tagger would cut or tag the sentence so.
	row := func(id, form, tag string) string {
		return id + "\t" + form + "\t_\t" + tag + "\t_\t_\t_\t_\t_\tSpaceAfter=No\n"
	}
	sentence := row("1", "我喜", "INTJ") + row("2", "欢猫", "NOUN") + "\n"
	enterFolderWith(t, map[string]string{
		"zh.conllu":    strings.Repeat(sentence, 60),
		"mixed.conllu": row("1", "我喜", "_") + row("2", "dog", "PROPN"),
		"glosses.tsv":  "欢猫\tcat\n",
	})
	tables := outputOf(t, "", "experiment zhao --train zh.conllu --test zh.conllu --glosses glosses.tsv --mixed mixed.conllu --save out")
	for _, want := range []string{
		`Chinese alone *\| *89.64 \| *90.33 \| 100.00 \| *100.00 \|`,
		`mixed.conllu, by model D1, names as nouns *\| *74.91 \| *82.55 \| 100.00 \| *100.00 \|`,
		`mixed.conllu, by model E *\| *70.91 \| *74.91 \| *0.00 \| *0.00 \|`,
	} {
		if !regexp.MustCompile(want).MatchString(tables) {
			t.Errorf("no row matches %s in\n%s", want, tables)
		}
	}
	if got := outputOf(t, "我喜欢猫", "tag --model out/zhao-e-dynamic.model --to conllu"); !regexp.MustCompile("我喜\t.*\tINTJ").MatchString(got) {
		t.Errorf("the saved tagger gives\n%s", got)
	}
}

package main

import (
	"os"
	"strings"
	"testing"
)

func TestSynthKeepsContractionsAndLabels(t *testing.T) {
	const rows = "1-2\tal\t_\t_\t_\t_\t_\t_\t_\t_\n1\ta\ta\tADP\tsp\t_\t_\t_\t_\tLang=es\n2\tel\tel\tDET\tda\t_\t_\t_\t_\tLang=es\n"
	enterFolderWith(t, map[string]string{"in.conllu": rows + "3\tcine\tcine\tNOUN\tnc\t_\t_\t_\t_\tLang=es|SpaceAfter=No\n4\t!\t_\t_\t_\t_\t_\t_\t_\t_\n"})
	want := "# sent_id = synth-1\n# text = al X!\n" + rows + "3\tX\t_\tNOUN\tnc\t_\t_\t_\t_\tLang=fr|SpaceAfter=No\n4\t!\t_\t_\t_\t_\t_\t_\t_\t_\n\n"
	if got := outputOf(t, "", "synth in.conllu --rate 1 --tags nc,ADP --placeholder X --into fr"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSynthRefusesWithoutWriting(t *testing.T) {
	enterFolderWith(t, map[string]string{"in.conllu": "1\tcine\t_\tNOUN\t_\t_\t_\t_\t_\t_\n", "other.tsv": "gato\tcat\n", "bad.tsv": "gato\tcat\ncine\n"})
	for _, c := range []struct {
		flags, want string
		status      int
	}{
		{"--rate 5", "0.05", exitBadUsage},
		{"--rate NaN", "--rate", exitBadUsage},
		{"--replacement respective", "--glosses", exitBadUsage},
		{"--language en", "differ", exitBadUsage},
		{"--tags NUON", "no word is tagged NUON", exitBadInput},
		{"--glosses other.tsv", "other.tsv: no word", exitBadInput},
		{"--glosses bad.tsv", "bad.tsv:2", exitBadInput},
	} {
		got := invoke("", "synth in.conllu --out out.conllu "+c.flags)
		if _, err := os.Stat("out.conllu"); got.status != c.status || !strings.Contains(got.err, c.want) || err == nil {
			t.Errorf("%s: status %d, message %q, output file %v", c.flags, got.status, got.err, err == nil)
		}
	}
}

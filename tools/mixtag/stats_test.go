package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func TestStatsCountsAFilesOwnLabelsBySpeaker(t *testing.T) {
	enterFolderWith(t, map[string]string{"a.conll": "# speaker = Ana\nthe\tes\nthe\thi\n\n# speaker = Bo\nthe\tes\n\n# speaker = Ana\nthe\thi\n"})
	type counts struct {
		Name                                   string
		Words, SwitchesWithin, SwitchesBetween int
		Groups                                 []counts
	}
	for flags, want := range map[string]string{
		"--by speaker":           "{ 4 1 2 [{Ana 3 1 0 []} {Bo 1 0 0 []}]}",
		"--by file a.conll":      "{ 8 2 4 [{a.conll 8 2 4 []}]}",
		"--retag --languages en": "{ 4 0 0 []}",
	} {
		var got counts
		if err := json.Unmarshal([]byte(outputOf(t, "", "stats --to json "+flags+" a.conll")), &got); err != nil || fmt.Sprint(got) != want {
			t.Errorf("%s: got %v (%v), want %s", flags, got, err, want)
		}
	}
}

func TestStatsOfNothingAreUndefined(t *testing.T) {
	if got := outputOf(t, "", "stats"); strings.Count(got, "undefined") != len(measures) {
		t.Error(got)
	}
}

package main

import (
	"bufio"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mixtag/mixtag/core/write"
)

// TestIncrementalAnswersEachWord sends a word only after the one before it has
// been answered.
func TestIncrementalAnswersEachWord(t *testing.T) {
	for _, format := range []string{"table", "conllu", "jsonl", "columns", "csv"} {
		stdin, typed := io.Pipe()
		answers, stdout := io.Pipe()
		status := make(chan int)
		go func() {
			code := run([]string{"tag", "--incremental", "--to", format}, &streams{stdin, stdout, io.Discard})
			stdout.Close()
			status <- code
		}()
		stuck := time.AfterFunc(time.Minute, func() { stdout.Close() })
		lines := bufio.NewScanner(answers)
		for _, word := range []string{"niño ", "wants\n", "agua "} {
			if _, err := io.WriteString(typed, word); err != nil {
				t.Fatal(err)
			}
			for answered := false; !answered; answered = strings.Contains(lines.Text(), strings.TrimSpace(word)) {
				if !lines.Scan() {
					t.Fatalf("%s: no answer to %q", format, word)
				}
			}
		}
		typed.Close()
		_, _ = io.Copy(io.Discard, answers)
		if stuck.Stop(); <-status != 0 {
			t.Errorf("%s failed", format)
		}
	}
}

func TestIncrementalIsTheSameOnAPipeAsOnAFile(t *testing.T) {
	// Long enough to count as a burst, so that no pause can split a sentence.
	text := strings.Repeat("Cuando yo lo vi, he looked bad.\r\nok\n\nI don't know al mall\n", 20)
	enterFolderWith(t, map[string]string{"a.txt": text, "a.conllu": outputOf(t, text, "tag --to conllu")})
	for _, format := range write.Formats() {
		flags := "tag --incremental --from lines --to " + format
		if piped, filed := outputOf(t, text, flags), outputOf(t, "", flags+" a.txt"); piped != filed {
			t.Errorf("%s: on a pipe\n%.900s\nfrom a file\n%.900s", format, piped, filed)
		}
	}
	if outputOf(t, outputOf(t, text, "tag --to conllu"), "tag --incremental") != outputOf(t, "", "tag --incremental a.conllu") {
		t.Error("CoNLL-U differs on a pipe")
	}
}

func TestIncrementalSentences(t *testing.T) {
	var got []string
	for _, sentence := range jsonSpans(t, outputOf(t, "yo\nvoy\n\nMr. Li said \"no!\" well... ya\nok bye\n"+strings.Repeat(" ", burstBytes), "tag --incremental --to jsonl")) {
		got = append(got, sentence.Text)
	}
	if want := []string{"yo\nvoy", `Mr. Li said "no!"`, "well... ya", "ok bye"}; !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}

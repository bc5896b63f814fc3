package main

import (
	"bufio"
	"errors"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
	"github.com/mixtag/mixtag/tools/testenv"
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
	for _, sentence := range jsonSpans(t, outputOf(t, "yo\nvoy\n\nMr. Li said \"no!\" well... ya.\nok bye\n"+strings.Repeat(" ", burstBytes), "tag --incremental --to jsonl")) {
		got = append(got, sentence.Text)
	}
	if want := []string{"yo\nvoy", `Mr. Li said "no!" well... ya.`, "ok bye"}; !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}

// liveOutput tags a text that arrives in pieces, each written with some haste.
func liveOutput(t *testing.T, format string, pieces []string, h haste) string {
	t.Helper()
	tagger, err := core.Default()
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	writer, err := write.New(&out, write.Options{Format: format})
	live := &liveText{tagger: tagger, opts: core.Options{Incremental: true}, writer: writer}
	for _, piece := range pieces {
		err = errors.Join(err, live.add(&read.Passage{Text: piece}, h))
	}
	if err = errors.Join(err, live.write(atEnd), writer.Close()); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextInPiecesHasTheSentencesOfTheWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 25 {
		text := testenv.Prose(random, 3000)
		var pieces []string
		for words := strings.SplitAfter(text, " "); len(words) > 0; {
			n := min(len(words), 1+random.IntN(40))
			pieces, words = append(pieces, strings.Join(words[:n], "")), words[n:]
		}
		enterFolderWith(t, map[string]string{"a.txt": text})
		if got, want := liveOutput(t, "jsonl", pieces, whenSettled), outputOf(t, "", "tag --incremental --from text --to jsonl a.txt"); got != want {
			t.Fatalf("in pieces, %q has other sentences or tags", text)
		}
	}
}

func TestSlowWordsHaveTheSentencesOfTheWhole(t *testing.T) {
	const text = "She asked \"why?\" and then se fue. So good! 😀 Dr. Li left... Then (it rained.) ok\nhey\nya voy\n"
	enterFolderWith(t, map[string]string{"a.txt": text})
	if got, want := liveOutput(t, "columns", strings.SplitAfter(text, " "), afterPause), outputOf(t, "", "tag --incremental --to columns a.txt"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestALongParagraphHasTheSentencesOfTheWhole(t *testing.T) {
	text := regexp.MustCompile(`(\r?\n)+`).ReplaceAllString(testenv.Prose(rand.New(rand.NewPCG(3, 4)), 600<<10), "$1")
	whole, err := core.Tag(text)
	if err != nil {
		t.Fatal(err)
	}
	pieces := jsonSpans(t, outputOf(t, text, "tag --from text --to jsonl"))
	for i := range max(len(whole), len(pieces)) {
		if i == min(len(whole), len(pieces)) || pieces[i].Text != whole[i].Text {
			t.Fatalf("sentence %d of %d differs", i, len(whole))
		}
	}
}

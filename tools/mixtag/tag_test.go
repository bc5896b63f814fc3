package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
)

// An outcome is what one run of the command gave.
type outcome struct {
	status   int
	out, err string
}

var argument = regexp.MustCompile(`'[^']*'|\S+`)

// invoke runs a command line, which is split at spaces outside single quotes.
func invoke(stdin, line string) outcome {
	var out, messages strings.Builder
	args := argument.FindAllString(line, -1)
	for i := range args {
		args[i] = strings.Trim(args[i], "'")
	}
	status := run(args, &streams{strings.NewReader(stdin), &out, &messages})
	return outcome{status, out.String(), messages.String()}
}

func outputOf(t *testing.T, stdin, line string) string {
	t.Helper()
	got := invoke(stdin, line)
	if got.status != 0 {
		t.Fatalf("%s: status %d: %s", line, got.status, got.err)
	}
	return got.out
}

// enterFolderWith moves the test to a new folder that holds the files.
func enterFolderWith(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

type jsonSpan struct {
	Text       string
	Start, End int
	PartOf     int
	Tokens     []jsonSpan
}

func jsonSpans(t *testing.T, lines string) (spans []jsonSpan) {
	t.Helper()
	for line := range strings.Lines(lines) {
		var span jsonSpan
		if err := json.Unmarshal([]byte(line), &span); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		spans = append(spans, span)
	}
	return spans
}

func TestTagOffsetsSliceTheInputInOrder(t *testing.T) {
	var text strings.Builder
	for i := range 1500 {
		fmt.Fprintf(&text, "👨‍👩‍👧 el nin\u0303o %d 𠮷 likes मैं\r\n%s", i, []string{"", "\r", "\n"}[i%3])
	}
	runes := []rune(text.String())
	for _, flags := range []string{"--from text", "--from lines", "--incremental"} {
		end := 0
		for _, sentence := range jsonSpans(t, outputOf(t, text.String(), "tag --to jsonl "+flags)) {
			if string(runes[sentence.Start:sentence.End]) != sentence.Text {
				t.Fatalf("%s: %+v", flags, sentence)
			}
			for _, token := range sentence.Tokens {
				if string(runes[token.Start:token.End]) != token.Text || strings.TrimSpace(string(runes[end:token.Start])) != "" {
					t.Fatalf("%s: %+v after %d", flags, token, end)
				}
				end = token.End
			}
		}
		if strings.TrimSpace(string(runes[end:])) != "" {
			t.Errorf("%s: the output stops at %d of %d", flags, end, len(runes))
		}
	}
}

func TestExitStatusAndMessages(t *testing.T) {
	enterFolderWith(t, map[string]string{"bad.conllu": "1\ta\n", "empty": "", "rows.txt": "id,text\n1,ya\n", "old.txt": "el ni\xf1o", "a.csv": "id,said\n1,a\n"})
	for _, c := range []struct {
		line     string
		status   int
		out, err string
	}{
		{"", 2, "", "Usage: mixtag"},
		{"--version", 0, "mixtag ", ""},
		{"tag --help", 0, "--incremental", ""},
		{"tag --nope", 2, "", "unknown flag --nope"},
		{"tag --to xml", 2, "", `--to: unknown format "xml"`},
		{"tag --from xml", 2, "", `--from: unknown format "xml"`},
		{"tag --encoding klingon", 2, "", "unknown encoding"},
		{"tag --from lines --column a", 2, "", "--column is for"},
		{"tag --languages es,xx", 2, "", `the model has no "xx"; it has `},
		{"stats --tagset xx", 2, "", "penn"},
		{"tag empty", 0, "", ""},
		{"tag rows.txt", 0, "ya", "reading it as csv"},
		{"tag empty --from csv", 0, "", "it holds no text"},
		{"tag old.txt missing", 1, "", "missing: no such file"},
		{"tag mis\x1bsing", 1, "", "mis\ufffdsing"},
		{"tag .", 1, "", "this is a folder"},
		{"tag bad.conllu", 1, "", "bad.conllu:1: "},
		{"tag a.csv", 1, "", "choose with --column"},
		{"tag old.txt --languages ES,en", 0, "niño", "reading it as windows-1252"},
		{"tag old.txt --encoding cp1252", 0, "niño", ""},
		{"tag --model old.txt", 1, "", "old.txt: "},
		{"tag --wasm old.txt", 1, "", "old.txt: "},
		{"stats old.txt --by speaker", 1, "", "no sentence of the input has a speaker"},
		{"serve", 1, "", "run 'make build'"},
		{"serve --port 70000", 2, "", "--port"},
	} {
		got := invoke("", c.line)
		if got.status != c.status || !strings.Contains(got.out, c.out) || !strings.Contains(got.err, c.err) ||
			(c.out == "") != (got.out == "") || (c.err == "") != (got.err == "") {
			t.Errorf("%q: %+v", c.line, got)
		}
	}
}

func TestTagOutIsReplacedOnlyOnSuccess(t *testing.T) {
	enterFolderWith(t, map[string]string{"a.txt": "hola", "bad.srt": "x", "out.conllu": "old"})
	failed := invoke("", "tag a.txt bad.srt --out out.conllu")
	if kept, _ := os.ReadFile("out.conllu"); failed.status != 1 || string(kept) != "old" {
		t.Errorf("%+v left %q", failed, kept)
	}
	outputOf(t, "", "tag a.txt a.txt --out out.conllu")
	if got, _ := os.ReadFile("out.conllu"); !strings.Contains(string(got), "\n# sent_id = 2\n# file = a.txt\n") {
		t.Errorf("%s", got)
	}
}

type failingWriter struct{ error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.error }

func TestAClosedPipeIsQuietAndAFullDiskIsNot(t *testing.T) {
	for _, command := range []string{"tag", "stats"} {
		for cause, want := range map[error]int{syscall.EPIPE: 0, syscall.ENOSPC: 1} {
			var messages strings.Builder
			status := run([]string{command}, &streams{strings.NewReader("hola"), failingWriter{cause}, &messages})
			if status != want || (messages.Len() > 0) != (want == 1) {
				t.Errorf("%s, %v: status %d, %q", command, cause, status, &messages)
			}
		}
	}
}

// endless repeats one byte for ever.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestAnEndlessTokenIsRefused(t *testing.T) {
	var messages strings.Builder
	status := run([]string{"tag"}, &streams{io.LimitReader(endless('a'), 100*core.MaxTextBytes), io.Discard, &messages})
	if status != 1 || !strings.Contains(messages.String(), "limit") {
		t.Errorf("status %d: %s", status, &messages)
	}
}

func TestStreamingGivesTheResultOfTheWholeText(t *testing.T) {
	// No blank line offers a place to cut, and the lines wrap mid-sentence.
	text := strings.Repeat("When we got to the station the train had already left, así que nos\nfuimos a tomar un café. Nobody minded, and by the time that it got\n", 1100)
	sentences, err := core.Tag(text)
	if err != nil {
		t.Fatal(err)
	}
	var whole strings.Builder
	writer, err := write.New(&whole, write.Options{Format: "jsonl"})
	if err != nil || writer.Write(&read.Passage{Text: text}, sentences...) != nil {
		t.Fatal(err)
	}
	if outputOf(t, text, "tag --to jsonl") != whole.String() {
		t.Error("the results differ")
	}
}

package main

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n\\$ (.*?)```")
	pipeStage    = regexp.MustCompile(`('[^']*'|"[^"]*"|[^|])+`)
	// A confidence moves with every new model.
	confidenceFigure = regexp.MustCompile(`(?m)(onfidence":|,|  )(0\.\d+|[01])\b`)
)

// TestManualsExamples replays the console blocks of the manuals. "cat" makes
// the file that it shows, and the commands must print what follows them.
func TestManualsExamples(t *testing.T) {
	for _, name := range []string{"../README.md", "formats.md", "output.md", "command.md", "search.md", "measures.md", "tutorial.md", "evaluation.md", "synth.md"} {
		t.Run(name, func(t *testing.T) {
			page, err := os.ReadFile("../../docs/" + name)
			blocks := consoleBlock.FindAllStringSubmatch(string(page), -1)
			if err != nil || len(blocks) == 0 {
				t.Fatalf("no examples (%v)", err)
			}
			t.Chdir(t.TempDir())
			for _, block := range blocks {
				for step := range strings.SplitSeq(block[1], "\n$ ") {
					line, shown, _ := strings.Cut(step, "\n")
					replayExample(t, line, shown)
				}
			}
		})
	}
}

func replayExample(t *testing.T, line, shown string) {
	t.Helper()
	if name, ok := strings.CutPrefix(line, "cat "); ok {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(shown+"\n"), 0o600)); err != nil {
			t.Fatal(err)
		}
		return
	}
	var got string
	for _, stage := range pipeStage.FindAllString(line, -1) {
		switch program, args, _ := strings.Cut(strings.TrimSpace(stage), " "); program {
		case "echo":
			got = strings.Trim(args, `"`) + "\n"
		case "mixtag":
			result := invoke(got, args)
			got = result.err + result.out
		case "grep":
			got = strings.Join(regexp.MustCompile("(?m)"+strings.Trim(args, "'")+".*\n").FindAllString(got, -1), "")
		default:
			t.Fatalf("cannot run %q", stage)
		}
	}
	plain := func(text string) string {
		text = strings.NewReplacer("\r", "", "\ufeff", "").Replace(strings.TrimSpace(text))
		if strings.Contains(strings.ToLower(text), "confidence") {
			text = confidenceFigure.ReplaceAllString(text, "$1#")
		}
		return text
	}
	if plain(got) != plain(shown) {
		t.Errorf("$ %s\n%s\nbut the manual shows\n%s", line, got, shown)
	}
}

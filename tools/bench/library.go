package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/chromedp/chromedp"
)

// library opens a million words in the page, and studies them.
func (b *bench) library() error {
	const documents, wordsEach, pattern = 50, 20_000, "es:DET ADJ* en:NOUN"
	miami, err := b.read([]string{"es-en-miami"}, "test")
	if err != nil {
		return err
	}
	paths := make([]string, documents)
	for n, next := 0, 0; n < documents; n++ {
		var text strings.Builder
		for words := 0; words < wordsEach; next++ {
			sentence := miami.sentences[next%len(miami.sentences)]
			text.WriteString(sentence + "\n")
			words += len(strings.Fields(sentence))
		}
		paths[n] = filepath.Join(b.scratch, fmt.Sprint("talk", n, ".txt"))
		if err := os.WriteFile(paths[n], []byte(text.String()), 0o644); err != nil {
			return err
		}
	}
	start := time.Now()
	if err := exec.Command("dist/mixtag", append([]string{"search", pattern, "--to", "csv"}, paths...)...).Run(); err != nil {
		return err
	}
	command := time.Since(start).Seconds()

	p, err := openPage()
	if err != nil {
		return err
	}
	defer p.close()
	seconds := func(function string, argument any) (figure float64) {
		if err == nil {
			figure, err = p.call("library.js", function, argument)
		}
		return figure / 1000
	}
	if seconds("ready", nil); err == nil {
		err = chromedp.Do(p.tab, chromedp.SetUploadFiles(chromedp.CSS("#open-file"), paths))
	}
	tagging, search := seconds("tagged", documents), seconds("search", pattern)
	everyWord := seconds("search", "*")
	frequencies, switches, statistics := seconds("press", "mode-Frequencies"), seconds("press", "mode-Switches"), seconds("press", "tab-statistics")
	pause, longest := seconds("pause", 0.99), seconds("pause", 1)
	if err != nil {
		return err
	}
	b.report("Search of a million words in the page, s", fmt.Sprintf("%.2f of the command's time", search/command),
		fmt.Sprintf("mixtag search, which tags too, %.1f s", command), search, atMost(2))
	b.report("The slowest list of them, s",
		fmt.Sprintf("every word %.2f, frequencies %.2f, switches %.2f, statistics %.2f", everyWord, frequencies, switches, statistics),
		nil, max(everyWord, frequencies, switches, statistics), atMost(2))
	b.report("Pause between frames meanwhile, ms at the 99th percentile",
		fmt.Sprintf("longest %.0f ms; opened and tagged in %.1f s", 1000*longest, tagging), nil, 1000*pause, atMost(200))
	return nil
}

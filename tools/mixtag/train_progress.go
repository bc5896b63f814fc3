package main

import (
	"fmt"
	"io"
	"os"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/mixtag/mixtag/core/train"
)

// showProgress draws a bar on a terminal, and elsewhere names each stage once.
func showProgress(w io.Writer) train.Progress {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		named := map[string]bool{}
		return func(stage string, done, total int) {
			if !named[stage] {
				named[stage] = true
				fmt.Fprintf(w, "training %s (step %d of %d)\n", stage, done, total)
			}
		}
	}
	var bar *progressbar.ProgressBar
	return func(stage string, done, total int) {
		if done == 1 {
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(w), progressbar.OptionClearOnFinish(),
				progressbar.OptionSetPredictTime(false), progressbar.OptionShowCount())
		}
		bar.Describe(fmt.Sprintf("training %-13s", stage))
		_ = bar.Set(done) // a bar that cannot be drawn must not stop the training
	}
}

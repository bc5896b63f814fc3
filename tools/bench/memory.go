package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

func (b *bench) moduleMemory() error {
	lines, err := b.everyLanguage()
	if err != nil {
		return err
	}
	file, err := b.save("memory.txt", []byte(lines))
	if err != nil {
		return err
	}
	sizes, err := printed[struct{ Halfway, End float64 }]("node", "tools/bench/memory.js", fullModule, file)
	if err != nil {
		return err
	}
	b.report("Module memory after 100 MB in pieces, MB", nil, nil, sizes.End/megabyte, atMost(96))
	b.report("Its growth over the second 50 MB, MB", nil, nil, (sizes.End-sizes.Halfway)/megabyte, atMost(0))
	return nil
}

func (b *bench) commandMemory() error {
	lines, err := b.everyLanguage()
	if err != nil {
		return err
	}
	var copies []io.Reader
	for range b.commandMB*megabyte/len(lines) + 1 {
		copies = append(copies, strings.NewReader(lines))
	}
	process := exec.Command(command, "tag", "--from", "text", "--to", "conllu")
	process.Stdin = io.MultiReader(copies...)
	peak, err := peakMemory(process)
	if err != nil {
		return err
	}
	b.report(fmt.Sprintf("The command's peak memory on %d MB, MB", b.commandMB), nil, nil, peak/megabyte, atMost(300))
	return nil
}

// peakMemory runs a process and returns its largest resident size in bytes. It
// reads Linux's /proc, because the figure from wait4 starts at the size of this
// process, from which the other is forked.
func peakMemory(process *exec.Cmd) (float64, error) {
	process.Stderr = os.Stderr
	if err := process.Start(); err != nil {
		return 0, err
	}
	done := make(chan error)
	go func() { done <- process.Wait() }()
	var kibibytes float64
	for ticks := time.Tick(20 * time.Millisecond); ; {
		select {
		case <-ticks:
			// The file goes when the process does, and the last reading stands.
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", process.Process.Pid))
			if _, rest, found := strings.Cut(string(status), "VmHWM:"); found {
				_, _ = fmt.Sscan(rest, &kibibytes)
			}
		case err := <-done:
			if err == nil && kibibytes == 0 {
				err = errors.New("peak memory can be read only on Linux")
			}
			return 1024 * kibibytes, err
		}
	}
}

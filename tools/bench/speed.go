package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/mixtag/mixtag/tools/internal/table"
)

// inColumns, before a module's path, has speed.js call tagColumns.
const inColumns = "columns:"

func (b *bench) english() error {
	return errors.Join(
		b.race("English in Node", fullModule, "wink-nlp", atLeast(1.5), "en-ewt", "train", "dev", "test"),
		b.race("English in Node after a short warm-up", fullModule, "wink-nlp", atLeast(1.2), "en-ewt", "dev", "test"),
		b.race("English in Node in columns", inColumns+fullModule, "wink-nlp", atLeast(2.5), "en-ewt", "train", "dev", "test"))
}

func (b *bench) chinese() error {
	return b.race("Chinese in Node", fullModule, "jieba-wasm", atLeast(1.2), "zh-gsdsimp", "train", "dev", "test")
}

func (b *bench) race(what, ours, peer string, goal target, folder, warmPart string, timedParts ...string) error {
	perCall := 1
	if strings.HasPrefix(ours, inColumns) {
		perCall = 500
	}
	file, words, err := b.corpusJob([]string{folder}, perCall, warmPart, timedParts...)
	if err != nil {
		return err
	}
	return b.compare(what, peer, goal, words, inNode("speed.js", ours, file), inNode("speed.js", peer, file))
}

func (b *bench) compare(what, peer string, goal target, words float64, ours, theirs trial) error {
	seconds, err := medians(b.rounds, ours, theirs)
	if err != nil {
		return err
	}
	b.report(what+", times the peer's speed", fmt.Sprintf("%.0fk words/s", words/seconds[0]/1000),
		fmt.Sprintf("%s %.0fk", peer, words/seconds[1]/1000), seconds[1]/seconds[0], goal)
	return nil
}

// release is the commit of release 0.1.0, whose own benchmark does the same jobs.
const release = "abc6f4f"

func (b *bench) native() error {
	file, words, err := b.corpusJob([]string{"en-ewt"}, 1, "train", "dev", "test")
	if err != nil {
		return err
	}
	const build = `mkdir "$1" && git archive "$2" | tar -x -C "$1" && go build -C "$1" -o bench ./tools/bench`
	folder := filepath.Join(b.scratch, "release")
	if _, err := elapsed(exec.Command("sh", "-c", build, "sh", folder, release)); err != nil {
		return err
	}
	onOneCore := func(program string) trial {
		return func() (float64, error) {
			return printed[float64]("env", "GOMAXPROCS=1", program, "-child", native, file)
		}
	}
	return b.compare("English in native Go on one core", "release 0.1.0", atLeast(2), words, onOneCore(os.Args[0]), onOneCore(filepath.Join(folder, "bench")))
}

func (b *bench) start() error {
	seconds, err := medians(b.rounds, inNode("start.js", pairModule("es")), inNode("start.js", "wink-nlp"))
	if err != nil {
		return err
	}
	b.report("Import, load and first sentence with mixtag-es.wasm, times the peer's time",
		milliseconds(seconds[0]), "wink-nlp "+milliseconds(seconds[1]), seconds[0]/seconds[1], atMost(1))
	return nil
}

func (b *bench) engines() error {
	engines := []struct {
		name  string
		trial func(jobFile string) trial
	}{
		{"SIMD module in Node", func(file string) trial { return inNode("speed.js", fullModule, file) }},
		{"Scalar module in Node", func(file string) trial { return inNode("speed.js", portableModule, file) }},
		{"SIMD module in wazero", func(file string) trial { return inGo(fullModule, file) }},
		{"Scalar module in wazero", func(file string) trial { return inGo(portableModule, file) }},
		{"Native Go", func(file string) trial { return inGo(native, file) }},
		{"wink-nlp in Node, as if all were English", func(file string) trial { return inNode("speed.js", "wink-nlp", file) }},
	}
	rows := make([][]any, len(engines))
	for _, folders := range [][]string{{"en-ewt"}, mixedCorpora} {
		file, _, err := b.corpusJob(folders, 1, "dev", "test")
		if err != nil {
			return err
		}
		var trials []trial
		for _, engine := range engines {
			trials = append(trials, engine.trial(file))
		}
		seconds, err := medians(b.fewRounds(), trials...)
		if err != nil {
			return err
		}
		for i := range engines {
			rows[i] = append(rows[i], seconds[0]/seconds[i])
		}
	}
	speeds := table.New("", "Speed on one core, over that of the SIMD module in Node", "English", "Mixed")
	for i, engine := range engines {
		speeds.Add(engine.name, rows[i][0], rows[i][1])
	}
	b.details = append(b.details, speeds)
	return nil
}

func (b *bench) cores() error {
	const size = 15 * megabyte
	if runtime.NumCPU() < 2 {
		return fmt.Errorf("this needs two cores, and the machine has %d", runtime.NumCPU())
	}
	lines, err := b.everyLanguage()
	if err != nil {
		return err
	}
	file, err := b.save("cores.txt", []byte(resize(lines, size)))
	if err != nil {
		return err
	}
	seconds, err := medians(b.fewRounds(), inCommand(file, "GOMAXPROCS=2"), inCommand(file, "GOMAXPROCS=1"))
	if err != nil {
		return err
	}
	b.report("The command on two cores, times its speed on one", fmt.Sprintf("%.1f MB/s", size/megabyte/seconds[0]),
		fmt.Sprintf("one core %.1f", size/megabyte/seconds[1]), seconds[1]/seconds[0], atLeast(1.7))
	return nil
}

func milliseconds(seconds float64) string { return fmt.Sprintf("%.0f ms", 1000*seconds) }

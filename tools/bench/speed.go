package main

import (
	"fmt"
	"runtime"

	"github.com/mixtag/mixtag/tools/internal/table"
)

func (b *bench) english() error {
	if err := b.race("English in Node", "wink-nlp", atLeast(1.5), "en-ewt", "train", "dev", "test"); err != nil {
		return err
	}
	return b.race("English in Node after a short warm-up", "wink-nlp", atLeast(1.5), "en-ewt", "dev", "test")
}

func (b *bench) chinese() error {
	return b.race("Chinese in Node", "jieba-wasm", atLeast(0.5), "zh-gsdsimp", "train", "dev", "test")
}

func (b *bench) race(what, peer string, goal target, folder, warmPart string, timedParts ...string) error {
	file, words, err := b.corpusJob([]string{folder}, warmPart, timedParts...)
	if err != nil {
		return err
	}
	seconds, err := medians(b.rounds, inNode("speed.js", fullModule, file), inNode("speed.js", peer, file))
	if err != nil {
		return err
	}
	b.report(what+", times the peer's speed", fmt.Sprintf("%.0fk words/s", words/seconds[0]/1000),
		fmt.Sprintf("%s %.0fk", peer, words/seconds[1]/1000), seconds[1]/seconds[0], goal)
	return nil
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
		file, _, err := b.corpusJob(folders, "dev", "test")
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

package main

import (
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/tools/internal/table"
)

// Text with nothing but letters is one token, and its larger size must stay
// under core.MaxTokenBytes.
const (
	smallText = 100_000
	growth    = 10
	// The command gets several copies, so that its start is less of its time.
	commandCopies = 4
)

func isPunctuation(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) }

func without(s string, unwanted func(rune) bool) string {
	return strings.Map(func(r rune) rune {
		if unwanted(r) {
			return -1
		}
		return r
	}, s)
}

func (b *bench) scaling() error {
	english, err := b.read([]string{"en-ewt"}, "dev")
	if err != nil {
		return err
	}
	chinese, err := b.read([]string{"zh-gsdsimp"}, "dev")
	if err != nil {
		return err
	}
	lines := strings.Join(english.sentences, "\n") + "\n"
	oneLine := strings.ReplaceAll(lines, "\n", " ")
	shapes := []struct{ name, text string }{
		{"Ordinary lines", lines},
		{"No punctuation", without(lines, isPunctuation)},
		{"No spaces", strings.ReplaceAll(lines, " ", "")},
		{"No line breaks", oneLine},
		{"No punctuation or line breaks", without(oneLine, isPunctuation)},
		{"Nothing but letters", without(lines, func(r rune) bool { return !unicode.IsLetter(r) })},
		{"Nothing but Han characters", without(strings.Join(chinese.sentences, ""), func(r rune) bool { return !unicode.Is(unicode.Han, r) })},
	}

	ratios := table.New("", "Time for 1 MB over time for 100 kB", "Objects in Node", "Columns in Node", "Command")
	worstObjects, worst := 0.0, 0.0
	for _, shape := range shapes {
		trials, err := b.scalingTrials(shape.text)
		if err != nil {
			return err
		}
		seconds, err := medians(b.fewRounds(), trials...)
		if err != nil {
			return err
		}
		objects, columns, command := seconds[3]/seconds[0], seconds[4]/seconds[1], seconds[5]/seconds[2]
		ratios.Add(shape.name, objects, columns, command)
		worstObjects, worst = max(worstObjects, objects), max(worst, columns, command)
	}
	b.report("Time for ten times the input, in the worst shape of text: columns and the command", nil, nil, worst, atMost(12))
	b.report("The same for objects", nil, nil, worstObjects, atMost(12))
	b.details = append(b.details, ratios)
	return nil
}

// scalingTrials times the module both ways and the command on a small text, then on
// a large one. The large text repeats the small one, and the module warms up on
// its first half and its second, so that neither has more new words.
func (b *bench) scalingTrials(shape string) ([]trial, error) {
	small := resize(shape, smallText)
	runes := []rune(small)
	halves := []string{string(runes[:len(runes)/2]), string(runes[len(runes)/2:])}
	var trials []trial
	for _, size := range []struct{ name, text string }{{"small", small}, {"large", strings.Repeat(small, growth)}} {
		jobFile, err := b.saveJob(size.name, job{Warm: halves, Timed: []string{size.text}})
		if err != nil {
			return nil, err
		}
		textFile, err := b.save(size.name+".txt", []byte(strings.Repeat(size.text+"\n\n", commandCopies)))
		if err != nil {
			return nil, err
		}
		trials = append(trials, inNode("speed.js", fullModule, jobFile), inNode("speed.js", inColumns+fullModule, jobFile), inCommand(textFile))
	}
	return trials, nil
}

package bitext

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/tools/align"
)

// A Text is a sentence and its translation, not yet split into words.
type Text [2]string

const bars = "|||"

// Texts reads "source ||| target" if the first line that is not blank has that
// separator, and otherwise two columns with a tab between. A blank line is an
// empty pair.
func (f *File) Texts() ([]Text, error) {
	texts, separator := make([]Text, len(f.Lines)), ""
	for n, line := range f.Lines {
		if strings.TrimSpace(line) == "" {
			continue
		}
		if separator == "" {
			separator = "\t"
			if strings.Contains(line, bars) {
				separator = bars
			} else if !strings.Contains(line, separator) {
				return nil, f.errorAt(n, "no separator: put %s or a tab between source and target, or name two files", bars)
			}
		}
		name := strings.ReplaceAll(separator, "\t", "tab")
		switch sides := strings.Split(line, separator); len(sides) {
		case 1:
			return nil, f.errorAt(n, "no separator (%s) between source and target", name)
		case 2:
			texts[n] = Text(sides)
		default:
			return nil, f.errorAt(n, "%d separators (%s), where one must divide source from target", len(sides)-1, name)
		}
	}
	return texts, nil
}

// Parallel pairs the lines of two files.
func Parallel(source, target *File) ([]Text, error) {
	short, long := source, target
	if len(short.Lines) > len(long.Lines) {
		short, long = long, short
	}
	if n := len(short.Lines); n < len(long.Lines) {
		return nil, long.errorAt(n, "this line has no partner: the file has %d lines and %s has %d", len(long.Lines), short.Name, n)
	}
	texts := make([]Text, len(source.Lines))
	for n := range texts {
		texts[n] = Text{source.Lines[n], target.Lines[n]}
	}
	return texts, nil
}

// Split takes tokenised texts apart. Only ASCII spaces divide words, as in
// Moses and fast_align, so that positions mean the same to them.
func Split(texts []Text) []align.Pair {
	fields := func(text string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || '\t' <= r && r <= '\r' })
	}
	pairs := make([]align.Pair, len(texts))
	for n, text := range texts {
		pairs[n] = align.Pair{Source: fields(text[0]), Target: fields(text[1])}
	}
	return pairs
}

// Usable returns the pairs with the overlong ones emptied. It calls warn with
// the line of each pair that will get no links, and the reason.
func Usable(pairs []align.Pair, maxLength int, warn func(line int, reason string)) []align.Pair {
	usable := slices.Clone(pairs)
	for n, pair := range pairs {
		switch longer := max(len(pair.Source), len(pair.Target)); {
		case longer == 0:
			warn(n+1, "the pair is empty")
		case len(pair.Source) == 0:
			warn(n+1, "the source is empty")
		case len(pair.Target) == 0:
			warn(n+1, "the target is empty")
		case longer > maxLength:
			warn(n+1, fmt.Sprintf("a sentence of %d words is too long (--max-length is %d)", longer, maxLength))
			usable[n] = align.Pair{}
		}
	}
	return usable
}

// Unsegmented reports whether one side seems to be Chinese without spaces between
// its words: most of its characters are in tokens too long to be words.
func Unsegmented(pairs []align.Pair) bool {
	const sample, longestWord = 200, 5
	var all, inLong int
	for _, pair := range pairs[:min(sample, len(pairs))] {
		for _, token := range slices.Concat(pair.Source, pair.Target) {
			characters := 0
			for _, r := range token {
				if unicode.Is(unicode.Han, r) {
					characters++
				}
			}
			if all += characters; characters > longestWord {
				inLong += characters
			}
		}
	}
	return 2*inLong > all
}

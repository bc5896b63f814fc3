package bitext

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
)

// WriteLinks writes a line of Pharaoh links for each pair.
func WriteLinks(w io.Writer, aligned [][]align.Link) error {
	out := bufio.NewWriter(w)
	for _, links := range aligned {
		for n, link := range links {
			if n > 0 {
				fmt.Fprint(out, " ")
			}
			fmt.Fprint(out, link)
		}
		fmt.Fprintln(out)
	}
	return out.Flush()
}

// WritePairs writes the words that links count, as "source ||| target".
func WritePairs(w io.Writer, pairs []align.Pair) error {
	// Moses's escape keeps a word from passing for the separator.
	side := func(words []string) string {
		return strings.ReplaceAll(strings.Join(words, " "), bars, "&#124;&#124;&#124;")
	}
	for _, pair := range pairs {
		if _, err := fmt.Fprintln(w, side(pair.Source), bars, side(pair.Target)); err != nil {
			return err
		}
	}
	return nil
}

// leastExported is the count of links below which an entry is mostly noise.
const leastExported = 0.1

// WriteLexicon writes entries as tab-separated values under a heading.
func WriteLexicon(w io.Writer, entries iter.Seq[align.Entry]) error {
	out := bufio.NewWriter(w)
	fmt.Fprint(out, "source\ttarget\tp(target|source)\tp(source|target)\tcount\n")
	for e := range entries {
		if e.Count >= leastExported {
			fmt.Fprintf(out, "%s\t%s\t%.4g\t%.4g\t%.2f\n", inert(e.Source), inert(e.Target), e.Forward, e.Reverse, e.Count)
		}
	}
	return out.Flush()
}

// inert keeps a spreadsheet from running a word as a formula, and from taking
// its quotation mark for the start of a quoted field.
func inert(word string) string {
	if strings.HasPrefix(word, `"`) || len(word) > 1 && strings.ContainsAny(word[:1], "=+-@") {
		return "'" + word
	}
	return word
}

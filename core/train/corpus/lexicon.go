package corpus

import (
	"fmt"
	"strings"

	"github.com/mixtag/mixtag/core/read"
)

// ReadLexicon loads a tab-separated word list, gzipped or not, as rows of at
// least the given number of columns.
func ReadLexicon(path string, columns int) ([][]string, error) {
	var rows [][]string
	err := eachPassage(Locate(path), Options{From: "lines"}, func(p *read.Passage, _ string) error {
		for n, line := range strings.Split(p.Text, "\n") {
			if line = strings.TrimSuffix(line, "\r"); line == "" {
				continue
			}
			row := strings.Split(line, "\t")
			if len(row) == 1 && columns > 1 {
				row = strings.Fields(line) // as frequency lists are published
			}
			if len(row) < columns {
				return fmt.Errorf("%s:%d: %d columns, want %d", path, p.Line+n, len(row), columns)
			}
			rows = append(rows, row)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return rows, nil
}

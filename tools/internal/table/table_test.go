package table_test

import (
	"math"
	"os"

	"github.com/mixtag/mixtag/tools/internal/table"
)

func Example() {
	t := table.New("Accuracy", "Method", "Paper", "Ours")
	t.Add("中文", 88.5, 90.126)
	t.Add("a|b", math.NaN())
	t.Note = "On 20 words."
	_ = table.Write(os.Stdout, t)
	// Output:
	// Accuracy
	//
	// | Method | Paper |  Ours |
	// | ------ | ----: | ----: |
	// | 中文   | 88.50 | 90.13 |
	// | a\|b   |     - |     - |
	//
	// On 20 words.
}

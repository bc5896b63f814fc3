package table_test

import (
	"fmt"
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

func ExampleRefresh() {
	t := table.New("Accuracy", "Method", "Ours", "Shipped")
	t.Add("SVM", nil, 97.0)
	document, _ := table.Refresh("## Accuracy\nOn speech.\n| Method | Ours | Shipped |\n|---|---|---|\n| SVM | 93.10 | 96.00 |\nThe end.", t)
	fmt.Println(document)
	_, err := table.Refresh("## Speed\n| a |", t)
	fmt.Println(err)
	// Output:
	// ## Accuracy
	// On speech.
	// | Method |  Ours | Shipped |
	// | ------ | ----: | ------: |
	// | SVM    | 93.10 |   97.00 |
	// The end.
	// no table under a heading "Accuracy"
}

package evaluate

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/mixtag/mixtag/tools/internal/table"
)

// shownConfusions is how many confusions a table lists. JSON has them all.
const shownConfusions = 10

// WriteJSON writes the report as one JSON object.
func (r Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

// WriteTables writes the report for a terminal, or in a format of table.WriteAs.
func (r Report) WriteTables(w io.Writer, format string) error {
	tables := []*table.Table{r.headlineTable(), r.groupTable(), r.tagTable()}
	if len(r.Confusions) > 0 {
		tables = append(tables, r.confusionTable())
	}
	if r.Calibration != nil {
		tables = append(tables, r.Calibration.table())
	}
	if r.Comparison != nil {
		tables = append(tables, r.Comparison.table())
	}
	return table.WriteAs(w, format, tables...)
}

func (r Report) headlineTable() *table.Table {
	t := table.New(fmt.Sprintf("Scores on %d words in %d sentences", r.Words, r.Sentences), "Score", "%", "Meaning")
	for _, headline := range Headlines {
		if score, ok := r.Scores[headline[0]]; ok {
			t.Add(headline[0], score, headline[1])
		}
	}
	return t
}

func (r Report) groupTable() *table.Table {
	t := table.New("Accuracy of "+string(r.Label)+" by group", "By", "Group", "Words", "Accuracy")
	for _, g := range r.Groups {
		t.Add(g.By, g.Name, g.Words, g.Accuracy)
	}
	if r.Folds != nil {
		t.Note = fmt.Sprintf("Mean of %d folds: %.2f, with a standard deviation of %.2f.", r.Folds.Count, r.Folds.Mean, r.Folds.Deviation)
	}
	return t
}

func (r Report) tagTable() *table.Table {
	t := table.New("Each tag", "Tag", "Gold", "Predicted", "Precision", "Recall", "F1")
	for _, s := range r.Tags {
		t.Add(s.Tag, s.Gold, s.Predicted, s.Precision, s.Recall, s.F1)
	}
	t.Note = fmt.Sprintf("Macro F1: %.2f.", r.MacroF1)
	return t
}

// noLabel stands for an empty prediction.
const noLabel = "(none)"

func (r Report) confusionTable() *table.Table {
	t := table.New("Commonest confusions", "Gold", "Predicted", "Words", "Examples")
	for _, c := range r.Confusions[:min(len(r.Confusions), shownConfusions)] {
		t.Add(c.Gold, cmp.Or(c.Predicted, noLabel), c.Count, strings.Join(c.Examples, ", "))
	}
	return t
}

func (c *Calibration) table() *table.Table {
	t := table.New("Calibration", "Bin", "Words", "Confidence", "Accuracy")
	for _, bin := range c.Bins {
		t.Add(fmt.Sprintf("%d to %d", bin.From, bin.To), bin.Words, bin.Confidence, bin.Accuracy)
	}
	t.Note = fmt.Sprintf("Expected calibration error: %.2f points.", c.Error)
	return t
}

func (c *Comparison) table() *table.Table {
	t := table.New("Against "+c.Against, "Measure", "Value")
	t.Add("Its accuracy", c.Accuracy)
	t.Add("Lead over it, in points", c.Difference)
	t.Add("95% interval of the lead", fmt.Sprintf("%.2f to %.2f", c.Low, c.High))
	t.Add("Words won", c.Wins)
	t.Add("Words lost", c.Losses)
	t.Add("p, permutation test over sentences", FormatP(c.Permutation))
	t.Add("p, McNemar's test over words", FormatP(c.McNemar))
	if c.PairedT != nil {
		t.Add("p, paired t-test over folds", FormatP(*c.PairedT))
	}
	return t
}

// FormatP prints a p-value to four decimals.
func FormatP(p float64) string {
	if p <= 0.0001 {
		return "0.0001 or less"
	}
	return fmt.Sprintf("%.4f", p)
}

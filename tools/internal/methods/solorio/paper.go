package solorio

// The paper's accuracies that are too many to stand beside their methods.

// paperSubsets is Table 4: LogitBoost on subsets of the attributes.
var paperSubsets = []struct {
	attributes string
	accuracy   float64
}{
	{"word Et El Ep", 88.80},
	{"Et El Ep", 86.22},
	{"word St Sl Sp", 78.59},
	{"St Sl Sp", 65.28},
	{"word Et El St Sl", 92.95},
	{"word Et Ep St Sp", 92.53},
	{"word Et St", 91.22},
	{"word Et El Sl", 89.76},
	{"word El Ep Sl Sp", 77.08},
	{"El Sl", 74.18},
	{"word Et", 85.76},
	{"word", 71.17},
	{"Ep Sp", 24.96},
	{"word Et El Ep St", 92.55},
	{"word Et El Ep Sp", 88.89},
	{"word El St", 78.74},
	{"word Et El Ep Sl", 89.62},
	{"Et St Sl", 90.76},
	{"El Ep Sl Sp", 75.94},
	{"word El St Sl Sp", 80.24},
	{"word Ep St Sl Sp", 79.13},
}

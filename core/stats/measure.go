package stats

import (
	"math"
	"strconv"
)

// A Measure is a number that some texts do not have: a text in one language
// has no M-index. Value is 0 when it is not defined, and never NaN.
type Measure struct {
	Value   float64
	Defined bool
}

// String gives the value to at most four decimals, or "undefined".
func (m Measure) String() string {
	if !m.Defined {
		return "undefined"
	}
	rounded := math.Round(m.Value*1e4) / 1e4
	if rounded == 0 {
		return "0" // never "-0"
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// MarshalJSON gives the value, or null.
func (m Measure) MarshalJSON() ([]byte, error) {
	if !m.Defined {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, m.Value, 'f', -1, 64), nil
}

func ratio(above, below float64) Measure {
	if below == 0 {
		return Measure{}
	}
	return Measure{above / below, true}
}

// entropy is in bits. No count may be zero.
func entropy(counts []int) Measure {
	var total, bits float64
	for _, n := range counts {
		total += float64(n)
	}
	for _, n := range counts {
		bits += float64(n) * math.Log2(total/float64(n))
	}
	return ratio(bits, total)
}

package weights

import "math"

// A Wide is a sum over 64 labels, for which the loops are unrolled.
type Wide = [64]int16

// A Half is half of a Wide.
type Half = [32]int16

func floorOf(best, beam int16) int16 { return max(best, math.MinInt16+beam) - beam }

package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// unknownTime stands for a time, in milliseconds, that the file does not give.
const unknownTime = -1

// clock writes milliseconds as 00:01:02.500.
func clock(ms int) string {
	if ms < 0 {
		return ""
	}
	return fmt.Sprintf("%02d:%02d:%02d.%03d", ms/3600000, ms/60000%60, ms/1000%60, ms%1000)
}

// milliseconds reads seconds, perhaps after minutes and hours: "62.5", "1:02,5".
func milliseconds(time string) int {
	seconds := 0.0
	for part := range strings.SplitSeq(strings.Replace(time, ",", ".", 1), ":") {
		value, err := strconv.ParseFloat(part, 64)
		if seconds = 60*seconds + value; err != nil || value < 0 || !(seconds < 1e9) || part[0] > '9' {
			return unknownTime
		}
	}
	return int(math.Round(1000 * seconds))
}

// isTime recognises a time on a clock or in a recording, such as "1:02.5".
func isTime(text string) bool {
	return strings.Contains(text, ":") && len(text) > 3 && strings.Trim(text, "0123456789:,.") == ""
}

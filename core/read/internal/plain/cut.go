package plain

import "github.com/mixtag/mixtag/core/read/internal/input"

// cutText ends a passage after a blank line.
func cutText(ahead string) int {
	if len(ahead) <= passageBytes {
		return 0
	}
	_, _, rest := input.CutLine(ahead[passageBytes:])
	for rest != "" {
		var line string
		if line, _, rest = input.CutLine(rest); input.Blank(line) && rest != "" {
			return len(ahead) - len(rest)
		}
	}
	if len(ahead) > 8*passageBytes {
		return cutLines(ahead)
	}
	return 0
}

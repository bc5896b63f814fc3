package model

import "strings"

// CoarseBIS maps a fine tag of the ICON contests to its coarse one. A tag that
// is already coarse stays as it is.
func CoarseBIS(tag string) string {
	family, _, _ := strings.Cut(tag, "_")
	switch family {
	case "N":
		return "G_N"
	case "V":
		return "G_V"
	case "PR", "DM":
		return "G_PRP"
	case "JJ":
		return "G_J"
	case "RB":
		return "G_R"
	case "RP":
		return "G_PRT"
	case "QT":
		return "G_SYM"
	case "RD":
		return "G_X"
	}
	return tag
}

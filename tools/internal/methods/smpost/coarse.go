package smpost

import (
	"cmp"
	"strings"
)

// coarseTags holds the coarse tag of each family of fine ones, by the part of
// the tag before its underscore.
var coarseTags = map[string]string{
	"N": "G_N", "V": "G_V", "PR": "G_PRP", "DM": "G_PRP", "JJ": "G_J", "RB": "G_R", "RP": "G_PRT", "QT": "G_SYM", "RD": "G_X",
}

// Coarse returns the coarse form of a gold tag of the ICON contests. A tag that
// is already coarse stays as it is.
func Coarse(tag string) string { return cmp.Or(coarseTags[strings.Split(tag, "_")[0]], tag) }

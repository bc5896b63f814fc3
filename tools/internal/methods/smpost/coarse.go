package smpost

import "github.com/mixtag/mixtag/core"

// Coarse returns the coarse form of a tag of the ICON contests.
func Coarse(tag string) string { return core.CoarseBIS(tag) }

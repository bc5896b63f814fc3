package smpost

import "github.com/mixtag/mixtag/core/workbench"

// Coarse returns the coarse form of a tag of the ICON contests.
func Coarse(tag string) string { return workbench.CoarseBIS(tag) }

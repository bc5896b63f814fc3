package workbench

import "github.com/mixtag/mixtag/core/internal/phonetic"

// PorterStem returns the stem of an English word in lower case.
func PorterStem(lower string) string { return string(phonetic.AppendPorter(nil, lower)) }

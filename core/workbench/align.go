package workbench

import (
	"strings"
	"sync"
	"unicode"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/phonetic"
)

// PorterStem returns the stem of an English word in lower case.
func PorterStem(lower string) string { return string(phonetic.AppendPorter(nil, lower)) }

var shippedCharacters = sync.OnceValue(func() *han.Model {
	file, err := Shipped()
	if err != nil {
		return nil
	}
	shipped, err := model.Open(file)
	if err != nil || shipped.Chinese < 0 {
		return nil
	}
	return shipped.Han()
})

// Simplified folds traditional Chinese characters by the shipped model's table,
// which is unpacked only for text that has Han characters. A build whose model
// lacks Chinese folds nothing.
func Simplified(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Han, r) }) || shippedCharacters() == nil {
		return text
	}
	return shippedCharacters().Simplified(text)
}

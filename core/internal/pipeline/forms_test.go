package pipeline

import (
	"testing"

	"github.com/mixtag/mixtag/core/internal/token"
)

func TestEveryByteOfAShortTextIsInItsKey(t *testing.T) {
	seen := map[formKey]string{{}: "the vacant slot"}
	for size := range shortForm + 1 {
		for changed := -1; changed < size; changed++ {
			text := make([]byte, size)
			if changed >= 0 {
				text[changed] = 0x80
			}
			for _, kind := range []token.Kind{token.Word, token.Email} {
				key := keyOf(string(text), kind)
				if other, taken := seen[key]; taken {
					t.Fatalf("%q has the key of %q", text, other)
				}
				seen[key] = string(text)
			}
		}
	}
}

package main

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAFileIsMadeOfTheModuleAndTheRest(t *testing.T) {
	source := rand.NewChaCha8([32]byte{})
	random := rand.New(source)
	for range 200 {
		var file, module []byte
		lacking := 0
		for range random.IntN(8) {
			section := make([]byte, 520+random.IntN(2000))
			_, _ = source.Read(section) // it never fails
			switch random.IntN(3) {
			case 0:
				file, lacking = append(file, section...), lacking+len(section)
			case 1:
				module = append(module, section...)
			default:
				file, module = append(file, section...), slices.Concat(section, module)
			}
		}
		pieces, rest := subtract(file, module)
		var joined []byte
		for _, p := range pieces {
			joined = append(joined, map[bool][]byte{true: module, false: rest}[p.InModule][p.Start:p.End]...)
		}
		if !bytes.Equal(joined, file) || len(rest) > lacking {
			t.Fatalf("%v give %d bytes of %d, with %d in the rest where %d are lacking", pieces, len(joined), len(file), len(rest), lacking)
		}
	}
}

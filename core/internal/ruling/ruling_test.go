package ruling

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/mixtag/mixtag/core/internal/wire"
)

func FuzzDecode(f *testing.F) {
	table := New()
	table.Rulings[7] = Ruling{Language: "hi"}
	table.AddCuts("打", "卡")
	if got := Decode(wire.NewReader(table.Encode())); !reflect.DeepEqual(got, table) {
		f.Errorf("got %v, want %v", got, table)
	}
	f.Add(table.Encode())
	f.Fuzz(func(t *testing.T, data []byte) {
		r := wire.NewReader(data)
		if first := Decode(r); r.Err() == nil && !bytes.Equal(Decode(wire.NewReader(first.Encode())).Encode(), first.Encode()) {
			t.Errorf("%v changes when it is stored again", first)
		}
	})
}

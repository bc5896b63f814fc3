package write

import "testing"

// UD's validator refuses two spaces in a row.
func TestAHyphenatedWordHoldsOneSpace(t *testing.T) {
	if got := (style{}).field("ven- \r\n  tana"); got != "ven- tana" {
		t.Errorf("got %q", got)
	}
}

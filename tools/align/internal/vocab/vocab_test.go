package vocab

import (
	"slices"
	"strings"
	"testing"
)

func TestCountOrdersWordsAndKeepsTheCommonestForm(t *testing.T) {
	got := Count(map[string]int32{"Paris": 3, "paris": 2, "the": 4, "a": 1}, strings.ToLower)
	if want := []Word{{"paris", "Paris", 5}, {"the", "the", 4}, {"a", "a", 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLikeness(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want float32
	}{
		{"perú", "peru", 1}, {"22nd", "22日", 1}, {"2001", "2002", 0}, {"problem", "problema", 0.75},
		{"la", "lo", 0}, {"house", "casa", 0}, {strings.Repeat("ab", 40), strings.Repeat("ab", 41), 0},
	} {
		if a, b := Spell(c.a), Spell(c.b); a.Likeness(&b) != c.want {
			t.Errorf("%s and %s: %v, want %v", c.a, c.b, a.Likeness(&b), c.want)
		}
	}
}

func TestParts(t *testing.T) {
	for key, want := range map[string]string{"cantábamos": "cant cantab", "sol": "sol", "5月": "月", "中国": "中 国"} {
		if got := strings.Join(Spell(key).Parts(), " "); got != want {
			t.Errorf("%s has parts %q, want %q", key, got, want)
		}
	}
}

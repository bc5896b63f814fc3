package align

import (
	"fmt"
	"strings"
	"testing"
)

func TestSymmetrizations(t *testing.T) {
	set := func(links ...[2]int) *linkSet {
		s := newLinkSet(6, 7)
		for _, link := range links {
			s.Add(link[0], link[1])
		}
		return s
	}
	// 1-2 and then 2-3 grow from 1-1. 0-1 joins two linked words, 0-6 one, and
	// 5-5 none; the last two touch no other link.
	forward := set([2]int{0, 0}, [2]int{1, 1}, [2]int{1, 2}, [2]int{0, 6})
	reverse := set([2]int{0, 0}, [2]int{1, 1}, [2]int{2, 3}, [2]int{5, 5}, [2]int{0, 1})
	for want, got := range map[string]*linkSet{
		"0-0 1-1":                     intersection(forward, reverse),
		"0-0 0-1 0-6 1-1 1-2 2-3 5-5": union(forward, reverse),
		"0-0 0-6 1-1 1-2 2-3 5-5":     growDiagFinal(forward, reverse, false),
		"0-0 1-1 1-2 2-3 5-5":         growDiagFinal(forward, reverse, true),
	} {
		var shown []string
		for i, j := range got.All {
			shown = append(shown, fmt.Sprint(i, "-", j))
		}
		if strings.Join(shown, " ") != want {
			t.Errorf("got %v, want %s", shown, want)
		}
	}
}

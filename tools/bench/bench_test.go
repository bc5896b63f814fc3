package main

import (
	"slices"
	"testing"

	"github.com/mixtag/mixtag/tools/internal/table"
)

func TestMediansTakeTrialsInTurn(t *testing.T) {
	readings := []float64{9, 10, 1, 30, 2, 20}
	next := func() (reading float64, _ error) {
		reading, readings = readings[0], readings[1:]
		return reading, nil
	}
	if got, err := medians(3, next, next); err != nil || !slices.Equal(got, []float64{2, 20}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestQuantile(t *testing.T) {
	for share, want := range map[float64]float64{0: 10, 0.5: 25, 0.75: 32.5, 1: 40} {
		if got := quantile([]float64{40, 10, 30, 20}, share); got != want {
			t.Errorf("quantile %v is %v, want %v", share, got, want)
		}
	}
}

func TestAMissedTargetIsShown(t *testing.T) {
	b := bench{targets: table.New("", "", "", "", "", "", "Met")}
	b.report("", nil, nil, 1.499, atLeast(1.5))
	b.report("", nil, nil, 2.001, atMost(2))
	b.report("", nil, nil, 2, atMost(2))
	for i, want := range []string{"NO", "NO", "yes"} {
		if got := b.targets.Rows[i][5]; got != want {
			t.Errorf("row %d says %s, want %s", i, got, want)
		}
	}
}

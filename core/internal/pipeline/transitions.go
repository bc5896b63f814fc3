package pipeline

import (
	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/model"
)

// transitionCache holds the transition matrices met so far.
type transitionCache struct {
	matrices []float64
	// These hold where each matrix starts, plus 1.
	language [2]int
	tag      [feature.MaxLanguages][feature.MaxLanguages]int
	tagsets  map[tagsetEdge]int
}

type tagsetEdge struct {
	scorer           *model.Scorer
	before, language int
}

func (c *transitionCache) add(scorer *model.Scorer, edges []feature.Edge) int {
	start := len(c.matrices)
	c.matrices = scorer.AppendTransitions(c.matrices, edges)
	return start + 1
}

func (w *Worker) languageTransition(afterPause bool) int {
	start := &w.transitions.language[0]
	if afterPause {
		start = &w.transitions.language[1]
	}
	if *start == 0 {
		*start = w.transitions.add(w.model.Language, feature.LanguageEdges(afterPause))
	}
	return *start - 1
}

func (w *Worker) tagTransition(before, language int) int {
	start := &w.transitions.tag[before][language]
	if *start == 0 {
		*start = w.transitions.add(w.model.Tag, w.Features.TagEdges(before, language))
	}
	return *start - 1
}

func (w *Worker) tagsetTransition(before, language int) int {
	c, key := &w.transitions, tagsetEdge{w.Tagset, before, language}
	if c.tagsets[key] == 0 {
		if c.tagsets == nil {
			c.tagsets = map[tagsetEdge]int{}
		}
		c.tagsets[key] = c.add(w.Tagset, w.Features.TagEdges(before, language))
	}
	return c.tagsets[key] - 1
}

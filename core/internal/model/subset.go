package model

import (
	"errors"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/modelfile"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// Subset returns a model file with only the given languages and the first.
func Subset(data []byte, codes []string) ([]byte, error) {
	m, err := Open(data)
	if err != nil {
		return nil, err
	}
	for _, code := range codes {
		if m.LanguageIndex(code) < 0 {
			return nil, errors.New("the model has no language " + code)
		}
	}
	header := Header{RivalPenalty: m.RivalPenalty}
	var kept []int
	for i, language := range m.Languages {
		if i == 0 || slices.Contains(codes, language.Code) {
			header.Languages, kept = append(header.Languages, language), append(kept, i)
		}
	}
	var droppedHeads []string
	for _, head := range m.Heads {
		if head.Name == LanguageHead || head.Name == LiveLanguageHead {
			head.Labels = header.Codes()
		}
		// A tagset of several languages is of no use for the first alone.
		if len(head.Covers) > 1 && !slices.ContainsFunc(head.Covers[1:], func(code string) bool { return slices.Contains(codes, code) }) {
			droppedHeads = append(droppedHeads, head.Name)
		} else {
			header.Heads = append(header.Heads, head)
		}
	}
	file := slices.DeleteFunc(slices.Clone(m.File), func(s modelfile.Section) bool {
		code, name, owned := strings.Cut(s.Name, "/")
		if !owned {
			return slices.Contains(droppedHeads, s.Name)
		}
		return header.LanguageIndex(code) < 0 || slices.Contains(droppedHeads, name)
	})
	file.Put(HeaderSection, header.Encode())
	for _, scorer := range []*Scorer{m.Language, m.LiveLanguage} {
		if scorer != nil {
			scorer.putColumns(&file, kept)
		}
	}
	return file.Bytes(), m.Err()
}

// putColumns rewrites a language head's tables with some of its labels.
func (s *Scorer) putColumns(file *modelfile.File, kept []int) {
	tables := []uint8{feature.Shared}
	for _, language := range kept {
		tables = append(tables, feature.TableOf(language))
	}
	for _, table := range tables {
		name := s.model.SectionName(table, s.Name)
		if !file.Has(name) {
			continue
		}
		var cells []weights.Weight
		for _, cell := range s.Table(table).Weights() {
			if label := slices.Index(kept, int(cell.Label)); label >= 0 {
				cells = append(cells, weights.Weight{Key: cell.Key, Label: uint16(label), Value: cell.Value})
			}
		}
		file.Put(name, weights.Encode(cells, s.Table(table).Mask())...)
	}
}

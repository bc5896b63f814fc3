package model

import (
	"errors"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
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
	header := Header{RivalPenalty: m.RivalPenalty, Rules: m.Rules}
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
		// Nor is the test for other languages worth its bytes without the weights
		// that tell languages of one script apart.
		useless := len(head.Covers) > 1 && !slices.ContainsFunc(head.Covers[1:], func(code string) bool { return slices.Contains(codes, code) })
		if useless || head.Name == OtherHead && !header.hasRivals() {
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
		if scorer != nil && header.hasRivals() {
			scorer.putColumns(&file, kept)
		} else if scorer != nil {
			file = slices.DeleteFunc(file, func(s modelfile.Section) bool { return s.Name[strings.IndexByte(s.Name, '/')+1:] == scorer.Name })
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
		renamed := s.renameTransitions(table, kept)
		for _, cell := range s.Table(table).Weights() {
			row, isTransition := renamed[cell.Key]
			if isTransition {
				cell.Key = row.key
			}
			if label := slices.Index(kept, int(cell.Label)); label >= 0 && (!isTransition || row.kept) {
				cells = append(cells, weights.Weight{Key: cell.Key, Label: uint16(label), Value: cell.Value})
			}
		}
		file.Put(name, weights.Encode(cells, s.Table(table).Mask())...)
	}
}

type renamedRow struct {
	key  hashing.Key
	kept bool
}

// renameTransitions gives the new key of each row of transitions, since those
// hold the number of the language before.
func (s *Scorer) renameTransitions(table uint8, kept []int) map[hashing.Key]renamedRow {
	renamed := map[hashing.Key]renamedRow{}
	for _, edge := range feature.LanguageEdges(true) {
		for previous := 0; edge.Table == table && s.Name == LanguageHead && previous < len(s.Labels); previous++ {
			index := slices.Index(kept, previous)
			renamed[s.Table(table).Mask().Cut(edge.Row(previous))] = renamedRow{edge.Row(index), index >= 0}
		}
	}
	return renamed
}

// hasRivals tells whether two languages share a script. If none do, the script
// settles every word's language.
func (h *Header) hasRivals() bool {
	var all []feature.Writing
	for _, language := range h.Languages {
		all = append(all, language.Writings...)
	}
	slices.Sort(all)
	return len(slices.Compact(slices.Clone(all))) < len(all)
}

package model

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/modelfile"
	"github.com/mixtag/mixtag/core/internal/morph"
	"github.com/mixtag/mixtag/core/internal/respell"
	"github.com/mixtag/mixtag/core/internal/ruling"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// A Model is an open model file. It is safe for concurrent use.
//
// A section that fails to unpack acts as an empty one, and Err reports it
// from then on. That keeps error handling out of the inner loops.
type Model struct {
	Header
	File modelfile.File
	// Language and Tag are always there. The others may be nil.
	Language, Tag, LiveLanguage, LiveTag, Other *Scorer
	Tagsets                                     []*Scorer
	// Chinese is the index of the language with a character model, or -1.
	Chinese int
	// Abbreviations are those of all its languages.
	Abbreviations token.Abbreviations
	Policy        Policy
	// Corrections is nil unless the model has been taught some.
	Corrections *ruling.Table

	// Lexicons and Han unpack their sections on the first call.
	Lexicons func() []feature.Language
	Han      func() *han.Model

	morphology []func() *morph.Rules
	spellers   []func() *respell.Speller
	failure    atomic.Pointer[error]
}

// Open checks a model file and reads its header. It keeps data.
func Open(data []byte) (*Model, error) {
	file, err := modelfile.Parse(data)
	if err != nil {
		return nil, err
	}
	m := &Model{File: file, Chinese: -1}
	if m.read(HeaderSection, func(r *wire.Reader) { m.Header = decodeHeader(r) }); m.Err() != nil {
		return nil, m.Err()
	}
	for _, head := range m.Heads {
		scorer := newScorer(m, head)
		switch head.Name {
		case LanguageHead:
			m.Language = scorer
		case TagHead:
			m.Tag = scorer
		case LiveLanguageHead:
			m.LiveLanguage = scorer
		case LiveTagHead:
			m.LiveTag = scorer
		case OtherHead:
			m.Other = scorer
		default:
			m.addTagset(scorer)
		}
	}
	if !m.headsAgree() {
		return nil, wire.ErrDamaged
	}
	m.read(PolicySection, func(r *wire.Reader) { m.Policy = decodePolicy(r) })
	m.read(CorrectionsSection, func(r *wire.Reader) { m.Corrections = ruling.Decode(r) })
	m.Lexicons, m.Han = sync.OnceValue(m.unpackLexicons), sync.OnceValue(m.unpackHan)
	var abbreviations [][]string
	for i := range m.Languages {
		m.morphology = append(m.morphology, sync.OnceValue(func() *morph.Rules { return m.unpackMorphology(i) }))
		m.spellers = append(m.spellers, sync.OnceValue(func() (speller *respell.Speller) {
			m.read(m.SectionName(feature.TableOf(i), SpellingSection), func(r *wire.Reader) { speller = respell.Decode(r) })
			return speller
		}))
		if file.Has(m.SectionName(feature.TableOf(i), HanSection)) {
			m.Chinese = i
		}
		if name := m.SectionName(feature.TableOf(i), AboutSection); file.Has(name) {
			m.read(name, func(r *wire.Reader) { m.Languages[i].About = decodeAbout(r) })
		} else {
			m.Languages[i].About = m.AssumedAbout(i)
		}
		abbreviations = append(abbreviations, m.Languages[i].Abbreviations)
	}
	if m.Abbreviations, err = token.NewAbbreviations(abbreviations...); err != nil {
		return nil, err
	}
	return m, m.Err()
}

// addTagset takes a tagset, or the style head of the tagset before it.
func (m *Model) addTagset(scorer *Scorer) {
	if n := len(m.Tagsets); n > 0 && scorer.Name == m.Tagsets[n-1].Name+StyleSuffix {
		m.Tagsets[n-1].Style = scorer
	} else {
		m.Tagsets = append(m.Tagsets, scorer)
	}
}

func (m *Model) headsAgree() bool {
	return m.Language != nil && m.Tag != nil && slices.Equal(m.Language.Labels, m.Codes()) &&
		(m.LiveLanguage == nil || slices.Equal(m.LiveLanguage.Labels, m.Language.Labels)) &&
		(m.LiveTag == nil || slices.Equal(m.LiveTag.Labels, m.Tag.Labels)) &&
		(m.Other == nil || len(m.Other.Labels) == 2)
}

// Err returns the error of the first section that failed to unpack.
func (m *Model) Err() error {
	if err := m.failure.Load(); err != nil {
		return *err
	}
	return nil
}

// Morphology returns a language's contractions and lemmas, or nil.
func (m *Model) Morphology(language int) *morph.Rules { return m.morphology[language]() }

// Speller returns a language's standard spellings, or nil.
func (m *Model) Speller(language int) *respell.Speller { return m.spellers[language]() }

// open passes a section's content to decode, if there is such a section.
func (m *Model) open(name string, decode func([]byte) error) {
	data, err := m.File.Unpack(name)
	if err == nil && data != nil && decode(data) != nil {
		err = errors.New("the model file is damaged: section " + name + " cannot be read")
	}
	if err != nil {
		m.failure.CompareAndSwap(nil, &err)
	}
}

func (m *Model) read(name string, decode func(*wire.Reader)) {
	m.open(name, func(data []byte) error {
		r := wire.NewReader(data)
		decode(r)
		return r.Err()
	})
}

func (m *Model) unpackLexicons() []feature.Language {
	languages := make([]feature.Language, len(m.Languages))
	for i, l := range m.Languages {
		languages[i] = feature.Language{Code: l.Code, Romanised: l.Romanised}
		m.read(m.SectionName(feature.TableOf(i), LexiconSection), func(r *wire.Reader) {
			languages[i].Lexicon = lexicon.Decode(r)
		})
	}
	return languages
}

func (m *Model) unpackMorphology(language int) (rules *morph.Rules) {
	m.open(m.SectionName(feature.TableOf(language), MorphologySection), func(data []byte) (err error) {
		rules, err = morph.Load(m.Languages[language].Code, data)
		return err
	})
	return rules
}

func (m *Model) unpackHan() (characters *han.Model) {
	m.open(m.SectionName(feature.TableOf(m.Chinese), HanSection), func(data []byte) (err error) {
		characters, err = han.Load(data)
		return err
	})
	return characters
}

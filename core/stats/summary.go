package stats

import (
	"cmp"
	"slices"
)

// A Summary describes the sentences counted so far. Its measures leave out
// the tokens that have no language, and its lists put the commonest first.
type Summary struct {
	Sentences int `json:"sentences"`
	// MixedSentences hold more than one language.
	MixedSentences int `json:"mixedSentences"`
	Tokens         int `json:"tokens"`
	// Words counts the tokens that have a language: N in the formulas.
	Words int `json:"words"`
	// SwitchesWithin sentences and SwitchesBetween them add up to P.
	SwitchesWithin  int `json:"switchesWithin"`
	SwitchesBetween int `json:"switchesBetween"`

	// CMI is 100(1 - t/N), where t words are in the commonest language.
	CMI Measure `json:"cmi"`
	// IIndex is P/(N - 1).
	IIndex Measure `json:"iIndex"`
	// MIndex is (1 - Σp²)/((k - 1)Σp²) over the shares p of the k languages.
	MIndex Measure `json:"mIndex"`
	// LanguageEntropy is -Σp·log2(p).
	LanguageEntropy Measure `json:"languageEntropy"`
	// Burstiness is (σ - μ)/(σ + μ) over the lengths of the spans, which are
	// the runs of one language.
	Burstiness Measure `json:"burstiness"`
	// Memory is the correlation of each span's length with the next one's.
	Memory Measure `json:"memory"`
	// SpanEntropy is the entropy of the span lengths.
	SpanEntropy Measure `json:"spanEntropy"`

	Languages []Language `json:"languages"`
	// Switches says which tags meet at the switch points within sentences.
	Switches []Switch `json:"switches"`
}

// A Language is one language's part of the text. Share is from 0 to 1.
type Language struct {
	Lang  string  `json:"lang"`
	Words int     `json:"words"`
	Share float64 `json:"share"`
	Tags  []Tag   `json:"tags"`
}

// A Tag counts one part of speech.
type Tag struct {
	POS   string `json:"pos"`
	Count int    `json:"count"`
}

// A Switch counts the places where one language and tag is followed by another.
type Switch struct {
	FromLang string `json:"fromLang"`
	FromPOS  string `json:"fromPos"`
	ToLang   string `json:"toLang"`
	ToPOS    string `json:"toPos"`
	Count    int    `json:"count"`
}

// Summary computes the measures. More sentences may be added afterwards.
func (c *Counter) Summary() Summary {
	s := Summary{
		Sentences: c.sentences, MixedSentences: c.mixed, Tokens: c.tokens,
		SwitchesWithin: c.within, SwitchesBetween: c.between,
		IIndex:    ratio(float64(c.within+c.between), float64(c.neighbours)),
		Languages: c.languages(), Switches: c.switchList(),
	}
	s.Burstiness, s.Memory, s.SpanEntropy = c.spans.measures()
	if len(s.Languages) == 0 {
		return s
	}
	counts := make([]int, len(s.Languages))
	for i, language := range s.Languages {
		counts[i] = language.Words
		s.Words += language.Words
	}
	var squares float64
	for i := range s.Languages {
		share := float64(counts[i]) / float64(s.Words)
		s.Languages[i].Share = share
		squares += share * share
	}
	s.CMI = ratio(100*float64(s.Words-counts[0]), float64(s.Words))
	s.MIndex = ratio(1-squares, float64(len(counts)-1)*squares)
	s.LanguageEntropy = entropy(counts)
	return s
}

func (c *Counter) languages() []Language {
	languages, index := []Language{}, map[string]int{}
	for word, count := range c.tags {
		i, seen := index[word.lang]
		if !seen {
			i, index[word.lang] = len(languages), len(languages)
			languages = append(languages, Language{Lang: word.lang, Tags: []Tag{}})
		}
		languages[i].Words += count
		if word.pos != "" {
			languages[i].Tags = append(languages[i].Tags, Tag{word.pos, count})
		}
	}
	for _, language := range languages {
		slices.SortFunc(language.Tags, func(a, b Tag) int {
			return cmp.Or(b.Count-a.Count, cmp.Compare(a.POS, b.POS))
		})
	}
	slices.SortFunc(languages, func(a, b Language) int {
		return cmp.Or(b.Words-a.Words, cmp.Compare(a.Lang, b.Lang))
	})
	return languages
}

func (c *Counter) switchList() []Switch {
	switches := make([]Switch, 0, len(c.switches))
	for at, count := range c.switches {
		switches = append(switches, Switch{at.before.lang, at.before.pos, at.after.lang, at.after.pos, count})
	}
	slices.SortFunc(switches, func(a, b Switch) int {
		return cmp.Or(b.Count-a.Count,
			cmp.Compare(a.FromLang, b.FromLang), cmp.Compare(a.FromPOS, b.FromPOS),
			cmp.Compare(a.ToLang, b.ToLang), cmp.Compare(a.ToPOS, b.ToPOS))
	})
	return switches
}

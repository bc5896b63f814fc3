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
	// Ignored counts those that had one, but are of a kind in Counter.Ignore.
	Ignored int `json:"ignored"`
	// SwitchesWithin sentences and SwitchesBetween them add up to P.
	SwitchesWithin  int `json:"switchesWithin"`
	SwitchesBetween int `json:"switchesBetween"`

	// CMIAll is the mean of each sentence's 100(1 - t/N), where t words are in its
	// commonest language, and CMIMixed is that mean over the mixed sentences.
	CMIAll   Measure `json:"cmiAll"`
	CMIMixed Measure `json:"cmiMixed"`
	// CMI is pooled: the same formula over the whole text, as if it were one sentence.
	CMI Measure `json:"cmi"`
	// IIndex is P/(N - 1).
	IIndex Measure `json:"iIndex"`
	// MIndex is (1 - Σp²)/((k - 1)Σp²) over the shares p of the k MIndexLanguages.
	MIndex Measure `json:"mIndex"`
	// MIndexLanguages are the two commonest, and any other with a share of MinShare.
	MIndexLanguages []string `json:"mIndexLanguages"`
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

// MinShare keeps stray words out of the M-index, in which a third language halves
// the result however few its words are.
const MinShare = 0.02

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
		Sentences: c.sentences, MixedSentences: c.mixed, Tokens: c.tokens, Ignored: c.ignored,
		SwitchesWithin: c.within, SwitchesBetween: c.between,
		IIndex:    ratio(float64(c.within+c.between), float64(c.neighbours)),
		CMIMixed:  ratio(c.mixing, float64(c.mixed)),
		Languages: c.languages(), Switches: c.switchList(), MIndexLanguages: []string{},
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
	for i := range s.Languages {
		language := &s.Languages[i]
		if language.Share = float64(counts[i]) / float64(s.Words); i < 2 || language.Share >= MinShare {
			s.MIndexLanguages = append(s.MIndexLanguages, language.Lang)
		}
	}
	s.CMIAll = ratio(c.mixing, float64(c.sentences))
	s.CMI = ratio(100*float64(s.Words-counts[0]), float64(s.Words))
	s.MIndex = multilingualIndex(counts[:len(s.MIndexLanguages)])
	s.LanguageEntropy = entropy(counts)
	return s
}

func multilingualIndex(counts []int) Measure {
	var words, squares float64
	for _, n := range counts {
		words += float64(n)
	}
	for _, n := range counts {
		share := float64(n) / words
		squares += share * share
	}
	return ratio(1-squares, float64(len(counts)-1)*squares)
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

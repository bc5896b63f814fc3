package format

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// A tier is a row of annotations along a recording, in ELAN or Praat.
type tier struct {
	name, participant string
	// parent names the tier that this one annotates.
	parent string
	// coded is set if the file says that it holds no running speech.
	coded       bool
	annotations []annotation
}

// An annotation has its times in milliseconds.
type annotation struct {
	id, text         string
	line, start, end int
}

func (t *tier) add(a annotation) {
	if a.text = input.OneLine(a.text); a.text != "" {
		t.annotations = append(t.annotations, a)
	}
}

// What the words in a tier's name say of it.
const (
	speechNames = " default speech text tx txt utterance utterances utt sentence sentences phrase phrases transcript transcription " +
		"orthography ort ortho habla texto frase frases transcripción transcripcion tier "
	wordNames  = " word words wrd token tokens palabra palabras "
	asideNames = " translation translations traducción traduccion ft fte gloss glosses gls glosa note notes nt nota notas comment comments " +
		"comentario comentarios gesture gestures gesto gestos gaze noise noises event events silences phone phones phoneme phonemes " +
		"phonetic fonemas ipa segments syllable syllables sílabas tone tones morph morphemes lemma pos lang language "
)

func nameWords(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
}

func isListed(list, word string) bool { return strings.Contains(list, " "+word+" ") }

func (t *tier) isCalled(list string) bool {
	return slices.ContainsFunc(nameWords(t.name), func(word string) bool { return isListed(list, word) })
}

// speaker is the participant, or else the name that "tx@Ana", "Ana - words" and
// "Ana" hold. A tier that is just called "speech" has none.
func (t *tier) speaker() string {
	if _, name, found := strings.Cut(t.name, "@"); found || t.participant != "" {
		return cmp.Or(t.participant, name)
	}
	isPlain := func(name string) bool {
		return !slices.ContainsFunc(nameWords(name), func(word string) bool { return !isListed(speechNames+wordNames+asideNames, word) })
	}
	if at := strings.LastIndexAny(t.name, "-_"); at > 0 && input.HasLetter(t.name[at:]) && isPlain(t.name[at:]) {
		return strings.TrimSpace(t.name[:at])
	}
	if isPlain(t.name) && !strings.ContainsFunc(t.name, unicode.IsDigit) {
		return ""
	}
	return t.name
}

func (t *tier) all(are func(text string) bool) bool {
	return !slices.ContainsFunc(t.annotations, func(a annotation) bool { return !are(a.text) })
}

// isNumbering recognises a tier that only names the utterances, or is empty. The
// speech is then on a tier under it.
func (t *tier) isNumbering() bool {
	return t.all(isNumbering)
}

func (t *tier) holdsWords() bool {
	single := t.all(func(text string) bool {
		return !strings.Contains(text, " ") && (utf8.RuneCountInString(text) <= 4 || !strings.ContainsFunc(text, isHan))
	})
	return single && (t.isCalled(wordNames) || len(t.annotations) >= 20)
}

func isHan(char rune) bool { return char >= 0x3400 && char <= 0x9FFF }

func (t *tier) isAside() bool {
	sounds := len(t.annotations) >= 10 && t.all(func(text string) bool {
		return utf8.RuneCountInString(text) <= 3 && !strings.ContainsFunc(text, isHan)
	})
	return t.coded || t.isCalled(asideNames) || t.isNumbering() || sounds && !t.isCalled(wordNames)
}

// speechTiers guesses which tiers hold what was said, once each.
func speechTiers(tiers []*tier) (chosen []*tier) {
	// An unserved tier stands at the top, with its speech on some tier under it.
	unserved := map[string]bool{}
	for _, t := range tiers {
		unserved[t.name] = t.parent == "" && t.isNumbering()
	}
	for _, t := range tiers {
		if !t.isAside() && (t.parent == "" || unserved[t.parent]) {
			chosen, unserved[t.parent] = append(chosen, t), false
		}
	}
	spoken := map[string]bool{}
	for _, t := range chosen {
		spoken[t.speaker()] = spoken[t.speaker()] || !t.holdsWords()
	}
	whole := slices.Contains(slices.Collect(maps.Values(spoken)), true)
	return slices.DeleteFunc(chosen, func(t *tier) bool {
		return t.holdsWords() && (spoken[t.speaker()] || t.speaker() == "" && whole)
	})
}

// namedTiers finds the tiers of a list such as "Ana,Luis". "tx" stands for
// every "tx@Name".
func namedTiers(tiers []*tier, list string) (chosen []*tier, missing string) {
	names := strings.Split(list, ",")
	if slices.ContainsFunc(tiers, func(t *tier) bool { return t.name == list }) {
		names = []string{list}
	}
	wanted := map[*tier]bool{}
	for _, name := range names {
		exact, found := slices.ContainsFunc(tiers, func(t *tier) bool { return t.name == name }), false
		for _, t := range tiers {
			kind, _, _ := strings.Cut(t.name, "@")
			alike := strings.EqualFold(t.name, strings.TrimSpace(name)) || strings.EqualFold(kind, strings.TrimSpace(name))
			if t.name == name || !exact && alike {
				wanted[t], found = true, true
			}
		}
		if !found {
			return nil, name
		}
	}
	return slices.DeleteFunc(slices.Clone(tiers), func(t *tier) bool { return !wanted[t] }), ""
}

// chooseTiers returns those that the user named, or else makes a guess and tells
// what it leaves out.
func chooseTiers(tiers []*tier, opts input.Options) ([]*tier, error) {
	if opts.Tier != "" {
		chosen, missing := namedTiers(tiers, opts.Tier)
		if chosen == nil {
			return nil, input.Doubt(0, input.Tier, "there is no tier %s among %s", input.Quote(missing), tierNames(tiers))
		}
		return chosen, nil
	}
	chosen := speechTiers(tiers)
	others := slices.DeleteFunc(slices.Clone(tiers), func(t *tier) bool { return t.annotations == nil || slices.Contains(chosen, t) })
	switch {
	case len(others) == 0:
	case len(chosen) > 0:
		opts.Note(0, input.Tier, "reading the speech on %s, and not on %s", tierNames(chosen), tierNames(others))
	case len(others) == 1:
		return others, nil
	default:
		return nil, input.Doubt(0, input.Tier, "cannot tell which tier holds the speech: %s", tierNames(others))
	}
	return chosen, nil
}

func tierNames(tiers []*tier) string {
	names := make([]string, len(tiers))
	for i, t := range tiers {
		names[i] = t.name
	}
	return input.QuoteAll(names)
}

// tierRecords gives the annotations of some tiers in the order of their times.
func tierRecords(tiers []*tier) input.Next {
	type said struct {
		*annotation
		tier, speaker string
	}
	var all []said
	for _, t := range tiers {
		speaker := t.speaker()
		for i := range t.annotations {
			all = append(all, said{&t.annotations[i], t.name, speaker})
		}
	}
	slices.SortStableFunc(all, func(a, b said) int { return a.start - b.start })
	var records []input.Record
	for _, s := range all {
		if text := withoutNoises(s.text); text != "" {
			record := input.Speech(s.line, text, s.speaker, clock(s.start), clock(s.end))
			record.ID, record.Fields = s.id, append(record.Fields, input.Field{Name: "tier", Value: s.tier})
			records = append(records, record)
		}
	}
	return input.List(records)
}

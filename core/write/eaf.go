package write

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The linguistic types of mixtag's tiers, by which it knows them again.
const (
	wordType  = "mixtag-word"
	labelType = "mixtag-label"
)

// eafFormat copies an ELAN file, and adds tiers under each one that was tagged:
// its words, and under those their labels.
type eafFormat struct {
	replace bool
	notice  func(string)
	// kinds names the new tiers, in the order of a line of body.
	kinds []string
	*eafDocument
	// tokens holds the lines of body for each annotation.
	tokens map[string][]string
	edits  []edit
}

// An edit puts text in the place of source[start:end].
type edit struct {
	start, end int
	text       string
}

func newEAF(opts Options) format {
	kinds := []string{"words", "lang", "pos", "lemma"}
	if opts.XPOS {
		kinds = append(kinds, "xpos")
	}
	return &eafFormat{replace: opts.ReplaceTiers, notice: opts.Notice, kinds: kinds, eafDocument: scanEAF(opts.original()), tokens: map[string][]string{}}
}

func (*eafFormat) body(dst []byte, s sentence) []byte {
	for i := range s.Tokens {
		token := &s.Tokens[i]
		word := joinWords(token)
		for _, value := range [...]string{token.Text, token.Lang, word.POS, word.Lemma, word.XPOS} {
			dst = append(append(dst, escapeXML(value)...), '\t')
		}
		dst = append(dst, '\n')
	}
	return dst
}

// frame only gathers: sentences come in the order of time, and are written by tier.
func (e *eafFormat) frame(dst []byte, f frame) ([]byte, error) {
	id := escapeXML(f.Passage.ID)
	if e.uses[id] != 1 {
		return nil, fmt.Errorf("line %d: tiers need an ANNOTATION_ID to hang on, and the ELAN file has %q %d times", f.Passage.Line, f.Passage.ID, e.uses[id])
	}
	for line := range bytes.Lines(f.Body) {
		e.tokens[id] = append(e.tokens[id], string(line))
	}
	return dst, nil
}

func (e *eafFormat) end(dst []byte, _ int) ([]byte, error) {
	for _, tier := range e.tiers {
		if !slices.ContainsFunc(tier.annotations, func(id string) bool { return e.tokens[id] != nil }) {
			continue
		}
		old := e.under(tier, wordType)
		if len(old) > 0 && !e.replace {
			e.notice(fmt.Sprintf("kept the tags that the tier %q had", tier.id))
			continue
		}
		for _, words := range old {
			if err := e.remove(words); err != nil {
				return nil, err
			}
		}
		e.insert(tier.end, e.newTiers(tier))
	}
	if e.edits != nil {
		e.declare()
	}
	slices.SortStableFunc(e.edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	done := 0
	for _, change := range e.edits {
		dst, done = append(append(dst, e.source[done:change.start]...), change.text...), change.end
	}
	return append(dst, e.source[done:]...), nil
}

// insert takes lines that each start with their line break.
func (e *eafFormat) insert(at int, lines string) {
	e.edits = append(e.edits, edit{at, at, strings.ReplaceAll(lines, "\n", lineEnd(e.source))})
}

// under returns the tiers that depend on one, and are of a type if one is given.
func (e *eafFormat) under(parent *eafTier, kind string) (found []*eafTier) {
	for _, tier := range e.tiers {
		if tier.parent == parent.id && tier != parent && (kind == "" || tier.kind == kind) {
			found = append(found, tier)
		}
	}
	return found
}

// remove takes out an earlier run's words and their labels, unless someone has
// built on them.
func (e *eafFormat) remove(words *eafTier) error {
	own := append(e.under(words, labelType), words)
	for _, tier := range own {
		for _, other := range e.under(tier, "") {
			if !slices.Contains(own, other) {
				return fmt.Errorf("the tier %q depends on %q, which therefore cannot be replaced", other.id, tier.id)
			}
		}
		if e.names[tier.id] {
			delete(e.names, tier.id)
			e.edits = append(e.edits, edit{len(strings.TrimRight(e.source[:tier.start], " \t\r\n")), tier.end, ""})
		}
	}
	return nil
}

func (e *eafFormat) newTiers(speech *eafTier) string {
	var xml strings.Builder
	parent, kind, firstWord := speech.id, wordType, e.lastID+1
	for column, label := range e.kinds {
		name := e.freeName(speech.id, label)
		xml.WriteString("\n    <TIER LINGUISTIC_TYPE_REF=\"" + kind + `" PARENT_REF="` + parent)
		if speech.participant != "" {
			xml.WriteString(`" PARTICIPANT="` + speech.participant)
		}
		xml.WriteString(`" TIER_ID="` + name + `">`)
		word := firstWord
		for _, id := range speech.annotations {
			for i, line := range e.tokens[id] {
				e.lastID++
				refers := id
				if column > 0 {
					refers = annotationID(word)
				} else if i > 0 {
					refers += `" PREVIOUS_ANNOTATION="` + annotationID(word-1)
				}
				xml.WriteString("\n        <ANNOTATION><REF_ANNOTATION ANNOTATION_ID=\"" + annotationID(e.lastID) + `" ANNOTATION_REF="` + refers +
					`"><ANNOTATION_VALUE>` + strings.Split(line, "\t")[column] + "</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>")
				word++
			}
		}
		if xml.WriteString("\n    </TIER>"); column == 0 {
			parent, kind = name, labelType
		}
	}
	return xml.String()
}

func annotationID(number int) string { return "a" + strconv.Itoa(number) }

// freeName gives "Ana-words", or "tx-words@Ana" where the speaker follows an @.
func (e *eafFormat) freeName(speech, label string) string {
	at := strings.IndexByte(speech, '@')
	if at < 0 {
		at = len(speech)
	}
	name := speech[:at] + "-" + label + speech[at:]
	for n := 2; e.names[name]; n++ {
		name = speech[:at] + "-" + label + strconv.Itoa(n) + speech[at:]
	}
	e.names[name] = true
	return name
}

// declare adds the types and constraints that the file lacks, and tells ELAN
// where to go on numbering.
func (e *eafFormat) declare() {
	var types, constraints string
	for _, t := range [...]struct{ name, constraint, description string }{
		{wordType, "Symbolic_Subdivision", "Parts of the parent annotation, with no times of their own"},
		{labelType, "Symbolic_Association", "One for each parent annotation"},
	} {
		if !e.declared[t.name] {
			types += "\n    <LINGUISTIC_TYPE CONSTRAINTS=\"" + t.constraint + `" GRAPHIC_REFERENCES="false" LINGUISTIC_TYPE_ID="` + t.name + `" TIME_ALIGNABLE="false"/>`
		}
		if !e.declared[t.constraint] {
			constraints += "\n    <CONSTRAINT DESCRIPTION=\"" + t.description + `" STEREOTYPE="` + t.constraint + `"/>`
		}
	}
	e.insert(e.afterTypes, types)
	e.insert(e.afterConstraints, constraints)
	for _, counter := range e.counters {
		e.edits = append(e.edits, edit{counter.start, counter.end, strconv.Itoa(e.lastID)})
	}
}

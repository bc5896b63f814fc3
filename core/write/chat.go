package write

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/maintier"
	"github.com/mixtag/mixtag/core/read"
)

// The dependent tiers that mixtag writes, and the one that numbers %mor's words.
const (
	morTier      = "%mor:"
	languageTier = "%xlang:"
	grammarTier  = "%gra:"
)

// chatFormat copies a CHAT transcript, and adds two tiers to each utterance.
type chatFormat struct {
	replace bool
	tagger  read.Tagger
	notice  func(string)
	// tiers rejoin to the transcript. The first copied of them are written.
	tiers  []chatTier
	copied int
	// codes holds the transcript's own code for each of its languages.
	codes map[string]string
	// keptMor, keptLanguages and droppedGrammar count tiers, for the notices.
	keptMor, keptLanguages, droppedGrammar int
}

// A chatTier is a line and the indented lines that continue it, with their ends.
type chatTier struct {
	line int
	text string
	// gap holds the blank lines that follow.
	gap string
}

func newCHAT(opts Options) format {
	c := &chatFormat{replace: opts.ReplaceTiers, tagger: opts.Tagger, notice: opts.Notice, tiers: splitTiers(opts.original()), codes: map[string]string{}}
	for _, tier := range c.tiers {
		if list, ok := strings.CutPrefix(strings.TrimPrefix(tier.text, "\ufeff"), "@Languages:"); ok {
			for code := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
				short := maintier.ShortCode(code)
				c.codes[short] = cmp.Or(c.codes[short], code)
			}
		}
	}
	return c
}

func splitTiers(source string) (tiers []chatTier) {
	// The open tier runs from start, and its text up to end.
	start, end, first := 0, 0, 1
	for at, line := 0, 1; at < len(source); line++ {
		next := at + lineLength(source[at:])
		blank, indented := strings.TrimSpace(source[at:next]) == "", source[at] == '\t' || source[at] == ' '
		if !blank && !indented && at > 0 {
			tiers, start, first = append(tiers, chatTier{first, source[start:end], source[end:at]}), at, line
		}
		if at = next; !blank {
			end = next
		}
	}
	return append(tiers, chatTier{first, source[start:end], source[end:]})
}

// lineLength counts a line with its LF, CRLF or CR.
func lineLength(text string) int {
	at := strings.IndexAny(text, "\r\n")
	if at < 0 {
		return len(text)
	}
	if strings.HasPrefix(text[at:], "\r\n") {
		return at + 2
	}
	return at + 1
}

// lineEnd returns the first in text.
func lineEnd(text string) string {
	line := text[:lineLength(text)]
	return cmp.Or(line[len(strings.TrimRight(line, "\r\n")):], "\n")
}

// utteranceAt returns the place and the content of the main tier on a line, or -1.
func (c *chatFormat) utteranceAt(line int) (int, string) {
	at, found := slices.BinarySearchFunc(c.tiers, line, func(t chatTier, line int) int { return t.line - line })
	if !found {
		at--
	}
	if at < 0 || !strings.HasPrefix(strings.TrimSpace(strings.TrimPrefix(c.tiers[at].text, "\ufeff")), "*") {
		return -1, ""
	}
	_, content, _ := strings.Cut(c.tiers[at].text, ":")
	return at, content
}

// body appends the contents of the two tiers with a line break between, or
// nothing if the utterance has no word for them.
func (c *chatFormat) body(dst []byte, s sentence) []byte {
	_, content := c.utteranceAt(s.Passage.Line)
	var mor, languages []string
	items := morItems(maintier.Parse(content).Items, s, c.tagger)
	for _, item := range items {
		mor = append(mor, item.mor)
		if item.punctuation != "" {
			languages = append(languages, item.punctuation)
		} else { // zxx is ISO 639's code for no language
			languages = append(languages, cmp.Or(c.codes[item.lang], maintier.LongCode(item.lang), "zxx"))
		}
	}
	if !slices.ContainsFunc(items, func(item morItem) bool { return item.punctuation == "" }) {
		return dst
	}
	return append(dst, style{}.clean(strings.Join(mor, " "))+"\n"+style{}.clean(strings.Join(languages, " "))...)
}

func (c *chatFormat) frame(dst []byte, f frame) ([]byte, error) {
	at, _ := c.utteranceAt(f.Passage.Line)
	if at < c.copied || !f.whole() {
		return nil, fmt.Errorf("line %d: the sentence is not the next whole utterance of the transcript", f.Passage.Line)
	}
	end := at + 1
	for end < len(c.tiers) && strings.HasPrefix(c.tiers[end].text, "%") {
		end++
	}
	dst, c.copied = appendTiers(dst, c.tiers[c.copied:at]), end
	return appendTiers(dst, c.withTags(slices.Clone(c.tiers[at:end]), string(f.Body))), nil
}

// withTags takes a main tier and its dependent tiers. A new %mor comes first
// among those, and the languages last.
func (c *chatFormat) withTags(tiers []chatTier, body string) []chatTier {
	mor, languages, ok := strings.Cut(body, "\n")
	if !ok {
		return tiers
	}
	find := func(name string) int {
		return slices.IndexFunc(tiers, func(t chatTier) bool { return strings.HasPrefix(t.text, name) })
	}
	if at := find(morTier); at < 0 {
		tiers = c.insert(tiers, 1, morTier+"\t"+mor)
	} else if !c.replace {
		c.keptMor++
	} else {
		old := tiers[at].text
		tiers[at].rewrite(morTier + "\t" + mor)
		if stale := find(grammarTier); stale >= 0 && !slices.Equal(wordsInItems(old), wordsInItems(tiers[at].text)) {
			tiers[stale-1].gap += tiers[stale].gap
			tiers = slices.Delete(tiers, stale, stale+1)
			c.droppedGrammar++
		}
	}
	if at := find(languageTier); at < 0 {
		tiers = c.insert(tiers, len(tiers), languageTier+"\t"+languages)
	} else if !c.replace {
		c.keptLanguages++
	} else {
		tiers[at].rewrite(languageTier + "\t" + languages)
	}
	return tiers
}

// insert puts a line straight after the tier before at, and ends it as that ends.
func (c *chatFormat) insert(tiers []chatTier, at int, line string) []chatTier {
	before := &tiers[at-1]
	added := chatTier{text: line + before.ending(), gap: before.gap}
	if before.gap = ""; before.ending() == "" { // the file's last line
		before.text += lineEnd(c.tiers[0].text)
	}
	return slices.Insert(tiers, at, added)
}

func (t *chatTier) ending() string { return t.text[len(strings.TrimRight(t.text, "\r\n")):] }

func (t *chatTier) rewrite(line string) { t.text = line + t.ending() }

// wordsInItems counts the clitics of each item of %mor, which %gra numbers too.
func wordsInItems(mor string) (counts []int) {
	for item := range strings.FieldsSeq(mor) {
		counts = append(counts, 1+strings.Count(item, "~")+strings.Count(item, "$"))
	}
	return counts
}

func appendTiers(dst []byte, tiers []chatTier) []byte {
	for _, tier := range tiers {
		dst = append(append(dst, tier.text...), tier.gap...)
	}
	return dst
}

func (c *chatFormat) end(dst []byte, _ int) ([]byte, error) {
	if c.keptMor > 0 {
		c.notice(fmt.Sprintf("kept the %%mor tiers that %d of the utterances had", c.keptMor))
	}
	if c.keptLanguages > 0 {
		c.notice(fmt.Sprintf("kept the %%xlang tiers that %d of the utterances had", c.keptLanguages))
	}
	if c.droppedGrammar > 0 {
		c.notice(fmt.Sprintf("removed the %%gra tier from %d of the utterances, since the new %%mor numbers their words differently", c.droppedGrammar))
	}
	return appendTiers(dst, c.tiers[c.copied:]), nil
}

package write

import (
	"iter"
	"strconv"
	"strings"
)

// An eafDocument says where things lie in an ELAN file. Names are as the file
// spells them, with their entities, so that they can be written again.
type eafDocument struct {
	source string
	tiers  []*eafTier
	// names holds the tiers, and declared the linguistic types and constraints.
	names, declared map[string]bool
	// uses counts the annotations that have each ID. lastID is the highest number.
	uses   map[string]int
	lastID int
	// counters are the places where the header holds that number.
	counters []edit
	// The schema puts types after the tiers, and constraints after the languages.
	afterTypes, afterConstraints int
}

type eafTier struct {
	id, parent, participant, kind string
	annotations                   []string
	start, end                    int
}

// scanEAF expects XML that package read has found to be well-formed. It does
// without encoding/xml, which would add much to the page's download.
func scanEAF(source string) *eafDocument {
	d := &eafDocument{source: source, names: map[string]bool{}, declared: map[string]bool{}, uses: map[string]int{}}
	var open *eafTier
	for tag := range xmlTags(source) {
		switch tag.name {
		case "PROPERTY":
			digits, _, _ := strings.Cut(source[tag.end:], "<")
			if strings.HasPrefix(tag.attribute("NAME"), "lastUsedAnnotation") && open == nil && d.count(digits) {
				d.counters = append(d.counters, edit{start: tag.end, end: tag.end + len(digits)})
			}
		case "TIER":
			open = &eafTier{
				id: tag.attribute("TIER_ID"), parent: tag.attribute("PARENT_REF"), participant: tag.attribute("PARTICIPANT"),
				kind: tag.attribute("LINGUISTIC_TYPE_REF"), start: tag.start,
			}
			d.names[open.id] = true
		case "ALIGNABLE_ANNOTATION", "REF_ANNOTATION":
			if id := tag.attribute("ANNOTATION_ID"); open != nil && id != "" {
				open.annotations = append(open.annotations, id)
				d.uses[id]++
				d.count(strings.TrimPrefix(id, "a"))
			}
		case "LINGUISTIC_TYPE", "CONSTRAINT":
			d.declared[tag.attribute("LINGUISTIC_TYPE_ID")+tag.attribute("STEREOTYPE")] = true
		}
		if open != nil && tag.closes("TIER") {
			open.end, d.tiers = tag.end, append(d.tiers, open)
			open = nil
		}
		if open == nil && (tag.closes("TIER") || tag.closes("LINGUISTIC_TYPE")) {
			d.afterTypes, d.afterConstraints = tag.end, tag.end
		} else if open == nil && (tag.closes("LOCALE") || tag.closes("LANGUAGE") || tag.closes("CONSTRAINT")) {
			d.afterConstraints = tag.end
		}
	}
	return d
}

// count notes a number that is in use, and reports whether it is one.
func (d *eafDocument) count(digits string) bool {
	n, err := strconv.ParseInt(strings.TrimSpace(digits), 10, 32)
	if err == nil {
		d.lastID = max(d.lastID, int(n))
	}
	return err == nil
}

// An xmlTag is a start tag, or an end tag with "/" in its name.
type xmlTag struct {
	name, attributes string
	start, end       int
}

func (t xmlTag) closes(name string) bool {
	return t.name == "/"+name || (t.name == name && strings.HasSuffix(t.attributes, "/"))
}

func (t xmlTag) attribute(name string) string {
	for rest := t.attributes; ; {
		key, after, _ := strings.Cut(rest, "=")
		if after = strings.TrimSpace(after); after == "" {
			return ""
		}
		var value string
		if value, rest, _ = strings.Cut(after[1:], after[:1]); strings.TrimSpace(key) == name {
			return strings.ReplaceAll(value, `"`, "&quot;")
		}
	}
}

// notTags holds what may contain the look of a tag, and what ends each.
var notTags = [][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}}

func xmlTags(source string) iter.Seq[xmlTag] {
	return func(yield func(xmlTag) bool) {
	tags:
		for end := 0; ; {
			ahead := strings.IndexByte(source[end:], '<')
			if ahead < 0 {
				return
			}
			start := end + ahead
			for _, marks := range notTags {
				if inside, ok := strings.CutPrefix(source[start:], marks[0]); ok {
					_, rest, _ := strings.Cut(inside, marks[1])
					end = len(source) - len(rest)
					continue tags
				}
			}
			if end = start + tagLength(source[start:]); end == start {
				return
			}
			inside := source[start+1 : end-1]
			cut := strings.IndexAny(strings.TrimSuffix(inside, "/")+" ", " \t\r\n")
			if !yield(xmlTag{inside[:cut], inside[cut:], start, end}) {
				return
			}
		}
	}
}

// tagLength finds the first ">" outside quotes, or returns 0.
func tagLength(text string) int {
	var quote byte
	for at := range len(text) {
		switch char := text[at]; {
		case char == quote:
			quote = 0
		case quote == 0 && (char == '"' || char == '\''):
			quote = char
		case quote == 0 && char == '>':
			return at + 1
		}
	}
	return 0
}

package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// elan is the XML that the annotation program ELAN saves.
var elan = Format{Name: "eaf", Title: "ELAN", Extensions: []string{".eaf"}, Matches: matchesELAN, Open: rare(openELAN), HasTiers: true}

func matchesELAN(sample []string) bool {
	first, _ := input.FirstLine(sample)
	return strings.HasPrefix(first, "<") && slices.ContainsFunc(sample[:min(len(sample), 20)], func(line string) bool {
		return strings.Contains(line, "<ANNOTATION_DOCUMENT")
	})
}

// openELAN reads one annotation a record.
func openELAN(s *input.Scanner, opts input.Options) (input.Next, error) {
	text, err := s.Rest()
	if err != nil {
		return nil, err
	}
	tiers, err := readELAN(text)
	if err == nil {
		tiers, err = chooseTiers(tiers, opts)
	}
	return tierRecords(tiers), err
}

// An elanPlace is where an annotation lies: between two time slots, or else
// where another does.
type elanPlace struct{ from, to, parent string }

func readELAN(text string) (tiers []*tier, err error) {
	var (
		slots    = map[string]int{}
		places   = map[string]elanPlace{}
		types    = map[*tier]string{}
		hasCodes = map[string]bool{}
		lastTime int
		current  annotation
		value    strings.Builder
		isELAN   bool
	)
	x := newXMLReader(strings.NewReader(text), "")
	for e := range x.events {
		switch e.opens {
		case "ANNOTATION_DOCUMENT":
			isELAN = true
		case "TIME_SLOT": // one that is not aligned takes the time before it
			if ms, err := strconv.Atoi(e.attribute("TIME_VALUE")); err == nil {
				lastTime = ms
			}
			slots[e.attribute("TIME_SLOT_ID")] = lastTime
		case "TIER":
			t := &tier{name: e.attribute("TIER_ID"), participant: e.attribute("PARTICIPANT"), parent: e.attribute("PARENT_REF")}
			tiers, types[t] = append(tiers, t), e.attribute("LINGUISTIC_TYPE_REF")
		case "LINGUISTIC_TYPE":
			hasCodes[e.attribute("LINGUISTIC_TYPE_ID")] = e.attribute("CONTROLLED_VOCABULARY_REF") != ""
		case "ALIGNABLE_ANNOTATION", "REF_ANNOTATION":
			current = annotation{id: e.attribute("ANNOTATION_ID"), line: x.line()}
			places[current.id] = elanPlace{e.attribute("TIME_SLOT_REF1"), e.attribute("TIME_SLOT_REF2"), e.attribute("ANNOTATION_REF")}
		}
		if x.at("ANNOTATION_VALUE") {
			value.WriteString(e.text)
		} else if e.closes == "ANNOTATION_VALUE" && x.within("TIER") && current.line > 0 {
			current.text = value.String()
			tiers[len(tiers)-1].add(current)
			value.Reset()
		}
	}
	if x.err == nil && !isELAN {
		return nil, input.Doubt(0, input.Format, "an ELAN file is XML with an ANNOTATION_DOCUMENT, and this has none")
	}
	timeOf := func(slot string) int {
		if ms, ok := slots[slot]; ok {
			return ms
		}
		return unknownTime
	}
	for _, t := range tiers {
		t.coded = hasCodes[types[t]]
		if at := slices.IndexFunc(tiers, func(parent *tier) bool { return parent.name == t.parent }); at >= 0 && t.participant == "" {
			t.participant = tiers[at].speaker()
		}
		for i := range t.annotations {
			a := &t.annotations[i]
			place := places[a.id]
			for depth := 0; place.parent != "" && depth < input.MaxDepth; depth++ {
				place = places[place.parent]
			}
			a.start, a.end = timeOf(place.from), timeOf(place.to)
		}
	}
	return tiers, x.err
}

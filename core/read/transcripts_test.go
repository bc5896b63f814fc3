package read_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

func eaf(tiers string) string {
	return `<?xml version="1.0" encoding="UTF-8"?>
<ANNOTATION_DOCUMENT><TIME_ORDER><TIME_SLOT TIME_SLOT_ID="t0" TIME_VALUE="0"/><TIME_SLOT TIME_SLOT_ID="t1" TIME_VALUE="1000"/>
<TIME_SLOT TIME_SLOT_ID="t2" TIME_VALUE="2500"/></TIME_ORDER>
` + tiers + `<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="codes" CONTROLLED_VOCABULARY_REF="v"/></ANNOTATION_DOCUMENT>`
}

func aligned(id, from, to, text string) string {
	return `<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="` + id + `" TIME_SLOT_REF1="` + from + `" TIME_SLOT_REF2="` + to +
		`"><ANNOTATION_VALUE>` + text + "</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>\n"
}

func referring(id, to, text string) string {
	return `<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="` + id + `" ANNOTATION_REF="` + to + `"><ANNOTATION_VALUE>` + text + "</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>\n"
}

const (
	firstSecond = " {time=00:00:00.000} {end_time=00:00:01.000}"
	gridHead    = "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n"
)

var twoSpeakers = eaf(`<TIER TIER_ID="B" PARTICIPANT="Beto">` + aligned("a1", "t1", "t2", "sí &amp; no ((nods))") + aligned("a2", "t0", "t1", " ") + `</TIER>` +
	`<TIER TIER_ID="Inés">` + aligned("a3", "t0", "t1", "are you\n[coming]") + `</TIER>` +
	`<TIER TIER_ID="English" PARENT_REF="B">` + referring("a4", "a1", "yes and no") + `</TIER>` +
	`<TIER TIER_ID="hands" LINGUISTIC_TYPE_REF="codes">` + aligned("a5", "t0", "t1", "point up") + `</TIER>`)

var transcriptFiles = [][3]string{
	{"", "@Begin\n@ID:\teng|home|NIN|4;02.|female|||Target_Child|||\n@ID:\teng|home|MOM|||||Mother|||\n*NIN:\tmore .\n*MOM:\tno .\n",
		"chat: more. {speaker=NIN} {age=4;02.} {sex=female} {role=Target_Child} | no. {speaker=MOM} {age=} {sex=} {role=Mother}"},
	{"", "*BO:\the goes “yyy dame eso” „ ⌊3 right ⌋3 “xxx” ↫m-m↫mira ≠da~me ∾ °so° ↑&=sighs bue↻no⁑ &~gaga ⌈xxx⌉ +\"/.\n",
		"chat: he goes “dame eso”, right mira dame so bueno. {speaker=BO}"},

	{"", twoSpeakers, "eaf: are you [coming] {speaker=Inés}" + firstSecond + " {tier=Inés} | sí & no {speaker=Beto} {time=00:00:01.000} {end_time=00:00:02.500} {tier=B}" +
		` (reading the speech on "B", "Inés", and not on "English", "hands")`},
	{"", eaf(`<TIER TIER_ID="ref@Uma">` + aligned("a1", "t0", "t1", "story.001") + `</TIER><TIER TIER_ID="ft@Uma" PARENT_REF="ref@Uma">` + referring("a3", "a1", "come here") +
		`</TIER><TIER TIER_ID="tx@Uma" PARENT_REF="ref@Uma">` + referring("a2", "a1", "idhar aao") + `</TIER>`),
		"eaf: idhar aao {speaker=Uma}" + firstSecond + ` {tier=tx@Uma} (reading the speech on "tx@Uma", and not on "ref@Uma", "ft@Uma")`},

	{"", "\"#file:///a.wav -- offset: 0\"\n\nBo\t\t00:00:01.000\t1.0\t00:00:02.000\t2.0\t00:00:01.000\t1.0\t42 years\nA\tUma\t00:00:00.000\t0.0\t00:00:01.000\t1.0\t00:00:01.000\t1.0\t\"no\" dijo\ta.eaf\n",
		`elan-tab: "no" dijo {speaker=Uma}` + firstSecond + " {tier=A} | 42 years {speaker=Bo} {time=00:00:01.000} {end_time=00:00:02.000} {tier=Bo}"},
	{"", "Visit 2\n\"Uma\"\t\"\"\t\"0.0\"\t\"1.0\"\t\"chalo now\"\n", "elan-tab: chalo now {speaker=Uma}" + firstSecond + ` {tier=Uma} (leaving out the title "Visit 2")`},
	{"", "tx@Uma\tUma\t0\t1000\tchalo now\n", "elan-tab: chalo now {speaker=Uma}" + firstSecond + " {tier=tx@Uma}"},
	{"a.tsv", "Uma\t\t0\t1000\t1000\tchalo now\n", "elan-tab: chalo now {speaker=Uma}" + firstSecond + " {tier=Uma}"},
	{"", "Begin Time - ss.msec\tEnd Time - ss.msec\tUma\tnotes\tFile\n0.0\t1.0\tchalo now\tvery loud\ta.eaf\n",
		"elan-tab: chalo now {speaker=Uma}" + firstSecond + ` {tier=Uma} (reading the speech on "Uma", and not on "notes")`},

	{"", gridHead + "xmin = 0\nxmax = 2\ntiers? <exists>\nsize = 1\nitem []:\n item [1]:\n  class = \"IntervalTier\"\n  name = \"Uma\"\n  xmin = 0\n  xmax = 2\n" +
		"  intervals: size = 2\n  intervals [1]:\n   xmin = 0\n   xmax = 1\n   text = \"say \"\"haan\"\"\nxmax = 3\"\n  intervals [2]:\n   xmin = 1\n   xmax = 2\n   text = \"\"\n",
		`textgrid: say "haan" xmax = 3 {speaker=Uma}` + firstSecond + " {tier=Uma}"},
	{"", gridHead + "0\n2\n<exists>\n3\n\"TextTier\"\n\"peaks\"\n0\n2\n1\n0.5\n\"H*\"\n\"IntervalTier\"\n\"Bo - phones\"\n0\n2\n1\n0\n2\n\"AA1\"\n" +
		"\"IntervalTier\"\n\"Bo - words\"\n0\n2\n4\n0\n0.4\n\"muy\"\n0.4\n1\n\"nice\"\n1\n1.5\n\"sil\"\n1.5\n2e0\n\"bye\"\n",
		"textgrid: muy nice {speaker=Bo}" + firstSecond + " {tier=Bo - words} | bye {speaker=Bo} {time=00:00:01.500} {end_time=00:00:02.000} {tier=Bo - words}" +
			` (reading the speech on "Bo - words", and not on "peaks", "Bo - phones")`},
}

func TestTier(t *testing.T) {
	for tier, want := range map[string]string{
		"english":    "eaf: yes and no {speaker=Beto} {time=00:00:01.000} {end_time=00:00:02.500} {tier=English}",
		"hands,Inés": "eaf: are you [coming] {speaker=Inés}" + firstSecond + " {tier=Inés} | point up {speaker=hands}" + firstSecond + " {tier=hands}",
		"B,C":        `input: there is no tier "C" among "B", "Inés", "English", "hands" [Tier, tier]`,
	} {
		if got := outline(strings.NewReader(twoSpeakers), read.Options{Tier: tier}); got != want {
			t.Errorf("%s\n got %s\nwant %s", tier, got, want)
		}
	}
}

func TestAnAnnotationKnowsItsPlace(t *testing.T) {
	passages, err := read.All(strings.NewReader(twoSpeakers), read.Options{})
	if err != nil || passages[0].ID != "a3" || passages[0].Line != 6 || passages[1].ID != "a1" || passages[1].Line != 4 {
		t.Errorf("%v: %+v", err, passages)
	}
}

func TestTheTranscribersLanguagesHold(t *testing.T) {
	tagger, err := core.Default()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range [][3]string{
		{"eng, spa", "I have once@s:spa .", "en en es -"},
		{"eng, spa", "I said no@s , no .", "en en es - en -"},
		{"eng, spa", "[- spa] the no@s me no@s:eng .", "es en es en -"},
		{"spa, eng", "[- eng] me no .", "en en -"},
		{"eng, spa", "[- spa] quiero the@s:eng&spa house@s:eng+spa .", "es en en -"},
		{"eng, fra", "I want pain@s .", "en en fr -"},
		{"eng", "kya kar rahe ho ?", "en en en en -"},
		{"fra", "quiero agua .", "es es -"},
	} {
		passages, err := read.All(strings.NewReader("@Languages:\t"+c[0]+"\n*BO:\t"+c[1]), read.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		err = passages[0].Tag(tagger, core.Options{}, func(s *core.Sentence) {
			for _, token := range s.Tokens {
				got = append(got, cmp.Or(token.Lang, "-"))
			}
		})
		if err != nil || strings.Join(got, " ") != c[2] {
			t.Errorf("%s: got %v (%v), want %s", c[1], got, err, c[2])
		}
	}
}

func TestAMarkedWordIsTaggedInItsLanguage(t *testing.T) {
	tagger, err := core.Default()
	passages, failure := read.All(strings.NewReader("*BO:\tthe people come@s:spa here ."), read.Options{})
	if err != nil || failure != nil {
		t.Fatal(err, failure)
	}
	lemma := ""
	if err := passages[0].Tag(tagger, core.Options{}, func(s *core.Sentence) { lemma = s.Tokens[2].Lemma }); err != nil || lemma != "comer" {
		t.Errorf("the lemma is %q (%v)", lemma, err)
	}
}

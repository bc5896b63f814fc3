package token

import (
	"slices"
	"strings"
	"testing"
)

func split(text string) []string {
	var tokens []string
	for _, span := range Append(nil, text, Version1()) {
		tokens = append(tokens, text[span.Start:span.End])
	}
	return tokens
}

// Each case is a text with ¦ wherever a token ends other than at white space.
var splits = []string{
	"Hello¦, world¦!",
	"¿¦Vienes al cine¦?¦.",
	"I don't know¦...¦maybe¦?!",
	"the '90s and the kids' toys¦, get 'em",
	"'¦quoted¦' (¦so¦)",
	"well-known¦--¦or not¦/¦never",
	"Dr. J. Smith of the U.S. Navy¦, etc. and so on",
	"We left the U.S¦.",
	"Acme Inc.¦.",
	"I said no¦. No. 5 is free on Sat. but I sat¦. Then",
	"los EE.UU. y la Sra. Díaz¦, pág. 4",
	"it ended¦.¦Then it began",
	"$¦1,200.50 or 20% at 10:30 on 3/4/2020¦.",
	"1¦, 2¦, 3",
	"see (¦https://example.com/a_(b)?q=1&r=ñ#top¦)¦.",
	"mail ana.p+x@example.co.uk¦, or www.example.in¦!",
	"bien¦.¦me gusta",
	"@ana_1¦: #mañana¦#2day #¦1",
	"ok¦:) fine¦:-( <3 3¦<¦30 note¦:¦Do it",
	"x¦=¦3 f¦(¦y¦) 2¦<¦3 you¦<3",
	"डॉ. राव आए हैं¦. ठीक",
	"hi¦👍🏽¦👨‍👩‍👧¦🇮🇳¦🇲🇽¦1️⃣¦❤️¦yes",
	"你去¦follow¦一下¦，¦包子¦s¦。",
	"1¦，¦2¦：¦（¦好¦）",
	"看¦https://example.com/a¦很好",
	"#话题#¦今天 @小明¦：¦好",
	"मैं नहीं जाऊँगा¦। क्\u200dष র\u200d্যাব నేను",
	"&quot;¦&Eacute;l ma&ntilde;ana¦&quot;¦&nbsp;¦it&#39;s &#39;¦ok¦&#39; x¦&#49; &¦nope¦;",
	"horse**** but ***¦great¦*** and **¦fine¦**",
	"AT&T &amp; C++ w/ f**k amig@s notes.txt",
	"a¦\xff\xff¦b",
	"the Smiths' dog was runnin' pa' fuera¦, not '¦two cats¦' or '¦it's the dogs¦'",
	"'¦one¦' of the girls' bags",
	"@tia.rosa_9¦'s post¦, @luz¦.¦Mañana @Luz.Vega¦. #Goa¦'s @eva@example.social¦.",
	"r/cricket /r/mexico u/some-one¦, r/w or¦/¦not",
	"querid@ soci@¦, tod@s¦.¦Hoy me¦@ 5",
	"oh s*** a$$ sh!t hi¦!¦there **¦so far¦** ok¦*",
	"好¦[偷笑]¦[doge]¦[¦这不是表情¦] [¦sic¦]",
	"a las 9 a. m. en las FF. AA. y el 44 a. C. pero no u¦. bye OO¦. ok",
	"ভালো¦৷ डॉ॰ राव",
}

func TestAppend(t *testing.T) {
	for _, marked := range splits {
		want := strings.FieldsFunc(marked, func(r rune) bool { return r == ' ' || r == '¦' })
		if got := split(strings.ReplaceAll(marked, "¦", "")); !slices.Equal(got, want) {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}

func TestHyphenAtALinesEnd(t *testing.T) {
	const line = "nobody in the village could "
	for _, marked := range []string{
		"remem-\nber¦ it", "remem- \r\n  ber¦,", "remem\u00ad\nber", "REMEM\u2010\nBER",
		"remem¦-¦\n\nber", "Anglo¦-¦\nSaxon", "pre¦-¦\nand", "up-to¦-¦\ndate", "dheere¦-¦\ndheere", "12¦-¦\nfold", "ok¦\nso¦-¦\nwhat",
	} {
		want := strings.Fields(line)
		for word := range strings.SplitSeq(marked, "¦") {
			want = append(want, strings.TrimSpace(word))
		}
		if got := split(line + strings.ReplaceAll(marked, "¦", "")); !slices.Equal(got, want) {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}

func TestAWordWithNoCapitalsIsShortOnlyInAChain(t *testing.T) {
	set, err := NewAbbreviations(ListAbbreviations("डॉ", "टी", "आई सी", ""))
	if err != nil {
		t.Fatal(err)
	}
	const text = "आई. आई. टी. से डॉ. सी. राव की चिट्ठी आई. पढ़ो"
	var got []string
	for _, span := range Append(nil, text, set) {
		got = append(got, text[span.Start:span.End])
	}
	if want := "आई. आई. टी. से डॉ. सी. राव की चिट्ठी आई . पढ़ो"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestGaps(t *testing.T) {
	got := split("\ufeffa\r\nb\u2028c\u00a0d\u200b \u200be\x00f\u3000g\u200bh")
	if want := []string{"a", "b", "c", "d", "e", "f", "g\u200bh"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestKinds(t *testing.T) {
	for want, tokens := range map[Kind]string{
		Word:        "word don’t dámelo e-mail gr8 5pm 1990s Dr. नहीं привет Ｈｉ x lakh B.Com Ph.D 5টা 2ta 𝓱𝓸𝓵𝓪 ⓗⓘ 🅷🅸 ﬁn",
		Han:         "包子 𠮷野家",
		Number:      "7 3.14 1,00,000 .5 20% 10:30 2-1 1999-2000 '99 १२३ ４２",
		Ordinal:     "1st 22ND 3º 1.ª 2do 45वें",
		Phone:       "555-555-0100 555-0100 +91 +915555555555 5555555555",
		Punctuation: ". ?! … ¿ — “ । 。 ， * --",
		Symbol:      "$ € ₹ % + = & © -> &lt; \xff",
		Emoji:       "😀 👍🏽 🇮🇳 #️⃣ ©️ 🅰️ Ⓜ️ [微笑] 🏳️‍🌈 🏴\U000e0067\U000e0062\U000e007f",
		Emoticon:    ":) :-))) ;P :'( =D xD XD <3 &lt;3 ^_^ ^^ -_- o_O :/",
		Handle:      "@ana @_a1 ＠ana @a.b @5215550100 r/goa",
		Hashtag:     "#año #भारत #2day",
		Link:        "http://a.b/c?d=e www.example.xyz example.com bit.ly/x example.in localhost.com:80/a",
		Email:       "a@example.com a.b-c@mail.example.es",
	} {
		for token := range strings.FieldsSeq(tokens) {
			spans := Append(nil, token, Version1())
			if !slices.Equal(spans, []Span{{0, len(token), want}}) || Classify(token) != want {
				t.Errorf("%q gives %v and the kind %d, want one token of kind %d", token, spans, Classify(token), want)
			}
		}
	}
}

func TestClassifyTokensSplitElsewhere(t *testing.T) {
	for token, want := range map[string]Kind{
		"etc.": Word, "n't": Word, "hai!!": Word, "-5": Number, "$5": Number, "3万": Han, "😀😀": Emoji, ").": Punctuation,
		"@ana:": Handle, "New York": Word, "": Symbol,
	} {
		if got := Classify(token); got != want {
			t.Errorf("Classify(%q) = %d, want %d", token, got, want)
		}
	}
}

func TestWordLists(t *testing.T) {
	if !IsNumberWord("lakh") || IsNumberWord("lake") {
		t.Error("lakh is a number word and lake is not")
	}
	if !Version1().IsTitle("Dr.") || Version1().IsTitle("etc.") || Version1().IsTitle("Dr") {
		t.Error("only Dr. with its stop is a title")
	}
}

func TestNoAllocation(t *testing.T) {
	text, room := strings.Join(splits, "\n"), make([]Span, 0, 1000)
	if n := testing.AllocsPerRun(5, func() { Append(room, text, Version1()) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkAppend(b *testing.B) {
	for _, c := range []struct{ name, unit string }{
		{"english", "We didn't think that the train would leave so early, but it did. "},
		{"spanish", "Mañana vamos a la estación porque el tren sale a las ocho. "},
		{"hindi", "मैं कल घर नहीं जाऊँगा। "},
		{"chinese", "我们明天去follow一下，好不好？"},
		{"long token", "a"}, {"dots", "abc.DE."}, {"signs", "a+1@"}, {"plus", "ab+"}, {"at", "@1"}, {"possessives", "cats' "}, {"chain", "a. "}, {"marks", "\u0301"}, {"invisible", "\u200b"},
	} {
		// The speed is the same at both sizes if time is linear.
		for size, bytes := range map[string]int{"100kB": 1e5, "1MB": 1e6} {
			b.Run(c.name+"/"+size, func(b *testing.B) {
				text := strings.Repeat(c.unit, bytes/len(c.unit))
				b.SetBytes(int64(len(text)))
				spans := Append(nil, text, Version1())
				for b.Loop() {
					spans = Append(spans[:0], text, Version1())
				}
			})
		}
	}
}

func TestAbbreviationsAreData(t *testing.T) {
	set, err := NewAbbreviations([]string{"title Mme.", "numbering réf"}, []string{"plain mme", "capitalised mer", "plain usw"})
	if err != nil {
		t.Fatal(err)
	}
	const text = "MME. Roy re\u0301f. 4 réf. la mer. Mer. 3 usw. Dr. Li"
	var got []string
	for _, span := range Append(nil, text, set) {
		got = append(got, text[span.Start:span.End])
	}
	if want := "MME. Roy re\u0301f. 4 réf . la mer . Mer. 3 usw. Dr . Li"; strings.Join(got, " ") != want || !set.IsTitle("Mme.") {
		t.Errorf("got %q, want %s", got, want)
	}
	for _, entry := range []string{"", "name dr", "title ", "plain two words", "plain ninechars", "plain 3"} {
		if _, err := NewAbbreviations([]string{entry}); err == nil {
			t.Errorf("%q was taken", entry)
		}
	}
}

package sentence

import (
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/internal/token"
)

func sentences(text string) []string {
	var found []string
	for spans := token.Append(nil, text, token.Version1()); len(spans) > 0; {
		n := Length(text, spans[:min(len(spans), 500)], token.Version1())
		found, spans = append(found, text[spans[0].Start:spans[n-1].End]), spans[n:]
	}
	return found
}

// Each case is a text with ¦ between its sentences.
var cases = []string{
	"It rained.¦ We stayed in!¦ Did you?",
	"ok.¦ see you there.¦ bye",
	"¿Vienes?¦ ¡Claro!¦ Ya voy.",
	"Dr. J. Rao of the U.S. Navy paid $3.50, e.g. in coins.",
	"We sell pens, ink, etc.¦ The rest is free.",
	"I was like... whatever... I left...¦ Then it rained.",
	`"Why?" she asked.¦ "Because."¦ (It was late.)¦ Fine.`,
	"So good! 😀😀¦ Come again :)¦ We will.",
	"What a day! #tired #happy\n¦Next one",
	"It ended.¦Then it began.",
	"मैं घर गया।¦ वह नहीं आया |¦ ठीक है",
	"他说：“好。”¦我们走吧！¦“行。”",
	"1. Buy milk\n¦2. Call home",
	"and then the\n\n¦rest of it",
	"hey\n¦kya kar rahe ho\n¦nothing much yaar\n¦ok",
	"i was going to the store but it was closed\n¦lol that always happens to me too\n¦no way",
	"Ana: we could meet at the station before the film starts,\n¦Luis: fine by me.",
	"A Short Heading\n¦The text under it is a good deal longer than the heading.",
	"The committee met on a cold morning in the old hall and asked\nMaria Lopez whether the bridge could be repaired before spring\n" +
		"floods arrived.¦ She said that it could not.",
	"Cuando llegamos al pueblo ya\nestaba cerrada la tienda de\nPedro y nadie quiso decirnos\nnada sobre el viejo molino.",
	"我们明天早上八点在学校门口集合然后一起\n坐车去博物馆参观。",
	"你吃饭了吗\n¦还没有",
	"বৃষ্টি হচ্ছে৷¦ ছাতা নাও৷",
	"Abre a las 8 a. m. todos los días en los JJ. OO. de París.",
	"Cerró a las 9 p. m.¦ Luego cenamos.",
	"Take vitamin D.¦ Doctors say so.¦ I got an F.¦ My friend T. S. Rao passed.",
	"a. Wash the rice\n¦b. Boil it\n¦iii. Serve\n¦क. चावल",
	"A. The first thing to do is to wash all of the rice twice\n¦B. Boil it in a pan with plenty of water, and then wait.",
	"Bring all of these things to the meeting on the first day,\n¦b) a pen that works and some paper to write on, please.",
	"The letter was signed on the second day of the month by old\nJ. Smith, who had been the mayor of the town for ten years.",
	"Ya me iba.¦Todos dormían.¦ It is up.¦Prices rose to 5.¦I paid Pt.Ravi.",
	"ya salí.¦call me later.¦no puedo, sorry",
	"call obj.close() on my.site",
	"open a.out or file_1.bak and ask Pt.ravi now",
	"Elige: A. un perro¦ B. Two cats¦ C. nada",
	"A. B. C. Ortega wrote it.",
	"A. Ortega y B. Díaz lo firmaron.",
	"a. Corta la cebolla¦ b. Fry it¦ c. Sirve.¦ d. Eat",
	"Pasos: 1. lavar¦ 2. dry¦ 3. guardar",
	"1. Read chapter 2.¦ Then rest.",
	"I got 1.¦ She got 2.¦ He got 3.¦ Fine.",
	"I got a C.¦ Qué pena.",
	"Viajó a los EE. UU.¦ Su madre se quedó.",
	"मैं थक गया.¦अब सोऊँगा.",
	"Well . . . maybe not . . .¦ Ask her.",
	"It is old.[12][b]¦ It is big.²¦ It fell.[citation needed]¦ It burned.4¦ Nobody knows.",
	"—¡Sal de ahí! —gritó Eva—.¦ —¿Por qué?¦ —Porque sí.",
	"-¿Tienes frío? -quiso saber.",
	"-vienes?¦ -claro",
	`"Run!" Meera shouted.¦ "Where?" I asked.¦ "Here!" Dr. Rao said.¦ "Go!"¦ She said no more.¦ "Stop!"¦ Cars halted.`,
	"“下雨了吗？”妈妈问。¦“没有。”我说。¦“好。”¦天黑了。¦他喊：“快跑！”¦大家都跑了。",
	"“তুমি কোথায়?” মা জানতে চাইলেন।",
	"我在读《谁动了我的奶酪？》这本书。¦你呢？",
	"She won (again! who knew) and left [...] Delhi.¦ (It was late.¦ We slept.)",
	"It was over.¦ 𝐓𝐡𝐞 end...¦ 𝐍𝐨𝐰 go.",
}

func TestLength(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n", "\r", "\u2028"} {
		for _, marked := range cases {
			marked = strings.ReplaceAll(marked, "\n", lineEnd)
			want := strings.Split(marked, "¦")
			for i := range want {
				want[i] = strings.TrimSpace(want[i])
			}
			if got := sentences(strings.ReplaceAll(marked, "¦", "")); !slices.Equal(got, want) {
				t.Errorf("got  %q\nwant %q", got, want)
			}
		}
	}
}

// FuzzLength holds that paragraphs split alike together and apart, which lets a
// caller cut a long text at its blank lines.
func FuzzLength(f *testing.F) {
	for i := range cases {
		f.Add(strings.ReplaceAll(cases[i], "¦", ""), strings.ReplaceAll(cases[len(cases)-1-i], "¦", ""))
	}
	f.Fuzz(func(t *testing.T, first, second string) {
		want := append(sentences(first+"\n"), sentences("\n"+second)...)
		if got := sentences(first + "\n\n\n" + second); !slices.Equal(got, want) {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	})
}

func BenchmarkLength(b *testing.B) {
	for name, unit := range map[string]string{
		"prose":      "We didn't think that the train would leave so early, but it did. ",
		"wrapped":    "nobody here thought that trains would leave so very early today\n",
		"no stops":   "word ",
		"only stops": ". ",
		"long token": "a",
	} {
		b.Run(name, func(b *testing.B) {
			text := strings.Repeat(unit, 1e6/len(unit))
			all := token.Append(nil, text, token.Version1())
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				for spans := all; len(spans) > 0; {
					spans = spans[Length(text, spans[:min(len(spans), 500)], token.Version1()):]
				}
			}
		})
	}
}

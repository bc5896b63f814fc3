package phonetic

import (
	"strings"
	"testing"
)

func checkPairs(t *testing.T, key func([]byte, string) []byte, pairs string) {
	t.Helper()
	for pair := range strings.FieldsSeq(pairs) {
		word, want, _ := strings.Cut(pair, "=")
		if got := string(key([]byte("prefix"), word)); got != "prefix"+want {
			t.Errorf("%s gives %q, want %q", word, strings.TrimPrefix(got, "prefix"), want)
		}
	}
}

func TestPorter(t *testing.T) {
	checkPairs(t, AppendPorter, `= is=is caresses=caress ponies=poni caress=caress cats=cat feed=feed agreed=agre
		plastered=plaster bled=bled motoring=motor sing=sing conflated=conflat troubled=troubl sized=size hopping=hop
		falling=fall hissing=hiss failing=fail filing=file happy=happi sky=sky relational=relat conditional=condit
		rational=ration digitizer=digit vietnamization=vietnam hopefulness=hope sensibiliti=sensibl triplicate=triplic
		formative=form electrical=electr revival=reviv allowance=allow replacement=replac adoption=adopt onion=onion
		probate=probat rate=rate cease=ceas controll=control roll=roll generalizations=gener oscillators=oscil`)
}

func TestDoubleMetaphone(t *testing.T) {
	checkPairs(t, AppendDoubleMetaphone, `= smith=SM0 schmidt=XMT thomas=TMS knight=NT wright=RT laugh=LF ghost=KST
		michael=MKL chemistry=KMST church=XRX school=SKL caesar=SSR accident=AKST bacci=PX edge=AJ edgar=ATKR
		xavier=SF jose=HS sugar=XKR island=ALNT thumb=0M campbell=KMPL phone=FN nation=NXN filipowicz=FLPT
		breaux=PR tagliaro=TKLR cabrillo=KPRL zhao=J wasserman=ASRM arnow=ARN niño=NN danger=TNJR`)
}

func FuzzKeys(f *testing.F) {
	for _, seed := range []string{"sses", "ying", "sch", "\xc3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, word string) {
		if stem := AppendPorter(nil, word); len(stem) > len(word) || len(stem) == 0 && word != "" {
			t.Errorf("%q has the stem %q", word, stem)
		}
		if key := string(AppendDoubleMetaphone(nil, word)); len(key) > keyLength || strings.Trim(key, "0AFHJKLMNPRSTX") != "" {
			t.Errorf("%q has the key %q", word, key)
		}
	})
}

func BenchmarkKeys(b *testing.B) {
	for name, word := range map[string]string{"word": "generalizations", "long": strings.Repeat("ay", 1<<16)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			var room []byte
			for b.Loop() {
				room = AppendDoubleMetaphone(AppendPorter(room[:0], word), word)
			}
		})
	}
}

package decode

import (
	"bytes"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// detect names the encoding of a sample that starts with a byte outside ASCII.
// If cut, the sample may end in the middle of a character.
//
// Almost any bytes are valid in a legacy encoding, so validity says little. A
// reading is accepted only if it gives the characters that people write.
func detect(sample []byte, cut bool, decoder Decoder) (string, error) {
	if utf8.Valid(sample) || (cut && utf8.Valid(wholeRunes(sample))) {
		return "utf-8", nil
	}
	valid, invalid := utf8Bytes(sample)
	if valid > 3*invalid {
		return "utf-8", nil // and the reader stops on the line of the damage
	}
	if decoder == nil {
		return "", input.Errorf(0, "this is not UTF-8 or UTF-16, and there is no decoder for other encodings")
	}
	gb := chineseShare(reading(sample, "gb18030", cut, decoder))
	big5 := chineseShare(reading(sample, "big5", cut, decoder))
	western := valid*10 < invalid && westernShare(reading(sample, "windows-1252", false, decoder)) >= 0.9
	switch chinese := max(gb, big5) >= 0.3; {
	case western && !chinese:
		return "windows-1252", nil
	case western:
		return "", input.Doubt(0, input.Encoding, "this may be windows-1252, gb18030 or big5")
	case chinese && gb >= 2*big5:
		return "gb18030", nil
	case chinese && big5 >= 2*gb:
		return "big5", nil
	case chinese:
		return "", input.Doubt(0, input.Encoding, "this may be gb18030 or big5")
	}
	return "", input.Doubt(0, input.Encoding, "this is not UTF-8 throughout, nor clearly windows-1252, gb18030 or big5")
}

// utf8Bytes counts the bytes outside ASCII that are valid UTF-8, and the rest.
func utf8Bytes(sample []byte) (valid, invalid int) {
	for len(sample) > 0 {
		char, size := utf8.DecodeRune(sample)
		if size > 1 {
			valid += size
		} else if char == utf8.RuneError {
			invalid++
		}
		sample = sample[size:]
	}
	return valid, invalid
}

// reading decodes the sample, or returns "" if it is not in that encoding.
func reading(sample []byte, encoding string, cut bool, decoder Decoder) string {
	decoded, err := decoder(encoding, bytes.NewReader(sample))
	if err != nil {
		return ""
	}
	data, err := io.ReadAll(decoded)
	text := string(data)
	if cut {
		text = strings.TrimRight(text, "\ufffd0123456789") // GB18030's long codes hold digits
	}
	if err != nil || strings.ContainsRune(text, utf8.RuneError) {
		return ""
	}
	return text
}

// chineseShare is the share of common characters among the letters outside
// ASCII. It is about two thirds in Chinese, and under a fifth in a misreading.
func chineseShare(text string) float64 {
	common, all := 0, 0
	for _, char := range text {
		if char >= utf8.RuneSelf && !unicode.IsPunct(char) && !unicode.IsSpace(char) {
			all++
			if strings.ContainsRune(commonHan, char) {
				common++
			}
		}
	}
	return float64(common) / float64(all+2) // a few characters must do better than many
}

const (
	westernLetters = "áéíóúñüçãõàèêôöäßëïâîûùòìåøæœÁÉÍÓÚÑÜÇÀÈÖÄ"
	westernMarks   = "¿¡«»“”‘’„…–—•·´¨°ºª€£¢§©®™½¼¾²×±\u00a0\u00ad"
)

// westernShare is the share of the characters outside ASCII that stand as they
// do in Western text: usual ones, and at most two letters together.
func westernShare(text string) float64 {
	usual, all := 0, 0
	for run := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < utf8.RuneSelf }) {
		var letters, marks, size int
		previous := rune(0)
		for _, char := range run {
			size++
			switch {
			case strings.ContainsRune(westernMarks, char), char == previous && letters > 0: // "síííí"
				marks++
			case strings.ContainsRune(westernLetters, char):
				letters++
			}
			previous = char
		}
		all += size
		if letters <= 2 && letters+marks == size {
			usual += size
		}
	}
	return float64(usual) / float64(max(all, 1))
}

// commonHan holds frequent characters, then their traditional forms, then
// those of written Cantonese.
const commonHan = "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心她本前开但因只从想实" +
	"日者意无力它与长把机十民第公此已工使情明性知全三又关点正业外将两高间由问很最重并物手应向头文体政美相见被利什二等产或新己制身果加西月话合回特代内信表化老给世位次度门任常先海通教儿原东声提立及比员解水名真论处走义各入几口认条平系气题活更别打女变四总何电数安少报才结反受目太量再感建务做接必场件计管期市直资命山金指许统区保至形社便空决治展马科司五基眼书非则听白却界达光放强即像难且权思王完设式色路记南品住告类求据程北边张该交规万取拉格望觉术领共确传师观清今切院让识候带导争运笑飞风步改收根干造言联持组每济车亲极林服快办议往元英士证近失转夫令准布始怎呢存未远叫台单影具字爱流备连调深商算质团集百需价花华城级整府离况请技际约示复病息究线似官火断精满支视消越器容照须九增研写称企八功吗包片史委乎查轻易早曾除找装广显吧阿图念六引历首医局突专费号尽另周较注语仅考落青随选列红响虽推参希古众构房半节投案维划致足态护七兴派孩验责营星够章音跟志底站严例防供效续施留讲型料终答紧绝奇察母京段依批群项故按米围江织害双境客纪采举父密低朋友止细愿千值仍男钱破网热助育属坐限速刻否职晚买吃饭喝喜欢谢啊哈错试昨午课帮忙店码测睡" +
	"這個們來為國說時會對於著過發後裡種經麼學現當沒動還進樣開從實無與長機關點業將兩間問並應頭體見產話內給門兒東聲員論處義幾認條氣題別變總電數報結務場計資許統區決馬書則聽卻達強難權設記類據邊張該規萬覺術領確傳師觀讓識帶導爭運飛風聯組濟車親極辦議證轉準遠單愛備連調質團價華級離況請際約復線斷滿視須寫稱嗎輕裝廣顯圖歷醫專費號盡較語僅隨選紅響雖參眾構節維劃態護興驗責營夠嚴續講終緊絕項圍織雙紀舉細願錢網熱屬職買飯歡謝錯試課幫碼測臺" +
	"嘅咗唔係佢啲喺嘢冇咁啦"

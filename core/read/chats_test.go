package read_test

// turnFiles are transcripts, and prose that only looks like them.
var turnFiles = [][3]string{
	{"", "Interview 4\n\nEntrevistadora: ¿De dónde eres?\nRosa M. (mother): De aquí, born\nand raised. ((laughs))\n\nY ya.\nEntrevistadora:\nNota: qué bien\nRosa M.: at 9:30\n",
		"transcript: ¿De dónde eres? {speaker=Entrevistadora} | De aquí, born\nand raised. {speaker=Rosa M.} | Y ya. {speaker=Rosa M.} | " +
			`Nota: qué bien {speaker=Entrevistadora} | at 9:30 {speaker=Rosa M.} (leaving out the title "Interview 4")`},
	{"", "Ana:\thola amigo\nBo:\thi\n", "transcript: hola amigo {speaker=Ana} | hi {speaker=Bo}"},
	{"", "小王：你来吗\n小李：on my way\n小王：好\n", "transcript: 你来吗 {speaker=小王} | on my way {speaker=小李} | 好 {speaker=小王}"},
	{"", "uma: chalo\nraj: ok\numa: now\nraj: haan\n", "transcript: chalo {speaker=uma} | ok {speaker=raj} | now {speaker=uma} | haan {speaker=raj}"},
	{"", "[SPEAKER_03]: bueno\n", "transcript: bueno {speaker=SPEAKER_03}"},
	{"", "[00:00:05] Uma: chalo\nRaj (00:00:09): ok\n[00:00:12]\nUma: now\n",
		"transcript: chalo {speaker=Uma} {time=00:00:05} | ok {speaker=Raj} {time=00:00:09} | now {speaker=Uma} {time=00:00:12}"},
	{"", "Speaker 1  0:03\nso dime\n\nSpeaker 2  0:07\nnada\n", "transcript: so dime {speaker=Speaker 1} {time=0:03} | nada {speaker=Speaker 2} {time=0:07}"},
	{"", "Detected language: Spanish\n[00:00:01.000 --> 00:00:02.500]   Mira: it works\n[00:00:02.500 --> 00:00:04.000]   [BLANK_AUDIO]\n",
		"transcript: Mira: it works" + cueTimes + ` (leaving out the title "Detected language: Spanish")`},
	{"", "[1.00s -> 2.50s] pues yeah\n", "transcript: pues yeah" + cueTimes},

	{"", "Mira: no sé\n", "text: Mira: no sé\n"},
	{"", "From: Uma Rao\nSubject: the plan\nNote: bring it\n", "text: From: Uma Rao\nSubject: the plan\nNote: bring it\n"},
	{"", "Ella dijo: ven aquí\nYo dije: no quiero\nElla dijo: ok\n", "text: Ella dijo: ven aquí\nYo dije: no quiero\nElla dijo: ok\n"},
	{"", "他说：我不去\n她说：好的\n他说：再见\n", "text: 他说：我不去\n她说：好的\n他说：再见\n"},
	{"", "Color: rojo\nTalla: M\n", "text: Color: rojo\nTalla: M\n"},
	{"", "9:00 desayuno\n10:30 gym\n", "text: 9:00 desayuno\n10:30 gym\n"},
	{"", "<uma> chalo <3\n[1] see note\n", "text: <uma> chalo <3\n[1] see note\n"},
}

const uma = " {speaker=Uma} {time=7/2/23, 18:05}"

// android makes a chat in which Uma sends each message.
func android(messages ...string) (chat string) {
	for _, message := range messages {
		chat += "7/2/23, 18:05 - Uma: " + message + "\n"
	}
	return chat
}

var chatFiles = [][3]string{
	// Stamps.
	{"", "\u200f٧\u200f/٢\u200f/٢٠٢٣، ٦:٠٥ م - Uma: chalo\n", "whatsapp: chalo {speaker=Uma} {time=٧/٢/٢٠٢٣، ٦:٠٥ م}"},
	{"", "7/2/23, 6:05:09 PM: Uma: chalo\n7/2/23, 6:06:00 PM: Raj joined\n", "whatsapp: chalo {speaker=Uma} {time=7/2/23, 6:05:09 PM}"},
	{"", "[07/02, 18:05] Uma: chalo\n", "whatsapp: chalo {speaker=Uma} {time=07/02, 18:05}"},
	{"", "[6:05 pm, 07/02/2023] Uma: chalo\n", "whatsapp: chalo {speaker=Uma} {time=6:05 pm, 07/02/2023}"},
	{"", "7.2.2023 klo 18.05 - Uma: chalo\n", "whatsapp: chalo {speaker=Uma} {time=7.2.2023 klo 18.05}"},
	{"", "Feb 7, 2023, 6:05 PM - Uma: chalo\n", "whatsapp: chalo {speaker=Uma} {time=Feb 7, 2023, 6:05 PM}"},
	{"", "6:05PM, 7 Feb - Uma: chalo\n", "whatsapp: chalo {speaker=Uma} {time=6:05PM, 7 Feb}"},
	{"", "Day 1, 10:00 - Breakfast: dosa\n", "text: Day 1, 10:00 - Breakfast: dosa\n"},
	{"", "2023年2月7日 下午6:05 - 小王：走吧\n", "whatsapp: 走吧 {speaker=小王} {time=2023年2月7日 下午6:05}"},
	{"", "Family group\nExported by Raj\n\n" + android("chalo", "now"), "whatsapp: chalo" + uma + " | now" + uma + ` (leaving out the title "Family group", "Exported by Raj")`},

	// Dates that people type or paste.
	{"", android("dates\n9/2/23 11:00 - Dentist: Dr Rao\n[6/2, 09:15] Raj: late", "ok"), "whatsapp: dates\n9/2/23 11:00 - Dentist: Dr Rao\n[6/2, 09:15] Raj: late" + uma + " | ok" + uma},
	{"", android("dates\n9/3/23, 11:00 - Dentist\n9/3/23, 12:00 - Lunch: dosa", "ok"), "whatsapp: dates\n9/3/23, 11:00 - Dentist\n9/3/23, 12:00 - Lunch: dosa" + uma + " | ok" + uma},
	{"", android("dates\n7/2/23, 19:00 - dinner at home"), "whatsapp: dates\n7/2/23, 19:00 - dinner at home" + uma},
	{"", android("plan\n7/2/23, 21:00 - Dinner", "ok"), "whatsapp: plan\n7/2/23, 21:00 - Dinner" + uma + " | ok" + uma},
	{"", android("a") + "7/2/23, 18:05 - Raj left\n" + android("b"), "whatsapp: a" + uma + " | b" + uma},

	// Placeholders, and what only looks like one.
	{"", android("DOC-20230207-WA0004. (file attached)\nrecibo.pdf", "DOC-20230207-WA0005 (archivo adjunto)\nread this"), "whatsapp: read this" + uma},
	{"", android("<Médias omis>", "<मीडिया के बिना>", "\u200eVID-1.mp4 (arquivo anexado)\nlook", "Plan B.pdf (fichier joint)\nPlan B", "Standort: https://maps.google.com/?q=4.1,5.2",
		"ENQUETE:\nchai?\nOPÇÃO: sim (2 votos)", "late <Diese Nachricht wurde bearbeitet.>", "Llamada de voz perdida"), "whatsapp: look" + uma + " | late" + uma},
	{"", android("\u200eKal aana", "<3", "sure <sarcasm>", "send notes.pdf", "ok (ya veremos)"),
		"whatsapp: Kal aana" + uma + " | <3" + uma + " | sure <sarcasm>" + uma + " | send notes.pdf" + uma + " | ok (ya veremos)" + uma},
	{"", "\u200e[7/2/23, 18:05] Uma: Plan.docx • \u200e4 Seiten \u200eDokument weggelassen\n\u200e[7/2/23, 18:05] Uma: my cat \u200eBild weggelassen\n" +
		"\u200e[7/2/23, 18:05] Uma: \u200e<Anhang: 01-PHOTO.jpg>\n[7/2/23, 18:05] Uma: 01-AUDIO.opus <adjunto>\n[7/2/23, 18:05] Uma: \u200eDiese Nachricht wurde gelöscht.\n" +
		"[7/2/23, 18:05] Uma: \u200ekal aana\n[7/2/23, 18:05] Uma: a\nb \u200e<Se editó este mensaje.>\n",
		"whatsapp: my cat" + uma + " | kal aana" + uma + " | a\nb" + uma},
}

const (
	second      = "00:00:02,500 --> 00:00:04,000\n"
	secondTimes = " {time=00:00:02.500} {end_time=00:00:04.000}"
	flash       = "00:00:02,490 --> 00:00:02,500\n"
)

var subtitleFiles = [][3]string{
	{"", "WEBVTT\n\n" + cue + "<v.a Uma>chalo</v> <v\tRaj>ok\nfine</v>\n", "vtt: chalo {speaker=Uma}" + cueTimes + " | ok fine {speaker=Raj}" + cueTimes},
	{"", "WEBVTT\n\n" + cue + "<ruby>开<rt.x>kāi</rt>会<rp>(</rp><rt>huì</ruby>了 &gt;_&lt;\n", "vtt: 开会了 >_<" + cueTimes},
	{"", cue + `{\b1}mi{\b0}ra\nthat\hcar &amp; me`, "srt: mira that car & me" + cueTimes},
	{"", cue + "(Door slams) Ya (the big one) llegó. (sighs)\n*coughs* ♬（笑）好【音效】\n", "srt: Ya (the big one) llegó. 好" + cueTimes},
	{"", cue + "[Uma]: chalo\n(RAJ): ok\nDEV (off): wait\n[SPEAKER_02] no\n", "srt: chalo {speaker=Uma}" + cueTimes + " | ok {speaker=RAJ}" + cueTimes +
		" | wait {speaker=DEV}" + cueTimes + " | no {speaker=SPEAKER_02}" + cueTimes},

	// Captions that scroll, grow or light up, and a word that is said twice.
	{"", "WEBVTT\n\n" + cue + " \nhola<00:00:01.500><c> guys</c>\n\n" + flash + "hola guys\n \n\n" + second + "hola guys\nhola guys\n", "vtt: hola guys" + cueTimes + " | hola guys" + secondTimes},
	{"", cue + "uno\ndos\n\n" + second + "dos\nthree\n", "srt: uno dos" + cueTimes + " | three" + secondTimes},
	{"", cue + "so\n\n" + flash + "so hoy\n\n" + second + "so hoy toca\n", "srt: so hoy toca {time=00:00:01.000} {end_time=00:00:04.000}"},
	{"", cue + "<u>so</u> hoy\n\n" + second + "so <u>hoy</u>\n", "srt: so hoy {time=00:00:01.000} {end_time=00:00:04.000}"},
	{"", cue + "No.\n\n" + second + "No.\n", "srt: No." + cueTimes + " | No." + secondTimes},

	{"", "0:00:01.000,0:00:02.500\n>> UMA: chalo[br]now\n[music]\n", "sbv: chalo now {speaker=UMA} {time=0:00:01.000} {end_time=0:00:02.500}"},
	{"", "[Script Info]\nTitle: x\n[V4 Styles]\nFormat: Name\n[Events]\nFormat: Marked, Start, End, Name, Text\nComment: 0,0:00:01.00,0:00:02.00,,check\n" +
		`Dialogue: 0,0:00:01.00,0:00:02.00,Uma,{note}ok, cha{\c&H00&}lo\Nnow{\p1}m 0 0 l 9 9{\p0}` + "\n" + `Dialogue: 1,0:00:01.00,0:00:02.00,Uma,{\blur2}ok, chalo\Nnow` + "\n",
		"ass: ok, chalo now {speaker=Uma} {time=0:00:01.00} {end_time=0:00:02.00}"},
}

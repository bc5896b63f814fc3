package harness

// A goldenCase is a sentence that leaves no doubt about some of its words, so
// that every release of the shipped model must agree with it.
type goldenCase struct {
	language string // the one that it needs beside English
	text     string
	want     string // word/language/tag, for some words in order
}

var goldenCases = []goldenCase{
	{"en", "The old dog slept in the kitchen.", "The/en/DET old/en/ADJ dog/en/NOUN slept/en/VERB in/en/ADP kitchen/en/NOUN .//PUNCT"},
	{"en", "@ana we loved it 👍🏽 https://example.org/a?b=1", "@ana//PROPN we/en/PRON loved/en/VERB 👍🏽//SYM https://example.org/a?b=1//X"},
	{"en", "She wrote Привет on the wall", "She/en/PRON Привет/und/X wall/en/NOUN"},
	{"es", "Mi hermana quiere una casa grande but she has no money", "hermana/es/NOUN quiere/es/VERB una/es/DET grande/es/ADJ but/en/CCONJ she/en/PRON money/en/NOUN"},
	{"hi", "mujhe yeh movie bahut pasand hai but the ending was bad", "mujhe/hi/PRON movie/en/NOUN but/en/CCONJ bad/en/ADJ"},
	{"hi", "वह घर में है and she is happy", "घर/hi/NOUN में/hi/ADP and/en/CCONJ happy/en/ADJ"},
	{"bn", "ami ekhon khub bhalo achi and you know it", "ami/bn/PRON you/en/PRON know/en/VERB"},
	{"te", "nenu ee movie chusanu and it was good", "nenu/te/PRON movie/en/NOUN it/en/PRON good/en/ADJ"},
	{"zh", "我们喜欢这个project。", "我们/zh/PRON 喜欢/zh/VERB project/en/NOUN 。//PUNCT"},
}

// awkwardTexts exercise the boundary and the rarer paths. They have no right
// answer beyond the native code's.
var awkwardTexts = []string{
	"",
	" \r\n\t",
	"Voy al mall, dámelo. I don't know!\r\nOtra línea\n\nsooo gooood xq no #año2020 :-)",
	"\ufeffcafe\u0301 can’t\u00a0ｆｕｌｌ 𠀀字 👨‍👩‍👧 🇲🇽 a\u200bb\u2028c \x00 \xff\xc3",
	"আমি ভাত খাই, నేను ఇంటికి వెళ్తాను, 你去follow一下 包子s 3,5% 1st",
}

package pipeline

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// mend corrects the cuts that take a vocabulary, which the tokeniser lacks.
func (w *Worker) mend() {
	for i := 0; !w.Presplit && i < len(w.Tokens); i++ {
		switch t := &w.Tokens[i]; {
		case t.whole:
		case t.Kind == token.Han:
			w.joinLettered(i)
		case len(t.Text) >= len("one-\ntwo") && t.Kind == token.Word && hasLineBreak(t.Text):
			w.partCompound(i)
		}
	}
}

func hasLineBreak(text string) bool {
	for i := range len(text) {
		if text[i] <= '\r' {
			return true
		}
	}
	return false
}

// partCompound cuts token i at the hyphen that ends a line, if the hyphen is its
// own: its two sides are words of the first language, and together they are none.
func (w *Worker) partCompound(i int) {
	t := w.Tokens[i]
	head, tail, _ := spelling.CutHyphenated(t.Text)
	isListed := func(e lexicon.Entry) bool { return e.Listed > 0 || e.Seen > 0 }
	isWord := func(text string) bool { return len(text) >= 3 && w.formOf(text, token.Word).Entries[0].Listed > 0 }
	if !isWord(head) || !isWord(tail) || t.Text[len(head)] != '-' || slices.ContainsFunc(w.formOf(t.Text, t.Kind).Entries, isListed) {
		return
	}
	w.Tokens = slices.Replace(w.Tokens, i, i+1,
		Token{Text: head, Start: t.Start},
		Token{Text: "-", Start: t.Start + len(head), Kind: token.Punctuation},
		Token{Text: tail, Start: t.Start + len(t.Text) - len(tail)})
}

// letteredWords gives the Han characters that make one Chinese word with some
// Latin letters: those that come before them, and those that come after.
func letteredWords(letters string) (before, after string) {
	switch letters {
	case "a":
		return "维生素 維生素 哆啦", "股 型血 货 貨 级 級"
	case "aa":
		return "", "制"
	case "b":
		return "维生素 維生素 牛 装 裝 傻 二", "超 站 股 型血 级 級"
	case "c":
		return "维生素 維生素 维 維", "位 盘 盤 语言 語言"
	case "d":
		return "维生素 維生素", "盘 盤"
	case "e":
		return "维生素 維生素", "盘 盤"
	case "h":
		return "", "股"
	case "ic", "sim", "sd":
		return "", "卡"
	case "ip":
		return "", "地址"
	case "k":
		return "唱", "歌 线 線 粉 金"
	case "o", "ab":
		return "", "型血"
	case "ok":
		return "卡拉", "绷 繃"
	case "p":
		return "", "图 圖"
	case "ph":
		return "", "值"
	case "polo":
		return "", "衫"
	case "pos", "atm", "bp":
		return "", "机 機"
	case "q":
		return "阿", "版 币 幣 弹 彈"
	case "qq":
		return "", "群 号 號 糖"
	case "t":
		return "", "恤衫 恤 台 字路口"
	case "u":
		return "", "盘 盤 型"
	case "up":
		return "", "主"
	case "v":
		return "大", "领 領"
	case "x":
		return "", "光片 光 射线 射線 染色体 染色體"
	case "y":
		return "", "染色体 染色體"
	}
	return "", ""
}

// joinLettered makes one token of a word such as "T恤", whose Han characters are
// at either end of token i.
func (w *Worker) joinLettered(i int) {
	if letters := w.touchingLetters(i+1, i); letters != "" {
		before, _ := letteredWords(letters)
		for part := range strings.FieldsSeq(before) {
			if run, size := w.Tokens[i].Text, len(w.Tokens[i+1].Text); strings.HasSuffix(run, part) {
				w.Tokens = slices.Replace(w.Tokens, i, i+2, cutUp(w.Tokens[i:i+2], len(run)-len(part), size, []int{len(part) + size})...)
				break
			}
		}
	}
	if letters := w.touchingLetters(i-1, i-1); letters != "" && !w.Tokens[i].whole {
		_, after := letteredWords(letters)
		for part := range strings.FieldsSeq(after) {
			if strings.HasPrefix(w.Tokens[i].Text, part) {
				w.Tokens = slices.Replace(w.Tokens, i-1, i+1, cutUp(w.Tokens[i-1:i+1], 0, len(part), []int{len(w.Tokens[i-1].Text) + len(part)})...)
				break
			}
		}
	}
}

// touchingLetters returns token i in lower case, if it is a short word and token
// left touches the one after it.
func (w *Worker) touchingLetters(i, left int) string {
	const longest = 6
	if left < 0 || left+1 == len(w.Tokens) {
		return ""
	}
	t, l := &w.Tokens[i], &w.Tokens[left]
	if t.Kind != token.Word || t.whole || len(t.Text) > longest || l.Start+len(l.Text) != w.Tokens[left+1].Start || !w.readsChinese() {
		return ""
	}
	return strings.ToLower(w.formOf(t.Text, t.Kind).Normal)
}

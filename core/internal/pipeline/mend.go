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

// letteredWords are common Chinese words that start or end with Latin letters.
var letteredWords = spelling.NewSet(`维生素a 維生素a 哆啦a a股 a型血 a货 a貨 a级 a級 aa制 维生素b 維生素b 牛b 装b 裝b 傻b 二b b超 b站 b股 b型血 b级 b級
	维生素c 維生素c 维c 維c c位 c盘 c盤 c语言 c語言 维生素d 維生素d d盘 d盤 维生素e 維生素e e盘 e盤 h股 ic卡 sim卡 sd卡
	ip地址 唱k k歌 k线 k線 k粉 k金 o型血 ab型血 卡拉ok ok绷 ok繃 p图 p圖 ph值 polo衫 pos机 pos機 atm机 atm機
	bp机 bp機 阿q q版 q币 q幣 q弹 q彈 qq群 qq号 qq號 qq糖 t恤衫 t恤 t台 t字路口 u盘 u盤 u型 up主 大v v领 v領
	x光片 x光 x射线 x射線 x染色体 x染色體 y染色体 y染色體`)

// joinLettered makes one token of a word such as "T恤", whose Han characters are
// at either end of token i.
func (w *Worker) joinLettered(i int) {
	const character, longest = len("恤"), len("维生素")
	letters, run := w.touchingLetters(i+1, i), w.Tokens[i].Text
	for size := min(longest, len(run)); letters != "" && size > 0; size -= character {
		if from := len(run) - size; letteredWords[run[from:]+letters] {
			w.joinPair(i, from, len(w.Tokens[i+1].Text))
			break
		}
	}
	letters, run = w.touchingLetters(i-1, i-1), w.Tokens[i].Text
	for size := min(longest, len(run)); letters != "" && size > 0 && !w.Tokens[i].whole; size -= character {
		if letteredWords[letters+run[:size]] {
			w.joinPair(i-1, 0, size)
			break
		}
	}
}

// joinPair makes one word from a byte of token i to a byte of the next.
func (w *Worker) joinPair(i, from, end int) {
	w.Tokens = slices.Replace(w.Tokens, i, i+2, cutUp(w.Tokens[i:i+2], from, end, []int{len(w.Tokens[i].Text) - from + end})...)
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

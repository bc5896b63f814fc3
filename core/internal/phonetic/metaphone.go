package phonetic

import "strings"

// keyLength is the customary length of a Double Metaphone key.
const keyLength = 4

// AppendDoubleMetaphone appends the primary key of a lower-case word, by the
// rules of Philips (2000), "The Double Metaphone search algorithm". The key is
// at most four capitals, with 0 for the sound of "th".
func AppendDoubleMetaphone(dst []byte, lower string) []byte {
	limit := len(dst) + keyLength
	w := cursor{word: lower}
	if w.at(0, "gn", "kn", "pn", "wr", "ps") {
		w.i++
	}
	for w.i < len(lower) && len(dst) < limit {
		code, letters := w.sound()
		dst, w.i = append(dst, code...), w.i+letters
	}
	return dst[:min(len(dst), limit)]
}

// A cursor is a place in a word. Each of its rules returns the code for the
// letters there, and how many it has read.
type cursor struct {
	word string
	i    int
}

// at reports whether one of the options stands at an offset from the cursor.
func (w cursor) at(offset int, options ...string) bool {
	i := w.i + offset
	if i < 0 || i >= len(w.word) {
		return false
	}
	for _, option := range options {
		if w.word[i] == option[0] && strings.HasPrefix(w.word[i:], option) {
			return true
		}
	}
	return false
}

// letter reports whether one of the letters stands at an offset from the cursor.
func (w cursor) letter(offset int, letters string) bool {
	i := w.i + offset
	return i >= 0 && i < len(w.word) && strings.IndexByte(letters, w.word[i]) >= 0
}

func (w cursor) vowel(offset int) bool         { return w.letter(offset, "aeiouy") }
func (w cursor) starts(options ...string) bool { return w.at(-w.i, options...) }
func (w cursor) left() int                     { return len(w.word) - w.i }
func (w cursor) germanic() bool                { return w.starts("van ", "von ", "sch") }

func (w cursor) slavoGermanic() bool {
	return strings.ContainsAny(w.word, "wk") || strings.Contains(w.word, "cz")
}

// with reads one letter, and the next too if it is among the given ones.
func (w cursor) with(code, letters string) (string, int) {
	if w.letter(1, letters) {
		return code, 2
	}
	return code, 1
}

func (w cursor) sound() (code string, letters int) {
	switch c := w.word[w.i]; c {
	case 'a', 'e', 'i', 'o', 'u', 'y':
		if w.i == 0 {
			return "A", 1
		}
	case 'b':
		return w.with("P", "b")
	case 'c':
		return w.c()
	case 'd':
		return w.d()
	case 'f', 'v':
		return w.with("F", w.word[w.i:w.i+1])
	case 'g':
		return w.g()
	case 'h':
		if (w.i == 0 || w.vowel(-1)) && w.vowel(1) {
			return "H", 2
		}
	case 'j':
		if w.starts("san ") || w.word == "jose" || w.i == 0 && w.at(0, "jose ") {
			return "H", 1
		}
		if w.i > 0 && w.left() > 1 && !w.at(0, "jose") && (w.letter(1, "ltksnmbz") || w.letter(-1, "skl")) {
			return w.with("", "j")
		}
		return w.with("J", "j")
	case 'k', 'q':
		return w.with("K", w.word[w.i:w.i+1])
	case 'l':
		return w.with("L", "l")
	case 'm':
		if w.at(-1, "umb") && (w.left() == 2 || w.at(2, "er")) {
			return "M", 2
		}
		return w.with("M", "m")
	case 'n':
		return w.with("N", "n")
	case 'p':
		if w.letter(1, "h") {
			return "F", 2
		}
		return w.with("P", "pb")
	case 'r':
		if w.left() == 1 && w.at(-2, "ie") && !w.at(-4, "me", "ma") && !w.slavoGermanic() {
			return "", 1 // French: Rogier
		}
		return w.with("R", "r")
	case 's':
		return w.s()
	case 't':
		return w.t()
	case 'w':
		return w.w()
	case 'x':
		if w.i == 0 {
			return "S", 1
		}
		if w.left() == 1 && w.at(-2, "au", "ou") {
			return "", 1 // French: Breaux
		}
		return w.with("KS", "cx")
	case 'z':
		if w.letter(1, "h") {
			return "J", 2
		}
		return w.with("S", "z")
	case "ñ"[0]:
		if w.at(0, "ñ") {
			return "N", len("ñ")
		}
		if w.at(0, "ç") {
			return "S", len("ç")
		}
	}
	return "", 1
}

func (w cursor) c() (string, int) {
	switch {
	case w.i > 1 && !w.vowel(-2) && w.at(-1, "ach") && (!w.letter(2, "ie") || w.at(-2, "bacher", "macher")), w.at(0, "chia"):
		return "K", 2
	case w.i == 0 && w.at(0, "caesar"):
		return "S", 2
	case w.at(0, "ch"):
		return w.ch(), 2
	case w.at(0, "cz") && !w.at(-2, "wicz"):
		return "S", 2
	case w.at(1, "cia"):
		return "X", 3
	case w.at(0, "cc") && (w.i != 1 || !w.starts("m")):
		if !w.letter(2, "ieh") || w.at(2, "hu") {
			return "K", 2
		}
		if w.i == 1 && w.starts("a") || w.at(-1, "uccee", "ucces") {
			return "KS", 3
		}
		return "X", 3
	case w.letter(1, "iey"):
		return "S", 2
	case w.at(1, " c", " q", " g"):
		return "K", 3
	case w.at(1, "ce", "ci"):
		return "K", 1
	}
	return w.with("K", "ckgq")
}

func (w cursor) ch() string {
	greek := w.i == 0 && w.at(1, "harac", "haris", "hor", "hym", "hia", "hem") && !w.starts("chore")
	beforeConsonant := (w.i == 0 || w.letter(-1, "aoue")) && (w.left() == 2 || w.letter(2, "lrnmbhfvw "))
	if greek || beforeConsonant || w.i > 0 && (w.at(0, "chae") || w.starts("mc")) ||
		w.germanic() || w.at(-2, "orches", "archit", "orchid") || w.letter(2, "ts") {
		return "K"
	}
	return "X"
}

func (w cursor) d() (string, int) {
	switch {
	case !w.letter(1, "g"):
		return w.with("T", "td")
	case w.letter(2, "iey"):
		return "J", 3
	}
	return "TK", 2
}

func (w cursor) g() (string, int) {
	switch {
	case w.letter(1, "h"):
		return w.gh(), 2
	case w.letter(1, "n"):
		if (w.i != 1 || !w.vowel(-1)) && !w.at(2, "ey") && !w.slavoGermanic() {
			return "N", 2
		}
		return "KN", 2
	case w.at(1, "li") && !w.slavoGermanic():
		return "KL", 2
	case w.i == 0 && w.at(1, "y", "es", "ep", "eb", "el", "ey", "ib", "il", "in", "ie", "ei", "er"),
		w.at(1, "er", "y") && !w.starts("danger", "ranger", "manger") && !w.letter(-1, "ei") && !w.at(-1, "rgy", "ogy"):
		return "K", 2
	case w.letter(1, "eiy") || w.at(-1, "aggi", "oggi"):
		if w.germanic() || w.at(1, "et") {
			return "K", 2
		}
		return "J", 2
	}
	return w.with("K", "g")
}

func (w cursor) gh() string {
	switch {
	case w.i == 0 && w.letter(2, "i"):
		return "J"
	case w.i == 0 || !w.vowel(-1):
		return "K"
	case w.letter(-2, "bhd") || w.letter(-3, "bhd") || w.letter(-4, "bh"): // Hugh, bough, Broughton
		return ""
	case w.letter(-1, "u") && w.letter(-3, "cglrt"): // laugh, tough
		return "F"
	case w.letter(-1, "i"):
		return ""
	}
	return "K"
}

func (w cursor) s() (string, int) {
	switch {
	case w.at(-1, "isl", "ysl"), w.left() == 1 && w.at(-2, "ai", "oi"):
		return "", 1
	case w.i == 0 && w.at(0, "sugar"):
		return "X", 1
	case w.at(1, "heim", "hoek", "holm", "holz"):
		return "S", 2
	case w.letter(1, "h"):
		return "X", 2
	case w.at(1, "io", "ia"):
		return "S", 3
	case w.at(1, "ch") && w.at(3, "oo", "uy", "ed", "em"):
		return "SK", 3
	case w.at(1, "ch"):
		return "X", 3
	case w.letter(1, "c") && w.letter(2, "iey"):
		return "S", 3
	case w.letter(1, "c"):
		return "SK", 3
	}
	return w.with("S", "sz")
}

func (w cursor) t() (string, int) {
	switch {
	case w.at(0, "tion", "tia", "tch"):
		return "X", 3
	case !w.at(0, "th", "tth"):
		return w.with("T", "td")
	case w.at(2, "om", "am") || w.germanic():
		return "T", 2
	}
	return "0", 2
}

func (w cursor) w() (string, int) {
	switch {
	case w.letter(1, "r"):
		return "R", 2
	case w.i == 0 && (w.vowel(1) || w.letter(1, "h")):
		return "A", 1
	case w.at(0, "wicz", "witz") && !w.starts("sch"):
		return "TS", 4
	}
	return "", 1
}

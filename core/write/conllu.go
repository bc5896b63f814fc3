package write

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// conlluFormat writes the format of Universal Dependencies.
type conlluFormat struct {
	style
	ids sentenceIDs
}

func (c *conlluFormat) frame(dst []byte, f frame) ([]byte, error) {
	if !f.opens() {
		return append(dst, f.Body...), nil
	}
	comments, id := f.Passage.Comments, ""
	for _, comment := range comments[:commentsBeforeID(comments)] {
		dst = c.comment(dst, comment)
	}
	for _, comment := range comments {
		if key, value := cutComment(comment); key == "sent_id" {
			id = nfc(strings.Join(strings.Fields(c.clean(value)), "_"))
		}
	}
	dst = append(append(append(dst, "# sent_id = "...), c.ids.claim(id, f.Number)...), '\n')
	return append(c.fieldComments(dst, f.Passage.Fields), f.Body...), nil
}

// commentsBeforeID counts the comments that frame writes, above the sent_id.
// body writes the rest.
func commentsBeforeID(comments []string) int {
	opening := 0
	for i, comment := range comments {
		switch key, _ := cutComment(comment); key {
		case "sent_id":
			return i
		case "text":
			return opening
		case "newdoc", "newpar", "global.columns":
			opening = i + 1
		}
	}
	return opening
}

func (*conlluFormat) end(dst []byte, _ int) ([]byte, error) { return dst, nil }

func (c *conlluFormat) body(dst []byte, s sentence) []byte {
	if s.whole() {
		dst = c.comments(dst, s)
	}
	if s.Passage.Rows != nil {
		dst = c.keptRows(dst, s)
	} else {
		dst = c.newRows(dst, s)
	}
	if !s.Unfinished {
		dst = append(dst, '\n')
	}
	return dst
}

func (c *conlluFormat) comments(dst []byte, s sentence) []byte {
	comments, hasText := s.Passage.Comments, false
	for _, comment := range comments[commentsBeforeID(comments):] {
		switch key, value := cutComment(comment); {
		case key == "sent_id":
		case key != "text":
			dst = c.comment(dst, comment)
		case value != s.Text || hasText: // it disagrees with the tokens
			dst = c.comment(dst, "# source_text = "+value)
		default:
			dst, hasText = c.text(dst, s), true
		}
	}
	if !hasText {
		dst = c.text(dst, s)
	}
	return dst
}

// text is built from the tokens, so that it always agrees with SpaceAfter.
func (c *conlluFormat) text(dst []byte, s sentence) []byte {
	dst = append(dst, "# text = "...)
	for i := range s.Tokens {
		if i > 0 && s.spaceAfter(i-1) {
			dst = append(dst, ' ')
		}
		dst = append(dst, c.column(s.Tokens[i].Text)...)
	}
	return append(dst, '\n')
}

func (s sentence) spaceAfter(i int) bool {
	end := s.Tokens[i].End
	if i+1 < len(s.Tokens) {
		// Without a space, an accent that starts a token would join the one before.
		next := &s.Tokens[i+1]
		return next.Start > end || (next.Text != "" && next.Text[0] >= utf8.RuneSelf && !norm.NFC.PropertiesString(next.Text).BoundaryBefore())
	}
	next, size := utf8.DecodeRuneInString(s.Passage.Text[end:])
	return size == 0 || unicode.IsSpace(next) || unicode.IsControl(next)
}

func (c *conlluFormat) newRows(dst []byte, s sentence) []byte {
	id := s.WordsBefore + 1
	for i := range s.Tokens {
		token := &s.Tokens[i]
		noSpace := !s.spaceAfter(i)
		if len(token.Words) < 2 {
			dst = c.word(dst, id, 1, &read.Row{Form: token.Text}, wordOf(token, 0), misc{token.Lang, token.Norm, noSpace})
			id++
			continue
		}
		row := read.Row{Form: token.Text}
		dst = appendInt(append(appendInt(dst, id), '-'), id+len(token.Words)-1)
		dst = c.row(dst, &row, misc{norm: token.Norm, noSpace: noSpace})
		ours := misc{lang: token.Lang, norm: token.Norm}
		for _, word := range token.Words {
			dst = c.word(dst, id, 1, &read.Row{Form: word.Text}, word, ours)
			id, ours.norm = id+1, ""
		}
	}
	return dst
}

// keptRows fills in the rows of the input, and leaves the rest of them alone.
func (c *conlluFormat) keptRows(dst []byte, s sentence) []byte {
	// at is the current token, of which done of its size words are written.
	at, done, size, id := -1, 0, 0, 1
	root := rootOf(s.Passage.Rows)
	for _, row := range s.Passage.Rows {
		covers, noSpace := row.Covers(), false
		if covers > 0 && done == size {
			at, done, size = min(at+1, len(s.Tokens)-1), 0, covers
			noSpace = !s.spaceAfter(at) || (at == len(s.Tokens)-1 && row.Get("SpaceAfter") == "No")
		}
		token := &s.Tokens[max(at, 0)]
		ours := misc{token.Lang, "", noSpace}
		if c.Norm && covers > 0 && done == 0 {
			ours.norm = token.Norm
		}
		if covers == 1 {
			dst = c.word(dst, id, root, &row, wordOf(token, done), ours)
			id, done = id+1, done+1
			continue
		}
		if given := row.Get("Lang"); covers == 0 {
			ours.lang, ours.norm = given, row.Get("Norm")
		} else if given == "" {
			ours.lang = ""
		}
		dst = c.row(append(dst, row.ID...), &row, ours)
	}
	return dst
}

func wordOf(token *core.Token, i int) core.Word {
	if len(token.Words) > 1 && i < len(token.Words) {
		return token.Words[i]
	}
	return core.Word{POS: token.POS, XPOS: token.XPOS, Lemma: token.Lemma}
}

func (c *conlluFormat) word(dst []byte, id, root int, row *read.Row, word core.Word, ours misc) []byte {
	row.UPOS = word.POS
	if word.Lemma != "" {
		row.Lemma = word.Lemma
	}
	if c.XPOS || word.XPOS != "" {
		row.XPOS = word.XPOS
	}
	if strings.ContainsFunc(row.XPOS, unicode.IsSpace) { // UD allows spaces only in a form, a lemma and MISC
		row.XPOS = strings.Join(strings.Fields(row.XPOS), "_")
	}
	if c.Tree {
		attach(row, id, root)
	}
	return c.row(appendInt(dst, id), row, ours)
}

// rootOf returns the word to hang the others on: the one that is the root, or
// is called so, or else the first that has no head.
func rootOf(rows []read.Row) (root int) {
	id := 0
	for i := range rows {
		if row := &rows[i]; row.Covers() == 1 {
			if id++; row.Head == "0" {
				return id
			} else if row.Head == "" && (root == 0 || row.Deprel == "root") {
				root = id
			}
		}
	}
	return root
}

// attach fills in what a word lacks of a place in the tree.
func attach(row *read.Row, id, root int) {
	switch {
	case id == root && row.Head == "":
		row.Head, row.Deprel = "0", "root"
	case row.Head == "0":
		row.Deprel = cmp.Or(row.Deprel, "root")
	default:
		row.Head = cmp.Or(row.Head, strconv.Itoa(root))
		if row.Deprel == "" || row.Deprel == "root" {
			row.Deprel = "dep"
		}
	}
}

// misc is what the tagger has to say in a row's MISC.
type misc struct {
	lang, norm string
	noSpace    bool
}

// row appends what follows the ID.
func (c *conlluFormat) row(dst []byte, row *read.Row, ours misc) []byte {
	lang, spelling, noSpace := ours.lang, strings.ReplaceAll(ours.norm, "|", `\p`), ours.noSpace
	for _, column := range [...]string{row.Form, row.Lemma, row.UPOS, row.XPOS, row.Feats, row.Head, row.Deprel, row.Deps} {
		dst = append(append(dst, '\t'), c.column(column)...)
	}
	dst = append(dst, '\t')
	start := len(dst)
	add := func(key, value string) {
		if len(dst) > start {
			dst = append(dst, '|')
		}
		dst = append(append(dst, key...), c.column(value)...)
	}
	for rest := row.Misc; rest != ""; {
		var item string
		switch item, rest, _ = strings.Cut(rest, "|"); {
		case strings.HasPrefix(item, "Lang=") && lang != "":
			add("Lang=", lang)
			lang = ""
		case strings.HasPrefix(item, "Norm=") && (c.Norm || spelling != ""):
			if spelling != "" {
				add("Norm=", spelling)
			}
			spelling = ""
		case item == "SpaceAfter=No" && noSpace:
			add("", item)
			noSpace = false
		case item != "" && item != "SpaceAfter=No" && !strings.HasPrefix(item, "Lang="):
			add("", item)
		}
	}
	if lang != "" {
		add("Lang=", lang)
	}
	if spelling != "" {
		add("Norm=", spelling)
	}
	if noSpace {
		add("SpaceAfter=", "No")
	}
	if len(dst) == start {
		dst = append(dst, '_')
	}
	return append(dst, '\n')
}

func (c *conlluFormat) column(text string) string {
	if text == "" {
		return "_"
	}
	return nfc(c.field(text))
}

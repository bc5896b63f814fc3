package write

import (
	"html"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
)

// htmlFormat writes a fragment that shows its tags with no script and no style: a
// paragraph for each sentence, and a ruby annotation for each token.
type htmlFormat struct {
	style
	languages []core.Language
}

func (h htmlFormat) body(dst []byte, s sentence) []byte {
	for i := range s.Tokens {
		token := &s.Tokens[i]
		if (i > 0 && token.Start > s.Tokens[i-1].End) || (i == 0 && !s.opens()) {
			dst = append(dst, ' ')
		}
		dst = append(dst, "<ruby"...)
		dst = h.attribute(dst, "lang", h.languageTag(token))
		dst = h.attribute(dst, "data-lang", token.Lang)
		dst = h.attribute(dst, "data-pos", token.POS)
		dst = h.attribute(dst, "data-xpos", token.XPOS)
		dst = h.attribute(dst, "data-lemma", token.Lemma)
		dst = append(append(dst, '>'), h.escape(token.Text)...)
		dst = append(append(append(dst, "<rt>"...), h.escape(joinWords(token).POS)...), "</rt></ruby>"...)
	}
	return dst
}

func newHTML(o Options) format { return htmlFormat{o.style(), o.languages()} }

func (h htmlFormat) languageTag(token *core.Token) string {
	if token.Lang == "" {
		return ""
	}
	language := core.Language{Code: token.Lang}
	if i := slices.IndexFunc(h.languages, func(l core.Language) bool { return l.Code == token.Lang }); i >= 0 {
		language = h.languages[i]
	}
	return language.Tag(token.Text)
}

func (h htmlFormat) frame(dst []byte, f frame) ([]byte, error) {
	if f.opensOutput() {
		dst = append(dst, "<div class=\"mixtag\">\n"...)
	}
	if f.opens() {
		dst = append(dst, "<p"...)
		dst = h.attribute(dst, "data-speaker", f.Passage.Field("speaker"))
		dst = h.attribute(dst, "data-time", f.Passage.Field("time"))
		if len(f.Fields) > 0 {
			dst = h.attribute(dst, "data-fields", string(appendFields(nil, f.Fields)))
		}
		dst = append(dst, '>')
	}
	if dst = append(dst, f.Body...); !f.Unfinished {
		dst = append(dst, "</p>\n"...)
	}
	return dst, nil
}

func (htmlFormat) end(dst []byte, sentences int) ([]byte, error) {
	if sentences == 0 {
		return dst, nil
	}
	return append(dst, "</div>\n"...), nil
}

func (h htmlFormat) attribute(dst []byte, name, value string) []byte {
	if value == "" {
		return dst
	}
	dst = append(append(append(dst, ' '), name...), `="`...)
	return append(append(dst, h.escape(value)...), '"')
}

// escape also hides braces, which a site generator's templates would run.
func (h htmlFormat) escape(text string) string {
	return strings.ReplaceAll(html.EscapeString(h.clean(text)), "{", "&#123;")
}

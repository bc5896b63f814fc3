package write

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// jsonFormat writes one sentence a line. A Document wraps them in {"sentences": []}.
type jsonFormat struct {
	Document bool
}

// body leaves the object open for frame to add to.
func (*jsonFormat) body(dst []byte, s sentence) []byte {
	if len(s.Tokens) == 0 {
		return dst
	}
	dst = appendSpan(dst, s.Text, s.Offset, s.Offset+utf8.RuneCountInString(s.Text))
	dst = strconv.AppendBool(append(appendLang(dst, s.Lang()), `,"mixed":`...), s.Mixed())
	dst = append(dst, `,"tokens":[`...)
	offsets := s.cursor()
	for i := range s.Tokens {
		token := &s.Tokens[i]
		dst = appendSpan(comma(dst, i), token.Text, offsets.at(token.Start), offsets.at(token.End))
		dst = append(appendLabels(dst, token), '}')
	}
	return append(dst, ']')
}

func comma(dst []byte, i int) []byte {
	if i > 0 {
		return append(dst, ',')
	}
	return dst
}

func appendSpan(dst []byte, text string, start, end int) []byte {
	dst = appendString(append(dst, `{"text":`...), text)
	dst = appendInt(append(dst, `,"start":`...), start)
	return appendInt(append(dst, `,"end":`...), end)
}

func appendLang(dst []byte, lang string) []byte {
	if lang == "" {
		return append(dst, `,"lang":null`...)
	}
	return appendString(append(dst, `,"lang":`...), lang)
}

func appendLabels(dst []byte, token *core.Token) []byte {
	dst = appendTags(appendLang(dst, token.Lang), token.POS, token.XPOS, token.Lemma)
	if token.Norm != "" {
		dst = appendString(append(dst, `,"norm":`...), token.Norm)
	}
	dst = appendShare(append(dst, `,"confidence":`...), token.Confidence)
	dst = appendShare(append(dst, `,"langConfidence":`...), token.LangConfidence)
	if len(token.Words) > 0 {
		dst = append(dst, `,"words":[`...)
		for i, word := range token.Words {
			dst = appendString(append(comma(dst, i), `{"text":`...), word.Text)
			dst = append(appendTags(dst, word.POS, word.XPOS, word.Lemma), '}')
		}
		dst = append(dst, ']')
	}
	if len(token.Alternatives) > 0 {
		dst = append(dst, `,"alternatives":[`...)
		for i, other := range token.Alternatives {
			dst = appendString(append(comma(dst, i), `{"pos":`...), other.POS)
			dst = append(appendShare(append(dst, `,"confidence":`...), other.Confidence), '}')
		}
		dst = append(dst, ']')
	}
	return dst
}

func appendTags(dst []byte, pos, xpos, lemma string) []byte {
	dst = appendString(append(dst, `,"pos":`...), pos)
	if xpos != "" {
		dst = appendString(append(dst, `,"xpos":`...), xpos)
	}
	return appendString(append(dst, `,"lemma":`...), lemma)
}

func (j *jsonFormat) frame(dst []byte, f frame) ([]byte, error) {
	if len(f.Body) == 0 {
		return dst, nil
	}
	if j.Document && f.opensOutput() {
		dst = append(dst, "{\"sentences\":[\n"...)
	} else if j.Document {
		dst = append(dst, ",\n"...)
	}
	dst = append(dst, f.Body...)
	if !f.whole() {
		dst = appendInt(append(dst, `,"partOf":`...), f.Number)
	}
	if len(f.Fields) > 0 {
		dst = appendFields(append(dst, `,"fields":`...), f.Fields)
	}
	if j.Document {
		return append(dst, '}'), nil
	}
	return append(dst, "}\n"...), nil
}

func (j *jsonFormat) end(dst []byte, sentences int) ([]byte, error) {
	switch {
	case !j.Document:
		return dst, nil
	case sentences == 0:
		return append(dst, "{\"sentences\":[]}\n"...), nil
	}
	return append(dst, "\n]}\n"...), nil
}

// jsonLayout is white space that valid JSON holds only between its values.
var jsonLayout = strings.NewReplacer("\n", "", "\r", "", "\t", " ")

func appendFields(dst []byte, fields []read.Field) []byte {
	dst = append(dst, '{')
	for i, field := range fields {
		dst = append(appendString(comma(dst, i), field.Name), ':')
		if field.JSON {
			dst = appendEscaped(dst, jsonLayout.Replace(field.Value), false)
		} else {
			dst = appendString(dst, field.Value)
		}
	}
	return append(dst, '}')
}

func appendString(dst []byte, text string) []byte {
	return append(appendEscaped(append(dst, '"'), text, true), '"')
}

// appendEscaped escapes more than JSON demands: whatever a terminal would obey,
// or a careless reader take for the end of the line.
func appendEscaped(dst []byte, text string, quotes bool) []byte {
	const hex = "0123456789abcdef"
	done := 0
	for at, char := range text {
		if char >= ' ' && char <= '~' && (!quotes || (char != '"' && char != '\\')) {
			continue
		}
		if char > '~' && !steersTerminal(char) && char != '\u2028' && char != '\u2029' && char != utf8.RuneError {
			continue
		}
		_, size := utf8.DecodeRuneInString(text[at:])
		dst, done = append(dst, text[done:at]...), at+size
		if short := strings.IndexRune("\"\\\n\r\t", char); short >= 0 {
			dst = append(dst, '\\', `"\nrt`[short])
		} else {
			dst = append(dst, '\\', 'u', hex[char>>12&15], hex[char>>8&15], hex[char>>4&15], hex[char&15])
		}
	}
	return append(dst, text[done:]...)
}

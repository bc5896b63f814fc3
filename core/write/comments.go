package write

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/mixtag/mixtag/core/read"
)

func nfc(text string) string {
	if isPlainASCII(text) {
		return text
	}
	return norm.NFC.String(text)
}

func (s style) comment(dst []byte, line string) []byte {
	return append(append(dst, nfc(strings.TrimSpace(s.clean(line)))...), '\n')
}

// cutComment reads "# key = value". The key of "# newdoc id = 3" is "newdoc".
func cutComment(line string) (key, value string) {
	key, value, _ = strings.Cut(strings.TrimPrefix(line, "#"), "=")
	if key = strings.TrimSpace(key); strings.HasPrefix(key, "newdoc") || strings.HasPrefix(key, "newpar") {
		key = key[:len("newdoc")]
	}
	return key, strings.TrimSpace(value)
}

// isStructure recognises the comments that describe a CoNLL-U file itself.
func isStructure(key string) bool {
	return key == "text" || key == "global.columns" || strings.HasPrefix(key, "newdoc") || strings.HasPrefix(key, "newpar")
}

// allFields adds to a passage's fields those that its comments hold, so that a
// speaker outlives CoNLL-U. A sent_id that is just the number is no news.
func allFields(p *read.Passage, number int) []read.Field {
	fields := slices.Clip(p.Fields)
	if fields == nil && p.Rows != nil {
		fields = []read.Field{} // a later sentence may have some
	}
	var seen map[string]bool
	for _, comment := range p.Comments {
		key, value := cutComment(comment)
		if key == "" || value == "" || isStructure(key) || (key == "sent_id" && value == strconv.Itoa(number)) {
			continue
		}
		if seen == nil {
			seen = map[string]bool{}
			for _, field := range p.Fields {
				seen[field.Name] = true
			}
		}
		if !seen[key] {
			fields, seen[key] = append(fields, read.Field{Name: key, Value: value}), true
		}
	}
	return fields
}

var keyEscapes = strings.NewReplacer("=", "_", " ", "_")

// fieldComments renames a field that would pass for one of CoNLL-U's own.
func (s style) fieldComments(dst []byte, fields []read.Field) []byte {
	for _, field := range fields {
		key := keyEscapes.Replace(s.field(field.Name))
		if isStructure(key) || strings.HasPrefix(key, "sent_id") || strings.HasPrefix(key, "parallel_id") {
			key = "source_" + key
		}
		if value := strings.TrimSpace(field.Value); value != "" {
			dst = s.comment(dst, "# "+key+" = "+value)
		}
	}
	return dst
}

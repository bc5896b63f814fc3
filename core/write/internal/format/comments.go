package format

import (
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

func (s Style) comment(dst []byte, line string) []byte {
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

var keyEscapes = strings.NewReplacer("=", "_", " ", "_")

// fieldComments renames a field that would pass for one of CoNLL-U's own.
func (s Style) fieldComments(dst []byte, fields []read.Field) []byte {
	for _, field := range fields {
		key := keyEscapes.Replace(s.field(field.Name))
		if key == "text" || strings.HasPrefix(key, "sent_id") || strings.HasPrefix(key, "newdoc") || strings.HasPrefix(key, "newpar") {
			key = "source_" + key
		}
		if value := strings.TrimSpace(field.Value); value != "" {
			dst = s.comment(dst, "# "+key+" = "+value)
		}
	}
	return dst
}

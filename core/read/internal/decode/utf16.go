package decode

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

func byteOrderMark(head []byte) (encoding string, size int) {
	for mark, encoding := range map[string]string{
		"\xef\xbb\xbf": "utf-8", "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be", "\x84\x31\x95\x33": "gb18030",
	} {
		if bytes.HasPrefix(head, []byte(mark)) {
			return encoding, len(mark)
		}
	}
	return "", 0
}

// unmarkedUTF16 finds the byte order of UTF-16 that has no mark, by the zero
// halves of its ASCII characters. It returns "" for anything else.
func unmarkedUTF16(head []byte) string {
	var little, big, narrow, junk int
	for i := 0; i+1 < len(head); i += 2 {
		switch a, b := head[i], head[i+1]; {
		case isASCIIText(a) && b == 0:
			little++
		case a == 0 && isASCIIText(b):
			big++
		case a >= ' ' && isASCIIText(a) && b >= ' ' && isASCIIText(b):
			narrow++
		case a == 0 && b == 0:
			junk++
		}
	}
	units, zeros := len(head)/2, max(little, big)
	// A stray NUL in 8-bit text leaves most pairs narrow, or the whole valid UTF-8.
	if len(head)%2 == 1 || zeros <= 2*min(little, big) || junk*50 > units || narrow*2 > units || (zeros*10 < units && utf8.Valid(wholeRunes(head))) {
		return ""
	}
	if little > big {
		return "utf-16le"
	}
	return "utf-16be"
}

func isASCIIText(b byte) bool { return b >= ' ' && b < 0x7f || b == '\n' || b == '\r' || b == '\t' }

// A utf16Reader converts to UTF-8. Unlike a Decoder, it can tell a broken
// character from a U+FFFD that the text really holds.
type utf16Reader struct {
	source    *bufio.Reader
	bigEndian bool
	pending   bytes.Buffer
	err       error
}

func (u *utf16Reader) Read(p []byte) (int, error) {
	for u.err == nil && (u.pending.Len() == 0 || (u.pending.Len() < len(p) && u.source.Buffered() > 1)) {
		var char rune
		if char, u.err = u.char(); u.err == nil {
			u.pending.WriteRune(char)
		}
	}
	if u.pending.Len() == 0 {
		return 0, u.err
	}
	return u.pending.Read(p)
}

func (u *utf16Reader) char() (rune, error) {
	first, err := u.unit()
	if err != nil || !utf16.IsSurrogate(first) {
		return first, err
	}
	second, _ := u.unit()
	if char := utf16.DecodeRune(first, second); char != utf8.RuneError {
		return char, nil
	}
	return 0, halfCharacter()
}

func (u *utf16Reader) unit() (rune, error) {
	low, err := u.source.ReadByte()
	if err != nil {
		return 0, err
	}
	high, err := u.source.ReadByte()
	if errors.Is(err, io.EOF) {
		return 0, halfCharacter()
	}
	if u.bigEndian {
		low, high = high, low
	}
	return rune(high)<<8 | rune(low), err
}

func halfCharacter() error {
	return input.Errorf(0, "this line holds half a UTF-16 character: the file is damaged or cut short")
}

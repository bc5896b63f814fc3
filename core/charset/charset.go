// Package charset decodes legacy encodings for package read. It stands apart
// because its tables are large, and a browser has its own.
package charset

import (
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

// codePages are the names that Windows and Python use and browsers do not.
var codePages = map[string]string{
	"cp936": "gbk", "cp950": "big5", "cp932": "shift_jis", "cp949": "euc-kr", "cp874": "windows-874",
	"latin-1": "latin1", "mac-roman": "macintosh", "macroman": "macintosh",
}

// Decode converts r to UTF-8 from an encoding that browsers know, such as
// "windows-1252", "gb18030" or "big5". It is a read.Options.Decoder.
func Decode(encoding string, r io.Reader) (io.Reader, error) {
	if label, ok := codePages[strings.ToLower(encoding)]; ok {
		encoding = label
	}
	found, err := htmlindex.Get(encoding)
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %q (try utf-8, utf-16, windows-1252, gb18030 or big5)", encoding)
	}
	return found.NewDecoder().Reader(r), nil
}

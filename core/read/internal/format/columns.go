package format

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// columns has one token a line with its labels beside it, as LinCE and ICON
// publish them. A blank line ends a sentence.
var columns = Format{
	Name: "columns", Title: "One token a line", Extensions: []string{".conll"}, LooseExtensions: true,
	Matches: matchesColumns, Open: openColumns, Layout: core.Single,
}

// openColumns reads one sentence a record.
func openColumns(s *input.Scanner, opts input.Options) (input.Next, error) {
	l := study(opts.Sample)
	for range l.headerLines {
		s.Scan()
	}
	return func() (input.Record, error) { return l.read(s) }, nil
}

func (l *layout) read(s *input.Scanner) (input.Record, error) {
	var record input.Record
	for size := 0; ; {
		number := s.Line()
		line, ok := s.Scan()
		meta := metaFields(line)
		switch {
		case record.Rows != nil && meta != nil:
			s.Unscan()
			return record, nil
		case record.Rows != nil && (!ok || input.Blank(line)):
			return record, nil
		case !ok:
			return record, io.EOF
		case input.Blank(line):
			continue
		case record.Line == 0:
			record.Line = number
		}
		if size += len(line); size > input.MaxRecordBytes {
			return record, input.TooLong(record.Line, "sentence")
		}
		if meta != nil {
			record.Fields = meta
			continue
		}
		if l.isComment(line) {
			record.Comments = append(record.Comments, strings.TrimSpace(line))
			continue
		}
		cells := l.split(line)
		if len(cells) > l.width || (len(cells) < l.width && !l.tabs && len(cells) > 1) || len(cells) <= l.form {
			return record, input.Doubt(number, input.Format, "this line has %d columns where the others have %d", len(cells), l.width)
		}
		if cells[l.form] != "" { // LinCE has rows whose token was a space
			record.Rows = append(record.Rows, l.row(len(record.Rows)+1, cells))
		}
	}
}

// metaFields reads the row that opens a sentence in SemEval's files: "meta", its
// number and perhaps its label.
func metaFields(line string) []input.Field {
	if !strings.HasPrefix(line, "meta") {
		return nil
	}
	cells := strings.Fields(line)
	if len(cells) < 2 || len(cells) > 3 || cells[0] != "meta" || !input.Digits(cells[1]) {
		return nil
	}
	fields := []input.Field{{Name: "id", Value: cells[1]}}
	if len(cells) == 3 {
		fields = append(fields, input.Field{Name: "label", Value: cells[2]})
	}
	return fields
}

var miscEscapes = strings.NewReplacer("|", `\p`)

func (l *layout) row(id int, cells []string) input.Row {
	row := input.Row{ID: strconv.Itoa(id), Form: cells[l.form]}
	var misc []string
	for i := l.form + 1; i < len(cells); i++ {
		switch label := cells[i]; {
		case label == "" || label == "_":
		case i == l.upos && slices.Contains(universalTags, label):
			row.UPOS = label
		case i == l.xpos, i == l.upos && l.xpos < 0:
			row.XPOS = label
		case i == l.lang:
			misc = append(misc, languageItem(miscEscapes.Replace(label)))
		default:
			misc = append(misc, "Column"+strconv.Itoa(i+1)+"="+miscEscapes.Replace(label))
		}
	}
	row.Misc = strings.Join(misc, "|")
	return row
}

package format

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// cellValues holds what a workbook's cells refer to.
type cellValues struct {
	strings []string
	// timeLayouts has a layout for each style that shows a number as a date or time.
	timeLayouts map[string]string
	from1904    bool
}

func (b *cellValues) read(a *Archive) (sheets []*sheet, err error) {
	parts, err := a.relations(a.main)
	if err != nil {
		return nil, err
	}
	err = a.eachEvent(a.main, func(_ *xmlReader, e *xmlEvent) {
		switch e.opens {
		case "workbookPr":
			b.from1904 = b.from1904 || isListed(" 1 true ", e.attribute("date1904"))
		case "sheet":
			sheets = append(sheets, &sheet{name: e.attribute("name"), part: parts[e.attribute("id")], hidden: isListed(" hidden veryHidden ", e.attribute("state"))})
		}
	})
	if err == nil && len(sheets) > 1000 {
		err = input.Errorf(0, "this workbook has more than the limit of 1000 sheets")
	}
	if part := parts["sharedStrings"]; err == nil && part != "" {
		err = b.readStrings(a, part)
	}
	if part := parts["styles"]; err == nil && part != "" {
		err = b.readStyles(a, part)
	}
	return sheets, err
}

func (b *cellValues) readStrings(a *Archive, part string) error {
	var text strings.Builder
	return a.eachEvent(part, func(x *xmlReader, e *xmlEvent) {
		if x.at("t") && !x.within("rPh") { // rPh holds a reading aid
			text.WriteString(e.text)
		} else if e.closes == "si" {
			b.strings = append(b.strings, withoutCodes(text.String()))
			text.Reset()
		}
	})
}

func (b *cellValues) readStyles(a *Archive, part string) error {
	// These formats are built in, and differ by country only in their order.
	codes := map[string]string{
		"14": "d", "15": "d", "16": "d", "17": "d", "18": "h", "19": "h", "20": "h", "21": "h", "22": "dh", "45": "s", "46": "h", "47": "s",
	}
	b.timeLayouts = map[string]string{}
	styles := 0
	return a.eachEvent(part, func(x *xmlReader, e *xmlEvent) {
		switch {
		case e.opens == "numFmt" && x.within("numFmts"):
			codes[e.attribute("numFmtId")] = e.attribute("formatCode")
		case e.opens == "xf" && x.within("cellXfs"):
			if layout := timeLayout(codes[e.attribute("numFmtId")]); layout != "" {
				b.timeLayouts[strconv.Itoa(styles)] = layout
			}
			styles++
		}
	})
}

// timeLayout returns the ISO 8601 layout for a format such as "d/m/yy h:mm".
func timeLayout(code string) string {
	var letters strings.Builder
	for i, part := range strings.Split(input.Without(strings.ToLower(code[:min(len(code), 255)]), "[", "]"), `"`) {
		if i%2 == 0 {
			letters.WriteString(part)
		}
	}
	var parts []string
	if strings.ContainsAny(letters.String(), "dy") {
		parts = append(parts, time.DateOnly)
	}
	if strings.ContainsAny(letters.String(), "hs") {
		parts = append(parts, time.TimeOnly+".999")
	}
	return strings.Join(parts, " ")
}

// show returns a cell's text, given its type and style.
func (b *cellValues) show(kind, style, value string) (text string, ok bool) {
	switch kind {
	case "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(b.strings) {
			return "", false
		}
		return b.strings[index], true
	case "b":
		return strings.ToUpper(strconv.FormatBool(value == "1")), true
	case "", "n":
		number, err := strconv.ParseFloat(value, 64)
		if layout := b.timeLayouts[style]; err == nil && layout != "" && number >= 0 && number < 3e6 {
			return b.date(number).Format(layout), true
		}
		if err == nil && strings.Contains(value, ".") { // Excel shows 15 digits, and saves 17
			return strconv.FormatFloat(number, 'g', 15, 64), true
		}
	}
	return withoutCodes(value), true
}

func (b *cellValues) date(days float64) time.Time {
	const unixEpoch, from1904 = 25569, 1462
	if b.from1904 {
		days += from1904
	}
	return time.UnixMilli(int64(math.Round((days - unixEpoch) * 24 * 3600 * 1000))).UTC()
}

// withoutCodes decodes "_x000D_", which stands for a character that XML lacks.
func withoutCodes(text string) string {
	var decoded strings.Builder
	for {
		before, after, found := strings.Cut(text, "_x")
		if !found {
			return decoded.String() + text
		}
		if char, ok := codeUnit(after, ""); ok && strings.HasPrefix(after[4:], "_") {
			decoded.WriteString(before + string(char))
			text = after[len("0000_"):]
		} else {
			decoded.WriteString(before + "_x")
			text = after
		}
	}
}

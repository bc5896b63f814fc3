package write

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/flate"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// Excel's limits. It calls a workbook that passes one damaged.
const (
	maxSheetRows    = 1 << 20
	maxSheetColumns = 1 << 14
	maxCellLength   = 1<<15 - 1
	maxSheetName    = 31
)

// A workbook is the grid of Excel's xlsx (ECMA-376). Its strings are inline,
// because a table of shared ones would grow with the file. Until a row is
// written, each cell is a tab, its kind and its value.
type workbook struct {
	archive *zip.Writer
	// packed is what the archive has made and dst has yet to get.
	packed bytes.Buffer
	sheets []string
	// sheet is the open worksheet, which holds rows of the table name.
	sheet   io.Writer
	rows    int
	name    string
	columns []string
	xml     []byte
}

// The kinds of cell.
const (
	numberCell = 'n'
	textCell   = 't'
)

func (*workbook) text(cells []byte, text string) []byte {
	return append(append(cells, '\t', textCell), style{}.clean(text)...)
}

func (*workbook) number(cells []byte) []byte { return append(cells, '\t', numberCell) }

func (w *workbook) table(dst []byte, name string, columns []string) ([]byte, error) {
	w.name, w.columns = name, slices.Clone(columns)
	err := w.startSheet()
	return w.drain(dst), err
}

// row goes on in a new worksheet when one is full.
func (w *workbook) row(dst, cells []byte) ([]byte, error) {
	if w.rows == maxSheetRows {
		if err := w.startSheet(); err != nil {
			return nil, err
		}
	}
	err := w.writeRow(cells)
	return w.drain(dst), err
}

func (w *workbook) drain(dst []byte) []byte { return append(dst, w.packed.Next(w.packed.Len())...) }

func (w *workbook) writeRow(cells []byte) error {
	w.rows++
	xml := append(appendInt(append(w.xml[:0], `<row r="`...), w.rows), `">`...)
	column := -1
	for cell := range bytes.SplitSeq(bytes.TrimPrefix(cells, []byte{'\t'}), []byte{'\t'}) {
		if column++; column == maxSheetColumns {
			return fmt.Errorf("a worksheet holds at most %d columns; write csv instead", maxSheetColumns)
		}
		if len(cell) < 2 {
			continue
		}
		xml = appendInt(appendColumnName(append(xml, `<c r="`...), column), w.rows)
		if cell[0] == numberCell {
			xml = append(append(append(xml, `"><v>`...), cell[1:]...), "</v></c>"...)
			continue
		}
		text := string(cell[1:])
		if len(text) > maxCellLength && len(utf16.Encode([]rune(text))) > maxCellLength {
			return fmt.Errorf("a worksheet's cell holds at most %d characters; write csv instead", maxCellLength)
		}
		if w.rows == 1 {
			xml = append(xml, `" s="`+headingStyle...)
		} else if isFormula(text) {
			xml = append(xml, `" s="`+literalStyle...)
		}
		if xml = append(xml, `" t="inlineStr"><is><t`...); strings.Contains(text, " ") {
			xml = append(xml, ` xml:space="preserve"`...)
		}
		xml = append(append(append(xml, '>'), escapeXML(escapeCodes(text))...), "</t></is></c>"...)
	}
	xml = append(xml, "</row>"...)
	w.xml = xml
	_, err := w.sheet.Write(w.xml)
	return err
}

// appendColumnName counts from 0: A to Z, then AA.
func appendColumnName(dst []byte, column int) []byte {
	if column >= 26 {
		dst = appendColumnName(dst, column/26-1)
	}
	return append(dst, byte('A'+column%26))
}

// escapeCodes protects text such as "_x0041_", which Excel would show as "A".
func escapeCodes(text string) string {
	for at := strings.LastIndex(text, "_x"); at >= 0; at = strings.LastIndex(text[:at], "_x") {
		if code := text[at+2:]; len(code) > 4 && code[4] == '_' && strings.Trim(code[:4], "0123456789abcdefABCDEF") == "" {
			text = text[:at] + "_x005F" + text[at:]
		}
	}
	return text
}

func (w *workbook) startSheet() (err error) {
	if w.archive == nil {
		w.archive = zip.NewWriter(&w.packed)
		w.archive.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) { return flate.NewWriter(out, 2) })
		// These come first, where programs look to tell one kind of ZIP from another.
		err = errors.Join(w.add("[Content_Types].xml", contentTypes), w.add("_rels/.rels", packageRelations), w.add("xl/styles.xml", styles))
	} else {
		_, err = io.WriteString(w.sheet, sheetEnd)
	}
	w.sheets, w.rows = append(w.sheets, w.freeName()), 0
	if err = errors.Join(err, w.add("xl/worksheets/sheet"+strconv.Itoa(len(w.sheets))+".xml", sheetStart)); err != nil {
		return err
	}
	return w.writeRow(textCells(w, w.columns))
}

// freeName makes the table's name one that Excel allows, and no other sheet has.
func (w *workbook) freeName() string {
	var name string
	for _, char := range (style{}).clean(w.name) {
		if strings.ContainsRune(`[]:*?/\'`, char) {
			char = ' '
		}
		if len(name+string(char)) > maxSheetName-len(" 9999") {
			break
		}
		name += string(char)
	}
	name = cmp.Or(strings.TrimSpace(name), "Sheet")
	free := name
	for n := 2; slices.ContainsFunc(w.sheets, func(taken string) bool { return strings.EqualFold(taken, free) }); n++ {
		free = name + " " + strconv.Itoa(n)
	}
	return free
}

// add starts a file of the archive. Its date is fixed, so that the same rows
// give the same bytes.
func (w *workbook) add(name, xml string) (err error) {
	const firstOf1980 = 1<<5 | 1
	//nolint:staticcheck // Modified would add a second, Unix date
	if w.sheet, err = w.archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, ModifiedDate: firstOf1980}); err == nil {
		_, err = io.WriteString(w.sheet, xmlDeclaration+xml)
	}
	return err
}

func (w *workbook) end(dst []byte) ([]byte, error) {
	if w.archive == nil { // a workbook needs a sheet
		if err := w.startSheet(); err != nil {
			return nil, err
		}
	}
	var sheets, relations string
	for i, name := range w.sheets {
		n := strconv.Itoa(i + 1)
		sheets += `<sheet name="` + escapeXML(name) + `" sheetId="` + n + `" r:id="rId` + n + `"/>`
		relations += `<Relationship Id="rId` + n + `" Type="` + relationTypes + `/worksheet" Target="worksheets/sheet` + n + `.xml"/>`
	}
	_, err := io.WriteString(w.sheet, sheetEnd)
	err = errors.Join(err,
		w.add("xl/workbook.xml", `<workbook xmlns="`+spreadsheetML+`" xmlns:r="`+relationTypes+`"><bookViews><workbookView/></bookViews><sheets>`+sheets+`</sheets></workbook>`),
		w.add("xl/_rels/workbook.xml.rels", relationsStart+relations+`<Relationship Id="rId0" Type="`+relationTypes+`/styles" Target="styles.xml"/></Relationships>`),
		w.archive.Close())
	return w.drain(dst), err
}

const (
	xmlDeclaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	spreadsheetML  = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	relationTypes  = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	mediaTypes     = "application/vnd.openxmlformats-officedocument.spreadsheetml"

	// Worksheets are the default type, because their number is not known yet.
	contentTypes = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="` + mediaTypes + `.worksheet+xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + mediaTypes + `.sheet.main+xml"/>` +
		`<Override PartName="/xl/styles.xml" ContentType="` + mediaTypes + `.styles+xml"/></Types>`
	relationsStart   = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	packageRelations = relationsStart + `<Relationship Id="rId1" Type="` + relationTypes + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`

	// A heading is bold. A literal stays text even when someone edits its cell.
	headingStyle, literalStyle = "1", "2"

	styles = `<styleSheet xmlns="` + spreadsheetML + `">` +
		`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>` +
		`<cellXfs count="3"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/><xf xfId="0" quotePrefix="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`

	// The headings stay in view.
	sheetStart = `<worksheet xmlns="` + spreadsheetML + `"><sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>` +
		`<sheetFormatPr defaultColWidth="14" defaultRowHeight="15"/><sheetData>`
	sheetEnd = `</sheetData></worksheet>`
)

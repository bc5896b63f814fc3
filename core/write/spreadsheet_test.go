package write_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/write"
)

func ExampleSpreadsheet() {
	sheet, err := write.NewSpreadsheet(os.Stdout, write.Options{Format: "tsv"})
	if err == nil {
		err = errors.Join(
			sheet.Table("Words", "word", "count", "share"), sheet.Row("=)", 3, 0.25), sheet.Row(`"`, -1, math.NaN(), "x"),
			sheet.Table("Speakers", "name"), sheet.Row("Ana"), sheet.Close())
	}
	if err != nil {
		panic(err)
	}
	// Output:
	// word	count	share
	// '=)	3	0.25
	// """"	-1		x
	//
	// name
	// Ana
}

// workbook returns the files of the xlsx that fill makes, each well-formed XML.
func workbook(t *testing.T, fill func(*write.Spreadsheet) error) map[string]string {
	t.Helper()
	var out bytes.Buffer
	sheet, err := write.NewSpreadsheet(&out, write.Options{Format: "xlsx"})
	if err == nil {
		err = errors.Join(fill(sheet), sheet.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, file := range archive.File {
		var content []byte
		packed, err := file.Open()
		if err == nil {
			content, err = io.ReadAll(packed)
		}
		if err == nil && len(content) < 1<<20 {
			err = xml.Unmarshal(content, new(struct{}))
		}
		if err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		files[file.Name] = string(content)
	}
	return files
}

func contains(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%.3000s", want, got)
		}
	}
}

func TestWorkbookCells(t *testing.T) {
	files := workbook(t, func(s *write.Spreadsheet) error {
		return errors.Join(s.Table("a/b <c>", "h"), s.Row(append(make([]any, 25), "007", 7, "=1", "_x0041_ _xyz")...), s.Table("A?B <C>"))
	})
	contains(t, files["xl/worksheets/sheet1.xml"], `<c r="Z2" t="inlineStr"><is><t>007<`, `<c r="AA2"><v>7<`, `<c r="AB2" s="2" t="inlineStr"><is><t>=1<`, ">_x005F_x0041_ _xyz<")
	contains(t, files["xl/workbook.xml"], `name="a b &lt;c&gt;"`, `name="A B &lt;C&gt; 2"`)
}

func TestAFullWorksheetGoesOnInTheNext(t *testing.T) {
	files := workbook(t, func(s *write.Spreadsheet) error {
		err := s.Table("Rows", "heading")
		for range 1<<20 - 1 {
			err = errors.Join(err, s.Row())
		}
		return errors.Join(err, s.Row("last"))
	})
	contains(t, files["xl/worksheets/sheet1.xml"], `<row r="1048576"></row></sheetData>`)
	contains(t, files["xl/worksheets/sheet2.xml"], ">heading<", `<c r="A2" t="inlineStr"><is><t>last<`)
	contains(t, files["xl/workbook.xml"], `name="Rows 2"`)
}

func TestWhatAWorkbookCannotHoldIsRefused(t *testing.T) {
	for want, row := range map[string][]any{
		"32767 characters":   {strings.Repeat("😀", 1<<14)},
		"16384 columns":      slices.Repeat([]any{1}, 1<<14+1),
		"cannot hold a bool": {true},
	} {
		sheet, _ := write.NewSpreadsheet(io.Discard, write.Options{Format: "xlsx"})
		if err := errors.Join(sheet.Table("t"), sheet.Row(row...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzWorkbookIsWellFormed(f *testing.F) {
	f.Add("]]><a b='\x00\t\uffff\xff&")
	f.Fuzz(func(t *testing.T, text string) {
		text = text[:min(len(text), 1000)]
		files := workbook(t, func(s *write.Spreadsheet) error { return errors.Join(s.Table(text, text), s.Row(text, 1)) })
		contains(t, files["xl/worksheets/sheet1.xml"], `<c r="B2"><v>1<`)
	})
}

package read_test

import (
	"archive/zip"
	"io"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/read"
)

// zipOf packs names and contents, given in turn.
func zipOf(t testing.TB, members ...string) string {
	t.Helper()
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for i := 0; i < len(members); i += 2 {
		member, err := archive.Create(members[i])
		if err == nil {
			_, err = io.WriteString(member, members[i+1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func docx(t testing.TB, body string) string {
	t.Helper()
	return zipOf(t, "word/document.xml", `<w:document xmlns:w="w"><w:body>`+body+`</w:body></w:document>`)
}

func paragraph(text string) string { return "<w:p><w:r><w:t>" + text + "</w:t></w:r></w:p>" }

func xlsx(t testing.TB, first, second string) string {
	t.Helper()
	return zipOf(t,
		"xl/workbook.xml", `<workbook xmlns:r="r"><sheets><sheet name="About" r:id="1"/><sheet name="Posts" r:id="2"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="1" Target="a.xml"/><Relationship Id="2" Target="/xl/b.xml"/>`+
			`<Relationship Type="t/sharedStrings" Target="s.xml"/><Relationship Type="t/styles" Target="y.xml"/></Relationships>`,
		"xl/s.xml", `<sst><si><t>text</t></si><si><r><t>cha</t></r><r><t>lo_x000A_now</t></r><rPh><t>x</t></rPh></si></sst>`,
		"xl/y.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d/m/yy h:mm"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/a.xml", "<worksheet><sheetData>"+first+"</sheetData></worksheet>", "xl/b.xml", "<worksheet><sheetData>"+second+"</sheetData></worksheet>")
}

const (
	changedParagraph = `<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>cha</w:t></w:r><w:del><w:r><w:delText>x</w:delText><w:br/></w:r></w:del>` +
		`<w:ins><w:r><w:t>lo</w:t><w:tab/><w:instrText>PAGE</w:instrText><w:t>now</w:t></w:r></w:ins>` +
		`<Choice><w:p><w:r><w:t>box</w:t></w:r></w:p></Choice><Fallback><w:p><w:r><w:t>box</w:t></w:r></w:p></Fallback></w:p><w:p/>`
	aboutRows = `<row><c t="inlineStr"><is><t>my posts</t></is></c></row>`
	postRows  = aboutRows + `<row r="3"><c r="A3" t="str"><f>A1</f><v>when</v></c><c r="C3" t="s"><v>0</v></c><c r="D3" t="str"><v>n</v></c></row>` +
		`<row r="4"><c r="A4" s="1"><v>45000.75</v></c><c r="C4" t="s"><v>1</v></c><c><v>0.30000000000000004</v></c></row><row r="5"><c r="A5" t="b"><v>1</v></c></row>`
	posts = "xlsx: chalo\nnow {when=2023-03-15 18:00:00} {n=0.3} |  {when=TRUE} {n=}"
)

func TestArchives(t *testing.T) {
	row := func(name, text string) string {
		return "<w:tr><w:tc>" + paragraph(name) + "</w:tc><w:tc>" + paragraph(text) + "</w:tc></w:tr>"
	}
	interview := docx(t, paragraph("Uma: chalo now")+paragraph("Raj: ok fine"))
	for _, c := range []struct {
		content string
		opts    read.Options
		want    string
	}{
		{docx(t, changedParagraph), read.Options{}, "docx: box | chalo\tnow"},
		{interview, read.Options{}, "docx: chalo now {speaker=Uma} | ok fine {speaker=Raj} (reading its text as transcript)"},
		{interview, read.Options{Format: "text"}, "text: Uma: chalo now\n\nRaj: ok fine"},
		{docx(t, "<w:tbl>"+row("Uma", "chalo now")+row("Raj", "Ok")+row("Uma", "haan")+"</w:tbl>"), read.Options{},
			"docx: chalo now {speaker=Uma} | Ok {speaker=Raj} | haan {speaker=Uma} (reading its text as transcript)"},
		{docx(t, "<w:p>"), read.Options{}, "input: word/document.xml: its XML is damaged or cut short: element <p> closed by </body>"},
		{"hola", read.Options{Format: "docx"}, "input: this is not a ZIP file, as every docx file is [Format, from]"},

		{xlsx(t, "", postRows), read.Options{}, posts},
		{xlsx(t, aboutRows, postRows), read.Options{}, posts + ` (reading the sheet "Posts", and not "About")`},
		{xlsx(t, aboutRows, postRows), read.Options{Sheet: "about"}, "xlsx: my posts"},
		{xlsx(t, postRows, postRows), read.Options{Sheet: "2"}, posts},
		{xlsx(t, postRows, postRows), read.Options{}, `input: cannot tell which sheet holds the text: "About", "Posts" [Sheet, sheet]`},
		{xlsx(t, "", ""), read.Options{Sheet: "3"}, `input: there is no sheet "3" among "About", "Posts" [Sheet, sheet]`},
		{xlsx(t, `<row><c t="s"><v>9</v></c></row>`, ""), read.Options{}, "input:1: the workbook is damaged: a cell of this row cannot be read"},
		{"hola", read.Options{Sheet: "1"}, "input: a sheet was named, but the format text has none to choose from [Format, from]"},

		{zipOf(t, "a.jpg", "\xff\xd8\xff", "list.txt", "milk", "x/Chat de WhatsApp con Raj.txt", android("chalo"), "__MACOSX/._WhatsApp.txt", "x"), read.Options{}, "whatsapp: chalo" + uma},
		{zipOf(t, "list.txt", "milk", "family.txt", android("chalo")), read.Options{}, "whatsapp: chalo" + uma},
		{zipOf(t, "a/_chat.txt", "", "b/_chat.txt", ""), read.Options{}, "input: this ZIP archive holds 2 chats: unpack it first"},
		{zipOf(t, "list.txt", "milk"), read.Options{}, "input: this is a ZIP archive: unpack it first"},
		{zipOf(t, "ppt/presentation.xml", ""), read.Options{}, "input: this is a PowerPoint presentation: save it as plain text first"},
	} {
		// The second cannot seek, like a pipe.
		for _, source := range []io.Reader{strings.NewReader(c.content), io.MultiReader(strings.NewReader(c.content))} {
			if got := outline(source, c.opts); got != c.want {
				t.Errorf(" got %q\nwant %q", got, c.want)
			}
		}
	}
}

func TestAnArchiveIsNotUnpackedPastTheLimit(t *testing.T) {
	for size, want := range map[uint64]string{read.MaxDocumentBytes + 1: "larger than the limit of 256 MB", 5: "the ZIP file is damaged"} {
		for _, name := range []string{"word/document.xml", "_chat.txt"} {
			var packed strings.Builder
			archive := zip.NewWriter(&packed)
			member, err := archive.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: size, CompressedSize64: 10})
			if err == nil {
				_, err = io.WriteString(member, "0123456789")
			}
			if err != nil || archive.Close() != nil {
				t.Fatal(err)
			}
			if got := outline(strings.NewReader(packed.String()), read.Options{}); !strings.Contains(got, want) {
				t.Errorf("%s, said to hold %d bytes: %s", name, size, got)
			}
		}
	}
}

// These fuzz what is inside an archive, which its checksums would hide.

func FuzzWord(f *testing.F) {
	f.Add(changedParagraph)
	f.Add("<w:tr>" + paragraph("Uma") + paragraph("Raj: a b") + "</w:tr>")
	f.Fuzz(func(t *testing.T, body string) { checkFile(t, docx(t, body), "") })
}

func FuzzExcel(f *testing.F) {
	f.Add(postRows)
	f.Fuzz(func(t *testing.T, rows string) { checkFile(t, xlsx(t, rows, ""), "") })
}

func FuzzZIP(f *testing.F) {
	f.Add(zipOf(f, "_chat.txt", android("chalo")))
	f.Add(xlsx(f, postRows, ""))
	f.Fuzz(func(t *testing.T, content string) { checkFile(t, content, "") })
}

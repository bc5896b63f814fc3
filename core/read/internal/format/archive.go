package format

import (
	"archive/zip"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/decode"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// An Archive is a ZIP file: a Word document, an Excel workbook or a chat's export.
type Archive struct {
	zip *zip.Reader
	// main is an Office file's main part.
	main string
	// unpacked adds up the members that have been opened. archive/zip holds each
	// to the size that it declares.
	unpacked uint64
}

// OpenArchive reads the directory of a ZIP file. If it is an Office file that
// can be read, it returns its format too.
func OpenArchive(source io.ReaderAt, size int64) (*Archive, *Format, error) {
	directory, err := zip.NewReader(source, size)
	if directory == nil { // an insecure path comes with an error, but nothing is written
		return nil, nil, input.Errorf(0, "the ZIP file is damaged or cut short (%v)", err)
	}
	a := &Archive{zip: directory}
	for _, usual := range [...]string{"word/document.xml", "xl/workbook.xml"} {
		if a.member(usual) != nil {
			a.main = usual
		}
	}
	if a.main == "" && a.member("_rels/.rels") != nil {
		targets, err := a.relations("")
		if a.main = targets["officeDocument"]; err != nil {
			return nil, nil, err
		}
	}
	return a, first(func(f *Format) bool {
		return f.Unpack != nil && strings.HasPrefix(a.main, f.Folder) && path.Ext(a.main) == ".xml"
	}), nil
}

func (a *Archive) member(name string) *zip.File {
	for _, file := range a.zip.File {
		if strings.EqualFold(strings.ReplaceAll(file.Name, `\`, "/"), name) {
			return file
		}
	}
	return nil
}

// open returns a reader that needs no closing, since it holds only memory.
func (a *Archive) open(file *zip.File) (io.Reader, error) {
	if a.unpacked += min(file.UncompressedSize64, input.MaxDocumentBytes+1); a.unpacked > input.MaxDocumentBytes {
		return nil, input.TooLarge("unpacked, this file")
	}
	if file.Flags&1 != 0 {
		return nil, input.Errorf(0, "this ZIP file has a password: unpack it first")
	}
	content, err := file.Open()
	if err != nil {
		return nil, damagedMember(err)
	}
	return memberReader{content}, nil
}

type memberReader struct{ io.Reader }

func (m memberReader) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damagedMember(err)
	}
	return n, err
}

func damagedMember(err error) error { return input.Errorf(0, "the ZIP file is damaged (%v)", err) }

func (a *Archive) openXML(name string) (*xmlReader, error) {
	file := a.member(name)
	if file == nil {
		return nil, input.Errorf(0, "the file is damaged: it lacks its part %s", input.Quote(name))
	}
	content, err := a.open(file)
	if err != nil {
		return nil, err
	}
	text, err := decode.New(content, "utf-8", nil, false) // or UTF-16, with its mark
	if err != nil {
		return nil, err
	}
	return newXMLReader(text, name), nil
}

func (a *Archive) eachEvent(name string, visit func(*xmlReader, *xmlEvent)) error {
	x, err := a.openXML(name)
	if err != nil {
		return err
	}
	for e := range x.events {
		visit(x, e)
	}
	return x.err
}

// relations returns the parts that a part refers to, by their IDs and by their
// types, such as "styles".
func (a *Archive) relations(part string) (map[string]string, error) {
	folder, name := path.Split(part)
	targets := map[string]string{}
	return targets, a.eachEvent(folder+"_rels/"+name+".rels", func(_ *xmlReader, e *xmlEvent) {
		if e.opens == "Relationship" {
			target, absolute := strings.CutPrefix(e.attribute("Target"), "/")
			if !absolute {
				target = path.Join(folder, target)
			}
			targets[e.attribute("Id")], targets[path.Base(e.attribute("Type"))] = target, target
		}
	})
}

// Chat returns the chat in WhatsApp's export, which lies among its attachments.
// It returns nil if the archive holds none.
func (a *Archive) Chat() (io.Reader, error) {
	var named, others []*zip.File
	for _, file := range a.zip.File {
		switch name := strings.ToLower(path.Base(file.Name)); {
		case path.Ext(name) != ".txt" || strings.HasPrefix(name, "._"):
		case name == "_chat.txt" || strings.Contains(name, "whatsapp"):
			named = append(named, file)
		case len(others) < 100:
			others = append(others, file)
		}
	}
	if named == nil {
		named = slices.DeleteFunc(others, func(file *zip.File) bool { return !holdsChat(file) })
	}
	switch len(named) {
	case 0:
		return nil, nil
	case 1:
		return a.open(named[0])
	}
	return nil, input.Errorf(0, "this ZIP archive holds %d chats: unpack it first", len(named))
}

func holdsChat(file *zip.File) bool {
	content, err := file.Open()
	if err != nil {
		return false
	}
	defer content.Close()
	sample, _ := input.NewScanner(content, false).Sample() // a fault comes again when it is read
	if len(sample) > 0 {
		sample[0] = strings.TrimPrefix(sample[0], "\ufeff")
	}
	return matchesWhatsApp(sample)
}

package abi

import "github.com/mixtag/mixtag/core"

// About is what the module says when it opens a model. Later releases add to
// its end, where an earlier host does not look.
type About struct {
	MaxTextBytes       int
	Languages, Tagsets []string
	// Flags has the bits of the options' first word that the module knows.
	Flags uint32
	// Described is empty if the module is from release 0.1.0.
	Described []core.Language
}

// About writes the reply to opening a model.
func (w *Writer) About(languages []core.Language, tagsets []string) {
	w.Word(core.MaxTextBytes)
	w.Word(uint32(len(languages)))
	for _, l := range languages {
		w.Text(l.Code)
	}
	w.Texts(tagsets)
	w.Word(knownFlags)
	for _, l := range languages {
		w.Text(l.Name)
		w.Texts(l.Scripts)
		w.Word(uint32(l.Hue))
	}
}

// About reads what Writer.About wrote.
func (r *Reader) About() About {
	about := About{MaxTextBytes: int(r.Word()), Languages: r.Texts(), Tagsets: r.Texts(), Flags: firstFlags}
	if len(r.data) > 0 {
		about.Flags = r.Word()
		for _, code := range about.Languages {
			about.Described = append(about.Described, core.Language{Code: code, Name: r.Text(), Scripts: r.Texts(), Hue: int(r.Word())})
		}
	}
	return about
}

package abi

// About is what the module says when it opens a model.
type About struct {
	MaxTextBytes       int
	Languages, Tagsets []string
}

// About writes the reply to opening a model.
func (w *Writer) About(about About) {
	w.Word(uint32(about.MaxTextBytes))
	w.Texts(about.Languages)
	w.Texts(about.Tagsets)
}

// About reads what Writer.About wrote.
func (r *Reader) About() About { return About{int(r.Word()), r.Texts(), r.Texts()} }

package format

// Columns writes a token, its language and its tag on each line, as LinCE does.
type Columns struct{ Style }

// Body implements Format.
func (c Columns) Body(dst []byte, s Sentence) []byte {
	for i := range s.Tokens {
		token := &s.Tokens[i]
		dst = append(dst, c.field(token.Text)...)
		dst = append(append(dst, '\t'), c.field(token.Lang)...)
		dst = append(append(dst, '\t'), c.field(token.POS)...)
		if c.XPOS {
			dst = append(append(dst, '\t'), c.field(token.XPOS)...)
		}
		dst = append(dst, '\n')
	}
	if !s.Unfinished {
		dst = append(dst, '\n')
	}
	return dst
}

// Frame implements Format.
func (c Columns) Frame(dst []byte, f Frame) []byte {
	if f.opens() {
		for _, comment := range f.Passage.Comments {
			dst = c.comment(dst, comment)
		}
		dst = c.fieldComments(dst, f.Passage.Fields)
	}
	return append(dst, f.Body...)
}

// End implements Format.
func (Columns) End(dst []byte, _ int) []byte { return dst }

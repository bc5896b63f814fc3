package write

// columnsFormat writes a token, its language and its tag on each line, as LinCE does.
type columnsFormat struct{ style }

func (c columnsFormat) body(dst []byte, s sentence) []byte {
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

func (c columnsFormat) frame(dst []byte, f frame) ([]byte, error) {
	if f.opens() {
		for _, comment := range f.Passage.Comments {
			dst = c.comment(dst, comment)
		}
		dst = c.fieldComments(dst, f.Passage.Fields)
	}
	return append(dst, f.Body...), nil
}

func (columnsFormat) end(dst []byte, _ int) ([]byte, error) { return dst, nil }

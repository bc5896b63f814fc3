package abi

import "errors"

// ErrMalformed reports a message that does not follow the format.
var ErrMalformed = errors.New("malformed message at the module's boundary")

// A Reader reads a message. After a fault it returns zero values, so a caller
// checks Err once, at the end.
type Reader struct {
	data []byte
	err  error
}

// NewReader reads data, and copies whatever it returns.
func NewReader(data []byte) *Reader { return &Reader{data: data} }

// Err is ErrMalformed after any fault.
func (r *Reader) Err() error { return r.err }

func (r *Reader) fail() { r.data, r.err = nil, ErrMalformed }

// Word reads one number.
func (r *Reader) Word() uint32 {
	b := r.data
	if len(b) < 4 {
		r.fail()
		return 0
	}
	r.data = b[4:]
	return uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16 | uint32(b[3])<<24
}

// count reads a number of items. Each takes a word at least, which bounds what
// a false count can make us allocate.
func (r *Reader) count() int {
	n := r.Word()
	if uint64(n) > uint64(len(r.data)/4) {
		r.fail()
		return 0
	}
	return int(n)
}

// Text reads what Writer.Text wrote.
func (r *Reader) Text() string {
	size := uint64(r.Word())
	padded := (size + 3) &^ 3
	if padded > uint64(len(r.data)) {
		r.fail()
		return ""
	}
	text := string(r.data[:size])
	r.data = r.data[padded:]
	return text
}

// Texts reads what Writer.Texts wrote.
func (r *Reader) Texts() []string {
	var texts []string
	for range r.count() {
		texts = append(texts, r.Text())
	}
	return texts
}

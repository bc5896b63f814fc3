// Package wire reads and writes the varints and strings of a model file.
package wire

import "errors"

// ErrDamaged reports data that no writer of ours produced.
var ErrDamaged = errors.New("the model file is damaged")

// AppendInt appends a non-negative number, seven bits a byte.
func AppendInt(dst []byte, n int) []byte {
	for ; n >= 0x80; n >>= 7 {
		dst = append(dst, byte(n)|0x80)
	}
	return append(dst, byte(n))
}

// AppendString appends a string after its length.
func AppendString(dst []byte, s string) []byte { return append(AppendInt(dst, len(s)), s...) }

// AppendStrings appends a list of strings after its length.
func AppendStrings(dst []byte, list []string) []byte {
	dst = AppendInt(dst, len(list))
	for _, s := range list {
		dst = AppendString(dst, s)
	}
	return dst
}

// A Reader takes values from the front of its data. After a failure it gives
// zeros, so that a decoder need check Err only at its end.
type Reader struct {
	data   []byte
	at     int
	failed bool
}

// NewReader reads from data, without copying it.
func NewReader(data []byte) *Reader { return &Reader{data: data} }

// Int reads a number of at most limit.
func (r *Reader) Int(limit int) int {
	var n uint64
	for shift := 0; shift < 35 && r.at < len(r.data); shift += 7 {
		b := r.data[r.at]
		r.at++
		n |= uint64(b&0x7f) << shift
		if b < 0x80 {
			if limit < 0 || n > uint64(limit) {
				break
			}
			return int(n)
		}
	}
	r.Fail()
	return 0
}

// Count reads the number of items that follow, each of a byte or more, so
// that a damaged count cannot ask for much memory.
func (r *Reader) Count() int { return r.Int(r.Left()) }

// Left is the number of bytes not yet read.
func (r *Reader) Left() int { return len(r.data) - r.at }

// Bytes reads n bytes, or returns nil if there are fewer.
func (r *Reader) Bytes(n int) []byte {
	if n > len(r.data)-r.at {
		r.Fail()
		return nil
	}
	r.at += n
	return r.data[r.at-n : r.at : r.at]
}

// Text reads what AppendString wrote.
func (r *Reader) Text() string { return string(r.Bytes(r.Count())) }

// Texts reads what AppendStrings wrote.
func (r *Reader) Texts() []string {
	list := make([]string, r.Count())
	for i := range list {
		list[i] = r.Text()
	}
	return list
}

// Fail marks the data as damaged.
func (r *Reader) Fail() { r.failed, r.at = true, len(r.data) }

// Err is ErrDamaged if any read has failed.
func (r *Reader) Err() error {
	if r.failed {
		return ErrDamaged
	}
	return nil
}

package abi

import (
	"slices"
	"unsafe"
)

// A Writer builds a message. Its zero value is ready.
type Writer struct{ words []uint32 }

// Word writes one number.
func (w *Writer) Word(word uint32) { w.words = append(w.words, word) }

// Text writes a length in bytes, then the bytes, padded to a whole word.
func (w *Writer) Text(text string) {
	words := append(slices.Grow(w.words, 2+len(text)/4), uint32(len(text)))
	var word uint32
	for i := range len(text) {
		word |= uint32(text[i]) << (i & 3 * 8)
		if i&3 == 3 || i == len(text)-1 {
			words, word = append(words, word), 0
		}
	}
	w.words = words
}

// Texts writes a count and that many texts.
func (w *Writer) Texts(texts []string) {
	w.Word(uint32(len(texts)))
	for _, text := range texts {
		w.Text(text)
	}
}

// Address is where the message starts in memory, which inside the module is
// little-endian already.
func (w *Writer) Address() unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(w.words)) }

// Bytes returns a copy of the message.
func (w *Writer) Bytes() []byte {
	data := make([]byte, 0, 4*len(w.words))
	for _, word := range w.words {
		data = append(data, byte(word), byte(word>>8), byte(word>>16), byte(word>>24))
	}
	return data
}

//go:build wasip1

// Command reactor is the tagger as a WASI reactor, with the model inside.
// docs/wasm.md describes its exports for those who write a host.
package main

import (
	"unsafe"

	"github.com/mixtag/mixtag/wasm/abi"
)

// An instance of the module is single-threaded and has one session.
var current session

func main() {}

//go:wasmexport mixtag_version
func Version() uint32 { return abi.Version }

//go:wasmexport mixtag_buffer
func Buffer(size uint32) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(current.reserve(size)))
}

//go:wasmexport mixtag_open
func Open() unsafe.Pointer { return answer((*session).openShipped, 0, 0) }

//go:wasmexport mixtag_open_model
func OpenModel(size uint32) unsafe.Pointer { return answer((*session).openModel, size, 0) }

//go:wasmexport mixtag_options
func Options(size uint32) unsafe.Pointer { return answer((*session).setOptions, size, 0) }

//go:wasmexport mixtag_words
func Words(size uint32) unsafe.Pointer { return answer((*session).setWords, size, 0) }

//go:wasmexport mixtag_tag
func Tag(size uint32) unsafe.Pointer { return answer((*session).tag, size, 0) }

//go:wasmexport mixtag_tag_tokens
func TagTokens(size uint32) unsafe.Pointer { return answer((*session).tagTokens, size, 0) }

//go:wasmexport mixtag_stream_open
func StreamOpen() unsafe.Pointer { return answer((*session).openStream, 0, 0) }

//go:wasmexport mixtag_stream_push
func StreamPush(id, size uint32) unsafe.Pointer { return answer((*session).push, size, id) }

//go:wasmexport mixtag_stream_end_sentence
func StreamEndSentence(id uint32) unsafe.Pointer { return answer((*session).endSentence, 0, id) }

//go:wasmexport mixtag_stream_close
func StreamClose(id uint32) unsafe.Pointer { return answer((*session).closeStream, 0, id) }

// answer runs an operation on the first size bytes of the input buffer, and
// returns the address of its reply.
func answer(operation func(*session, request) error, size, stream uint32) unsafe.Pointer {
	s := &current
	s.reply.Begin()
	if uint64(size) > uint64(len(s.input)) {
		s.reply.End(errPastBuffer)
	} else {
		s.reply.End(operation(s, request{s.input[:size], stream}))
	}
	s.collector.count(callOverhead + int(min(size, checkEvery)))
	return s.reply.Address()
}

package source

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"syscall/js"

	"github.com/mixtag/mixtag/core/read"
)

// Serve returns the object through which another program reads with this one,
// one file at a time.
func Serve() js.Value {
	var next func() Batch
	return js.ValueOf(map[string]any{
		"open": js.FuncOf(func(_ js.Value, args []js.Value) any {
			var request Request
			_ = json.Unmarshal(FromJS(args[0]), &request) // There wrote it
			next = Here(Decode)(request, FromJS(args[1]))
			return nil
		}),
		"next": js.FuncOf(func(js.Value, []js.Value) any {
			batch, _ := json.Marshal(next()) // it holds nothing that cannot be encoded
			return ToJS(batch)
		}),
	})
}

// There returns the Opener that reads through the result of Serve.
func There(readers js.Value) Opener {
	return func(r Request, content []byte) func() Batch {
		opened := false
		return func() (b Batch) {
			defer func() {
				if recover() != nil { // the other program has ended
					b = Batch{Last: true, Fault: &read.Error{Cause: "the reader stopped, perhaps for want of memory"}}
				}
			}()
			if !opened {
				request, _ := json.Marshal(r) // strings always encode
				readers.Call("open", ToJS(request), ToJS(content))
				opened = true
			}
			if err := json.Unmarshal(FromJS(readers.Call("next")), &b); err != nil {
				return Batch{Last: true, Fault: &read.Error{Cause: err.Error()}}
			}
			return b
		}
	}
}

// ToJS copies bytes into a Uint8Array. Nil becomes null.
func ToJS(content []byte) js.Value {
	if content == nil {
		return js.Null()
	}
	array := js.Global().Get("Uint8Array").New(len(content))
	js.CopyBytesToJS(array, content)
	return array
}

// FromJS copies the bytes of a Uint8Array.
func FromJS(array js.Value) []byte {
	content := make([]byte, array.Length())
	js.CopyBytesToGo(content, array)
	return content
}

// Decode uses the browser's own tables of encodings, which spares the page a
// megabyte.
func Decode(encoding string, r io.Reader) (decoded io.Reader, err error) {
	defer func() {
		if recover() != nil { // a JavaScript exception
			err = errors.New("this browser cannot read the encoding " + encoding)
		}
	}()
	return &decoding{source: r, decoder: js.Global().Get("TextDecoder").New(encoding)}, nil
}

type decoding struct {
	source  io.Reader
	decoder js.Value
	ready   strings.Reader
	err     error
}

func (d *decoding) Read(p []byte) (int, error) {
	for d.ready.Len() == 0 {
		if d.err != nil {
			return 0, d.err
		}
		chunk := make([]byte, 32<<10)
		var n int
		n, d.err = d.source.Read(chunk)
		d.ready.Reset(d.decoder.Call("decode", ToJS(chunk[:n]), map[string]any{"stream": d.err == nil}).String())
	}
	return d.ready.Read(p)
}

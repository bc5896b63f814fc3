//go:build js

package browser

import (
	"errors"
	"io"
	"strings"
	"syscall/js"
	"time"

	"github.com/mixtag/mixtag/site/internal/app"
)

func (b *browser) upload(file js.Value) app.Upload {
	return app.Upload{
		Name: file.Get("name").String(),
		Size: file.Get("size").Int(),
		Read: func(done func([]byte, error)) {
			b.await(file.Call("arrayBuffer"), func(buffer js.Value, err error) {
				if err != nil {
					done(nil, err)
					return
				}
				done(fromJS(window.Get("Uint8Array").New(buffer)), nil)
			})
		},
	}
}

// chosenFile empties the input, so that choosing the same file again counts.
func (b *browser) chosenFile() (app.Upload, bool) {
	input := window.Call("vuguGetActiveEventTarget")
	file := input.Get("files").Call("item", 0)
	if !file.Truthy() {
		return app.Upload{}, false
	}
	input.Set("value", "")
	return b.upload(file), true
}

// acceptDrops takes a file anywhere on the page. Dragged text is left to the text box.
func (b *browser) acceptDrops(a *app.App) {
	highlight := func(on bool) { dom.Get("body").Get("classList").Call("toggle", "dragging", on) }
	on(dom, "dragover", func(event js.Value) {
		if event.Get("dataTransfer").Get("types").Call("includes", "Files").Bool() {
			event.Call("preventDefault")
			highlight(true)
		}
	})
	on(dom, "dragleave", func(js.Value) { highlight(false) })
	on(dom, "drop", func(event js.Value) {
		highlight(false)
		files := event.Get("dataTransfer").Get("files")
		var uploads []app.Upload
		for i := range files.Length() {
			uploads = append(uploads, b.upload(files.Index(i)))
		}
		if len(uploads) > 0 {
			event.Call("preventDefault")
			b.update(func() { a.Drop(uploads) })
		}
	})
}

func (b *browser) Download(name, mediaType string, content []byte) {
	blob := window.Get("Blob").New([]any{toJS(content)}, map[string]any{"type": mediaType})
	address := window.Get("URL").Call("createObjectURL", blob)
	link := dom.Call("createElement", "a")
	link.Set("href", address)
	link.Set("download", name)
	link.Call("click")
	b.After(time.Minute, func() { window.Get("URL").Call("revokeObjectURL", address) })
}

// Decode uses the browser's own tables of encodings, which spares the page a
// megabyte.
func (b *browser) Decode(encoding string, r io.Reader) (decoded io.Reader, err error) {
	defer func() {
		if recover() != nil { // a JavaScript exception
			err = errors.New("this browser cannot read the encoding " + encoding)
		}
	}()
	return &decoding{source: r, decoder: window.Get("TextDecoder").New(encoding)}, nil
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
		d.ready.Reset(d.decoder.Call("decode", toJS(chunk[:n]), map[string]any{"stream": d.err == nil}).String())
	}
	return d.ready.Read(p)
}

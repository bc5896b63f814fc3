//go:build js

package browser

import (
	"io"
	"syscall/js"
	"time"

	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/source"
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

func (b *browser) uploads(files js.Value) []app.Upload {
	all := make([]app.Upload, files.Length())
	for i := range all {
		all[i] = b.upload(files.Index(i))
	}
	return all
}

// chosenFiles empties the input, so that choosing the same file again counts.
func (b *browser) chosenFiles() []app.Upload {
	input := window.Call("vuguGetActiveEventTarget")
	defer input.Set("value", "")
	return b.uploads(input.Get("files"))
}

// acceptDrops takes files and folders anywhere on the page. Dragged text is left to the text box.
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
		if !event.Get("dataTransfer").Get("types").Call("includes", "Files").Bool() {
			return
		}
		event.Call("preventDefault")
		b.await(host.Call("droppedFiles", event.Get("dataTransfer")), func(files js.Value, err error) {
			if err != nil {
				a.OpenFiles(app.Upload{Name: "The folder", Read: func(done func([]byte, error)) { done(nil, err) }})
				return
			}
			a.OpenFiles(b.uploads(files)...)
		})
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

func (*browser) Decode(encoding string, r io.Reader) (io.Reader, error) {
	return source.Decode(encoding, r)
}

func (b *browser) LoadReaders(done func(source.Opener, error)) {
	b.await(host.Call("readers"), func(readers js.Value, err error) { done(source.There(readers), err) })
}

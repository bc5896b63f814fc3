//go:build js

package browser

import (
	"encoding/json"
	"errors"
	"strings"
	"syscall/js"
	"time"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/wire"
)

// await calls done with the outcome of a promise, and redraws.
func (b *browser) await(promise js.Value, done func(js.Value, error)) {
	var fulfilled, rejected js.Func
	settle := func(value js.Value, err error) any {
		fulfilled.Release()
		rejected.Release()
		b.update(func() { done(value, err) })
		return nil
	}
	fulfilled = js.FuncOf(func(_ js.Value, args []js.Value) any { return settle(args[0], nil) })
	rejected = js.FuncOf(func(_ js.Value, args []js.Value) any {
		message := "the browser gave no reason"
		if args[0].Type() == js.TypeObject && args[0].Get("message").Truthy() {
			message = strings.TrimSuffix(args[0].Get("message").String(), ".")
		}
		return settle(js.Undefined(), errors.New(message))
	})
	promise.Call("then", fulfilled, rejected)
}

func toJS(content []byte) js.Value {
	if content == nil {
		return js.Null()
	}
	array := window.Get("Uint8Array").New(len(content))
	js.CopyBytesToJS(array, content)
	return array
}

func fromJS(array js.Value) []byte {
	content := make([]byte, array.Length())
	js.CopyBytesToGo(content, array)
	return content
}

func (b *browser) Tag(pieces []wire.Piece, options core.Options, done func([][][]core.Token, error)) {
	job, err := wire.Encode(pieces, options)
	if err != nil {
		b.After(0, func() { done(nil, err) })
		return
	}
	b.await(host.Get("tagger").Call("tag", job), func(reply js.Value, err error) {
		if err != nil {
			done(nil, err)
			return
		}
		done(wire.Decode(pieces, fromJS(reply.Get("numbers")), reply.Get("strings").String()))
	})
}

func (b *browser) UseModel(file []byte, done func(app.Model, error)) {
	b.await(host.Get("tagger").Call("useModel", toJS(file)), func(reply js.Value, err error) {
		if err != nil {
			done(app.Model{}, err)
			return
		}
		done(parseModel(reply))
	})
}

func parseModel(reply js.Value) (app.Model, error) {
	var m app.Model
	err := json.Unmarshal([]byte(reply.String()), &m)
	return m, err
}

func stored() map[string][]byte {
	entries, found := map[string][]byte{}, host.Get("storage").Get("found")
	names := window.Get("Object").Call("keys", found)
	for i := range names.Length() {
		name := names.Index(i).String()
		entries[name] = fromJS(found.Get(name))
	}
	return entries
}

func (b *browser) Store(entries map[string][]byte, done func(error)) {
	object := map[string]any{}
	for name, content := range entries {
		object[name] = toJS(content)
	}
	b.await(host.Get("storage").Call("write", object), func(_ js.Value, err error) { done(err) })
}

func (b *browser) After(delay time.Duration, f func()) (cancel func()) {
	var callback js.Func
	callback = js.FuncOf(func(js.Value, []js.Value) any {
		callback.Release()
		b.update(f)
		return nil
	})
	timer := window.Call("setTimeout", callback, delay.Milliseconds())
	return func() {
		window.Call("clearTimeout", timer)
		callback.Release()
	}
}

func (b *browser) Copy(text string, done func(error)) {
	clipboard := window.Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		b.After(0, func() { done(errors.New("the browser allows that only on a secure (https) page")) })
		return
	}
	b.await(clipboard.Call("writeText", text), func(_ js.Value, err error) { done(err) })
}

func (b *browser) Reload() {
	b.afterDraw = append(b.afterDraw, func() { window.Get("location").Call("reload") })
}

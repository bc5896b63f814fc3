//go:build js

package browser

import (
	"encoding/json"
	"errors"
	"strings"
	"syscall/js"
	"time"

	"github.com/mixtag/mixtag/core"

	"github.com/mixtag/mixtag/site/internal/source"
)

// await calls done with the outcome of a promise, and redraws.
func (b *browser) await(promise js.Value, done func(js.Value, error)) {
	var fulfilled, rejected js.Func
	settle := func(value js.Value, err error) any {
		fulfilled.Release()
		rejected.Release()
		b.advance(func() { done(value, err) })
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

var toJS, fromJS = source.ToJS, source.FromJS

// send is the tagger's way to the worker.
func (b *browser) send(calls []call, done func([][]byte, error)) {
	list := make([]any, len(calls))
	for i, c := range calls {
		list[i] = []any{c.export, toJS(c.input)}
	}
	b.await(host.Get("tagger").Call("send", list), func(array js.Value, err error) {
		if err != nil {
			done(nil, err)
			return
		}
		replies := make([][]byte, array.Length())
		for i := range replies {
			replies[i] = fromJS(array.Index(i))
		}
		done(replies, nil)
	})
}

func entries(found js.Value) map[string][]byte {
	entries := map[string][]byte{}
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

func (b *browser) Load(known []string, done func(map[string][]byte, error)) {
	names := make([]any, len(known))
	for i, name := range known {
		names[i] = name
	}
	b.await(host.Get("storage").Call("read", names), func(found js.Value, err error) {
		if err != nil {
			done(nil, err)
			return
		}
		done(entries(found), nil)
	})
}

func (b *browser) Learn(base []byte, sentences []core.Sentence, progress func(float64), done func([]byte, error)) (cancel func()) {
	lesson, err := json.Marshal(sentences)
	if err != nil {
		b.After(0, func() { done(nil, err) })
		return func() {}
	}
	report := b.reporter(progress)
	job := host.Call("learn", toJS(base), toJS(lesson), report)
	b.awaitFile(job.Get("model"), report, done)
	return func() { job.Call("stop") }
}

func (b *browser) FetchLanguages(progress func(float64), done func([]byte, error)) {
	report := b.reporter(progress)
	b.awaitFile(host.Get("languages").Call("fetch", report), report, done)
}

func (b *browser) reporter(progress func(float64)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		b.advance(func() { progress(args[0].Float()) })
		return nil
	})
}

// awaitFile is await for bytes, and then releases the reporter of their progress.
func (b *browser) awaitFile(promise js.Value, report js.Func, done func([]byte, error)) {
	b.await(promise, func(file js.Value, err error) {
		if report.Release(); err != nil {
			done(nil, err)
			return
		}
		done(fromJS(file), nil)
	})
}

func (b *browser) Remember(id string) { host.Get("storage").Call("remember", id) }

func (b *browser) After(delay time.Duration, f func()) (cancel func()) {
	var callback js.Func
	callback = js.FuncOf(func(js.Value, []js.Value) any {
		callback.Release()
		b.advance(f)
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

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"sync/atomic"

	"github.com/chromedp/chromedp"

	"github.com/mixtag/mixtag/tools/testenv"
)

// A page is dist/site, open in Chromium.
type page struct {
	tab   context.Context
	close func()
	// sent counts the bytes of the page's files, which go uncompressed.
	sent *atomic.Int64
}

// A meter counts what is written to a response.
type meter struct {
	http.ResponseWriter
	sent *atomic.Int64
}

func (m meter) Write(content []byte) (int, error) {
	m.sent.Add(int64(len(content)))
	return m.ResponseWriter.Write(content)
}

func openPage() (page, error) {
	tab, stop, err := testenv.StartBrowser()
	if err != nil {
		return page{}, err
	}
	files, sent := http.NewServeMux(), new(atomic.Int64)
	files.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		http.FileServer(http.Dir("dist/site")).ServeHTTP(meter{w, sent}, r)
	})
	files.Handle("/bench/", http.FileServer(http.Dir("tools")))
	server := httptest.NewServer(files)
	p := page{tab, func() {
		stop()
		server.Close()
	}, sent}
	if err = chromedp.Do(tab, chromedp.EmulateViewport(1280, 900), chromedp.Navigate(server.URL)); err != nil {
		p.close()
	}
	return p, err
}

// call runs a function of one of this folder's scripts in the page.
func (p page) call(script, function string, argument any) (float64, error) {
	literal, _ := json.Marshal(argument) // strings and numbers always encode
	expression := fmt.Sprintf(`import("/bench/%s").then((script) => script.%s(%s))`, script, function, literal)
	return chromedp.Run(p.tab, chromedp.Evaluate[float64](expression, chromedp.EvalAwaitPromise))
}

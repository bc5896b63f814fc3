package main

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"

	"github.com/chromedp/chromedp"

	"github.com/mixtag/mixtag/tools/testenv"
)

// A page is dist/site, open in Chromium.
type page struct {
	tab   context.Context
	close func()
}

func openPage() (page, error) {
	tab, stop, err := testenv.StartBrowser()
	if err != nil {
		return page{}, err
	}
	files := http.NewServeMux()
	files.Handle("/", http.FileServer(http.Dir("dist/site")))
	files.Handle("/bench/", http.FileServer(http.Dir("tools")))
	server := httptest.NewServer(files)
	p := page{tab, func() {
		stop()
		server.Close()
	}}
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

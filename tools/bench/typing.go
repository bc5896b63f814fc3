package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/chromedp/chromedp"

	"github.com/mixtag/mixtag/tools/testenv"
)

// typed is put at the start of the text, where its tags are in view.
const typed = "Ayer fuimos to the beach con mis primos and nobody wanted volver a casa before the sunset"

func (b *bench) typing() error {
	const words = 2000
	miami, err := b.read([]string{"es-en-miami"}, "test")
	if err != nil {
		return err
	}
	var document strings.Builder
	for i, count := 0, 0; count < words; i++ {
		document.WriteString("\n" + miami.sentences[i])
		count += len(strings.Fields(miami.sentences[i]))
	}
	delays, err := timeKeys(document.String())
	if err != nil {
		return err
	}
	b.report("Key press to updated tags in 2,000 words, ms at the 95th percentile",
		fmt.Sprintf("median %.0f ms", quantile(delays, 0.5)), nil, quantile(delays, 0.95), atMost(50))
	return nil
}

// timeKeys types into the page in Chromium, and returns each letter's delay in
// milliseconds.
func timeKeys(document string) ([]float64, error) {
	tab, stop, err := testenv.StartBrowser()
	if err != nil {
		return nil, err
	}
	defer stop()

	files := http.NewServeMux()
	files.Handle("/", http.FileServer(http.Dir("dist/site")))
	files.Handle("/typing.js", http.FileServer(http.Dir("tools/bench")))
	server := httptest.NewServer(files)
	defer server.Close()
	call := func(function, text string) (float64, error) {
		argument, _ := json.Marshal(text) // a string always encodes
		expression := fmt.Sprintf(`import("/typing.js").then((typing) => typing.%s(%s))`, function, argument)
		return chromedp.Run(tab, chromedp.Evaluate[float64](expression, chromedp.EvalAwaitPromise))
	}

	if err := chromedp.Do(tab, chromedp.EmulateViewport(1280, 900), chromedp.Navigate(server.URL)); err != nil {
		return nil, err
	}
	if _, err := call("fill", document); err != nil {
		return nil, err
	}
	var delays []float64
	for i, key := range typed {
		if _, err := call("expect", typed[:i+1]+document); err != nil {
			return nil, err
		}
		if err := chromedp.Do(tab, chromedp.KeyEvent(string(key))); err != nil {
			return nil, err
		}
		delay, err := call("delay", "")
		if err != nil {
			return nil, err
		}
		if key != ' ' { // a space changes no word
			delays = append(delays, delay)
		}
	}
	return delays, nil
}

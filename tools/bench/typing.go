package main

import (
	"fmt"
	"strings"

	"github.com/chromedp/chromedp"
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
		fmt.Sprintf("median %.0f ms", quantile(delays, 0.5)), nil, quantile(delays, 0.95), atMost(40))
	return nil
}

// timeKeys types into the page in Chromium, and returns each letter's delay in
// milliseconds.
func timeKeys(document string) ([]float64, error) {
	p, err := openPage()
	if err != nil {
		return nil, err
	}
	defer p.close()
	call := func(function, text string) (float64, error) { return p.call("typing.js", function, text) }
	if _, err := call("fill", document); err != nil {
		return nil, err
	}
	var delays []float64
	for i, key := range typed {
		if _, err := call("expect", typed[:i+1]+document); err != nil {
			return nil, err
		}
		if err := chromedp.Do(p.tab, chromedp.KeyEvent(string(key))); err != nil {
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

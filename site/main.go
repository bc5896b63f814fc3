//go:build js

// Command site is the page's own WebAssembly module. It draws with vugu, and
// leaves tagging to the tagger module, which runs in a worker.
package main

import (
	"log"

	"github.com/mixtag/mixtag/site/internal/browser"
)

func main() {
	if err := browser.Run(); err != nil {
		log.Fatal(err)
	}
}

//go:build js

// Command site is the page's own WebAssembly module. It draws with vugu, and
// leaves tagging to the tagger module, which runs in a worker.
package main

import (
	"log"
	"runtime"

	"github.com/mixtag/mixtag/site/internal/browser"
)

func main() {
	// With a small heap the collector would run every few keys. Unused bytes
	// space its runs out, and cost it nothing to scan.
	defer runtime.KeepAlive(make([]byte, 32<<20))

	if err := browser.Run(); err != nil {
		log.Print(err)
	}
}

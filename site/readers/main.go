//go:build js

// Command readers is the page's module for the rare formats, which is fetched
// when a file first needs it.
package main

import (
	"syscall/js"

	"github.com/mixtag/mixtag/site/internal/source"
)

func main() {
	js.Global().Set("mixtagReaders", source.Serve()) // for site/js/boot.js
	select {}
}

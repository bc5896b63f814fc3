package format

import (
	"html"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// postText returns a post as its author saw it. Sites export posts with the
// entities, and sometimes the few tags, that showed them.
func postText(text string) string {
	isIn := func(tag string) bool { return strings.Contains(text, tag) }
	if isIn("<") && slices.ContainsFunc([]string{"<br>", "<br/>", "<br />", "</p>", "</a>", "</b>", "</i>", "</span>"}, isIn) {
		text = tidyLines(input.Replace(text, "<", ">", func(tag string) (string, bool) {
			name, _, _ := strings.Cut(strings.Trim(tag, "/"), " ")
			if name == "br" || isListed(blocks, name) {
				return "\n", true
			}
			return "", isListed(" a b i u s em strong span code img ", name)
		}))
	}
	return unescaped(unescaped(text)) // many were escaped twice
}

// unescaped decodes only whole entities, so that a link keeps its "&copy=1".
func unescaped(text string) string {
	return input.Replace(text, "&", ";", func(name string) (string, bool) {
		if len(name) > 32 || strings.ContainsAny(name, " =") {
			return "", false
		}
		decoded := html.UnescapeString("&" + name + ";")
		return decoded, decoded == ";" || !strings.HasSuffix(decoded, ";")
	})
}

package bitext

import (
	"html"
	"regexp"
	"strings"

	"golang.org/x/text/width"
)

// markup matches what is no part of the sentences of a post.
var markup = regexp.MustCompile(`(?i)` + strings.Join([]string{
	`<!--.*?-->|<script\b.*?</script>|<style\b.*?</style>|</?[a-z][a-z0-9]*(?:\s[^<>]*)?/?>`, // HTML
	`\[/?(?:b|i|u|s|url|img|quote|code|color|size|font)(?:=[^\]]*)?\]`,                       // BBCode
	`[\[【(](?:转|轉)(?:载|載|贴|貼|帖|发|發)?[\]】)]|\b(?:re|fwd?) ?:|^rt\b`,                           // replies and reposts
	`https?://[!-'*-;=?-~]+`,                  // addresses
	"^\\s*(?:#{1,6} |>+|[-*+] )|\\*\\*|~~|`+", // Markdown
}, "|"))

var markdownLink = regexp.MustCompile(`!?\[([^\[\]]*)\]\([^()\s]*\)`)

// clean prepares a line of a forum or a wiki as Huang and Yates do: full-width
// letters become ordinary ones, and markup goes.
func clean(line string) string {
	line = markdownLink.ReplaceAllString(width.Fold.String(line), "$1")
	// Few lines have markup, and the pattern is slow.
	if strings.ContainsAny(line, "<>[【(:#*+-~`") || len(line) > 1 && strings.EqualFold(line[:2], "rt") {
		line = markup.ReplaceAllString(line, " ")
	}
	return strings.Join(strings.Fields(html.UnescapeString(line)), " ")
}

package format

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

var webPage = Format{Name: "html", Title: "HTML", Extensions: []string{".html", ".htm", ".xhtml"}, Matches: matchesHTML, Open: rare(openHTML)}

const (
	// blocks are the elements that no sentence crosses.
	blocks = " address article aside blockquote body button caption center dd details div dl dt fieldset figcaption figure footer form " +
		"h1 h2 h3 h4 h5 h6 header hr html legend li main nav ol p pre section summary table td th tr ul "
	// unread are those whose content is not the page's text.
	unread = " head title script style template noscript svg math iframe object canvas audio video select textarea rt rp "

	// A parsed page takes many times its size.
	maxHTMLBytes = 32 << 20
)

func matchesHTML(sample []string) bool {
	head := strings.ToLower(strings.TrimSpace(strings.Join(sample[:min(len(sample), 50)], " ")))
	for _, skipped := range [...][2]string{{"<?xml", "?>"}, {"<!--", "-->"}} {
		for strings.HasPrefix(head, skipped[0]) {
			_, head, _ = strings.Cut(head, skipped[1])
			head = strings.TrimSpace(head)
		}
	}
	name := firstTag(head)
	return strings.HasPrefix(head, "<!doctype html") || isListed(" html head body meta ", name) ||
		isListed(blocks+" title style script span a b i ", name) && strings.Contains(head, "</"+name+">")
}

// firstTag returns the name of the tag that opens text, if one does.
func firstTag(text string) string {
	end := strings.IndexAny(text, " \t\n/>")
	if end < 2 || text[0] != '<' || !input.HasLetter(text[1:2]) {
		return ""
	}
	return text[1:end]
}

func openHTML(s *input.Scanner, opts input.Options) (input.Next, error) {
	source, err := s.Rest()
	if err != nil {
		return nil, err
	}
	if len(source) > maxHTMLBytes {
		return nil, input.Errorf(0, "this page is larger than the limit of %d MB", maxHTMLBytes>>20)
	}
	paragraphs, err := htmlParagraphs(source)
	if err != nil {
		return nil, err
	}
	return openParagraphs(paragraphs, opts)
}

func htmlParagraphs(source string) ([]string, error) {
	root, err := html.Parse(strings.NewReader(source))
	if err != nil {
		return nil, input.Errorf(0, "cannot read this HTML (%v)", err)
	}
	var p pageText
	p.add(root, false)
	p.endParagraph()
	return p.paragraphs, nil
}

type pageText struct {
	paragraphs []string
	open       strings.Builder
}

var sourceLineEnds = strings.NewReplacer("\n", " ", "\r", " ")

func (p *pageText) add(node *html.Node, preformatted bool) {
	switch {
	case node.Type == html.TextNode && preformatted:
		p.open.WriteString(node.Data)
	case node.Type == html.TextNode:
		p.open.WriteString(sourceLineEnds.Replace(node.Data))
	case node.Type == html.CommentNode, isListed(unread, node.Data), slices.ContainsFunc(node.Attr, hides):
	case node.Data == "br":
		p.open.WriteByte('\n')
	default:
		block := isListed(blocks, node.Data)
		if block {
			p.endParagraph()
		}
		for child := range node.ChildNodes() {
			p.add(child, preformatted || node.Data == "pre")
		}
		if block {
			p.endParagraph()
		}
	}
}

func hides(a html.Attribute) bool {
	return a.Key == "hidden" || a.Key == "style" && strings.Contains(strings.ReplaceAll(a.Val, " ", ""), "display:none")
}

func (p *pageText) endParagraph() {
	if text := tidyLines(p.open.String()); text != "" {
		p.paragraphs = append(p.paragraphs, text)
	}
	p.open.Reset()
}

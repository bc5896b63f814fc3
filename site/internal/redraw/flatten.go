package redraw

import (
	"html"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/vugu/vugu"
)

// maxString is the most bytes of a text or an attribute that are drawn. The
// renderer fails on a string that outgrows its 16 KB buffer.
const maxString = 4000

// A node is one node of the DOM. Its VGNode is linked to no other.
type node struct {
	vugu.VGNode
	children []*node
	markup   string // a template's constant HTML, in place of children
}

// A flattener dissolves components and templates, so that a node's place in
// the tree is its place in the DOM.
type flattener struct {
	frame       *vugu.BuildResults
	before, now map[*vugu.BuildOut]*node
}

func (f *flattener) component(out *vugu.BuildOut) *node {
	n := f.before[out]
	if n == nil {
		n = f.element(out.Out[0])
	}
	f.now[out] = n
	return n
}

func (f *flattener) element(v *vugu.VGNode) *node {
	n := &node{VGNode: vugu.VGNode{
		Type: v.Type, Data: v.Data, Namespace: v.Namespace,
		Attr: v.Attr, Prop: v.Prop, DOMEventHandlerSpecList: v.DOMEventHandlerSpecList,
	}}
	for i := range n.Attr {
		n.Attr[i].Val = clip(n.Attr[i].Val)
	}
	// The renderer cuts inner HTML at any byte, which garbles the letter at
	// the cut. So text goes as a text node, and markup as ASCII.
	switch {
	case v.InnerHTML == nil:
		n.children = f.appendChildren(nil, v)
	case strings.Contains(*v.InnerHTML, "<"):
		n.markup = toASCII(*v.InnerHTML)
	case *v.InnerHTML != "":
		n.children = []*node{text(html.UnescapeString(*v.InnerHTML))}
	}
	return n
}

func (f *flattener) appendChildren(nodes []*node, parent *vugu.VGNode) []*node {
	for v := parent.FirstChild; v != nil; v = v.NextSibling {
		switch {
		case v.IsComponent():
			nodes = append(nodes, f.component(f.frame.ResultFor(v.Component)))
		case v.IsTemplate():
			nodes = f.appendChildren(nodes, v)
		case v.Type == vugu.ElementNode:
			nodes = append(nodes, f.element(v))
		case v.Type == vugu.TextNode && !isIndentation(v.Data):
			nodes = append(nodes, text(v.Data))
		}
	}
	return nodes
}

func text(s string) *node {
	return &node{VGNode: vugu.VGNode{Type: vugu.TextNode, Data: clip(s)}}
}

func isIndentation(s string) bool {
	return strings.HasPrefix(s, "\n") && strings.TrimSpace(s) == ""
}

func clip(s string) string {
	if len(s) <= maxString {
		return s
	}
	return strings.ToValidUTF8(s[:maxString], "") + "…"
}

func toASCII(markup string) string {
	var b strings.Builder
	for _, r := range markup {
		if r < utf8.RuneSelf {
			b.WriteByte(byte(r))
		} else {
			b.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		}
	}
	return b.String()
}

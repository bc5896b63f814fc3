// Package redraw stands between vugu's builder and its renderer, so that a
// frame costs only what changed since the last one.
//
// The renderer rewrites every node that it is given, but leaves the DOM's
// children alone under an element that comes with none. So each frame is
// compared with the last, and unchanged elements are passed on childless.
package redraw

import (
	"bytes"
	"slices"

	"github.com/vugu/vugu"
)

// A Screen remembers what the DOM holds. The zero value is an empty one.
type Screen struct {
	shown *node
	// components holds the last frame's nodes by the output they came from.
	// A Memo returns the same output again, which is then skipped unread.
	components map[*vugu.BuildOut]*node
}

// Changes returns what the renderer needs to turn the last frame into this
// one. The splices must be made in the DOM first.
func (s *Screen) Changes(frame *vugu.BuildResults) (*vugu.BuildResults, []Splice) {
	f := flattener{frame: frame, before: s.components, now: map[*vugu.BuildOut]*node{}}
	next := f.component(frame.Out)
	var p patcher
	changes := p.patch(s.shown, next)
	s.shown, s.components = next, f.now
	return &vugu.BuildResults{Out: &vugu.BuildOut{Out: []*vugu.VGNode{changes}}}, p.splices
}

type patcher struct{ splices []Splice }

// patch returns next in vugu's terms, less the children that old already has.
func (p *patcher) patch(old, next *node) *vugu.VGNode {
	out := next.VGNode
	if old == nil || old.Type != next.Type || old.Data != next.Data {
		old = &node{} // the renderer makes a fresh element
	}
	switch {
	case sameContent(old, next):
		adoptHandlers(old.children, next.children)
	case next.markup != "" || len(next.children) == 0:
		out.InnerHTML = &next.markup
	default:
		oldChildren := p.align(old, next)
		for i, child := range next.children {
			var oldChild *node
			if i < len(oldChildren) {
				oldChild = oldChildren[i]
			}
			out.AppendChild(p.patch(oldChild, child))
		}
	}
	return &out
}

func sameContent(a, b *node) bool {
	return a.markup == b.markup && slices.EqualFunc(a.children, b.children, same)
}

func same(a, b *node) bool {
	return a == b || a.Type == b.Type && a.Data == b.Data &&
		slices.Equal(a.Attr, b.Attr) &&
		slices.EqualFunc(a.Prop, b.Prop, sameProperty) &&
		slices.EqualFunc(a.DOMEventHandlerSpecList, b.DOMEventHandlerSpecList, sameEvent) &&
		sameContent(a, b)
}

func sameProperty(a, b vugu.VGProperty) bool {
	return a.Key == b.Key && bytes.Equal(a.JSONVal, b.JSONVal)
}

func sameEvent(a, b vugu.DOMEventHandlerSpec) bool { return a.EventType == b.EventType }

// adoptHandlers brings the event handlers of skipped nodes up to date, since
// they may close over new values. The renderer still holds the old slices.
func adoptHandlers(old, next []*node) {
	for i, n := range next {
		if o := old[i]; o != n {
			copy(o.DOMEventHandlerSpecList, n.DOMEventHandlerSpecList)
			n.DOMEventHandlerSpecList = o.DOMEventHandlerSpecList
			adoptHandlers(o.children, n.children)
		}
	}
}

// Package redraw stands between vugu's builder and its renderer, so that a
// frame costs only what changed since the last one.
//
// The renderer rewrites every node that it is given, but leaves the DOM's
// children alone under an element that comes with none. So each frame is
// compared with the last, and unchanged elements are passed on childless.
// So are those in which only texts and attributes have changed, with a list of
// the edits to make.
package redraw

import (
	"bytes"

	"github.com/vugu/vugu"
)

// A Screen remembers what the DOM holds. The zero value is an empty one.
type Screen struct {
	shown *node
	// components holds the last frame's nodes by the output they came from.
	// A Memo returns the same output again, which is then skipped unread.
	components map[*vugu.BuildOut]*node
}

// Changes turn the last frame into the next, when made in this order.
type Changes struct {
	Splices []Splice
	// Nodes are for the renderer.
	Nodes *vugu.BuildResults
	Edits []Edit
}

// Changes compares a frame with the last.
func (s *Screen) Changes(frame *vugu.BuildResults) Changes {
	f := flattener{frame: frame, before: s.components, now: map[*vugu.BuildOut]*node{}}
	next := f.component(frame.Out)
	var p patcher
	changes := p.patch(s.shown, next)
	s.shown, s.components = next, f.now
	return Changes{p.splices, &vugu.BuildResults{Out: &vugu.BuildOut{Out: []*vugu.VGNode{changes}}}, p.edits}
}

type patcher struct {
	splices []Splice
	edits   []Edit
	// path leads from the root to the node in hand.
	path []int
}

// patch returns next in vugu's terms, less the children that old already has.
func (p *patcher) patch(old, next *node) *vugu.VGNode {
	out := next.VGNode
	if old == nil || old.Type != next.Type || old.Data != next.Data {
		old = &node{} // the renderer makes a fresh element
	}
	switch {
	case p.editContent(old, next):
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
			p.path = append(p.path, i)
			out.AppendChild(p.patch(oldChild, child))
			p.path = p.path[:len(p.path)-1]
		}
	}
	return &out
}

func sameProperty(a, b vugu.VGProperty) bool {
	return a.Key == b.Key && bytes.Equal(a.JSONVal, b.JSONVal)
}

func sameEvent(a, b vugu.DOMEventHandlerSpec) bool { return a.EventType == b.EventType }

// adoptHandlers brings the event handlers of skipped nodes up to date, since
// they may close over new values. The renderer still holds the old slices.
func adoptHandlers(old, next []*node) {
	for i, n := range next[:min(len(old), len(next))] {
		if o := old[i]; o != n {
			copy(o.DOMEventHandlerSpecList, n.DOMEventHandlerSpecList)
			n.DOMEventHandlerSpecList = o.DOMEventHandlerSpecList
			adoptHandlers(o.children, n.children)
		}
	}
}

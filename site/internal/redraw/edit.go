package redraw

import (
	"slices"
	"strconv"

	"github.com/vugu/vugu"
)

// alikeAttribute marks an element whose children have one shape, and no event
// handlers or properties, so that a new one can start as a copy of the last.
const alikeAttribute = "data-alike"

// An Edit gives a text node or one attribute a new value. To change one word,
// the renderer would write every attribute of its neighbours and of theirs
// further up, and the browser would work out all their styles again.
type Edit struct {
	// Path has the index of each child on the way down from the root.
	Path []int `json:"path"`
	// Attribute is empty for a text node.
	Attribute string `json:"attribute"`
	Was       string `json:"was"`
	Value     string `json:"value"`
	// Children, unless 0, is instead how many an element of alike ones now has.
	Children int `json:"children"`
}

// editContent adds the edits that turn old's children into next's, or else adds
// none and reports that edits are not enough.
func (p *patcher) editContent(old, next *node) bool {
	if old.markup != next.markup {
		return false
	}
	before := len(p.edits)
	if len(old.children) != len(next.children) {
		if _, alike := old.attribute(alikeAttribute); !alike || len(old.children) == 0 || len(next.children) == 0 {
			return false
		}
		p.edits = append(p.edits, Edit{Path: slices.Clone(p.path), Was: strconv.Itoa(len(old.children)), Children: len(next.children)})
	}
	for i, child := range next.children {
		p.path = append(p.path, i)
		was := old.children[min(i, len(old.children)-1)]
		enough := was == child || p.edit(was, child)
		if p.path = p.path[:len(p.path)-1]; !enough {
			p.edits = p.edits[:before]
			return false
		}
	}
	return true
}

func (p *patcher) edit(old, next *node) bool {
	add := func(attribute, was, value string) {
		p.edits = append(p.edits, Edit{Path: slices.Clone(p.path), Attribute: attribute, Was: was, Value: value})
	}
	if old.Type == vugu.TextNode && next.Type == vugu.TextNode {
		if old.Data != next.Data {
			add("", old.Data, next.Data)
		}
		return true
	}
	if old.Type != next.Type || old.Data != next.Data || len(old.Attr) != len(next.Attr) ||
		!slices.EqualFunc(old.Prop, next.Prop, sameProperty) ||
		!slices.EqualFunc(old.DOMEventHandlerSpecList, next.DOMEventHandlerSpecList, sameEvent) {
		return false
	}
	for i, a := range next.Attr {
		if a == old.Attr[i] {
			continue
		}
		// A property may depend on an attribute, so the renderer must set both.
		if a.Key != old.Attr[i].Key || a.Namespace != "" || next.Prop != nil {
			return false
		}
		add(a.Key, old.Attr[i].Val, a.Val)
	}
	return p.editContent(old, next)
}

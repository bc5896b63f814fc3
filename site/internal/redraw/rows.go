package redraw

import (
	"slices"

	"github.com/vugu/vugu"
)

// rowsAttribute marks an element, with an id, whose children each wrap one
// component from a Memo. They may have no event handlers, since the renderer
// knows those by their position.
const rowsAttribute = "data-rows"

// A Splice removes children of an element, or inserts placeholder comments.
// The renderer pairs nodes by position, so without it one new row would have
// all the rows below it redrawn.
type Splice struct {
	ID                    string
	Index, Remove, Insert int
}

// align returns old's children, with each row that lives on moved to its new position.
func (p *patcher) align(old, next *node) []*node {
	if _, isRows := old.attribute(rowsAttribute); !isRows {
		return old.children
	}
	id, _ := old.attribute("id")
	rows, settled := slices.Clone(old.children), 0
	for to, row := range next.children {
		i := slices.IndexFunc(rows[settled:], func(o *node) bool { return slices.Equal(o.children, row.children) })
		if i < 0 {
			continue
		}
		switch from := settled + i; {
		case from < to:
			p.splices = append(p.splices, Splice{ID: id, Index: from, Insert: to - from})
			rows = slices.Insert(rows, from, make([]*node, to-from)...)
		case from > to:
			p.splices = append(p.splices, Splice{ID: id, Index: to, Remove: from - to})
			rows = slices.Delete(rows, to, from)
		}
		settled = to + 1
	}
	return rows
}

func (n *node) attribute(key string) (value string, found bool) {
	if i := slices.IndexFunc(n.Attr, func(a vugu.VGAttribute) bool { return a.Key == key }); i >= 0 {
		return n.Attr[i].Val, true
	}
	return "", false
}

package redraw

import (
	"fmt"
	"strings"
	"testing"

	"github.com/vugu/vugu"
)

func element(name string, children ...*vugu.VGNode) *vugu.VGNode {
	n := &vugu.VGNode{Type: vugu.ElementNode, Data: name}
	for _, child := range children {
		n.AppendChild(child)
	}
	return n
}

func content(name string, value any) *vugu.VGNode {
	n := element(name)
	n.SetInnerHTML(value)
	return n
}

func component(root *vugu.VGNode, children ...vugu.Builder) vugu.Builder {
	return vugu.NewBuilderFunc(func(*vugu.BuildIn) *vugu.BuildOut {
		return &vugu.BuildOut{Out: []*vugu.VGNode{root}, Components: children}
	})
}

func draw(t *testing.T, s *Screen, root vugu.Builder) (*vugu.VGNode, []Splice) {
	t.Helper()
	env, err := vugu.NewBuildEnv()
	if err != nil {
		t.Fatal(err)
	}
	changes, splices := s.Changes(env.RunBuild(root))
	return changes.Out.Out[0], splices
}

// outline writes "p" for an element whose children are left alone, and
// "p{html}" for one whose inner HTML is set.
func outline(n *vugu.VGNode) string {
	var children []string
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		children = append(children, outline(child))
	}
	switch {
	case n.InnerHTML != nil:
		return n.Data + "{" + *n.InnerHTML + "}"
	case children != nil:
		return n.Data + "(" + strings.Join(children, " ") + ")"
	}
	return n.Data
}

func describe(n *vugu.VGNode, splices []Splice) string {
	if splices == nil {
		return outline(n)
	}
	return fmt.Sprint(splices, " ", outline(n))
}

func TestEachFrameHoldsOnlyWhatChanged(t *testing.T) {
	var s Screen
	for i, frame := range []struct {
		root *vugu.VGNode
		want string
	}{
		{element("div", content("p", "uno"), element("", content("p", "dos"))), "div(p(uno) p(dos))"},
		{element("div", content("p", "uno"), content("p", "dos")), "div"},
		{element("div", content("p", "uno"), content("p", "<b>ñ")), "div(p p(<b>ñ))"},
		{element("div", content("h1", "uno"), content("p", "")), "div(h1(uno) p{})"},
		{element("div", content("h1", vugu.HTML("<i>é</i>"))), "div(h1{<i>&#233;</i>})"},
		{element("div", content("h1", vugu.HTML("<i>é</i>")), element("hr")), "div(h1 hr)"},
		{element("div", content("p", strings.Repeat("字", maxString))), "div(p(" + strings.Repeat("字", maxString/3) + "…))"},
	} {
		if got := describe(draw(t, &s, component(frame.root))); got != frame.want {
			t.Errorf("frame %d is %s, want %s", i, got, frame.want)
		}
	}
}

func TestSkippedElementsGetTheNewHandlers(t *testing.T) {
	var s Screen
	clicked := 0
	frame := func(n int) vugu.Builder {
		button := element("button")
		button.DOMEventHandlerSpecList = []vugu.DOMEventHandlerSpec{{EventType: "click", Func: func(vugu.DOMEvent) { clicked = n }}}
		return component(element("div", button))
	}
	first, _ := draw(t, &s, frame(1))
	held := first.FirstChild.DOMEventHandlerSpecList
	draw(t, &s, frame(2))
	draw(t, &s, frame(3))
	if held[0].Func(nil); clicked != 3 {
		t.Errorf("the renderer's handler is that of frame %d, want 3", clicked)
	}
}

func TestRowsAreBuiltAndDrawnOnce(t *testing.T) {
	var s Screen
	var memo Memo[rune]
	for _, frame := range []struct{ keys, built, want string }{
		{"abc", "abc", "ul(li(p(a)) li(p(b)) li(p(c)))"},
		{"abc", "", "ul"},
		{"aXc", "X", "ul(li li(p(X)) li)"},
		{"YZaXc", "YZ", "[{list 0 0 2}] ul(li(p(Y)) li(p(Z)) li li li)"},
		{"YWc", "W", "[{list 2 2 0}] ul(li li(p(W)) li)"},
		{"bY", "b", "[{list 0 0 1}] ul(li(p(b)) li)"},
	} {
		memo.NextFrame()
		list, built := element("ul"), ""
		list.Attr = []vugu.VGAttribute{{Key: "id", Val: "list"}, {Key: rowsAttribute}}
		var rows []vugu.Builder
		for _, key := range frame.keys {
			row := memo.Get(key, func() vugu.Builder {
				built += string(key)
				return component(content("p", string(key)))
			})
			rows = append(rows, row)
			list.AppendChild(element("li", &vugu.VGNode{Component: row}))
		}
		if got := describe(draw(t, &s, component(list, rows...))); got != frame.want || built != frame.built {
			t.Errorf("%s: built %q and drew %s, want %q and %s", frame.keys, built, got, frame.built, frame.want)
		}
	}
}

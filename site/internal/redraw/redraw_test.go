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

func draw(t *testing.T, s *Screen, root vugu.Builder) Changes {
	t.Helper()
	env, err := vugu.NewBuildEnv()
	if err != nil {
		t.Fatal(err)
	}
	return s.Changes(env.RunBuild(root))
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

func describe(c Changes) string {
	description := outline(c.Nodes.Out.Out[0])
	if c.Splices != nil {
		description = fmt.Sprint(c.Splices, " ", description)
	}
	for _, e := range c.Edits {
		if e.Children > 0 {
			e.Attribute, e.Value = "#", fmt.Sprint(e.Children)
		}
		description += fmt.Sprintf(" %v%s:%s/%s", e.Path, e.Attribute, e.Was, e.Value)
	}
	return description
}

func with(n *vugu.VGNode, key, value string) *vugu.VGNode {
	n.Attr = append(n.Attr, vugu.VGAttribute{Key: key, Val: value})
	return n
}

func alike(texts ...string) *vugu.VGNode {
	list := with(element("ul"), alikeAttribute, "")
	for _, text := range texts {
		list.AppendChild(content("li", text))
	}
	return list
}

func TestEachFrameHoldsOnlyWhatChanged(t *testing.T) {
	var s Screen
	for i, frame := range []struct {
		root *vugu.VGNode
		want string
	}{
		{element("div", content("p", "uno"), element("", content("p", "dos"))), "div(p(uno) p(dos))"},
		{element("div", content("p", "uno"), content("p", "dos")), "div"},
		{element("div", content("p", "uno"), content("p", "<b>ñ")), "div [1 0]:dos/<b>ñ"},
		{element("div", with(content("p", "uno"), "lang", "es"), content("p", "two")), "div(p p) [1 0]:<b>ñ/two"},
		{element("div", with(content("p", "one"), "lang", "en"), content("p", "two")), "div [0]lang:es/en [0 0]:uno/one"},
		{element("div", with(content("p", "uno"), "lang", "es"), content("h2", "dos")), "div(p h2(dos)) [0 0]:one/uno"},
		{element("div", alike("a"), content("p", "dos")), "div(ul(li(a)) p(dos))"},
		{element("div", alike("b", "a", "c"), content("p", "dos")), "div [0]#:1/3 [0 0 0]:a/b [0 2 0]:a/c"},
		{element("div", alike("b", "c"), content("p", "dos")), "div [0]#:3/2 [0 1 0]:a/c"},
		{element("div", alike(), content("p", "dos")), "div(ul{} p)"},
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
	first := draw(t, &s, frame(1)).Nodes.Out.Out[0]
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
		{"aXc", "X", "ul [1 0 0]:b/X"},
		{"YZaXc", "YZ", "[{list 0 0 2}] ul(li(p(Y)) li(p(Z)) li li li)"},
		{"YWc", "W", "[{list 2 2 0}] ul(li li li) [1 0 0]:Z/W"},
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

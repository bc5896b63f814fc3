package npm_test

// The element leaves the author's content looking and working as it did.

import (
	"context"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/chromedp"

	"github.com/mixtag/mixtag/tools/testenv"
)

func testContent(t *testing.T, tab context.Context) {
	t.Run("the author's elements stay, with their styles and listeners", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+`<mix-tag class="post">fui al <a href="#mall" title="Map">shopping mall</a> con <b>my sister</b> <img alt="us" width="9" height="9">
			<ul><li>uno</ul><pre>one`+"\n"+`  two</pre><p class="flex">tres cuatro</p></mix-tag>`)
		s.expect("words()", "fui al shopping mall con my sister uno one two tres cuatro")
		s.expect(`[getComputedStyle(word("mall")).color, getComputedStyle(word("sister")).fontWeight, word("mall").title]`, `rgb\(0, 90, 0\),700,`)
		s.expect(`[document.images[0].checkVisibility(), getComputedStyle(word("uno").closest("li")).display]`, "true,list-item")
		s.expect(`[box("two").top > box("one").bottom, document.querySelector(".flex").children.length]`, "true,1")
		s.do(`document.links[0].addEventListener("click", () => (seen.clicked = true))`)
		testenv.Point(t, tab, `word("mall")`, 1)
		s.expect("[location.hash, seen.clicked, seen.violations.length, seen.errors.length]", "#mall,true,0,0")
	})

	t.Run("what is hidden is left out until it shows", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+`<mix-tag>one <i hidden>two</i> <i class="gone">three</i> <noscript>never</noscript>
			<details><summary>four</summary>five</details><textarea>typed</textarea><svg><text>drawn</text></svg></mix-tag>`)
		s.expect(`[words(), all()[0].result.text.match(/\w+/g).join(" ")]`, "one four,one four")
		testenv.Point(t, tab, `word("four")`, 1)
		testenv.Wait(t, tab, `words() === "one four five"`)
		s.do(`document.querySelector("i").hidden = false`)
		testenv.Wait(t, tab, `words() === "one two four five"`)
		s.expect("seen.results.length", "3")
	})

	t.Run("words part where a reader parts them", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+`<mix-tag><section>one</section><section>two</section><figure>three<figcaption>four</figcaption></figure>10<sup>3</sup> five<img alt="">six un<b>believ</b>able</mix-tag>`)
		s.expect("all()[0].result.sentences.flatMap(({ tokens }) => tokens.map(({ text }) => text))", "one,two,three,four,10,3,five,six,unbelievable")
		s.expect(`[tokens().length, all()[0].textContent]`, "9,onetwothreefour103 fivesix unbelievable")
	})
}

func testReading(t *testing.T, tab context.Context) {
	const sentence = "Cuando yo lo vi, he looked pretty bad."
	for name, content := range map[string]string{"plain text": "%s", "markup": "<p>%s</p>"} {
		page := func(text string) string {
			return script + "<mix-tag>" + strings.Replace(content, "%s", text, 1) + `</mix-tag><textarea aria-label="Notes"></textarea>`
		}

		t.Run(name+" is found, selected, copied and read out as before", func(t *testing.T) {
			s := visit(t, tab, strictPolicy, page(sentence))
			s.expect(`["yo lo vi, he looked", "PRON"].map(found)`, "true,false")
			testenv.Point(t, tab, `word("looked")`, 3)
			testenv.Shortcut(t, tab, "c")
			s.do(`const notes = document.querySelector("textarea");
				notes.onpaste = ({ clipboardData }) => (seen.pasted = ["text/plain", "text/html"].map((type) => clipboardData.getData(type)));
				notes.focus()`)
			testenv.Shortcut(t, tab, "v")
			s.expect("seen.pasted[0].trim()", regexp.QuoteMeta(sentence))
			s.expect(`[/line-height|padding/.test(seen.pasted[1]), getComputedStyle(word("yo")).position]`, "false,relative")
			if !testenv.IsFirefox(tab) {
				if got := readOut(t, tab); got != sentence {
					t.Errorf("a screen reader is given %q", got)
				}
			}
		})

		t.Run(name+" keeps its direction, and its full stop", func(t *testing.T) {
			s := visit(t, tab, strictPolicy, page("she said مرحبا بكم جميعا to me, y se fue."))
			s.expect(`tokens().slice(0, 6).sort((a, b) => box(a.textContent).x - box(b.textContent).x).map((token) => token.textContent)`, "she,said,جميعا,بكم,مرحبا,to")
			s.expect(`word("بكم").getClientRects().length`, "1")
			s.expect(`Array.from({ length: 100 }, (_, i) => 150 + 5 * i).filter((width) => {
				all()[0].style.width = width + "px";
				return box(".").top > box("fue").top + 9 || box(",").top > box("me").top + 9;
			})`, "")
		})
	}

	t.Run("an inline element is part of its line", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+`<p>She said <mix-tag quiet class="inline">no quiero</mix-tag> and left.`)
		s.expect(`[words(), found("said no quiero and"), document.querySelector("p").innerText]`, "no quiero,true,She said no quiero and left.")
	})
}

// readOut joins the names in Chromium's accessibility tree, but for the page's own and its field's.
func readOut(t *testing.T, tab context.Context) string {
	tree, err := chromedp.Call(tab, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{})
	if err != nil {
		t.Fatal(err)
	}
	nodes := map[accessibility.NodeID]*accessibility.Node{}
	for _, node := range tree.Nodes {
		nodes[node.NodeID] = node
	}
	var text strings.Builder
	var visit func(*accessibility.Node)
	visit = func(node *accessibility.Node) {
		if node == nil {
			return
		}
		if !node.Ignored && node != tree.Nodes[0] && node.Name != nil && len(node.Name.Value) > len(`""`) {
			if name := strings.Trim(string(node.Name.Value), `"`); name != "Notes" {
				text.WriteString(name)
			}
			return
		}
		for _, id := range node.ChildIDs {
			visit(nodes[id])
		}
	}
	visit(tree.Nodes[0])
	return text.String()
}

// testChanges does to the content what frameworks and other scripts do, with the nodes that they hold.
func testChanges(t *testing.T, tab context.Context) {
	s := visit(t, tab, strictPolicy, script+"<mix-tag></mix-tag>")
	for _, c := range []struct{ name, change, want string }{
		{"sets a text node", `first.data = "your old "`, "your old big dog"},
		{"empties a text node", `first.data = ""`, "big dog"},
		{"removes a text node", `host.removeChild(first)`, "big dog"},
		{"moves a text node", `host.append(" ", first)`, "big dog my"},
		{"inserts before a text node", `host.insertBefore(new Text(" black"), last)`, "my big black dog"},
		{"sets an element's text", `bold.textContent = "small"`, "my small dog"},
		{"puts back a node that it removed", `bold.remove(); await someFrames(); last.before(bold)`, "my big dog"},
		{"normalizes", `host.normalize()`, "my big dog"},
		{"highlights a word", `const mark = document.createElement("mark"), text = word("dog").querySelector("[part=word]").firstChild; text.before(mark); mark.append(text)`, "my big dog"},
		{"saves and restores the markup", `host.innerHTML += " barks"`, "my big dog barks"},
		{"clones the element", `host.replaceWith(host.cloneNode(true))`, "my big dog"},
	} {
		t.Run("a script "+c.name, func(t *testing.T) {
			s.t = t
			s.do(`globalThis.host = all()[0];
				host.replaceChildren("my ", Object.assign(document.createElement("b"), { textContent: "big" }), " dog");
				[globalThis.first, globalThis.bold, globalThis.last] = host.childNodes`)
			s.expect("words()", "my big dog")
			s.do(c.change)
			s.expect("[words(), all()[0].textContent.trim(), seen.errors.length]", c.want+","+c.want+",0")
		})
	}

	t.Run("a failure leaves the markup as it was written", func(t *testing.T) {
		const markup = `my <a href="x">big <b>d</b>og</a>`
		s := visit(t, tab, strictPolicy, script+"<mix-tag>"+markup+"</mix-tag>")
		s.expect("tokens().length", "3")
		s.do(`all()[0].setAttribute("languages", "xx")`)
		s.expect("all()[0].innerHTML", markup)
	})
}

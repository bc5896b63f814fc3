package app

import (
	"strings"
	"unicode/utf8"
)

// A browser stands still for about a second for each megabyte in a text box.
// So of a text longer than BoxBytes, the box holds only an excerpt, which
// follows the part that is shown.
const (
	BoxBytes     = 150 << 10
	excerptBytes = 24 << 10
)

// typedBytes tells typing, which the view follows, from pasting.
const typedBytes = 200

// box is the stretch of the text that is in the text box.
type box struct{ start, end int }

// Excerpted says whether the text box holds less than the whole text.
func (a *App) Excerpted() bool { return a.box != box{0, len(a.Document.Text())} }

// fillBox gives the text box all of the text, or an excerpt from the place in view.
func (a *App) fillBox() {
	text := a.Document.Text()
	a.box = box{0, len(text)}
	if len(text) > BoxBytes {
		a.box = box{breakBefore(text, a.place), breakBefore(text, a.place+excerptBytes)}
	}
	a.browser.SetText(text[a.box.start:a.box.end])
}

// breakBefore returns the start of a line, a word or at least a letter, at or
// just before an offset.
func breakBefore(text string, offset int) int {
	if offset >= len(text) {
		return len(text)
	}
	near := max(offset-1000, 0)
	if i := strings.LastIndexByte(text[near:offset], '\n'); i >= 0 || near == 0 {
		return near + i + 1
	}
	if i := strings.LastIndexByte(text[near:offset], ' '); i >= 0 {
		return near + i + 1
	}
	for !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}

// Edit takes the contents of the text box after a key or a paste, and the
// offset of the caret in it. It reports whether to redraw now: mostly the tags
// follow so soon that one redraw serves for both.
func (a *App) Edit(contents string, caret int) (redraw bool) {
	old := a.Document.Text()
	// To select all and type is to replace all, even what the box does not hold.
	if a.Excerpted() && (len(contents) > 2*BoxBytes || sharesNoEnd(old[a.box.start:a.box.end], contents)) {
		a.overwrite(contents)
		return true
	}
	if !a.change(old[:a.box.start]+contents+old[a.box.end:], a.box.start+caret) {
		return true
	}
	grew := len(contents) - (a.box.end - a.box.start)
	if a.box.end += grew; len(contents) > BoxBytes && grew >= typedBytes {
		a.fillBox()
		return true
	}
	return !a.tagging.running || a.Document.Long()
}

// Paste is Edit for a paste of more than BoxBytes, which the text box has been
// spared. Before and after are the contents on each side of the selection.
func (a *App) Paste(before, pasted, after string) {
	if pasted = lineEnds.Replace(pasted); before+after == "" {
		a.overwrite(pasted)
		return
	}
	old := a.Document.Text()
	head := old[:a.box.start] + before + pasted
	a.change(head+after+old[a.box.end:], len(head))
	a.fillBox()
}

// overwrite is an edit of the whole text that the box's own undo cannot reverse.
func (a *App) overwrite(text string) {
	d, old, worthIt := a.Document, a.Document.Text(), worthKeeping(a.Document)
	if !a.change(text, 0) {
		return
	}
	if a.fillBox(); worthIt {
		a.offerBack(func() {
			if a.Document != d {
				a.replace(newWork(old))
			} else {
				a.overwrite(old)
			}
		})
	}
}

// change edits the document, unless the text would be too long.
func (a *App) change(text string, caret int) bool {
	if len(text) > maxTextBytes {
		a.fillBox()
		a.fail("That was not added: " + errTooMuchText.Error() + ".")
		return false
	}
	a.stopTask()
	start, end := a.Document.Edit(text, caret)
	if a.place = start; end-start < typedBytes {
		a.place = end
	}
	if a.Notice.Failed {
		a.Dismiss()
	}
	a.selected, a.unread = nil, nil
	a.edited()
	return true
}

func sharesNoEnd(excerpt, contents string) bool {
	n := min(len(excerpt), 16)
	return !strings.HasPrefix(contents, excerpt[:n]) && !strings.HasSuffix(contents, excerpt[len(excerpt)-n:])
}

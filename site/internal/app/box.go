package app

import (
	"slices"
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

// leastFileBytes is more than a key or an input method adds at once.
const leastFileBytes = 16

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
	if a.unread {
		a.fillBox()
		return true
	}
	returned := a.takeBack(contents)
	old := a.Document.Text()
	replacesAll := !returned && (old == "" || sharesNoEnd(old[a.box.start:a.box.end], contents))
	// Text that is dropped in the box comes with no paste.
	if replacesAll && !a.Excerpted() && len(contents)-len(old)+a.Document.Removes(contents, caret) > leastFileBytes && a.openPasted(contents) {
		return true
	}
	// To select all and type is to replace all, even what the box does not hold.
	if a.Excerpted() && (len(contents) > 2*BoxBytes || replacesAll) {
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
	return !a.tagging.running || returned || a.Document.Long()
}

// Paste takes a paste before the text box does, and reports whether it has dealt
// with it. A chat, subtitles or the like open as a file would, and the box is
// spared more than BoxBytes. Before and after are the contents on each side of
// the selection.
func (a *App) Paste(before, pasted, after string) bool {
	pasted = lineEnds.Replace(pasted)
	if r := a.removal; r == nil || !strings.Contains(r.copy.Document.Text(), pasted) {
		if (before+after == "" || strings.Contains(strings.TrimSpace(pasted), "\n")) && a.openPasted(pasted) {
			return true
		}
	}
	if len(pasted) <= BoxBytes || a.unread {
		return false
	}
	if before+after == "" {
		a.overwrite(pasted)
		return true
	}
	old := a.Document.Text()
	head := old[:a.box.start] + before + pasted
	a.change(head+after+old[a.box.end:], len(head))
	a.fillBox()
	return true
}

// overwrite is an edit of the whole text.
func (a *App) overwrite(text string) {
	if a.change(text, 0) {
		a.fillBox()
	}
}

// A removal is an edit that took out much of the text. The bin has a copy of the
// document from before it, until the text comes back.
type removal struct {
	copy *Entry
	box  box
}

// keepCopy fills the bin before an edit that would cost more than a little work.
func (a *App) keepCopy(text string, caret int) {
	const paragraph, pages = 1000, 8000
	d := a.Document
	removed := d.Removes(text, caret)
	worked := a.File != nil || d.Corrected() > 0
	if removed < pages && (2*removed <= len(d.Text()) || removed < paragraph && (!worked || removed < 2)) {
		return
	}
	twin := a.duplicate(a.Entry)
	twin.name, twin.binned = a.Title()+", before an edit", true
	a.touch(twin)
	if a.removal = (&removal{twin, a.box}); a.Excerpted() {
		a.notify(Notice{Text: "The whole text was replaced. The bin has it as it was.", Action: "Bring it back", Act: func() {
			if a.removal != nil && a.removal.copy == twin {
				a.overwrite(twin.Document.Text())
			} else if slices.Contains(a.library, twin) {
				a.Restore(twin)
			}
		}})
	}
}

// takeBack notices that an undo or a paste has returned the excerpt of a text
// that was replaced, and brings the rest back around it.
func (a *App) takeBack(contents string) bool {
	r := a.removal
	if r == nil || a.Excerpted() {
		return false
	}
	whole := r.copy.Document.Text()
	excerpt := whole[r.box.start:r.box.end]
	if excerpt == whole || excerpt == "" || !strings.Contains(contents, excerpt) || !a.change(whole, 0) {
		return false
	}
	a.box, a.place = r.box, r.box.start
	return true
}

// undoRemoval is for when the text is as it was before a removal. Whatever the
// document has lost on the way, it takes from the copy.
func (a *App) undoRemoval(twin *Entry) {
	if a.Document.Corrected() < twin.Document.Corrected() || len(a.places()) < len(twin.places()) {
		a.history.forget(a.Document)
		fresh := a.duplicate(twin)
		a.Document, a.unread, a.anchors = fresh.Document, fresh.unread, fresh.anchors
	}
	if twin.binned {
		a.discard(twin)
	}
	if a.Notice.Action == "Bring it back" {
		a.notify(Notice{})
	}
}

// change edits the document, unless the text would be too long.
func (a *App) change(text string, caret int) bool {
	if len(text) > maxTextBytes {
		a.fillBox()
		a.fail("That was not added: " + errTooMuchText.Error() + ".")
		return false
	}
	r := a.removal
	returning := r != nil && text == r.copy.Document.Text()
	a.forgetFailure()
	a.keepCopy(text, caret)
	start, end := a.Document.Edit(text, caret)
	if a.anchors = nil; returning {
		if a.undoRemoval(r.copy); a.removal == r {
			a.removal = nil
		}
	}
	if a.place = start; end-start < typedBytes {
		a.place = end
	}
	a.selected = nil
	a.edited()
	return true
}

func sharesNoEnd(excerpt, contents string) bool {
	n := min(len(excerpt), 16)
	return !strings.HasPrefix(contents, excerpt[:n]) && !strings.HasSuffix(contents, excerpt[len(excerpt)-n:])
}

package format

import (
	"slices"
	"strings"
)

// Live captions, YouTube's among them, scroll: each line is shown again above
// the next, and often once more by itself for an instant. Others grow a word at a
// time, or show one line again and again with another word lit up.

// instant, in milliseconds, is too short to say anything in.
const instant = 100

func (c *cue) isInstant() bool { return milliseconds(c.end)-milliseconds(c.start) <= instant }

func (c *cue) follows(last *cue) bool {
	return milliseconds(c.start)-milliseconds(last.end) <= 5*instant
}

// repeated counts the first lines of c that are the last of the cue before.
func (c *cue) repeated(last *cue) int {
	most := min(len(c.lines), len(last.lines), 4)
	// A line that is said twice is new if it stands where new lines do.
	if most == len(c.lines) && !c.isInstant() && (most > 1 || c.opensBlank) {
		most--
	}
	for n := most; n > 0 && c.follows(last); n-- {
		if sameText(c.lines[:n], last.lines[len(last.lines)-n:]) {
			return n
		}
	}
	return 0
}

func sameText(a, b []cueLine) bool {
	return slices.EqualFunc(a, b, func(a, b cueLine) bool { return a.text == b.text && a.voice == b.voice })
}

// grows reports whether c is the cue before with more words on its last line.
func (c *cue) grows(last *cue) bool {
	n := len(last.lines) - 1
	return n >= 0 && len(c.lines) == n+1 && c.follows(last) && sameText(c.lines[:n], last.lines[:n]) &&
		strings.HasPrefix(c.lines[n].text, last.lines[n].text+" ")
}

// relights reports whether c differs from the cue before only in what is lit up.
func (c *cue) relights(last *cue) bool {
	isLit := func(c *cue) bool { return strings.Contains(c.markup, "<u>") || strings.Contains(c.markup, "<font") }
	return (isLit(c) || isLit(last)) && c.markup != last.markup && c.follows(last) && sameText(c.lines, last.lines)
}

// rolls tells captions that scroll or grow from a film in which someone says a
// thing twice.
func rolls(cues []cue) bool {
	scrolled, grown := 0, 0
	for i := 1; i < len(cues); i++ {
		c, last := &cues[i], &cues[i-1]
		if n := c.repeated(last); n > 0 && (n < len(c.lines) || c.isInstant()) {
			scrolled++
		} else if c.grows(last) {
			grown++
		}
	}
	return (scrolled > 0 || grown > 1) && 3*(scrolled+grown) >= len(cues)
}

package format

import (
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// A style says how a file marks up its cues.
type style struct {
	vtt bool
	// named is set for the transcripts of meetings, where every cue starts
	// "Ana Ruiz: ". Elsewhere "Mira: " is speech, and only "ANA: " a name.
	named bool
}

// A cueLine is a line of a cue without its markup.
type cueLine struct {
	text, voice string
	// switches is set where a voice tag opens or has just closed.
	switches bool
}

type turn struct{ speaker, text string }

func namesEveryCue(cues []cue) bool {
	named := 0
	for _, c := range cues {
		if len(c.lines) > 0 {
			if l, _ := cutLabel(c.lines[0].text); l.name != "" {
				named++
			}
		}
	}
	return len(cues) > 1 && named*10 >= len(cues)*8
}

// split divides a cue's lines among its speakers, and keeps only the speech.
func (s style) split(lines []cueLine) []turn {
	var turns []turn
	var speaker string
	var said []string
	endTurn := func() {
		if text := input.OneLine(withoutSounds(strings.Join(said, "\n"))); text != "" {
			turns = append(turns, turn{speaker, text})
		}
		said = nil
	}
	for _, line := range lines {
		text, dashed := cutDash(line.text)
		voice := line.voice
		if l, rest := cutLabel(text); voice == "" && (l.sure || isCapitals(l.name) && l.time == "" || s.named && l.name != "") {
			voice, text = l.name, rest
		}
		if dashed || line.switches || voice != "" && voice != speaker {
			endTurn()
			speaker = voice
		}
		said = append(said, text)
	}
	endTurn()
	return turns
}

// cueTags are those that players know, so that "<3" stays.
const cueTags = " i b u s em strong span font c v lang ruby rb rt rp br "

var cueEscapes = strings.NewReplacer(`\N`, "\n", `\n`, "\n", `\h`, " ", "[br]", "\n")

// withoutMarkup returns the lines of a cue that hold text. A new voice starts one.
func withoutMarkup(markup string) (lines []cueLine) {
	markup = input.Replace(cueEscapes.Replace(markup), "{", "}", func(code string) (string, bool) {
		return "", strings.HasPrefix(code, `\`) || strings.IndexByte(code, ':') == 1 // {\an8}, {y:i}
	})
	var line cueLine
	var text strings.Builder
	endLine := func() {
		if line.text = input.OneLine(unescaped(text.String())); line.text != "" {
			lines, line.switches = append(lines, line), false
		}
		text.Reset()
	}
	for inRuby := false; markup != ""; {
		size := strings.IndexAny(markup[1:], "<\n") + 1
		if size == 0 {
			size = len(markup)
		}
		tag, after, closed := strings.Cut(markup[:size], ">")
		name, annotation, _ := strings.Cut(input.OneLine(strings.Trim(tag, "</")), " ")
		known, opens := isTime(name), !strings.HasPrefix(tag, "</")
		name, _, _ = strings.Cut(strings.ToLower(name), ".")
		switch {
		case markup[0] == '\n':
			endLine()
			after = markup[1:size]
		case markup[0] != '<' || !closed || !known && !isListed(cueTags, name):
			after = markup[:size]
		case name == "v":
			endLine()
			line = cueLine{voice: unescaped(annotation), switches: true}
		case name == "br":
			endLine()
		case name == "rt", name == "rp", name == "rb", name == "ruby": // the reading above a word; its end tag may be left out
			inRuby = opens && (name == "rt" || name == "rp")
		}
		if markup = markup[size:]; !inRuby {
			text.WriteString(after)
		}
	}
	endLine()
	return lines
}

// cutDash removes the mark of a new speaker, but not the sign of "-5".
func cutDash(line string) (string, bool) {
	for _, dash := range []string{"-", "–", "—", ">>"} {
		if rest, ok := strings.CutPrefix(line, dash); ok && (rest == "" || !input.Digits(rest[:1])) {
			return strings.TrimLeft(rest, " ->"), true
		}
	}
	return line, false
}

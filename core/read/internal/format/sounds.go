package format

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// noises are words that describe a sound, for where a bracket alone proves nothing.
const noises = " laugh laughs laughing laughter chuckles giggles cough coughs coughing sigh sighs gasps groans sniffs sobs crying " +
	"screams whispers breath noise music applause cheering silence pause crosstalk inaudible unintelligible " +
	"risa risas ríe ríen tos tose suspira suspiro llora grita gritos susurra ruido música aplausos silencio pausa ininteligible " +
	"हँसी हंसी संगीत तालियाँ तालियां হাসি সঙ্গীত করতালি నవ్వు సంగీతం చప్పట్లు 笑 笑声 笑聲 掌声 掌聲 音乐 音樂 咳嗽 叹气 "

func isNoise(inside string) bool {
	words := strings.Fields(strings.ToLower(inside))
	return len(words) <= 3 && slices.ContainsFunc(words, func(word string) bool { return isListed(noises, strings.Trim(word, ".,")) })
}

// withoutNoises removes "((anything))" and "[laughs]" from a transcript. Other
// brackets stay, since there they mark speech that overlaps or is unclear.
func withoutNoises(text string) string {
	if !strings.ContainsAny(text, "([{<（【") {
		return text
	}
	kept := input.Without(text, "((", "))")
	for _, pair := range [...][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}, {"<", ">"}, {"（", "）"}, {"【", "】"}} {
		kept = input.Replace(kept, pair[0], pair[1], func(inside string) (string, bool) { return " ", isNoise(inside) })
	}
	if kept == text {
		return text
	}
	return tidyLines(kept)
}

// tidyLines leaves single spaces within each line, and none around it.
func tidyLines(text string) string {
	lines := strings.Split(text, "\n")
	for i := range lines {
		lines[i] = input.OneLine(lines[i])
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// withoutSounds removes what a subtitle describes: notes, all in square
// brackets, and all in parentheses but an aside that is part of a sentence.
func withoutSounds(text string) string {
	text = strings.Map(func(char rune) rune {
		if char >= '♩' && char <= '♬' || char == '🎵' || char == '🎶' {
			return ' '
		}
		return char
	}, text)
	for _, pair := range [...][2]string{{"[", "]"}, {"【", "】"}, {"［", "］"}, {"〔", "〕"}} {
		text = input.Without(text, pair[0], pair[1])
	}
	if parts := strings.Split(text, "*"); len(parts) == 3 && (isNoise(parts[1]) || input.Blank(parts[0]+parts[2])) {
		text = parts[0] + " " + parts[2]
	}
	return withoutDescriptions(withoutDescriptions(text, "(", ")"), "（", "）")
}

func withoutDescriptions(text, opening, closing string) string {
	var kept strings.Builder
	// last is the last visible character that is kept.
	for last, opensText := '\n', true; ; {
		before, rest, _ := strings.Cut(text, opening)
		inside, after, closed := strings.Cut(rest, closing)
		if !closed {
			return kept.String() + text
		}
		if trimmed := strings.TrimRight(before, " "); trimmed != "" {
			last, _ = utf8.DecodeLastRuneInString(trimmed)
			opensText = opensText && input.Blank(trimmed)
		}
		following := strings.TrimLeft(after, " ")
		endsLine := following == "" || following[0] == '\n'
		first, _ := utf8.DecodeRuneInString(inside)
		apart := strings.ContainsRune(".?!…。？！।", last) || last == '\n' && (opensText || endsLine || !unicode.IsLower(first)) ||
			endsLine && unicode.IsLetter(first) && !unicode.IsLower(first)
		if kept.WriteString(before); apart || isCapitals(inside) || isNoise(inside) {
			kept.WriteByte(' ')
		} else {
			kept.WriteString(opening + inside + closing)
			last = ')'
		}
		text = after
	}
}

func isCapitals(text string) bool {
	return strings.ContainsFunc(text, unicode.IsUpper) && !strings.ContainsFunc(text, unicode.IsLower)
}

package format

import (
	"cmp"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// An export is the way in which some program writes its records in a JSON document.
type export struct {
	// read returns an item's record, given the short values that came before its
	// array. One with no text is left out.
	read        func(item, around object) input.Record
	newestFirst bool
}

var (
	// records are read like JSON Lines.
	records   = export{}
	whisper   = export{read: readSegment}
	telegram  = export{read: readTelegram}
	messenger = export{read: readMessenger, newestFirst: true}
)

// segmentKeys name the segments of Whisper, WhisperX, whisper.cpp and their like.
const segmentKeys = " segments chunks transcription utterances "

func isSegment(item object) bool {
	return item.has("text") && item.text("start", "timestamp", "timestamps", "offsets") != ""
}

// exportOf recognises an array by its key and its first item. Any list of texts
// at the top of a document is one of records.
func (r *jsonReader) exportOf(key string, first input.Field, atTop bool) *export {
	item := membersOf(first)
	guessing := r.opts.Column == "" || r.opts.Column == "text" || r.opts.Column == "content"
	switch {
	case guessing && isListed(segmentKeys, key) && isSegment(item):
		return &whisper
	case guessing && key == "messages" && (item.has("sender_name") || item.has("senderName")):
		return &messenger
	case guessing && key == "messages" && item.has("date") && isListed(" message service ", item.text("type")):
		return &telegram
	case first == input.Field{} && isListed(segmentKeys+" messages sentences ", key): // an empty one
		return &records
	case !atTop || isListed(tokenKeys+" word_segments participants ", key):
	case input.TextColumns(item.names(), r.key) != nil, r.key == "" && tokensAt(item) >= 0, isListed(" sentences texts ", key) && item == nil:
		return &records
	}
	return nil
}

func readSegment(item, around object) input.Record {
	start, end := clock(milliseconds(item.text("start"))), clock(milliseconds(item.text("end")))
	if times := jsonItems(item.get("timestamp")); len(times) == 2 {
		start, end = clock(milliseconds(times[0].Value)), clock(milliseconds(times[1].Value))
	} else if times := membersOf(item.get("timestamps")); times != nil {
		start, end = clock(milliseconds(times.text("from"))), clock(milliseconds(times.text("to")))
	}
	speaker := item.text("speaker")
	if speaker == "" { // WhisperX may name it only on the words
		for _, word := range jsonItems(item.get("words")) {
			speaker = cmp.Or(speaker, membersOf(word).text("speaker"))
		}
	}
	record := input.Speech(0, input.OneLine(withoutSounds(item.text("text"))), speaker, start, end)
	for _, field := range around {
		if isListed(" id file filename audio path ", field.Name) {
			record.Fields = append(record.Fields, field)
		}
	}
	return record
}

func readTelegram(item, around object) input.Record {
	if item.text("type") != "message" {
		return input.Record{}
	}
	var text strings.Builder
	pieces := []input.Field{item.get("text")}
	if isArray(pieces[0]) { // with bold words or links
		pieces = jsonItems(pieces[0])
	}
	for _, piece := range pieces {
		if isObject(piece) {
			piece = membersOf(piece).get("text")
		}
		text.WriteString(piece.Value)
	}
	record := input.Speech(0, text.String(), item.text("from", "from_id"), item.text("date"), "")
	if name := around.text("name"); name != "" {
		record.Fields = append(record.Fields, input.Field{Name: "chat", Value: name})
	}
	return record
}

// readMessenger reads Facebook's and Instagram's messages.
func readMessenger(item, _ object) input.Record {
	text, sender := repaired(item.text("content", "text")), repaired(item.text("sender_name", "senderName"))
	if item.has("call_duration") || item.text("is_unsent", "isUnsent") == "true" ||
		isListed(" Call Subscribe Unsubscribe placeholder ", item.text("type")) || describesAction(text, sender, item) {
		return input.Record{}
	}
	when := ""
	if ms, err := strconv.ParseInt(item.text("timestamp_ms", "timestamp"), 10, 64); err == nil {
		when = time.UnixMilli(ms).UTC().Format(time.RFC3339)
	}
	return input.Speech(0, text, sender, when, "")
}

// describesAction recognises "Ana sent an attachment.", which the app writes in
// the user's language beside what was sent, and its notes of reactions.
func describesAction(text, sender string, item object) bool {
	subject, _, _ := strings.Cut(text, " ")
	name, _, _ := strings.Cut(sender, " ")
	ofSender := subject == name || isListed(" You Enviaste Has ", subject)
	attached := item.text("share", "photos", "videos", "audio_files", "files", "gifs", "sticker") != ""
	text = strings.TrimSpace(text)
	return ofSender && strings.HasSuffix(text, ".") && wordCount(text) <= 8 && (attached || strings.HasSuffix(text, " sent an attachment.")) ||
		text == "Liked a message" || strings.Contains(strings.ToLower(text), "reacted ") && strings.HasSuffix(text, " to your message") ||
		strings.Contains(strings.ToLower(text), "reaccionó ") && strings.HasSuffix(text, " a tu mensaje")
}

// repaired undoes the way in which Facebook escapes each byte of UTF-8 as if it
// were a character.
func repaired(text string) string {
	encoded := make([]byte, 0, len(text))
	for _, char := range text {
		if char > unicode.MaxLatin1 {
			return text
		}
		encoded = append(encoded, byte(char))
	}
	if !utf8.Valid(encoded) {
		return text
	}
	return string(encoded)
}

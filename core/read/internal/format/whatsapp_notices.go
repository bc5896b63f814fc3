package format

import (
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// The app writes its placeholders in the phone's language, so they are known by
// their shape: iPhones put this mark before them, and Android angle brackets
// around them or a file's name before them.
const leftToRight = "\u200e"

// wordedPlaceholders are those of Android that have no shape of their own.
var wordedPlaceholders = []string{
	"null", "this message was deleted", "you deleted this message", "waiting for this message", "waiting for this message. this may take a while",
	"missed voice call", "missed video call", "missed group voice call", "missed group video call", "live location shared", "contact card omitted",
	"view once photo omitted", "view once video omitted", "view once voice message omitted", "poll:",
	"image omitted", "video omitted", "audio omitted", "sticker omitted", "gif omitted", "document omitted",
	"se eliminó este mensaje", "eliminaste este mensaje", "este mensaje fue eliminado", "este mensaje ha sido eliminado", "esperando este mensaje",
	"esperando el mensaje", "esperando el mensaje. esto puede demorar un poco", "esperando este mensaje. esto puede tomar tiempo",
	"llamada perdida", "llamada de voz perdida", "videollamada perdida", "llamada grupal perdida", "videollamada grupal perdida",
	"ubicación en tiempo real compartida", "se compartió la ubicación en tiempo real", "ubicación en tiempo real", "encuesta:",
	"imagen omitida", "video omitido", "vídeo omitido", "audio omitido", "sticker omitido", "gif omitido", "documento omitido", "tarjeta de contacto omitida",
	"mensagem apagada", "esta mensagem foi apagada", "você apagou esta mensagem", "chamada de voz perdida", "chamada de vídeo perdida",
	"localização em tempo real compartilhada",
	"diese nachricht wurde gelöscht", "du hast diese nachricht gelöscht", "verpasster sprachanruf", "verpasster videoanruf", "live-standort wird geteilt",
	"ce message a été supprimé", "vous avez supprimé ce message", "appel vocal manqué", "appel vidéo manqué", "localisation en direct partagée",
	"questo messaggio è stato eliminato", "hai eliminato questo messaggio", "chiamata vocale persa", "videochiamata persa",
	"यह मैसेज डिलीट कर दिया गया है", "यह मैसेज डिलीट कर दिया गया", "आपने यह मैसेज डिलीट कर दिया", "मिस्ड वॉइस कॉल", "मिस्ड वीडियो कॉल",
	"এই মেসেজটি মুছে ফেলা হয়েছে", "ఈ మెసేజ్ తొలగించబడింది", "تم حذف هذه الرسالة",
	"此消息已删除", "这条消息已被删除", "你删除了这条消息", "未接语音通话", "未接视频通话", "此訊息已刪除", "你已刪除此訊息", "未接語音通話", "未接視訊通話",
}

// isNotice recognises the start of `Ana changed the group name to "Re: fiesta"`.
// A nickname in quotes has both of them.
func isNotice(speaker string) bool {
	quotes := strings.Count(speaker, `"`) + strings.Count(speaker, "“") + strings.Count(speaker, "”")
	return quotes%2 == 1 || len(strings.Fields(speaker)) > 8
}

// typed returns what the sender typed, given a message's first and further lines.
func typed(head stampedLine, more []string) string {
	if isWorded(strings.Trim(head.rest, directionMarks)) || isPoll(head.rest, more) {
		return ""
	}
	first := withoutRemark(head.rest)
	if head.bracketed || strings.HasSuffix(head.layout, ": ") {
		first = withoutMarked(first, head.marked)
	}
	if isLocation(first) {
		first = ""
	}
	if name, ok := attachedFile(first, first != head.rest); ok {
		// A caption may follow. That of a document is its name, unless one was typed.
		if first = ""; len(more) > 0 && (slices.Contains([]string{name, strings.TrimSuffix(name, path.Ext(name))}, strings.Trim(more[0], directionMarks)) ||
			isFileName(more[0]) && wordCount(more[0]) == 1) {
			more = more[1:]
		}
	}
	if last := len(more) - 1; last >= 0 {
		for ; last > 0 && input.Blank(more[last]); last-- {
		}
		if head.marked {
			more[last] = withoutMarked(more[last], true)
		}
		if more[last] = withoutRemark(more[last]); isLocation(more[last]) { // under the name of a place
			return ""
		}
	}
	return strings.Trim(strings.Join(append([]string{first}, more...), "\n"), " \t\n"+directionMarks)
}

func isWorded(line string) bool {
	return slices.Contains(wordedPlaceholders, strings.TrimRight(strings.ToLower(line), ".。।"))
}

// isPoll recognises "POLL:" above a question and lines such as "OPTION: tea (2 votes)".
func isPoll(first string, more []string) bool {
	return strings.HasSuffix(first, ":") && isCapitals(first) && slices.ContainsFunc(more, func(line string) bool {
		kind, rest, _ := strings.Cut(line, ": ")
		votes := rest[strings.LastIndexByte(rest, '(')+1:]
		return isCapitals(kind) && strings.HasSuffix(votes, ")") && input.Digits(votes[:1])
	})
}

// withoutMarked removes an iPhone's placeholder, which may follow a caption. Some
// keyboards put the same mark before what is typed.
func withoutMarked(line string, attached bool) string {
	caption, rest, marked := strings.Cut(line, leftToRight)
	last, _ := utf8.DecodeLastRuneInString(rest)
	looksTyped := (startsLower(rest) || strings.ContainsRune("?!", last) || last > 0xFFFF) && !strings.Contains(rest, leftToRight)
	kind, _, _ := strings.Cut(strings.ToLower(rest), " ")
	namesMedia := wordCount(rest) <= 4 && isListed(" image imagen imagem immagine bild audio áudio video vídeo vidéo sticker figurinha gif document documento dokument ", kind)
	if marked && (attached || namesMedia || isWorded(rest) || caption == "" && !looksTyped) {
		return strings.TrimSpace(caption)
	}
	return line
}

// withoutRemark removes "<Media omitted>", "<attached: a.jpg>" or "<This message
// was edited>" from the end of a line. People type "<3" and "<sarcasm>".
func withoutRemark(line string) string {
	for {
		at := strings.LastIndexByte(line, '<')
		inside, closed := strings.CutSuffix(strings.TrimRight(line[at+1:], directionMarks), ">")
		if at < 0 || !closed {
			return line
		}
		before := strings.TrimRight(line[:at], " "+directionMarks)
		first, _ := utf8.DecodeRuneInString(strings.TrimLeft(inside, directionMarks))
		_, name, _ := strings.Cut(strings.ReplaceAll(inside, "：", ":"), ":")
		phrase := unicode.IsLetter(first) && (wordCount(inside) > 1 || first > unicode.MaxLatin1) && (!unicode.IsLower(first) || before == "")
		if !phrase && !isFileName(name) && !isFileName(before) && !strings.HasSuffix(line[:at], leftToRight) {
			return line
		}
		line = before
	}
}

// attachedFile reads "a.jpg (file attached)" in any language. What is left when a
// remark is gone needs no words after it: "a.jpg", "a.pdf •".
func attachedFile(line string, remarked bool) (name string, ok bool) {
	name, _, _ = strings.Cut(strings.Trim(line, directionMarks), " •")
	if at := strings.LastIndexAny(name, "(（"); at > 0 && (strings.HasSuffix(name, ")") || strings.HasSuffix(name, "）")) && wordCount(name[at:]) <= 4 {
		name, remarked = name[:at], true
	}
	name = strings.Trim(name, " "+directionMarks)
	return name, remarked && (isFileName(name) || isAppsName(name))
}

// isAppsName recognises "DOC-20230207-WA0001.", which may have no extension.
func isAppsName(name string) bool {
	parts := strings.Split(strings.TrimSuffix(name, "."), "-")
	return len(parts) == 3 && input.Digits(parts[1]) && strings.HasPrefix(parts[2], "WA") && input.Digits(parts[2][2:])
}

func isFileName(text string) bool {
	return isListed(" jpg jpeg png gif webp heic mp4 mov 3gp mkv opus ogg mp3 m4a aac amr wav vcf pdf doc docx xls xlsx ppt pptx txt csv rtf "+
		"odt epub zip rar apk ics html json was ", strings.ToLower(strings.TrimPrefix(path.Ext(strings.Trim(text, " "+directionMarks)), ".")))
}

// isLocation recognises "location: " in any language, and a link to a map.
func isLocation(line string) bool {
	word, link, _ := cutSender(strings.TrimLeft(line, directionMarks))
	return wordCount(word) <= 4 && !strings.Contains(strings.TrimSpace(link), " ") &&
		(strings.Contains(link, "://maps.google.com/?q=") || strings.Contains(link, "://foursquare.com/v/"))
}

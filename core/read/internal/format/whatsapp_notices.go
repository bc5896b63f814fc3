package format

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// The app writes these in the phone's language. iPhones mark them all with
// U+200E; on Android only their words give them away.
var (
	// placeholders stand for a whole message.
	placeholders = []string{
		"null", "this message was deleted", "you deleted this message", "waiting for this message",
		"missed voice call", "missed video call", "live location shared", "poll:",
		"se eliminó este mensaje", "eliminaste este mensaje", "este mensaje fue eliminado",
		"llamada perdida", "videollamada perdida", "encuesta:",
		"image omitted", "video omitted", "audio omitted", "sticker omitted", "gif omitted",
		"यह मैसेज डिलीट कर दिया गया है", "此消息已删除", "此訊息已刪除",
	}
	// remarks stand between angle brackets: "<Media omitted>".
	remarks = []string{
		"omitted", "attached:", "was edited", "omitido", "omitida", "adjunto:", "se editó",
		"मीडिया", "মিডিয়া", "మీడియా", "省略", "忽略", "已编辑", "已編輯", "medien", "médias", "mídia",
	}
	// attachments follow a file's name.
	attachments = []string{"(file attached)", "(archivo adjunto)", "(文件附件)", "(附件檔案)"}
)

// isNotice recognises the start of `Ana changed the group name to "Re: fiesta"`.
// A nickname in quotes has both of them.
func isNotice(speaker string) bool {
	quotes := strings.Count(speaker, `"`) + strings.Count(speaker, "“") + strings.Count(speaker, "”")
	return quotes%2 == 1 || len(strings.Fields(speaker)) > 8
}

// typed returns what the sender typed, given a message's first and further lines.
func typed(first, more string) string {
	lower := strings.ToLower(first)
	isAttachment := func(suffix string) bool { return strings.HasSuffix(lower, suffix) }
	switch {
	case slices.Contains(placeholders, strings.Trim(lower, ".。\u200e")):
		return ""
	case strings.HasPrefix(first, "\u200e"), strings.HasPrefix(lower, "location: http"), slices.ContainsFunc(attachments, isAttachment):
		first = "" // a caption may follow
	case strings.Contains(first, "\u200e") && strings.HasSuffix(lower, " omitted"):
		first, _, _ = strings.Cut(first, "\u200e")
	}
	text := input.Replace(first+more, "<", ">", func(inside string) (string, bool) {
		inside = strings.ToLower(inside)
		return "", slices.ContainsFunc(remarks, func(word string) bool { return strings.Contains(inside, word) })
	})
	return strings.Trim(text, " \t\n\u200e")
}

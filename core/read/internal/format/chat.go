package format

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/maintier"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// chat is TalkBank's format for transcripts.
var chat = Format{
	Name: "chat", Title: "CHAT", Extensions: []string{".cha"},
	Matches: matchesCHAT, Open: openCHAT, Layout: core.Single,
}

// matchesCHAT recognises the opening headers, or an excerpt's first utterance.
func matchesCHAT(sample []string) bool {
	first, _ := input.FirstLine(sample)
	speaker, _, tabbed := strings.Cut(first, ":\t")
	return first == "@UTF8" || first == "@Begin" || tabbed && slices.Contains([]string{"@PID", "@Participants"}, speaker) ||
		strings.HasPrefix(first, "@Font:") || strings.HasPrefix(first, "@Languages:") ||
		(tabbed && len(speaker) > 1 && len(speaker) <= 8 && speaker[0] == '*' && speaker == strings.ToUpper(speaker))
}

// openCHAT reads one utterance a record, and skips the dependent tiers.
func openCHAT(s *input.Scanner, _ input.Options) (input.Next, error) {
	var headers chatHeaders
	return func() (input.Record, error) {
		for {
			number := s.Line()
			tier, err := readTier(s)
			if err != nil {
				return input.Record{}, err
			}
			if tier == "" || tier[0] == '%' {
				continue
			}
			name, content, ok := strings.Cut(tier[1:], ":")
			if name = strings.TrimSpace(name); tier[0] == '@' {
				headers.add(name, content)
				continue
			}
			if tier[0] != '*' || !ok {
				return input.Record{}, input.Doubt(number, input.Format, "a CHAT line starts with @, %%, a tab or *SPEAKER:, not %s", input.Quote(tier))
			}
			main := maintier.Parse(content)
			if said := readUtterance(main, headers.languages); len(said.text) > 0 {
				record := input.Speech(number, string(said.text), name, bulletTime(main.Start), bulletTime(main.End))
				record.Fields, record.Languages, record.Marks = headers.describe(record.Fields, name), headers.languages, said.marks
				return record, nil
			}
		}
	}, nil
}

// idFields name the parts of @ID that follow the language, corpus and code.
var idFields = [...]string{"age", "sex", "group", "ses", "role", "education", "custom"}

// chatHeaders holds what the headers so far say of the utterances.
type chatHeaders struct {
	languages []string
	speakers  map[string][len(idFields)]string
	// given marks the fields that some speaker has. All speakers get those, so
	// that they make columns.
	given [len(idFields)]bool
}

func (h *chatHeaders) add(name, content string) {
	switch name {
	case "Begin": // transcripts may be joined
		*h = chatHeaders{}
	case "Languages":
		h.languages = nil
		for code := range strings.FieldsSeq(strings.ReplaceAll(content, ",", " ")) {
			h.languages = append(h.languages, maintier.ShortCode(code))
		}
	case "ID":
		parts := strings.Split(content, "|")
		if len(parts) < 4 {
			return
		}
		var values [len(idFields)]string
		for i := range copy(values[:], parts[3:]) {
			values[i] = strings.TrimSpace(values[i])
			h.given[i] = h.given[i] || values[i] != ""
		}
		if h.speakers == nil {
			h.speakers = map[string][len(idFields)]string{}
		}
		h.speakers[strings.TrimSpace(parts[2])] = values
	}
}

func (h *chatHeaders) describe(fields []input.Field, speaker string) []input.Field {
	for i, value := range h.speakers[speaker] {
		if h.given[i] {
			fields = append(fields, input.Field{Name: idFields[i], Value: value})
		}
	}
	return fields
}

// readTier joins a line and the indented lines that continue it.
func readTier(s *input.Scanner) (string, error) {
	number := s.Line()
	line, ok := s.Scan()
	if !ok {
		return "", io.EOF
	}
	var tier strings.Builder
	for {
		tier.WriteString(line)
		if tier.Len() > input.MaxRecordBytes {
			return "", input.TooLong(number, "utterance")
		}
		if line, ok = s.Scan(); !ok {
			break
		}
		if line != "" && line[0] != '\t' && line[0] != ' ' {
			s.Unscan()
			break
		}
	}
	return strings.TrimSpace(tier.String()), nil
}

func bulletTime(digits string) string {
	ms, err := strconv.Atoi(strings.TrimSuffix(digits, "-"))
	if err != nil {
		return ""
	}
	return clock(ms)
}

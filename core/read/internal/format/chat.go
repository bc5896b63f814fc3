package format

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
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
	return first == "@UTF8" || first == "@Begin" || strings.HasPrefix(first, "@Font:") || strings.HasPrefix(first, "@Languages:") ||
		(tabbed && len(speaker) > 1 && len(speaker) <= 8 && speaker[0] == '*' && speaker == strings.ToUpper(speaker))
}

// openCHAT reads one utterance a record, and skips headers and dependent tiers.
func openCHAT(s *input.Scanner, _ input.Options) (input.Next, error) {
	return func() (input.Record, error) {
		for {
			number := s.Line()
			tier, err := readTier(s)
			if err != nil {
				return input.Record{}, err
			}
			if tier == "" || tier[0] == '@' || tier[0] == '%' {
				continue
			}
			speaker, utterance, ok := strings.Cut(tier[1:], ":")
			if tier[0] != '*' || !ok {
				return input.Record{}, input.Doubt(number, input.Format, "a CHAT line starts with @, %%, a tab or *SPEAKER:, not %s", input.Quote(tier))
			}
			utterance, start, end := cutBullets(utterance)
			if text := speech(utterance); text != "" {
				return input.Speech(number, text, strings.TrimSpace(speaker), start, end), nil
			}
		}
	}, nil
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

// cutBullets removes the media bullets, "•start_end•" in milliseconds, and
// returns the times that they span. The editor shows U+0015 as a bullet.
func cutBullets(utterance string) (rest, start, end string) {
	parts := strings.Split(strings.ReplaceAll(utterance, "•", "\x15"), "\x15")
	for i := 1; i+1 < len(parts); i += 2 {
		times := strings.Split(parts[i], "_")
		if n := len(times); n >= 2 {
			if start == "" {
				start = clock(times[n-2])
			}
			end, parts[i] = clock(times[n-1]), ""
		}
	}
	return strings.Join(parts, " "), start, end
}

func clock(milliseconds string) string {
	ms, err := strconv.Atoi(strings.TrimSuffix(milliseconds, "-"))
	if err != nil {
		return ""
	}
	return fmt.Sprintf("%02d:%02d:%02d.%03d", ms/3600000, ms/60000%60, ms/1000%60, ms%1000)
}

package format

import (
	"io"
	"slices"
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
			content, start, end := cutBullets(content)
			if said := readUtterance(content, headers.languages); len(said.text) > 0 {
				record := input.Speech(number, string(said.text), name, start, end)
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
			h.languages = append(h.languages, shortCode(code))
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

// shortCodes gives the two-letter codes, which models use, for those of ISO
// 639-3. The Chinese languages are all written as zh.
const shortCodes = ` eng=en spa=es hin=hi ben=bn tel=te zho=zh cmn=zh yue=zh nan=zh ara=ar cat=ca cym=cy dan=da deu=de ell=el eus=eu
 fas=fa fin=fi fra=fr gle=ga glg=gl grn=gn guj=gu heb=he hun=hu ind=id ita=it jpn=ja kan=kn kor=ko mal=ml mar=mr msa=ms nep=ne
 nld=nl nor=no pan=pa pol=pl por=pt que=qu ron=ro rus=ru swa=sw swe=sv tam=ta tgl=tl tha=th tur=tr ukr=uk urd=ur vie=vi`

func shortCode(code string) string {
	code, _, _ = strings.Cut(strings.ToLower(code), "-") // zho-yue
	if _, after, found := strings.Cut(shortCodes, " "+code+"="); found && len(code) == 3 {
		return after[:2]
	}
	return code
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
				start = bulletTime(times[n-2])
			}
			end, parts[i] = bulletTime(times[n-1]), ""
		}
	}
	return strings.Join(parts, " "), start, end
}

func bulletTime(digits string) string {
	ms, err := strconv.Atoi(strings.TrimSuffix(digits, "-"))
	if err != nil {
		return ""
	}
	return clock(ms)
}

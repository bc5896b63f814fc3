package outfile

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/term"

	"github.com/mixtag/mixtag/core/write"
)

// These extensions promise a format, beside those that package write knows.
var (
	// Text is given names freely: token columns are often called .tsv.
	otherText = []string{".md", ".xml", ".yaml", ".yml", ".tex"}
	// A file with one of these names goes to a program that can open nothing else.
	strict = []string{
		".xlsx", ".cha", ".eaf", ".textgrid", ".srt", ".vtt", ".ass", ".ssa", ".sbv",
		".xls", ".xlsm", ".ods", ".doc", ".docx", ".odt", ".rtf", ".pdf", ".png", ".jpg", ".jpeg", ".svg",
		".parquet", ".sqlite", ".zip", ".tar", ".tgz", ".bz2", ".xz", ".zst", ".7z",
	}
)

// Format chooses among the formats that an output can have, of which the first
// is the default. A format that was asked for wins, unless the file would then
// not open. Otherwise a known extension gets its format, or a UsageError. An
// offer such as ".md" is an extension that suits the default.
func Format(path, asked string, offers ...string) (string, error) {
	name := strings.TrimSuffix(strings.ToLower(path), ".gz")
	extension, promised := filepath.Ext(name), write.FormatOf(name)
	switch {
	case asked != "" && (asked == promised || !slices.Contains(strict, extension)):
		return asked, nil
	case asked != "":
		return "", UsageError(fmt.Sprintf("%s: a %s file cannot hold %s; give it another name", path, extension, asked))
	case slices.Contains(offers, promised):
		return promised, nil
	case slices.Contains(offers, extension) || (promised == "" && !slices.Contains(otherText, extension) && !slices.Contains(strict, extension)):
		return offers[0], nil
	}
	formats := slices.DeleteFunc(slices.Clone(offers), func(offer string) bool { return offer[0] == '.' })
	return "", UsageError(fmt.Sprintf("%s: this output cannot be %s, only %s; give it another name", path, cmp.Or(promised, extension), oneOf(formats)))
}

// OpenAs is Format and then Open.
func (r *Run) OpenAs(path, asked string, offers ...string) (file *File, format string, err error) {
	if format, err = Format(path, asked, offers...); err != nil {
		return nil, "", err
	}
	if stdout, ok := r.stdout.(*os.File); ok && format == "xlsx" && IsStdout(path) && term.IsTerminal(int(stdout.Fd())) {
		return nil, "", UsageError("a terminal cannot show xlsx; name a file with --out")
	}
	file, err = r.Open(path)
	return file, format, err
}

// OpenModel is Open for a model, which has one format and is packed already.
func (r *Run) OpenModel(path string) (*File, error) {
	if isGzip(path) {
		return nil, UsageError(path + ": a model is packed already; leave out the .gz")
	}
	file, _, err := r.OpenAs(path, "", "a model")
	return file, err
}

func isGzip(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gz") }

func oneOf(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/charset"
	"github.com/mixtag/mixtag/core/read"
)

// inputFlags name the text that tag and stats work on.
type inputFlags struct {
	Files    []string `arg:"" optional:"" name:"file" help:"Files to read, gzipped or not. Default: standard input."`
	From     string   `short:"f" placeholder:"FORMAT" help:"One of ${readFormats}. Default: guessed from the name and the content."`
	Encoding string   `placeholder:"NAME" help:"Such as utf-8, utf-16, windows-1252, gb18030 or big5. Default: detected."`
	Column   string   `placeholder:"NAME" help:"The CSV column or JSON key that holds the text, or its number if there is no header."`
	Tier     []string `placeholder:"NAME" help:"The tiers of an ELAN or Praat file to read. Default: those that hold speech."`
	Sheet    string   `placeholder:"NAME" help:"The sheet of an Excel workbook to read, or its number."`
}

func (f *inputFlags) check() error {
	if f.Encoding != "" {
		if _, err := read.New(strings.NewReader(""), read.Options{Encoding: f.Encoding, Decoder: charset.Decode}); err != nil {
			return usageError{fmt.Errorf("--encoding: unknown encoding %q; try utf-8, utf-16, windows-1252, gb18030 or big5", f.Encoding)}
		}
	}
	if f.Column != "" && !slices.Contains([]string{"", "csv", "tsv", "xlsx", "jsonl"}, f.From) {
		return usageError{fmt.Errorf("--column is for csv, tsv, xlsx and jsonl, not %s", f.From)}
	}
	return checkChoice("from", f.From, read.Formats())
}

// inputAdvice names the flag that may settle a fault in the input, if one may.
func inputAdvice(err error) string {
	fault, ok := errors.AsType[*read.Error](err)
	if !ok || fault.Option == "" {
		return ""
	}
	choose := "; choose with --" + strings.ToLower(fault.Option)
	switch {
	case fault.Option == "Format" && fault.AsText:
		return "; --from text tags it as prose anyway"
	case fault.Option == "Format":
		return "; choose with --from"
	case fault.AsText:
		return choose + ", or tag it all as prose with --from text"
	}
	return choose
}

func checkChoice(flag, value string, choices []string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return usageError{fmt.Errorf("--%s: unknown format %q; use one of %s", flag, value, strings.Join(choices, ", "))}
}

type inputMode struct {
	// live answers without waiting for more, if the one input is a pipe.
	live bool
	// quiet hides the progress bar, which would be drawn over results.
	quiet bool
}

// jobBytes is how much text makes it worth waking another core.
const jobBytes = 16 << 10

// A job is some successive passages of one file.
type job struct {
	name      string
	opensFile bool
	passages  []*read.Passage
}

// locate names the place of a tagger's error, which lies in p.
func (j job) locate(p *read.Passage, err error) error {
	if strings.ContainsAny(strings.TrimSpace(p.Text), "\r\n") {
		return fmt.Errorf("%s: from line %d on: %w", j.name, p.Line, err)
	}
	return fmt.Errorf("%s:%d: %w", j.name, p.Line, err)
}

// inputs reads the files one after another.
type inputs struct {
	flags    *inputFlags
	std      *streams
	live     bool
	progress *readProgress
	waiting  []string
	openFile
}

type openFile struct {
	name   string
	reader *read.Reader
	// closer is nil for standard input.
	closer                    io.Closer
	begun, announced, hasText bool
	// blanks counts the records with no text, of which the first is on blankLine.
	blanks, blankLine int
}

// open makes sure that every file is there before any is read.
func (f *inputFlags) open(std *streams, mode inputMode) (*inputs, error) {
	in := &inputs{flags: f, std: std, waiting: f.Files}
	if len(f.Files) == 0 {
		in.waiting = []string{"-"}
	}
	var total int64
	for _, path := range in.waiting {
		size, err := inputSize(path, std.in)
		if err != nil {
			return nil, err
		}
		if total += size; size < 0 || total < size {
			total = -1
		}
		if path == "-" && onTerminal(std.in) {
			std.note("type or paste text, then press Ctrl-D")
			mode.quiet = true
		}
	}
	in.live = mode.live && len(in.waiting) == 1 && total < 0
	in.progress = newReadProgress(std.err, total, !mode.quiet && !in.live && onTerminal(std.err))
	return in, nil
}

// inputSize returns -1 for a pipe or a terminal.
func inputSize(path string, stdin io.Reader) (int64, error) {
	var info fs.FileInfo
	var err error
	if path != "-" {
		info, err = os.Stat(path)
	} else if file, ok := stdin.(*os.File); ok {
		info, err = file.Stat()
	}
	switch {
	case errors.Is(err, fs.ErrNotExist) && strings.Contains(path, " ") && !strings.ContainsAny(path, `/\`):
		return 0, fmt.Errorf("%s: no such file; to tag a text itself, pipe it in: echo TEXT | mixtag tag", path)
	case err != nil:
		return 0, fmt.Errorf("%s: %w", path, cmp.Or(errors.Unwrap(err), err))
	case info != nil && info.IsDir():
		return 0, fmt.Errorf("%s: this is a folder; name the files in it", path)
	case info != nil && info.Mode().IsRegular():
		return info.Size(), nil
	}
	return -1, nil
}

func (in *inputs) close() { in.progress.close() }

func (in *inputs) openNext() (err error) {
	if len(in.waiting) == 0 {
		return io.EOF
	}
	path, source := in.waiting[0], in.std.in
	in.waiting, in.openFile = in.waiting[1:], openFile{name: "standard input"}
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		in.name, in.closer, source = path, file, file
	}
	counted := io.TeeReader(source, in.progress)
	if file, ok := source.(*os.File); ok {
		counted = countedFile{counted, file, file}
	}
	in.reader, err = read.New(counted, read.Options{
		Name: in.name, Format: in.flags.From, Encoding: in.flags.Encoding, Column: in.flags.Column,
		Tier: strings.Join(in.flags.Tier, ","), Sheet: in.flags.Sheet,
		Decoder: charset.Decode, Live: in.live,
	})
	if err != nil {
		in.closeFile()
		return err
	}
	in.announceFormat()
	return nil
}

// A countedFile moves the progress bar, and lets a ZIP file be read where it lies.
type countedFile struct {
	io.Reader
	io.ReaderAt
	io.Seeker
}

// announceFormat owns up to the guesses that ordinary text could deceive.
func (in *inputs) announceFormat() {
	named := slices.ContainsFunc([]string{".csv", ".tsv", ".tab", ".conll"}, func(extension string) bool {
		return strings.Contains(strings.ToLower(in.name), extension)
	})
	if format := in.reader.Format(); (format == "transcript" || (format == "columns" || format == "csv") && !named) && in.flags.From == "" && in.flags.Column == "" {
		in.std.note("%s: reading it as %s; if that is wrong, choose with --from", in.name, format)
	}
}

func (in *inputs) closeFile() {
	if in.closer != nil {
		_ = in.closer.Close() // it was only read
	}
	in.reader = nil
}

// arrivesWordByWord reports whether the input is plain text on a live pipe.
func (in *inputs) arrivesWordByWord() (bool, error) {
	if !in.live {
		return false, nil
	}
	if err := in.openNext(); err != nil {
		return false, err
	}
	return in.reader.Format() == "text" || in.reader.Format() == "lines", nil
}

// next returns the next job and its size, or io.EOF.
func (in *inputs) next() (job, int, error) {
	for {
		if in.reader == nil {
			if err := in.openNext(); err != nil {
				return job{}, 0, err
			}
		}
		j, size, err := in.fillJob()
		if j.passages != nil {
			return j, size, nil // the reader will repeat its error
		}
		format := in.reader.Format()
		if in.closeFile(); !errors.Is(err, io.EOF) {
			return job{}, 0, err
		}
		in.announceBlanks(format)
	}
}

// announceBlanks accounts for what gave no sentence in the file just read.
func (in *inputs) announceBlanks(format string) {
	switch {
	case !in.hasText && format != "text" && format != "lines":
		in.std.note("%s: read as %s, it holds no text to tag", in.name, format)
	case in.blanks == 1:
		in.std.note("%s:%d: this row has no text, and is left out", in.name, in.blankLine)
	case in.blanks > 1:
		in.std.note("%s: %d rows have no text, and are left out; the first is on line %d", in.name, in.blanks, in.blankLine)
	}
}

func (in *inputs) fillJob() (j job, size int, err error) {
	j = job{name: in.name, opensFile: !in.begun}
	for in.begun = true; size < jobBytes && (!in.live || j.passages == nil); {
		var p *read.Passage
		if p, err = in.reader.Next(); err != nil {
			break
		}
		if strings.TrimSpace(p.Text) != "" {
			in.hasText = true
		} else if p.Fields != nil {
			in.blanks, in.blankLine = in.blanks+1, cmp.Or(in.blankLine, p.Line)
		}
		size += 1 + len(p.Text)
		for _, field := range p.Fields {
			size += len(field.Name) + len(field.Value)
		}
		for _, comment := range p.Comments {
			size += len(comment)
		}
		if len(in.flags.Files) > 1 && p.Field("file") == "" {
			p.Fields = slices.Insert(p.Fields, 0, read.Field{Name: "file", Value: in.name})
		}
		j.passages = append(j.passages, p)
	}
	in.announceEncoding()
	for _, notice := range in.reader.Notices() {
		in.std.note("%v%s", notice, inputAdvice(notice))
	}
	return j, size, err
}

// announceEncoding owns up to a guess, since no legacy encoding marks itself.
func (in *inputs) announceEncoding() {
	if encoding := in.reader.Encoding(); !in.announced && in.flags.Encoding == "" && !strings.HasPrefix(encoding, "utf-") {
		in.announced = true
		in.std.note("%s: reading it as %s; if that is wrong, choose with --encoding", in.name, encoding)
	}
}

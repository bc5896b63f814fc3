package app

import (
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/charset"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/source"
	"github.com/mixtag/mixtag/site/internal/tagtest"
)

var shipped = Model{Languages: []string{"en", "es", "hi"}, Tagsets: []string{"language-distinct"}, Described: tagtest.Languages}

// A tab is an App in a pretend browser, whose callbacks wait in a queue.
type tab struct {
	*App
	t          *testing.T
	queue      []func()
	store      map[string][]byte
	remembered string
	// storeErr makes writes fail.
	storeErr error

	contents, focused, clipboard string
	downloads                    map[string]string
	options                      core.Options
	pieces                       []document.Piece
	modelFile                    string
	// fetches holds the answer to each FetchLanguages, and lacking says that no whole model is open yet.
	fetches []func([]byte, error)
	lacking bool
	// rehearsals counts the texts that were tagged for no document.
	rehearsals int
}

func open(t *testing.T, store map[string][]byte) *tab {
	shared := map[string][]byte{}
	maps.Copy(shared, store)
	return start(t, shared, "").settle()
}

// start opens a tab on a store, which other tabs may share.
func start(t *testing.T, store map[string][]byte, remembered string) *tab {
	return startWith(t, BuiltIn{Whole: shipped, First: shipped}, store, remembered)
}

func startWith(t *testing.T, builtIn BuiltIn, store map[string][]byte, remembered string) *tab {
	b := &tab{t: t, store: store, downloads: map[string]string{}, lacking: len(builtIn.First.Languages) < len(shipped.Languages)}
	b.App = New(pretend{b}, builtIn, maps.Clone(store), remembered)
	return b
}

func (b *tab) reload() *tab { return start(b.t, maps.Clone(b.settle().store), b.remembered).settle() }

// names lists the library and then the bin.
func (b *tab) names() string {
	var names []string
	for _, l := range slices.Concat(b.Documents(), []Listed{{Name: "|"}}, b.Bin()) {
		names = append(names, l.Name)
	}
	return strings.Join(names, ", ")
}

func (b *tab) correctTag(sentence, token int, pos string) *tab {
	b.Select(at(sentence, token))
	b.CorrectTag(0, pos)
	return b.settle()
}

func (b *tab) equal(got, want string) {
	b.t.Helper()
	if got != want {
		b.t.Errorf("got  %.400q\nwant %.400q", got, want)
	}
}

func (b *tab) step() {
	f := b.queue[0]
	b.queue = b.queue[1:]
	f()
}

func (b *tab) settle() *tab {
	for b.Refresh(); len(b.queue) > 0; b.Refresh() {
		b.step()
	}
	return b
}

func (b *tab) write(contents string) *tab {
	b.contents = contents
	b.Edit(contents, len(contents))
	return b.settle()
}

func (b *tab) upload(name, content string) Upload {
	return Upload{name, len(content), func(done func([]byte, error)) {
		b.queue = append(b.queue, func() { done([]byte(content), nil) })
	}}
}

func (b *tab) openFile(name, content string) *tab {
	b.OpenFiles(b.upload(name, content))
	return b.settle()
}

func (b *tab) exported(extension string) string {
	b.ChooseExport(extension)
	b.Copy()
	return b.settle().clipboard
}

// shown is the words view in short: "Ana: hola/es/VERB | ...".
func (b *tab) shown() string {
	var rows []string
	for _, row := range b.Scene().Rows() {
		var words []string
		if row.Caption != "" {
			words = []string{row.Caption + ":"}
		}
		for _, w := range row.Words() {
			words = append(words, w.Text+"/"+w.Language.Code+"/"+w.Label)
		}
		rows = append(rows, strings.Join(words, " "))
	}
	return strings.Join(rows, " | ")
}

func (b *tab) expect(got string, wants ...string) {
	b.t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			b.t.Errorf("%.400q\nlacks %q", got, want)
		}
	}
}

// pretend is the Browser of a tab.
type pretend struct{ *tab }

func (b pretend) later(f func()) { b.queue = append(b.queue, f) }

func (b pretend) Tag(pieces []document.Piece, options core.Options, done func([][]core.Sentence, error)) {
	if options.History == nil {
		b.rehearsals++
	} else {
		b.options, b.pieces = options, pieces
	}
	b.later(func() {
		if len(pieces) > 0 && strings.Contains(pieces[0].Text, "POISON") {
			done(nil, errors.New("a token is too long"))
			return
		}
		result := tagtest.Tag(pieces, options)
		for _, s := range slices.Concat(result...) {
			for i := 0; i < len(s.Tokens) && b.lacking && b.modelFile == ""; i++ {
				s.Tokens[i].POS = "X"
			}
		}
		done(result, nil)
	})
}

func (b pretend) FetchLanguages(_ func(float64), done func([]byte, error)) {
	b.fetches = append(b.fetches, done)
}

// UseModel takes a file that lists its languages, as in "model en ga".
func (b pretend) UseModel(file []byte, done func(Model, error)) {
	b.later(func() {
		switch languages, ok := strings.CutPrefix(string(file), "model "); {
		case file == nil:
			b.modelFile = ""
			done(shipped, nil)
		case ok:
			b.modelFile = string(file)
			done(Model{Languages: strings.Fields(languages)}, nil)
		default:
			done(Model{}, errors.New("not a mixtag model"))
		}
	})
}

func (b pretend) Store(entries map[string][]byte, done func(error)) {
	if b.storeErr == nil {
		maps.Copy(b.store, entries)
		maps.DeleteFunc(b.store, func(_ string, content []byte) bool { return content == nil })
	}
	err := b.storeErr
	b.later(func() { done(err) })
}

func (b pretend) Load(known []string, done func(map[string][]byte, error)) {
	entries := maps.Clone(b.store)
	for _, name := range known {
		if entries[name] != nil {
			entries[name] = []byte{}
		}
	}
	b.later(func() { done(entries, nil) })
}

// Learn makes a model that names its base and its lesson.
func (b pretend) Learn(base []byte, sentences []core.Sentence, _ func(float64), done func([]byte, error)) func() {
	file := "model en es hi after " + strconv.Itoa(len(base))
	for _, s := range sentences {
		file += " " + s.Tokens[0].Text + "/" + s.Tokens[0].POS
	}
	b.later(func() { done([]byte(file), nil) })
	return func() {}
}

// After never reaches the seconds for which a notice is shown.
func (b pretend) After(delay time.Duration, f func()) func() {
	cancelled := delay > time.Second
	b.later(func() {
		if !cancelled {
			f()
		}
	})
	return func() { cancelled = true }
}

func (b pretend) Copy(text string, done func(error)) {
	b.clipboard = text
	b.later(func() { done(nil) })
}

func (b pretend) LoadReaders(done func(source.Opener, error)) {
	b.later(func() { done(source.Here(charset.Decode), nil) })
}

func (pretend) Decode(name string, r io.Reader) (io.Reader, error) { return charset.Decode(name, r) }
func (b pretend) SetText(text string)                              { b.contents = text }
func (pretend) Reveal(document.Position, bool)                     {}
func (b pretend) Focus(id string)                                  { b.focused = id }
func (b pretend) Download(name, _ string, content []byte)          { b.downloads[name] = string(content) }
func (b pretend) Remember(id string)                               { b.remembered = id }
func (pretend) ShowNotice()                                        {}
func (b pretend) LeaveNotice()                                     { b.focused = "where it was" }
func (pretend) ScrollToTop(string)                                 {}
func (pretend) Reload()                                            {}

package outfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantOnly(t *testing.T, path, content string) {
	t.Helper()
	data, err := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if err != nil || string(data) != content || len(entries) != 1 {
		t.Fatalf("got %q, %v and %d files; want only %q", data, err, len(entries), content)
	}
}

func open(t *testing.T, path string) *File {
	t.Helper()
	file, err := NewRun(nil, nil).Open(path)
	must(t, err)
	return file
}

func TestReplacesOnlyOnSuccess(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	broken := errors.New("broken")
	err := open(t, path).Write(func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return broken
	})
	if !errors.Is(err, broken) {
		t.Fatal(err)
	}
	wantOnly(t, path, "old")

	link := filepath.Join(t.TempDir(), "link")
	must(t, os.Symlink(path, link), open(t, link).WriteBytes([]byte("new")))
	wantOnly(t, path, "new")
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 {
		t.Errorf("mode %v", info.Mode())
	}
	must(t, os.Remove(path), open(t, link).WriteBytes([]byte("through a dangling link")))
	wantOnly(t, path, "through a dangling link")
}

func TestOpenRefuses(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("in", nil, 0o600), os.WriteFile("piped", nil, 0o600), os.WriteFile("locked", nil, 0o400),
		os.Symlink("in", "soft"), os.Link("in", "hard"), os.Symlink("loop", "loop"), os.Symlink(".", "here"))
	stdin, inErr := os.Open("piped")
	stdout, outErr := os.OpenFile("in", os.O_APPEND|os.O_WRONLY, 0)
	must(t, inErr, outErr)
	defer stdin.Close()
	defer stdout.Close()
	run := NewRun(stdin, stdout, "", "./in", "-", os.DevNull)
	for _, path := range []string{"first", os.DevNull, os.DevNull} {
		_, err := run.Open(path)
		must(t, err)
	}
	for path, want := range map[string]string{
		"in": "in is also an input", "soft": "also an input", "hard": "also an input", "piped": "also an input",
		"-":          "standard output leads to ./in",
		"here/first": "named for two outputs",
		"locked":     "cannot write locked: the file is read-only",
		"no/out":     "cannot write no/out: its folder does not exist",
		"in/out":     "cannot write in/out: not a directory",
		"loop":       "cannot write loop: ",
		".":          "this is a folder", "new/": "this is a folder",
	} {
		if _, err := run.Open(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", path, err, want)
		}
	}
	if left, _ := filepath.Glob(".mixtag*"); left != nil {
		t.Errorf("left %v", left)
	}
}

func TestFormat(t *testing.T) {
	for _, c := range [][3]string{
		{"", "", "table"}, {"a.txt", "", "table"}, {"a.md", "", "table"}, {"v1.2", "", "table"},
		{"A.CSV", "", "csv"}, {"a.csv.gz", "", "csv"}, {"a.xlsx", "", "xlsx"}, {"a.xlsx", "xlsx", "xlsx"}, {"a.tsv", "csv", "csv"},
		{"a.json", "", "a.json: this output cannot be json, only table, csv or xlsx; give it another name"},
		{"a.xml", "", "a.xml: this output cannot be .xml, only table, csv or xlsx; give it another name"},
		{"a.xlsx", "csv", "a.xlsx: a .xlsx file cannot hold csv; give it another name"},
	} {
		got, err := Format(c[0], c[1], "table", ".md", "csv", "xlsx")
		if err != nil {
			got = err.Error()
		}
		if got != c[2] {
			t.Errorf("%q: got %s", c, got)
		}
	}
}

// TestASignalLeavesNoFile runs itself as a child, which stops halfway through a file.
func TestASignalLeavesNoFile(t *testing.T) {
	if path := os.Getenv("OUTFILE_TEST_CHILD"); path != "" {
		ExitCleanlyOnSignal()
		must(t, open(t, path).Write(func(io.Writer) error {
			fmt.Println("writing")
			_, err := io.ReadAll(os.Stdin)
			return err
		}))
		return
	}
	// A child inherits a signal that is ignored, as under nohup, but not one that is caught.
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGHUP)
	defer signal.Stop(caught)
	for sent, status := range map[syscall.Signal]int{syscall.SIGHUP: 129, syscall.SIGINT: 130, syscall.SIGTERM: 130} {
		path := filepath.Join(t.TempDir(), "out")
		child := exec.Command(os.Args[0], "-test.run="+t.Name())
		child.Env = append(os.Environ(), "OUTFILE_TEST_CHILD="+path)
		_, inErr := child.StdinPipe()
		said, outErr := child.StdoutPipe()
		must(t, inErr, outErr, os.WriteFile(path, []byte("old"), 0o600), child.Start())
		_, err := bufio.NewReader(said).ReadString('\n')
		must(t, err, child.Process.Signal(sent))
		if err := child.Wait(); child.ProcessState.ExitCode() != status {
			t.Errorf("%v: %v", sent, err)
		}
		wantOnly(t, path, "old")
	}
}

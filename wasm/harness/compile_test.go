package harness

import (
	"os"
	"path/filepath"
	"testing"
)

const (
	emptyModule = "\x00asm\x01\x00\x00\x00"
	// newerModule exports a memory, and a mixtag_version that returns 2.
	newerModule = emptyModule + "\x01\x05\x01\x60\x00\x01\x7f\x03\x02\x01\x00\x05\x03\x01\x00\x01" +
		"\x07\x1b\x02\x06memory\x02\x00\x0emixtag_version\x00\x00\x0a\x06\x01\x04\x00\x41\x02\x0b"
)

// requireRuns loads the small module, whose refusal shows that its code ran.
func requireRuns(t *testing.T, cacheDir string) {
	t.Helper()
	_, err := Load([]byte(newerModule), Config{CacheDir: cacheDir})
	requireError(t, err, "interface version 2")
}

// filledCache returns a cache, and the path of its one entry.
func filledCache(t *testing.T) (dir, entry string) {
	dir = t.TempDir()
	requireRuns(t, dir)
	entries := must(filepath.Glob(filepath.Join(dir, "*", "*", "*")))(t)
	if len(entries) != 1 {
		t.Fatalf("the cache holds %v", entries)
	}
	return dir, entries[0]
}

func TestACutShortCacheIsReplaced(t *testing.T) {
	dir, entry := filledCache(t)
	whole := must(os.ReadFile(entry))(t)
	for size := range whole {
		if err := os.WriteFile(entry, whole[:size], 0o644); err != nil {
			t.Fatal(err)
		}
		requireRuns(t, dir)
		requireRuns(t, dir)
		if got := must(os.ReadFile(entry))(t); len(got) != len(whole) {
			t.Fatalf("an entry cut to %d of %d bytes has %d two runs later", size, len(whole), len(got))
		}
	}
}

func TestAnUnwritableCacheIsNoObstacle(t *testing.T) {
	dir, entry := filledCache(t)
	requireRuns(t, entry) // a file where the folder should be

	folder := filepath.Dir(entry)
	for _, spoil := range []func() error{
		func() error { return os.Mkdir(entry, 0o755) }, // which stops even root
		func() error { return os.Chmod(folder, 0o555) },
	} {
		if err := os.Remove(entry); err != nil {
			t.Fatal(err)
		}
		if err := spoil(); err != nil {
			t.Fatal(err)
		}
		requireRuns(t, dir)
		requireRuns(t, dir)
	}
}

package testenv

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// A firefox is the pipe to firefox.js. Firefox speaks WebDriver BiDi, which
// Puppeteer knows and chromedp does not.
type firefox struct {
	commands *json.Encoder
	answers  *json.Decoder
}

type firefoxKey struct{}

// Firefox starts headless Firefox with an empty profile, until the test ends.
// The context is its one tab. It works with every function here but Do.
func Firefox(t testing.TB) context.Context {
	t.Helper()
	path, err := exec.LookPath("firefox-esr")
	if err != nil {
		path = Program(t, "firefox")
	}
	NodeModule(t, "puppeteer-core")
	ctx, stopClock := context.WithTimeout(context.Background(), browserLimit)
	t.Cleanup(stopClock)
	driver := exec.CommandContext(ctx, Program(t, "node"), filepath.Join(Root(t), "tools", "testenv", "firefox.js"), path)
	driver.Cancel = func() error { return driver.Process.Signal(os.Interrupt) } // so that it ends Firefox too
	driver.Stderr = os.Stderr
	in, inErr := driver.StdinPipe()
	out, outErr := driver.StdoutPipe()
	if err := errors.Join(inErr, outErr, driver.Start()); err != nil {
		t.Fatal("starting Firefox:", err)
	}
	t.Cleanup(func() {
		if err := errors.Join(in.Close(), driver.Wait()); err != nil {
			t.Error("stopping Firefox:", err)
		}
	})
	return context.WithValue(ctx, firefoxKey{}, &firefox{json.NewEncoder(in), json.NewDecoder(out)})
}

// EachBrowser runs a test in Chromium, then in Firefox.
func EachBrowser(t *testing.T, test func(t *testing.T, tab context.Context)) {
	t.Run("Chromium", func(t *testing.T) { test(t, Browser(t)) })
	t.Run("Firefox", func(t *testing.T) { test(t, Firefox(t)) })
}

// IsFirefox says whether a tab is Firefox's.
func IsFirefox(tab context.Context) bool { return tab.Value(firefoxKey{}) != nil }

// askFirefox runs a command of firefox.js, and decodes its answer into value.
func askFirefox(tab context.Context, value any, command ...any) error {
	f, _ := tab.Value(firefoxKey{}).(*firefox)
	answer := struct {
		Value any
		Error string
	}{Value: value}
	if err := errors.Join(f.commands.Encode(command), f.answers.Decode(&answer)); err != nil {
		return fmt.Errorf("firefox.js: %w", err)
	}
	if answer.Error != "" {
		return errors.New(answer.Error)
	}
	return nil
}

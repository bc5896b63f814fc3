package testenv

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// The limits only turn a hang into a message, so they are generous.
const (
	browserLimit = 8 * time.Minute
	waitLimit    = 90 * time.Second
)

// Browser starts headless Chromium with an empty profile, until the test ends.
// The context is its first tab; chromedp.NewContext opens more.
func Browser(t testing.TB) context.Context {
	t.Helper()
	ctx, stop, err := StartBrowser()
	if errors.Is(err, errNoBrowser) {
		missing(t, err.Error())
	}
	if err != nil {
		t.Fatal("starting Chromium:", err)
	}
	t.Cleanup(stop)
	return ctx
}

var errNoBrowser = errors.New("chromium is not on PATH")

// StartBrowser is Browser for a program that is not a test.
func StartBrowser() (ctx context.Context, stop func(), err error) {
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err = exec.LookPath(name); err == nil {
			break
		}
	}
	if err != nil {
		return nil, nil, errNoBrowser
	}
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.WSURLReadTimeout(waitLimit),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
	})
	ctx, stopClock := context.WithTimeout(context.Background(), browserLimit)
	ctx, stopProcess := chromedp.NewExecAllocator(ctx, options...)
	ctx, stopTab := chromedp.NewContext(ctx)
	stop = func() {
		stopTab()
		stopProcess()
		stopClock()
	}
	if err := chromedp.Do(ctx); err != nil {
		stop()
		return nil, nil, err
	}
	return ctx, stop, nil
}

// Do runs steps in a tab of Chromium, and ends the test if one fails.
func Do(t testing.TB, tab context.Context, steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	if err := chromedp.Do(tab, steps...); err != nil {
		t.Fatal(err)
	}
}

// Eval returns the value of a JavaScript expression, awaited if it is a promise.
func Eval[T any](t testing.TB, tab context.Context, expression string) T {
	t.Helper()
	value, err := evaluate[T](tab, expression)
	if err != nil {
		t.Fatalf("%.200s: %v", expression, err)
	}
	return value
}

func evaluate[T any](tab context.Context, expression string) (value T, err error) {
	if !IsFirefox(tab) {
		return chromedp.Run(tab, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	}
	err = askFirefox(tab, &value, "eval", expression)
	return value, err
}

// Wait returns once a JavaScript expression is truthy. It polls from outside,
// so it works across reloads and under a policy that forbids eval.
func Wait(t testing.TB, tab context.Context, expression string) {
	t.Helper()
	for deadline := time.Now().Add(waitLimit); ; time.Sleep(25 * time.Millisecond) {
		done, err := evaluate[bool](tab, "(async () => Boolean(await ("+expression+")))()")
		if done {
			return
		}
		if time.Now().After(deadline) || tab.Err() != nil {
			t.Fatalf("still false: %s (last error: %v)", expression, err)
		}
	}
}

// Accessible fails the test if axe-core finds anything serious in the tab.
func Accessible(t testing.TB, tab context.Context) {
	t.Helper()
	axe, err := os.ReadFile(NodeModule(t, "axe-core/axe.min.js"))
	if err != nil {
		t.Fatal(err)
	}
	Eval[bool](t, tab, string(axe)+";true")
	for _, violation := range Eval[[]any](t, tab, `axe.run().then(({ violations }) => violations
		.filter(({ impact }) => impact === "serious" || impact === "critical")
		.map(({ id, nodes }) => ({ id, where: nodes.slice(0, 3).map((node) => [node.html, node.failureSummary]) })))`) {
		t.Errorf("axe-core: %v", violation)
	}
}

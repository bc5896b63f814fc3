package npm_test

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/mixtag/mixtag/tools/testenv"
)

// testBundlers runs app.js through each bundler, with no configuration for mixtag.
func (p project) testBundlers(t *testing.T) {
	tab := testenv.Browser(t)
	for name, folder := range map[string]string{"Vite 7": "vite7", "Vite 8": "vite"} {
		vite := testenv.NodeModule(t, folder+"/bin/vite.js")
		t.Run(name+" build", func(t *testing.T) {
			p.run(t, "node", vite, "build", "--base", "./", "--outDir", "public_html/"+folder)
			expectAnswers(t, tab, p.host(t)+"/"+folder+"/")
		})
		t.Run(name+" dev server", func(t *testing.T) {
			expectAnswers(t, tab, p.serve(t, vite, "--force", "--host", "127.0.0.1", "--base", "/app/"))
		})
	}
	t.Run("webpack build", func(t *testing.T) {
		p.run(t, "node", "webpack.js", testenv.NodeModule(t, "webpack"))
		expectAnswers(t, tab, p.host(t)+"/webpack/")
	})
}

func expectAnswers(t *testing.T, tab context.Context, url string) {
	t.Helper()
	testenv.Open(t, tab, url)
	testenv.Wait(t, tab, "globalThis.answers?.then(() => true, () => true)")
	if got := testenv.Eval[[]string](t, tab, "answers"); !slices.Equal(got, []string{"NOUN", "NOUN", "NOUN", "NOUN"}) {
		t.Errorf("the page, a pair module, a worker and the element gave %v", got)
	}
}

// host serves what the bundlers have built, and returns its address.
func (p project) host(t *testing.T) string {
	server := httptest.NewServer(http.FileServer(http.Dir(filepath.Join(string(p), "public_html"))))
	t.Cleanup(server.Close)
	return server.URL
}

// serve runs a dev server until the test ends, and returns the address that it prints.
func (p project) serve(t *testing.T, args ...string) string {
	server := exec.CommandContext(t.Context(), "node", args...)
	server.Dir, server.Env, server.Stderr = string(p), append(os.Environ(), "NO_COLOR=1"), os.Stderr
	output, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() }) // it was killed
	address := regexp.MustCompile(`http://127\.0\.0\.1:\S+`)
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if url := address.FindString(lines.Text()); url != "" {
			go func() { _, _ = io.Copy(io.Discard, output) }()
			return url
		}
	}
	t.Fatal("the dev server ended with no address")
	return ""
}

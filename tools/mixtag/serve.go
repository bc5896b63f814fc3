package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"
)

type serveCmd struct {
	Dir  string `placeholder:"FOLDER" help:"The built site. Default: dist/site, or the folder 'site' beside this program."`
	Host string `default:"127.0.0.1" help:"The address to listen on. Any but a loopback address lets other machines in."`
	Port uint16 `default:"8080" help:"The port, or 0 for any free one."`
}

func (c *serveCmd) Run(std *streams) error {
	dir, err := c.siteFolder()
	if err != nil {
		return err
	}
	listener, err := c.listen()
	if err != nil {
		return err
	}
	std.note("serving %s at http://%s/ (Ctrl-C stops)", dir, listener.Addr())
	server := http.Server{Handler: siteHandler(dir), ReadHeaderTimeout: 10 * time.Second, IdleTimeout: time.Minute}
	return server.Serve(listener)
}

func (c *serveCmd) siteFolder() (string, error) {
	candidates := []string{c.Dir}
	if c.Dir == "" {
		candidates[0] = filepath.Join("dist", "site")
		if program, err := os.Executable(); err == nil {
			candidates = append(candidates, filepath.Join(filepath.Dir(program), "site"))
		}
	}
	for _, dir := range candidates {
		if _, err := os.Stat(filepath.Join(dir, "index.html")); err == nil {
			return dir, nil
		}
	}
	return "", fmt.Errorf("there is no site (index.html) in %s: run 'make build', or name its folder with --dir", strings.Join(candidates, " or "))
}

func (c *serveCmd) listen() (net.Listener, error) {
	if c.Host == "" { // an unset shell variable must not open every interface
		return nil, usageError{errors.New("--host is empty")}
	}
	address := net.JoinHostPort(strings.Trim(c.Host, "[]"), strconv.Itoa(int(c.Port)))
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", address)
	if errors.Is(err, syscall.EADDRINUSE) {
		return nil, fmt.Errorf("port %d is taken by another program: stop that, or choose another with --port (make run PORT=...)", c.Port)
	}
	return listener, err
}

// siteHandler serves the files in dir: no hidden ones, no listings, and none
// that a link leads out to. It opens dir for each request, because a new build
// may replace the folder.
func siteHandler(dir string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodGet && r.Method != http.MethodHead {
			w.Header().Set("Allow", "GET, HEAD")
			http.Error(w, "this server only gives files", http.StatusMethodNotAllowed)
			return
		}
		root, err := os.OpenRoot(dir)
		if err != nil {
			http.Error(w, "the site's folder is gone", http.StatusServiceUnavailable)
			return
		}
		defer root.Close()
		name := path.Clean("/" + r.URL.Path)
		if strings.Contains(name, "/.") || !hasPage(root.FS(), path.Join(".", name)) {
			http.NotFound(w, r)
			return
		}
		if contentType := contentTypes[path.Ext(name)]; contentType != "" {
			w.Header().Set("Content-Type", contentType)
		}
		w.Header().Set("Cache-Control", "no-cache")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		http.FileServerFS(root.FS()).ServeHTTP(w, r)
	})
}

// contentTypes are those that a system's own table often lacks or gets wrong.
var contentTypes = map[string]string{
	".js": "text/javascript; charset=utf-8", ".wasm": "application/wasm", ".webmanifest": "application/manifest+json",
}

func hasPage(site fs.FS, name string) bool {
	info, err := fs.Stat(site, name)
	if err == nil && info.IsDir() {
		_, err = fs.Stat(site, path.Join(name, "index.html"))
	}
	return err == nil
}

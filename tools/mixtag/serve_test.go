package main

import (
	"errors"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"strconv"
	"strings"
	"testing"
)

func TestServeGivesOnlyTheSite(t *testing.T) {
	enterFolderWith(t, map[string]string{"outside": "private"})
	err := errors.Join(os.MkdirAll("site/assets", 0o700), os.Symlink("../outside", "site/link"))
	for _, name := range []string{"index.html", "a.wasm", ".hidden"} {
		err = errors.Join(err, os.WriteFile("site/"+name, []byte("x"), 0o600))
	}
	if err != nil {
		t.Fatal(err)
	}
	for request, want := range map[string]string{
		"GET /": "200 text/html", "GET /a.wasm": "200 application/wasm", "POST /": "405",
		"GET /assets/": "404", "GET /.hidden": "404", "GET /link": "404", "GET /../outside": "404",
	} {
		method, path, _ := strings.Cut(request, " ")
		response := httptest.NewRecorder()
		siteHandler("site").ServeHTTP(response, httptest.NewRequest(method, path, http.NoBody))
		if got := strconv.Itoa(response.Code) + " " + response.Header().Get("Content-Type"); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", request, got, want)
		}
	}
}

func TestServeSaysWhenThePortIsTaken(t *testing.T) {
	enterFolderWith(t, map[string]string{"index.html": ""})
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	_, port, _ := net.SplitHostPort(taken.Addr().String())
	if got := invoke("", "serve --dir . --port "+port); got.status != 1 || !strings.Contains(got.err, "port "+port+" is taken") {
		t.Errorf("%+v", got)
	}
}

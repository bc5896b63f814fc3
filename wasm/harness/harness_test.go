package harness

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/testenv"
)

var deployed = flag.String("module", "", "absolute path of a module for TestModule to check")

const (
	fullModule  = "dist/npm/mixtag.wasm"
	smallModule = "dist/npm/mixtag-es.wasm"
	sentence    = "Voy al mall with my sister"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func open(t *testing.T, target string, config Config) *Tagger {
	t.Helper()
	config.CacheDir = filepath.Join(testenv.Root(t), "build", "wazero")
	tagger := must(Open(testenv.Make(t, target), config))(t)
	t.Cleanup(func() { tagger.Close() })
	return tagger
}

func shippedModel(t *testing.T) []byte {
	return must(os.ReadFile(filepath.Join(testenv.Root(t), "core", "mixtag.model")))(t)
}

func requireError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

func requireWorking(t *testing.T, tagger *Tagger) {
	t.Helper()
	if got := must(tagger.Tag(sentence, core.Options{}))(t); len(got) != 1 || got[0].Tokens[5].POS != "NOUN" {
		t.Errorf("tagged %+v", got)
	}
}

func TestModule(t *testing.T) {
	if *deployed == "" {
		t.Skip("give -module to check a module of your own")
	}
	tagger := must(Open(*deployed, Config{}))(t)
	defer tagger.Close()
	if err := Check(tagger, nil); err != nil {
		t.Error(err)
	}
}

func TestSIMDAndPortableModulesEqualNativeCode(t *testing.T) {
	for _, target := range []string{fullModule, "build/mixtag-portable.wasm"} {
		t.Run(filepath.Base(target), func(t *testing.T) {
			long := strings.Repeat("y luego we went al cine 看电影 ", 100)
			if err := Check(open(t, target, Config{}), must(core.Default())(t), long); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestPairModules(t *testing.T) {
	for _, language := range must(core.Default())(t).Languages()[1:] {
		t.Run(language, func(t *testing.T) {
			tagger := open(t, "dist/npm/mixtag-"+language+".wasm", Config{})
			if got := tagger.Languages(); !slices.Equal(got, []string{"en", language}) {
				t.Fatalf("languages %v", got)
			}
			for _, golden := range goldenCases {
				if golden.language == "en" || golden.language == language {
					if err := golden.check(tagger); err != nil {
						t.Error(err)
					}
				}
			}
		})
	}
}

func TestChecksCanFail(t *testing.T) {
	tagger := open(t, smallModule, Config{})
	requireError(t, goldenCase{"en", "the dog", "dog/en/VERB"}.check(tagger), "want dog/en/VERB")
	requireError(t, checkEqual(tagger, must(core.Default())(t), nil), "the module has languages [en es]")
}

func TestAnotherModel(t *testing.T) {
	tagger := open(t, smallModule, Config{Model: shippedModel(t)})
	if err := checkEqual(tagger, must(core.Default())(t), []string{"我喜欢 this song"}); err != nil {
		t.Error(err)
	}
}

func TestHistoryAndWordListsCrossTheBoundary(t *testing.T) {
	words := must(core.ParseWords("mall\tes\tADV\n"))(t)
	said := func(tagger anyTagger) (all []any) {
		opts := core.Options{History: new(core.History)}
		for i, text := range []string{"Mi hermana quiere una casa. No me gusta nada.", sentence, "me too", "Mujhe yeh bahut pasand hai. Haan yaar", sentence} {
			opts.Words, opts.Margin = []*core.WordList{nil, words}[i%2], 5*(i/3)
			sentences := must(tagger.Tag(text, opts))(t)
			tokens := []core.Token{{Text: "quiero"}, {Text: "mall"}}
			all = append(all, sentences, *opts.History, tagger.TagTokens(tokens, opts), tokens, *opts.History)
			if obeyed := tokens[1].POS == "ADV"; obeyed != (opts.Words != nil) {
				t.Errorf("call %d tagged %+v", i, tokens[1])
			}
		}
		return all
	}
	if got, want := fmt.Sprint(said(open(t, fullModule, Config{}))), fmt.Sprint(said(must(core.Default())(t))); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestBadFilesAreRefused(t *testing.T) {
	module := must(os.ReadFile(testenv.Make(t, smallModule)))(t)
	model := shippedModel(t)
	damaged, newer := slices.Clone(model), slices.Clone(model)
	damaged[len(model)/2] ^= 1
	newer[len("mixtag model\n")] = 99

	for _, c := range []struct {
		module, model []byte
		want          string
	}{
		{[]byte("<!doctype html>"), nil, "not a usable WebAssembly module"},
		{module[:len(module)/2], nil, "not a usable WebAssembly module"},
		{[]byte(emptyModule), nil, "not a mixtag module"},
		{[]byte(newerModule), nil, "interface version 2"},
		{module, []byte{}, "not a mixtag model"},
		{module, damaged, "damaged"},
		{module, model[:len(model)/2], "damaged"},
		{module, newer, "version 99"},
	} {
		path := filepath.Join(t.TempDir(), "mine.wasm")
		if err := os.WriteFile(path, c.module, 0o644); err != nil {
			t.Fatal(err)
		}
		_, err := Open(path, Config{Model: c.model, CacheDir: filepath.Join(testenv.Root(t), "build", "wazero")})
		requireError(t, err, c.want)
		requireError(t, err, "mine.wasm")
	}
}

func TestWorksAfterARefusal(t *testing.T) {
	tagger := open(t, smallModule, Config{})
	for _, c := range []struct {
		text string
		opts core.Options
		want string
	}{
		{strings.Repeat("a ", core.MaxTextBytes/2+1), core.Options{}, "limit"},
		{"Fine. " + strings.Repeat("a", core.MaxTokenBytes+1), core.Options{}, "limit"},
		{sentence, core.Options{Languages: []string{"xx"}}, "xx"},
		{sentence, core.Options{Tagset: "pen"}, "pen"},
	} {
		_, err := tagger.Tag(c.text, c.opts)
		requireError(t, err, c.want)
		requireWorking(t, tagger)
	}
}

func TestExportsRefuseMisuse(t *testing.T) {
	tagger := open(t, smallModule, Config{})
	in := tagger.instances[0]
	requireError(t, in.call("mixtag_tag", 1<<31), "longer than the buffer")
	requireError(t, in.call("mixtag_stream_push", 7, 0), "the stream is closed")
	requireError(t, in.send("mixtag_options", []byte{1}), "malformed")
	requireError(t, in.send("mixtag_tag_tokens", []byte{255, 255, 255, 255}), "malformed")
	if address := must(in.invoke("mixtag_buffer", 1<<31))(t); address != 0 {
		t.Error("the module gave a buffer of 2 GiB")
	}
	requireWorking(t, tagger)
}

func TestWorksAfterACrash(t *testing.T) {
	tagger := open(t, smallModule, Config{})
	stream := must(tagger.NewStream(core.Options{}))(t)
	memory := tagger.instances[0].module.Memory()
	memory.Write(0, slices.Repeat([]byte{0xff}, int(memory.Size())))

	_, err := tagger.Tag(sentence, core.Options{})
	requireError(t, err, "crashed")
	requireWorking(t, tagger)
	_, err = stream.Push("hola")
	requireError(t, err, "the stream ended")
}

func TestConcurrentUse(t *testing.T) {
	tagger := open(t, smallModule, Config{})
	var group sync.WaitGroup
	for _, tagset := range []string{"", "penn", "universal", "language-distinct"} {
		opts := core.Options{Tagset: tagset}
		want := transcribe(tagger, tagger.NewStream, sentence, opts)
		group.Go(func() {
			for range 100 {
				if got := transcribe(tagger, tagger.NewStream, sentence, opts); !reflect.DeepEqual(got, want) {
					t.Errorf("got %+v\nwant %+v", got, want)
					return
				}
			}
		})
	}
	group.Wait()

	if err := tagger.Close(); err != nil {
		t.Error(err)
	}
	_, err := tagger.Tag(sentence, core.Options{})
	requireError(t, err, "closed")
}

func TestEachStopsWhenAsked(t *testing.T) {
	var seen []string
	err := open(t, smallModule, Config{}).Each("uno\ndos\ntres", core.Options{Layout: core.Lines}, func(s *core.Sentence) bool {
		seen = append(seen, s.Text)
		return len(seen) < 2
	})
	if err != nil || !slices.Equal(seen, []string{"uno", "dos"}) {
		t.Errorf("saw %q, %v", seen, err)
	}
}

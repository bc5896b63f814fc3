package harness

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
)

// Check tests a module as this project's CI tests its own, and returns every
// fault that it finds:
//
//   - Plain sentences in the module's languages get the right tags. This is
//     left out when Config.Model is set, as that model may have other tags.
//   - Unless native is nil, the module gives exactly native's results, by every
//     method and option, on its own samples and on any texts that you add. The
//     two must hold the same model.
//   - Its memory stays flat over thousands of calls.
func Check(module *Tagger, native *core.Tagger, texts ...string) error {
	samples := slices.Clone(awkwardTexts)
	var faults []error
	for _, golden := range goldenCases {
		samples = append(samples, golden.text)
		if languages := module.Languages(); module.model == nil && slices.Contains(languages, golden.language) {
			faults = append(faults, golden.check(module))
		}
	}
	if native != nil {
		faults = append(faults, checkEqual(module, native, slices.Concat(samples, texts)))
	}
	return errors.Join(append(faults, checkMemory(module, samples))...)
}

func (c goldenCase) check(module *Tagger) error {
	sentences, err := module.Tag(c.text, core.Options{})
	if err != nil {
		return fmt.Errorf("%q: %w", c.text, err)
	}
	var got []string
	missing := strings.Fields(c.want)
	for _, sentence := range sentences {
		for _, token := range sentence.Tokens {
			got = append(got, token.Text+"/"+token.Lang+"/"+token.POS)
			if len(missing) > 0 && missing[0] == got[len(got)-1] {
				missing = missing[1:]
			}
		}
	}
	if len(missing) > 0 {
		return fmt.Errorf("want %s in %s", missing[0], strings.Join(got, " "))
	}
	return nil
}

func checkEqual(module *Tagger, native *core.Tagger, texts []string) error {
	languages := native.Languages()
	if !slices.Equal(module.Languages(), languages) || !slices.Equal(module.Tagsets(), native.Tagsets()) {
		return fmt.Errorf("the module has languages %v and tagsets %v, but the native tagger has %v and %v",
			module.Languages(), module.Tagsets(), languages, native.Tagsets())
	}
	if got := module.Describe(); got != nil && !reflect.DeepEqual(got, native.Describe()) {
		return fmt.Errorf("the module describes its languages as %v, but the native tagger as %v", got, native.Describe())
	}
	for _, opts := range everyOption(languages, native.Tagsets()) {
		if _, err := module.about.Settings(opts); err != nil {
			continue // the module is older than the option
		}
		for _, text := range texts {
			got, want := transcribe(module, module.NewStream, text, opts), transcribe(native, native.NewStream, text, opts)
			for i := range want {
				// Both lists close with the same mark, so neither can run out unseen.
				if !reflect.DeepEqual(got[i], want[i]) {
					return fmt.Errorf("%.80q with %+v:\nthe module gives %+v\nnative code gives %+v", text, opts, got[i], want[i])
				}
			}
		}
	}
	return nil
}

func everyOption(languages, tagsets []string) []core.Options {
	choices := []core.Options{
		{},
		{Layout: core.Lines, Alternatives: true},
		{Layout: core.Single, Incremental: true},
		{Languages: languages[:min(2, len(languages))]},
		{Norm: true, Alone: true},
	}
	for _, tagset := range tagsets {
		choices = append(choices, core.Options{Tagset: tagset})
	}
	return choices
}

type anyTagger interface {
	Tag(string, core.Options) ([]core.Sentence, error)
	TagTokens([]core.Token, core.Options) error
}

type anyStream interface {
	Push(string) ([]core.Token, error)
	EndSentence()
}

// transcribe lists all that a tagger says of a text, by each of its methods.
func transcribe[S anyStream](tagger anyTagger, newStream func(core.Options) (S, error), text string, opts core.Options) []any {
	var said []any
	record := func(tokens []core.Token, err error) {
		if err != nil {
			said = append(said, err.Error())
			return
		}
		for _, token := range tokens {
			// Copying also makes an empty slice nil, and so equal to one.
			token.Words = append([]core.Word(nil), token.Words...)
			token.Alternatives = append([]core.Alternative(nil), token.Alternatives...)
			said = append(said, token)
		}
	}

	sentences, err := tagger.Tag(text, opts)
	if record(nil, err); err != nil {
		return append(said, "the end")
	}
	stream, streamErr := newStream(opts)
	record(nil, streamErr)
	for _, sentence := range sentences {
		said = append(said, [3]int{sentence.Start, sentence.End, int(sentence.History)})
		record(sentence.Tokens, nil)
		record(sentence.Tokens, tagger.TagTokens(sentence.Tokens, opts))
		if streamErr == nil {
			for word := range strings.FieldsSeq(sentence.Text) {
				record(stream.Push(word))
			}
			stream.EndSentence()
		}
	}
	return append(said, "the end")
}

// checkMemory waits for the caches to fill and the collector to settle, which
// takes a while, and fails if the memory never stops growing. Every call has
// words never seen before, as real use does.
func checkMemory(module *Tagger, samples []string) error {
	const callsPerRound, flatRounds, maxRounds = 1000, 4, 30
	padding := strings.Repeat(" ", 4<<10) // gives a leak of inputs some size
	size, flat := 0, 0
	for round := range maxRounds {
		for call := range callsPerRound {
			novel := strconv.FormatInt(int64(round*callsPerRound+call), 36)
			// Five a call fill the cache of words in a few rounds, so that the
			// rest can show whether anything else grows.
			words := strings.ReplaceAll(" b_ d_ k_ t_ w_", "_", novel)
			if _, err := module.Tag(samples[call%len(samples)]+words+padding, core.Options{}); err != nil {
				return err
			}
		}
		if now := module.MemoryBytes(); now > size {
			size, flat = now, 0
		} else if flat++; flat == flatRounds {
			return nil
		}
	}
	return fmt.Errorf("memory still grows after %d calls, and has reached %d MiB", maxRounds*callsPerRound, size>>20)
}

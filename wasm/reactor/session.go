//go:build wasip1

package main

import (
	"cmp"
	"errors"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/abi"
)

var (
	errPastBuffer = errors.New("the input is longer than the buffer that mixtag_buffer gave")
	errNotOpen    = errors.New("no model is open: call mixtag_open first")
	errNoStream   = errors.New("the stream is closed")
)

// A session is what the module remembers between calls.
type session struct {
	input      []byte
	reply      abi.Encoder
	tagger     *core.Tagger
	settings   abi.Settings
	words      *core.WordList
	streams    map[uint32]*core.Stream
	lastStream uint32
	collector  collector
}

// A request holds the arguments of one call. The host overwrites input later,
// so an operation copies what may outlive the call.
type request struct {
	input  []byte
	stream uint32
}

// reserve returns an input buffer of at least size bytes, or nil past the limit.
func (s *session) reserve(size uint32) []byte {
	if size > abi.MaxInputBytes {
		return nil
	}
	if int(size) >= len(s.input) {
		s.input = make([]byte, size+size/8+1)
	}
	return s.input
}

func (s *session) openShipped(request) error { return s.open(core.Default()) }

func (s *session) openModel(r request) error {
	return s.open(core.Load(append([]byte(nil), r.input...)))
}

func (s *session) open(tagger *core.Tagger, err error) error {
	if err != nil {
		return err
	}
	s.tagger, s.streams = tagger, map[uint32]*core.Stream{}
	s.reply.About(tagger.Describe(), tagger.Tagsets())
	return nil
}

func (s *session) setOptions(r request) error {
	message := abi.NewReader(r.input)
	settings := message.Settings()
	if message.Err() != nil {
		return message.Err()
	}
	if settings.History != nil && *settings.History == abi.SameHistory {
		settings.History = cmp.Or(s.settings.History, new(core.History))
	}
	s.settings = settings
	return nil
}

func (s *session) setWords(r request) error {
	words, err := core.ParseWords(string(r.input))
	if err == nil {
		s.words = words
	}
	return err
}

func (s *session) options() core.Options {
	options := s.settings.Options
	if s.settings.ObeyWords {
		options.Words = s.words
	}
	return options
}

func (s *session) tag(r request) error {
	if s.tagger == nil {
		return errNotOpen
	}
	s.reply.Expect(min(len(r.input), core.MaxTextBytes))
	return s.tagger.Each(string(r.input), s.options(), func(sentence *core.Sentence) bool {
		if s.reply.Sentence(sentence); s.settings.Summaries {
			s.reply.Summary(sentence)
		}
		s.collector.count(len(sentence.Text))
		return true
	})
}

func (s *session) tagTokens(r request) error {
	if s.tagger == nil {
		return errNotOpen
	}
	message := abi.NewReader(r.input)
	tokens := message.Untagged()
	if message.Err() != nil {
		return message.Err()
	}
	options := s.options()
	options.History = cmp.Or(options.History, new(core.History))
	err := s.tagger.TagTokens(tokens, options)
	if s.reply.Tokens(tokens); s.settings.Summaries {
		s.reply.Summary(&core.Sentence{Tokens: tokens, History: *options.History})
	}
	return err
}

func (s *session) openStream(request) error {
	if s.tagger == nil {
		return errNotOpen
	}
	options := s.options()
	if options.History != nil {
		options.History = new(*options.History) // each stream has its own
	}
	stream, err := s.tagger.NewStream(options)
	if err != nil {
		return err
	}
	s.lastStream++
	s.streams[s.lastStream] = stream
	s.reply.Word(s.lastStream)
	return nil
}

func (s *session) push(r request) error {
	stream := s.streams[r.stream]
	if stream == nil {
		return errNoStream
	}
	tokens, err := stream.Push(string(r.input))
	s.reply.Tokens(tokens)
	return err
}

func (s *session) endSentence(r request) error {
	stream := s.streams[r.stream]
	if stream == nil {
		return errNoStream
	}
	stream.EndSentence()
	return nil
}

func (s *session) closeStream(r request) error {
	delete(s.streams, r.stream)
	return nil
}

package harness

import (
	"errors"
	"runtime"

	"github.com/tetratelabs/wazero/api"

	"github.com/mixtag/mixtag/core"
)

// A Stream is a [core.Stream] inside the module, which frees it once the
// Stream is unreachable. It is not safe for concurrent use.
type Stream struct{ remote remoteStream }

type remoteStream struct {
	in     *instance
	module api.Module // the run of the instance that holds the stream
	id     uint64
}

// NewStream is [core.Tagger.NewStream], but the stream keeps to a copy of opts.History.
func (t *Tagger) NewStream(opts core.Options) (stream *Stream, err error) {
	err = t.with(func(in *instance) error {
		if err := in.setOptions(opts); err != nil {
			return err
		}
		if err := in.call("mixtag_stream_open"); err != nil {
			return err
		}
		stream = &Stream{remoteStream{in, in.module, uint64(in.reply.Word())}}
		runtime.AddCleanup(stream, func(remote remoteStream) { go remote.notify("mixtag_stream_close") }, stream.remote)
		return in.reply.Err()
	})
	return stream, err
}

// Push is [core.Stream.Push].
func (s *Stream) Push(word string) ([]core.Token, error) {
	defer runtime.KeepAlive(s)
	in := s.remote.in
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.module != s.remote.module {
		return nil, errors.New("the stream ended when its module was closed or crashed")
	}
	if err := in.sendText("mixtag_stream_push", word, s.remote.id); err != nil {
		return nil, err
	}
	return in.reply.Tokens(word), in.reply.Err()
}

// EndSentence is [core.Stream.EndSentence].
func (s *Stream) EndSentence() { s.remote.notify("mixtag_stream_end_sentence") }

// notify can fail only if the module has stopped, which the next Push reports.
func (r remoteStream) notify(export string) {
	r.in.mu.Lock()
	defer r.in.mu.Unlock()
	if r.in.module == r.module {
		_ = r.in.call(export, r.id)
	}
}

package redraw

import "github.com/vugu/vugu"

// A Memo saves building a component again while its key stays the same. The
// key must decide all that the component draws. The zero value is ready.
type Memo[K comparable] struct {
	before, now map[K]*built
}

// NextFrame forgets the components that the last frame did not ask for.
func (m *Memo[K]) NextFrame() { m.before, m.now = m.now, map[K]*built{} }

// Get returns the component of key, and calls create if the last frame had none.
func (m *Memo[K]) Get(key K, create func() vugu.Builder) vugu.Builder {
	b := m.before[key]
	if b == nil {
		b = &built{component: create()}
	}
	m.now[key] = b
	return b
}

type built struct {
	component vugu.Builder
	out       *vugu.BuildOut
}

func (b *built) Build(in *vugu.BuildIn) *vugu.BuildOut {
	if b.out == nil {
		b.out = b.component.Build(in)
	}
	return b.out
}

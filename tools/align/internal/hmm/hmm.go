// Package hmm is the hidden Markov model of alignment (Vogel et al. 1996),
// with the null words of Och and Ney (2003).
//
// The state is the position of the last given word that emitted, 0 before any
// has. The null word emits without moving it. After the last emission, a final
// jump goes to just past the end of the given sentence.
package hmm

import "github.com/mixtag/mixtag/tools/align/internal/matrix"

// NarrowestBeam is just under the least share that a step's best state can have,
// so that one always survives.
const NarrowestBeam = 0.99 / (MaxLength + 1)

// A Lattice is the scratch space of the forward-backward algorithm.
type Lattice struct {
	// Beam is the share of a step's probability below which a state is
	// dropped. Few states survive, so the cost is nearly linear in the size
	// of the matrix. At 0 the result is exact.
	Beam float32

	jumps          *Jumps
	given, emitted []int32

	states []state
	steps  []int     // step j, after j emissions, is states[steps[j]:steps[j+1]]
	scales []float32 // the factor that made step j+1 sum to 1
	next   []float32
}

type state struct {
	position          int
	forward, backward float32
	// arrived is the part of forward that a real word emitted.
	arrived float32
}

// A fan is the jumps out of one state: the mean of two distributions.
type fan struct {
	weights [2][]float32
	scales  [2]float32
	classes [2]int
}

func (l *Lattice) fan(f *fan, step, position int) {
	f.classes = [2]int{classAt(l.given, position), classAt(l.emitted, step)}
	for view, class := range f.classes {
		f.weights[view], f.scales[view] = l.jumps.rows[view][class].from(position, len(l.given))
		f.scales[view] *= (1 - l.jumps.Null) / 2
	}
}

func (f *fan) to(position int) float32 {
	return f.scales[0]*f.weights[0][position] + f.scales[1]*f.weights[1][position]
}

func (f *fan) count(counts *JumpCounts, jump int, posterior float32) {
	if counts != nil {
		b := bucket(jump)
		counts[0][f.classes[0]][b] += posterior
		counts[1][f.classes[1]][b] += posterior
	}
}

// Posteriors fills post with the probability of each link, given the
// translation probabilities in emit, and adds the expected jumps to counts
// unless that is nil. Words are numbered from the commonest.
func (l *Lattice) Posteriors(jumps *Jumps, given, emitted []int32, emit, post *matrix.Matrix, counts *JumpCounts) {
	l.jumps, l.given, l.emitted = jumps, given, emitted
	post.Reset(emit.Emitted, emit.Given)
	l.forward(emit)
	l.finish(counts)
	l.backward(emit, post, counts)
}

func (l *Lattice) step(j int) []state { return l.states[l.steps[j]:l.steps[j+1]] }

func (l *Lattice) forward(emit *matrix.Matrix) {
	l.states = append(l.states[:0], state{forward: 1})
	l.steps = append(l.steps[:0], 0, 1)
	l.scales = l.scales[:0]
	width := emit.Given + 1
	var f fan
	for j := range emit.Emitted {
		l.next = matrix.Zeroed(l.next, 2*width)
		arrived, stayed, row := l.next[:width], l.next[width:][:width], emit.Row(j)[:width]
		null := l.jumps.Null * row[0]
		for _, s := range l.step(j) {
			l.fan(&f, j, s.position)
			addScaled(arrived, f.weights[0], f.weights[1], s.forward*f.scales[0], s.forward*f.scales[1])
			stayed[s.position] = s.forward * null
		}
		arrived[0] = 0
		total := null
		for i, p := range row {
			arrived[i] *= p
			total += arrived[i]
		}
		scale, least := 1/total, l.Beam*total
		for i, p := range arrived {
			if both := p + stayed[i]; both > least {
				l.states = append(l.states, state{position: i, forward: both * scale, arrived: p * scale})
			}
		}
		l.steps = append(l.steps, len(l.states))
		l.scales = append(l.scales, scale)
	}
}

// addScaled adds x*a + y*b to sum. Training spends most of its time here.
func addScaled(sum, a, b []float32, x, y float32) {
	a, b = a[:len(sum)], b[:len(sum)]
	for i := range sum {
		sum[i] += x*a[i] + y*b[i]
	}
}

// finish starts the backward pass with the final jump, scaled so that forward
// times backward is a posterior.
func (l *Lattice) finish(counts *JumpCounts) {
	last, end := l.step(len(l.emitted)), len(l.given)+1
	var f fan
	var total float32
	for n, s := range last {
		l.fan(&f, len(l.emitted), s.position)
		last[n].backward = f.to(end)
		total += s.forward * last[n].backward
	}
	for n, s := range last {
		last[n].backward /= total
		l.fan(&f, len(l.emitted), s.position)
		f.count(counts, end-s.position, s.forward*last[n].backward)
	}
}

func (l *Lattice) backward(emit, post *matrix.Matrix, counts *JumpCounts) {
	type arrival struct {
		position int
		weight   float32
	}
	arrivals := make([]arrival, 0, 64)
	var f fan
	for j := emit.Emitted - 1; j >= 0; j-- {
		row, out := emit.Row(j), post.Row(j)
		l.next = matrix.Zeroed(l.next, len(row))
		stay := l.next
		arrivals = arrivals[:0]
		for _, s := range l.step(j + 1) {
			if s.forward*s.backward <= l.Beam {
				continue
			}
			stay[s.position] = l.jumps.Null * row[0] * l.scales[j] * s.backward
			out[0] += (s.forward - s.arrived) * s.backward
			if s.position > 0 {
				out[s.position] = s.arrived * s.backward
				arrivals = append(arrivals, arrival{s.position, row[s.position] * l.scales[j] * s.backward})
			}
		}
		states := l.step(j)
		for n, s := range states {
			l.fan(&f, j, s.position)
			sum := stay[s.position]
			for _, next := range arrivals {
				p := f.to(next.position) * next.weight
				sum += p
				if posterior := s.forward * p; posterior > l.Beam {
					f.count(counts, next.position-s.position, posterior)
				}
			}
			states[n].backward = sum
		}
	}
}

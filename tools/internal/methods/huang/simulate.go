package huang

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/bitext"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// A trial is a system with some mixed text. One with none is the baseline of
// those that follow it.
type trial struct {
	system
	about string
	text  [][]align.Word
	at    setting
}

// The texts of a system and of its control.
const simulatedText, scrambledText = "simulated", "scrambled"

// Simulate asks whether mixed text would help if it were of the gold's domain.
// It makes such text from half the news, and trains on the other pairs.
func (e *Experiment) Simulate() ([]*table.Table, error) {
	spent, kept, err := e.divideNews()
	if err != nil {
		return nil, err
	}
	sources, full := evaluate.Pick(e.Pairs, spent), evaluate.Pick(e.Pairs, kept)
	// The links that choose the words owe nothing to the gold pairs.
	teacher, err := align.Train(slices.Concat(sources, full[len(e.Gold):]), align.Options{})
	if err != nil {
		return nil, err
	}
	aligned, err := teacher.Align(sources, align.Decoding{})
	if err != nil {
		return nil, err
	}
	simulated := mix(sources, aligned, e.Languages, evaluate.Random(e.Seed))
	trials, err := e.trials(simulated, full)
	if err != nil {
		return nil, err
	}

	small := full[:min(len(full), max(e.TuningPairs, len(e.Gold)))]
	results := table.New("Simulated mixed text", "System", "Mixed text", "σ", "α", "F1, small", "Gain, small", "F1, full", "Gain, full")
	controlled := table.New("Simulated text against scrambled", "System", "Gain, small", "Gain, full")
	var unmixed bySize
	onSimulated := map[string]bySize{}
	for _, t := range trials {
		var scores bySize
		for size, pairs := range [][]align.Pair{small, full} {
			_, aligned, err := e.links(t.system, t.at, pairs, t.text)
			if err != nil {
				return nil, err
			}
			scores[size] = e.testScores(aligned, nil)
		}
		e.Log(strings.TrimSpace("trained " + t.name + " " + t.about))
		if t.mixed == nil {
			unmixed = scores
			results.Add(t.name, nil, nil, nil, total(scores[0]).F1(), nil, total(scores[1]).F1())
			continue
		}
		gains := scores.gainsOver(unmixed, e.Seed)
		results.Add(t.name, t.about, fmt.Sprint(t.at.sigma), fmt.Sprint(t.at.alpha), total(scores[0]).F1(), gains[0], total(scores[1]).F1(), gains[1])
		switch t.about {
		case simulatedText:
			onSimulated[t.name] = scores
		case scrambledText:
			gains = onSimulated[t.name].gainsOver(scores, e.Seed)
			controlled.Add(t.name, gains[0], gains[1])
		}
	}
	results.Note = fmt.Sprintf("%d pairs became simulated sentences, with %d switched words. The small corpus has %d other pairs, and the full %d.\n"+
		"Gain is in F1 on %d gold pairs, over the last row above with no mixed text, with a 95%% paired bootstrap interval.\n"+
		"Scrambled is a control, with the switched words in the wrong places. With originals, the language model has seen the answers.",
		len(sources), len(simulated.switches), len(small), len(full), len(e.Gold)-e.Dev)
	return []*table.Table{results, controlled}, nil
}

// bySize holds a trial's scores with the small corpus and with the full.
type bySize [2][]bitext.Score

func (s bySize) gainsOver(other bySize, seed uint64) (gains [2]gain) {
	for size := range s {
		gains[size] = gainOver(s[size], other[size], bitext.Score.F1, seed)
	}
	return gains
}

// divideNews returns the numbers of the pairs to spend on mixed text, and of
// those to train on. Neither has the pairs that translation holds out.
func (e *Experiment) divideNews() (spent, kept []int, err error) {
	repeated := repeated(e.Pairs)
	_, _, rest, err := e.holdOut(repeated)
	for i, n := range rest {
		if i%2 == 1 && len(e.Gold) <= n && n < e.News && !repeated[n] {
			spent = append(spent, n)
		} else {
			kept = append(kept, n)
		}
	}
	return spent, kept, err
}

// trials lists the rows. σ and α are tuned for each aligner and each true text.
func (e *Experiment) trials(s simulation, pairs []align.Pair) ([]trial, error) {
	at, err := e.tune(bothConstraints, pairs, s.sentences)
	if err != nil {
		return nil, err
	}
	atReal, err := e.tune(bothConstraints, pairs, e.Mixed)
	if err != nil {
		return nil, err
	}
	atAgreement, err := e.tune(agreementMixed, pairs, s.sentences)
	if err != nil {
		return nil, err
	}
	trials := []trial{{system: baseline}}
	for _, system := range []system{blocked, encouraged, bothConstraints, coTraining, everything} {
		trials = append(trials, trial{system, simulatedText, s.sentences, at})
	}
	scrambled := s.scrambled(evaluate.Random(e.Seed))
	return append(trials,
		trial{encouraged, scrambledText, scrambled, at},
		trial{everything, scrambledText, scrambled, at},
		trial{everything, "with originals", s.withOriginals(), at},
		trial{everything, "real", e.Mixed, atReal},
		trial{system: agreement},
		trial{agreementMixed, simulatedText, s.sentences, atAgreement},
	), nil
}

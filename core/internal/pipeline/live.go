package pipeline

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/token"
)

// Live is the left context of a sentence that is tagged as it arrives. The
// zero value starts a sentence. It refers to no worker's pool, so any worker
// may take the next token.
type Live struct {
	// Teacher, in training, is shown each decision before it is made: the
	// head, the ordinary scores and the features that correct them. It
	// returns the label to go on with, or -1 to let the scores decide.
	Teacher func(head string, scores []int16, correction *feature.Set) int

	everyWord, spoken []*feature.Word
	languages         []int
	counts            [feature.MaxLanguages]int
	sentence          feature.Sentence
	tags              []int
	// pieces is the recent text for the character model, and latin the
	// number of words since the last Han character in it.
	pieces []han.Piece
	latin  int
}

// Reset forgets the context.
func (l *Live) Reset() {
	*l = Live{
		Teacher: l.Teacher, everyWord: l.everyWord[:0], spoken: l.spoken[:0], languages: l.languages[:0],
		sentence: feature.Sentence{Words: l.sentence.Words[:0]}, tags: l.tags[:0],
	}
}

// RunLive is Run with no look ahead: it takes Tokens one by one, each in the
// context of those that live has seen.
func (w *Worker) RunLive(live *Live) {
	w.boundCaches()
	w.recut()
	arrived := slices.Clone(w.Tokens)
	w.Tokens, w.Words, w.languages, w.others = w.Tokens[:0], w.Words[:0], w.languages[:0], w.others[:0]
	w.chinese.japanese = false // only the kana that follow would tell
	for i := range arrived {
		if len(live.everyWord) >= MaxTokens {
			live.Reset()
		}
		for _, t := range w.segmentLive(live, &arrived[i]) {
			w.takeLive(live, t)
		}
	}
	if w.Norm {
		w.respell()
	}
}

// segmentLive returns the words of a run of Han characters, or else the token,
// with its role if Chinese came just before.
func (w *Worker) segmentLive(live *Live, t *Token) []Token {
	const remembered, rememberedBytes = 4, 30
	switch t.Kind {
	case token.Han:
		live.latin = 0
	case token.Word:
		live.latin++
	default:
	}
	if live.latin > han.MaxInsertion || live.pieces == nil && t.Kind != token.Han || !w.readsChinese() {
		live.pieces = nil
		return []Token{*t}
	}
	live.pieces = append(live.pieces, w.pieceOf(t, false))
	pieces := live.pieces
	w.chinese.roles = w.chinese.tagger.Tag(pieces, w.Presplit)
	var words []Token
	for i := range w.chinese.roles {
		if role := &w.chinese.roles[i]; role.Piece == len(pieces)-1 {
			words = append(words, cutOut(t, role, i))
		}
	}
	last := &pieces[len(pieces)-1]
	last.Text = strings.Clone(strings.ToValidUTF8(last.Text[max(0, len(last.Text)-rememberedBytes):], "?"))
	live.pieces = pieces[max(0, len(pieces)-remembered):]
	return words
}

func (w *Worker) takeLive(live *Live, t Token) {
	if t.hasForm() {
		t.form = w.formOf(t.Text, t.Kind)
		live.everyWord = append(live.everyWord, &t.form.Word)
	}
	live.sentence.Register = feature.RegisterOf(live.everyWord)
	w.Sentence.Register = live.sentence.Register
	if !w.settleLanguage(&t) {
		w.identifyLive(live, &t)
	}
	w.ruleLanguage(&t, nil)
	if w.lastLanguage = 0; live.pieces != nil {
		w.lastLanguage = w.model.Chinese
	} else if n := len(live.languages); n > 0 {
		w.lastLanguage = live.languages[n-1]
	}
	pieces := w.separated(&t, w.splitOf(&t))
	if pieces == nil {
		pieces = []Token{t}
	}
	for _, piece := range pieces {
		w.addWords(&piece, w.splitOf(&piece))
		if w.Listed != nil {
			w.ruleTags(&piece, nil)
		}
		w.Tokens = append(w.Tokens, piece)
		if piece.role != 0 {
			w.takeRole(&piece)
		}
		for i := piece.FirstWord; i < piece.EndWord; i++ {
			if piece.form != nil {
				w.tagLive(live, &piece, &w.Words[i])
			}
		}
		w.lemmatiseToken(&piece)
	}
}

func (w *Worker) identifyLive(live *Live, t *Token) {
	scorer, heard, host := w.model.Language, w.heard(t.form), live.sentence.Host
	if live.pieces != nil {
		host = w.model.Chinese
	}
	live.spoken = append(live.spoken, &heard.Word)
	company := feature.CompanyOf(live.spoken)
	w.Features.LanguageAt(&w.set, live.spoken, &company, len(live.spoken)-1, false, scorer.Groups)
	w.scoreSet(scorer)
	if host != 0 {
		w.penaliseRivals(live.spoken[len(live.spoken)-1:], host)
	}
	w.forbidLanguages(w.scores, heard)
	w.Features.LiveLanguage(&w.set, &heard.Word, live.languages, live.sentence.Host)
	taught := w.correct(live, model.LiveLanguageHead, w.model.LiveLanguage, len(scorer.Labels))
	if t.Language, t.LanguageConfidence = w.lattice.Best(0); taught >= 0 {
		t.Language = taught
	}
	live.languages = append(live.languages, t.Language)
	if live.counts[t.Language]++; t.Language != 0 && (live.sentence.Host == 0 || live.counts[t.Language] > live.counts[live.sentence.Host]) {
		live.sentence.Host = t.Language
	}
}

func (w *Worker) tagLive(live *Live, t *Token, word *Word) {
	scorer, language := w.model.Tag, t.Language
	if language < 0 {
		language = 0
		if n := len(live.languages); n > 0 {
			language = live.languages[n-1]
		}
	}
	live.sentence.Words = append(live.sentence.Words, w.read(word, language))
	taught := -1
	if word.Tag == undecided {
		w.Features.TagAt(&w.set, &live.sentence, len(live.sentence.Words)-1, false, scorer.Groups)
		w.scoreSet(scorer)
		w.Features.LiveTag(&w.set, &live.sentence, live.tags, &t.form.Word)
		taught = w.correct(live, model.LiveTagHead, w.model.LiveTag, len(scorer.Labels))
		w.decide(word, 0)
	}
	if live.tags = append(live.tags, word.Tag); taught >= 0 {
		live.tags[len(live.tags)-1] = taught
	}
	if w.Tagset != nil {
		w.chooseStyle(&live.sentence)
		w.lattice.Reset(len(w.Tagset.Labels))
		w.pushTagset(&live.sentence, live.tags, len(live.tags)-1, 0)
		w.lattice.Solve(nil)
		w.takeTagset(word, 0)
	}
}

// correct adds a live head's weights for the features in the set to the
// scores, and solves a lattice of that one position. It returns the teacher's
// label, or -1.
func (w *Worker) correct(live *Live, head string, scorer *model.Scorer, labels int) (taught int) {
	taught = -1
	if live.Teacher != nil {
		taught = live.Teacher(head, w.scores, &w.set)
	}
	if scorer != nil {
		scorer.Add(w.scores, &w.set)
	}
	w.set.Reset()
	w.lattice.Reset(labels)
	w.lattice.Push(w.scores, 0)
	w.lattice.Solve(nil)
	return taught
}

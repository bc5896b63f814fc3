package feature

// These give all the features of one position, for training and incremental
// tagging. Ordinary tagging adds up the same ones from the sums that it keeps.
// With ahead false, they leave out whatever needs the words to the right.

// LanguageAt adds the language features of words[i], in a company of words.
func (e *Extractor) LanguageAt(s *Set, words []*Word, company *Company, i int, ahead bool, groups Groups) {
	e.LanguageOwn(s, words[i], groups)
	eachNeighbour(words, i, ahead, func(w *Word, offset int) { e.LanguageNeighbour(s, w, offset, groups) })
	e.LanguagePairs(s, words, i, ahead, groups)
	for language := range e.languages {
		e.LanguageShare(s, language, company.Share(language, words[i].Typical>>language&1), groups)
	}
}

// TagAt adds the tagging features of a sentence's word i.
func (e *Extractor) TagAt(s *Set, sentence *Sentence, i int, ahead bool, groups Groups) {
	e.TagOwn(s, sentence.Words[i], groups)
	eachNeighbour(sentence.Words, i, ahead, func(r *Reading, offset int) { e.TagNeighbour(s, r, offset, groups) })
	e.TagBehind(s, sentence, i, groups)
	if ahead {
		e.TagAhead(s, sentence, i, groups)
	}
}

// eachNeighbour visits those within Reach of list[i], with nil beyond the ends.
func eachNeighbour[T any](list []*T, i int, ahead bool, visit func(neighbour *T, offset int)) {
	for offset := -Reach; offset < 0 || ahead && offset <= Reach; offset++ {
		if at := i + offset; at < 0 || at >= len(list) {
			visit(nil, offset)
		} else if offset != 0 {
			visit(list[at], offset)
		}
	}
}

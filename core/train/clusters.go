package train

import (
	"math"
	"slices"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// Words that keep the same company have the same part of speech, and company
// can be counted in text that has no labels. This file finds such classes by
// the exchange algorithm of Uszkoreit and Brants (2008), looking both ways.

// A neighbour is a word next to another, and how often it is.
type neighbour struct{ word, count int32 }

// addClusters gives a class to each word that a pair's text holds twice or more.
func (b *builder) addClusters(language int) {
	settings, lists := b.recipe.Languages[language], b.lists[language]
	speller, numbers, counts := newSpeller(), map[hashing.Key]int32{}, []int32{0}
	keys, pairs := []hashing.Key{0}, map[[2]int32]int32{}
	for _, s := range b.sources {
		for n := 0; s.Pair == settings.Code && n < len(s.sentences); n++ {
			var before int32 // word 0 is the edge of a sentence
			for _, t := range s.sentences[n].Tokens {
				word := speller.Analyse(t.Form)
				key := word.LexiconKey(settings.Romanised)
				if numbers[key] == 0 {
					numbers[key], keys, counts = int32(len(keys)), append(keys, key), append(counts, 0)
				}
				counts[numbers[key]]++
				pairs[[2]int32{before, numbers[key]}]++
				before = numbers[key]
			}
			pairs[[2]int32{before, 0}]++
		}
	}
	// A word's neighbours on the left are numbered after those on the right.
	neighbours := make([][]neighbour, len(keys))
	for pair, count := range pairs {
		neighbours[pair[0]] = append(neighbours[pair[0]], neighbour{pair[1], count})
		neighbours[pair[1]] = append(neighbours[pair[1]], neighbour{pair[0] + int32(len(keys)), count})
	}
	for word, class := range exchange(neighbours, counts, settings.Classes) {
		if entry := lists.entries[keys[word]]; counts[word] >= 2 {
			entry.Cluster = uint16(class + 1)
			lists.entries[keys[word]] = entry
		}
	}
}

// exchange moves each word in turn to the class that best predicts its
// neighbours. Gains are summed as integers, so their order does not matter.
func exchange(neighbours [][]neighbour, counts []int32, size int) (classes []int) {
	const rounds, scale = 8, 1 << 12
	order, total := make([]int, len(counts)), 0
	for word := range order {
		order[word], total = word, total+int(counts[word])
	}
	slices.SortStableFunc(order, func(a, b int) int { return int(counts[b] - counts[a]) })
	nLogN := make([]int64, 4*total+4)
	for n := 2; n < len(nLogN); n++ {
		nLogN[n] = int64(scale * float64(n) * math.Log(float64(n)))
	}
	classes = make([]int, len(counts))
	together, sizes := make([]int32, 2*len(counts)*size), make([]int32, size)
	move := func(word int, sign int32) (mass int32) {
		for _, n := range neighbours[word] {
			together[int(n.word)*size+classes[word]] += sign * n.count
			mass += n.count
		}
		sizes[classes[word]] += sign * mass
		return mass
	}
	for rank, word := range order {
		classes[word] = min(rank, size-1)
		move(word, 1)
	}
	gains := make([]int64, size)
	for range rounds {
		for _, word := range order {
			if counts[word] < 2 {
				break
			}
			mass := move(word, -1)
			for class, had := range sizes {
				gains[class] = nLogN[had] - nLogN[had+mass]
			}
			for _, n := range neighbours[word] {
				for class, had := range together[int(n.word)*size:][:size] {
					gains[class] += nLogN[had+n.count] - nLogN[had]
				}
			}
			classes[word] = slices.Index(gains, slices.Max(gains))
			move(word, 1)
		}
	}
	return classes
}

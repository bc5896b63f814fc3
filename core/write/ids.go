package write

import (
	"hash/maphash"
	"strconv"
)

// sentenceIDs keeps sent_id unique in little memory: a bit for an ID that is
// the sentence's own number, and a hash for any other.
type sentenceIDs struct {
	numbers []uint64
	// hashes holds how often each ID has been asked for.
	hashes map[uint64]uint32
}

var idSeed = maphash.MakeSeed()

// claim returns id, or the number for an empty one, with "-2" or the like
// added if it is taken.
func (s *sentenceIDs) claim(id string, number int) string {
	for len(s.numbers) <= number/64 {
		s.numbers = append(s.numbers, 0)
	}
	own := strconv.Itoa(number)
	if id == "" {
		id = own
	}
	for {
		hash := maphash.String(idSeed, id)
		uses := s.hashes[hash]
		if uses == 0 && id == own {
			s.numbers[number/64] |= 1 << (number % 64)
			return id
		}
		if uses == 0 && s.isEarlierNumber(id) {
			uses = 1
		}
		if s.hashes == nil {
			s.hashes = map[uint64]uint32{}
		}
		if s.hashes[hash] = uses + 1; uses == 0 {
			return id
		}
		id += "-" + strconv.Itoa(int(uses)+1)
	}
}

func (s *sentenceIDs) isEarlierNumber(id string) bool {
	if id[0] < '1' || id[0] > '9' {
		return false
	}
	n, err := strconv.Atoi(id)
	return err == nil && n/64 < len(s.numbers) && s.numbers[n/64]>>(n%64)&1 == 1
}

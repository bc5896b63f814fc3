package morph

// Split returns the parts of a token as the UD treebanks spell them, or nil if
// it is one word. They keep the token's letter case.
//
// The parts are the words of a contraction ("do" "n't", "a" "el", "da" "me"
// "lo") unless separate is set. Then they are tokens of their own, which spell
// the input exactly ("well" "-" "known", "20" "%"), and each may in turn be a
// contraction.
func (r *Rules) Split(normal string) (parts []string, separate bool) {
	if len(normal) < 2 || len(normal) > longestWord {
		return nil, false
	}
	if r.english {
		if parts := splitCompound(normal); parts != nil {
			return parts, true
		}
	}
	// Cuts are made at the same place in both spellings.
	lower := toLower(normal)
	switch {
	case len(lower) != len(normal):
		return nil, false
	case r.english:
		return splitEnglish(normal, lower), false
	}
	return r.splitSpanish(normal, lower), false
}

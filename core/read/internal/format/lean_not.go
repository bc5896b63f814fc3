//go:build !lean

package format

// Lean is explained in lean.go.
const Lean = false

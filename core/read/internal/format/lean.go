//go:build lean

package format

// Lean is set by the build tag lean, which leaves out the rare formats' readers
// and the large libraries behind them. They are still recognised.
const Lean = true

// Package saved is the format in which the page keeps its work in the browser.
// Released pages have written it, so any change but a new optional key must raise Version and go on
// opening the fixtures of the earlier ones.
package saved

import (
	"encoding/json"
	"errors"
	"strconv"
)

// Version is the newest format that this page knows, and the one it writes.
const Version = 1

// The names of the entries in the browser's store. The two files are kept
// apart from the state, as they are large and seldom change.
const (
	StateEntry = "state"
	FileEntry  = "file"
	ModelEntry = "model"
)

// State is the user's work. Offsets are UTF-8 bytes into Text.
type State struct {
	Version  int      `json:"version"`
	Text     string   `json:"text"`
	Settings Settings `json:"settings"`
	// Model is the name of the file in ModelEntry, or "" for the built-in one.
	Model       string       `json:"model,omitempty"`
	File        *File        `json:"file,omitempty"`
	Corrections []Correction `json:"corrections,omitempty"`
}

// Settings are the options of the tagger. No Languages means all of them.
type Settings struct {
	Languages   []string `json:"languages,omitempty"`
	Tagset      string   `json:"tagset,omitempty"`
	Incremental bool     `json:"incremental,omitempty"`
}

// File describes the one in FileEntry, from which the text came.
type File struct {
	Name string `json:"name"`
	Reading
	// Passages says where the file's records now lie in the text: the number
	// of each, its start, its end, and 1 if it was edited.
	Passages [][4]int `json:"passages,omitempty"`
}

// Reading says how a file is read. An empty string leaves it to be guessed.
type Reading struct {
	Format       string `json:"format,omitempty"`
	Encoding     string `json:"encoding,omitempty"`
	Column       string `json:"column,omitempty"`
	Tier         string `json:"tier,omitempty"`
	Sheet        string `json:"sheet,omitempty"`
	IgnoreLabels bool   `json:"ignoreLabels,omitempty"`
}

// A Correction is the user's choice for one word.
type Correction struct {
	Word  string `json:"word"`
	Start int    `json:"start"`
	// Lang is absent if it was left alone, and "" for no language.
	Lang *string `json:"lang,omitempty"`
	// POS has a tag for each word of a contraction, or "" for one left alone.
	POS []string `json:"pos,omitempty"`
	// A Lost word is no longer in the text. It stood between Before and After.
	Lost   bool   `json:"lost,omitempty"`
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
}

// Encode returns the state in the current format.
func Encode(s State) ([]byte, error) {
	s.Version = Version
	return json.Marshal(s)
}

// Decode reads a state of this version or an earlier one.
func Decode(content []byte) (State, error) {
	// A newer format may fail to parse, but its version is read all the same.
	var s State
	err := json.Unmarshal(content, &s)
	switch {
	case s.Version > Version:
		return State{}, errors.New("it was saved by a newer mixtag (format " + strconv.Itoa(s.Version) +
			", and this page reads up to " + strconv.Itoa(Version) + ")")
	case err != nil || s.Version < 1:
		return State{}, errors.New("it is damaged")
	}
	return s, nil
}

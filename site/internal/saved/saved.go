// Package saved is the format in which the page keeps its work, in the browser
// and in a library file. Released pages have written it, so any change but a new
// optional key must raise Version and go on opening the fixtures of the earlier ones.
//
// An entry of the browser's store never changes. Saving a document adds an entry
// under a new random name, and removes the one that it was read from. So if two
// tabs change one document, both versions remain.
package saved

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"strconv"
)

// Version is the newest format that this page knows, and the one it writes.
const Version = 2

// The name of each entry starts with one of these. Files and models are kept
// apart from the documents, as they are large and documents may share them.
const (
	DocumentPrefix   = "document/"
	AttachmentPrefix = "attachment/"
)

// NewName returns a name that nothing else has.
func NewName(prefix string) string {
	return prefix + strconv.FormatUint(rand.Uint64(), 36) + strconv.FormatUint(rand.Uint64(), 36)
}

// A Document is one text and the user's work on it. Offsets are UTF-8 bytes into Text.
type Document struct {
	Version int `json:"version"`
	// ID is the same in every version of the document.
	ID string `json:"id"`
	// Name is empty until the user or a file gives one.
	Name string `json:"name,omitempty"`
	// Created and Changed are Unix times in milliseconds.
	Created     int64        `json:"created"`
	Changed     int64        `json:"changed"`
	Binned      bool         `json:"binned,omitempty"`
	Text        string       `json:"text"`
	Settings    Settings     `json:"settings"`
	Model       *Model       `json:"model,omitempty"`
	File        *File        `json:"file,omitempty"`
	Corrections []Correction `json:"corrections,omitempty"`
}

// Settings are the options of the tagger. No Languages means all of them.
type Settings struct {
	Languages   []string `json:"languages,omitempty"`
	Tagset      string   `json:"tagset,omitempty"`
	Incremental bool     `json:"incremental,omitempty"`
	// Words is the text of a word list.
	Words string `json:"words,omitempty"`
}

// A Model is one other than the built-in model.
type Model struct {
	Name       string `json:"name"`
	Attachment string `json:"attachment"`
	// Learned says that the page trained it, from Base or else the built-in one.
	Learned bool   `json:"learned,omitempty"`
	Base    *Model `json:"base,omitempty"`
}

// File describes the one from which the text came.
type File struct {
	Name       string `json:"name"`
	Attachment string `json:"attachment"`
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
	// POS and Lemma have a value for each word of a contraction, or "" for one left alone.
	POS   []string `json:"pos,omitempty"`
	Lemma []string `json:"lemma,omitempty"`
	// Whole says that the user made the word one token, by a split or a join.
	Whole bool `json:"whole,omitempty"`
	// A Lost word is no longer in the text. It stood between Before and After.
	Lost   bool   `json:"lost,omitempty"`
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
}

// Encode returns a document's entry.
func Encode(d Document) ([]byte, error) {
	d.Version = Version
	return json.Marshal(d)
}

// Decode reads a document's entry.
func Decode(content []byte) (Document, error) {
	var d Document
	err := json.Unmarshal(content, &d)
	return d, refusal(d.Version, 2, err)
}

// refusal says why something that was parsed cannot be used. A newer format may
// fail to parse, but its version is read all the same.
func refusal(version, oldest int, err error) error {
	switch {
	case version > Version:
		return errors.New("it was saved by a newer mixtag (format " + strconv.Itoa(version) +
			", and this page reads up to " + strconv.Itoa(Version) + ")")
	case err != nil || version < oldest:
		return errDamaged
	}
	return nil
}

var errDamaged = errors.New("it is damaged")

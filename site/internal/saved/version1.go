package saved

import (
	"encoding/json"
	"hash/crc32"
	"strconv"
)

// Version 1 kept one text, in entries of these names.
const (
	stateEntry = "state"
	fileEntry  = "file"
	modelEntry = "model"
)

// Migrate returns the changes that turn the text of version 1 into a document,
// or nil if the store has none. Nil removes an entry. The new names depend on
// the content alone, so two tabs that migrate at once make one document.
func Migrate(entries map[string][]byte, now int64) (map[string][]byte, error) {
	state := entries[stateEntry]
	if state == nil {
		return nil, nil
	}
	var old struct {
		Document
		Model string `json:"model"`
	}
	err := json.Unmarshal(state, &old)
	if err = refusal(old.Version, 1, err); err != nil {
		return nil, err
	}
	sum := func(content []byte) string {
		return "v1-" + strconv.Itoa(len(content)) + "-" + strconv.FormatUint(uint64(crc32.ChecksumIEEE(content)), 36)
	}
	changes := map[string][]byte{stateEntry: nil, fileEntry: nil, modelEntry: nil}
	move := func(entry string) string {
		name := AttachmentPrefix + sum(entries[entry])
		changes[name] = entries[entry]
		return name
	}
	d := old.Document
	d.ID, d.Created, d.Changed = sum(state), now, now
	if d.File != nil {
		d.Name, d.File.Attachment = d.File.Name, move(fileEntry)
	}
	if old.Model != "" && entries[modelEntry] != nil {
		d.Model = &Model{Name: old.Model, Attachment: move(modelEntry)}
	}
	changes[DocumentPrefix+d.ID], err = Encode(d)
	return changes, err
}

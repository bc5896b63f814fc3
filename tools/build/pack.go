package main

import (
	"archive/tar"
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/klauspost/compress/gzip"
)

// packedAt is the date that npm gives every file, so that tarballs repeat.
var packedAt = time.Date(1985, time.October, 26, 8, 15, 0, 0, time.UTC)

// pack writes the files of dir as "npm pack" would.
func pack(dir, tarball string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	archive := tar.NewWriter(compressor)
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return err
		}
		header := tar.Header{Name: "package/" + entry.Name(), Mode: 0o644, Size: int64(len(content)), ModTime: packedAt}
		if err := archive.WriteHeader(&header); err != nil {
			return err
		}
		if _, err := archive.Write(content); err != nil {
			return err
		}
	}
	if err := errors.Join(archive.Close(), compressor.Close()); err != nil {
		return err
	}
	return os.WriteFile(tarball, packed.Bytes(), 0o644)
}

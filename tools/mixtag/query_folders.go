package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read"
)

// withFoldersOpened replaces each folder with the texts in it, at any depth.
func withFoldersOpened(std *streams, paths []string) (files []string, err error) {
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			files = append(files, path)
			continue
		}
		texts, others, err := textsIn(path)
		switch {
		case err != nil:
			return nil, err
		case len(texts) == 0:
			return nil, fmt.Errorf("%s: no file in this folder has the extension of a text, such as .txt or .cha; name the files themselves", path)
		case len(others) == 1:
			std.note("%s: left out, as its name is not that of a text", others[0])
		case len(others) > 1:
			std.note("%s and %d more: left out, as their names are not those of texts", others[0], len(others)-1)
		}
		files = append(files, texts...)
	}
	return files, nil
}

// textsIn goes in the order of the names. It follows a link to a file, but not one
// to a folder, which could lead in a circle.
func textsIn(folder string) (texts, others []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, nil, err
	}
	for _, entry := range entries {
		name, path := strings.ToLower(entry.Name()), filepath.Join(folder, entry.Name())
		switch {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || name == "__macosx": // kept by the system, or by Office
		case entry.IsDir():
			deeper, rest, err := textsIn(path)
			if err != nil {
				return nil, nil, err
			}
			texts, others = append(texts, deeper...), append(others, rest...)
		case namesAText(name):
			texts = append(texts, path)
		default:
			others = append(others, path)
		}
	}
	return texts, others, nil
}

func namesAText(name string) bool {
	name = strings.TrimSuffix(name, ".gz")
	extension := filepath.Ext(name)
	about := slices.Contains([]string{"readme", "license", "licence"}, strings.TrimSuffix(name, extension))
	return !about && (extension == ".txt" || slices.Contains(read.Extensions(), extension))
}

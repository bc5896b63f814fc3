package corpus

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// TrainFile finds the file to learn from in a corpus's folder: train.conllu,
// gzipped or not, or else that of a UD treebank as it is published. Some
// treebanks have only a test file.
func TrainFile(folder string) (string, error) {
	for _, pattern := range []string{"train.conllu.gz", "train.conllu", "*-ud-train.conllu", "*-ud-test.conllu"} {
		if names, _ := fs.Glob(os.DirFS(folder), pattern); names != nil { // the patterns are valid
			return filepath.Join(folder, names[0]), nil
		}
	}
	return "", fmt.Errorf("%s: no train.conllu, train.conllu.gz or *-ud-train.conllu is there", folder)
}

// Locate returns path, or if there is no such file, one whose name differs only
// in not being gzipped or in ending in .txt, as published lists do.
func Locate(path string) string {
	plain := strings.TrimSuffix(path, ".gz")
	for _, name := range []string{path, plain, strings.TrimSuffix(plain, ".tsv") + ".txt"} {
		if _, err := os.Stat(name); err == nil {
			return name
		}
	}
	return path
}

package harness

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"

	"github.com/tetratelabs/wazero"
)

// code is a compiled module, and what keeps it alive.
type code struct {
	cache    wazero.CompilationCache
	runtime  wazero.Runtime
	compiled wazero.CompiledModule
}

// compile uses the cache on disk if it can. wazero does not say whether a
// failure lies with the cache or the module, so only one in memory counts.
func compile(module []byte, cacheDir string) (code, error) {
	if dir, err := cacheFolder(module, cacheDir); err == nil {
		if cache, err := wazero.NewCompilationCacheWithDir(dir); err == nil {
			if c, err := compileWith(module, cache); err == nil {
				return c, nil
			}
			_ = os.RemoveAll(dir) // lets the next run store a sound copy, if it can
		}
	}
	return compileWith(module, wazero.NewCompilationCache())
}

// cacheFolder gives each module its own, so that a damaged entry can be dropped.
func cacheFolder(module []byte, cacheDir string) (string, error) {
	if cacheDir == "" {
		home, err := os.UserCacheDir()
		if err != nil {
			return "", err
		}
		cacheDir = filepath.Join(home, "mixtag", "wazero")
	}
	return filepath.Join(cacheDir, fmt.Sprintf("module-%08x", crc32.ChecksumIEEE(module))), nil
}

func compileWith(module []byte, cache wazero.CompilationCache) (code, error) {
	ctx := context.Background()
	c := code{cache: cache, runtime: wazero.NewRuntimeWithConfig(ctx, wazero.NewRuntimeConfig().WithCompilationCache(cache))}
	var err error
	if c.compiled, err = c.runtime.CompileModule(ctx, module); err != nil {
		return code{}, errors.Join(err, c.close())
	}
	return c, nil
}

func (c code) close() error {
	return errors.Join(c.runtime.Close(context.Background()), c.cache.Close(context.Background()))
}

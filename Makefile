# Every task. Building needs only Go; linting and benchmarking also need npm
# and Python 3.

PORT ?= 8080
FUZZTIME ?= 10s
GOLANGCI_LINT ?= build/golangci-lint

VERSION := $(shell sed -n 's/.*"version": "\(.*\)".*/\1/p' wasm/npm/package.json)

# WASM SIMD needs this toolchain, which Go fetches as a module, and postlink
# accepts no other. All else builds with the Go that go.mod names.
TOOLCHAIN := GOTOOLCHAIN=go1.27.3
SIMD := $(TOOLCHAIN) GOEXPERIMENT=simd
WASI := GOOS=wasip1 GOARCH=wasm

# Builds the tagger module $@, with settings $(1) and extra flags $(2).
define module
$(1) $(WASI) go build $(2) -buildmode=c-shared -buildvcs=false -trimpath -ldflags='-s -w' -o build/linked/$(@F) ./wasm/reactor
go run ./tools/build postlink build/linked/$(@F) $@
endef

ifneq ($(filter bench methods models eval,$(MAKECMDGOALS)),)
ifeq ($(wildcard $(CORPORA:%=%/.)),)
$(error CORPORA= must name the folder that holds the corpora, one subfolder each: see docs/models.md)
endif
endif

# Folders are listed too, so that removing a file counts as a change.
sources = $(shell find $(1) -name testdata -prune -o ! -name '*_test.go' ! -name '*.test.js' ! -name '.*' -print) go.mod go.sum Makefile
TAGGER_SOURCES := $(call sources,core wasm/reactor wasm/abi tools/build tools/internal/postlink)
PYTHON_SOURCES = $(shell find core site tools wasm -name '*.py')
TARBALL := dist/mixtag-$(VERSION).tgz
WHEEL := dist/mixtag-$(VERSION)-py3-none-any.whl

.PHONY: build tarball wheel run test fuzz race lint venv bench models eval methods clean
.DELETE_ON_ERROR:

build: dist/mixtag tarball wheel dist/mixtag.html

tarball: $(TARBALL)

wheel: $(WHEEL)

run: build
	dist/mixtag serve --dir dist/site --port $(PORT)

# Tests run programs in Node and Chromium, whose files Go's test cache cannot see.
test: build build/mixtag-portable.wasm
	go test -count=1 ./...

# Each fuzz target runs for FUZZTIME. FUZZ=read chooses by package or name.
fuzz:
	tools/fuzz '$(FUZZTIME)' '$(FUZZ)'

# The race detector needs a C compiler, and is ten times slower. So in the large
# packages it runs just the tests that share work among goroutines.
RACE_TESTS := Concurrent|Goroutines|Cores|InOrder|Recipe|EachWord|OnAPipe|Stats|CrossValidates|SaveWorking
race:
	go test -race ./tools/internal/inorder ./tools/internal/outfile
	go test -race -run '$(RACE_TESTS)' ./core ./core/train ./tools/align ./tools/mixtag ./wasm/harness

# The first run covers the tests. The others add the files that only WASM builds.
lint: $(GOLANGCI_LINT) node_modules/.package-lock.json venv
	$(GOLANGCI_LINT) run ./...
	$(SIMD) $(WASI) $(GOLANGCI_LINT) run --tests=false ./core/internal/... ./wasm/reactor/...
	GOOS=js GOARCH=wasm $(GOLANGCI_LINT) run ./site ./site/learner ./site/readers ./site/internal/browser ./site/internal/source
	npx eslint .
	npx tsc -p .
	build/venv/bin/ruff check .
	build/venv/bin/ruff format --check $(PYTHON_SOURCES)
	build/venv/bin/mypy $(PYTHON_SOURCES)

# The Python packages that lint, the benchmark and some tests use.
venv: build/venv/installed

# ROWS=english,start chooses rows. For more, see go run ./tools/bench -help.
bench: build build/mixtag-portable.wasm node_modules/.package-lock.json venv
	go run ./tools/bench -corpora $(CORPORA) -rows '$(ROWS)'

# Rewrites the tables of docs/methods*.md. ONLY=shipped measures just the shipped model, in seconds.
methods:
	for name in solorio rodrigues smpost; do \
		go run ./tools/mixtag experiment $$name --corpora $(CORPORA) --refresh docs/methods.md $(ONLY:%=--%-only) || exit; \
	done
	go run ./tools/mixtag experiment zhao --corpora $(CORPORA) --refresh docs/methods-zhao.md $(ONLY:%=--%-only)

models:
	go run ./tools/models --corpora $(CORPORA) train
	go run ./tools/models --corpora $(CORPORA) --model core/mixtag-open.model train --open-only

# SPLIT=dev scores the files to choose on, and MODEL=core/mixtag-open.model the open model.
eval:
	go run ./tools/models --corpora $(CORPORA) $(MODEL:%=--model %) score --split $(or $(SPLIT),test)

clean:
	rm -rf build dist

dist/mixtag: $(call sources,core tools wasm/harness wasm/abi)
	go build -trimpath -ldflags=-X=main.version=$(VERSION) -o $@ ./tools/mixtag
	@touch $@

dist/npm/mixtag.wasm: $(TAGGER_SOURCES)
	$(call module,$(SIMD))

dist/npm/mixtag-%.wasm: $(TAGGER_SOURCES)
	go run ./tools/build pair $* build/pairs
	$(call module,$(SIMD),-overlay build/pairs/$*.json)

dist/npm/mixtag-open.wasm: $(TAGGER_SOURCES)
	go run ./tools/build open build/pairs
	$(call module,$(SIMD),-overlay build/pairs/open.json)

# The same module without SIMD, to compare results and speed.
build/mixtag-portable.wasm: $(TAGGER_SOURCES)
	$(call module,$(TOOLCHAIN) GOEXPERIMENT=)

# This writes the package's other text files too.
dist/npm/mixtag.js: $(call sources,wasm/js wasm/npm tools/build) LICENSE
	go run ./tools/build scripts dist/npm

# The model says which one-pair modules there are.
$(TARBALL): dist/npm/mixtag.js dist/npm/mixtag.wasm dist/npm/mixtag-open.wasm
	pairs=$$(go run ./tools/build pairs) && $(MAKE) --no-print-directory $$(printf 'dist/npm/mixtag-%s.wasm ' $$pairs)
	go run ./tools/build pack dist/npm $@

$(WHEEL): dist/npm/mixtag.js dist/npm/mixtag.wasm pyproject.toml docs/python.md wasm/legend/legend.json $(call sources,wasm/python/mixtag)
	go run ./tools/build wheel dist/npm $(VERSION) $@

# This writes dist/site/ too.
dist/mixtag.html: dist/npm/mixtag.js dist/npm/mixtag.wasm dist/npm/mixtag-es.wasm index.html $(call sources,site)
	go run ./tools/build page

build/golangci-lint:
	GOBIN=$(abspath build) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund

build/venv/installed: tools/testenv/requirements.txt
	python3 -m venv build/venv
	build/venv/bin/pip install --quiet --disable-pip-version-check -r $<
	touch $@

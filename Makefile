ADDR ?= 127.0.0.1:8080
LINT := bin/golangci-lint-v2.15.0
WASM := GOOS=js GOARCH=wasm
WASM_TEST := $(WASM) go test -exec "node --stack-size=8192 '$(CURDIR)/web/tools/go-wasm.mjs'"
WITH_CHROMIUM := CHROMIUM="$$(cd web && sh tests/find-chromium.sh)" && export CHROMIUM &&
PLAYWRIGHT := $(WITH_CHROMIUM) cd web && npx playwright test

.PHONY: serve cli site dist install test lint test-go browser test-browser test-slow test-race test-memory test-random others update format figures bench screenshots

serve: cli site
	bin/gossiplab serve --addr $(ADDR) --site dist/site

cli:
	@echo "Compiling the command line. The first time, Go also fetches the modules."
	go build -o bin/gossiplab ./cmd/gossiplab

site: web/node_modules/.package-lock.json
	go run ./internal/tools/build

dist: web/node_modules/.package-lock.json
	go run ./internal/tools/build -packaged
	cp dist/gossiplab-site.zip cmd/gossiplab/site.zip

install: dist
	go install -tags withsite ./cmd/gossiplab

# These leave a core idle at times, so they go side by side. The browser tests need the machine to themselves.
test:
	$(MAKE) -j3 browser test-go lint dist cli
	$(PLAYWRIGHT) --grep-invert "@slow|@memory"

lint: $(LINT) web/node_modules/.package-lock.json
	go mod tidy -diff
	$(LINT) run ./...
	$(WASM) $(LINT) run ./wasm/... ./sim/... ./internal/sim/knowledge/... ./internal/tools/bench/emptyscene
	cd web && npx biome ci --colors=off --error-on-warnings . && npx tsc

test-go: web/node_modules/.package-lock.json
	go test -short ./...

browser: web/node_modules/.package-lock.json
	cd web && sh tests/find-chromium.sh

others:
	sh web/tests/install-others.sh

test-browser: cli dist browser
	$(PLAYWRIGHT) --grep-invert "@slow|@memory"

# What takes long, or needs WebKit, Firefox or Pandoc.
test-slow: cli dist browser others test-race
	go test ./internal/study/experiment ./internal/site ./internal/sim/membership
	go test -run SolutionsPassOnOtherSeeds ./internal/site/lesson
	go test -tags purego -run 'Golden|Kernel' ./internal/sim/run ./internal/sim/knowledge
	$(WASM_TEST) -run 'Golden|ScriptsEqual' ./internal/sim/run ./internal/sim/script
	$(WASM_TEST) -run 'Kernel|KnowledgeEquals/simd' ./internal/sim/knowledge -rapid.checks=60
	$(PLAYWRIGHT) --grep @slow

# Tests the packages that start goroutines with the race detector, which needs a C compiler.
# The detector's own memory would fail the test of the memory limit, and the tests of released files only add time.
test-race: web/node_modules/.package-lock.json
	go test -race -short -skip 'StayWithinTheMemoryLimit|Released' \
		./cmd/gossiplab ./internal/sim/graph ./internal/sim/knowledge ./internal/site \
		./internal/study/autograder ./internal/study/sweep

test-memory: cli dist browser others
	$(PLAYWRIGHT) --grep @memory

# The long runs of the model-based tests. WALK_SEED=2 takes other walks.
test-random: export WALK_ACTIONS ?= 5000
test-random: cli dist browser
	$(PLAYWRIGHT) students-random page-random

# Rewrites every generated or stored file that a test compares with: the golden runs, the transcripts, the pictures,
# docs/settings.md and web/src/messages/generated.ts. It finds the packages by their -update flag.
update:
	go test $$(git grep -l --untracked 'flag.Bool("update"' -- '*_test.go' | sed 's|^|./|; s|/[^/]*$$||' | sort -u) -update

format: $(LINT) web/node_modules/.package-lock.json
	$(LINT) fmt ./...
	cd web && npx biome check --write .

figures:
	go run ./internal/tools/figures

bench: cli site
	$(WITH_CHROMIUM) go run ./internal/tools/bench -only "$(ONLY)" -baseline "$(BASELINE)"

screenshots: site
	$(WITH_CHROMIUM) cd web && node tools/screenshot.mjs

$(LINT):
	GOBIN="$(CURDIR)/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT:bin/golangci-lint-%=%)
	mv bin/golangci-lint $@

web/node_modules/.package-lock.json: web/package-lock.json
	@echo "Installing the page's packages."
	cd web && npm ci --include=dev --ignore-scripts
	touch $@

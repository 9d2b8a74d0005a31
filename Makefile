VERSION := $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)
LINT_VERSION := 2.12.2
LINT    := .tools/bin/golangci-lint
GETH_VERSION := $(shell awk '$$1 == "github.com/ethereum/go-ethereum" { print $$2 }' go.mod)
GETH    := .tools/bin/geth-$(GETH_VERSION)
DEVTOOLS := tools/node_modules/.package-lock.json
WEBTOOLS := web/node_modules/.package-lock.json

.PHONY: build dist run test bench soak fuzz kafka geth lint generate

build:
	CGO_ENABLED=0 go build -ldflags '-X main.version=$(VERSION)' -o bin/opscope ./cmd/opscope

# Archives in dist/. PLATFORMS='linux-x64 macos-arm64' picks some.
dist: $(WEBTOOLS)
	CGO_ENABLED=0 go build -o bin/dist ./tools/dist
	bin/dist -version '$(VERSION)' $(PLATFORMS)

# With RPC=URL it indexes that node; without, two local chains with made-up traffic.
ifdef RPC
run: export OPSCOPE_RPC := $(value RPC)
run: build
	bin/opscope run $(FLAGS)
else
run: build $(DEVTOOLS)
	CGO_ENABLED=0 go build -o bin/devchain ./tools/devchain
	rm -rf .tools/demo-data
	bin/devchain -- bin/opscope run --data .tools/demo-data $(FLAGS)
endif

# .ci/run installs the programs that check deploy/ there. Vetting is left to `make lint`.
# The longest package starts first, so that the others run beside it.
# RACE=1 runs the packages with the most goroutines under the race detector, which needs a C compiler.
# The simulation of ingest is slow there, so it tries fewer seeds, and all of them without.
test: RACY = ./ingest/internal/... ./sink/... ./graph/... ./internal/queue/... ./watch/...
test: export PATH := $(PATH):$(CURDIR)/.tools/conda/bin:$(CURDIR)/.tools/debian/usr/bin
test: $(DEVTOOLS) $(WEBTOOLS) $(GETH)
	@command -v java >/dev/null && command -v mvn >/dev/null || echo "Java or Maven is missing: the tests on Kafka are left out."
	@command -v chromium >/dev/null || command -v google-chrome >/dev/null || echo "Chromium is missing: the tests of the dashboard are left out."
	@for program in promtool prometheus prometheus-alertmanager kustomize docker-compose; do \
		command -v $$program >/dev/null || echo "$$program is missing: the tests of deploy/ that need it are left out."; \
	done
ifdef RACE
	CGO_ENABLED=1 go test -vet=off -timeout 30m -race $(RACY)
	CGO_ENABLED=1 go test -vet=off -race ./ingest -runs 25
	CGO_ENABLED=0 go test -vet=off -timeout 30m -parallel 3 ./test/e2e $(filter-out $(shell go list $(RACY)),$(shell go list ./...))
else
	CGO_ENABLED=0 go test -vet=off -timeout 30m ./test/e2e ./...
endif
	CGO_ENABLED=0 go test -C deploy -vet=off -count=1 ./...

# The table of speed and cost. FLAGS=-h lists the sections.
bench: build
	CGO_ENABLED=0 go build -o bin/bench ./tools/bench
	bin/bench $(FLAGS)

# Ten minutes of kills and freezes of the scaled-out form, on Linux. FLAGS='-seed 2 -length 1m' changes them.
soak: build $(DEVTOOLS)
	CGO_ENABLED=0 go build -o bin/soak ./tools/soak
	exec bin/soak $(FLAGS)

# Every fuzz target, for FUZZTIME each. Coverage is counted in opscope's packages only: `go test -fuzz`
# would take minutes to compile every library again.
FUZZTIME ?= 2s
fuzz:
	@grep -rHo --include='*_test.go' --exclude-dir=node_modules '^func Fuzz[A-Za-z0-9_]*' . | sed 's|/[^/]*:func | |' | while read -r package target; do \
		CGO_ENABLED=0 go test -vet=off -gcflags='github.com/opscope/opscope/...=-d=libfuzzer' $$package -run '^$$' -args \
			-test.fuzz "^$$target$$" -test.fuzztime $(FUZZTIME) -test.fuzzminimizetime 1s \
			-test.fuzzcachedir '$(CURDIR)/.tools/fuzz' || exit 1; \
	done

# A broker with fresh storage on 127.0.0.1:$KAFKA_PORT (default 9092).
kafka:
	CGO_ENABLED=0 go build -o bin/devkafka ./tools/devkafka
	exec bin/devkafka

# go-ethereum's own node, for the end-to-end tests.
geth: $(GETH)

# The linter's cache names files by their full paths, so another clone's would give false findings.
lint: export GOLANGCI_LINT_CACHE := $(CURDIR)/.tools/lint-cache
lint: $(LINT) $(WEBTOOLS)
	CGO_ENABLED=0 go vet ./...
	CGO_ENABLED=0 $(LINT) run
	cd deploy && CGO_ENABLED=0 ../$(LINT) run
	npm run --prefix web check

generate: $(WEBTOOLS)
	CGO_ENABLED=0 go generate ./...
	npm run --prefix web build

# conda-forge's build saves minutes of compiling.
$(LINT):
ifneq ($(shell command -v micromamba),)
	micromamba create -y -q -p '$(CURDIR)/.tools/lint' -c conda-forge golangci-lint=$(LINT_VERSION)
	mkdir -p $(@D) && cp .tools/lint/bin/golangci-lint $@
else
	GOBIN=$(CURDIR)/.tools/bin go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)
endif

# The packages that opscope uses too come from the build cache, which geth's own PGO profile would prevent.
# The others are compiled with the least work.
$(GETH):
	@grep -qF 'github.com/ethereum/go-ethereum $(GETH_VERSION)' tools/geth/go.mod || \
		{ echo 'run: go get -C tools/geth github.com/ethereum/go-ethereum@$(GETH_VERSION)'; exit 1; }
	CGO_ENABLED=0 go build -C tools/geth -o '$(CURDIR)/$@' -pgo=off -ldflags '-s -w' -gcflags 'all=-N -l -dwarf=false' \
		$$(CGO_ENABLED=0 go list -deps -f '-gcflags={{.ImportPath}}=' ./...) github.com/ethereum/go-ethereum/cmd/geth

%/node_modules/.package-lock.json: %/package-lock.json
	npm ci --prefix $*
	@touch $@

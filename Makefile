VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
TARGETS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
FUZZTIME ?= 30s

.PHONY: build test generate example corpus bench fuzz dist

build:
	go build -o bin/ ./cmd/ebnf2go

# The tests make much garbage and keep little, so collecting less often saves time.
test:
	GOGC=400 GOMEMLIMIT=1GiB go test -timeout 30m $(TESTFLAGS) ./...

generate:
	go generate ./...
	go -C examples/graphquery generate ./...

example:
	go -C examples/graphquery generate ./...
	go -C examples/graphquery test ./...
	go -C examples/graphquery run . 'Find(Language) WHERE year < 1980 FOLLOWS MadeAt'

# make corpus CORPUS=FOLDER lists the real queries that the shipped parsers reject.
corpus:
	@go run ./internal/corpus "$(CORPUS)"

bench:
	go -C bench generate ./...
	go -C bench run . $(BENCHFLAGS)

fuzz:
	@grep -rho --include='*_test.go' -H '^func Fuzz[A-Za-z0-9]*' cmd gen generated | while IFS=: read -r file func; do \
		go test -run '^$$' -fuzz "^$${func#func }$$" -fuzztime $(FUZZTIME) "./$$(dirname $$file)" || exit 1; \
	done

dist:
	@for target in $(TARGETS); do \
		echo dist/$${target%/*}-$${target#*/}; \
		CGO_ENABLED=0 GOOS=$${target%/*} GOARCH=$${target#*/} go build -trimpath \
			-ldflags '-s -w -X main.version=$(VERSION)' -o dist/$${target%/*}-$${target#*/}/ ./cmd/ebnf2go || exit 1; \
	done

# "make help" lists the targets. They need Go, and Python 3.10 or later with venv.

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# A TSV file with a column "ode", for the targets bench and pdf-test.
EQUATIONS ?= e2e/textbook.tsv
FUZZTIME ?= 1m
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
GOLANGCI := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.12.2

BUILD := CGO_ENABLED=0 go build -trimpath -buildvcs=false -ldflags='-s -w'
PYTEST := $(BIN)/python -m pytest
# Puts the kernelspec of this checkout before any other of its name.
JUPYTER := JUPYTER_PATH="$(abspath $(VENV))/share/jupyter" $(BIN)/jupyter

.PHONY: build kernelspec notebook report examples screenshot test go-test race-test \
	browser-test pdf-test install-test lint fuzz bench dist clean help

build: ## Build ./odekernel
	$(BUILD) -o odekernel .

notebook: kernelspec $(VENV)/.lab ## Open the tour in JupyterLab
	$(JUPYTER) lab --ip=127.0.0.1 --allow-root --notebook-dir=examples --LabApp.default_url=/lab/tree/tour.ipynb $(LABFLAGS)

report: kernelspec $(VENV)/.report ## Run the tour into build/tour.html
	$(JUPYTER) nbconvert --execute --to html --output-dir build examples/tour.ipynb

examples: kernelspec $(VENV)/.report ## Run the example notebooks and save their outputs
	$(JUPYTER) nbconvert --execute --inplace --ExecutePreprocessor.record_timing=False examples/*.ipynb

screenshot: build $(VENV)/.browser ## Take docs/screenshot.png (needs Chromium)
	$(BIN)/python e2e/screenshot.py docs/screenshot.png

test: go-test build $(VENV)/.test ## Run the Go tests, the protocol tests and the examples
	$(PYTEST) e2e/test_protocol.py e2e/test_examples.py

go-test: ## Run the Go tests alone
	go test ./...

race-test: ## Run the Go tests under the race detector (needs a C compiler)
	go test -race -short ./...

browser-test: build $(VENV)/.browser ## Drive JupyterLab (needs Chromium)
	$(PYTEST) e2e/test_browser.py

pdf-test: build $(VENV)/.test ## Export the examples and EQUATIONS into build/ as PDF (needs XeLaTeX and pandoc)
	EQUATIONS="$(abspath $(EQUATIONS))" $(PYTEST) e2e/test_pdf.py

install-test: build $(VENV)/.test ## Install with pip from a wheel, a folder and git
	$(PYTEST) e2e/test_install.py

lint: $(VENV)/.lint $(BIN)/golangci-lint ## Check the style and types of all Go and Python
	$(BIN)/golangci-lint run --config .ci/golangci.yml ./...
	$(BIN)/ruff check . .ci
	$(BIN)/ruff format --check . .ci
	$(BIN)/mypy

fuzz: ## Run each fuzz target for FUZZTIME
	@set -e; for package in $$(go list ./...); do \
		for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$package; \
		done; \
	done

bench: build $(VENV)/.bench ## Run the benchmarks, on EQUATIONS too, and compare with ipykernel
	EQUATIONS="$(abspath $(EQUATIONS))" go test -p 1 -run '^$$' -bench . ./...
	$(BIN)/python e2e/bench.py

dist: $(VENV)/.dist ## Write binaries and wheels for all PLATFORMS into dist/
	@set -e; for platform in $(PLATFORMS); do \
		export GOOS=$${platform%/*} GOARCH=$${platform#*/}; \
		$(BUILD) -o dist/odekernel-$$GOOS-$$GOARCH$$(go env GOEXE) .; \
		$(BIN)/python -m hatchling build --target wheel; \
	done

clean: ## Remove all that the other targets made
	rm -rf odekernel build dist .venv

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-13s %s\n", $$1, $$2 }' Makefile

kernelspec: build $(VENV)/.pip
	./odekernel install --prefix $(VENV)

# pip reads dependency groups from version 25.1.
$(VENV)/.pip:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet 'pip>=25.1'
	@touch $@

# $(VENV)/.NAME marks that the dependency group NAME is installed.
$(addprefix $(VENV)/.,lab report test browser lint bench dist): $(VENV)/.%: pyproject.toml $(VENV)/.pip
	$(BIN)/python -m pip install --quiet --group $*
	@touch $@

$(BIN)/golangci-lint: | $(VENV)/.pip
	GOBIN="$(abspath $(BIN))" go install $(GOLANGCI)

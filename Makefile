# Every target installs what it lacks through scripts/setup, which also chooses the compiler.
SETUP := scripts/setup
PORT ?= 8080
WASM := --target wasm32-unknown-unknown
tracked = $(shell git ls-files --cached --others --exclude-standard $(1))

.PHONY: serve site test lint test-rust test-browser bench-page screenshot

serve: ## Serve the playground, rebuilding it when a file changes
	$(SETUP) trunk -- trunk serve --offline --port $(PORT)

site: ## Write the static site to dist/
	$(SETUP) trunk node -- trunk build --release --offline
	$(SETUP) python -- python3 scripts/pack.py dist

test: lint test-rust test-browser ## Everything that CI runs

lint:
	$(SETUP) -- cargo fmt --all --check
	$(SETUP) -- cargo clippy --workspace --all-targets -- -D warnings
	$(SETUP) -- cargo clippy $(WASM) -p halftruth-web -p halftruth-wasm -- -D warnings
	$(SETUP) node -- eslint --max-warnings 0 .
	$(SETUP) node -- tsc
	$(SETUP) python -- ruff check .
	$(SETUP) python -- mypy $(call tracked,'*.py')
	$(SETUP) shellcheck -- shellcheck $(shell grep -lIsE '^\#!.*\b(ba)?sh$$' $(call tracked,.ci scripts))

test-rust:
	$(SETUP) python -- cargo test --workspace

test-browser: site
	$(SETUP) node python chromium -- playwright test

bench-page: site ## Download size and response times of the page
	$(SETUP) node chromium -- node tests/browser/bench.js

screenshot: site ## Renew the picture in the README
	$(SETUP) node chromium -- node tests/browser/screenshot.js

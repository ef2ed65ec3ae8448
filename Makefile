# Every target installs what it lacks through scripts/setup, which also chooses the compiler.
SETUP := scripts/setup
PORT ?= 8080
FUZZ_SECONDS ?= 600
FUZZ_TARGETS ?= $(basename $(notdir $(wildcard fuzz/fuzz_targets/*.rs)))
DEBUG_BINARY := $(or $(CARGO_TARGET_DIR),target)/debug/halftruth
RELEASE_BINARY := $(or $(CARGO_TARGET_DIR),target)/release/halftruth
WASM := --target wasm32-unknown-unknown
tracked = $(shell git ls-files --cached --others --exclude-standard $(1))

.PHONY: serve site package check test lint-quick lint test-scripts test-rust debug-binary test-oracle test-install test-browser fuzz bench bench-race bench-figures bench-probability bench-soft bench-wasm bench-page screenshot

serve: ## Serve the playground, rebuilding it when a file changes
	$(SETUP) trunk -- trunk serve --offline --port $(PORT)

site: ## Write the static site to dist/
	$(SETUP) trunk node -- trunk build --release --offline
	python3 scripts/stamp.py dist

package: site ## Write the JavaScript package to pkg/
	$(SETUP) trunk node -- node scripts/package.js

check: lint-quick ## The everyday check, about a minute when warm
	$(SETUP) python -- cargo test --quiet --workspace --tests

test: lint test-scripts test-rust test-oracle test-install test-browser ## Everything that CI runs

lint-quick:
	$(SETUP) -- cargo fmt --all --check
	$(SETUP) -- cargo clippy --locked --workspace --all-targets -- -D warnings
	$(SETUP) node -- eslint --max-warnings 0 .
	$(SETUP) python -- ruff check .

lint: lint-quick
	$(SETUP) -- cargo clippy $(WASM) -p halftruth-web -p halftruth-prover -- -D warnings
	$(SETUP) -- cargo fmt --check --manifest-path scripts/wasm-bindgen/Cargo.toml
	$(SETUP) node -- tsc
	$(SETUP) python -- mypy $(call tracked,'*.py')
	$(SETUP) shellcheck -- shellcheck --external-sources scripts/common.sh $(shell grep -lIsE '^\#!.*\b(ba)?sh$$' $(call tracked,.ci fuzz scripts))

test-scripts: ## What the set-up scripts decide, on pretend machines
	python3 -m unittest discover --start-directory tests/scripts

test-rust:
	$(SETUP) python -- cargo test --workspace

# The Rust tests build the binary too. `cargo build` would choose other features and compile everything again.
debug-binary:
	$(SETUP) -- cargo test --quiet --workspace --no-run

test-oracle: debug-binary ## Hold answers, models and exports against Z3
	$(SETUP) python -- python tests/oracle/judge.py $(DEBUG_BINARY) --random core 0 100
	$(SETUP) python -- python tests/oracle/judge.py $(DEBUG_BINARY) --random full 0 30
	$(SETUP) python -- python tests/oracle/judge.py $(DEBUG_BINARY) $(wildcard $(foreach level,logics soft,tests/cases/$(level)/*.rvl)) tests/cases/probability/predicates.rvl
	for level in logics pure mixed predicates soft probability; do \
		$(SETUP) python -- python tests/oracle/judge.py $(DEBUG_BINARY) --random $$level 0 40 || exit; done
	$(SETUP) python -- python tests/oracle/exported.py $(DEBUG_BINARY)
	$(SETUP) python -- python tests/oracle/derived.py $(DEBUG_BINARY) tests/cases/full/*.rvl tests/cases/core/pets-*.rvl
	$(SETUP) python -- python tests/oracle/derived.py $(DEBUG_BINARY) --random full 0 30
	$(SETUP) python -- python tests/oracle/derived.py $(DEBUG_BINARY) --random logics 0 30

fuzz: ## Run each fuzz target for FUZZ_SECONDS; needs a C++ compiler, and is not part of CI
	for target in $(FUZZ_TARGETS); do fuzz/run $$target $(FUZZ_SECONDS) || exit; done

# With the machine's own cargo: the Debian one that scripts/setup may choose fails to clone any repository.
test-install:
	scripts/check-install

test-browser: package debug-binary
	$(SETUP) node python chromium firefox mdbook -- playwright test

bench: bench-race bench-figures bench-probability bench-soft bench-wasm bench-page ## Every figure in docs/performance.md

bench-race: ## Our time over the fastest peer; RACE holds options such as "--seed 3 network"
	$(SETUP) -- cargo build --release -p halftruth-cli
	$(SETUP) python cadical -- python tests/oracle/race.py $(RELEASE_BINARY) --goal inf $(RACE)

bench-figures: ## Growth, the paper's table, microlp's share, the cost of certificates, drags, and grounding
	$(SETUP) -- cargo build --release -p halftruth-cli -p halftruth-api --bins --examples
	$(SETUP) python time -- env PYTHONPATH=tests/oracle python tests/bench/figures.py $(RELEASE_BINARY)
	$(SETUP) python time -- python tests/bench/predicates.py $(RELEASE_BINARY)

bench-probability: ## Probability logic beside HiGHS on all the worlds
	$(SETUP) -- cargo build --release -p halftruth-cli
	$(SETUP) python -- python tests/bench/probability.py $(RELEASE_BINARY)

bench-soft: ## Soft rules beside HiGHS, Clarabel and, where there is Java, PSL
	$(SETUP) -- cargo build --release -p halftruth-cli
	$(SETUP) python time -- python tests/bench/smokers.py $(RELEASE_BINARY) --goal inf

bench-wasm: site ## The solver in Chromium over the solver natively
	$(SETUP) -- cargo build --release -p halftruth-cli
	$(SETUP) node python chromium -- node tests/bench/chromium.js $(RELEASE_BINARY)

bench-page: site ## Download size and response times of the page
	$(SETUP) node chromium -- node tests/browser/bench.js

screenshot: site ## Renew the picture in the README
	$(SETUP) node chromium -- node tests/browser/screenshot.js

# Every target does its own set-up. docs/development.md describes them.

export CARGO_TARGET_DIR ?= target
export CICADA_BIN ?= $(abspath $(CARGO_TARGET_DIR))/release/cicada

WITH := scripts/with-tools
WASM := wasm32-unknown-unknown
COMPILED := $(CARGO_TARGET_DIR)/$(WASM)
BOUND := $(CARGO_TARGET_DIR)/page
BINDGEN := $(WITH) wasm-bindgen --target no-modules --no-typescript
WASM_OPT := $(WITH) shrink/node_modules/.bin/wasm-opt
NODE_TEST := $(WITH) node --test --test-reporter=spec --test-concurrency=2

.PHONY: run build page dev test test-tex test-install test-trunk lint bench clean FORCE
.DELETE_ON_ERROR:
.NOTPARALLEL:

run: page
	@node scripts/run.mjs $(PORT)

build: page
	$(WITH) cargo build --locked --release

page: setup-page setup-shrink $(BOUND)/web/cicada_bg.wasm
	@node scripts/site.mjs $(BOUND)/web --minify

dev: setup-page setup-shrink $(BOUND)/debug/cicada_bg.wasm
	@node scripts/site.mjs $(BOUND)/debug

test: setup-test build
	$(WITH) cargo test --locked
	$(NODE_TEST) tests/*.test.mjs tests/browser/*.test.mjs

test-tex: setup-tex
	$(WITH) cargo test --locked --test exports -- --ignored

test-install:
	scripts/test-install

test-trunk: setup-trunk
	$(NODE_TEST) tests/browser/trunk.mjs

lint: setup-lint
	$(WITH) cargo fmt --check
	$(WITH) cargo clippy --locked --all-targets --features bench -- -D warnings
	$(WITH) cargo clippy --locked --all-targets --target $(WASM) -- -D warnings
	$(WITH) prettier --check --log-level warn "**/*.{js,mjs,ts,css}"
	$(WITH) eslint --max-warnings 0
	$(WITH) tsc
	shellcheck --external-sources .ci/run scripts/setup scripts/test-install scripts/with-tools scripts/*.sh

bench: setup-bench build
	$(WITH) cargo build --locked --release --features bench --example bench
	@$(WITH) node bench/run.mjs $(if $(MINUTES),--minutes $(MINUTES)) $(ROWS)

clean:
	rm -rf dist target node_modules bench/node_modules editor/node_modules shrink/node_modules

setup-%: FORCE
	@scripts/setup $*

# Cargo knows when these are stale; the slow steps below run only if it rewrote them.
$(COMPILED)/debug/cicada.wasm: FORCE
	$(WITH) cargo build --target $(WASM) --bin cicada

$(COMPILED)/web/cicada.wasm: FORCE
	$(WITH) cargo build --locked --target $(WASM) --bin cicada --profile web

$(BOUND)/debug/cicada_bg.wasm: $(COMPILED)/debug/cicada.wasm
	$(BINDGEN) --out-dir $(@D) $<

$(BOUND)/web/cicada_bg.wasm: $(COMPILED)/web/cicada.wasm
	$(BINDGEN) --out-dir $(@D) $<
	$(WASM_OPT) -O2 --strip-debug $@ -o $@

# shellcheck shell=bash
# Puts the tools that scripts/setup installs within reach. Source it from bash.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
tools=${XDG_CACHE_HOME:-$HOME/.cache}/cicada/tools
wasm_target=wasm32-unknown-unknown

export PATH="$tools/bin:$root/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

has() {
  command -v "$1" >/dev/null
}

has_wasm_target() {
  local libraries
  libraries=$(rustc --print target-libdir --target "$wasm_target" 2>/dev/null) &&
    compgen -G "$libraries/libstd-*.rlib" >/dev/null
}

# The user's own toolchain wins; the one from scripts/debian-wasm.sh is the fallback.
choose_toolchain() {
  if ! has_wasm_target && RUSTUP_TOOLCHAIN=debian-wasm has_wasm_target; then
    export RUSTUP_TOOLCHAIN=debian-wasm
  fi
}

choose_toolchain

#!/usr/bin/env bash
# Adds the wasm target to Debian's Rust, for machines on which rustup cannot fetch it. Debian ships
# the standard library's source but no wasm build of it, so this compiles one. scripts/setup calls it.
# Arguments: the command that gains root, if one is needed.
set -euo pipefail

target=wasm32-unknown-unknown
rustlib=/usr/lib/rustlib
host=$(/usr/bin/rustc --print host-tuple)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
printf '[package]\nname = "empty"\nedition = "2021"\n[lib]\npath = "lib.rs"\n' >Cargo.toml
: >lib.rs
# The page is linked with LTO, which needs the library's bitcode.
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes CARGO_TARGET_DIR=target \
  /usr/bin/cargo build --release --target "$target" -Zbuild-std=std,panic_abort

built=target/$target/release/deps
rm "$built"/libempty-*
"$@" mkdir -p "$rustlib/$target/lib" "$rustlib/$host/bin"
"$@" ln -sf /usr/bin/lld-22 "$rustlib/$host/bin/rust-lld"
"$@" install -m 644 "$built"/*.{rmeta,rlib} "$rustlib/$target/lib/"

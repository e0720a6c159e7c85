#!/usr/bin/env bash
# Adds the wasm target to Debian's Rust, for machines on which rustup cannot fetch it. Debian ships
# the standard library's source but no wasm build of it, so this compiles one. scripts/setup calls it.
# Arguments: the command that gains root, if one is needed.
set -euo pipefail

as_root=("$@")
target=wasm32-unknown-unknown
rustlib=/usr/lib/rustlib
host=$(/usr/bin/rustc --print host-tuple)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
# Cargo builds the standard library only on the way to a crate, so here is an empty one.
cat >Cargo.toml <<'TOML'
[package]
name = "empty"
edition = "2021"

[lib]
path = "lib.rs"
TOML
touch lib.rs
# The page is linked with LTO, which needs the library's bitcode.
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes CARGO_TARGET_DIR=target \
  /usr/bin/cargo build --release --target "$target" -Zbuild-std=std,panic_abort

built=target/$target/release/deps
rm "$built"/libempty-*
"${as_root[@]}" mkdir -p "$rustlib/$target/lib" "$rustlib/$host/bin"
"${as_root[@]}" ln -sf /usr/bin/lld-22 "$rustlib/$host/bin/rust-lld"
"${as_root[@]}" install -m 644 "$built"/*.{rmeta,rlib} "$rustlib/$target/lib/"

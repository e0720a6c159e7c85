//! The `cicada` command, and the page when built for wasm.

fn main() -> std::process::ExitCode {
    cicada::main()
}

//! The native measurements that `run.mjs` asks for.

fn main() -> std::process::ExitCode {
    cicada::bench()
}

//! The lab's commands.

use std::io::Write;

use clap::Subcommand;

use super::Failure;

#[derive(Subcommand)]
pub enum Command {}

pub fn run(command: Command, _out: &mut dyn Write) -> Result<(), Failure> {
    match command {}
}

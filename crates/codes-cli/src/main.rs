//! The `codes` command: arguments, files and printing. The libraries compute.

mod code_argument;
mod commands;
mod files;
#[cfg(test)]
mod flags;
mod integer;
mod output;
mod plot;
mod search;

use clap::Parser;
use output::{Output, Status};
use std::process::ExitCode;

/// Build, analyse, encode and decode algebraic error-correcting codes
#[derive(Parser)]
#[command(name = "codes", version, after_help = EXAMPLES, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    /// Print only JSON on standard output; big integers are decimal strings
    #[arg(long, global = true)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  codes info 'bch(127, t=10)'
  echo 1 0 1 1 | codes encode 'hamming(3)'
  codes distance generator.txt --time-limit 60
  codes best --n 64 --k 30
  codes ecc encode --bch 13,8 --block 512 data.bin data.ecc

CODE is a recipe (see `codes recipes`) or the path of a matrix file.
Exit status: 0 done; 1 some word or block could not be corrected; 2 bad usage or input.";

fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut output = Output::new(cli.json);
    let result = cli.command.run(&mut output);
    // A reader that has gone must not turn a failed word or block into a success.
    let flushed = match output.flush() {
        Err(error) if output::is_closed_pipe(&error) => Ok(()),
        flushed => flushed,
    };
    match result.and_then(|status| flushed.map(|()| status)) {
        Ok(Status::Done) => ExitCode::SUCCESS,
        Ok(Status::Uncorrected) => ExitCode::from(1),
        Err(error) if output::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::note(format_args!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}

//! Project tasks, run as `cargo xtask TASK`. Each task is one module.

mod compare;
mod soak;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {
    Compare(compare::Args),
    Soak(soak::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Compare(args) => compare::run(&args),
        Task::Soak(args) => soak::run(&args),
    }
}

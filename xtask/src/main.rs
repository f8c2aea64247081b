//! Project tasks, run as `cargo xtask TASK`. Each task is one module.

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {}

fn main() -> anyhow::Result<()> {
    let _ = Task::try_parse()?;
    Ok(())
}

//! Tasks for `code-bounds`.

mod audit;
mod regenerate;

/// Regenerate the stored bounds, or audit the bounds against a reference table
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    task: Task,
}

#[derive(clap::Subcommand)]
enum Task {
    Regenerate(regenerate::Args),
    Audit(audit::Args),
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    match &args.task {
        Task::Regenerate(args) => regenerate::run(args),
        Task::Audit(args) => audit::run(args),
    }
}

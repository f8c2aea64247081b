use crate::output::{Output, Status};
use anyhow::{Result, ensure};
use clap::CommandFactory;

/// Print a script that completes commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(codes completions bash)")]
pub(crate) struct Args {
    shell: clap_complete::Shell,
}

impl Args {
    pub(crate) fn run(&self, output: &mut Output) -> Result<Status> {
        ensure!(!output.is_json(), "a completion script has no JSON form");
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "codes", &mut script);
        output.text(String::from_utf8(script)?)?;
        Ok(Status::Done)
    }
}

use crate::code_argument::CodeArgument;
use crate::output::{Output, Status, note};
use anyhow::{Result, bail};
use linalg_gf::format::Format;

/// Print the generator or the parity-check matrix of a linear code
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codes matrix 'golay(11)'
  codes matrix 'bch(63, t=3)' --parity-check --format alist")]
pub(crate) struct Args {
    #[command(flatten)]
    code: CodeArgument,
    /// Print H instead of G
    #[arg(long)]
    parity_check: bool,
    /// text (the default), alist, matrixmarket, gap, magma, sage or json
    #[arg(long)]
    format: Option<Format>,
}

impl Args {
    pub(crate) fn run(&self, output: &mut Output) -> Result<Status> {
        let format = match self.format {
            None | Some(Format::Json) if output.is_json() => Format::Json,
            Some(format) if output.is_json() => bail!("--json and --format {format} conflict"),
            format => format.unwrap_or_default(),
        };
        let code = self.code.load()?.code;
        let matrix =
            if self.parity_check { code.parity_check_matrix() } else { code.generator_matrix() }?;
        if format == Format::Alist && !self.parity_check {
            note("note: this is G, but an alist file is read as H; --parity-check writes H");
        }
        output.text(format.display(&matrix))?;
        Ok(Status::Done)
    }
}

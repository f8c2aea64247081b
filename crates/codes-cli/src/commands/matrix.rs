use crate::code_argument::CodeArgument;
use crate::output::{Output, Status, note};
use anyhow::{Result, bail};
use linalg_gf::{Field, format::Format};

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
        let field = matrix.field();
        if matches!(format, Format::Text | Format::Alist) && *field != Field::new(field.order())? {
            let (q, modulus) = (field.order(), field.modulus().to_integer().unwrap_or(0));
            note(format_args!(
                "note: {format} does not record the modulus; read it back with --q {q} --poly {modulus:#x}"
            ));
        }
        output.text(format.display(&matrix))?;
        Ok(Status::Done)
    }
}

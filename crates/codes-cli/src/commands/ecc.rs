mod choice;
mod ends;

use crate::output::{Output, Status, is_closed_pipe, note};
use anyhow::{Context, Result};
use choice::CodecChoice;
use codes_bch::codec::{FailedBlock, StreamCodec, StreamSummary};
use ends::Ends;
use serde_json::json;
use std::io::{BufRead, BufReader, BufWriter, Seek, Write};
use tempfile::SpooledTempFile;

/// Protect a file or a pipe with check bytes, and repair it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(subcommand)]
    action: Action,
}

const EXAMPLES: &str = "\
Examples:
  codes ecc encode --bch 13,8 --block 512 data.bin data.ecc
  codes ecc decode --bch 13,8 --block 512 data.ecc data.out
  tar c notes | codes ecc encode --rs 32 - notes.ecc
  codes ecc decode --preset dvb-rs --json capture.bin capture.ts

The protected stream has no header: decode with the options that encoded it.
Exit status: 0 done; 1 some block could not be corrected; 2 bad usage or input.";

#[derive(clap::Subcommand)]
enum Action {
    /// Write each block followed by its check bytes; the last block may be short
    #[command(after_help = EXAMPLES)]
    Encode {
        #[command(flatten)]
        choice: CodecChoice,
        #[command(flatten)]
        ends: Ends,
    },
    /// Write the repaired data; a block beyond repair is named, and passed on as it came
    #[command(after_help = EXAMPLES)]
    Decode {
        #[command(flatten)]
        choice: CodecChoice,
        /// Correct at most this many errors in a block, and so detect more
        #[arg(long, value_name = "R")]
        radius: Option<usize>,
        #[command(flatten)]
        ends: Ends,
    },
}

/// How many failed blocks are named on standard error. `--json` lists them all.
const MOST_NAMED: u64 = 100;

impl Args {
    pub(crate) fn run(&self, output: &mut Output) -> Result<Status> {
        match &self.action {
            Action::Encode { choice, ends } => encode(choice, ends, output),
            Action::Decode { choice, radius, ends } => decode(choice, *radius, ends, output),
        }
    }
}

fn encode(choice: &CodecChoice, ends: &Ends, output: &mut Output) -> Result<Status> {
    let (codec, block_bytes) = choice.build(None)?;
    let stream = StreamCodec::new(&*codec, block_bytes)?;
    let blocks = ends.connect(output, |reader, writer, _| stream.protect(reader, writer))?;
    if output.is_json() {
        output.line(json!({ "blocks": blocks }))?;
    }
    Ok(Status::Done)
}

fn decode(
    choice: &CodecChoice,
    radius: Option<usize>,
    ends: &Ends,
    output: &mut Output,
) -> Result<Status> {
    let (codec, block_bytes) = choice.build(radius)?;
    let stream = StreamCodec::new(&*codec, block_bytes)?;
    let mut list = output.is_json().then(NumberList::new);
    let mut failures = 0;
    let outcome = ends.connect(output, |reader, writer, progress| {
        stream.repair(reader, writer, |block| {
            failures += 1;
            if failures <= MOST_NAMED {
                progress.suspend(|| name_failure(&block, block_bytes));
            }
            list.iter_mut().for_each(|list| list.push(block.index));
        })
    });
    let reported = outcome.and_then(|summary| match list {
        Some(list) => print_json(summary, list, output),
        None => {
            summarise(summary);
            Ok(())
        }
    });
    match reported {
        // A closed pipe is no error, but its reader may already have taken a damaged block.
        Err(error) if !is_closed_pipe(&error) => Err(error),
        _ => Ok(if failures == 0 { Status::Done } else { Status::Uncorrected }),
    }
}

fn print_json(summary: StreamSummary, failed: NumberList, output: &mut Output) -> Result<()> {
    let (blocks, corrected, failed) = (summary.blocks(), summary.corrected(), failed.read()?);
    output.text(format_args!(r#"{{"blocks":{blocks},"corrected":{corrected},"failed":["#))?;
    for item in failed.lines() {
        output.text(item?)?;
    }
    output.line("]}")
}

fn name_failure(block: &FailedBlock, block_bytes: usize) {
    let FailedBlock { index, bytes, .. } = block;
    let is_short = bytes.end - bytes.start < block_bytes as u64;
    let hint = if is_short { "; it is short, so the stream may be truncated" } else { "" };
    let (first, last) = (bytes.start, bytes.end - 1);
    note(format_args!("block {index} is beyond repair (output bytes {first} to {last}){hint}"));
}

fn summarise(summary: StreamSummary) {
    let (blocks, corrected, failed) = (summary.blocks(), summary.corrected(), summary.failed());
    if failed > MOST_NAMED {
        note(format_args!("and {} more; --json lists them all", failed - MOST_NAMED));
    }
    note(format_args!(
        "blocks: {blocks}, errors corrected: {corrected}, blocks beyond repair: {failed}"
    ));
    if failed > 1 && failed > blocks / 2 {
        note("most blocks failed: are these the options that the stream was encoded with?");
    }
}

/// The items of a JSON array, one a line. They move to a file when many, so memory stays constant.
struct NumberList {
    lines: std::io::Result<BufWriter<SpooledTempFile>>,
    separator: &'static str,
}

impl NumberList {
    fn new() -> Self {
        Self { lines: Ok(BufWriter::new(SpooledTempFile::new(1 << 20))), separator: "" }
    }

    /// A failure is kept for [`read`](Self::read) to report.
    fn push(&mut self, number: u64) {
        let separator = std::mem::replace(&mut self.separator, ",");
        if let Ok(lines) = &mut self.lines
            && let Err(error) = writeln!(lines, "{separator}{number}")
        {
            self.lines = Err(error);
        }
    }

    fn read(self) -> Result<impl BufRead> {
        let rewound = || -> std::io::Result<_> {
            let mut file = self.lines?.into_inner()?;
            file.rewind()?;
            Ok(BufReader::new(file))
        };
        rewound().context("cannot keep the list of failed blocks in a temporary file")
    }
}

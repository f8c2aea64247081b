use crate::code_argument::{CodeArgument, NamedCode};
use crate::output::{Output, Status, is_closed_pipe, note, spaced};
use anyhow::{Context, Result, anyhow, ensure};
use codes_combinators::Locator;
use codes_linear::{Code, Decoder, Element, Encoder, Error, LimitedDecoder, SyndromeDecoder};
use linalg_gf::format::{Word, Words};
use serde_json::{Value, json};
use std::io;

/// Decode one word a line from standard input, with `?` for an erasure, and print the messages
///
/// A word that cannot be corrected gives the line `failure`, and exit status 1. For a locating code,
/// the line lists the damaged blocks.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 1 0 1 1 0 1 1 | codes decode 'hamming(3)'
  echo '1 ? 1 1 0 ? 0' | codes decode 'hamming(3)' --json")]
pub(crate) struct Args {
    #[command(flatten)]
    code: CodeArgument,
    /// Correct at most this many errors, and so detect more
    #[arg(long, value_name = "T", conflicts_with_all = ["complete", "correct"])]
    radius: Option<usize>,
    /// Always give a nearest code word, however far (linear codes of small redundancy)
    #[arg(long, conflicts_with = "correct")]
    complete: bool,
    /// For a locating code: correct each damaged block with the inner code, and print the messages
    #[arg(long)]
    correct: bool,
}

struct Tools {
    encoder: Box<dyn Encoder>,
    decoder: Box<dyn Decoder>,
    locator: Option<Locator>,
    by_blocks: bool,
}

impl Args {
    pub(crate) fn run(&self, output: &mut Output) -> Result<Status> {
        let NamedCode { recipe, code } = self.code.load()?;
        let locator = recipe.build_locating()?.map(|code| code.locator()).transpose()?;
        ensure!(
            locator.is_some() || !self.correct,
            "--correct is for locating(…); other codes always correct"
        );
        let tools = Tools {
            encoder: code.encoder()?,
            decoder: self.decoder(&code)?,
            locator,
            by_blocks: self.correct,
        };
        let mut status = Status::Done;
        for word in Words::new(io::stdin().lock(), code.field()) {
            let word = word?;
            let answer = tools.answer(&word).with_context(|| format!("line {}", word.line()))?;
            if let Answer::Failure(reason) = &answer {
                note(format_args!("line {}: {reason}", word.line()));
                status = Status::Uncorrected;
            }
            // The flush is for a program that waits for each answer before it sends more.
            match answer.print(output).and_then(|()| output.flush()) {
                Err(error) if is_closed_pipe(&error) => break,
                printed => printed?,
            }
        }
        Ok(status)
    }

    fn decoder(&self, code: &dyn Code) -> Result<Box<dyn Decoder>> {
        Ok(match self.radius {
            Some(radius) => Box::new(LimitedDecoder::new(code.decoder()?, radius)?),
            None if self.complete => {
                let complete = code.to_linear().and_then(|code| SyndromeDecoder::complete(&code));
                Box::new(complete.map_err(|_| anyhow!("--complete needs a linear code with few enough syndromes for a table, and {} is not one", code.parameters()))?)
            }
            None => code.decoder()?,
        })
    }
}

enum Answer {
    Corrected(Value),
    Located(Value),
    Failure(String),
}

impl Answer {
    fn print(&self, output: &mut Output) -> Result<()> {
        match self {
            Self::Corrected(report) | Self::Located(report) if output.is_json() => {
                output.line(report)
            }
            Self::Failure(reason) if output.is_json() => output.line(json!({"failure": reason})),
            Self::Corrected(report) => match &report["message"] {
                Value::Array(symbols) if symbols.is_empty() => output.line("[]"),
                Value::Array(symbols) => output.line(spaced(symbols)),
                index => output.line(index.as_str().unwrap_or_default()),
            },
            Self::Located(report) => output.line(format_args!("blocks {}", report["blocks"])),
            Self::Failure(_) => output.line("failure"),
        }
    }
}

impl Tools {
    fn answer(&self, word: &Word) -> Result<Answer, Error> {
        let (codeword, blocks) = (unless_noisy(self.correct(word))?, self.locate(word)?);
        let mut report = match &codeword {
            Some(codeword) => {
                json!({"codeword": codeword, "message": self.message(codeword)?, "errors": changes(word, codeword)})
            }
            None => json!({}),
        };
        let located = blocks.is_some() && !self.by_blocks;
        if let Some(blocks) = blocks {
            report["blocks"] = blocks.into();
        }
        Ok(match codeword {
            _ if located => Answer::Located(report),
            Some(_) => Answer::Corrected(report),
            None => Answer::Failure(self.failure(word)),
        })
    }

    fn correct(&self, word: &Word) -> Result<Vec<Element>, Error> {
        match &self.locator {
            Some(locator) if self.by_blocks && word.erasures().is_empty() => {
                locator.correct(word.symbols())
            }
            _ => Ok(self
                .decoder
                .decode_with_erasures(word.symbols(), word.erasures())?
                .into_codeword()),
        }
    }

    fn locate(&self, word: &Word) -> Result<Option<Vec<usize>>, Error> {
        self.locator
            .as_ref()
            .map_or(Ok(None), |locator| unless_noisy(locator.locate(word.symbols())))
    }

    fn message(&self, codeword: &[Element]) -> Result<Value, Error> {
        Ok(match self.encoder.parameters().dimension() {
            Some(_) => self.encoder.message(codeword)?.into(),
            None => self.encoder.index(codeword)?.to_string().into(),
        })
    }

    fn failure(&self, word: &Word) -> String {
        let (reach, erasures) = (self.decoder.reach(), word.erasures().len());
        match (&self.locator, reach.errors_beside(erasures)) {
            (Some(_), _) if self.by_blocks => {
                "too many blocks, or too many errors in one, to correct".into()
            }
            (Some(locator), _) => format!("more than {} blocks are damaged", locator.radius()),
            (None, Some(errors)) => format!("no code word is within distance {errors}"),
            (None, None) => {
                format!("{erasures} erasures, but at most {} can be filled", reach.distance() - 1)
            }
        }
    }
}

/// Too much noise is an answer; any other error is not.
fn unless_noisy<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::Uncorrectable) => Ok(None),
        result => result.map(Some),
    }
}

/// A `?` is never right, so it always changes.
fn changes(word: &Word, codeword: &[Element]) -> Vec<usize> {
    let changed =
        |i: &usize| word.symbols()[*i] != codeword[*i] || word.erasures().binary_search(i).is_ok();
    (0..codeword.len()).filter(changed).collect()
}

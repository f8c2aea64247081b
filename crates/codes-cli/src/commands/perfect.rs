use crate::output::{Output, Status};
use anyhow::Result;
use code_bounds::{AnyCodes, PerfectTest, PerfectVerdict};
use serde_json::json;

/// Say whether a perfect code can exist, and which test forbids it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codes perfect --n 23 --e 3
  codes perfect --n 90 --e 2
  codes perfect --n 11 --e 2 --q 3 --json")]
pub(crate) struct Args {
    /// The length
    #[arg(long)]
    n: usize,
    /// The number of errors corrected
    #[arg(long)]
    e: usize,
    /// The size of the alphabet
    #[arg(long, default_value_t = 2)]
    q: u64,
}

impl Args {
    pub(crate) fn run(&self, output: &mut Output) -> Result<Status> {
        let parameters = AnyCodes::new(self.q)?.perfect(self.n, self.e)?;
        let verdict = parameters.verdict();
        let exists = match verdict {
            PerfectVerdict::Exists(_) => Some(true),
            PerfectVerdict::Forbidden(_) => Some(false),
            _ => None,
        };
        if output.is_json() {
            output.line(json!({
                "q": self.q,
                "n": self.n,
                "e": self.e,
                "possible": verdict.is_possible(),
                "exists": exists,
                "reason": verdict.to_string(),
                "size": parameters.size().map(|size| size.to_string()),
            }))?;
            return Ok(Status::Done);
        }
        let answer =
            exists.map_or("undecided", |exists| if exists { "exists" } else { "impossible" });
        output.labelled("perfect code", answer)?;
        output.labelled("reason", verdict)?;
        if let PerfectVerdict::Forbidden(failed) = verdict {
            let mut passed = PerfectTest::ALL.iter().take_while(|&&test| test != failed);
            passed.try_for_each(|test| output.labelled("passed", test))?;
        } else if let Some(size) = parameters.size() {
            output.labelled("size", size)?;
        }
        Ok(Status::Done)
    }
}

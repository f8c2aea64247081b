use crate::output::{Output, Status};
use anyhow::{Result, bail};
use code_bounds::{BestCode, BestCodes, NonlinearCode};
use serde_json::{Value, json};

/// Give the best code that can be built, for two of n, k and d, with its recipe
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codes best --n 64 --k 30              the largest distance
  codes best --n 24 --d 9 --q 3         the largest dimension
  codes best --k 64 --d 6               the least length
  codes best --n 16 --d 6 --nonlinear")]
pub(crate) struct Args {
    /// The length
    #[arg(long)]
    n: Option<usize>,
    /// The dimension
    #[arg(long)]
    k: Option<usize>,
    /// The least distance
    #[arg(long)]
    d: Option<usize>,
    /// The order of the field
    #[arg(long, default_value_t = 2)]
    q: u64,
    /// Also offer a non-linear code of the same length and distance, if one has more words
    #[arg(long)]
    nonlinear: bool,
}

impl Args {
    pub(crate) fn run(&self, output: &mut Output) -> Result<Status> {
        let codes = BestCodes::new(self.q)?;
        let (best, sought, beyond) = match (self.n, self.k, self.d) {
            (Some(n), Some(k), None) => (codes.largest_distance(n, k)?, "d", "at most"),
            (Some(n), None, Some(d)) => (codes.largest_dimension(n, d)?, "k", "at most"),
            (None, Some(k), Some(d)) => (codes.least_length(k, d)?, "n", "at least"),
            _ => bail!("give exactly two of --n, --k and --d, as in `codes best --n 64 --k 30`"),
        };
        let (code, optimality) = (best.parameters(), best.optimality());
        let (limit, reason) =
            (*optimality.limit().value(), format!("{:#}", optimality.limit().reason()));
        let distance = self.d.unwrap_or(code.distance());
        let nonlinear =
            self.nonlinear.then(|| codes.larger_nonlinear(code.length(), distance)).transpose()?;
        if output.is_json() {
            let upper = match self.d {
                None => limit,
                Some(_) => {
                    let by_distance = codes.largest_distance(code.length(), code.dimension())?;
                    *by_distance.optimality().limit().value()
                }
            };
            let mut report = report(&best, upper, nonlinear.as_ref());
            report["optimal"] = optimality.is_proven().into();
            report["limit"] = json!({sought: limit});
            report["reason"] = reason.lines().collect();
            output.line(report)?;
            return Ok(Status::Done);
        }
        output.labelled("code", format_args!("{code} over GF({})", self.q))?;
        output.labelled("recipe", best.recipe())?;
        let verdict = if optimality.is_proven() { "yes" } else { "not proven" };
        output.labelled("optimal", format_args!("{verdict}: {sought} is {beyond} {limit}"))?;
        for (i, step) in reason.lines().enumerate() {
            output.labelled(if i == 0 { "because" } else { "" }, step)?;
        }
        match nonlinear {
            Some(Some(code)) => output.labelled("non-linear", describe(&code))?,
            Some(None) => output.labelled(
                "non-linear",
                "none with more words among the binary families that can be built",
            )?,
            None => {}
        }
        Ok(Status::Done)
    }
}

/// `nonlinear` is `None` if no non-linear code was asked for.
pub(super) fn report(
    best: &BestCode,
    upper: usize,
    nonlinear: Option<&Option<NonlinearCode>>,
) -> Value {
    let code = best.parameters();
    let mut report = json!({
        "q": best.alphabet_size(),
        "n": code.length(),
        "k": code.dimension(),
        "lower": code.distance(),
        "upper": upper,
        "recipe": best.recipe().to_string(),
        "optimal": code.distance() == upper,
    });
    if let Some(offer) = nonlinear {
        let fields = |code: &NonlinearCode| {
            let (size, recipe) = (code.size().to_string(), code.recipe().to_string());
            json!({"size": size, "lower": code.distance(), "recipe": recipe})
        };
        report["nonlinear"] = offer.as_ref().map(fields).into();
    }
    report
}

pub(super) fn describe(code: &NonlinearCode) -> String {
    let size = code.size();
    let size = match size.trailing_zeros() {
        Some(twos @ 20..) => format!("{}·2^{twos}", size >> twos),
        _ => size.to_string(),
    };
    format!("({}, {size}, {}) from {}", code.length(), code.distance(), code.recipe())
}

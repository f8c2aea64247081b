//! Griesmer's integer programme: the shortest binary linear code with given least weights.

mod branch;
mod tabu;

use crate::linear::LinearCodes;
use crate::{AnyCodes, Error};
use branch::{Answer, Brancher};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use tabu::Tabu;

const MAX_DIMENSION: usize = 12;

type Progress = Arc<dyn Fn(&ShortestCode) + Send + Sync>;

/// The integer programme (1.3) of Griesmer 1960, whose optimum is `N(k, d)`.
///
/// A binary code of dimension k is fixed by how many columns of its generator matrix are of each
/// type `j = 1, …, 2^k − 1`, where bit r of j is the entry in row r. Word i, the sum of the rows in
/// the bits of i, has a one in the columns whose type shares an odd number of bits with i. The
/// programme asks for the fewest columns that give each word its least weight.
///
/// A tabu search finds codes. Up to dimension 7, branch and cut then proves that no shorter code
/// exists, with every pruned branch checked in integers. The steps taken do not depend on the clock.
///
/// ```
/// use code_bounds::GriesmerProgramme;
///
/// let shortest = GriesmerProgramme::uniform(5, 5)?.solve();
/// assert!(shortest.is_optimal());
/// assert_eq!(shortest.length(), 13);
///
/// let shortest = GriesmerProgramme::with_weights(&[4, 3, 3, 3, 3, 2, 2])?.solve();
/// assert_eq!(shortest.column_counts(), [1, 0, 1, 0, 1, 1, 1]);
/// # Ok::<(), code_bounds::Error>(())
/// ```
#[derive(Clone)]
pub struct GriesmerProgramme {
    /// The least weight of each word, the zero word included.
    weights: Vec<usize>,
    lower_bound: usize,
    time_limit: Duration,
    cancel: Option<Arc<AtomicBool>>,
    progress: Option<Progress>,
}

impl GriesmerProgramme {
    /// The programme in which every non-zero word needs weight `distance`.
    ///
    /// # Errors
    /// If the dimension is not from 1 to 12, the distance is 0, or the length would pass 65,536.
    pub fn uniform(dimension: usize, distance: usize) -> Result<Self, Error> {
        Error::check_range("the dimension k", dimension, 1, MAX_DIMENSION)?;
        Self::with_weights(&vec![distance; (1 << dimension) - 1])
    }

    /// The programme (1.2), in which word i needs weight `weights[i − 1]`.
    ///
    /// # Errors
    /// Unless there are `2^k − 1` weights, with k from 1 to 12, each from 1 to 65,536.
    pub fn with_weights(weights: &[usize]) -> Result<Self, Error> {
        let count = weights.len();
        Error::check_range("the number of weights", count, 1, (1 << MAX_DIMENSION) - 1)?;
        let words = (count + 1).next_power_of_two();
        if words != count + 1 {
            return Err(Error::WeightCount { count, nearest: words - 1 });
        }
        let most = AnyCodes::BINARY.max_length();
        weights.iter().try_for_each(|&weight| Error::check_range("a weight", weight, 1, most))?;

        let least = weights.iter().copied().fold(most, usize::min);
        let uniform = LinearCodes::BINARY.length(words.ilog2() as usize, least)?;
        let by_mean = weights.iter().sum::<usize>().div_ceil(words / 2);
        Ok(Self {
            weights: [&[0], weights].concat(),
            lower_bound: weights
                .iter()
                .copied()
                .fold(by_mean.max(*uniform.lower().value()), usize::max),
            time_limit: Duration::from_secs(10),
            cancel: None,
            progress: None,
        })
    }

    /// Stops after this long, in place of 10 seconds.
    #[must_use]
    pub fn time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// Stops once `flag` is set.
    #[must_use]
    pub fn cancel_flag(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `report` with what is known after each round of the search.
    #[must_use]
    pub fn on_progress(self, report: impl Fn(&ShortestCode) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    /// Searches until the optimum is proved or the search is stopped.
    pub fn solve(&self) -> ShortestCode {
        let start = Instant::now();
        let stopped = || {
            start.elapsed() >= self.time_limit
                || self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
        };
        let mut tabu = Tabu::new(&self.weights);
        let mut best =
            ShortestCode { counts: tabu.counts().to_vec(), lower_bound: self.lower_bound };
        let mut brancher = None;
        let mut effort = 256usize;
        while !best.is_optimal() && !stopped() {
            while !best.is_optimal() && tabu.reach(best.length() - 1, 16 * effort, &stopped) {
                best.counts = tabu.counts().to_vec();
            }
            if !best.is_optimal() && !stopped() && self.weights.len() <= branch::MAX_WORDS {
                let brancher = brancher.get_or_insert_with(|| Brancher::new(&self.weights));
                best.lower_bound = best.lower_bound.max(brancher.lower_bound());
                while !best.is_optimal() {
                    match brancher.decide(best.lower_bound, effort, &stopped) {
                        Answer::Code(counts) => best.counts = counts,
                        Answer::Impossible => best.lower_bound += 1,
                        Answer::Unknown => break,
                    }
                }
            }
            self.progress.iter().for_each(|report| report(&best));
            effort = (2 * effort).min(usize::MAX / 32);
        }
        best
    }
}

impl fmt::Debug for GriesmerProgramme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GriesmerProgramme")
            .field("weights", &&self.weights[1..])
            .field("time_limit", &self.time_limit)
            .finish_non_exhaustive()
    }
}

/// The shortest code that a [`GriesmerProgramme`] found, and how short a code could be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShortestCode {
    /// The number of columns of each type, from type 0, of which there are none.
    counts: Vec<usize>,
    lower_bound: usize,
}

impl ShortestCode {
    /// The code, as Slepian's modular representation: entry `j − 1` counts the columns of type j.
    pub fn column_counts(&self) -> &[usize] {
        &self.counts[1..]
    }

    /// The length of the code.
    pub fn length(&self) -> usize {
        self.counts.iter().sum()
    }

    /// No code is shorter than this.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the length meets the lower bound.
    pub fn is_optimal(&self) -> bool {
        self.length() == self.lower_bound
    }
}

/// The entry of Griesmer's matrix `C_k`.
fn has_one(word: usize, column: usize) -> bool {
    (word & column).count_ones() % 2 == 1
}

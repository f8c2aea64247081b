//! What to look for, and rough estimates of how hard that is.

use anyhow::Context;
use code_bounds::LinearParameters;
use std::{fmt, str::FromStr};

/// A code of length n, dimension k and distance at least d.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Goal {
    pub(crate) n: usize,
    pub(crate) k: usize,
    pub(crate) d: usize,
}

fn binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|i| n.saturating_sub(i) as f64 / (i + 1) as f64).product()
}

impl Goal {
    /// How many words, up to multiples, are too light in a random code whose weights are multiples
    /// of `divisor`.
    pub(super) fn light_words(self, q: u32, divisor: usize) -> f64 {
        let q = f64::from(q);
        let of_weight = |w: usize| binomial(self.n, w) * (q - 1.0).powi(w as i32 - 1);
        let light: f64 = (divisor..self.d).step_by(divisor).map(of_weight).sum();
        light * divisor as f64 / q.powi((self.n - self.k) as i32)
    }

    /// The chance that a word of weight d − 1 has at most two symbols in a random information set.
    pub(super) fn sieve_chance(self) -> f64 {
        let Self { n, k, d } = self;
        let with =
            |inside: usize| binomial(k, inside) * binomial(n - k, (d - 1).saturating_sub(inside));
        (with(1) + with(2)) / binomial(n, d - 1)
    }

    /// About how many words the proof looks at, if the code has no symmetry.
    pub(super) fn proof_cost(self, q: u32) -> f64 {
        let Self { n, k, d } = self;
        let words = |n, w: usize| binomial(n, w) * f64::from(q - 1).powi(w as i32 - 1);
        let reach = |w: usize| n / k * (w + 1) + (w + 1).saturating_sub(k - n % k);
        let level = (1..k).find(|&w| reach(w) + 1 >= d).unwrap_or(k);
        let by_information_sets = words(k, level.min(k / 2)) * n.div_ceil(k) as f64;
        by_information_sets.min(30.0 * words(n, d / 2))
    }
}

impl From<LinearParameters> for Goal {
    fn from(code: LinearParameters) -> Self {
        Self { n: code.length(), k: code.dimension(), d: code.distance() }
    }
}

impl FromStr for Goal {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> anyhow::Result<Self> {
        let numbers: Vec<usize> = text.split(',').map(str::parse).collect::<Result<_, _>>()?;
        let [n, k, d] = numbers.try_into().ok().context("expected n,k,d")?;
        anyhow::ensure!((1..n).contains(&k) && (2..=n - k + 1).contains(&d), "no code has these");
        Ok(Self { n, k, d })
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{},{}", self.n, self.k, self.d)
    }
}

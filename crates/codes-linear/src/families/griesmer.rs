//! Binary codes of length exactly Σ ⌈d/2^i⌉, over i below k.
//!
//! Write d = s·2^(k−1) − Σ 2^(uᵢ−1), with k > u₁ > u₂ > …. Take s copies of every column type, and
//! remove a subspace of each dimension uᵢ: that costs each word at most 2^(uᵢ−1).

use crate::{Error, LinearCode, ModularRepresentation, Parameters};
use alloc::{vec, vec::Vec};
use gf_core::{Field, Polynomial};

/// A binary code of this dimension and distance that meets the Griesmer bound.
///
/// It is the code of [`GriesmerFamily::Belov`], which covers every case of the other families.
///
/// ```
/// use codes_linear::{Code, families};
///
/// assert_eq!(families::griesmer(5, 7)?.parameters().to_string(), "[15, 5, 7] over GF(2)");
/// assert!(families::griesmer(5, 5).is_err());
/// # Ok::<(), codes_linear::Error>(())
/// ```
pub fn griesmer(dimension: usize, distance: usize) -> Result<LinearCode, Error> {
    GriesmerFamily::Belov.columns(dimension, distance)?.to_code()
}

/// A construction of binary codes that meet the Griesmer bound.
///
/// Below, d = s·2^(k−1) − Σ 2^(uᵢ−1) with k > u₁ > u₂ > …, and h ≥ 0 and 2 ≤ p < k.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GriesmerFamily {
    /// Griesmer (1960), Theorem 5(i): d is (h+1)·2^(k−1) − 2^(k−p), plus 1 or 2.
    First,
    /// Theorem 5(ii): d is (h+1)·2^(k−1) − 2^(k−p), or one less.
    Second,
    /// Solomon and Stiffler (1965): the sum of all the uᵢ is at most s·k.
    SolomonStiffler,
    /// Belov (1974): the first s + 1 of the uᵢ sum to at most s·k, or from the s-th on they are
    /// consecutive and end in 1 or 2.
    Belov,
}

impl GriesmerFamily {
    /// The columns of this family's code. The error names the next distance that it has.
    pub fn columns(
        self,
        dimension: usize,
        distance: usize,
    ) -> Result<ModularRepresentation, Error> {
        let least = if matches!(self, Self::First | Self::Second) { 3 } else { 1 };
        Error::check_range("the dimension", dimension, least..=ModularRepresentation::MAX_ROWS)?;
        Error::check_range("the distance", distance, 1..=Parameters::MAX_LENGTH)?;
        let Some(plan) = self.plan(dimension, distance) else {
            let next =
                (distance..).find(|&d| self.plan(dimension, d).is_some()).unwrap_or(distance);
            let rule = format_args!(
                "this construction meets the Griesmer bound in dimension {dimension} next at {next}"
            );
            return Err(Error::invalid("the distance", distance, rule));
        };
        let mut counts = vec![plan.copies; 1 << dimension];
        for removal in plan.removals {
            removal.column_types(dimension).into_iter().for_each(|kind| counts[kind] -= 1);
        }
        ModularRepresentation::new(&counts[1..])
    }

    fn plan(self, k: usize, d: usize) -> Option<Plan> {
        let copies = d.div_ceil(1 << (k - 1));
        let deficit = (copies << (k - 1)) - d;
        let sizes: Vec<usize> = (1..k).rev().filter(|u| deficit >> (u - 1) & 1 == 1).collect();
        let fit = |count| sizes.iter().take(count).sum::<usize>() <= copies * k;
        let ideals = |sizes: &[usize]| sizes.iter().map(|&u| Removal::Ideal(u)).collect::<Vec<_>>();
        // The dimension k − p + 1, if `gap` is 2^(k−p) for an allowed p.
        let span = |gap: usize| {
            (gap.is_power_of_two() && (2..=1 << k >> 2).contains(&gap))
                .then(|| gap.ilog2() as usize + 1)
        };
        let removals = match self {
            Self::First => vec![Removal::all_but_frame(span(deficit + 2 - d % 2)?, d)],
            Self::Second => {
                let subspace = span(deficit - d % 2)?;
                let point = (d % 2 == 1).then_some(Removal::Point(1 << subspace));
                [Removal::Leading(subspace)].into_iter().chain(point).collect()
            }
            Self::SolomonStiffler => fit(k).then(|| ideals(&sizes))?,
            Self::Belov if fit(copies + 1) => ideals(&sizes),
            Self::Belov => {
                let (first, run) = sizes.split_at(copies - 1);
                let (top, bottom) = (run[0], run[run.len() - 1]);
                (bottom <= 2 && top + 1 == bottom + run.len()).then_some(())?;
                ideals(first).into_iter().chain([Removal::all_but_frame(top + 1, d)]).collect()
            }
        };
        Some(Plan { copies, removals })
    }
}

struct Plan {
    copies: usize,
    removals: Vec<Removal>,
}

/// Column types to take out once each.
enum Removal {
    /// The subspace of this dimension formed by the multiples of an irreducible polynomial. Such
    /// subspaces meet as little as their dimensions allow.
    Ideal(usize),
    /// The subspace of this dimension in the top rows.
    Leading(usize),
    /// The same, except for its unit vectors, and for their sum if `keep_sum`.
    AllButFrame {
        dimension: usize,
        keep_sum: bool,
    },
    Point(usize),
}

impl Removal {
    /// The sum of the unit vectors is the parity column, which an even distance needs.
    fn all_but_frame(dimension: usize, distance: usize) -> Self {
        Self::AllButFrame { dimension, keep_sum: distance.is_multiple_of(2) }
    }

    fn column_types(self, rows: usize) -> Vec<usize> {
        match self {
            Self::Ideal(dimension) => {
                let binary = Field::binary();
                let polynomial = (1usize << (rows - dimension)..)
                    .find(|&f| Polynomial::from_integer(&binary, f as u64).is_irreducible())
                    .expect("there is an irreducible polynomial of every degree");
                let times = |factor: usize| {
                    (0..dimension).fold(0, |sum, i| sum ^ ((polynomial << i) * (factor >> i & 1)))
                };
                (1..1 << dimension).map(times).collect()
            }
            Self::Leading(dimension) => (1..1 << dimension).collect(),
            Self::AllButFrame { dimension, keep_sum } => {
                let end = (1usize << dimension) - usize::from(keep_sum);
                (1..end).filter(|kind| !kind.is_power_of_two()).collect()
            }
            Self::Point(kind) => vec![kind],
        }
    }
}

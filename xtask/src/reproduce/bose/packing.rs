use crate::reproduce::samples::{maximal, maximal_dimension, packing};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use code_bounds::{AnyCodes, BigUint, LinearCodes};
use codes_combinators::shorten;
use codes_linear::{Code, Field, Matrix, families};
use itertools::Itertools;
use num_integer::binomial;

/// q, m and the largest r for which n_m(r, q) is settled here.
const SERIES: [(u64, usize, usize); 8] =
    [(2, 2, 5), (2, 3, 6), (2, 4, 8), (2, 5, 9), (3, 2, 4), (3, 3, 3), (4, 2, 3), (5, 2, 3)];

/// n = n_m(r, q).
#[derive(Clone, Copy, Debug)]
struct Packing {
    q: u64,
    m: usize,
    r: usize,
    n: usize,
}

impl Packing {
    fn syndromes(self) -> BigUint {
        BigUint::from(self.q).pow(self.r as u32)
    }

    fn sphere(self, radius: usize) -> Result<BigUint> {
        Ok(AnyCodes::new(self.q)?.sphere_volume(self.n, radius)?)
    }

    fn is_within_rao(self) -> Result<bool> {
        Ok(self.n <= LinearCodes::new(self.q)?.rao_packing(self.m, self.r)?)
    }
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let cases = SERIES.into_iter().flat_map(|(q, m, most)| (m..=most).map(move |r| (q, m, r)));
    let settle = |(q, m, r)| packing(q, m, r).map(|n| Packing { q, m, r, n });
    let packings: Vec<Packing> = cases.map(settle).try_collect()?;
    let steps = packings.iter().copied().tuple_windows();
    let steps: Vec<(Packing, Packing)> =
        steps.filter(|(a, b): &(Packing, Packing)| (a.q, a.m) == (b.q, b.m)).collect();

    sheet.for_all("Lemma 8.1: n_m(r, q) ≥ r + 1 for m ≤ r", &packings, |p| Ok(p.n > p.r));
    let frame = Matrix::from_rows(&Field::binary(), &[[1, 0, 1], [0, 1, 1]])?;
    let strength = measure::strength(&frame)?;
    let found = if strength >= 3 { "independent" } else { "dependent" };
    let claim = "the three columns of Lemma 8.1 at m = 3, r = 2, q = 2";
    sheet.check(claim, "independent", found).erratum(
        "dependent",
        "The lemma needs m ≤ r, and the section supposes only m ≥ 2.",
        format!("Any r + 1 columns are dependent. The proof's matrix reaches m = {strength}."),
    );
    sheet.for_all("Lemma 8.2: n_m(r + 1, q) > n_m(r, q)", &steps, |(a, b)| Ok(b.n > a.n));
    sheet.for_all("Theorems 8.1 and 8.2: a largest packing has rank r", &packings, |p| {
        Ok(maximal(p.q, p.n, p.m + 1)?.parity_check_matrix()?.rank() == p.r)
    });
    bounds(sheet, &packings);
    let claim = "Theorem 8.3: shortening keeps the redundancy and the distance";
    sheet.for_all(claim, &packings, |p| {
        let code = maximal(p.q, p.n, p.m + 1)?;
        (0..p.n - p.r).try_fold(true, |so_far, c| {
            let short = shorten(code.clone(), c)?;
            Ok(so_far
                && measure::dimension(&short)? == p.n - p.r - c
                && measure::distance(&short)? > p.m)
        })
    });
    dimensions(sheet, &steps)
}

fn bounds(sheet: &mut Sheet, packings: &[Packing]) {
    sheet.for_all("the Gilbert–Varshamov bound (i)", packings, |p| {
        Ok(p.sphere(p.m - 1)? >= p.syndromes()
            && p.n >= LinearCodes::new(p.q)?.varshamov_packing(p.m, p.r)?)
    });
    let (even, odd): (Vec<Packing>, Vec<Packing>) = packings.iter().partition(|p| p.m % 2 == 0);
    sheet.for_all("the Rao–Hamming bound (ii a), for even m", even, |p| {
        Ok(p.sphere(p.m / 2)? <= p.syndromes() && p.is_within_rao()?)
    });
    sheet.for_all("Rao's bound (ii b), for odd m", odd, |p| {
        let t = p.m / 2;
        let beyond = binomial(p.n - 1, t) as u64 * (p.q - 1).pow(t as u32 + 1);
        Ok(p.sphere(t)? + beyond <= p.syndromes() && p.is_within_rao()?)
    });
}

fn dimensions(sheet: &mut Sheet, steps: &[(Packing, Packing)]) -> Result<()> {
    let between = steps.iter().flat_map(|&(below, at)| (below.n + 1..=at.n).map(move |n| (n, at)));
    sheet.for_all("Theorem 9.1: k_m(n, q) = n − r", between, |&(n, Packing { q, m, r, .. })| {
        Ok(maximal_dimension(q, n, m + 1)? == n - r)
    });
    let claim = "Corollary 1: k_m(n, q) stays the same as n passes a packing";
    sheet.for_all(claim, steps, |&&(Packing { q, m, n, .. }, _)| {
        Ok(maximal_dimension(q, n + 1, m + 1)? == maximal_dimension(q, n, m + 1)?)
    });

    let (lower, hamming) = (packing(2, 2, 3)?, families::hamming(&Field::binary(), 3)?);
    let claim = "Corollary 2 at m = 2, q = 2, r = 4: the least redundancy at n = n₂(3, 2)";
    sheet.check(claim, 4, lower - maximal_dimension(2, lower, 3)?).erratum(
        3,
        "The second inequality must be strict, as in Theorem 9.1.",
        format!("The Hamming code measures {}.", measure::linear(&hamming)?),
    );
    Ok(())
}

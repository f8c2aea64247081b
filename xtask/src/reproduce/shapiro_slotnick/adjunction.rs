use crate::reproduce::samples::{maximal, small_codes};
use crate::reproduce::words::{distance_between, list, weight};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use code_bounds::{AnyCodes, BigUint, LinearCodes};
use codes_linear::analysis::Search;
use codes_linear::{Adjunction, Code, LinearCode, SyndromeDecoder};
use itertools::Itertools;
use std::collections::BTreeMap;

const BINARY: LinearCodes = LinearCodes::BINARY;

/// Each d, with the greatest n up to which B(n, d) is settled here.
const SERIES: [(usize, usize); 6] = [(3, 40), (4, 41), (5, 17), (6, 18), (7, 23), (8, 24)];

/// A maximal group code and its dimension, for each (n, d).
struct Maximal(BTreeMap<(usize, usize), (LinearCode, usize)>);

impl Maximal {
    fn new() -> Result<Self> {
        let cases = SERIES.into_iter().flat_map(|(d, most)| (d..=most).map(move |n| (n, d)));
        let settle = |(n, d)| {
            let code = maximal(2, n, d)?;
            let dimension = measure::dimension(&code)?;
            Ok(((n, d), (code, dimension)))
        };
        cases.map(settle).collect::<Result<_>>().map(Self)
    }

    fn code(&self, n: usize, d: usize) -> &LinearCode {
        &self.0[&(n, d)].0
    }

    /// The logarithm of B(n, d).
    fn k(&self, n: usize, d: usize) -> usize {
        self.0[&(n, d)].1
    }

    fn cases(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0.keys().copied()
    }

    /// The cases in which B(n + 1, d) is larger than B(n, d) by this many doublings.
    fn growing_by(&self, doublings: usize) -> impl Iterator<Item = (usize, usize)> {
        self.cases().filter(move |&(n, d)| {
            self.0.get(&(n + 1, d)).is_some_and(|next| next.1 == self.k(n, d) + doublings)
        })
    }

    /// The points in the spheres of this radius about the words, with repeats.
    fn spheres(&self, n: usize, d: usize, radius: usize) -> Result<BigUint> {
        Ok(AnyCodes::BINARY.sphere_volume(n, radius)? << self.k(n, d))
    }
}

fn cube(n: usize) -> BigUint {
    BigUint::from(1u32) << n
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let best = Maximal::new()?;
    let (odd, even): (Vec<_>, Vec<_>) = best.cases().partition(|(_, d)| d % 2 == 1);
    sheet.for_all("B(n, 2e) = B(n − 1, 2e − 1)", even, |&(n, d)| {
        Ok(best.k(n, d) == best.k(n - 1, d - 1))
    });
    sheet.for_all("Hamming's bound (1)", odd, |&(n, d)| Ok(best.spheres(n, d, d / 2)? <= cube(n)));
    sheet.for_all("B(n, 3) is the largest power of 2 up to 2^n/(n + 1)", 3..=40, |&n| {
        Ok(best.k(n, 3) + 1 == (cube(n) / (n + 1)).bits() as usize)
    });
    sheet.for_all("no point is d or more from a maximal code", best.cases(), |&(n, d)| {
        Ok(Search::new().covering_radius(best.code(n, d))? < d)
    });
    theorems(sheet, &best)?;
    let stalls = best.growing_by(0).filter(|&(_, d)| d == 3).map(|(n, _)| n);
    sheet.check("the n below 40 after which B(n, 3) does not double", "3, 7, 15, 31", list(stalls));
    bounds(sheet, &best);
    Ok(())
}

fn theorems(sheet: &mut Sheet, best: &Maximal) -> Result<()> {
    let mut cases = Vec::new();
    for code in small_codes(2, 9)? {
        let leaders = SyndromeDecoder::complete(&code)?.coset_leaders()?;
        let one_of_each_weight = leaders.into_iter().unique_by(|leader| weight(leader));
        cases.extend(one_of_each_weight.map(|leader| (code.clone(), leader)));
    }
    sheet.for_all(
        "Theorem 9: a point at distance d − r adds r places and doubles",
        cases,
        |(code, point)| {
            let d = measure::distance(code)?;
            let r = d.saturating_sub(weight(point));
            let grown = Adjunction::new(code.clone(), point, r)?.build()?;
            Ok(grown.length() == code.length() + r
                && measure::dimension(&grown)? == measure::dimension(code)? + 1
                && measure::distance(&grown)? >= d)
        },
    );

    let doubling = best.growing_by(1).filter(|&(n, d)| best.k(n, d) <= 12);
    sheet.for_all(
        "Theorem 10: a maximal code arises so from a shorter one",
        doubling,
        |&(n, d)| {
            let step = Adjunction::undo(best.code(n + 1, d))?;
            Ok(measure::dimension(step.code())? == best.k(n, d)
                && measure::distance(step.code())? >= d
                && step.code().words()?.all(|word| distance_between(&word, step.word()) >= d - 1)
                && step.build()? == *best.code(n + 1, d))
        },
    );
    Ok(())
}

fn bounds(sheet: &mut Sheet, best: &Maximal) {
    let doubling = best.growing_by(1).collect_vec();
    let steps = best.growing_by(0).chain(doubling.iter().copied());
    sheet.for_all(
        "the lemma: B doubles if spheres of radius d − 2 leave room",
        steps,
        |&(n, d)| {
            let has_room = best.spheres(n, d, d - 2)? < cube(n);
            Ok(has_room == BINARY.can_adjoin(n, best.k(n, d), d)?
                && (!has_room || doubling.contains(&(n, d))))
        },
    );
    sheet.for_all(
        "Theorem 11: (31) holds wherever B does not double",
        best.growing_by(0),
        |&(n, d)| Ok(best.k(n, d) >= BINARY.shapiro_slotnick_threshold(n, d)?),
    );
    sheet.for_all("at d = 3, (31) holds only at n = 2^k − 1", 3..=40, |&n| {
        Ok((best.spheres(n, 3, 1)? >= cube(n)) == (n + 1).is_power_of_two())
    });
    sheet.for_all("(32) holds at every n", best.cases(), |&(n, d)| {
        Ok(best.spheres(n, d, d - 1)? >= cube(n)
            && best.k(n, d) >= BINARY.gilbert_dimension(n, d)?)
    });
}

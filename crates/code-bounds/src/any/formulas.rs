//! The classical upper bounds on the size of a code, for `1 ≤ d ≤ n`.

use crate::Rule;
use crate::integer::{binomial, power};
use crate::space::{self, Space};
use num_bigint::BigUint;
use num_traits::One;

/// Beyond this distance Johnson's bound is slow, and far weaker than Elias's.
pub(crate) const JOHNSON_MAX_DISTANCE: usize = 1024;

/// Every formula that is worth its cost, the best known first.
pub(crate) fn all(space: &Space, d: usize) -> Vec<(Rule, BigUint)> {
    let sphere_rule = if d % 2 == 1 { Rule::Hamming } else { Rule::Rao };
    let mut sizes = vec![
        (Rule::Singleton, singleton(space, d)),
        (sphere_rule, rao(space, d)),
        (Rule::Plotkin, plotkin(space, d)),
    ];
    if d <= JOHNSON_MAX_DISTANCE {
        sizes.push((Rule::Johnson, johnson(space, d)));
    }
    sizes.push((Rule::Elias, elias(space, d)));
    sizes
}

pub(super) fn singleton(space: &Space, d: usize) -> BigUint {
    power(space.q, space.n - d + 1)
}

pub(super) fn hamming(space: &Space, d: usize) -> BigUint {
    &space.size / space.volume((d - 1) / 2)
}

pub(super) fn rao(space: &Space, d: usize) -> BigUint {
    if d % 2 == 1 { hamming(space, d) } else { &space.size / rao_volume(space.q, space.n, d) }
}

/// The words that each code word keeps to itself. For even d, Rao's sum is `q V(n−1, t)`.
pub(crate) fn rao_volume(q: u64, n: usize, d: usize) -> BigUint {
    let radius = (d - 1) / 2;
    if d % 2 == 1 { space::volume(q, n, radius) } else { space::volume(q, n - 1, radius) * q }
}

pub(super) fn plotkin(space: &Space, d: usize) -> BigUint {
    let (q, spread) = (space.q, space.q * d as u64);
    let kept = (space.n as u64).min((spread - 1) / (q - 1));
    let size = spread / (spread - (q - 1) * kept);
    power(q, space.n - kept as usize) * if q == 2 { size - size % 2 } else { size }
}

pub(super) fn johnson(space: &Space, d: usize) -> BigUint {
    let (q, n, radius) = (space.q, space.n, (d - 1) / 2);
    let mut uncovered = space.shell(radius + 1);
    // The most code words that can lie at distance radius + 1 from one word.
    let mut crowd = n as u64 / (radius as u64 + 1);
    if d % 2 == 1 {
        crowd = n as u64 * (q - 1) / (radius as u64 + 1);
        let neighbours =
            (0..=radius).rev().fold(BigUint::one(), |count, i| count * (n - i) * (q - 1) / (d - i));
        uncovered -= binomial(d, radius) * neighbours;
    }
    &space.size * crowd / (space.volume(radius) * crowd + uncovered)
}

pub(super) fn elias(space: &Space, d: usize) -> BigUint {
    let (q, n) = (i128::from(space.q), space.n as i128);
    let numerator = (q - 1) * n * d as i128;
    let denominator = |r: i128| q * r * r - 2 * (q - 1) * n * r + numerator;

    // Floating point picks the radius; the bound holds for whichever it picks.
    let (mut best, mut growth_since_best, mut outer_share) = (0, 1.0, 1.0);
    for r in (1..=(q - 1) * n / q).take_while(|&r| denominator(r) > 0) {
        let added = outer_share * ((n - r + 1) * (q - 1)) as f64 / r as f64;
        outer_share = added / (1.0 + added);
        growth_since_best *= 1.0 + added;
        if growth_since_best * denominator(r) as f64 > denominator(best) as f64 {
            (best, growth_since_best) = (r, 1.0);
        }
    }
    &space.size * numerator as u128 / (space.volume(best as usize) * denominator(best) as u128)
}

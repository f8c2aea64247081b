//! BCH codes at their designed distance, and Construction X on their chains.

use super::families::MAX_MATRIX_LENGTH;
use super::plan::{Collector, Offer, Plan, Source};
use super::table::Table;
use crate::LinearParameters;

/// The largest field of zeros for a length that is not q^m − 1, and the longest such code.
const MAX_FIELD: u64 = 1 << 17;
/// The limit of the BCH builder on the length times the redundancy.
const MAX_STEPS: u64 = 1 << 32;
/// Construction X pairs a code with this many of the subcodes that follow it.
const CHAIN_REACH: usize = 4;

/// The code with the zeros α^first to α^(first+d−2).
#[derive(Clone, Copy)]
struct Member {
    code: LinearParameters,
    first: usize,
}

impl Member {
    fn offer(self) -> Offer {
        Offer { code: self.code, complexity: 1 }
    }

    fn source(self, q: u64) -> Source {
        let Self { code: LinearParameters { n, d, .. }, first } = self;
        Source::Text(match (q, first) {
            (2, 1) => format!("bch({n}, t={})", d / 2),
            _ => format!("bch({n}, d={d}, q={q}, first={first})"),
        })
    }

    fn plan(self, q: u64) -> Plan {
        Plan::new(q, self.offer(), self.source(q))
    }
}

/// The nested codes with this first zero, largest first, while the redundancy is below `most`.
fn chain(q: u64, n: usize, first: usize, most: usize) -> Vec<Member> {
    let most = most.min(n).min(usize::try_from(MAX_STEPS / n as u64).unwrap_or(n));
    let (mut is_zero, mut redundancy, mut members) = (vec![false; n], 0, Vec::new());
    for count in 0..n {
        let mut exponent = (first + count) % n;
        if !is_zero[exponent] {
            members.push(Member {
                code: LinearParameters { n, k: n - redundancy, d: count + 1 },
                first,
            });
        }
        while !std::mem::replace(&mut is_zero[exponent], true) {
            (exponent, redundancy) = ((exponent as u64 * q % n as u64) as usize, redundancy + 1);
        }
        if redundancy >= most {
            break;
        }
    }
    members
}

/// The divisors of q^m − 1 that may serve the collector.
fn lengths(collector: &impl Collector) -> Vec<usize> {
    let (q, (shortest, longest)) = (collector.order(), collector.lengths().into_inner());
    let periods = std::iter::successors(Some(q * q), |power| power.checked_mul(q))
        .take_while(|&power| power <= MAX_FIELD)
        .map(|power| power as usize - 1);
    let mut lengths = Vec::new();
    for period in periods {
        let near = (shortest / 2).max(q as usize + 2)..=2 * longest;
        let divisors = (1..=period.isqrt()).filter(|&divisor| period.is_multiple_of(divisor));
        lengths.extend(divisors.flat_map(|a| [a, period / a]).filter(|n| near.contains(n)));
        if period > longest && period / q as usize <= longest {
            lengths.push(period);
        }
    }
    lengths.sort_unstable();
    lengths.dedup();
    lengths
}

pub(super) fn offer_codes(collector: &mut impl Collector) {
    let (q, longest) = (collector.order(), *collector.lengths().end());
    for n in lengths(collector) {
        let others = if n <= longest.min(Table::MAX_LENGTH) { 2..n / 2 + 1 } else { 0..0 };
        for first in [1, 0].into_iter().chain(others) {
            for member in chain(q, n, first, longest).into_iter().skip(1) {
                collector.offer(member.offer(), || member.source(q));
            }
        }
    }
}

/// Lengthens each narrow-sense code with tails from the table.
pub(super) fn offer_construction_x(collector: &mut impl Collector, tails: &Table) {
    let (q, longest) = (collector.order(), *collector.lengths().end());
    for n in lengths(collector).into_iter().filter(|&n| n < longest.min(MAX_MATRIX_LENGTH)) {
        let (narrow, wide) = (chain(q, n, 1, n), chain(q, n, 0, n));
        for (index, &big) in narrow.iter().enumerate().skip(1) {
            // With the zero α^0 as well, the same run gives one more.
            let even = wide.iter().skip_while(|small| small.code.d <= big.code.d);
            let subcodes = narrow[index + 1..].iter().take(CHAIN_REACH);
            for &small in subcodes.chain(even.take(CHAIN_REACH)) {
                offer_tails(collector, big, small, tails);
            }
        }
    }
}

fn offer_tails(collector: &mut impl Collector, big: Member, small: Member, tails: &Table) {
    let q = collector.order();
    let room = (collector.lengths().end() + 1 - big.code.n).min(tails.length());
    for dimension in 1..=big.code.k - small.code.k {
        let mut reached = big.code.d;
        for length in dimension..=room {
            let tail = tails.offer_at(length, dimension);
            let d = small.code.d.min(big.code.d + tail.code.d);
            if d > std::mem::replace(&mut reached, d) {
                let code = [big.code.n + length, small.code.k + dimension, d];
                collector.offer(Offer::new(code, 3 + tail.complexity), || {
                    let parts = vec![big.plan(q), small.plan(q), tails.plan(length, dimension)];
                    Source::Combined("construction_x", parts, None)
                });
            }
            if d == small.code.d {
                break;
            }
        }
    }
}

//! Codes whose distance a theorem gives.

use super::plan::{Collector, Offer, Source};
use codes_combinators::codes_linear::{Parameters as Limits, families::GriesmerFamily};

/// The longest code that is planned as a whole matrix.
pub(super) const MAX_MATRIX_LENGTH: usize = 1 << 11;
/// Codes that meet the Griesmer bound are planned up to this dimension.
const MAX_GRIESMER_DIMENSION: usize = 10;

/// Offers every family but the BCH codes. On a tie, the earlier is kept.
pub(super) fn offer_all(collector: &mut impl Collector) {
    projective(collector);
    for n in collector.lengths() {
        every_length(collector, n);
    }
    sporadic(collector);
    if collector.order() == 2 {
        reed_muller(collector);
        griesmer(collector);
        goppa(collector);
    } else {
        reed_solomon(collector);
        caps(collector);
    }
}

/// The lengths (q^r − 1)/(q − 1) of the Hamming and simplex codes, each with its r from 2 on.
pub(super) fn projective_lengths(q: u64) -> impl Iterator<Item = (usize, usize)> {
    std::iter::successors(Some(q + 1), move |points| Some(points * q + 1))
        .take_while(|&points| points <= Limits::MAX_LENGTH as u64)
        .zip(2..)
        .map(|(points, r)| (points as usize, r))
}

fn projective(collector: &mut impl Collector) {
    let (q, longest) = (collector.order(), *collector.lengths().end());
    for (n, r) in projective_lengths(q).take_while(|&(n, _)| n <= 2 * longest) {
        collector.offer_member([n, r, n - (n - 1) / q as usize], || format!("simplex({r}, q={q})"));
        collector.offer_member([n, n - r, 3], || format!("hamming({r}, q={q})"));
    }
}

fn every_length(collector: &mut impl Collector, n: usize) {
    let q = collector.order();
    collector.offer(Offer::new([n, 1, n], 0), || Source::Text(format!("repetition({n}, q={q})")));
    collector.offer_member([n, n - 1, 2], || format!("parity({n}, q={q})"));
    let whole_space = || Source::Text(format!("puncture(parity({}, q={q}), 1)", n + 1));
    collector.offer(Offer::new([n, n, 1], 2), whole_space);
    if n >= 3 {
        let short = projective_lengths(q).take_while(|&(points, _)| points < n).count();
        collector.offer_member([n, n - short - 2, 3], || format!("sec({n}, q={q})"));
    }
    if q == 2 && n >= 4 {
        let redundancy = n.next_power_of_two().ilog2() as usize + 1;
        collector.offer_member([n, n - redundancy, 4], || format!("secded({n})"));
    }
}

fn sporadic(collector: &mut impl Collector) {
    let members = [
        (2, [23, 12, 7], "golay(23)"),
        (2, [24, 12, 8], "golay(24)"),
        (3, [11, 6, 5], "golay(11)"),
        (3, [12, 6, 6], "golay(12)"),
        (3, [20, 15, 4], "cap20()"),
    ];
    for (q, code, recipe) in members {
        if q == collector.order() {
            collector.offer_member(code, || recipe.to_owned());
        }
    }
}

fn reed_muller(collector: &mut impl Collector) {
    for m in 3..=MAX_MATRIX_LENGTH.ilog2() as usize {
        let (mut k, mut binomial) = (1, 1);
        for r in 1..m {
            binomial = binomial * (m + 1 - r) / r;
            k += binomial;
            collector.offer_member([1 << m, k, 1 << (m - r)], || format!("rm({r}, {m})"));
        }
    }
}

fn griesmer(collector: &mut impl Collector) {
    let lengths = collector.lengths();
    for k in 2..=MAX_GRIESMER_DIMENSION {
        // Below half of the simplex code's distance, other families do as well.
        for d in (1 << (k - 2)).max(lengths.start() / 2)..=*lengths.end() {
            let n = (0..k).map(|i| d.div_ceil(1 << i)).sum();
            if n > lengths.end() + k {
                break;
            }
            if n + k >= *lengths.start()
                && collector.wants(Offer::new([n, k, d], 1))
                && GriesmerFamily::Belov.columns(k, d).is_ok()
            {
                collector.offer_member([n, k, d], || format!("griesmer({k}, {d})"));
            }
        }
    }
}

/// With the same checks as a BCH code, they are one position longer.
fn goppa(collector: &mut impl Collector) {
    for m in 4..=MAX_MATRIX_LENGTH.ilog2() as usize {
        let n = 1usize << m;
        for t in 2..=n.isqrt().min(n / m) {
            collector.offer(Offer::new([n, n - m * t, 2 * t + 1], 3), || Source::Goppa(t));
        }
    }
}

fn reed_solomon(collector: &mut impl Collector) {
    let (q, lengths) = (collector.order() as usize, collector.lengths());
    for n in (q - 1).min(*lengths.start())..=(q - 1).min(*lengths.end()) {
        for k in 1..n {
            collector.offer_member([n, k, n + 1 - k], || format!("rs({n}, {k}, q={q})"));
        }
    }
    for k in (2..q).filter(|_| *lengths.end() >= q) {
        collector.offer(Offer::new([q + 1, k, q + 2 - k], 2), || Source::DoublyExtended);
    }
}

fn caps(collector: &mut impl Collector) {
    let q = collector.order() as usize;
    let mut with_dual = |[n, redundancy, dual_distance]: [usize; 3], name: &str| {
        collector.offer_member([n, n - redundancy, 4], || format!("{name}({q})"));
        let dual = Offer::new([n, redundancy, dual_distance], 2);
        collector.offer(dual, || Source::Text(format!("dual({name}({q}))")));
    };
    if q.is_multiple_of(2) {
        with_dual([q + 2, 3, q], "hyperoval");
    }
    if q < Limits::MAX_ALPHABET.isqrt() as usize {
        with_dual([q * q + 1, 4, q * q - q], "ovoid");
    }
}

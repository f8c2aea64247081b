//! Where the true distance of a BCH code follows from a theorem.

use crate::zeros::ConsecutiveZeros;
use codes_linear::{BigUint, Distance};

/// Spheres are tried up to this radius, which keeps building a code quick.
const MAX_SPHERE_RADIUS: usize = 256;

pub(super) fn proven(zeros: &ConsecutiveZeros, n: usize, redundancy: usize) -> Distance {
    let (q, bose) = (zeros.extension.base().order(), zeros.run.count + 1);
    let narrow_sense = zeros.run.first == 1 && redundancy < n;
    let primitive = narrow_sense && n as u64 + 1 == zeros.extension.field().order();
    // (x^n − 1)/(x^(n/δ) − 1) is a word of weight δ; so is the punctured indicator of a subspace.
    let is_subspace = q.pow((bose as u64 + 1).ilog(q)) == bose as u64 + 1;
    if narrow_sense && n.is_multiple_of(bose) || primitive && is_subspace {
        return Distance::exactly(bose);
    }
    // The extended code is affine-invariant, so a binary primitive one has an odd distance.
    let slack = if primitive && q == 2 { 1 } else { 0 };
    overflowing_radius(q, n, redundancy)
        .and_then(|radius| Distance::between(bose, 2 * radius - slack))
        .unwrap_or(zeros.run.distance())
}

/// The least radius whose sphere has more words than there are syndromes.
fn overflowing_radius(q: u64, n: usize, redundancy: usize) -> Option<usize> {
    let syndromes = BigUint::from(q).pow(redundancy as u32);
    let (mut shell, mut volume) = (BigUint::from(1u8), BigUint::from(1u8));
    (1..=n.min(MAX_SPHERE_RADIUS)).find(|&radius| {
        shell = &shell * (n - radius + 1) * (q - 1) / radius;
        volume += &shell;
        volume > syndromes
    })
}

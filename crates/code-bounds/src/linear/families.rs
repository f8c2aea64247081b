//! Linear codes whose parameters follow from a formula.

use super::named::griesmer;
use crate::{Family, LinearParameters};

/// Codes from which a good one of length n and distance d may be derived, the best known first.
pub(super) fn near(q: u64, n: usize, d: usize) -> Vec<(Family, LinearParameters)> {
    let mut members = Vec::new();
    let mut add = |family, n: u64, k: u64, d: u64| {
        if let (Ok(n), Ok(k), Ok(d)) = (n.try_into(), k.try_into(), d.try_into()) {
            members.push((family, LinearParameters { n, k, d }));
        }
    };
    let (length, distance) = (n as u64, d as u64);
    add(Family::WholeSpace, length, length, 1);
    add(Family::Repetition, length, 1, length);
    add(Family::ParityCheck, length, length - 1, 2);
    let arc = length.min(q + 1);
    if distance <= arc {
        add(Family::ReedSolomon, arc, arc + 1 - distance, distance);
    }
    if length > arc {
        let (mut points, mut redundancy) = (q + 1, 2);
        while points < length {
            (points, redundancy) = (points * q + 1, redundancy + 1);
        }
        add(Family::Hamming, points, points - redundancy, 3);
        if q == 2 {
            add(Family::Golay, 23, 12, 7);
            add(Family::Golay, 24, 12, 8);
        } else {
            add(Family::Cap, q * q + 1, q * q - 3, 4);
            add(Family::Cap, q * q + 1, 4, q * q - q);
        }
        if q == 3 {
            add(Family::Golay, 11, 6, 5);
            add(Family::Golay, 12, 6, 6);
            add(Family::Cap, 20, 15, 4);
        }
        if q.is_multiple_of(2) {
            add(Family::Cap, q + 2, q - 1, 4);
            add(Family::Cap, q + 2, 3, q);
        }
        let degree = length.ilog(q);
        let bch = (degree..=degree + 1).filter_map(|degree| extended_bch(q, degree, n, d));
        members.extend(bch.map(|code| (Family::Bch, code)));
        let belov = (2..=degree as usize + 2).filter_map(|k| belov(q, k, n, d));
        members.extend(belov.map(|code| (Family::Belov, code)));
    }
    members
}

/// The dimension left when a code is cut or padded to length n and distance d.
pub(super) fn derived_dimension(code: LinearParameters, n: usize, d: usize) -> usize {
    match code.d.checked_sub(d) {
        Some(spare) => code.k.saturating_sub((code.n - spare).saturating_sub(n)),
        None => 0,
    }
}

/// The extended BCH code of length `q^degree` that serves best. The zeros 1 to δ − 2, with their
/// conjugates, give it distance δ.
fn extended_bch(q: u64, degree: u32, n: usize, d: usize) -> Option<LinearParameters> {
    let length = usize::try_from(q.pow(degree)).ok()?;
    let period = length as u64 - 1;
    let last_distance = (d + length.saturating_sub(n).min(2 * n)).min(length);
    let mut code = LinearParameters { n: length, k: length - 1, d: 2 };
    let mut best = code;
    while code.d < last_distance {
        let zero = code.d as u64 - 1;
        let (mut conjugate, mut count) = (zero * q % period, 1);
        while conjugate > zero {
            (conjugate, count) = (conjugate * q % period, count + 1);
        }
        code.k -= if conjugate == zero { count } else { 0 };
        code.d += 1;
        if derived_dimension(code, n, d) > derived_dimension(best, n, d) {
            best = code;
        }
    }
    (best.d >= d).then_some(best)
}

/// A code of Belov type and dimension k that can be punctured to length n and distance d.
fn belov(q: u64, k: usize, n: usize, d: usize) -> Option<LinearParameters> {
    (d..)
        .map(|d| LinearParameters { n: griesmer(q, k, d), k, d })
        .take_while(|code| code.n - (code.d - d) <= n)
        .find(|code| has_belov_type(q, k, code.d as u64))
}

/// Write `d = s q^(k−1) − Σ q^(u−1)`. Subspaces of the dimensions u can be taken out of s copies of
/// the projective space if the s + 1 largest add up to at most sk.
fn has_belov_type(q: u64, k: usize, d: u64) -> bool {
    let simplex_distance = q.pow(k as u32 - 1);
    let copies = d.div_ceil(simplex_distance);
    let deficit = copies * simplex_distance - d;
    let (mut uncounted, mut total) = (copies + 1, 0);
    for u in (1..k as u32).rev() {
        let count = (deficit / q.pow(u - 1) % q).min(uncounted);
        uncounted -= count;
        total += count * u64::from(u);
    }
    total <= copies * k as u64
}

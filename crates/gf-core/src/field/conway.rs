//! Conway polynomials, from their definition.
//!
//! The Conway polynomial of GF(p^m) is the first primitive one, in the order of [`candidate`],
//! whose root z makes z^((p^m−1)/(p^d−1)) a root of the Conway polynomial of each subfield GF(p^d).

use super::ring::Ring;
use crate::integer::{PrimePower, from_digits, prime_factors};
use alloc::{vec, vec::Vec};
use num_integer::Integer;

/// The Conway polynomial, as its base-p digits.
pub(crate) fn conway(order: PrimePower) -> u64 {
    // With two maximal subfields, few elements qualify but they come late in the order.
    if prime_factors(order.exponent as u64).len() > 1 {
        by_searching_elements(order)
    } else {
        by_searching_polynomials(order)
    }
}

/// The polynomial x^m − a₁x^(m−1) + a₂x^(m−2) − …, where a₁a₂… are the digits of `rank`.
/// Applied to a polynomial, it gives p^m plus the rank.
const fn candidate(order: PrimePower, mut rank: u64) -> u64 {
    let p = order.prime;
    let (mut polynomial, mut place, mut i) = (order.value(), 1, 0);
    while i < order.exponent {
        let digit = rank % p;
        polynomial += place * if (order.exponent - i) % 2 == 1 { (p - digit) % p } else { digit };
        (rank, place, i) = (rank / p, place * p, i + 1);
    }
    polynomial
}

/// Tries the polynomials in order.
pub(crate) const fn by_searching_polynomials(order: PrimePower) -> u64 {
    let PrimePower { prime, exponent } = order;
    let mut subfields = [0; 17];
    let mut d = 1;
    while 2 * d <= exponent {
        if exponent.is_multiple_of(d) {
            subfields[d] = by_searching_polynomials(PrimePower { prime, exponent: d });
        }
        d += 1;
    }
    // The last digit of the rank is the norm of the root, which the prime field fixes.
    let (mut rank, step) = if exponent == 1 { (1, 1) } else { (2 * prime - subfields[1], prime) };
    loop {
        let ring = Ring::new(order, candidate(order, rank));
        if is_compatible(&ring, &subfields) && ring.is_primitive(ring.x()) {
            return ring.modulus;
        }
        rank += step;
    }
}

/// `subfields[d]` is the Conway polynomial of degree d, or 0 where there is no such subfield.
const fn is_compatible(ring: &Ring, subfields: &[u64]) -> bool {
    let mut d = ring.degree / 2;
    while d > 1 {
        if subfields[d] != 0 {
            let norm = (ring.order - 1) / (ring.characteristic.pow(d as u32) - 1);
            if ring.evaluate(subfields[d], ring.pow(ring.x(), norm)) != 0 {
                return false;
            }
        }
        d -= 1;
    }
    true
}

/// Lists the qualifying elements in any model of the field, and takes the first of their minimal
/// polynomials (Heath and Loehr 2004).
fn by_searching_elements(order: PrimePower) -> u64 {
    let model = (order.value()..)
        .map(|modulus| Ring::new(order, modulus))
        .find(|ring| ring.is_primitive(ring.x()))
        .expect("every field has a primitive polynomial");
    let units = model.order - 1;
    let conditions: Vec<Condition> = prime_factors(order.exponent as u64)
        .into_iter()
        .map(|prime| Condition::new(&model, order.exponent / prime as usize))
        .collect();
    // Conjugates share a minimal polynomial, so one residue of the first condition is enough.
    let first = (conditions[0].residues[0]..units)
        .step_by(conditions[0].modulus as usize)
        .filter(|e| conditions.iter().all(|c| c.residues.contains(&(e % c.modulus))))
        .filter(|e| e.gcd(&units) == 1)
        .map(|e| candidate(order, minimal_polynomial(&model, model.pow(model.x(), e))))
        .min()
        .expect("every field has a Conway polynomial");
    candidate(order, first)
}

/// The exponents e, modulo p^d − 1, for which x^e is compatible with the subfield of degree d.
struct Condition {
    modulus: u64,
    residues: Vec<u64>,
}

impl Condition {
    fn new(model: &Ring, degree: usize) -> Self {
        let subfield = PrimePower { prime: model.characteristic, exponent: degree };
        let (modulus, polynomial) = (subfield.value() - 1, conway(subfield));
        let generator = model.pow(model.x(), (model.order - 1) / modulus);
        let root = core::iter::successors(Some(1), |&power| Some(model.mul(power, generator)))
            .position(|power| model.evaluate(polynomial, power) == 0)
            .expect("a subfield holds the roots of its modulus") as u64;
        let conjugates = core::iter::successors(Some(root), |e| Some(e * subfield.prime % modulus));
        Self { modulus, residues: conjugates.take(degree).collect() }
    }
}

/// The product of x − c over the m conjugates c of `element`.
fn minimal_polynomial(ring: &Ring, mut element: u64) -> u64 {
    let p = ring.characteristic;
    let mut product = vec![1];
    for _ in 0..ring.degree {
        product.insert(0, 0);
        for i in 0..product.len() - 1 {
            product[i] = ring.add_scaled(product[i], p - 1, ring.mul(element, product[i + 1]));
        }
        element = ring.pow(element, p);
    }
    from_digits(product.into_iter(), p)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_searches_agree() {
        for order in [1 << 6, 1 << 10, 1 << 12, 1 << 14, 1 << 15, 729, 59049, 15625, 117_649] {
            let order = PrimePower::of(order).unwrap();
            assert_eq!(by_searching_elements(order), by_searching_polynomials(order), "{order:?}");
        }
    }
}

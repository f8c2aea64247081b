//! Cyclotomic cosets.

use crate::{Error, Field};
use alloc::{vec, vec::Vec};
use num_integer::Integer;

/// The cyclotomic cosets of q modulo n: the orbits {i, iq, iq², …} of the exponents.
///
/// For a root of unity α of order n, the powers α^i of one coset are the roots of one irreducible
/// factor of x^n − 1 over GF(q).
///
/// ```
/// use gf_core::{Cosets, Field};
///
/// let cosets = Cosets::new(&Field::binary(), 7)?;
/// assert_eq!(cosets.iter().collect::<Vec<_>>(), [vec![0], vec![1, 2, 4], vec![3, 6, 5]]);
/// assert_eq!(cosets.splitting_degree(), 3);
/// # Ok::<(), gf_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cosets {
    multiplier: u64,
    n: usize,
}

impl Cosets {
    /// The largest n.
    pub const MAX_LENGTH: usize = 1 << 24;

    /// The cosets for the order q of `field`, which must be coprime to n.
    pub fn new(field: &Field, n: usize) -> Result<Self, Error> {
        Error::check_limit("the length", n, Self::MAX_LENGTH)?;
        if field.order().gcd(&(n as u64)) != 1 {
            return Err(Error::NotCoprime { n, order: field.order() });
        }
        Ok(Self { multiplier: field.order() % n as u64, n })
    }

    /// The coset of `exponent` modulo n, in the order i, iq, iq², ….
    pub fn of(&self, exponent: usize) -> Vec<usize> {
        let first = exponent % self.n;
        core::iter::successors(Some(first), |&i| {
            Some((i as u64 * self.multiplier % self.n as u64) as usize).filter(|&i| i != first)
        })
        .collect()
    }

    /// Every coset, each from its least member, in the order of those.
    pub fn iter(&self) -> impl Iterator<Item = Vec<usize>> + use<> {
        let (cosets, mut seen) = (*self, vec![false; self.n]);
        (0..self.n).filter_map(move |leader| {
            let coset = (!seen[leader]).then(|| cosets.of(leader))?;
            coset.iter().for_each(|&i| seen[i] = true);
            Some(coset)
        })
    }

    /// The order s of q modulo n: GF(q^s) is the least field where x^n − 1 splits.
    pub fn splitting_degree(&self) -> usize {
        self.of(1).len()
    }
}

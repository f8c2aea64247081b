//! What is known about the weights of a linear code. All soundness of the programme rests here.

use super::proof::{Constraint, Count, Proof, Term};
use crate::Parameters;
use crate::integer::{divide_up, power, prime_power_factors};
use crate::linear::named::griesmer;
use crate::linear::table::shortened_on_dual_word;
use crate::space::krawtchouk;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

/// An `[n, k, d]` code with a word of weight d; if q = 2, with even weights only.
///
/// Neither loses generality. Setting positions to zero lowers a larger distance to d, and in a
/// binary code of even distance one position can be replaced by a parity bit.
pub(super) struct Model {
    pub(super) q: u64,
    pub(super) code: Parameters,
    pub(super) size: BigUint,
    /// The non-zero weights that may occur.
    pub(super) weights: Vec<usize>,
    pub(super) constraints: Vec<Constraint>,
    /// `K_j(w)` for each j, at 0 and then at each allowed weight.
    krawtchouk: Vec<Vec<BigInt>>,
}

impl Model {
    /// `impossible` is asked about shorter codes only.
    pub(super) fn new(
        q: u64,
        code: Parameters,
        mut impossible: impl FnMut(Parameters) -> bool,
    ) -> Self {
        let Parameters { n, k, d } = code;
        let divisor = weight_divisor(q, code);
        let weights: Vec<_> = (d..=n)
            .filter(|&w| w.is_multiple_of(divisor))
            .filter(|&w| !residual(q, code, w).is_some_and(&mut impossible))
            .collect();

        let size = power(q, k);
        let mut constraints = vec![
            Constraint::AtLeast(Count::WordsFrom(0), size.clone()),
            Constraint::AtMost(Count::WordsFrom(0), size.clone()),
            Constraint::AtLeast(Count::Words(d), (q - 1).into()),
        ];
        // The dual of an even code holds the all-ones word, so its second half mirrors the first.
        let last_degree = if q == 2 { n / 2 } else { n };
        constraints.extend(
            (1..=last_degree).map(|j| Constraint::AtLeast(Count::DualWords(j), BigUint::zero())),
        );
        let dual_distance =
            (1..=k).find(|&s| !impossible(shortened_on_dual_word(code, s))).unwrap_or(k + 1);
        let dual = Parameters { n, k: n - k, d: dual_distance };
        for j in 1..=last_degree {
            if j < dual.d || residual(q, dual, j).is_some_and(&mut impossible) {
                constraints.push(Constraint::AtMost(Count::DualWords(j), BigUint::zero()));
            }
        }
        if q == 2 {
            // Two words this heavy would differ in fewer than d places.
            constraints.push(Constraint::AtMost(Count::WordsFrom(n - d / 2 + 1), BigUint::one()));
        }

        let at_weights = |degree| {
            let values = krawtchouk(q, n, degree).enumerate();
            values.filter(|(w, _)| *w == 0 || weights.contains(w)).map(|(_, value)| value).collect()
        };
        let krawtchouk = (0..=last_degree).map(at_weights).collect();
        Self { q, code, size, weights, constraints, krawtchouk }
    }

    pub(super) fn last_degree(&self) -> usize {
        self.krawtchouk.len() - 1
    }

    /// What a count is multiplied by to make its coefficients whole.
    pub(super) fn denominator(&self, count: Count) -> BigUint {
        if matches!(count, Count::DualWords(_)) { self.size.clone() } else { BigUint::one() }
    }

    /// A count times its denominator: the constant, then a coefficient for each allowed weight.
    pub(super) fn numerator(&self, count: Count) -> Vec<BigInt> {
        let weights = std::iter::once(&0).chain(&self.weights);
        let indicator =
            |counted: &dyn Fn(usize) -> bool| weights.map(|&w| counted(w).into()).collect();
        match count {
            Count::WordsFrom(least) => indicator(&|w| w >= least),
            Count::Words(weight) => indicator(&|w| w == weight),
            Count::Congruent { modulus, residue } => indicator(&|w| w % modulus == residue),
            Count::DualWords(degree) => self.krawtchouk[degree].clone(),
        }
    }

    /// The form that a constraint keeps non-negative, laid out like a numerator.
    pub(super) fn slack(&self, constraint: &Constraint) -> Vec<BigInt> {
        let (Constraint::AtLeast(count, value) | Constraint::AtMost(count, value)) = constraint;
        let mut form = self.numerator(*count);
        form[0] -= BigInt::from(value * self.denominator(*count));
        if matches!(constraint, Constraint::AtMost(..)) {
            form = form.into_iter().map(|coefficient| -coefficient).collect();
        }
        form
    }

    pub(super) fn sum(&self, terms: &[Term]) -> Vec<BigInt> {
        let mut sum = vec![BigInt::zero(); self.weights.len() + 1];
        for term in terms {
            let multiplier = BigInt::from(term.multiplier.clone());
            for (total, coefficient) in sum.iter_mut().zip(self.slack(&term.constraint)) {
                *total += coefficient * &multiplier;
            }
        }
        sum
    }

    /// Whether a proof holds under the assumptions of the cases that lead to it.
    pub(super) fn accepts(&self, proof: &Proof, assumed: &[Constraint]) -> bool {
        match proof {
            Proof::Contradiction(terms) => {
                let holds = |c| self.constraints.contains(c) || assumed.contains(c);
                let sum = self.sum(terms);
                terms.iter().all(|term| holds(&term.constraint))
                    && sum[0].is_negative()
                    && !sum.iter().any(Signed::is_positive)
            }
            Proof::Split { count, at_most, at_least, cases } => {
                let sides = [
                    Constraint::AtMost(*count, at_most.clone()),
                    Constraint::AtLeast(*count, at_least.clone()),
                ];
                self.gap_after(*count, at_most, assumed).is_some_and(|gap| gap.end >= *at_least)
                    && cases
                        .iter()
                        .zip(sides)
                        .all(|(case, side)| self.accepts(case, &[assumed, &[side]].concat()))
            }
        }
    }
}

/// The code left by deleting the support of a word of weight w, if that loses only one dimension.
fn residual(q: u64, code: Parameters, w: usize) -> Option<Parameters> {
    let d = (code.d + divide_up(w, q)).checked_sub(w).filter(|&d| d > 0)?;
    let keeps_dimension = w as u64 * (q - 1) < code.d as u64 * q;
    (keeps_dimension && code.k > 1).then(|| Parameters { n: code.n - w, k: code.k - 1, d })
}

/// A number that divides every weight. In a code over a prime field that meets the Griesmer bound,
/// every power of the prime that divides d does (Ward 1998).
fn weight_divisor(q: u64, code: Parameters) -> usize {
    let is_prime = (2..=q.isqrt()).all(|factor| !q.is_multiple_of(factor));
    if is_prime && code.n == griesmer(q, code.k, code.d) {
        let factors = prime_power_factors(code.d as u64);
        return factors.into_iter().find(|factor| factor.is_multiple_of(q)).unwrap_or(1) as usize;
    }
    if q == 2 { 2 } else { 1 }
}

//! The algebraic decoder, for errors and erasures.
//!
//! Position i has a locator Xᵢ and a multiplier yᵢ in an extension field, and every code word has
//! Σ cᵢ·yᵢ·Xᵢ^j = 0 for j below some count. So for a received word these sums, the syndromes Sⱼ,
//! depend on the errors alone, and satisfy the recurrence whose polynomial σ has the locators of the
//! errors as roots. Berlekamp and Massey's algorithm finds σ, and Forney's formula the values.

use alloc::{sync::Arc, vec, vec::Vec};
use codes_linear::{Code, Decoder, Parameters, Reach, Received};
use gf_core::{Element, Extension, Field, Polynomial};

#[derive(Debug)]
pub(crate) struct AlternantDecoder {
    /// It may be a subcode of the words that pass the checks.
    pub(crate) code: Arc<dyn Code>,
    pub(crate) extension: Extension,
    /// Distinct. One may be zero.
    pub(crate) locators: Vec<Element>,
    /// Not zero.
    pub(crate) multipliers: Vec<Element>,
    pub(crate) check_count: usize,
}

impl AlternantDecoder {
    fn syndromes(&self, word: &[Element]) -> Vec<Element> {
        let field = self.extension.field();
        let (mut terms, locators): (Vec<Element>, Vec<Element>) = (0..word.len())
            .filter(|&i| word[i] != 0)
            .map(|i| {
                (field.mul(self.extension.embed(word[i]), self.multipliers[i]), self.locators[i])
            })
            .unzip();
        let next_sum = |_| {
            terms.iter_mut().zip(&locators).fold(0, |sum, (term, &locator)| {
                field.add(sum, core::mem::replace(term, field.mul(*term, locator)))
            })
        };
        (0..self.check_count).map(next_sum).collect()
    }
}

impl Decoder for AlternantDecoder {
    fn parameters(&self) -> &Parameters {
        self.code.parameters()
    }

    fn reach(&self) -> Reach {
        Reach::new(self.check_count + 1)
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let (field, mut word) = (self.extension.field(), received.word().to_vec());
        let syndromes = self.syndromes(&word);
        let erased: Vec<Element> = received.erasures().iter().map(|&i| self.locators[i]).collect();
        let sigma = shortest_recurrence(field, &syndromes, &erased)?;
        let degree = sigma.degree()?;
        if degree > erased.len() + received.max_errors() {
            return None;
        }
        // Σ Sⱼ/x^(j+1) = Σ eᵢ·yᵢ/(x − Xᵢ) = ω/σ, so eᵢ·yᵢ is the residue ω(Xᵢ)/σ′(Xᵢ).
        let omega: Vec<Element> =
            (1..=degree).map(|i| field.dot(&sigma.coefficients()[i..], &syndromes)).collect();
        let (omega, slope) = (Polynomial::new(field, omega).ok()?, sigma.derivative());
        for (position, &locator) in self.locators.iter().enumerate() {
            if sigma.evaluate(locator) == 0 {
                let divisor = field.mul(slope.evaluate(locator), self.multipliers[position]);
                let error =
                    self.extension.restrict(field.div(omega.evaluate(locator), divisor)?)?;
                word[position] = self.extension.base().sub(word[position], error);
            }
        }
        self.code.contains(&word).then_some(word)
    }
}

/// The monic polynomial of the shortest recurrence that `sequence` satisfies, among those with the
/// given roots (Massey 1969, started from those roots).
fn shortest_recurrence(
    field: &Field,
    sequence: &[Element],
    roots: &[Element],
) -> Option<Polynomial> {
    // These hold the coefficients from the top down, padded with zeros.
    let mut current = Polynomial::from_roots(field, roots).ok()?.coefficients().to_vec();
    current.reverse();
    let (mut previous, mut previous_miss, mut gap) = (current.clone(), 1, 1);
    let mut order = roots.len();
    for step in roots.len()..sequence.len() {
        let terms = current.iter().zip(sequence[..=step].iter().rev());
        let miss = terms.fold(0, |sum, (&c, &s)| field.add(sum, field.mul(c, s)));
        if miss != 0 {
            let mut next = vec![0; current.len().max(previous.len() + gap)];
            next[..current.len()].copy_from_slice(&current);
            field.add_scaled(
                &mut next[gap..],
                field.neg(field.div(miss, previous_miss)?),
                &previous,
            );
            let replaced = core::mem::replace(&mut current, next);
            if 2 * order <= step + roots.len() {
                order = step + 1 + roots.len() - order;
                (previous, previous_miss, gap) = (replaced, miss, 0);
            }
        }
        gap += 1;
    }
    current.resize(order + 1, 0);
    current.reverse();
    Polynomial::new(field, current).ok()
}

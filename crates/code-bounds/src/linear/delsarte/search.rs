//! Looking for a proof: solve the programme, and split where its solution is not a code's.

use super::model::Model;
use super::proof::{Constraint, Count, Proof, Term};
use crate::integer::common_divisor;
use crate::simplex::{Float, Form, Outcome, Simplex, roundings};
use crate::space::shell;
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};
use std::ops::Range;

/// The most programmes solved for one proof.
const MAX_CASES: usize = 400;

/// Splitting at a count of more bits than this almost never leads anywhere.
const MAX_SPLIT_BITS: i32 = 8;

/// Counts are read to this many bits after the point.
const FRACTION_BITS: i32 = 20;

enum Failure {
    /// A solution survives, or the cases are too many.
    Open,
    /// More digits might help.
    Imprecise,
}

pub(super) fn prove(model: &Model) -> Option<Proof> {
    let bits = model.code.n * (model.q.ilog2() as usize);
    let attempts: [(usize, &dyn Fn() -> _); 3] = [
        (160, &|| Search::<4>::run(model)),
        (384, &|| Search::<8>::run(model)),
        (usize::MAX, &|| Search::<16>::run(model)),
    ];
    for (_, attempt) in attempts.into_iter().filter(|&(most_bits, _)| bits <= most_bits) {
        match attempt() {
            Ok(proof) => return Some(proof),
            Err(Failure::Open) => return None,
            Err(Failure::Imprecise) => {}
        }
    }
    None
}

struct Search<'a, const LIMBS: usize> {
    model: &'a Model,
    assumed: Vec<Constraint>,
    /// The counts of one weight, with their forms.
    counts: Vec<(Count, Form<LIMBS>)>,
    cases_left: usize,
}

impl<'a, const LIMBS: usize> Search<'a, LIMBS> {
    fn run(model: &'a Model) -> Result<Proof, Failure> {
        let unit = |&w: &usize| shell(model.q, model.code.n, w).bits() as i32 / 2;
        let units: Vec<_> = model.weights.iter().map(unit).collect();
        // Only feasibility matters. Unequal costs keep the ratio test free of ties.
        let cost =
            |(i, unit): (usize, &i32)| Float::new(&(1009 + i * i % 1009).into()).scaled(-unit);
        let mut simplex = Simplex::new(units.iter().enumerate().map(cost).collect(), units);
        for constraint in &model.constraints {
            simplex.require(&form(&model.slack(constraint), Float::one()));
        }
        let words = model.weights.iter().map(|&w| Count::Words(w));
        let counts = words.chain((1..=model.last_degree()).map(Count::DualWords));
        let counts = counts.map(|count| (count, count_form(model, count))).collect();
        Self { model, assumed: Vec::new(), counts, cases_left: MAX_CASES }.close(simplex)
    }

    fn close(&mut self, mut simplex: Simplex<LIMBS>) -> Result<Proof, Failure> {
        self.cases_left = self.cases_left.checked_sub(1).ok_or(Failure::Open)?;
        let point = match simplex.solve() {
            Outcome::Optimal(point) => point,
            Outcome::Stalled => return Err(Failure::Imprecise),
            Outcome::Infeasible(multipliers) => {
                let proof = roundings(&multipliers).find_map(|rounded| self.contradiction(rounded));
                return proof.ok_or(Failure::Imprecise);
            }
        };
        let (count, gap) = self.choose_split(&point).ok_or(Failure::Open)?;
        let mut cases = Vec::new();
        for side in [
            Constraint::AtMost(count, gap.start.clone()),
            Constraint::AtLeast(count, gap.end.clone()),
        ] {
            let mut narrowed = simplex.clone();
            narrowed.require(&form(&self.model.slack(&side), Float::one()));
            self.assumed.push(side.clone());
            let case = self.close(narrowed)?;
            self.assumed.pop();
            // A case that did not need its assumption settles the other case too.
            if !matches!(count, Count::Congruent { .. }) && !case.uses(&side) {
                return Ok(case);
            }
            cases.push(case);
        }
        let cases = cases.try_into().map_err(|_| Failure::Open)?;
        Ok(Proof::Split { count, at_most: gap.start, at_least: gap.end, cases })
    }

    fn choose_split(&self, point: &[Float<LIMBS>]) -> Option<(Count, Range<BigUint>)> {
        let mut values: Vec<_> =
            self.counts.iter().map(|(count, form)| (*count, form.at(point))).collect();
        values
            .retain(|(_, value)| value.exponent() <= MAX_SPLIT_BITS + self.model.q.ilog2() as i32);
        values.sort_by_key(|(_, value)| value.exponent());
        let congruences = self.model.congruences(&self.assumed).into_iter();
        let congruences = congruences.map(|count| (count, count_form(self.model, count).at(point)));
        congruences.chain(values).find_map(|(count, value)| {
            let fixed = value.scaled(FRACTION_BITS).round();
            let gap = self.model.gap_after(count, &(&fixed >> FRACTION_BITS), &self.assumed)?;
            (fixed > &gap.start << FRACTION_BITS).then_some((count, gap))
        })
    }

    /// Makes rounded multipliers exact by choosing the one for the number of all words afresh.
    fn contradiction(&self, multipliers: Vec<BigUint>) -> Option<Proof> {
        let constraints = self.model.constraints.iter().chain(&self.assumed).cloned();
        let mut terms: Vec<_> = constraints
            .zip(multipliers)
            .map(|(constraint, multiplier)| Term { constraint, multiplier })
            .skip(2)
            .filter(|term| !term.multiplier.is_zero())
            .collect();
        let excess = self.model.sum(&terms).into_iter().skip(1).max().unwrap_or_default();
        if !excess.is_zero() {
            let constraint = self.model.constraints[usize::from(excess.is_positive())].clone();
            terms.insert(0, Term { constraint, multiplier: excess.into_parts().1 });
        }
        let divisor = common_divisor(terms.iter().map(|term| &term.multiplier));
        terms.iter_mut().for_each(|term| term.multiplier /= &divisor);
        Some(Proof::Contradiction(terms)).filter(|proof| self.model.accepts(proof, &self.assumed))
    }
}

fn count_form<const LIMBS: usize>(model: &Model, count: Count) -> Form<LIMBS> {
    form(&model.numerator(count), Float::new(&model.denominator(count).into()).reciprocal())
}

fn form<const LIMBS: usize>(exact: &[BigInt], factor: Float<LIMBS>) -> Form<LIMBS> {
    let mut coefficients: Vec<_> = exact.iter().map(|value| Float::new(value) * factor).collect();
    Form { constant: coefficients.remove(0), coefficients }
}

//! The number of words of minimum weight.

use super::goal::{Aim, Knowledge};
use super::{conversion_cost, prove, symmetry::Orbits, zimmermann::Zimmermann};
use crate::analysis::run::{Run, Stop};
use crate::analysis::walk::{Form, Level, Sink, Span};
use crate::analysis::{Method, Search, macwilliams, separable, weights};
use crate::{Code, Error};
use alloc::vec::Vec;
use core::ops::ControlFlow;
use gf_core::Element;
use num_bigint::BigUint;

impl Search {
    /// How many words of a linear code have the least non-zero weight. The zero code has none.
    ///
    /// It takes the cheapest of the code's weights, its dual's, and a Brouwer–Zimmermann search that
    /// goes one weight further than the distance needs.
    ///
    /// ```
    /// use codes_linear::{analysis::Search, families};
    ///
    /// let count = Search::new().count_minimum_weight_words(&families::golay(24)?)?;
    /// assert_eq!(count, 759u32.into());
    /// # Ok::<(), codes_linear::Error>(())
    /// ```
    pub fn count_minimum_weight_words(&self, code: &dyn Code) -> Result<BigUint, Error> {
        let (field, n, k) =
            (code.field(), code.length(), code.dimension().ok_or(Error::NotLinear)?);
        let Some(known) = code.distance() else { return Ok(BigUint::ZERO) };
        let (mut run, job) =
            (Run::new(self), format_args!("to count words in {}", code.parameters()));
        if let Some(distance) =
            separable::distance(code).filter(|_| self.method == Method::Automatic)
        {
            return Ok(separable::lightest_count(code, distance));
        }
        run.admit(job, conversion_cost(code), 4.0 * Form::bytes(field, n, k))?;
        let code = code.to_linear()?;
        let form = Form::new(&code);
        let mut zimmermann = Zimmermann::new(&form, &run);
        let (own, dual) = (Span::plan(field, n, k), weights::dual_plan(field, n, k));
        let by_dual = dual.steps + macwilliams::cost(field, n, n, known.upper() + 1);
        let (by_weights, bytes) = match own.tally_cost() {
            steps if steps < by_dual => (steps, own.bytes),
            _ => (by_dual, dual.bytes),
        };

        let is_forced = self.method == Method::BrouwerZimmermann;
        if is_forced || by_weights > 64.0 * zimmermann.building_cost() + Self::QUICK_WORK as f64 {
            zimmermann.add_sets(&mut run)?;
            zimmermann.rebuild(&Orbits::trivial(n), &mut run)?;
            run.admit(job, by_weights.min(zimmermann.plan(known.lower()).cost), 0.0)?;
            let mut knowledge = Knowledge::new(known, Aim::Interval);
            prove(&code, &mut knowledge, &mut run)?;
            run.spend(0.0)?;
            let distance = knowledge.interval()?.exact().ok_or(Stop::Work)?;
            let by_levels = zimmermann.plan(distance).cost;
            if is_forced || by_levels < by_weights {
                run.admit(job, by_levels, 0.0)?;
                run.foresee(by_levels, None);
                let classes = count_classes(&mut zimmermann, distance, &mut run)?;
                return Ok(BigUint::from(classes) * (field.order() - 1));
            }
        }
        run.admit(job, by_weights, bytes)?;
        run.foresee(by_weights, None);
        if by_weights == by_dual {
            return Ok(macwilliams::lightest(field, &weights::enumerate(&code.dual(), &mut run)?).1);
        }
        let counts = weights::enumerate(&code, &mut run)?;
        Ok(counts.into_iter().skip(1).find(|&count| count > 0).unwrap_or(0).into())
    }
}

/// Counts each set of multiples at the first level that holds it.
fn count_classes(zimmermann: &mut Zimmermann, distance: usize, run: &mut Run) -> Result<u64, Stop> {
    let mut total = 0;
    while zimmermann.bound() <= distance {
        let set = zimmermann.plan(distance).next_set;
        let (form, weight) = zimmermann.next_level(set);
        let level = Level::new(form, weight, run.memory(), run.backend());
        let count_unit = |unit| {
            let mut counter = Counter { zimmermann, distance, count: 0 };
            level.walk(unit, &mut counter);
            counter.count
        };
        run.units(level.unit_count(), level.steps(), count_unit, |_, count| {
            total += count;
            ControlFlow::Continue(())
        })?;
        zimmermann.complete_level(set);
    }
    Ok(total)
}

struct Counter<'a, 'f> {
    zimmermann: &'a Zimmermann<'f>,
    distance: usize,
    count: u64,
}

impl Sink for Counter<'_, '_> {
    fn below(&self) -> usize {
        self.distance + 1
    }

    fn take(&mut self, _: usize, word: Vec<Element>) {
        self.count += u64::from(!self.zimmermann.has_seen(&word));
    }
}

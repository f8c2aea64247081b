//! Weight and distance distributions.

use super::distance::conversion_cost;
use super::listed::{self, Listed};
use super::run::{NANOSECOND, Run, Stop, power};
use super::walk::{Form, Span};
use super::{Search, WeightDistribution, macwilliams, separable};
use crate::{Code, Error, LinearCode};
use alloc::{vec, vec::Vec};
use core::time::Duration;
use gf_core::Field;

#[derive(Clone, Copy, Debug)]
pub(super) struct Price {
    pub(super) steps: f64,
    pub(super) bytes: f64,
}

#[derive(Clone, Copy, Debug)]
enum Route {
    Listing,
    /// A formula, for a code of this distance n − k + 1.
    Separable(usize),
    Enumeration,
    Dual,
}

impl Search {
    /// Counts the words of each weight.
    ///
    /// A linear code goes through the smaller of itself and its dual, so the work is about
    /// q^min(k, n−k), unless its distance is proven to be n − k + 1, which fixes the weights.
    ///
    /// A non-linear code has its [words](Code::words) listed. Work beyond the limits, or beyond
    /// 2^56 steps, is refused at once.
    pub fn weight_distribution(&self, code: &dyn Code) -> Result<WeightDistribution, Error> {
        let mut run = Run::new(self);
        let (route, steps) = admit(code, &run)?;
        run.foresee(steps, None);
        let distribution = |counts| WeightDistribution::from_small(code.field(), counts);
        match route {
            Route::Listing => listed::weights(code, &mut run).map(distribution),
            Route::Separable(distance) => separable::weights(code, distance),
            Route::Enumeration => Ok(distribution(enumerate(&code.to_linear()?, &mut run)?)),
            Route::Dual => {
                distribution(enumerate(&code.to_linear()?.dual(), &mut run)?).dual_within(&mut run)
            }
        }
    }

    /// About how long [`weight_distribution`](Self::weight_distribution) would take, or the error
    /// with which it would refuse.
    pub fn estimate_weight_distribution(&self, code: &dyn Code) -> Result<Duration, Error> {
        let run = Run::new(self);
        Ok(run.duration(admit(code, &run)?.1))
    }

    /// Counts the ordered pairs of words at each distance, so the count at 0 is the size M.
    ///
    /// Divided by M, these are the Aᵢ of the distance distribution, which for a linear code are its
    /// weights. The words of a non-linear code must fit in memory.
    pub fn distance_distribution(&self, code: &dyn Code) -> Result<WeightDistribution, Error> {
        if code.dimension().is_some() {
            return Ok(self.weight_distribution(code)?.scaled(&code.size()));
        }
        let (mut run, steps) =
            (Run::new(self), Listed::cost(code) + 4.0 * Listed::pairs_cost(code));
        run.admit(format_args!("for the distances of {}", code.parameters()), steps, 0.0)?;
        run.foresee(steps, None);
        let counts = Listed::new(code, &mut run)?.pair_counts(&mut run)?;
        Ok(WeightDistribution::from_small(code.field(), counts))
    }
}

fn admit(code: &dyn Code, run: &Run) -> Result<(Route, f64), Error> {
    let (field, n) = (code.field(), code.length());
    let (route, price) = match code.dimension() {
        None => {
            code.words()?;
            (Route::Listing, Price { steps: Listed::cost(code), bytes: 0.0 })
        }
        Some(k) if 2 * k <= n => (Route::Enumeration, plan(field, n, k)),
        Some(k) => {
            let (dual, weights) = (dual_plan(field, n, k), power(field.order() as f64, n - k));
            // The dual may have far fewer weights than it has words, or positions.
            let transform = macwilliams::cost(field, n, (weights as usize).min(n).min(16), n + 1);
            let bytes = dual.bytes.max(macwilliams::bytes(field, n));
            (Route::Dual, Price { steps: dual.steps + transform, bytes })
        }
    };
    let price = Price { steps: price.steps + conversion_cost(code), ..price };
    let formula =
        separable::distance(code).map(|d| (Route::Separable(d), separable::price(code, d)));
    let (route, price) =
        formula.filter(|(_, other)| other.steps < price.steps).unwrap_or((route, price));
    run.admit(format_args!("for the weights of {}", code.parameters()), price.steps, price.bytes)?;
    Ok((route, price.steps))
}

fn plan(field: &Field, length: usize, dimension: usize) -> Price {
    let span = Span::plan(field, length, dimension);
    Price {
        steps: Form::cost(field, length, dimension) + span.tally_cost(),
        bytes: Form::bytes(field, length, dimension) + span.bytes,
    }
}

/// The price of building the dual of an [n, k] code and [enumerating](enumerate) it.
pub(super) fn dual_plan(field: &Field, length: usize, dimension: usize) -> Price {
    let price = plan(field, length, length - dimension);
    let transpose = dimension as f64 * (length - dimension) as f64 * 2.0 * NANOSECOND;
    Price { steps: price.steps + transpose, ..price }
}

pub(super) fn enumerate(code: &LinearCode, run: &mut Run) -> Result<Vec<u128>, Stop> {
    let (n, k) = (code.length(), code.information_positions().len());
    if k == 0 {
        let mut counts = vec![0; n + 1];
        counts[0] = 1;
        return Ok(counts);
    }
    run.spend(Form::cost(code.field(), n, k))?;
    Span::new(&Form::new(code), run)?.weights(run)
}

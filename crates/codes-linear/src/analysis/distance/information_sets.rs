//! Information sets that spread evenly over the positions.

use super::{probe::Random, symmetry::Orbits};
use crate::analysis::run::{NANOSECOND, Run, Stop};
use crate::analysis::walk::Form;
use alloc::{borrow::Cow, vec, vec::Vec};
use core::cmp::Reverse;

/// How many positions bear each load, heaviest first. Loads are in units of 1/`denominator`.
#[derive(Debug)]
pub(super) struct Loads {
    denominator: u64,
    classes: Vec<Class>,
}

#[derive(Debug)]
struct Class {
    load: u64,
    positions: u64,
}

impl Loads {
    pub(super) fn single(dimension: usize) -> Self {
        Self { denominator: 1, classes: vec![Class { load: 1, positions: dimension as u64 }] }
    }

    /// `uses` counts, for each orbit, the positions that the sets have in it.
    fn new(orbits: &Orbits, uses: &[u64]) -> Self {
        let mut classes: Vec<Class> = Vec::new();
        for (orbit, &uses) in uses.iter().enumerate().filter(|&(_, &uses)| uses > 0) {
            let (load, positions) = (uses * orbits.share(orbit), orbits.sizes()[orbit]);
            match classes.binary_search_by_key(&Reverse(load), |class| Reverse(class.load)) {
                Ok(index) => classes[index].positions += positions,
                Err(index) => classes.insert(index, Class { load, positions }),
            }
        }
        Self { denominator: orbits.denominator(), classes }
    }

    /// The greatest sum of the loads of `weight` positions, rounded down.
    pub(super) fn greatest_sum(&self, weight: usize) -> usize {
        let (mut left, mut sum) = (weight as u64, 0);
        for class in &self.classes {
            let taken = left.min(class.positions);
            (left, sum) = (left - taken, sum + taken * class.load);
        }
        (sum / self.denominator) as usize
    }

    /// The fewest positions whose loads reach `sum`, or `usize::MAX` if all of them do not.
    pub(super) fn fewest_positions(&self, sum: usize) -> usize {
        let (mut missing, mut count) = (sum as u64 * self.denominator, 0);
        for class in &self.classes {
            if missing <= class.load * class.positions {
                return (count + missing.div_ceil(class.load)) as usize;
            }
            (missing, count) = (missing - class.load * class.positions, count + class.positions);
        }
        usize::MAX
    }
}

pub(super) struct Choice<'a> {
    pub(super) sets: Vec<(Cow<'a, Form<'a>>, Loads)>,
    /// By how much the loads exceed those of a code in which any k positions are independent.
    pub(super) excess: u64,
}

/// The cost of one more set.
pub(super) fn cost(form: &Form) -> f64 {
    form.dimension().min(form.checks.len()) as f64 * form.exchange_cost()
        + 20.0 * form.length() as f64 * NANOSECOND
}

/// Takes each set greedily from the positions that are least loaded so far.
///
/// With a seed, ties are broken at random. Without one, the first set is that of `base`.
pub(super) fn choose<'a>(
    base: &'a Form<'a>,
    orbits: &Orbits,
    count: usize,
    seed: Option<u64>,
    run: &mut Run,
) -> Result<Choice<'a>, Stop> {
    let mut positions: Vec<usize> = (0..base.length()).collect();
    if let Some(seed) = seed {
        Random::new(seed).shuffle(&mut positions);
    }
    let (mut uses, mut choice) =
        (vec![0; orbits.sizes().len()], Choice { sets: vec![], excess: 0 });
    for index in 0..count {
        let mut form = Cow::Borrowed(base);
        if index > 0 || seed.is_some() {
            // Each position is priced at the load of its orbit once it and those before it are taken.
            let mut taken = uses.clone();
            let price = |&position: &usize| {
                let orbit = orbits.of_position(position);
                taken[orbit] += 1;
                (taken[orbit] * orbits.share(orbit), position)
            };
            let mut offers: Vec<(u64, usize)> = positions.iter().map(price).collect();
            offers.sort_by_key(|offer| offer.0);
            let ideal: u64 = offers[..base.dimension()].iter().map(|offer| offer.0).sum();
            choice.excess += take_cheapest(form.to_mut(), &offers, run)? - ideal;
        }
        form.information.iter().for_each(|&position| uses[orbits.of_position(position)] += 1);
        choice.sets.push((form, Loads::new(orbits, &uses)));
    }
    Ok(choice)
}

/// Makes the earliest independent offers the information set, and returns their price.
fn take_cheapest(form: &mut Form, offers: &[(u64, usize)], run: &mut Run) -> Result<u64, Stop> {
    run.spend(20.0 * form.length() as f64 * NANOSECOND)?;
    let (k, mut price) = (form.dimension(), 0);
    // Where each position stands: a row, or k + a check.
    let mut slots = vec![0; form.length()];
    (form.information.iter().chain(&form.checks).enumerate()).for_each(|(i, &at)| slots[at] = i);
    // The rows by price. The dearest gives way first, so that few exchanges are undone.
    let mut open: Vec<usize> =
        offers.iter().map(|offer| slots[offer.1]).filter(|&i| i < k).collect();
    let (mut taken, mut missing) = (vec![false; k], k);
    for &(cost, position) in offers {
        let row = match slots[position].checked_sub(k) {
            None => slots[position],
            Some(check) => {
                let usable = |&row: &usize| !taken[row] && form.get(row, check) != 0;
                let Some(index) = open.iter().rposition(usable) else {
                    run.spend(open.len() as f64 * form.packing.symbol_cost())?;
                    continue;
                };
                let row = open.remove(index);
                run.spend(form.exchange_cost())?;
                slots[form.information[row]] = k + check;
                form.exchange(row, check);
                row
            }
        };
        (taken[row], missing, price) = (true, missing - 1, price + cost);
        if missing == 0 {
            break;
        }
    }
    Ok(price)
}

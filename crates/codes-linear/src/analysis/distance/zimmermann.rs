//! The lower bound of Brouwer and Zimmermann, in a form that also uses symmetry.
//!
//! Once the words of weight up to wᵢ on information set i have been seen, an unseen word has at least
//! Σ(wᵢ + 1) non-zero symbols on the sets, a position counting once for each set that holds it. That
//! number is the position's *load*. So the word weighs at least as much as the fewest positions
//! whose loads add up to Σ(wᵢ + 1).
//!
//! If automorphisms permute the positions, it is enough to see one image of each word. The sum holds
//! for every image of a word of which none was seen, and so for their average: each position then
//! bears the mean load of its orbit. For one set of a cyclic code this is Chen's (w + 1)·n/k.

use super::information_sets::{self, Loads};
use super::symmetry::Orbits;
use crate::analysis::run::{NANOSECOND, Run, Stop};
use crate::analysis::walk::{Form, Level};
use alloc::{borrow::Cow, vec, vec::Vec};

const MAX_SETS: usize = 128;
/// How many choices of sets are tried, in search of ones that overlap least.
const ATTEMPTS: u64 = 12;

pub(super) struct Zimmermann<'a> {
    base: &'a Form<'a>,
    memory: f64,
    wanted_sets: usize,
    /// Each set, with the loads that it and those before it make.
    sets: Vec<(Cow<'a, Form<'a>>, Loads)>,
    /// For each set, the weight up to which its words have been seen. These never ascend.
    levels: Vec<usize>,
    /// How much more the sets overlap than they ideally would.
    excess: u64,
    /// The cost of the levels from 1 on, as far as they have been needed.
    costs: Vec<f64>,
}

pub(super) struct Plan {
    pub(super) cost: f64,
    pub(super) next_set: usize,
}

impl<'a> Zimmermann<'a> {
    pub(super) fn new(base: &'a Form<'a>, run: &Run) -> Self {
        let sets = vec![(Cow::Borrowed(base), Loads::single(base.dimension()))];
        let (n, k, memory) = (base.length(), base.dimension(), run.memory());
        // While sets are being chosen, three lists of them are held.
        let room = memory / 8.0 / Form::bytes(base.packing.field, n, k);
        let affordable = 1.0 + run.work_left() / 2.0 / information_sets::cost(base);
        // A last set that is mostly overlap would never be used.
        let wanted_sets =
            ((n + k * 3 / 4) / k).min(room.min(affordable) as usize).clamp(1, MAX_SETS);
        Self { base, memory, wanted_sets, sets, levels: vec![0], excess: 0, costs: Vec::new() }
    }

    pub(super) fn building_cost(&self) -> f64 {
        (self.wanted_sets - 1) as f64 * information_sets::cost(self.base)
    }

    pub(super) fn planning_cost(&self) -> f64 {
        (200 + self.sets.len() * (20 + 4 * self.levels[0])) as f64 * NANOSECOND
    }

    /// Adds to the first set others that overlap it and each other little.
    pub(super) fn add_sets(&mut self, run: &mut Run) -> Result<(), Stop> {
        if self.wanted_sets > 1 {
            let orbits = Orbits::trivial(self.base.length());
            let choice = information_sets::choose(self.base, &orbits, self.wanted_sets, None, run)?;
            (self.sets, self.excess) = (choice.sets, choice.excess);
            self.levels.resize(self.sets.len(), 0);
        }
        Ok(())
    }

    /// Starts again with better sets, if symmetry or luck gives any.
    pub(super) fn rebuild(&mut self, orbits: &Orbits, run: &mut Run) -> Result<(), Stop> {
        let mut least = if orbits.is_trivial() { self.excess } else { u64::MAX };
        let count = if orbits.sizes().len() == 1 { 1 } else { self.wanted_sets };
        for seed in 0..ATTEMPTS {
            if least == 0 {
                break;
            }
            let choice = information_sets::choose(self.base, orbits, count, Some(seed), run)?;
            if choice.excess < least {
                (self.sets, least) = (choice.sets, choice.excess);
                self.levels = vec![0; self.sets.len()];
            }
        }
        Ok(())
    }

    /// Every word lighter than this has been seen, or has an image that has.
    pub(super) fn bound(&self) -> usize {
        let mut total = 0;
        let bounds = self.sets.iter().zip(&self.levels).map(|((_, loads), level)| {
            total += level + 1;
            loads.fewest_positions(total)
        });
        bounds.max().unwrap_or(1)
    }

    /// The cheapest way to take the [bound](Self::bound) above `weight`.
    pub(super) fn plan(&mut self, weight: usize) -> Plan {
        let mut best = Plan { cost: f64::INFINITY, next_set: 0 };
        let mut total = 0;
        for count in 1..=self.sets.len() {
            let mut level = self.levels[count - 1];
            total += level + 1;
            let mut missing =
                (self.sets[count - 1].1.greatest_sum(weight) + 1).saturating_sub(total);
            let first_at = |levels: &[usize], level| levels.partition_point(|&other| other > level);
            let mut plan = Plan { cost: 0.0, next_set: first_at(&self.levels, level) };
            while missing > 0 && plan.cost < best.cost {
                let raised = missing.min(count - first_at(&self.levels, level));
                (missing, level) = (missing - raised, level + 1);
                plan.cost += raised as f64 * self.level_cost(level);
            }
            if plan.cost < best.cost {
                best = plan;
            }
        }
        best
    }

    fn level_cost(&mut self, level: usize) -> f64 {
        while self.costs.len() < level {
            self.costs.push(Level::cost(self.base, self.costs.len() + 1, self.memory));
        }
        self.costs[level - 1]
    }

    /// A set, and the weight on it that is to be walked next.
    pub(super) fn next_level(&self, set: usize) -> (&Form<'a>, usize) {
        (&self.sets[set].0, self.levels[set] + 1)
    }

    pub(super) fn complete_level(&mut self, set: usize) {
        self.levels[set] += 1;
    }

    /// Whether a completed level holds this word.
    pub(super) fn has_seen(&self, word: &[gf_core::Element]) -> bool {
        self.sets.iter().zip(&self.levels).any(|((form, _), &level)| {
            form.information.iter().filter(|&&position| word[position] != 0).count() <= level
        })
    }
}

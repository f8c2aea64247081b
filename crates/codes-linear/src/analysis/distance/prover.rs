//! The choice of what to do next, for a linear code.
//!
//! The lower bound rises one weight at a time, by whichever method does that most cheaply. Costs grow
//! geometrically, so the last rise outweighs all the others. Anything with a fixed price (more
//! information sets, a study of symmetry, a complete enumeration) is bought once the work that it
//! could save is of the same order.

use super::collisions::Collisions;
use super::column_ranks::ColumnRanks;
use super::{divisibility::Divisibility, goal::Knowledge, probe::Probe};
use super::{symmetry::Orbits, zimmermann::Zimmermann};
use crate::analysis::run::{HOPELESS, NANOSECOND, Run, Stop};
use crate::analysis::walk::{Form, Level, Sink, Span};
use crate::analysis::{Method, macwilliams, weights};
use crate::{Code, LinearCode};

/// The share of the work that goes to finding light words early.
const PROBING: f64 = 1.0 / 16.0;
/// What an unlimited search spends on light words when no proof is in reach.
const LAST_EFFORT: f64 = (1u64 << 35) as f64;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Stage {
    OneSet,
    AllSets,
    Studied,
}

pub(super) struct Prover<'a, 'r> {
    code: &'a LinearCode,
    form: &'a Form<'a>,
    knowledge: &'a mut Knowledge,
    run: &'a mut Run<'r>,
    zimmermann: Zimmermann<'a>,
    divisibility: Divisibility,
    probe: Probe<'a>,
    stage: Stage,
    /// The cheaper of the methods that settle the distance at a stroke, and its cost.
    complete: (Method, f64),
}

impl<'a, 'r> Prover<'a, 'r> {
    pub(super) fn new(
        code: &'a LinearCode,
        form: &'a Form<'a>,
        knowledge: &'a mut Knowledge,
        run: &'a mut Run<'r>,
    ) -> Self {
        let (zimmermann, probe) = (Zimmermann::new(form, run), Probe::new(form));
        let (divisibility, stage) = (Divisibility::NONE, Stage::OneSet);
        let complete = (Method::Enumeration, f64::INFINITY);
        Self { code, form, knowledge, run, zimmermann, divisibility, probe, stage, complete }
    }

    pub(super) fn prove(&mut self) -> Result<(), Stop> {
        self.walk_level(0)?;
        self.price_complete_methods();
        while !self.knowledge.is_settled() {
            self.run.spend(self.zimmermann.planning_cost())?;
            let (method, cost) = self.choose();
            if self.invest(method, cost)? {
                continue;
            }
            if self.run.search.watcher.is_some() {
                let steps = self.cost_to_finish();
                self.run.foresee(steps, self.knowledge.interval().ok());
            }
            if self.is_automatic() && self.probe_before(cost)? {
                continue;
            }
            self.step(method, cost)?;
        }
        Ok(())
    }

    fn is_automatic(&self) -> bool {
        self.run.search.method == Method::Automatic
    }

    /// The method to take next, and the cost of raising the lower bound by it.
    fn choose(&mut self) -> (Method, f64) {
        let weight = self.knowledge.lower;
        let stepwise = self.stepwise(weight);
        let complete = self.complete;
        let is_due = complete.1 <= 4.0 * (self.run.spent() + stepwise.1);
        let is_barred = complete.1 > self.run.work_left() && complete.1 > stepwise.1;
        if is_due && !is_barred && complete.1 < self.stepwise(self.knowledge.below() - 1).1 {
            complete
        } else {
            stepwise
        }
    }

    /// The cheapest way to see every word of this weight.
    fn stepwise(&mut self, weight: usize) -> (Method, f64) {
        let (form, memory) = (self.form, self.run.memory());
        let weight = self.divisibility.round_down(weight);
        let by_levels = (Method::BrouwerZimmermann, self.zimmermann.plan(weight).cost);
        match self.run.search.method {
            Method::Automatic if by_levels.1 < 10_000.0 * NANOSECOND => by_levels,
            Method::Automatic => cheapest([
                by_levels,
                (Method::Collisions, Collisions::cost(form, weight, memory)),
                (Method::ColumnRanks, ColumnRanks::cost(form, weight, memory)),
            ]),
            Method::Collisions => (Method::Collisions, Collisions::cost(form, weight, memory)),
            Method::ColumnRanks => (Method::ColumnRanks, ColumnRanks::cost(form, weight, memory)),
            Method::BrouwerZimmermann => by_levels,
            // The dual gives no word.
            Method::Dual if self.knowledge.lower == self.knowledge.upper => by_levels,
            Method::Dual | Method::Enumeration => (by_levels.0, f64::INFINITY),
        }
    }

    fn price_complete_methods(&mut self) {
        let (field, n, k) = (self.code.field(), self.form.length(), self.form.dimension());
        let (own, dual) = (Span::plan(field, n, k), weights::dual_plan(field, n, k));
        let price = |method, useful: bool, steps, bytes| {
            let allowed = self.is_automatic() || self.run.search.method == method;
            let fits = bytes <= self.run.memory() / 2.0;
            (method, if useful && allowed && fits { steps } else { f64::INFINITY })
        };
        let transform = macwilliams::cost(field, n, n, self.knowledge.upper + 1);
        let is_open = self.knowledge.lower < self.knowledge.upper;
        self.complete = cheapest([
            price(Method::Enumeration, true, own.walk_cost(), own.bytes),
            price(Method::Dual, is_open, dual.steps + transform, dual.bytes),
        ]);
    }

    /// The cost of proving that no word is lighter than the lightest known.
    pub(super) fn cost_to_finish(&mut self) -> f64 {
        if self.knowledge.is_settled() {
            return 0.0;
        }
        self.stepwise(self.knowledge.below() - 1).1.min(self.complete.1)
    }

    /// Moves to the next stage if that is worth it, ahead of a step of this cost.
    fn invest(&mut self, method: Method, cost: f64) -> Result<bool, Stop> {
        let price = match self.stage {
            Stage::OneSet => self.zimmermann.building_cost(),
            Stage::AllSets => 16.0 * (self.zimmermann.building_cost() + Orbits::cost(self.form)),
            Stage::Studied => return Ok(false),
        };
        let is_worth_it = match self.run.search.method {
            Method::Automatic => cost + self.run.spent() > price,
            chosen => chosen == Method::BrouwerZimmermann && method == chosen,
        };
        if !is_worth_it || price > self.run.work_left() {
            return Ok(false);
        }
        if self.stage == Stage::OneSet {
            self.divisibility = Divisibility::of(self.form, self.run)?;
            self.zimmermann.add_sets(self.run)?;
            self.stage = Stage::AllSets;
        } else {
            let orbits = Orbits::of(self.form, self.run)?;
            self.zimmermann.rebuild(&orbits, self.run)?;
            self.stage = Stage::Studied;
        }
        self.raise(self.zimmermann.bound());
        Ok(true)
    }

    /// Does a round of probing if one is due ahead of a step of this cost.
    fn probe_before(&mut self, cost: f64) -> Result<bool, Stop> {
        let (search, spent) = (self.run.search, self.run.spent());
        let most = match search.work_limit {
            Some(limit) => limit as f64 / 4.0,
            None if cost > HOPELESS && search.time_limit.is_none() => LAST_EFFORT,
            None => f64::INFINITY,
        };
        self.probe.round(((spent + cost) * PROBING).min(most), self.knowledge, self.run)
    }

    fn step(&mut self, method: Method, cost: f64) -> Result<(), Stop> {
        let (form, weight) = (self.form, self.knowledge.lower);
        // Where light words abound, the first few collisions find one.
        if cost > HOPELESS || cost > self.run.work_left() && method != Method::Collisions {
            return Err(Stop::Work);
        }
        let bound = match method {
            Method::Automatic | Method::BrouwerZimmermann => {
                let set = self.zimmermann.plan(weight).next_set;
                return self.walk_level(set);
            }
            Method::Dual => {
                let dual = weights::enumerate(&self.code.dual(), self.run)?;
                self.knowledge.conclude(macwilliams::lightest(self.code.field(), &dual).0);
                self.price_complete_methods();
                return Ok(());
            }
            Method::Enumeration => {
                let span = Span::new(form, self.run)?;
                let walk = |unit, sink: &mut dyn Sink| span.walk(unit, sink);
                self.knowledge.look(self.run, span.unit_count(), span.cost(), walk)?;
                usize::MAX
            }
            Method::Collisions => {
                Collisions::search(form, weight, self.knowledge, self.run)?;
                weight + 1
            }
            Method::ColumnRanks => {
                ColumnRanks::search(form, weight, self.knowledge, self.run)?;
                weight + 1
            }
        };
        self.raise(bound);
        Ok(())
    }

    fn walk_level(&mut self, set: usize) -> Result<(), Stop> {
        let (form, weight) = self.zimmermann.next_level(set);
        let memory = self.run.memory();
        let level = Level::new(form, weight, memory, self.run.backend());
        let walk = |unit, sink: &mut dyn Sink| level.walk(unit, sink);
        self.knowledge.look(self.run, level.unit_count(), level.steps(), walk)?;
        self.zimmermann.complete_level(set);
        self.raise(self.zimmermann.bound());
        Ok(())
    }

    /// A walk that ends early has settled the question, and then `bound` is not proven.
    fn raise(&mut self, bound: usize) {
        if !self.knowledge.is_settled() {
            self.knowledge.raise(self.divisibility.round_up(bound.max(self.knowledge.lower)));
        }
    }
}

fn cheapest<const N: usize>(options: [(Method, f64); N]) -> (Method, f64) {
    options
        .into_iter()
        .fold(options[0], |best, option| if option.1 < best.1 { option } else { best })
}

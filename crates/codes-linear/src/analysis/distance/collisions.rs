//! Words of one weight, found by meeting in the middle.
//!
//! A word of weight w is a combination of w columns of H that vanishes, so the sum of its first few
//! columns equals a sum of the others. The former are kept in a hash table.

use super::{goal::Knowledge, probe::scramble};
use crate::analysis::run::{NANOSECOND, Run, Stop};
use crate::analysis::walk::{Form, Sink, Split, Terms};
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;
use hashbrown::HashTable;

/// The bytes of the hash table for an entry, at its emptiest.
const SLOT_BYTES: f64 = 12.0;
/// The entries that are stored between two looks at the clock.
const CHUNK: usize = 1 << 16;

pub(super) struct Collisions;

#[derive(Clone, Copy)]
struct Plan {
    stored: usize,
    lookup: f64,
    queries: f64,
    cost: f64,
}

impl Collisions {
    pub(super) fn cost(form: &Form, weight: usize, memory: f64) -> f64 {
        Self::plan(form, weight, memory).map_or(f64::INFINITY, |plan| plan.cost)
    }

    fn plan(form: &Form, weight: usize, memory: f64) -> Option<Plan> {
        let (packing, n) = (&form.packing, form.length());
        // The rest of the search holds some information sets, and a few matrices of this size.
        let room = 0.8 * memory - Terms::bytes(packing, n) - 3.0 * packing.bytes() * n as f64;
        // Even over GF(2), 32 columns make more entries than fit.
        let plans =
            (0..=(weight / 2).min(32)).filter(|_| (1..=n).contains(&weight)).filter_map(|stored| {
                let (entries, queries) = Split::sizes(packing, n, weight, stored);
                let bytes = entries * (packing.bytes() + SLOT_BYTES);
                let wait = if bytes < 2e6 { 6.0 } else { 20.0 };
                let lookup =
                    packing.add_cost() + (wait + 1.5 * packing.width() as f64) * NANOSECOND;
                let cost = Terms::cost(packing, n)
                    + n as f64 * Split::PIVOT_COST
                    + (2.0 * entries + queries) * lookup;
                let fits = bytes <= room && entries < f64::from(u32::MAX) && cost < Split::MAX_COST;
                fits.then_some(Plan { stored, lookup, queries, cost })
            });
        plans.min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// Finds a word of exactly this weight, if there is one.
    pub(super) fn search(
        form: &Form,
        weight: usize,
        knowledge: &mut Knowledge,
        run: &mut Run,
    ) -> Result<(), Stop> {
        let plan = Self::plan(form, weight, run.memory()).ok_or(Stop::Memory)?;
        let (packing, width, k) = (form.packing, form.packing.width(), form.dimension());
        if plan.cost - plan.queries * plan.lookup > run.work_left() {
            return Err(Stop::Work);
        }
        run.spend(Terms::cost(&packing, form.length()))?;
        let columns = check_columns(form);
        let terms = Terms::new(packing, &columns);
        let split = Split::new(terms, form.length(), (weight, plan.stored), (plan.lookup, 0.0));

        let count = split.entry_count();
        let mut sums = Sums::with_capacity(count, width);
        for start in (0..count).step_by(CHUNK) {
            let ranks = start..count.min(start + CHUNK);
            run.spend(2.0 * ranks.len() as f64 * plan.lookup)?;
            split.entries(ranks, |batch| batch.chunks(width).for_each(|sum| sums.push(sum)));
        }

        let walk = |unit, sink: &mut dyn Sink| {
            split.queries(unit, |pivot, first, batch| {
                let before = split.entries_before(pivot);
                for (query, sum) in (first..).zip(batch.chunks(width)) {
                    if let Some(entry) = sums.first_rank(sum).filter(|&entry| entry < before) {
                        let message = split.difference(pivot, query, entry);
                        sink.take(weight, form.encode(message.filter(|&(column, _)| column < k)));
                        return ControlFlow::Break(());
                    }
                }
                ControlFlow::Continue(())
            });
        };
        knowledge.look(run, split.unit_count(), plan.queries * plan.lookup, walk)
    }
}

/// The columns of H = [Pᵀ | −I], packed.
pub(super) fn check_columns(form: &Form) -> Vec<u64> {
    let (packing, width) = (&form.packing, form.packing.width());
    let mut columns = vec![0; form.length() * width];
    let (rows, units) = columns.split_at_mut(form.rows().len());
    rows.copy_from_slice(form.rows());
    for (check, column) in units.chunks_mut(width).enumerate() {
        packing.set(column, check, packing.field.neg(1));
    }
    columns
}

/// Words in order of rank, and the first rank of each distinct one.
struct Sums {
    width: usize,
    words: Vec<u64>,
    ranks: HashTable<u32>,
}

impl Sums {
    fn with_capacity(count: usize, width: usize) -> Self {
        let words = Vec::with_capacity(count * width);
        Self { width, words, ranks: HashTable::with_capacity(count) }
    }

    fn push(&mut self, sum: &[u64]) {
        let Self { width, words, ranks } = self;
        let word = |&rank: &u32| &words[rank as usize * *width..][..*width];
        let entry = ranks.entry(hash(sum), |rank| word(rank) == sum, |rank| hash(word(rank)));
        entry.or_insert((words.len() / *width) as u32);
        words.extend_from_slice(sum);
    }

    #[inline]
    fn first_rank(&self, sum: &[u64]) -> Option<usize> {
        let word = |&rank: &u32| &self.words[rank as usize * self.width..][..self.width];
        self.ranks.find(hash(sum), |rank| word(rank) == sum).map(|&rank| rank as usize)
    }
}

#[inline]
fn hash(word: &[u64]) -> u64 {
    scramble(word.iter().fold(0, |hash: u64, &part| {
        hash.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) ^ part
    }))
}

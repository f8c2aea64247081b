//! Dependent columns of H, found by elimination. The cost does not grow with the field.
//!
//! For each set of w − 1 columns, the columns before them are reduced modulo all but the first of the
//! set, and compared with that one. Neighbouring sets share most of the reduction.

use super::{collisions::check_columns, goal::Knowledge};
use crate::analysis::run::{HOPELESS, NANOSECOND, Run, Stop, UNIT, binomial};
use crate::analysis::walk::{Counts, Form, Sink, advance};
use alloc::{vec, vec::Vec};
use gf_core::{Element, Field};
use linalg_gf::Matrix;

pub(super) struct ColumnRanks<'a> {
    form: &'a Form<'a>,
    /// H, column after column.
    columns: Vec<Element>,
}

impl ColumnRanks<'_> {
    pub(super) fn cost(form: &Form, weight: usize, memory: f64) -> f64 {
        let (n, r) = (form.length(), form.checks.len());
        let (cells, sets) = (n as f64 * r as f64, binomial(n, weight));
        // Each thread has its own stack of reductions.
        if !(2..=r).contains(&weight) || sets > HOPELESS || cells * weight as f64 > memory / 64.0 {
            return f64::INFINITY;
        }
        let reductions = (1..weight - 1).map(|depth| {
            binomial(n + depth + 1 - weight, depth + 1) * (10 + 3 * (r - depth)) as f64
        });
        cells * form.packing.symbol_cost() + (8.0 * sets + reductions.sum::<f64>()) * NANOSECOND
    }

    /// Finds a word of at most this weight, if there is one.
    pub(super) fn search(
        form: &Form,
        weight: usize,
        knowledge: &mut Knowledge,
        run: &mut Run,
    ) -> Result<(), Stop> {
        let (packing, cost) = (&form.packing, Self::cost(form, weight, run.memory()));
        let unpack = |column| (0..form.checks.len()).map(move |i| packing.get(column, i));
        let packed = check_columns(form);
        let ranks = ColumnRanks {
            form,
            columns: packed.chunks(packing.width()).flat_map(unpack).collect(),
        };

        let counts = Counts::new(form.length(), 1, weight - 1);
        let sets = counts.get(weight - 1, form.length());
        let restart = (weight * ranks.columns.len()) as f64 * NANOSECOND;
        let share = ((sets as f64 * UNIT.max(8.0 * restart) / cost) as u64).clamp(1, sets);
        let walk = |unit: u64, sink: &mut dyn Sink| {
            let (first, count) =
                (counts.unrank(weight - 1, unit * share), share.min(sets - unit * share));
            if let Some(word) =
                ranks.dependent_set(first, count).and_then(|set| ranks.word_on(&set))
            {
                sink.take(word.iter().filter(|&&symbol| symbol != 0).count(), word);
            }
        };
        knowledge.look(run, sets.div_ceil(share), cost, walk)
    }

    /// Tries `count` sets from `chosen` on, each with every earlier column.
    fn dependent_set(&self, mut chosen: Vec<usize>, count: u64) -> Option<Vec<usize>> {
        let (field, size) = (self.form.packing.field, chosen.len());
        let height = |level: usize| self.form.checks.len() - (size - 1 - level);
        // Level i holds columns modulo those chosen after index i.
        let mut levels = vec![Vec::new(); size];
        levels[size - 1] = self.columns.clone();
        let mut stale = size - 1;
        for index in 0..count {
            if index > 0 {
                stale = advance(&mut chosen, 1, 0);
            }
            for level in (0..=stale).rev() {
                let (lower, upper) = levels.split_at_mut(level);
                let (earlier, rest) = upper[0].split_at(chosen[level] * height(level));
                let Some(pivot) = Pivot::new(field, &rest[..height(level)]) else {
                    return Some(chosen[level..].to_vec());
                };
                let mut columns = earlier.chunks(height(level));
                if let Some(reduced) = lower.last_mut() {
                    reduced.clear();
                    columns.for_each(|column| reduced.extend(pivot.reduce(column)));
                } else if let Some(found) = columns.position(|c| pivot.reduce(c).all(|x| x == 0)) {
                    chosen.push(found);
                    return Some(chosen);
                }
            }
        }
        None
    }

    fn word_on(&self, dependent: &[usize]) -> Option<Vec<Element>> {
        let (form, r) = (self.form, self.form.checks.len());
        let entry = |row, i: usize| self.columns[dependent[i] * r + row];
        let matrix = Matrix::from_fn(form.packing.field, r, dependent.len(), entry).ok()?;
        let relation = matrix.null_space().ok()?.row(0)?;
        let terms = dependent.iter().copied().zip(relation.iter());
        Some(form.encode(terms.filter(|&(column, _)| column < form.dimension())))
    }
}

/// A non-zero column, and the row at which it clears others.
struct Pivot<'a> {
    field: &'a Field,
    column: &'a [Element],
    row: usize,
    negated_inverse: Element,
}

impl<'a> Pivot<'a> {
    fn new(field: &'a Field, column: &'a [Element]) -> Option<Self> {
        let row = column.iter().position(|&symbol| symbol != 0)?;
        Some(Self { field, column, row, negated_inverse: field.neg(field.inv(column[row])?) })
    }

    /// `other` less the multiple of the pivot that clears its row, without that row.
    #[inline]
    fn reduce(&self, other: &'a [Element]) -> impl Iterator<Item = Element> {
        let (field, after) = (self.field, self.row + 1);
        let scale = field.mul(other[self.row], self.negated_inverse);
        let below = other[after..].iter().zip(&self.column[after..]);
        other[..self.row]
            .iter()
            .copied()
            .chain(below.map(move |(&x, &p)| field.add(x, field.mul(scale, p))))
    }
}

//! The finer model of a binary code in which one word, of the code or of its dual, is marked.

use super::model::{Cell, Model, krawtchouk_table, lacks_weight, residual, sign_of};
use super::proof::{Constraint, Count};
use crate::LinearParameters;
use crate::linear::table::{least_dual_distance, shortened_on_dual_word};
use num_bigint::BigUint;

impl Model<'_> {
    /// The model that counts on and off the support of one of the words that `anchor` counts.
    pub(super) fn anchored(&self, anchor: Count, assumed: &[Constraint]) -> Option<Self> {
        let (Count::Words(support) | Count::DualWords(support)) = anchor else { return None };
        if self.q != 2 || self.parts.is_some() || !(1..self.code.n).contains(&support) {
            return None;
        }
        let known = [&self.constraints, assumed].concat();
        let is_dual = |c: &&Constraint| {
            matches!(
                c,
                Constraint::AtLeast(Count::DualWords(_), _)
                    | Constraint::AtMost(Count::DualWords(_), _)
            )
        };
        let mut constraints: Vec<_> =
            self.constraints.iter().filter(|c| !is_dual(c)).cloned().collect();
        constraints.extend(self.split_dual_constraints(anchor, support, &known));
        Some(Self {
            orbits: self.split_orbits(anchor, support, &known),
            constraints,
            parts: Some([support, self.code.n - support].map(|length| krawtchouk_table(2, length))),
            size: self.size.clone(),
            krawtchouk: self.krawtchouk.clone(),
            ..*self
        })
    }

    fn split_orbits(&self, anchor: Count, support: usize, known: &[Constraint]) -> Vec<Vec<Cell>> {
        let weights: Vec<_> =
            self.weights().into_iter().filter(|&w| !self.forbids(known, w)).collect();
        let lacks = |code, w| w > 0 && lacks_weight(2, code, w, self.impossible);
        let mut orbits = Vec::new();
        for outside in 0..=self.code.n - support {
            for inside in 0..=support {
                let mut orbit = vec![Cell { inside, outside }];
                let possible = if anchor == Count::Words(support) {
                    // Adding the anchor complements a word on its support.
                    orbit.push(Cell { inside: support - inside, outside });
                    orbit.dedup();
                    2 * inside <= support
                        && !residual(2, self.code, support).is_some_and(|code| lacks(code, outside))
                } else {
                    let shortened = (inside == 0 && support <= self.code.k)
                        .then(|| shortened_on_dual_word(self.code, support));
                    // Its dimension may be larger, but then it has such a subcode through each word.
                    inside % 2 == 0 && !shortened.is_some_and(|code| lacks(code, outside))
                };
                let allowed = |cell: &Cell| weights.contains(&(cell.inside + cell.outside));
                if inside + outside == 0 || possible && orbit.iter().all(allowed) {
                    orbits.push(orbit);
                }
            }
        }
        orbits
    }

    fn forbids(&self, known: &[Constraint], weight: usize) -> bool {
        known.iter().any(|constraint| match constraint {
            Constraint::AtMost(Count::Words(w), most) => *w == weight && *most == BigUint::ZERO,
            Constraint::AtLeast(Count::Congruent { modulus, residue }, least) => {
                *least == self.size && weight % modulus != *residue
            }
            _ => false,
        })
    }

    /// One for each kind of dual word, up to adding the all-ones word or a dual anchor.
    fn split_dual_constraints(
        &self,
        anchor: Count,
        support: usize,
        known: &[Constraint],
    ) -> Vec<Constraint> {
        let (n, rest) = (self.code.n, self.code.n - support);
        let on_word = anchor == Count::Words(support);
        let absent = |w: usize| {
            known.contains(&Constraint::AtMost(Count::DualWords(w.min(n - w)), BigUint::ZERO))
        };
        // The dual words that avoid a code word make up the dual of its residual code.
        let residual_dual =
            residual(2, self.code, support).filter(|_| on_word).map(|code| LinearParameters {
                n: rest,
                k: rest.saturating_sub(code.k),
                d: least_dual_distance(code, self.impossible),
            });
        let is_absent = |&(inside, outside): &(usize, usize)| {
            absent(inside + outside)
                || inside == 0 && outside > 0 && residual_dual.is_some_and(|dual| outside < dual.d)
        };
        let mut constraints = Vec::new();
        for inside in (0..=support).filter(|inside| !on_word || inside % 2 == 0) {
            for outside in 0..=rest {
                let mut alike = vec![(inside, outside), (support - inside, rest - outside)];
                if !on_word {
                    alike.extend([(support - inside, outside), (inside, rest - outside)]);
                }
                if alike.iter().all(|&other| other >= alike[0]) && inside + outside > 0 {
                    constraints.extend(sign_of(
                        Count::SplitDualWords { inside, outside },
                        alike.iter().any(is_absent),
                    ));
                }
            }
        }
        constraints
    }
}

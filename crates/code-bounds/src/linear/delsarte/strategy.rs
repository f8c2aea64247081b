//! Which kinds of proof are tried, in what order, and how hard.

use super::model::Model;
use super::proof::{Constraint, Count, Proof};
use super::search::{Failure, Search};

/// Anchors cost much, and beyond this dimension have not been seen to help.
const ANCHORED_MAX_DIMENSION: usize = 12;

/// Subcodes are tried down to this many dimensions below the code.
const MAX_CODIMENSION: usize = 9;

/// What one search may spend. Counting steps, not time, makes its result the same everywhere.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub(super) cases: usize,
    pub(super) anchors: usize,
}

const PLAIN: Effort = Effort { cases: 64, anchors: 0 };
const WITH_ANCHORS: Effort = Effort { cases: 64, anchors: 24 };
const WITHIN_ANCHOR: Effort = Effort { cases: 6, anchors: 0 };

pub(super) fn prove(model: &Model) -> Option<Proof> {
    let plain = search(model, &[], PLAIN);
    if plain.is_some() || model.q != 2 {
        return plain;
    }
    let anchored = |assumed: &[Constraint]| {
        (model.code.k <= ANCHORED_MAX_DIMENSION).then(|| search(model, assumed, WITH_ANCHORS))?
    };
    let Some((subcode, lemma)) = least_impossible_subcode(model) else { return anchored(&[]) };
    let limits = model.limits_without_subcode(subcode.code.k);
    let rest = search(model, &limits, PLAIN).or_else(|| anchored(&limits))?;
    Some(Proof::DoublyEven {
        dimension: subcode.code.k,
        weights: subcode.weights(),
        constraints: subcode.constraints,
        parts: Box::new([lemma, rest]),
    })
}

/// A proof that `anchor` cannot be positive.
pub(super) fn prove_anchored(
    model: &Model,
    assumed: &[Constraint],
    anchor: Count,
) -> Option<Proof> {
    let assumed = [assumed, &[Constraint::AtLeast(anchor, 1u32.into())]].concat();
    let finer = model.anchored(anchor, &assumed)?;
    let proof = Box::new(Search::<2>::run(&finer, &assumed, WITHIN_ANCHOR).ok()?);
    Some(Proof::Anchored {
        anchor,
        unknowns: finer.unknowns(),
        constraints: finer.constraints,
        proof,
    })
}

fn least_impossible_subcode<'a>(model: &Model<'a>) -> Option<(Model<'a>, Proof)> {
    let (n, k) = (model.code.n, model.code.k);
    // Such a subcode lies in its own dual, so none is larger than n / 2 anyway.
    let dimensions = k.saturating_sub(MAX_CODIMENSION)..k.min(n / 2 + 1);
    let refuted = dimensions.rev().map_while(|dimension| {
        let subcode = model.doubly_even_subcode(dimension)?;
        search(&subcode, &[], PLAIN).map(|proof| (subcode, proof))
    });
    refuted.last()
}

fn search(model: &Model, assumed: &[Constraint], effort: Effort) -> Option<Proof> {
    if model.code.n * model.q.ilog2() as usize <= 256 {
        match Search::<4>::run(model, assumed, effort) {
            Err(Failure::Imprecise) => {}
            settled => return settled.ok(),
        }
    }
    Search::<8>::run(model, assumed, effort).ok()
}

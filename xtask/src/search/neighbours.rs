//! Turns a code of the table into a better one nearby, by a step at well-chosen positions.

use super::basis::Basis;
use super::goal::Goal;
use super::ledger::Ledger;
use super::word::{Random, Word};
use codes_combinators::codes_linear::Matrix;
use codes_combinators::{Code, Recipe};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::HashSet;

/// The most light words that are kept in hand.
const MAX_LIGHT_WORDS: usize = 20_000;
/// The most syndromes that a search for a far word marks.
const MAX_SYNDROMES: u64 = 1 << 24;

struct Parent<const Q: u32> {
    recipe: Recipe,
    generator: Vec<Word<Q>>,
    checks: Vec<Word<Q>>,
}

impl<const Q: u32> Parent<Q> {
    fn new(recipe: Recipe) -> anyhow::Result<Self> {
        let code = recipe.build()?;
        let words =
            |matrix: Matrix| matrix.rows().map(|row| Word::from_symbols(row.iter())).collect();
        let (generator, checks) =
            (words(code.generator_matrix()?), words(code.parity_check_matrix()?));
        Ok(Self { recipe, generator, checks })
    }

    /// The table's code, if it has these parameters.
    fn of(Goal { n, k, d }: Goal, ledger: &Ledger) -> anyhow::Result<Option<Self>> {
        if n > Word::<Q>::MAX_LENGTH || k >= n || ledger.distance(n, k) < d.max(1) {
            return Ok(None);
        }
        Self::new(ledger.codes().largest_distance(n, k)?.recipe()).map(Some)
    }
}

pub(super) fn attempt<const Q: u32>(
    goal: Goal,
    ledger: &mut Ledger,
    random: &mut Random,
) -> anyhow::Result<()> {
    let recipe = match random.random_range(0..3) {
        0 => shorten::<Q>(goal, ledger, random)?,
        1 => puncture::<Q>(goal, ledger, random)?,
        _ => return lengthen::<Q>(goal, ledger, random),
    };
    recipe.map_or(Ok(()), |recipe| ledger.submit(&recipe, goal.d).map(drop))
}

fn positions(support: u128) -> Vec<usize> {
    (0..128).filter(|position| support >> position & 1 == 1).collect()
}

/// The supports of the words lighter than `bound` that random information sets show, until new ones
/// stop coming.
fn light_supports<const Q: u32>(
    rows: &[Word<Q>],
    bound: usize,
    patience: usize,
    random: &mut Random,
) -> Vec<u128> {
    let (mut basis, mut found, mut idle) =
        (Basis::spanning(rows.iter().copied()), HashSet::new(), 0);
    while idle < patience && found.len() < MAX_LIGHT_WORDS {
        let before = found.len();
        for (i, &row) in basis.rows().iter().enumerate() {
            let sums = (1..Q)
                .flat_map(|s| basis.rows()[..i].iter().map(move |other| row + other.times(s)));
            found.extend(sums.chain([row]).filter(|word| word.weight() < bound).map(Word::support));
        }
        idle = if found.len() > before { 0 } else { idle + 1 };
        basis.stir(random);
    }
    let mut supports: Vec<_> = found.into_iter().collect();
    supports.sort_unstable();
    supports
}

/// Construction Y1: shortening on the s positions of a dual word costs only s − 1 dimensions.
fn shorten<const Q: u32>(
    goal: Goal,
    ledger: &Ledger,
    random: &mut Random,
) -> anyhow::Result<Option<String>> {
    let larger = |s| Goal { n: goal.n + s, k: goal.k + s - 1, d: goal.d };
    let fits = |&s: &usize| {
        larger(s).n <= Word::<Q>::MAX_LENGTH && ledger.distance(larger(s).n, larger(s).k) >= goal.d
    };
    let Some(s) = (2..=goal.n).rfind(fits) else { return Ok(None) };
    let Some(parent) = Parent::<Q>::of(larger(s), ledger)? else { return Ok(None) };
    let supports = light_supports(&parent.checks, s + 1, 100, random);
    let lightest = supports.into_iter().min_by_key(|support| support.count_ones());
    Ok(lightest.map(|support| format!("shorten({}, at={:?})", parent.recipe, positions(support))))
}

/// Removes s positions that no light word fills, so that the distance falls by less than s.
fn puncture<const Q: u32>(
    goal: Goal,
    ledger: &Ledger,
    random: &mut Random,
) -> anyhow::Result<Option<String>> {
    // The parity bit comes back afterwards, and odd distances leave more choice.
    let (n, d) = if Q == 2 { (goal.n - 1, goal.d - 1) } else { (goal.n, goal.d) };
    let lengths = n + 2..=(n + 24).min(Word::<Q>::MAX_LENGTH);
    let rises = |&m: &usize| ledger.distance(m, goal.k) > ledger.distance(m - 1, goal.k).max(d);
    let Some(&length) = lengths.filter(rises).take(6).collect::<Vec<_>>().choose(random) else {
        return Ok(None);
    };
    let Some(parent) = Parent::<Q>::of(Goal { n: length, k: goal.k, d }, ledger)? else {
        return Ok(None);
    };
    let count = length - n;
    let light = light_supports(&parent.generator, d + count, 30, random);
    let excess = |removed: u128| {
        let lacks = light
            .iter()
            .map(|support| d.saturating_sub((support & !removed).count_ones() as usize));
        lacks.sum::<usize>()
    };
    let (mut removed, mut freed) = (0u128, length);
    for _ in 0..count + 40 {
        let free = (0..length).filter(|&i| removed >> i & 1 == 0 && i != freed);
        let best = free.min_by_key(|i| (excess(removed | 1 << i), random.random::<u16>()));
        removed |= best.map_or(0, |i| 1 << i);
        if removed.count_ones() as usize == count {
            if excess(removed) == 0 {
                let recipe = format!("puncture({}, at={:?})", parent.recipe, positions(removed));
                return Ok(Some(if Q == 2 { format!("extend({recipe})") } else { recipe }));
            }
            freed = positions(removed)[random.random_range(0..count)];
            removed ^= 1 << freed;
        }
    }
    Ok(None)
}

/// Adjoins a word at distance d − 1 from the code, which is a column of H that no d − 2 others span.
fn lengthen<const Q: u32>(
    goal: Goal,
    ledger: &mut Ledger,
    random: &mut Random,
) -> anyhow::Result<()> {
    let (n, d) = if Q == 2 { (goal.n - 2, goal.d - 1) } else { (goal.n - 1, goal.d) };
    let (redundancy, plane) = (n + 1 - goal.k, if Q == 2 { 1 } else { 2 });
    if redundancy * plane > MAX_SYNDROMES.ilog2() as usize || goal.k < 2 {
        return Ok(());
    }
    let Some(parent) = Parent::<Q>::of(Goal { n, k: goal.k - 1, d }, ledger)? else {
        return Ok(());
    };
    let checks = Basis::spanning(parent.checks);
    let columns: Vec<Word<Q>> =
        (0..n).map(|i| Word::from_symbols(checks.rows().iter().map(|row| row.get(i)))).collect();
    let syndromes = super::syndromes::Reached::<Q>::by(&columns, redundancy, d - 2);
    if let Some(syndrome) = syndromes.random_other(random) {
        let mut word = vec![0; n];
        checks.pivots().iter().enumerate().for_each(|(row, &i)| word[i] = syndrome.get(row));
        ledger.submit(&format!("adjoin({}, {word:?})", parent.recipe), d)?;
    }
    Ok(())
}

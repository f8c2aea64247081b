//! Chooses the columns of G as whole orbits of a cyclic group, by tabu search. It suits small k.
//!
//! A matrix A acts on the messages and on the columns. All messages of an orbit have the same weight on
//! an orbit of columns, so one small table of weights describes every such code.

use super::basis::Basis;
use super::goal::Goal;
use super::ledger::Ledger;
use super::shift::{Modulus, Shift, random_blocks};
use super::word::{Random, Word};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

/// The most messages, orbits of messages, and orbits of columns of one length.
const MAX_MESSAGES: usize = 1 << 17;
const MAX_ROWS: usize = 2400;
const MAX_COLUMNS: usize = 768;
/// The work for one goal, in table entries; it grows as the misses get nearer.
const FIRST_FUEL: usize = 1 << 24;
const STEPS_PER_START: usize = 60;
const TABU_STEPS: usize = 8;

pub(super) fn suits<const Q: u32>(goal: Goal) -> bool {
    (Q as usize).checked_pow(goal.k as u32).is_some_and(|messages| messages <= MAX_MESSAGES)
}

/// The orbits of columns that have one length.
struct Class<const Q: u32> {
    length: usize,
    /// The k rows of each orbit's block of G.
    blocks: Vec<Vec<Word<Q>>>,
    /// For each orbit of messages, its weight on each block.
    weights: Vec<Vec<u8>>,
}

/// Draws a group for the dimension of `goals[0]`, and tries it on all of `goals`.
pub(super) fn attempt<const Q: u32>(
    goals: &[Goal],
    moduli: &[Modulus],
    ledger: &mut Ledger,
    random: &mut Random,
) -> anyhow::Result<()> {
    let Goal { n, k, .. } = goals[0];
    let points = (Q as usize).pow(k as u32) / (Q as usize - 1);
    let draw = |_| {
        let modulus = moduli.choose(random).filter(|m| 2 * m.period <= n)?;
        let wanted = points / modulus.period <= MAX_ROWS
            && random.random_bool((points as f64 / (40 * modulus.period) as f64).min(1.0));
        Some((modulus, wanted.then(|| random_action::<Q>(modulus, k, random))??))
    };
    let Some((modulus, action)) = (0..200).find_map(draw) else { return Ok(()) };
    let Some(classes) = classes(modulus, &action, random) else { return Ok(()) };
    for &goal in goals {
        if !ledger.wants(goal) {
            continue;
        }
        // The parity bit need not belong to an orbit that the group offers.
        let odd = usize::from(Q == 2 && random.random_bool(0.3));
        let goal = Goal { n: goal.n - odd, k, d: goal.d - odd };
        let Some(chosen) = hunt(&classes, goal, random) else { continue };
        let (mut rows, mut start) = (vec![Word::<Q>::ZERO; k], 0);
        for &(class, index) in &chosen {
            for (row, part) in rows.iter_mut().zip(&classes[class].blocks[index]) {
                *row = *row + part.moved(u128::MAX, start, 0);
            }
            start += classes[class].length;
        }
        let blocks = chosen.iter().map(|&(class, _)| classes[class].length).collect();
        let recipe = Shift::new(blocks, modulus.twist).recipe(&Basis::spanning(rows), random);
        ledger.submit(&recipe, goal.d)?;
    }
    Ok(())
}

/// The rows of a k×k matrix, made of the companion matrices of divisors of the modulus.
fn random_action<const Q: u32>(
    modulus: &Modulus,
    k: usize,
    random: &mut Random,
) -> Option<Vec<Word<Q>>> {
    let mut rows = Vec::new();
    while rows.len() < k {
        let mut pool = modulus.composition(&[modulus.period]);
        pool.shuffle(random);
        let mut divisor = codes_combinators::codes_linear::Polynomial::one(&Word::<Q>::field());
        for factor in pool {
            let fits = rows.len() + divisor.degree()? + modulus.degree(factor) <= k;
            if fits && (divisor.degree()? == 0 || random.random_bool(0.6)) {
                divisor = divisor.mul(&modulus.factors[factor]).ok()?;
            }
        }
        let (start, degree) = (rows.len(), divisor.degree().filter(|&degree| degree > 0)?);
        let tail = Word::from_symbols(divisor.coefficients()[..degree].iter().copied());
        rows.extend((1..degree).map(|i| Word::unit(start + i)));
        rows.push(Word::ZERO.minus(1, tail).moved(u128::MAX, start, 0));
    }
    Some(rows)
}

fn index_of<const Q: u32>(word: Word<Q>, k: usize) -> usize {
    match Q {
        2 => word.support() as usize,
        _ => (0..k).rev().fold(0, |high, i| high * Q as usize + word.get(i) as usize),
    }
}

/// The orbits v, vA, vA², … of the points. Each ends with the multiple of v that it returns to.
fn orbits<const Q: u32>(action: &[Word<Q>]) -> Vec<Vec<Word<Q>>> {
    let k = action.len();
    let vectors = Word::span(&(0..k).map(Word::unit).collect::<Vec<_>>());
    let (images, mut seen) = (Word::span(action), vec![false; vectors.len()]);
    let mut orbits = Vec::new();
    for &first in &vectors[1..] {
        let (mut orbit, mut point) = (Vec::new(), first);
        while !seen[index_of(point, k)] {
            (1..Q).for_each(|scale| seen[index_of(point.times(scale), k)] = true);
            orbit.push(point);
            point = images[index_of(point, k)];
        }
        if !orbit.is_empty() {
            orbit.push(point);
            orbits.push(orbit);
        }
    }
    orbits
}

fn transpose<const Q: u32>(rows: &[Word<Q>], width: usize) -> Vec<Word<Q>> {
    (0..width).map(|i| Word::from_symbols(rows.iter().map(|row| row.get(i)))).collect()
}

/// Ascending by length. `None` if the group is smaller than its period, or has too many orbits.
fn classes<const Q: u32>(
    modulus: &Modulus,
    action: &[Word<Q>],
    random: &mut Random,
) -> Option<Vec<Class<Q>>> {
    let (k, messages) = (action.len(), orbits(action));
    if messages.len() > MAX_ROWS || messages.iter().all(|orbit| orbit.len() <= modulus.period) {
        return None;
    }
    let (half, split) = (k / 2, (Q as usize).pow(k as u32 / 2));
    let messages: Vec<_> = messages.iter().map(|orbit| index_of(orbit[0], k)).collect();
    let messages: Vec<_> = messages.iter().map(|index| (index % split, index / split)).collect();
    let mut columns = orbits(&transpose(action, k));
    columns.retain_mut(|orbit| orbit.pop() == Some(orbit[0].times(modulus.twist)));
    columns.shuffle(random);
    columns.sort_by_key(Vec::len);
    let divisor = [1, 1, 2, Word::<Q>::DIVISOR][random.random_range(0..4)];
    let class = |orbits: &mut [Vec<Word<Q>>]| {
        let (length, mut blocks) = (orbits[0].len(), Vec::new());
        let mut weights = vec![Vec::new(); messages.len()];
        for orbit in orbits {
            orbit.reverse();
            let rows = transpose(orbit, k);
            if length == modulus.period
                && !rows.iter().all(|row| row.weight().is_multiple_of(divisor))
            {
                continue;
            }
            let (low, high) = (Word::span(&rows[..half]), Word::span(&rows[half..]));
            for (weights, &(i, j)) in weights.iter_mut().zip(&messages) {
                weights.push((low[i] + high[j]).weight() as u8);
            }
            blocks.push(rows);
            if blocks.len() == MAX_COLUMNS {
                break;
            }
        }
        (!blocks.is_empty()).then_some(Class { length, blocks, weights })
    };
    Some(columns.chunk_by_mut(|a, b| a.len() == b.len()).filter_map(class).collect())
}

/// Orbits, each as its class and its index there, that reach the goal. The longest come first.
fn hunt<const Q: u32>(
    classes: &[Class<Q>],
    goal: Goal,
    random: &mut Random,
) -> Option<Vec<(usize, usize)>> {
    let sizes: Vec<_> = classes.iter().map(|class| class.length).collect();
    let (mut spent, mut best): (usize, Option<(u16, Vec<usize>)>) = (0, None);
    while spent
        < FIRST_FUEL * best.as_ref().map_or(1, |(miss, _)| 1 + 12 / usize::from(*miss).pow(2))
    {
        let blocks = match &best {
            Some((_, blocks)) if random.random_bool(0.5) => blocks.clone(),
            _ => (0..8).find_map(|_| random_blocks(&sizes, goal.n, random))?,
        };
        let draw = |&length: &usize| {
            let class = sizes.partition_point(|&size| size < length);
            (class, random.random_range(0..classes[class].blocks.len()))
        };
        let mut chosen: Vec<_> = blocks.iter().map(draw).collect();
        let miss = descend(classes, &mut chosen, goal.d, &mut spent, random);
        if miss == 0 {
            return Some(chosen);
        }
        if best.as_ref().is_none_or(|(least, _)| miss < *least) {
            best = Some((miss, blocks));
        }
    }
    None
}

/// Swaps one orbit at a time, to lessen the total weight that the messages lack. Returns the least
/// total seen, and stops at 0.
fn descend<const Q: u32>(
    classes: &[Class<Q>],
    chosen: &mut [(usize, usize)],
    distance: usize,
    spent: &mut usize,
    random: &mut Random,
) -> u16 {
    let column = |(class, index): (usize, usize)| -> Vec<u8> {
        classes[class].weights.iter().map(|row| row[index]).collect()
    };
    let mut columns: Vec<_> = chosen.iter().copied().map(column).collect();
    let (mut least, mut removed, mut stale) = (u16::MAX, Vec::<(usize, usize)>::new(), 0);
    let (mut misses, mut last_slot) = (Vec::new(), usize::MAX);
    while stale < STEPS_PER_START.min(4 * chosen.len()) {
        let mut totals = vec![0u8; columns[0].len()];
        for column in &columns {
            totals.iter_mut().zip(column).for_each(|(total, weight)| *total += weight);
        }
        let mut best = None;
        for (slot, &(class, current)) in chosen.iter().enumerate().filter(|&(i, _)| i != last_slot)
        {
            let Class { blocks, weights, .. } = &classes[class];
            misses.clear();
            misses.resize(blocks.len(), 0u16);
            for ((row, total), own) in weights.iter().zip(&totals).zip(&columns[slot]) {
                let lack = (distance as u8).saturating_sub(total - own);
                if lack > 0 {
                    for (miss, &weight) in misses.iter_mut().zip(row) {
                        *miss = miss.saturating_add(lack.saturating_sub(weight).into());
                    }
                    *spent += row.len() + 100;
                }
            }
            *spent += 20 * totals.len() + 2000;
            let recent = removed.iter().rev().take(TABU_STEPS).filter(|orbit| orbit.0 == class);
            recent.map(|orbit| orbit.1).chain([current]).for_each(|index| misses[index] = u16::MAX);
            let miss = misses.iter().copied().fold(u16::MAX, u16::min);
            let merit = (miss, random.random::<u16>());
            if best.is_none_or(|(best, _, _)| merit < best) {
                let start = random.random_range(0..misses.len());
                let index = (start..misses.len()).chain(0..start).find(|&i| misses[i] == miss);
                best = index.map(|index| (merit, slot, index));
            }
        }
        let Some(((miss, _), slot, index)) = best else { break };
        removed.push(chosen[slot]);
        (chosen[slot].1, last_slot) = (index, slot);
        columns[slot] = column(chosen[slot]);
        stale = if miss < least { 0 } else { stale + 1 };
        least = least.min(miss);
        if miss == 0 {
            break;
        }
    }
    least
}

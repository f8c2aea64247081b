//! Grows a quasi-twisted code one irreducible constituent at a time, backtracking at random.
//!
//! If the shift T preserves C, and p(T)·v lies in C for an irreducible p, then T preserves the span of
//! C and v, Tv, T²v, …, which has deg p more dimensions. Every cyclic, constacyclic and quasi-twisted
//! code arises so. The last constituents may fall short of the distance, and get a tail by
//! Construction X.

use super::basis::{Basis, kernel};
use super::goal::Goal;
use super::ledger::Ledger;
use super::shift::{Modulus, Shift, random_blocks};
use super::word::{Random, Word};
use code_bounds::BestCode;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

/// An attempt may sieve this many times, and more after each near miss, up to the limit.
const FIRST_FUEL: f64 = 150.0;
const NEAR_MISS_FUEL: f64 = 400.0;
const MAX_FUEL: f64 = 30_000.0;
/// With more light orbits than this to expect, only an accident of algebra gives a code.
const HOPELESS_ORBITS: f64 = 24.0;

struct Step<const Q: u32> {
    degree: usize,
    /// p(T) applied to each unit word.
    images: Vec<Word<Q>>,
    /// What the code must reach after this step.
    goal: Goal,
    rounds: usize,
}

struct Growth<'a, const Q: u32> {
    shift: Shift<Q>,
    steps: Vec<Step<Q>>,
    /// Every weight is a multiple of this.
    divisor: usize,
    fuel: f64,
    spent: f64,
    random: &'a mut Random,
}

pub(super) fn attempt<const Q: u32>(
    goal: Goal,
    moduli: &[Modulus],
    ledger: &mut Ledger,
    random: &mut Random,
) -> anyhow::Result<()> {
    let Some((mut growth, tail)) = (0..40)
        .find_map(|_| plan::<Q>(goal, moduli, ledger, random))
        .map(|(shift, steps, divisor, tail)| {
            (Growth { shift, steps, divisor, fuel: FIRST_FUEL, spent: 0.0, random }, tail)
        })
    else {
        return Ok(());
    };
    let Some(chain) = growth.grow(&Basis::default(), 0) else { return Ok(()) };
    let mut recipe = growth.shift.recipe(&chain[0], growth.random);
    if let Some(tail) = tail {
        let dimension = chain[0].rows().len() - tail.parameters().dimension();
        let small = chain.iter().find(|code| code.rows().len() == dimension);
        let small = growth.shift.recipe(small.expect("the tail covers whole steps"), growth.random);
        recipe = format!("construction_x({recipe}, {small}, {})", tail.recipe());
    }
    ledger.submit(&recipe, goal.d).map(drop)
}

type Plan<const Q: u32> = (Shift<Q>, Vec<Step<Q>>, usize, Option<BestCode>);

/// Draws a shift, a tail and a list of constituents, unless they do not fit or are unpromising.
fn plan<const Q: u32>(
    goal: Goal,
    moduli: &[Modulus],
    ledger: &Ledger,
    random: &mut Random,
) -> Option<Plan<Q>> {
    let modulus = moduli[..moduli.partition_point(|m| m.period <= goal.n)].choose(random)?;
    let self_orthogonal = goal.d.is_multiple_of(Word::<Q>::DIVISOR)
        && 2 * goal.k <= goal.n
        && random.random_bool(0.6);
    let divisor = if self_orthogonal { Word::<Q>::DIVISOR } else { 1 + usize::from(Q == 2) };

    let tail_steps = [0, 0, 0, 1, 1, 2][random.random_range(0..6)];
    let last: Vec<_> =
        (0..tail_steps).map(|_| random.random_range(0..modulus.factors.len())).collect();
    let tail_dimension: usize = last.iter().map(|&factor| modulus.degree(factor)).sum();
    let shortfall = divisor * [1, 1, 1, 2, 2, 3][random.random_range(0..6)];
    let tail = match tail_steps {
        0 => None,
        _ if tail_dimension >= goal.k || shortfall + 2 > goal.d => return None,
        _ => Some(ledger.codes().least_length(tail_dimension, shortfall).ok()?),
    };
    let n = goal.n.checked_sub(tail.as_ref().map_or(0, |tail| tail.parameters().length()))?;

    let sizes: Vec<_> = modulus.divisors.iter().map(|&(length, _)| length).collect();
    let blocks = random_blocks(&sizes, n, random)?;
    let short = blocks.iter().filter(|&&block| block < modulus.period).count();
    let strong = Goal { n, k: goal.k - tail_dimension, d: goal.d };
    let weak = Goal { n, k: goal.k, d: goal.d - if tail.is_some() { shortfall } else { 0 } };
    if n <= goal.k || short == blocks.len() || !random.random_bool(0.6f64.powi(short as i32)) {
        return None;
    }
    let light = strong.light_words(Q, divisor).max(weak.light_words(Q, divisor));
    let is_accident = light / modulus.period as f64 > HOPELESS_ORBITS;
    if is_accident && !random.random_bool(0.3 / (blocks.len() - short) as f64)
        || !ledger.is_possible(strong)
        || !ledger.is_possible(weak)
    {
        return None;
    }

    let mut pool = modulus.composition(&blocks);
    for factor in &last {
        pool.swap_remove(pool.iter().position(|other| other == factor)?);
    }
    let mut factors = (0..8).find_map(|_| pick(modulus, &mut pool, strong.k, random))?;
    match random.random_range(0..3) {
        0 => factors.sort_by_key(|&factor| modulus.degree(factor)),
        _ => factors.sort_by_key(|&factor| std::cmp::Reverse(modulus.degree(factor))),
    }
    let shift = Shift::new(blocks, modulus.twist);
    let mut k = 0;
    let step = |(factor, d): (usize, usize)| {
        k += modulus.degree(factor);
        Step::new(modulus, factor, &shift, Goal { n, k, d })
    };
    let steps = factors.iter().map(|&f| (f, strong.d)).chain(last.iter().map(|&f| (f, weak.d)));
    let steps = steps.map(step).collect();
    Some((shift, steps, divisor, tail))
}

/// Some of `pool`, whose degrees add up to `dimension`.
fn pick(
    modulus: &Modulus,
    pool: &mut [usize],
    dimension: usize,
    random: &mut Random,
) -> Option<Vec<usize>> {
    pool.shuffle(random);
    let mut rest = dimension;
    let fits = |&factor: &usize| {
        rest.checked_sub(modulus.degree(factor)).map(|left| rest = left).is_some()
    };
    let picked = pool.iter().copied().filter(fits).collect();
    (rest == 0).then_some(picked)
}

impl<const Q: u32> Step<Q> {
    fn new(modulus: &Modulus, factor: usize, shift: &Shift<Q>, goal: Goal) -> Self {
        let coefficients = modulus.factors[factor].coefficients();
        let mut images: Vec<Word<Q>> = Vec::with_capacity(goal.n);
        for position in 0..goal.n {
            let unit = Word::unit(position);
            images.push(match images.last() {
                Some(&previous) if shift.apply(Word::unit(position - 1)) == unit => {
                    shift.apply(previous)
                }
                _ => (shift.orbit(unit).zip(coefficients))
                    .fold(Word::ZERO, |sum, (word, &c)| sum + word.times(c)),
            });
        }
        // Enough to meet one light orbit a few times. Short orbits need a floor.
        let rounds = 8.0 / (goal.sieve_chance() * modulus.period as f64);
        Self {
            degree: modulus.degree(factor),
            images,
            goal,
            rounds: (rounds as usize).clamp(8, 4000),
        }
    }
}

impl<const Q: u32> Growth<'_, Q> {
    /// The chain of codes from the whole down to the one after `code`.
    fn grow(&mut self, code: &Basis<Q>, level: usize) -> Option<Vec<Basis<Q>>> {
        let Some(step) = self.steps.get(level) else { return Some(Vec::new()) };
        let Step { degree, goal, rounds, .. } = *step;
        let choices = self.choices(code, step);
        self.spent += 4.0;
        if choices.is_empty() {
            return None;
        }
        let count = f64::from(Q).powi(choices.len().saturating_sub(degree) as i32);
        let deadline = if level == 0 { f64::MAX } else { self.spent + self.fuel / 6.0 };
        let (mut tried, mut descents, mut grown) = (0.0, 0, code.clone());
        while tried < 2.0 * count - 1.0 && self.spent < self.fuel.min(deadline) {
            let word = Word::random_combination(&choices, self.random);
            tried += 1.0;
            self.spent += 0.03;
            if word == Word::ZERO || word.weight() < goal.d || !self.is_divisible(word, degree) {
                continue;
            }
            grown.clone_from(code);
            self.shift.orbit(word).take(degree).for_each(|word| _ = grown.insert(word));
            let survived = grown.sieve(goal.d, rounds, self.random);
            self.spent += 1.0 + survived as f64 / 4.0;
            let is_last = level + 1 == self.steps.len();
            if is_last && survived * 6 >= rounds {
                self.fuel = MAX_FUEL.min(self.fuel + NEAR_MISS_FUEL);
            }
            // A candidate for the engine gets a longer look first.
            if survived < rounds || is_last && !self.survives(&mut grown, goal.d, 8 * rounds) {
                continue;
            }
            if let Some(mut chain) = self.grow(&grown, level + 1) {
                chain.push(grown);
                return Some(chain);
            }
            descents += 1;
            if level > 0 && descents >= 3 {
                break;
            }
        }
        None
    }

    fn survives(&mut self, code: &mut Basis<Q>, distance: usize, rounds: usize) -> bool {
        code.sieve(distance, rounds, self.random) == rounds
    }

    /// A basis, modulo `code`, of the words v that the step can add.
    fn choices(&self, code: &Basis<Q>, step: &Step<Q>) -> Vec<Word<Q>> {
        let pivots = code.pivots().iter().fold(0u128, |mask, pivot| mask | 1 << pivot);
        let free = (0..self.shift.length()).filter(|position| pivots >> position & 1 == 0);
        let choices = kernel(free.map(|i| [Word::unit(i), code.reduce(step.images[i])]));
        let products = |word: Word<Q>| {
            let parity = (Q == 2).then_some(word.weight() as u32 % 2);
            let rows = if self.divisor == Word::<Q>::DIVISOR { code.rows() } else { &[] };
            [word, Word::from_symbols(rows.iter().map(|&row| word.dot(row)).chain(parity))]
        };
        kernel(choices.into_iter().map(products))
    }

    fn is_divisible(&self, word: Word<Q>, degree: usize) -> bool {
        self.divisor != Word::<Q>::DIVISOR
            || word.weight().is_multiple_of(self.divisor)
                && self.shift.orbit(word).take(degree).all(|shifted| word.dot(shifted) == 0)
    }
}

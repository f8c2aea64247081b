//! The symmetry that a candidate is made to have.

use super::basis::Basis;
use super::word::{Random, Word};
use codes_combinators::codes_linear::{Element, Polynomial};
use rand::{RngExt, seq::IndexedRandom};

/// The polynomial x^m − a, with its irreducible factors.
pub(super) struct Modulus {
    pub(super) period: usize,
    pub(super) twist: Element,
    pub(super) factors: Vec<Polynomial>,
    /// Each m′ for which x^m′ − a divides it, ascending, and how often each factor divides that.
    pub(super) divisors: Vec<(usize, Vec<usize>)>,
}

impl Modulus {
    /// One for each period, and each twist that gives codes not equivalent to those of another.
    pub(super) fn all<const Q: u32>() -> Vec<Self> {
        let twists =
            |period: usize| 1..=if Q > 2 && period.is_multiple_of(Q as usize - 1) { 2 } else { 1 };
        (1..=Word::<Q>::MAX_LENGTH)
            .flat_map(|period| {
                twists(period).filter_map(move |twist| Self::new::<Q>(period, twist))
            })
            .collect()
    }

    fn new<const Q: u32>(period: usize, twist: Element) -> Option<Self> {
        let field = Word::<Q>::field();
        let whole = binomial::<Q>(period, twist);
        let mut order = period * field.multiplicative_order(twist)? as usize;
        while order.is_multiple_of(field.characteristic() as usize) {
            order /= field.characteristic() as usize;
        }
        let mut factors = Polynomial::cyclotomic_factors(&field, order).ok()?;
        factors.retain(|factor| multiplicity(factor, &whole) > 0);
        let divisors = (1..=period)
            .map(|length| (length, binomial::<Q>(length, twist)))
            .filter(|(_, part)| multiplicity(part, &whole) > 0)
            .map(|(length, part)| {
                (length, factors.iter().map(|f| multiplicity(f, &part)).collect())
            })
            .collect();
        Some(Self { period, twist, factors, divisors })
    }

    pub(super) fn degree(&self, factor: usize) -> usize {
        self.factors[factor].degree().unwrap_or(0)
    }

    /// Each factor, as often as it occurs in the space of these blocks.
    pub(super) fn composition(&self, blocks: &[usize]) -> Vec<usize> {
        let of_block = |block| self.divisors.iter().filter(move |(length, _)| *length == block);
        (blocks.iter().copied().flat_map(of_block))
            .flat_map(|(_, counts)| counts.iter().enumerate())
            .flat_map(|(factor, &count)| std::iter::repeat_n(factor, count))
            .collect()
    }
}

fn binomial<const Q: u32>(degree: usize, twist: Element) -> Polynomial {
    let (field, mut coefficients) = (Word::<Q>::field(), vec![0; degree + 1]);
    (coefficients[0], coefficients[degree]) = (field.neg(twist), 1);
    Polynomial::new(&field, coefficients).expect("the twist is an element")
}

fn multiplicity(factor: &Polynomial, of: &Polynomial) -> usize {
    match of.div_rem(factor) {
        Ok((quotient, remainder)) if remainder.is_zero() => 1 + multiplicity(factor, &quotient),
        _ => 0,
    }
}

/// Block lengths from the ascending `sizes` that add up to `length`, mostly as long as they can be.
pub(super) fn random_blocks(
    sizes: &[usize],
    length: usize,
    random: &mut Random,
) -> Option<Vec<usize>> {
    let (mut blocks, mut rest) = (Vec::new(), length);
    while rest > 0 {
        let fitting = &sizes[..sizes.partition_point(|&size| size <= rest)];
        let longest = *fitting.last()?;
        let daring = rest < 3 * longest && random.random_bool(0.2);
        let block = if daring { *fitting.choose(random)? } else { longest };
        blocks.push(block);
        rest -= block;
    }
    blocks.sort_unstable_by(|a, b| b.cmp(a));
    Some(blocks)
}

/// The simultaneous twisted shift of some blocks.
pub(super) struct Shift<const Q: u32> {
    blocks: Vec<usize>,
    twist: Element,
    /// The positions that are not last in their block.
    inner: u128,
    /// Each block length, and the last positions of such blocks.
    ends: Vec<(usize, u128)>,
}

impl<const Q: u32> Shift<Q> {
    pub(super) fn new(blocks: Vec<usize>, twist: Element) -> Self {
        let (mut inner, mut ends, mut start) = (0, Vec::<(usize, u128)>::new(), 0);
        for &block in &blocks {
            let last = 1 << (start + block - 1);
            inner |= last - (1 << start);
            match ends.last_mut() {
                Some((length, mask)) if *length == block => *mask |= last,
                _ => ends.push((block, last)),
            }
            start += block;
        }
        Self { blocks, twist, inner, ends }
    }

    pub(super) fn length(&self) -> usize {
        self.blocks.iter().sum()
    }

    pub(super) fn apply(&self, word: Word<Q>) -> Word<Q> {
        let wrapped = self.ends.iter().map(|&(length, mask)| word.moved(mask, 0, length - 1));
        word.moved(self.inner, 1, 0) + wrapped.fold(Word::ZERO, |a, b| a + b).times(self.twist)
    }

    pub(super) fn orbit(&self, word: Word<Q>) -> impl Iterator<Item = Word<Q>> {
        std::iter::successors(Some(word), |&word| Some(self.apply(word)))
    }

    /// The recipe of a code that this shift preserves, with few generators.
    pub(super) fn recipe(&self, code: &Basis<Q>, random: &mut Random) -> String {
        if let [length] = self.blocks[..] {
            return self.cyclic_recipe(length, code);
        }
        let (mut spanned, mut rows) = (Basis::default(), Vec::new());
        while spanned.rows().len() < code.rows().len() {
            let draw = |_| {
                let word = Word::random_combination(code.rows(), random);
                let mut grown = spanned.clone();
                self.orbit(word).take_while(|&word| grown.insert(word)).for_each(drop);
                (word, grown)
            };
            let best = (0..64).map(draw).max_by_key(|(_, grown)| grown.rows().len());
            let (word, grown) = best.expect("there are draws");
            rows.push(self.polynomials(word));
            spanned = grown;
        }
        let blocks = match self.ends[..] {
            [(length, _)] => length.to_string(),
            _ => format!("blocks={:?}", self.blocks),
        };
        format!("quasi_cyclic({blocks}, g=[{}], twist={}, q={Q})", rows.join(", "), self.twist)
    }

    fn polynomials(&self, word: Word<Q>) -> String {
        let integers = self.blocks.iter().scan(0, |end, block| {
            *end += block;
            Some(word.to_integer(*end - block..*end).to_string())
        });
        format!("[{}]", integers.collect::<Vec<_>>().join(", "))
    }

    fn cyclic_recipe(&self, n: usize, code: &Basis<Q>) -> String {
        let field = Word::<Q>::field();
        let generator = code.rows().iter().try_fold(binomial::<Q>(n, self.twist), |g, row| {
            g.gcd(&Polynomial::new(&field, (0..n).map(|i| row.get(i)).collect::<Vec<_>>())?)
        });
        let generator = generator.expect("all are over one field");
        match (self.twist, generator.coefficients()) {
            (1, g) => format!("cyclic({n}, g={g:?}, q={Q})"),
            (twist, g) => format!("constacyclic({n}, g={g:?}, twist={twist}, q={Q})"),
        }
    }
}

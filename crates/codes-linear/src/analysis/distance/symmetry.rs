//! Cyclic and quasi-cyclic symmetry, found in a bare matrix.
//!
//! A symmetry counts only after the image of every row has been found in the code.

use crate::analysis::run::{Run, Stop};
use crate::analysis::walk::Form;
use alloc::{vec, vec::Vec};
use gf_core::Element;
use num_integer::Integer;

/// Over larger fields, the only twists that are tried are ±1.
const MAX_TWISTED_ORDER: u64 = 9;
/// Keeps the sums of loads within 64 bits.
const MAX_DENOMINATOR: u64 = 1 << 24;

/// The orbits of the positions under a group of automorphisms.
#[derive(Debug)]
pub(super) struct Orbits {
    orbit_of: Vec<usize>,
    sizes: Vec<u64>,
    /// A common multiple of the sizes.
    denominator: u64,
}

impl Orbits {
    pub(super) fn trivial(length: usize) -> Self {
        Self { orbit_of: (0..length).collect(), sizes: vec![1; length], denominator: 1 }
    }

    /// About the cost of [finding](Self::of) them.
    pub(super) fn cost(form: &Form) -> f64 {
        8.0 * Self::image_cost(form)
    }

    fn image_cost(form: &Form) -> f64 {
        let packing = &form.packing;
        form.length() as f64 * packing.symbol_cost()
            + form.dimension() as f64 * packing.scale_cost()
    }

    /// The orbits under all the [shifts](Shift) that are automorphisms.
    pub(super) fn of(form: &Form, run: &mut Run) -> Result<Self, Stop> {
        let (field, n) = (form.packing.field, form.length());
        let twists = match field.order() {
            order @ ..=MAX_TWISTED_ORDER => (1..order as Element).collect(),
            _ => vec![1, field.neg(1)],
        };
        let mut roots: Vec<usize> = (0..n).collect();
        let first_row = form.encode([(0, 1)]);
        for shift in Shift::candidates(n) {
            if shift.moves().all(|(from, to, _)| root(&mut roots, from) == root(&mut roots, to)) {
                continue;
            }
            for &twist in &twists {
                if shift.preserves(form, twist, &first_row, run)? {
                    for (from, to, _) in shift.moves() {
                        let (from, to) = (root(&mut roots, from), root(&mut roots, to));
                        roots[from.max(to)] = from.min(to);
                    }
                    break;
                }
            }
        }
        let mut orbits = Self { orbit_of: vec![0; n], sizes: vec![], denominator: 1 };
        for position in 0..n {
            let first = root(&mut roots, position);
            if first == position {
                orbits.orbit_of[first] = orbits.sizes.len();
                orbits.sizes.push(0);
            }
            orbits.orbit_of[position] = orbits.orbit_of[first];
            orbits.sizes[orbits.orbit_of[first]] += 1;
        }
        let denominator = (orbits.sizes.iter())
            .try_fold(1u64, |all, size| Some(all.lcm(size)).filter(|&all| all <= MAX_DENOMINATOR));
        Ok(denominator
            .map_or_else(|| Self::trivial(n), |denominator| Self { denominator, ..orbits }))
    }

    pub(super) fn is_trivial(&self) -> bool {
        self.denominator == 1
    }

    pub(super) fn of_position(&self, position: usize) -> usize {
        self.orbit_of[position]
    }

    pub(super) fn sizes(&self) -> &[u64] {
        &self.sizes
    }

    pub(super) fn denominator(&self) -> u64 {
        self.denominator
    }

    /// One over the size of an orbit, in units of 1/denominator.
    pub(super) fn share(&self, orbit: usize) -> u64 {
        if self.is_trivial() { 1 } else { self.denominator / self.sizes[orbit] }
    }
}

fn root(roots: &mut [usize], mut position: usize) -> usize {
    while roots[position] != position {
        roots[position] = roots[roots[position]];
        position = roots[position];
    }
    position
}

/// Rotates by `step` each block of `block` positions in `start..end`, and fixes the others.
#[derive(Clone, Copy, Debug)]
struct Shift {
    start: usize,
    end: usize,
    block: usize,
    step: usize,
}

impl Shift {
    /// Circulant blocks side by side and interleaved, with or without a border of one position.
    /// Longer cycles come first.
    fn candidates(n: usize) -> Vec<Self> {
        let mut shifts = Vec::new();
        for (start, end) in [(0, n), (0, n - 1), (1, n)] {
            let span = end - start;
            for count in (1..=span / 2).filter(|&count| span.is_multiple_of(count)) {
                shifts.push(Self { start, end, block: span / count, step: 1 });
                shifts.extend((count > 1).then_some(Self { start, end, block: span, step: count }));
            }
        }
        shifts
    }

    /// Each position that moves, where to, and whether it wraps around.
    fn moves(self) -> impl Iterator<Item = (usize, usize, bool)> {
        (self.start..self.end).step_by(self.block).flat_map(move |first| {
            (0..self.block).map(move |i| {
                let wraps = i + self.step >= self.block;
                (first + i, first + i + self.step - if wraps { self.block } else { 0 }, wraps)
            })
        })
    }

    /// Whether the code is unchanged when the symbols that wrap around are multiplied by `twist`.
    fn preserves(
        self,
        form: &Form,
        twist: Element,
        first_row: &[Element],
        run: &mut Run,
    ) -> Result<bool, Stop> {
        let maps_into_code = |word: &[Element]| {
            let mut image = word.to_vec();
            for (from, to, wraps) in self.moves() {
                image[to] =
                    if wraps { form.packing.field.mul(twist, word[from]) } else { word[from] };
            }
            form.contains(&image)
        };
        for row in 0..form.dimension() {
            run.spend(Orbits::image_cost(form))?;
            let holds = match row {
                0 => maps_into_code(first_row),
                _ => maps_into_code(&form.encode([(row, 1)])),
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Code, Field, LinearCode, Matrix, analysis::Search};

    /// The multiples of a polynomial are shifts of each other, but only some make a cyclic code.
    #[test]
    fn positions_in_one_orbit_lie_in_words_of_the_same_weights() {
        let (mut cyclic, n) = (0, 9);
        for polynomial in (3..1u32 << n).step_by(2) {
            let coefficient = |i: usize, j: usize| polynomial << i >> j & 1;
            let k = n - polynomial.ilog2() as usize;
            let matrix = Matrix::from_fn(&Field::binary(), k, n, coefficient).unwrap();
            let code = LinearCode::from_generator(matrix).unwrap();
            let orbits = Orbits::of(&Form::new(&code), &mut Run::new(&Search::new())).unwrap();
            let mut profiles = vec![vec![0; n + 1]; n];
            for word in code.words().unwrap() {
                let weight = word.iter().sum::<u32>() as usize;
                profiles.iter_mut().zip(word).for_each(|(profile, bit)| profile[weight] += bit);
            }
            for (a, b) in (0..n).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let together = orbits.of_position(a) == orbits.of_position(b);
                assert!(!together || profiles[a] == profiles[b], "{polynomial:b}");
            }
            cyclic += usize::from(orbits.sizes().len() == 1);
        }
        // x⁹ − 1 has three irreducible factors, and so six proper divisors.
        assert_eq!(cyclic, 6);
    }
}

//! Undoing Construction B: growing a code back over the support of a lightest dual word.
//!
//! On that support the code is the even-weight code. So it is fixed by a coset of the shortened code
//! for each position, such that any even number t of the cosets add up to weight d − t or more.

/// Whether an even code of distance `distance` shortens, on `support` positions, to the given one.
pub(super) fn is_possible(
    checks: &[u32],
    redundancy: usize,
    distance: usize,
    support: usize,
) -> bool {
    let mut coset_weights: Vec<u8> =
        (0..1u32 << redundancy).map(|bits| bits.count_ones() as u8).collect();
    for &column in checks {
        for coset in 0..coset_weights.len() {
            coset_weights[coset] =
                coset_weights[coset].min(coset_weights[coset ^ column as usize] + 1);
        }
    }
    let even_cosets: Vec<_> =
        (1..1u32 << redundancy).filter(|bits| bits.count_ones() % 2 == 0).collect();
    // Adding one coset to all changes no sum of an even number, so the first can be zero.
    let mut choice = Choice { coset_weights, distance, subsets: vec![Subset { sum: 0, size: 0 }] };
    choice.completes(0, &even_cosets, support - 1)
}

#[derive(Clone, Copy)]
struct Subset {
    sum: u32,
    size: usize,
}

struct Choice {
    coset_weights: Vec<u8>,
    distance: usize,
    /// The subsets of the cosets chosen that are small enough to matter.
    subsets: Vec<Subset>,
}

impl Choice {
    fn completes(&mut self, coset: u32, candidates: &[u32], missing: usize) -> bool {
        if missing == 0 {
            return true;
        }
        let before = self.subsets.len();
        let mut fitting = candidates.to_vec();
        for i in 0..before {
            let (sum, size) = (self.subsets[i].sum ^ coset, self.subsets[i].size + 1);
            if size + 1 >= self.distance || fitting.len() < missing {
                continue;
            }
            self.subsets.push(Subset { sum, size });
            if size % 2 == 1 {
                let least = self.distance - size - 1;
                fitting.retain(|&next| {
                    usize::from(self.coset_weights[(sum ^ next) as usize]) >= least
                });
            }
        }
        let mut firsts = 0..(fitting.len() + 1).saturating_sub(missing);
        let found = firsts.any(|i| self.completes(fitting[i], &fitting[i + 1..], missing - 1));
        self.subsets.truncate(before);
        found
    }
}

//! Finding short codes by swapping one column at a time.

use super::has_one;

/// A code that is being repaired. Its penalty is the sum of the squares of the missing weights.
pub(super) struct Tabu {
    counts: Vec<usize>,
    /// The weight that each word lacks, negative if it has some to spare.
    deficits: Vec<i64>,
    /// The step before which each column type may not change again.
    frozen_until: Vec<u64>,
    step: u64,
    random: u64,
}

impl Tabu {
    /// Starts from enough copies of the simplex code to meet every weight.
    pub(super) fn new(weights: &[usize]) -> Self {
        let half = weights.len() / 2;
        let copies = weights.iter().max().map_or(0, |most| most.div_ceil(half));
        let mut counts = vec![copies; weights.len()];
        let mut deficits: Vec<_> =
            weights.iter().map(|&w| w as i64 - (copies * half) as i64).collect();
        (counts[0], deficits[0]) = (0, 0);
        Self { counts, deficits, frozen_until: vec![0; weights.len()], step: 0, random: 1 }
    }

    pub(super) fn counts(&self) -> &[usize] {
        &self.counts
    }

    /// Whether some swaps make a code of at most this length that meets every weight.
    pub(super) fn reach(
        &mut self,
        length: usize,
        swaps: usize,
        stopped: &dyn Fn() -> bool,
    ) -> bool {
        while self.counts.iter().sum::<usize>() > length {
            self.change(-1);
        }
        for _ in (0..swaps).take_while(|_| !stopped()) {
            if self.deficits.iter().all(|&deficit| deficit <= 0) {
                return true;
            }
            self.step += 1;
            self.change(1);
            self.change(-1);
        }
        false
    }

    /// Adds or removes the column that leaves the least penalty.
    fn change(&mut self, by: i64) {
        let penalty = |deficit: i64| deficit.max(0).pow(2);
        let mut gains: Vec<_> =
            self.deficits.iter().map(|&d| penalty(d - by) - penalty(d)).collect();
        // The transform is a constant less twice the change in penalty that each type would cause.
        walsh_transform(&mut gains);
        let mut best = None;
        for (column, &gain) in gains.iter().enumerate().skip(1) {
            if by > 0 || self.counts[column] > 0 {
                let is_free = self.frozen_until[column] <= self.step;
                best = best.max(Some((is_free, gain, self.next_random(), column)));
            }
        }
        let Some((.., column)) = best else { return };
        self.counts[column] = self.counts[column].saturating_add_signed(by as isize);
        self.frozen_until[column] = self.step + 1 + self.next_random() % 4;
        for (word, deficit) in self.deficits.iter_mut().enumerate() {
            *deficit -= by * i64::from(has_one(word, column));
        }
    }

    fn next_random(&mut self) -> u64 {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        self.random >> 33
    }
}

fn walsh_transform(values: &mut [i64]) {
    for half in (0..values.len().ilog2()).map(|level| 1 << level) {
        for block in values.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
}

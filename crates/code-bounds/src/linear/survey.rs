//! The results of the linear programme for all short lengths: proving them, and reading them back.

use super::LinearCodes;
use super::delsarte::Refutation;
use super::table::Table;
use crate::Parameters;

/// A line holds q, n, and then `k,d` for each code refuted at that length.
const STORED: &str = include_str!("../../data/refuted.txt");

/// The length up to which the file speaks for a field.
pub(super) fn stored_length(q: u64) -> usize {
    let key = format!("{q} ");
    let last = STORED.lines().rev().find_map(|line| line.strip_prefix(&key)?.split(' ').next());
    last.and_then(|length| length.parse().ok()).unwrap_or(0)
}

/// The codes of one length that [`LinearCodes::survey`] refuted when the file was last written.
pub(super) fn stored(q: u64, n: usize) -> Vec<Parameters> {
    let key = format!("{q} {n} ");
    let pairs =
        STORED.lines().filter_map(|line| line.strip_prefix(&key)).flat_map(str::split_whitespace);
    let parse = |pair: &str| {
        let (k, d) = pair.split_once(',')?;
        Some(Parameters { n, k: k.parse().ok()?, d: d.parse().ok()? })
    };
    pairs.filter_map(parse).collect()
}

impl LinearCodes {
    /// Runs the linear programme on every length in turn, up to the limit of
    /// [`refute`](Self::refute), and yields each refutation that the other rules do not already
    /// give. It starts from nothing, and works as the iterator is advanced.
    ///
    /// For q ≤ 4 the parameters that it yields are stored in the crate.
    pub fn survey(&self) -> impl Iterator<Item = Refutation> + use<> {
        let codes = *self;
        let last = self.any().programme_max_length() + usize::from(self.q == 2);
        let mut table = Table::empty(self.q);
        (1..=last).flat_map(move |_| codes.survey_next_length(&mut table))
    }

    fn survey_next_length(&self, table: &mut Table) -> Vec<Refutation> {
        let shorter = table.clone();
        table.grow(&[]);
        let n = table.length();
        let mut found = Vec::new();
        // A dimension that survived at a larger distance, or a shorter length, would survive again.
        let mut survivor = 0;
        for d in (3..=n).rev().filter(|d| self.q > 2 || d % 2 == 0) {
            survivor = survivor.max(shorter.impossible_dimension(n - 1, d) - 1);
            while table.impossible_dimension(n, d) - 1 > survivor {
                let code = Parameters { n, k: table.impossible_dimension(n, d) - 1, d };
                let in_doubt = self.known(code).is_none();
                match in_doubt.then(|| Refutation::find(self.q, code, &shorter)).flatten() {
                    Some(refutation) => {
                        found.push(refutation);
                        table.record(&[code]);
                    }
                    None => survivor = code.k,
                }
            }
        }
        found
    }
}

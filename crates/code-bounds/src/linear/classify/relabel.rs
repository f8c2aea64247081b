//! Sorting the positions of a code, so that equivalent codes nearly always come out equal.
//!
//! The result is always equivalent to the code given. A miss only leaves a duplicate in a list.

use super::{Checks, positions};

/// The sorted, systematic form of the code that `rows` span, where `subcode` holds the words that
/// do not use the last row.
///
/// It is `None` unless the last position lies in the lightest words as much as any other does. That
/// loses no code, since each can be shortened at such a position.
pub(super) fn standard_form(rows: &[u64], subcode: &[u64], redundancy: usize) -> Option<Checks> {
    let (length, last_row) = (redundancy + rows.len(), *rows.last()?);
    let light = light_words(subcode.iter().flat_map(|&word| [word, word ^ last_row]), length);
    let mut colours = vec![0; length];
    for &word in &light {
        let worth = 1 << (40 - word.count_ones().min(40));
        positions(word).for_each(|i| colours[i] += worth);
    }
    if colours.iter().max() != colours.last() {
        return None;
    }

    let column = |i| rows.iter().rev().fold(0, |column, row| column << 1 | row >> i & 1);
    let columns: Vec<u64> = (0..length).map(column).collect();
    let mut order: Vec<usize> = (0..length).collect();
    loop {
        refine(&mut colours, &light);
        refine(&mut colours, &light);
        order.sort_unstable_by_key(|&i| (colours[i], columns[i]));
        let is_tie = |pair: &&[usize]| {
            colours[pair[0]] == colours[pair[1]] && columns[pair[0]] != columns[pair[1]]
        };
        let Some(tie) = order.windows(2).find(is_tie) else { break };
        let chosen = (0..length).filter(|&i| columns[i] == columns[tie[0]]);
        chosen.for_each(|i| colours[i] = mix(!colours[i]));
    }
    Some(systematic(order.into_iter().map(|i| columns[i]), rows.len()))
}

/// The non-zero words of the lowest weights: at least `count` of them, if there are so many.
fn light_words(words: impl Iterator<Item = u64> + Clone, count: usize) -> Vec<u64> {
    let mut histogram = [0; 65];
    words.clone().for_each(|word| histogram[word.count_ones() as usize] += 1);
    let mut total = 0;
    let is_enough = |&weight: &u32| {
        total += histogram[weight as usize];
        total >= count
    };
    let heaviest = (1..64).find(is_enough).unwrap_or(64);
    words.filter(|word| (1..=heaviest).contains(&word.count_ones())).collect()
}

/// Mixes into the colour of each position the colours of the words through it.
fn refine(colours: &mut Vec<u64>, words: &[u64]) {
    let mut next: Vec<_> = colours.iter().map(|&colour| mix(colour)).collect();
    for &word in words {
        let colour = mix(positions(word).fold(1, |sum: u64, i| sum.wrapping_add(colours[i])));
        positions(word).for_each(|i| next[i] = next[i].wrapping_add(colour));
    }
    *colours = next;
}

fn mix(value: u64) -> u64 {
    let product = u128::from(value ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

/// Takes the first independent columns for the message, and writes the others in terms of them.
fn systematic(columns: impl Iterator<Item = u64>, dimension: usize) -> Checks {
    // Reduced columns, each with the message columns whose sum it is.
    let mut basis: Vec<(u64, u64)> = Vec::new();
    let (mut checks, mut position) = (vec![0; dimension], 0);
    for mut column in columns {
        let mut sum = 0;
        for &(reduced, parts) in &basis {
            if column ^ reduced < column {
                (column, sum) = (column ^ reduced, sum ^ parts);
            }
        }
        if column == 0 {
            positions(sum).for_each(|row| checks[row] |= 1 << position);
            position += 1;
        } else {
            basis.push((column, sum | 1 << basis.len()));
        }
    }
    checks
}

//! The transpose, by blocks of 64×64 bits.

use super::{Bits, BitsMut};
use crate::arch::{self, accelerated};
use gf_core::Backend;

/// Blocks are taken in squares of this side, so that every cache line is used in full.
const TILE: usize = 8;

pub(crate) fn transpose(backend: Backend, target: &mut BitsMut, source: Bits) {
    accelerated!(backend, {
        for top in (0..target.width).step_by(TILE) {
            for left in (0..source.width).step_by(TILE) {
                for down in top..target.width.min(top + TILE) {
                    for across in left..source.width.min(left + TILE) {
                        move_block(backend, target, source, down, across);
                    }
                }
            }
        }
    });
}

#[inline(always)]
fn move_block(backend: Backend, target: &mut BitsMut, source: Bits, down: usize, across: usize) {
    let mut block = [0; 64];
    for (word, row) in block.iter_mut().zip(64 * down..source.rows) {
        *word = source.words[row * source.stride + across];
    }
    if !arch::transpose_block(backend, &mut block) {
        swap_corners::<32>(&mut block);
        swap_corners::<16>(&mut block);
        swap_corners::<8>(&mut block);
        swap_corners::<4>(&mut block);
        swap_corners::<2>(&mut block);
        swap_corners::<1>(&mut block);
    }
    for (word, row) in block.iter().zip(64 * across..target.rows) {
        target.words[row * target.stride + down] = *word;
    }
}

/// In each square of side 2·`HALF`, exchanges the two quarters off the diagonal.
#[inline(always)]
fn swap_corners<const HALF: usize>(block: &mut [u64; 64]) {
    let low_halves = u64::MAX / ((1 << HALF) + 1);
    for rows in block.chunks_exact_mut(2 * HALF) {
        let (upper, lower) = rows.split_at_mut(HALF);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            let difference = (*upper >> HALF ^ *lower) & low_halves;
            *upper ^= difference << HALF;
            *lower ^= difference;
        }
    }
}

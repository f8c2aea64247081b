//! The product.

use super::{Bits, BitsMut, aligned, padded, set_bits, sum};
use crate::arch::{self, accelerated};
use crate::row::xor;
use alloc::{vec, vec::Vec};
use gf_core::Backend;

/// total += left · right. The bits of `left` past the last row of `right` must be zero.
pub(crate) fn add_product(backend: Backend, total: &mut BitsMut, left: Bits, right: Bits) {
    let (rows, inner, width) = (left.rows, right.rows, right.width);
    if rows == 0 || inner == 0 || width == 0 {
        return;
    }
    // Packing and tables pay only when their cost is shared among enough rows.
    if rows < 8 || inner < 8 || rows * inner < 512 {
        return accelerated!(
            backend,
            match width {
                1 => add_rows_in_registers::<1>(total, left, right),
                2 => add_rows_in_registers::<2>(total, left, right),
                _ => add_rows(total, left, right),
            }
        );
    }
    if width > 1 && arch::add_product(backend, total, left, right) {
        return;
    }
    accelerated!(
        backend,
        match (rows, width) {
            (..256, 1) => four_russians::<4, 1>(total, left, right),
            (_, 1) => four_russians::<8, 1>(total, left, right),
            (..256, _) => four_russians::<4, 8>(total, left, right),
            _ => four_russians::<8, 8>(total, left, right),
        }
    );
}

#[inline(always)]
fn add_rows(total: &mut BitsMut, left: Bits, right: Bits) {
    for row in 0..left.rows {
        let target = total.row(row);
        for (index, &word) in left.row(row).iter().enumerate() {
            for bit in set_bits(word) {
                xor(target, right.row(64 * index + bit));
            }
        }
    }
}

#[inline(always)]
fn add_rows_in_registers<const W: usize>(total: &mut BitsMut, left: Bits, right: Bits) {
    let right = Bits { width: W, ..right };
    for row in 0..left.rows {
        let mut words = [0; W];
        for (index, &word) in left.row(row).iter().enumerate() {
            for bit in set_bits(word) {
                xor(&mut words, right.row(64 * index + bit));
            }
        }
        xor(total.row(row), &words);
    }
}

/// The method of the Four Russians: a table holds every sum of `K` rows of the right factor, so one
/// look-up stands for `K` additions. It runs on strips of `W` words, to keep the tables in cache.
#[inline(always)]
fn four_russians<const K: usize, const W: usize>(total: &mut BitsMut, left: Bits, right: Bits) {
    const HEIGHT: usize = 4096;
    const DEPTH: usize = 32;
    let (mut table_storage, mut strip_storage) = (Vec::new(), Vec::new());
    let tables = aligned::<W>(&mut table_storage, (64 / K) << K);
    let strip = aligned::<W>(&mut strip_storage, left.rows.min(HEIGHT));
    let mut selectors = vec![0; strip.len() * left.width.min(DEPTH)];
    for top in (0..left.rows).step_by(HEIGHT) {
        let height = (left.rows - top).min(HEIGHT);
        let strip = &mut strip[..height];
        for first in (0..left.width).step_by(DEPTH) {
            let inner_words = first..left.width.min(first + DEPTH);
            for row in 0..height {
                for (i, &word) in left.row(top + row)[inner_words.clone()].iter().enumerate() {
                    selectors[i * height + row] = word;
                }
            }
            for word in (0..right.width).step_by(W) {
                strip.fill([0; W]);
                for (inner, selectors) in inner_words.clone().zip(selectors.chunks(height)) {
                    fill_tables::<K, W>(tables, right.skip_words(word), 64 * inner);
                    add_look_ups::<K, W>(strip, selectors, tables);
                }
                for (row, words) in strip.iter().enumerate() {
                    let target = &mut total.row(top + row)[word..];
                    match target.first_chunk_mut() {
                        Some(target) => *target = sum(*target, words),
                        None => xor(target, words),
                    }
                }
            }
        }
    }
}

/// Tabulates the 64 rows from `top` on, as far as they exist. Entry 0 of each table stays zero.
#[inline(always)]
fn fill_tables<const K: usize, const W: usize>(tables: &mut [[u64; W]], right: Bits, top: usize) {
    for i in 0..(right.rows - top).min(64) {
        let row = padded(right.row(top + i));
        let (without, with) = tables[(i / K) << K..].split_at_mut(1 << (i % K));
        for (with, without) in with.iter_mut().zip(without) {
            *with = sum(row, without);
        }
    }
}

#[inline(always)]
fn add_look_ups<const K: usize, const W: usize>(
    strip: &mut [[u64; W]],
    selectors: &[u64],
    tables: &[[u64; W]],
) {
    let tables = &tables[..(64 / K) << K];
    for (target, selector) in strip.iter_mut().zip(selectors) {
        let mut words = *target;
        for table in 0..64 / K {
            let entry = (selector >> (K * table)) as usize % (1 << K);
            words = sum(words, &tables[(table << K) + entry]);
        }
        *target = words;
    }
}

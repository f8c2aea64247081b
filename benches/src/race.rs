//! Timing us and a peer in turn.

use serde::{Deserialize, Serialize};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// One line of a comparison.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Row {
    /// The input, such as a code or a matrix size.
    pub case: String,
    /// What was done to it.
    pub operation: String,
    /// The other program.
    pub peer: String,
    /// Our back end.
    pub backend: String,
    /// Our time for one operation.
    pub ours_ns: f64,
    /// The peer's time for one operation.
    pub peer_ns: f64,
}

impl Row {
    /// The row as one line of JSON.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a row holds only strings and numbers")
    }
}

/// The best time of each side.
#[derive(Clone, Copy, Debug)]
pub struct Times {
    /// Ours, in nanoseconds.
    pub ours_ns: f64,
    /// The peer's, in nanoseconds.
    pub peer_ns: f64,
}

/// Runs `work` once, and gives its duration and its result.
pub fn time<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed(), result)
}

/// Runs the two sides in turn, so that both meet the same noise, and keeps the best round of each.
///
/// A side prepares its input, [`time`]s the work, checks the output, and returns the duration.
pub fn race(
    rounds: usize,
    mut ours: impl FnMut() -> anyhow::Result<Duration>,
    mut peer: impl FnMut() -> anyhow::Result<Duration>,
) -> anyhow::Result<Times> {
    let mut best = Times { ours_ns: f64::INFINITY, peer_ns: f64::INFINITY };
    for _ in 0..rounds.max(1) {
        best.ours_ns = best.ours_ns.min(ours()?.as_nanos() as f64);
        best.peer_ns = best.peer_ns.min(peer()?.as_nanos() as f64);
    }
    Ok(best)
}

//! GF(2) matrices against M4RI, for `cargo xtask compare matrix`.

mod arch;

use anyhow::{Result, ensure};
use arch::M4ri;
use benches::{Row, matrices::random_matrix, race, time};
use linalg_gf::{Backend, Field, Matrix};
use std::time::Duration;

/// Each size, with its number of rounds.
const SIZES: [(usize, usize); 3] = [(1024, 20), (4096, 10), (16384, 3)];

/// One of M4RI's ways to do an operation.
#[derive(Clone, Copy)]
enum Method<'a> {
    New(&'a dyn Fn(&M4ri) -> M4ri),
    InPlace(fn(&mut M4ri)),
}

impl Method<'_> {
    /// The copy that a method works on in place is not timed.
    fn time(self, input: &M4ri) -> (Duration, M4ri) {
        match self {
            Self::New(work) => time(|| work(input)),
            Self::InPlace(work) => {
                let mut copy = input.clone();
                (time(|| work(&mut copy)).0, copy)
            }
        }
    }
}

fn main() -> Result<()> {
    for (size, rounds) in SIZES {
        let [left, right] = [1, 2].map(|seed| random_matrix(&Field::binary(), size, size, seed));
        let (their_left, their_right) = (M4ri::new(&left), M4ri::new(&right));
        let compare = |operation: &str, ours: &dyn Fn(&Matrix) -> Matrix, methods: &[Method]| {
            let (method, expected) = fastest(methods, &their_left);
            Backend::available().try_for_each(|backend| -> Result<()> {
                let left = left.clone().with_backend(backend);
                let checked = |(duration, result)| {
                    ensure!(result == expected, "the results of {operation} differ at size {size}");
                    Ok(duration)
                };
                let our_round = || {
                    let (duration, result) = time(|| ours(&left));
                    checked((duration, M4ri::new(&result)))
                };
                let times = race(rounds, our_round, || checked(method.time(&their_left)))?;
                let row = Row {
                    case: format!("GF(2) {size}×{size}"),
                    operation: operation.into(),
                    peer: "m4ri".into(),
                    backend: backend.to_string(),
                    ours_ns: times.ours_ns,
                    peer_ns: times.peer_ns,
                };
                println!("{}", row.to_json());
                Ok(())
            })
        };
        let by_strassen = |left: &M4ri| left.mul_by_strassen(&their_right);
        let by_four_russians = |left: &M4ri| left.mul_by_four_russians(&their_right);
        let products = [Method::New(&by_strassen), Method::New(&by_four_russians)];
        compare("multiply", &|left| left.mul(&right).expect("the sizes agree"), &products)?;
        let reductions =
            [Method::InPlace(M4ri::reduce_by_four_russians), Method::InPlace(M4ri::reduce_by_pluq)];
        compare("rref", &|left| left.echelon().into_matrix(), &reductions)?;
        compare("transpose", &Matrix::transpose, &[Method::New(&M4ri::transpose)])?;
    }
    Ok(())
}

/// The method that is fastest in two trials, and its result.
fn fastest<'a>(methods: &[Method<'a>], input: &M4ri) -> (Method<'a>, M4ri) {
    let trials = methods.iter().chain(methods).map(|&method| (method, method.time(input)));
    let (method, (_, result)) = trials.min_by_key(|trial| trial.1.0).expect("there is a method");
    (method, result)
}

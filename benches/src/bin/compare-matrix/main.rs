//! GF(2) matrices against M4RI, for `cargo xtask compare matrix`.

mod arch;

use anyhow::{Result, ensure};
use arch::M4ri;
use benches::{Row, matrices::random_matrix, race, time};
use linalg_gf::{Backend, Field, Matrix};

/// Each size, with its number of rounds.
const SIZES: [(usize, usize); 3] = [(1024, 20), (4096, 6), (16384, 2)];

/// One of M4RI's ways to do an operation. It may work in place, on a copy that is not timed.
type Method<'a> = &'a dyn Fn(M4ri) -> M4ri;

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
                let their_round = || {
                    let input = their_left.clone();
                    checked(time(|| method(input)))
                };
                let times = race(rounds, our_round, their_round)?;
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
        compare(
            "multiply",
            &|left| left.mul(&right).expect("the sizes agree"),
            &[&|_| their_left.mul_by_strassen(&their_right), &|_| {
                their_left.mul_by_four_russians(&their_right)
            }],
        )?;
        compare(
            "rref",
            &|left| left.echelon().into_matrix(),
            &[&M4ri::reduce_by_four_russians, &M4ri::reduce_by_pluq],
        )?;
        compare("transpose", &Matrix::transpose, &[&|_| their_left.transpose()])?;
    }
    Ok(())
}

/// The method that is fastest in two trials, and its result.
fn fastest<'a>(methods: &[Method<'a>], input: &M4ri) -> (Method<'a>, M4ri) {
    let trials = methods.iter().chain(methods).map(|&method| {
        let input = input.clone();
        (method, time(|| method(input)))
    });
    let (method, (_, result)) = trials.min_by_key(|trial| trial.1.0).expect("there is a method");
    (method, result)
}

//! Distance and weights against GUAVA.

use super::{Report, guava};
use anyhow::{Result, ensure};
use benches::{Row, analysis::Case, race, time};
use codes_linear::{Code, analysis::Search, gf_core::Backend};
use std::time::Duration;

/// GUAVA is stopped after this long, and the ratio is then a lower bound.
const PEER_LIMIT: Duration = Duration::from_secs(60);
/// Our runs are short, so each is the best of as many as fit in this time.
const REPEAT_FOR: Duration = Duration::from_millis(500);

pub(super) fn distance(report: &mut Report) -> Result<()> {
    let peer = guava::MinimumWeight::find()?;
    let (all, best): (Vec<_>, _) = (Backend::available().collect(), [Backend::best()]);
    // GUAVA is told which codes are cyclic. We have to find out.
    let races = [
        (Case::RANDOM_120, &[][..], &all[..]),
        (Case::QR_103, &["--cyclic"], &all),
        (Case::TERNARY, &[], &all),
        (Case::RANDOM_150, &[], &best),
        (Case::BCH_127, &["--cyclic"], &best),
    ];
    for (case, flags, backends) in races {
        let (peer_time, distance) = peer.run(&case.load()?, flags, PEER_LIMIT)?;
        ensure!(
            distance.is_none_or(|d| d == case.distance),
            "GUAVA gives {distance:?} for {}",
            case.name
        );
        for &backend in backends {
            let ours = best_of(|| time_distance(case, &Search::new().threads(1).backend(backend)))?;
            let peer = if distance.is_some() { "guava" } else { "guava, cut" };
            report.row(&row(case, "distance", peer, backend, [ours, peer_time].map(nanoseconds)));
        }
    }
    let on = |threads| time_distance(Case::BCH_127, &Search::new().threads(threads));
    let times = race(2, || on(2), || on(1))?;
    report.row(&row(
        Case::BCH_127,
        "two-threads",
        "one thread",
        best[0],
        [times.ours_ns, times.peer_ns],
    ));
    Ok(())
}

fn time_distance(case: Case, search: &Search) -> Result<Duration> {
    let code = case.load()?;
    let (duration, found) = time(|| search.minimum_distance(&code));
    let found = found?;
    let witness = found.witness().filter(|word| code.contains(word));
    let weight = witness.map(|word| word.iter().filter(|&&symbol| symbol != 0).count());
    let exact = found.distance().and_then(|distance| distance.exact());
    ensure!([exact, weight] == [Some(case.distance); 2], "we give {found:?} for {}", case.name);
    Ok(duration)
}

pub(super) fn weights(report: &mut Report) -> Result<()> {
    for case in [Case::RANDOM_64, Case::QUATERNARY] {
        let code = case.load()?;
        let (peer_time, expected) = guava::weights(&code)?;
        for backend in Backend::available() {
            let search = Search::new().threads(1).backend(backend);
            let ours = best_of(|| {
                let (duration, weights) = time(|| search.weight_distribution(&code));
                ensure!(weights?.counts() == expected, "the weights of {} differ", case.name);
                Ok(duration)
            })?;
            report.row(&row(case, "weights", "guava", backend, [ours, peer_time].map(nanoseconds)));
        }
    }
    Ok(())
}

fn best_of(mut run: impl FnMut() -> Result<Duration>) -> Result<Duration> {
    let (mut best, mut total) = (Duration::MAX, Duration::ZERO);
    while total < REPEAT_FOR {
        let duration = run()?;
        (best, total) = (best.min(duration), total + duration);
    }
    Ok(best)
}

fn nanoseconds(duration: Duration) -> f64 {
    duration.as_nanos() as f64
}

fn row(
    case: Case,
    operation: &str,
    peer: &str,
    backend: Backend,
    [ours_ns, peer_ns]: [f64; 2],
) -> Row {
    let (case, operation, peer) = (case.name.into(), operation.into(), peer.into());
    Row { case, operation, peer, backend: backend.to_string(), ours_ns, peer_ns }
}

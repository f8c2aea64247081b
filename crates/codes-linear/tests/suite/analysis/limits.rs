use super::samples::random;
use super::{assert_exact, assert_sound, searches};
use crate::brute_force::{Dice, gf};
use codes_linear::analysis::{Search, Verdict};
use codes_linear::{Code, Distance, Error, LinearCode, Matrix, families};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

fn hard() -> LinearCode {
    random(&gf(2), 256, 128, 1)
}

#[test]
fn a_distance_that_would_take_days_gives_the_interval_at_the_time_limit() {
    let code = hard();
    assert!(Search::new().estimate_minimum_distance(&code).unwrap() > Duration::from_secs(86_400));
    for threads in [1, 2] {
        let search = Search::new().threads(threads).time_limit(Duration::from_millis(50));
        let found = search.minimum_distance(&code).unwrap();
        assert_eq!(found.distance().unwrap().exact(), None);
        assert_sound(&code, &found, found.distance().unwrap().upper());
        assert_eq!(search.distance_is_at_least(&code, 24), Ok(Verdict::Undecided));
    }
}

#[test]
fn a_callback_sees_progress_and_can_cancel() {
    let (flag, reports) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Vec::new())));
    let search = Search::new().threads(2).cancel_flag(flag.clone()).on_progress({
        let (flag, reports) = (flag.clone(), reports.clone());
        move |progress| {
            reports.lock().unwrap().push(*progress);
            flag.store(true, Ordering::Relaxed);
        }
    });
    let found = search.minimum_distance(&hard()).unwrap();
    let report = reports.lock().unwrap().pop().unwrap();
    assert!(report.distance().unwrap().lower() <= found.distance().unwrap().lower());
    assert!(found.distance().unwrap().lower() > 5 && found.witness().is_some());
    assert!(report.time_left().unwrap() > Duration::from_secs(3600));

    flag.store(false, Ordering::Relaxed);
    let stopped = search.weight_distribution(&random(&gf(2), 90, 45, 1));
    assert!(matches!(stopped, Err(Error::Stopped { .. })));
    assert!((1e-9..1e-3).contains(&reports.lock().unwrap().pop().unwrap().fraction()));
}

#[test]
fn a_work_limit_proves_the_same_everywhere() {
    let code = hard();
    let results: Vec<_> =
        searches().map(|search| search.work_limit(1 << 27).minimum_distance(&code)).collect();
    assert!(results.iter().all(|found| found.is_ok() && *found == results[0]));
}

#[test]
fn a_quick_search_settles_everyday_codes() {
    for (q, n, k) in [
        (2, 48, 24),
        (2, 64, 32),
        (2, 72, 64),
        (2, 441, 417),
        (2, 96, 48),
        (2, 1000, 20),
        (3, 48, 24),
        (4, 32, 16),
    ] {
        let code = Search::quick().refine(&random(&gf(q), n, k, 3)).unwrap();
        assert!(code.distance().unwrap().exact().is_some(), "{}", code.parameters());
    }
}

#[test]
fn a_quick_search_ends_on_the_longest_codes() {
    let (n, mut dice) = (1 << 20, Dice(1));
    for k in [12, n - 24] {
        let redundancy = Matrix::from_fn(&gf(2), k, n - k, |_, _| dice.below(2) as u32).unwrap();
        let code = LinearCode::from_redundancy(redundancy).unwrap();
        let (before, after) = (code.distance().unwrap(), Search::quick().refine(&code).unwrap());
        assert_eq!(after.distance().unwrap().intersect(before), after.distance());
    }
}

#[test]
fn hopeless_work_is_refused_at_once() {
    let (code, search) = (random(&gf(2), 1023, 513, 1), Search::new());
    assert!(matches!(search.weight_distribution(&code), Err(Error::TooLarge { .. })));
    assert!(matches!(search.estimate_weight_distribution(&code), Err(Error::TooLarge { .. })));
    assert!(matches!(search.covering_radius(&code), Err(Error::TooLarge { .. })));
    let proven = code.assume_distance(Distance::at_least(100)).unwrap();
    assert!(matches!(search.count_minimum_weight_words(&proven), Err(Error::TooLarge { .. })));
    // These weights would fill 400 MB.
    let long = families::hamming(&gf(2), 16).unwrap();
    assert!(matches!(search.weight_distribution(&long), Err(Error::TooLarge { .. })));
    assert_eq!(search.count_minimum_weight_words(&long), Ok((65_535u64 * 65_534 / 6).into()));
}

#[test]
fn little_memory_slows_a_search_or_refuses_it() {
    let code = random(&gf(2), 64, 32, 2);
    let d = Search::new().refine(&code).unwrap().distance().unwrap().lower();
    assert_exact(&code, &Search::new().memory_limit(20_000), d);
    let starved = Search::new().memory_limit(100);
    assert!(matches!(starved.minimum_distance(&code), Err(Error::TooLarge { .. })));
    assert!(matches!(starved.weight_distribution(&code), Err(Error::TooLarge { .. })));
}

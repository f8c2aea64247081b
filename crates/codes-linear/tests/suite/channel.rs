use crate::brute_force::gf;
use codes_linear::channel::{ErrorRates, Simulation, SymmetricChannel};
use codes_linear::{Code, families};

fn simulate(code: &dyn Code, p: f64, words: usize, seed: u64) -> ErrorRates {
    let (encoder, decoder) = (code.encoder().unwrap(), code.decoder().unwrap());
    let mut simulation =
        Simulation::new(&*encoder, &*decoder, SymmetricChannel::new(p).unwrap(), seed).unwrap();
    (0..words).for_each(|_| simulation.send_word().unwrap());
    simulation.rates()
}

/// Three repeated bits go wrong together, with probability 3p² − 2p³.
#[test]
fn intervals_cover_the_true_rates() {
    let code = families::repetition(&gf(2), 3).unwrap();
    let runs: Vec<_> = (0..200).map(|seed| simulate(&code, 0.2, 200, seed)).collect();
    assert!((runs[0].word_errors().theory() - 0.104).abs() < 1e-12);
    for rate in [ErrorRates::word_errors, ErrorRates::symbol_errors] {
        let covering =
            runs.iter().map(rate).filter(|rate| (rate.lower()..rate.upper()).contains(&0.104));
        assert!((180..200).contains(&covering.count()));
    }
}

#[test]
fn the_extreme_channels_have_rates_too() {
    let code = families::golay(12).unwrap();
    for p in [0.0, 1.0] {
        let rate = simulate(&code, p, 50, 0).word_errors();
        assert_eq!(rate.measured(), p);
        assert!((rate.theory() - p).abs() < 1e-12);
    }
    assert!(SymmetricChannel::new(f64::NAN).is_err());
}

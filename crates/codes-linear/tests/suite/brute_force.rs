//! What any code must satisfy, checked against the list of its words. The later crates share it.

use codes_linear::{BigUint, Code, Decoder, Element, Error, Field};
use std::collections::HashSet;

pub(crate) fn gf(order: u64) -> Field {
    Field::new(order).unwrap()
}

/// A seeded stream of numbers.
pub(crate) struct Dice(pub(crate) u64);

impl Dice {
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }

    pub(crate) fn symbols(&mut self, field: &Field, count: usize) -> Vec<Element> {
        (0..count).map(|_| self.below(field.order() as usize) as Element).collect()
    }

    pub(crate) fn codeword(&mut self, code: &dyn Code) -> Vec<Element> {
        let size = code.size();
        let digits = (0..size.bits() / 16 + 2)
            .map(|_| (self.below(1 << 16) << 16 | self.below(1 << 16)) as u32)
            .collect();
        code.encoder().unwrap().encode_index(&(BigUint::new(digits) % size)).unwrap()
    }

    /// Changes `errors` symbols, overwrites `erasures` others, and returns those.
    pub(crate) fn damage(
        &mut self,
        field: &Field,
        word: &mut [Element],
        errors: usize,
        erasures: usize,
    ) -> Vec<usize> {
        let mut positions: Vec<usize> = (0..word.len()).collect();
        let mut pick = |dice: &mut Self| positions.swap_remove(dice.below(positions.len()));
        let erased: Vec<usize> = (0..erasures.min(word.len())).map(|_| pick(self)).collect();
        for _ in 0..errors.min(word.len() - erased.len()) {
            let position = pick(self);
            word[position] =
                field.add(word[position], 1 + self.below(field.order() as usize - 1) as Element);
        }
        erased.iter().for_each(|&position| word[position] = self.symbols(field, 1)[0]);
        erased
    }
}

pub(crate) fn differences(a: &[Element], b: &[Element]) -> Vec<usize> {
    (0..a.len()).filter(|&i| a[i] != b[i]).collect()
}

/// Calls `visit` on every word within `radius` of `word`, and returns how many there are.
pub(crate) fn for_each_within(
    field: &Field,
    word: &[Element],
    radius: usize,
    visit: &mut dyn FnMut(&[Element]),
) -> usize {
    fn walk(
        field: &Field,
        word: &mut [Element],
        from: usize,
        radius: usize,
        visit: &mut dyn FnMut(&[Element]),
    ) -> usize {
        visit(word);
        let mut count = 1;
        for position in (from..word.len()).filter(|_| radius > 0) {
            let original = word[position];
            for symbol in field.elements().filter(|&symbol| symbol != original) {
                word[position] = symbol;
                count += walk(field, word, position + 1, radius - 1, visit);
            }
            word[position] = original;
        }
        count
    }
    walk(field, &mut word.to_vec(), 0, radius, visit)
}

/// Lists the words, checks the size, the encoder, the matrices and the claimed distance against
/// them, and returns the true distance.
pub(crate) fn measure(code: &dyn Code) -> Option<usize> {
    let words: Vec<_> = code.words().unwrap().collect();
    let set: HashSet<_> = words.iter().collect();
    assert_eq!(BigUint::from(set.len()), code.size(), "{}", code.parameters());
    let (encoder, mut dice) = (code.encoder().unwrap(), Dice(1));
    for _ in 0..40 {
        let index = dice.below(words.len());
        assert_eq!(encoder.index(&words[index]), Ok(index.into()), "{}", code.parameters());
        let (mut word, errors) = (words[index].clone(), dice.below(4));
        dice.damage(code.field(), &mut word, errors, 0);
        assert_eq!(code.contains(&word), set.contains(&word), "{}", code.parameters());
        assert_eq!(
            encoder.index(&word).err(),
            (!set.contains(&word)).then_some(Error::NotACodeWord)
        );
    }
    if let Some(positions) = encoder.message_positions() {
        let word = dice.codeword(code);
        assert!(positions.is_sorted());
        assert_eq!(encoder.message(&word), Ok(positions.iter().map(|&i| word[i]).collect()));
    }
    assert!(!code.contains(&words[0][1..]));
    let origins = if code.dimension().is_some() { 1 } else { words.len() };
    let pairs = (0..origins).flat_map(|i| (i + 1..words.len()).map(move |j| (i, j)));
    let distance =
        pairs.map(|(i, j)| words[i].iter().zip(&words[j]).filter(|(a, b)| a != b).count()).min();
    match (code.distance(), distance) {
        (Some(claim), Some(d)) => {
            assert!((claim.lower()..=claim.upper()).contains(&d), "{} has {d}", code.parameters())
        }
        (claim, distance) => assert_eq!(claim.is_some(), distance.is_some()),
    }
    if let Some(dimension) = code.dimension() {
        let (g, h) = (code.generator_matrix().unwrap(), code.parity_check_matrix().unwrap());
        assert_eq!(
            (h.row_count(), h.rank()),
            (code.length() - dimension, code.length() - dimension)
        );
        assert!(g.mul(&h.transpose()).unwrap().is_zero(), "{}", code.parameters());
        let q = code.field().order() as usize;
        assert!(g.to_rows().iter().zip(0..).all(|(row, i)| *row == words[q.pow(i)]));
        assert!(g.to_rows().iter().all(|row| code.to_linear().unwrap().contains(row)));
    }
    distance
}

/// Every error pattern up to the radius is undone.
pub(crate) fn corrects_every_pattern(code: &dyn Code, decoder: &dyn Decoder) {
    let sent = Dice(2).codeword(code);
    for_each_within(code.field(), &sent, decoder.reach().radius(), &mut |word| {
        let decoded = decoder.decode(word).unwrap_or_else(|e| panic!("{}: {e}", code.parameters()));
        assert_eq!(decoded.codeword(), sent);
        assert_eq!(decoded.changed_positions(), differences(word, &sent));
    });
}

/// Random errors and erasures within reach are undone; heavier ones give a code word or a failure.
pub(crate) fn keeps_the_contract(code: &dyn Code, decoder: &dyn Decoder, trials: usize) {
    let (reach, mut dice) = (decoder.reach(), Dice(3));
    for trial in 0..trials {
        let sent = dice.codeword(code);
        let erasures = dice.below(reach.distance()) * (trial % 3).min(1);
        let errors = reach.errors_beside(erasures).unwrap();
        let mut word = sent.clone();
        let erased = dice.damage(code.field(), &mut word, errors, erasures);
        let decoded = decoder.decode_with_erasures(&word, &erased);
        let context = format!("{}: {errors} errors, erasures {erased:?}", code.parameters());
        assert_eq!(decoded.as_ref().map(|d| d.codeword()), Ok(&sent[..]), "{context}");
        assert_eq!(decoded.unwrap().changed_positions(), differences(&word, &sent));

        dice.damage(code.field(), &mut word, 1 + trial % 4, 0);
        match decoder.decode_with_erasures(&word, &erased) {
            Ok(decoded) => assert!(code.contains(decoded.codeword()), "{context}"),
            Err(error) => assert_eq!(error, Error::Uncorrectable),
        }
    }
}

/// Decodes one word of every syndrome: the successes are code words, and fill exactly a sphere.
pub(crate) fn successes_fill_a_sphere(code: &dyn Code, decoder: &dyn Decoder) {
    let (checks, zero) =
        (code.to_linear().unwrap().check_positions().to_vec(), vec![0; code.length()]);
    let (mut word, mut successes) = (zero.clone(), 0);
    for_each_within(code.field(), &zero[..checks.len()], checks.len(), &mut |symbols| {
        checks.iter().zip(symbols).for_each(|(&position, &symbol)| word[position] = symbol);
        if let Ok(decoded) = decoder.decode(&word) {
            assert!(code.contains(decoded.codeword()));
            successes += 1;
        }
    });
    let volume = for_each_within(code.field(), &zero, decoder.reach().radius(), &mut |_| {});
    assert_eq!(successes, volume, "{}", code.parameters());
}

/// The code is exactly `expected`, and its own decoder reaches half its distance.
pub(crate) fn is_exactly(code: &dyn Code, expected: &str) {
    assert_eq!(code.parameters().to_string(), expected);
    let (distance, decoder) = (measure(code), code.decoder().unwrap());
    assert_eq!(distance, code.distance().and_then(|d| d.exact()), "{expected}");
    assert!(
        distance.is_none_or(|d| decoder.reach().distance() == d),
        "{expected}: {:?}",
        decoder.reach()
    );
    corrects_every_pattern(code, &*decoder);
    keeps_the_contract(code, &*decoder, 30);
}

use super::samples::{Rows, for_each_word, random_rows};
use super::{searches, weight};
use crate::brute_force::{Dice, differences, gf};
use codes_linear::analysis::{Search, Verdict};
use codes_linear::{
    BigUint, Code, Decoder, Distance, Element, Encoder, Error, Field, Matrix, Parameters,
};

#[derive(Clone, Debug)]
struct List(Parameters, Rows);

impl List {
    fn new(field: &Field, mut words: Rows) -> Self {
        words.sort();
        words.dedup();
        Self(Parameters::nonlinear(field, words[0].len(), words.len().into()).unwrap(), words)
    }
}

impl Code for List {
    fn parameters(&self) -> &Parameters {
        &self.0
    }
    fn contains(&self, word: &[Element]) -> bool {
        self.index(word).is_ok()
    }
    fn encoder(&self) -> Result<Box<dyn Encoder>, Error> {
        Ok(Box::new(self.clone()))
    }
    fn decoder(&self) -> Result<Box<dyn Decoder>, Error> {
        Err(Error::no_decoder("it is only a list"))
    }
}

impl Encoder for List {
    fn parameters(&self) -> &Parameters {
        &self.0
    }
    fn encode_index(&self, index: &BigUint) -> Result<Vec<Element>, Error> {
        Ok(self.1[usize::try_from(index).unwrap()].clone())
    }
    fn index(&self, word: &[Element]) -> Result<BigUint, Error> {
        self.1.iter().position(|other| other == word).map(Into::into).ok_or(Error::NotACodeWord)
    }
}

fn histogram(length: usize, values: impl Iterator<Item = usize>) -> Vec<BigUint> {
    let mut counts = vec![0u64; length + 1];
    values.for_each(|value| counts[value] += 1);
    counts.into_iter().map(Into::into).collect()
}

#[test]
fn lists_of_words_agree_with_brute_force() {
    let small = [(2, 9, 1), (2, 9, 2), (2, 10, 40), (3, 6, 17), (4, 5, 9), (5, 4, 30)];
    for (q, n, size) in small.into_iter().chain([(2, 130, 100), (9, 70, 33), (2, 26, 3000)]) {
        let field = gf(q);
        let code = List::new(&field, random_rows(&field, n, size, &mut Dice(q)));
        let words = &code.1;
        let apart = |a: &[_], b: &[_]| a.iter().zip(b).filter(|(a, b)| a != b).count();
        let pairs = histogram(n, words.iter().flat_map(|a| words.iter().map(move |b| apart(a, b))));
        let d = (1..=n).find(|&i| pairs[i] != BigUint::ZERO);
        let first = Search::new().minimum_distance(&code).unwrap();
        for search in searches() {
            assert_eq!(search.minimum_distance(&code).as_ref(), Ok(&first));
            assert_eq!(search.distance_distribution(&code).unwrap().counts(), pairs);
        }
        assert_eq!(first.distance(), d.map(Distance::exactly));
        if let Some(d) = d {
            let [a, b] = first.closest_pair().unwrap();
            assert!(code.contains(a) && code.contains(b) && differences(a, b).len() == d);
            assert_eq!(Search::new().distance_is_at_least(&code, d), Ok(Verdict::Yes));
            assert_eq!(Search::new().distance_is_at_least(&code, d + 1), Ok(Verdict::No));
        }
        let weights = histogram(n, words.iter().map(|word| weight(word)));
        assert_eq!(Search::new().weight_distribution(&code).unwrap().counts(), weights);
        if small.contains(&(q, n, size)) {
            let (space, mut radius) = (Matrix::identity(&field, n).unwrap().to_rows(), 0);
            for_each_word(&field, &space, &vec![0; n], &mut |word| {
                radius = radius.max(words.iter().map(|other| apart(word, other)).min().unwrap());
            });
            assert_eq!(Search::new().covering_radius(&code), Ok(radius));
        }
        assert_eq!(Search::new().coset_weights(&code), Err(Error::NotLinear));
    }
}

#[test]
fn too_many_words_are_refused_at_once() {
    let code = List(Parameters::nonlinear(&gf(2), 200, BigUint::from(1u8) << 150).unwrap(), vec![]);
    let search = Search::new();
    assert!(matches!(search.minimum_distance(&code), Err(Error::TooLarge { .. })));
    assert!(matches!(search.weight_distribution(&code), Err(Error::TooLarge { .. })));
    assert!(matches!(search.distance_distribution(&code), Err(Error::TooLarge { .. })));
    assert!(matches!(search.covering_radius(&code), Err(Error::TooLarge { .. })));
    assert_eq!(Search::quick().minimum_distance(&code).unwrap().distance(), code.distance());
}

use crate::brute_force::*;
use codes_bch::{Code, ConstacyclicCode, Element, GoppaCode, Polynomial, QuasiCyclicBuilder};

/// Every monic polynomial of this degree.
fn monic(q: u64, degree: u32) -> impl Iterator<Item = Polynomial> {
    (q.pow(degree)..2 * q.pow(degree)).map(move |digits| Polynomial::from_integer(&gf(q), digits))
}

fn shifted(q: u64, block: &[Element], twist: Element) -> Vec<Element> {
    let (&last, rest) = block.split_last().unwrap();
    [&[gf(q).mul(twist, last)], rest].concat()
}

#[test]
fn every_small_constacyclic_code_is_closed_and_decodes() {
    let mut count = 0;
    for (q, n, twist) in
        [(3, 4, 2), (3, 6, 2), (3, 10, 2), (4, 5, 2), (4, 9, 3), (5, 6, 2), (7, 3, 6)]
    {
        let generators = (0..=n.min(6) as u32).flat_map(|degree| monic(q, degree));
        for code in generators.filter_map(|g| ConstacyclicCode::new(n, &g, twist).ok()) {
            if code.size() < 5000u32.into() {
                measure(&code);
            }
            assert!(code.contains(&shifted(q, &Dice(1).codeword(&code), twist)));
            keeps_the_contract(&code, &*code.decoder().unwrap(), 12);
            count += 1;
        }
    }
    assert!(count > 30);
}

/// It is too long for a generic decoder.
#[test]
fn a_constacyclic_code_of_length_q_plus_1_is_mds_and_decodes_algebraically() {
    let extension = gf_core::Extension::new(&gf(256), 2).unwrap();
    let factor = |i: u64| extension.minimal_polynomial(extension.field().exp(1 + 255 * i));
    let g = (2..=10).fold(factor(1), |g, i| g.mul(&factor(i)).unwrap());
    let code =
        ConstacyclicCode::new(257, &g, extension.norm(extension.field().generator())).unwrap();
    assert_eq!(code.parameters().to_string(), "[257, 237, 21] over GF(256)");
    let decoder = code.decoder().unwrap();
    assert_eq!(decoder.reach().radius(), 10);
    keeps_the_contract(&code, &*decoder, 12);
}

#[test]
fn a_quasi_twisted_code_is_the_least_closed_one_that_holds_its_generators() {
    let mut dice = Dice(2);
    for (q, blocks, twist) in
        [(2, [6, 3, 1], 1), (2, [5, 4, 3], 1), (3, [4, 4, 1], 2), (4, [3, 3, 3], 2)]
    {
        let parts = blocks.map(|length| dice.symbols(&gf(q), length));
        let generator = parts.clone().map(|part| Polynomial::new(&gf(q), part).unwrap());
        let code =
            QuasiCyclicBuilder::new(&gf(q), &blocks).twist(twist).span(&[generator]).unwrap();
        let next = |parts: &[Vec<Element>; 3]| Some(parts.each_ref().map(|p| shifted(q, p, twist)));
        let orbit: Vec<_> =
            std::iter::successors(Some(parts), next).take(60).map(|p| p.concat()).collect();
        let span = codes_bch::codes_linear::Matrix::from_rows(&gf(q), &orbit).unwrap();
        assert_eq!(code.dimension(), Some(span.rank()));
        assert!(orbit.iter().all(|word| code.contains(word)));
        measure(&code);
    }
}

#[test]
fn goppa_words_satisfy_the_congruence_and_decode() {
    for (q, order, degree, stride) in
        [(2, 16, 2, 13), (2, 16, 3, 211), (3, 9, 2, 5), (4, 16, 5, 99_991), (5, 5, 1, 1)]
    {
        for g in monic(order, degree).step_by(stride) {
            let code = GoppaCode::new(&gf(q), &g).unwrap();
            let extension = gf_core::Extension::between(&gf(q), &gf(order)).unwrap();
            // 1/(x − X) is −(g(x) − g(X))/(x − X), over g(X).
            let (field, mut sum) = (gf(order), vec![0; degree as usize]);
            for (&symbol, &x) in Dice(3).codeword(&code).iter().zip(code.support()) {
                let quotient = g.div_rem(&Polynomial::from_roots(&field, &[x]).unwrap()).unwrap().0;
                let scale = field.div(extension.embed(symbol), g.evaluate(x)).unwrap();
                field.add_scaled(&mut sum, scale, quotient.coefficients());
            }
            assert!(sum.iter().all(|&c| c == 0));
            if code.size() < 5000u32.into() {
                assert!(measure(&code).is_none_or(|d| d >= code.designed_distance()));
            }
            keeps_the_contract(&code, &*code.decoder().unwrap(), 8);
        }
    }
}

#[test]
fn a_long_binary_goppa_code_corrects_as_many_errors_as_its_degree() {
    let code = GoppaCode::new(
        &gf(2),
        &Polynomial::new(&gf(2048), [1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]).unwrap(),
    );
    let (code, decoder) = code.and_then(|code| Ok((code.clone(), code.decoder()?))).unwrap();
    assert_eq!((code.length(), decoder.reach().radius()), (2048, 15));
    keeps_the_contract(&code, &*decoder, 8);
}

#[test]
fn bad_parameters_are_refused() {
    let (field, x) = (gf(3), Polynomial::from_integer(&gf(3), 3));
    let span =
        |blocks: &[usize]| QuasiCyclicBuilder::new(&field, blocks).span(&[[x.clone()]]).err();
    for (error, words) in [
        (span(&[]), "length"),
        (span(&[1]), "degree"),
        (span(&[0, 2]), "block"),
        (span(&[2, 2]), "number of polynomials"),
        (span(&[100_000]), "limit"),
        (span(&[usize::MAX, 2]), "limit"),
        (ConstacyclicCode::new(4, &x, 2).err(), "must divide"),
        (ConstacyclicCode::new(4, &x, 0).err(), "twist"),
        (GoppaCode::new(&field, &Polynomial::one(&field)).err(), "degree"),
        (GoppaCode::new(&gf(2), &x).err(), "GF(3)"),
    ] {
        let message = error.unwrap().to_string();
        assert!(message.contains(words), "{message}");
    }
}

use gf_core::{Extension, Field, Polynomial};

fn samples() -> Vec<Extension> {
    let conway = [(2, 5), (4, 3), (9, 2), (5, 1), (8, 1), (3, 3)]
        .map(|(q, s)| Extension::new(&Field::new(q).unwrap(), s).unwrap());
    let other =
        [(8, 0xd, 64, 0x43), (16, 0x1f, 256, 0x11b), (16, 0x19, 16, 0x13)].map(|(q, f, big, g)| {
            let (base, field) = (Field::with_modulus(q, f), Field::with_modulus(big, g));
            Extension::between(&base.unwrap(), &field.unwrap()).unwrap()
        });
    conway.into_iter().chain(other).collect()
}

#[test]
fn embedding_keeps_sums_and_products() {
    for e in samples() {
        let (base, big) = (e.base(), e.field());
        for (a, b) in base.elements().flat_map(|a| base.elements().map(move |b| (a, b))) {
            assert_eq!(e.embed(base.add(a, b)), big.add(e.embed(a), e.embed(b)));
            assert_eq!(e.embed(base.mul(a, b)), big.mul(e.embed(a), e.embed(b)));
            assert_eq!(e.restrict(e.embed(a)), Some(a));
        }
    }
}

#[test]
fn coordinates_and_minimal_polynomials_describe_each_element() {
    for e in samples() {
        let big = e.field();
        let lift = |values: &[u32]| {
            Polynomial::new(big, values.iter().map(|&c| e.embed(c)).collect::<Vec<_>>()).unwrap()
        };
        for a in big.elements() {
            assert_eq!(lift(&e.coordinates(a)).evaluate(big.characteristic() as u32), a);
            assert_eq!(e.combine(&e.coordinates(a)), a);
            let minimal = e.minimal_polynomial(a);
            assert!(minimal.is_irreducible());
            assert_eq!(lift(minimal.coefficients()).evaluate(a), 0);
            assert_eq!(e.base().trace(e.trace(a)), big.trace(a));
            assert_eq!(e.norm(big.mul(a, a)), e.base().pow(e.norm(a), 2));
        }
    }
}

#[test]
fn conway_fields_nest_by_the_norm() {
    for (q, s) in [(4, 2), (16, 2), (9, 3), (256, 4)] {
        let e = Extension::new(&Field::new(q).unwrap(), s).unwrap();
        assert_eq!(e.embed(e.base().generator()), e.field().root_of_unity(q - 1).unwrap());
    }
}

#[test]
fn impossible_extensions_are_refused() {
    let gf4 = Field::new(4).unwrap();
    assert!(Extension::between(&gf4, &Field::new(8).unwrap()).is_err());
    for degree in [0, 17, usize::MAX] {
        assert!(Extension::new(&gf4, degree).is_err());
    }
}

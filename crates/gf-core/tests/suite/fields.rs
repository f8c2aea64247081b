use gf_core::{Element, Error, Field, Gf};
use proptest::prelude::*;

#[test]
fn moduli_are_the_conway_polynomials_of_gap() {
    for line in include_str!("../data/conway.txt").lines().skip(1) {
        let (order, modulus) = line.split_once(' ').unwrap();
        let field = Field::new(order.parse().unwrap()).unwrap();
        assert_eq!(field.modulus().to_integer(), modulus.parse().ok(), "{field}");
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn field_laws(field in prop::sample::select(crate::sample_fields()), raw: [u32; 3]) {
        let f = &field;
        let [a, b, c] = raw.map(|x| (u64::from(x) % f.order()) as Element);
        prop_assert_eq!(f.add(f.add(a, b), c), f.add(a, f.add(b, c)));
        prop_assert_eq!(f.mul(f.mul(a, b), c), f.mul(a, f.mul(c, b)));
        prop_assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)));
        prop_assert_eq!(f.add(f.sub(a, b), b), a);
        prop_assert_eq!(f.div(f.mul(a, b), b), (b != 0).then_some(a));
        prop_assert_eq!(f.pow(a, f.order()), a);
        prop_assert_eq!(f.frobenius(f.add(a, b)), f.add(f.frobenius(a), f.frobenius(b)));
        prop_assert!(u64::from(f.trace(a)) < f.characteristic());
        prop_assert_eq!(f.log(a).map(|log| f.exp(log)), (a != 0).then_some(a));
    }

    #[test]
    fn integers_outside_the_field_do_not_panic(
        field in prop::sample::select(crate::sample_fields()), a: u32, b: u32
    ) {
        let _ = (field.add(a, b), field.sub(a, b), field.div(a, b), field.pow(a, b.into()));
        prop_assert_eq!(field.check(&[a]).is_ok(), u64::from(a) < field.order());
    }
}

#[test]
fn orders_match_repeated_multiplication() {
    for field in [Field::new(81).unwrap(), Field::with_modulus(256, 0x11b).unwrap()] {
        for a in field.elements().skip(1) {
            let powers = std::iter::successors(Some(a), |&x| (x != 1).then(|| field.mul(x, a)));
            assert_eq!(field.multiplicative_order(a), Some(powers.count() as u64));
        }
        assert_eq!(field.multiplicative_order(field.root_of_unity(5).unwrap()), Some(5));
        assert!(field.root_of_unity(7).is_err() && field.root_of_unity(0).is_err());
    }
}

#[test]
fn the_aes_modulus_is_not_primitive() {
    let aes = Field::with_modulus(256, 0x11b).unwrap();
    assert_eq!((aes.mul(0x80, 2), aes.is_primitive(2), aes.generator()), (0x1b, false, 3));
    assert_eq!(Field::new(256).unwrap().mul(0x80, 2), 0x1d);
}

#[test]
fn bad_orders_and_moduli_are_explained() {
    assert!(matches!(Field::new(6), Err(Error::NotPrimePower { nearest: 7, .. })));
    assert!(matches!(Field::new(0), Err(Error::NotPrimePower { nearest: 2, .. })));
    assert!(matches!(Field::new(u64::MAX), Err(Error::FieldTooLarge { .. })));
    for generator_polynomial in [0x537, 0x15] {
        let error = Field::with_modulus(16, generator_polynomial).unwrap_err();
        assert!(error.to_string().contains("generator polynomial"), "{error}");
    }
}

#[test]
fn typed_scalars_agree_with_fields() {
    fn compare<const Q: u32>() {
        let field = Gf::<Q>::field();
        let samples = (0..Q).rev().step_by(Q as usize / 40 + 1);
        for (a, b) in samples.clone().flat_map(|a| samples.clone().map(move |b| (a, b))) {
            let (x, y) = (Gf::<Q>::new(a).unwrap(), Gf::<Q>::new(b).unwrap());
            assert_eq!((x + y).value(), field.add(a, b));
            assert_eq!((x - y).value(), field.sub(a, b));
            assert_eq!((x * y).value(), field.mul(a, b));
            assert_eq!(num_traits::CheckedDiv::checked_div(&x, &y).map(Gf::value), field.div(a, b));
        }
        assert!(Gf::<Q>::new(Q).is_err());
    }
    compare::<2>();
    compare::<9>();
    compare::<243>();
    compare::<256>();
    compare::<729>();
    compare::<4096>();
    compare::<4_294_967_291>();
}

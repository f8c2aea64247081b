use gf_core::{Cosets, Field, Polynomial};
use proptest::prelude::*;

fn reduced(field: &Field, raw: &[u32]) -> Vec<u32> {
    raw.iter().map(|&x| (u64::from(x) % field.order()) as u32).collect()
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn division_and_gcd(field in prop::sample::select(crate::sample_fields()), a: [u32; 9], b: [u32; 4]) {
        let [a, b] = [&a[..], &b].map(|raw| Polynomial::new(&field, reduced(&field, raw)).unwrap());
        prop_assume!(!b.is_zero());
        let (quotient, remainder) = a.div_rem(&b)?;
        prop_assert!(remainder.degree() < b.degree());
        prop_assert_eq!(&quotient.mul(&b)?.add(&remainder)?, &a);
        prop_assert_eq!(a.mul(&b)?.gcd(&b)?, b.monic());
        let product_rule = a.derivative().mul(&b)?.add(&a.mul(&b.derivative())?)?;
        prop_assert_eq!(a.mul(&b)?.derivative(), product_rule);
    }

    #[test]
    fn roots_come_back(field in prop::sample::select(crate::sample_fields()), raw: [u32; 5]) {
        let mut roots = reduced(&field, &raw);
        let polynomial = Polynomial::from_roots(&field, &roots)?;
        roots.sort_unstable();
        roots.dedup();
        prop_assert_eq!(polynomial.roots()?, roots);
    }
}

#[test]
fn irreducible_and_primitive_polynomials_are_as_many_as_theory_says() {
    // Gauss's count, and φ(q^m − 1)/m.
    for (q, m, irreducible, primitive) in
        [(2u64, 8, 30, 16), (3, 4, 18, 8), (4, 3, 20, 12), (5, 1, 5, 2)]
    {
        let field = Field::new(q).unwrap();
        let monic = || (q.pow(m)..2 * q.pow(m)).map(|i| Polynomial::from_integer(&field, i));
        assert_eq!(monic().filter(Polynomial::is_irreducible).count(), irreducible);
        assert_eq!(monic().filter(|f| f.is_primitive().unwrap()).count(), primitive);
    }
}

#[test]
fn cyclotomic_factors_multiply_back() {
    for (q, n) in
        [(2, 1), (2, 63), (2, 71), (2, 213), (3, 26), (3, 94), (4, 141), (16, 47), (7, 115)]
    {
        let field = Field::new(q).unwrap();
        let factors = Polynomial::cyclotomic_factors(&field, n).unwrap();
        assert_eq!(factors.len(), Cosets::new(&field, n).unwrap().iter().count());
        assert!(factors.iter().all(Polynomial::is_irreducible));
        let product = factors.iter().fold(Polynomial::one(&field), |p, f| p.mul(f).unwrap());
        assert_eq!(product, Polynomial::x_n_minus_one(&field, n).unwrap());
    }
}

#[test]
fn bad_operands_are_refused() {
    let (binary, ternary) = (Field::binary(), Field::new(3).unwrap());
    let one = Polynomial::one(&binary);
    assert!(one.add(&Polynomial::one(&ternary)).is_err());
    assert!(one.div_rem(&Polynomial::zero(&binary)).is_err());
    assert!(Polynomial::new(&binary, [2]).is_err());
    for n in [0, 6, usize::MAX] {
        assert!(Polynomial::cyclotomic_factors(&binary, n).is_err());
    }
}

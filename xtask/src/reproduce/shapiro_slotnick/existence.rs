use super::perfect;
use crate::reproduce::sheet::Sheet;
use crate::reproduce::words::list;
use anyhow::Result;
use code_bounds::{AnyCodes, BigUint, PerfectParameters, PerfectTest};
use codes_linear::{Field, Polynomial};
use itertools::iproduct;

/// a_k modulo 16, for k from 0.
const RESIDUES: [i64; 11] = [1, -1, -1, 3, -1, -5, 7, 3, -1, -5, 7];
const CANDIDATES: &str = "11, 14, 19, 23, 29, 39, 59, 119";
const MAX_LENGTH: usize = 10_000;

/// Those of `lengths` that pass every one of `tests`.
fn passing(
    lengths: impl IntoIterator<Item = usize>,
    e: usize,
    tests: &[PerfectTest],
) -> Result<String> {
    let mut passed = Vec::new();
    for n in lengths {
        let code = perfect(n, e)?;
        if tests.iter().try_fold(true, |so_far, &test| anyhow::Ok(so_far && code.passes(test)?))? {
            passed.push(n);
        }
    }
    Ok(list(passed))
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    theorem_5(sheet)?;
    let claim = format!("Theorem 6: the n up to {MAX_LENGTH} that pass the sphere test at e = 3");
    sheet.check(claim, "7, 23", passing(7..=MAX_LENGTH, 3, &[PerfectTest::Sphere])?);
    sheet.for_all("the factors in (27)", 3..=200, |&n| {
        Ok(AnyCodes::BINARY.sphere_volume(n, 3)? * 6u32 == ((n * n - n + 6) * (n + 1)).into())
    });
    theorem_7(sheet)
}

/// The integers a and b with ρ^exponent = a + bρ, where ρ² + ρ + 2 = 0. They are below 2^15 up to
/// the exponent 28, so a prime field of twice that size holds them.
fn power_of_rho(exponent: usize) -> Result<[i64; 2]> {
    const PRIME: i64 = 65521;
    let field = Field::new(PRIME as u64)?;
    let (rho, modulus) = (Polynomial::new(&field, [0, 1])?, Polynomial::new(&field, [2, 1, 1])?);
    let power = rho.pow_mod(exponent as u64, &modulus)?;
    Ok([0, 1].map(|i| centred(power.coefficient(i).into(), PRIME)))
}

/// The residue that is nearest to zero.
fn centred(value: i64, modulus: i64) -> i64 {
    (value + modulus / 2).rem_euclid(modulus) - modulus / 2
}

fn theorem_5(sheet: &mut Sheet) -> Result<()> {
    use PerfectTest::{Partition, Sphere};
    let claim = format!("Theorem 5: the n up to {MAX_LENGTH} that meet (i) and (ii) at e = 2");
    sheet.check(claim, 5, passing(5..=MAX_LENGTH, 2, &[Sphere, Partition])?);
    let ninety = perfect(90, 2)?;
    let claim = "(ii) is needed: n = 90 passes the sphere test and fails Theorem 3";
    sheet.holds(claim, ninety.passes(Sphere)? && !ninety.passes(Partition)?);
    sheet.holds("n = 90 is case (a), at k = 12", power_of_rho(13)? == [90, -1]);
    sheet.for_all("(ii): Theorem 3 allows just n ≡ 2 (mod 3)", 5..=200, |&n| {
        Ok(perfect(n, 2)?.passes(Partition)? == (n % 3 == 2))
    });

    // Subtracting the conjugate shows that a_k is the coefficient of ρ in ρ^(k+1).
    let residue = |k: usize| power_of_rho(k + 1).map(|[_, a]| centred(a, 16));
    let header = ["modulus".into()].into_iter().chain((0..=10).map(|k| format!("k={k}")));
    let table = sheet.table("The residues of a_k", header);
    table.line([16]);
    for (k, printed) in RESIDUES.into_iter().enumerate() {
        table.cell(printed, residue(k)?);
    }
    sheet.for_all(
        "from k = 3, they have period 4",
        3..=23,
        |&k| Ok(residue(k)? == residue(k + 4)?),
    );
    sheet.for_all("(25) holds just if k ≡ 0 (mod 4)", 3..=26, |&k| {
        Ok((residue(k + 1)? == -5) == (k % 4 == 0))
    });
    Ok(())
}

/// n(n − 1)…, with `count` factors.
fn falling(n: usize, count: usize) -> BigUint {
    (0..count).map(|i| n.saturating_sub(i)).product()
}

fn factorial(e: usize) -> BigUint {
    falling(e, e)
}

/// P(n), from the volume of a sphere.
fn cofactor(n: usize, e: usize) -> Result<BigUint> {
    Ok(AnyCodes::BINARY.sphere_volume(n, e.min(n))? * factorial(e) / (n + 1))
}

fn theorem_7(sheet: &mut Sheet) -> Result<()> {
    let cases = || iproduct!([3, 5, 7, 9], 1..=60);
    let odd = |e: usize| (1..=e).step_by(2);
    sheet.for_all("Theorem 7: e! times the volume is (n + 1)·P(n)", cases(), |&(e, n)| {
        let printed: BigUint =
            odd(e).map(|j| falling(n, j - 1) * factorial(e) / factorial(j)).sum();
        Ok(printed == cofactor(n, e)?)
    });
    sheet.for_all("P(n) ≡ E modulo n + 1", cases(), |&(e, n)| {
        let constant: BigUint = odd(e).map(|j| factorial(e) / j).sum();
        Ok(cofactor(n, e)? % (n + 1) == constant % (n + 1))
    });
    sheet.check("E at e = 3, as P(99) modulo 100", 8, cofactor(99, 3)? % 100u32);

    let candidates = |e| -> Result<Vec<usize>> {
        Ok(PerfectParameters::binary_candidates(e)?.into_iter().map(|n| n as usize).collect())
    };
    let claim = "at e = 3, the candidates that pass the sphere test";
    sheet.check(claim, "7, 23", passing(candidates(3)?, 3, &[PerfectTest::Sphere])?);
    sheet.for_all("Corollary 1: n + 1 divides e! if e ≡ 1 (mod 4)", [5, 9], |&e| {
        Ok(candidates(e)?.iter().all(|n| factorial(e) % (n + 1) == BigUint::ZERO))
    });
    let above = (1..).find(|&n| cofactor(n, 5).is_ok_and(|value| value > factorial(5)));
    sheet.check("the least n with P(n) > e!, at e = 5", 1, list(above)).erratum(
        2,
        "The proof of Corollary 1 needs n ≥ 2, not n ≥ 1. The corollary stands.",
        format!(
            "Every term of P but the first has the factor n − 1, so P(1) = {}.",
            cofactor(1, 5)?
        ),
    );
    sheet.check("Corollary 2: the candidates at e = 5", CANDIDATES, list(candidates(5)?));
    let claim = "the open question: no candidate but the trivial one passes the sphere test";
    sheet.check(claim, 11, passing(candidates(5)?, 5, &[PerfectTest::Sphere])?);
    Ok(())
}

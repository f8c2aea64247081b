//! Each step of a chain must follow from its premises by the rule that it names.

use crate::is_quick;
use code_bounds::{AnyCodes, BigUint, Claim, Error, LinearCodes, LinearParameters, Reason, Rule};

fn triple(code: &LinearParameters) -> [usize; 3] {
    [code.length(), code.dimension(), code.distance()]
}

/// Whether `rule` turns the first code into the second.
fn derives(q: usize, rule: &Rule, [n, k, d]: [usize; 3], to: [usize; 3]) -> bool {
    match rule {
        Rule::Shortening => to[0] < n && to == [to[0], k - (n - to[0]), d],
        Rule::Puncturing => to[0] < n && to == [to[0], k, d - (n - to[0])],
        Rule::Padding => to[0] > n && to[1..] == [k, d],
        Rule::Subcode => to[1] < k && [to[0], to[2]] == [n, d],
        Rule::Parity => q == 2 && d % 2 == 1 && to == [n + 1, k, d + 1],
        Rule::Residual => to == [n - d, k - 1, d.div_ceil(q)],
        _ => false,
    }
}

fn named_size(codes: AnyCodes, rule: &Rule, n: usize, d: usize) -> Result<BigUint, Error> {
    match rule {
        Rule::Singleton => codes.singleton_size(n, d),
        Rule::Hamming => codes.hamming_size(n, d),
        Rule::Rao => codes.rao_size(n, d),
        Rule::Plotkin => codes.plotkin_size(n, d),
        Rule::Johnson => codes.johnson_size(n, d),
        Rule::Elias => codes.elias_size(n, d),
        _ => panic!("{rule} is not a formula"),
    }
}

fn follows(step: &Reason) -> Result<bool, Error> {
    let (q, rule) = (step.alphabet_size(), step.rule());
    let premises: Vec<_> = step.premises().iter().map(Reason::claim).collect();
    Ok(match (step.claim(), &premises[..]) {
        (Claim::LinearCode(to), [Claim::LinearCode(from)])
        | (Claim::NoLinearCode(from), [Claim::NoLinearCode(to)]) => {
            derives(q as usize, rule, triple(from), triple(to))
        }
        (Claim::NoLinearCode(code), [Claim::NoLinearCode(dual), Claim::NoLinearCode(short)]) => {
            let ([n, k, d], s) = (triple(code), dual.distance() - 1);
            *rule == Rule::ConstructionB
                && triple(dual) == [n, n - k, s + 1]
                && triple(short) == [n - s, k + 1 - s, d]
        }
        (Claim::NoLinearCode(code), []) => {
            let [n, k, d] = triple(code);
            match rule {
                Rule::Singleton => k + d > n + 1,
                Rule::Griesmer => LinearCodes::new(q)?.griesmer_length(k, d)? > n,
                // These have tests of their own.
                Rule::LinearDelsarte | Rule::Search | Rule::Classification | Rule::Cap => true,
                _ => named_size(AnyCodes::new(q)?, rule, n, d)? < BigUint::from(q).pow(k as u32),
            }
        }
        (Claim::LinearCode(code), []) => {
            let [n, k, d] = triple(code);
            *rule != Rule::Varshamov || LinearCodes::new(q)?.varshamov_dimension(n, d)? >= k
        }
        _ => false,
    })
}

#[test]
fn every_step_follows() -> Result<(), Error> {
    for q in [2, 3, 4] {
        for (n, k) in (3..300)
            .step_by(13)
            .filter(|&n| is_quick(q, n))
            .flat_map(|n| (1..=n).step_by(7).map(move |k| (n, k)))
        {
            let bounds = LinearCodes::new(q)?.distance(n, k)?;
            let (lower, upper) = (bounds.lower(), bounds.upper());
            assert!(
                matches!(lower.reason().claim(), Claim::LinearCode(c) if triple(c) == [n, k, *lower.value()])
            );
            assert!(
                matches!(upper.reason().claim(), Claim::NoLinearCode(c) if triple(c) == [n, k, upper.value() + 1])
            );
            for step in [lower.reason().steps(), upper.reason().steps()].concat() {
                assert!(follows(step)?, "q = {q}:\n{step:#}");
            }
        }
    }
    Ok(())
}

#[test]
fn a_chain_prints_its_premises_first() -> Result<(), Error> {
    assert_eq!(
        format!("{:#}", LinearCodes::BINARY.length(5, 5)?.lower().reason()),
        "no [13, 5, 6] code, by Delsarte's programme for linear codes\n\
         no [12, 5, 5] code, by adding a parity bit"
    );
    Ok(())
}

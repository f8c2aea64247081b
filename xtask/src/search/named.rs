//! Members of families whose true parameters no formula gives.

use super::goal::Goal;
use super::ledger::Ledger;
use super::word::Random;
use codes_combinators::codes_linear::analysis::Search;
use codes_combinators::codes_linear::{Polynomial, gf_core::Extension};
use codes_combinators::{Code, Field, Recipe};
use rand::{RngExt, seq::SliceRandom};

/// Submits the code at the distance that a short search sees, if it can be built at all.
fn measure(recipe: &str, ledger: &mut Ledger) -> anyhow::Result<()> {
    let Ok(code) = recipe.parse::<Recipe>()?.build() else { return Ok(()) };
    let (n, k) = (code.length(), code.dimension().unwrap_or(0));
    let (goal, glance) =
        (Goal { n, k, d: ledger.distance(n, k) + 1 }, Search::quick().work_limit(1 << 22));
    if ledger.wants(goal)
        && let Some(distance) = glance.minimum_distance(&code)?.distance()
    {
        for d in (goal.d..=distance.upper()).rev() {
            if ledger.submit(recipe, d)? {
                break;
            }
        }
    }
    Ok(())
}

/// Every quadratic-residue code, and the greedy codes with few syndromes.
pub(super) fn sweep(max_length: usize, ledger: &mut Ledger) -> anyhow::Result<()> {
    const MAX_SYNDROMES: u64 = 1 << 18;
    let q = ledger.codes().alphabet_size();
    for n in (3..=max_length).rev() {
        measure(&format!("extend(qr({}, q={q}))", n - 1), ledger)?;
        measure(&format!("qr({n}, q={q})"), ledger)?;
        for d in 4..=n.min(9) {
            let k = ledger.codes().largest_dimension(n, d)?.parameters().dimension();
            if n - k <= MAX_SYNDROMES.ilog(q) as usize && ledger.wants(Goal { n, k: k + 1, d }) {
                measure(&format!("greedy({n}, {d}, q={q})"), ledger)?;
            }
        }
    }
    Ok(())
}

pub(super) fn attempt(goal: Goal, ledger: &mut Ledger, random: &mut Random) -> anyhow::Result<()> {
    if random.random_bool(0.2) {
        goppa(goal.n, ledger, random)
    } else {
        constacyclic(goal, ledger, random)
    }
}

/// A constacyclic code of about the goal's dimension, and its extension.
fn constacyclic(goal: Goal, ledger: &mut Ledger, random: &mut Random) -> anyhow::Result<()> {
    let field = Field::new(ledger.codes().alphabet_size())?;
    let (n, q, twist) = (goal.n, field.order(), field.exp(random.random_range(0..2)));
    let period = n * field.multiplicative_order(twist).unwrap_or(1) as usize;
    let Ok(mut factors) = Polynomial::cyclotomic_factors(&field, period) else { return Ok(()) };
    factors.shuffle(random);
    let (x, mut g) = (Polynomial::new(&field, [0, 1])?, Polynomial::one(&field));
    for factor in factors {
        let product = g.mul(&factor)?;
        if product.degree() <= Some(n - goal.k)
            && x.pow_mod(n as u64, &factor)?.coefficients() == [twist]
        {
            g = product;
        }
    }
    let recipe = match (twist, g.coefficients()) {
        (1, g) => format!("cyclic({n}, g={g:?}, q={q})"),
        (_, g) => format!("constacyclic({n}, g={g:?}, twist={twist}, q={q})"),
    };
    measure(&format!("extend({recipe})"), ledger)?;
    measure(&recipe, ledger)
}

/// A Goppa code whose polynomial is a product of powers of sparse ones over a subfield. Such codes
/// often have more dimensions than the general bound says.
fn goppa(n: usize, ledger: &mut Ledger, random: &mut Random) -> anyhow::Result<()> {
    let base = Field::new(ledger.codes().alphabet_size())?;
    let degree = (n as u64 - 1).ilog(base.order()) as usize + 1;
    let field = Extension::new(&base, degree)?.field().clone();
    let Ok(subfield) = Field::new(field.characteristic().pow(random.random_range(1..=4)))
        .and_then(|small| Extension::between(&small, &field))
    else {
        return Ok(());
    };
    let mut g = Polynomial::one(&field);
    for _ in 0..random.random_range(1..=3) {
        let mut coefficients = vec![0; random.random_range(1..=n.isqrt() + 2)];
        for _ in 0..random.random_range(1..=2) {
            let power = random.random_range(0..coefficients.len()) * random.random_range(0..2);
            coefficients[power] = subfield.embed(random.random_range(subfield.base().elements()));
        }
        coefficients.push(1);
        let factor = Polynomial::new(&field, coefficients)?;
        for _ in 0..random.random_range(1..=field.characteristic()) {
            g = g.mul(&factor)?;
        }
    }
    measure(
        &format!("goppa({}, g={:?}, q={})", field.order(), g.coefficients(), base.order()),
        ledger,
    )
}

//! `cargo xtask search`: hunts for codes that beat the table, and records those that it proves.
//!
//! The hunt is a series of numbered attempts. Each draws its goal and its choices from the seed and
//! its number alone, and a find is on disk at once, so a hunt can be repeated or resumed.

mod basis;
mod goal;
mod growth;
mod ledger;
mod named;
mod neighbours;
mod orbits;
mod shift;
mod syndromes;
mod word;

pub(crate) use goal::Goal;

use crate::best::BaseFile;
use anyhow::ensure;
use codes_combinators::codes_linear::analysis::Search;
use ledger::Ledger;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use shift::Modulus;
use std::time::{Duration, Instant};
use word::{Random, Word};

/// Hunt for better codes, and add them to the base codes
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The codes to look for, each as n,k,d [default: one step beyond each open cell]
    goals: Vec<Goal>,
    /// The order of the field; above 4, only the method `named` applies
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(2..=16))]
    q: u32,
    /// The longest code to look for: at most 128 over GF(2), and 64 otherwise
    #[arg(long, default_value_t = 64)]
    max_n: usize,
    /// Use only these methods
    #[arg(long, value_delimiter = ',')]
    methods: Vec<Method>,
    /// The seed of all attempts
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The number of the first attempt, to resume a hunt
    #[arg(long, default_value_t = 0)]
    start: u64,
    /// Stop after this many attempts
    #[arg(long, default_value_t = u64::MAX, hide_default_value = true)]
    attempts: u64,
    /// Stop after this many seconds
    #[arg(long, default_value_t = 60)]
    seconds: u64,
    /// Give up a proof after 2 to this power of the engine's steps
    #[arg(long, default_value_t = 35, value_parser = clap::value_parser!(u32).range(20..60))]
    effort: u32,
    #[command(flatten)]
    file: BaseFile,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Method {
    /// Cyclic, constacyclic and quasi-twisted codes, with Construction X
    Growth,
    /// Tabu search on orbits of columns, for small dimensions
    Orbits,
    /// Shortening, puncturing and lengthening the table's codes at chosen places
    Neighbours,
    /// Quadratic-residue, greedy, Goppa and constacyclic codes
    Named,
}

impl Method {
    /// Each with how often it is drawn: the quick ones more often.
    const SHARES: [(Self, u32); 4] =
        [(Self::Growth, 200), (Self::Orbits, 2), (Self::Neighbours, 2), (Self::Named, 2)];
}

/// The longest code that is looked for over a field other than GF(2).
const MAX_LENGTH: usize = Word::<3>::MAX_LENGTH;

/// What one attempt works on.
struct Attempt<'a> {
    method: Method,
    goal: Goal,
    open: &'a [Goal],
    ledger: &'a mut Ledger,
    random: &'a mut Random,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    match args.q {
        2 => hunt(args, with_packed_words::<2>()),
        3 => hunt(args, with_packed_words::<3>()),
        4 => hunt(args, with_packed_words::<4>()),
        _ => hunt(args, |a| named::attempt(a.goal, a.ledger, a.random)),
    }
}

fn with_packed_words<const Q: u32>() -> impl Fn(Attempt) -> anyhow::Result<()> {
    let moduli = Modulus::all::<Q>();
    move |Attempt { method, goal, open, ledger, random }| match method {
        Method::Growth => growth::attempt::<Q>(host::<Q>(goal, random), &moduli, ledger, random),
        Method::Orbits if orbits::suits::<Q>(goal) => {
            let mut alike: Vec<_> = open.iter().copied().filter(|g| g.k == goal.k).collect();
            alike.shuffle(random);
            orbits::attempt::<Q>(&alike[..alike.len().min(6)], &moduli, ledger, random)
        }
        Method::Orbits => Ok(()),
        Method::Neighbours => neighbours::attempt::<Q>(goal, ledger, random),
        Method::Named => named::attempt(goal, ledger, random),
    }
}

fn hunt(args: &Args, attempt: impl Fn(Attempt) -> anyhow::Result<()>) -> anyhow::Result<()> {
    let limit = if args.q == 2 { Word::<2>::MAX_LENGTH } else { MAX_LENGTH };
    let longest = args.goals.iter().map(|goal| goal.n).fold(args.max_n, usize::max);
    ensure!(longest <= limit, "the length is {longest}, but must be at most {limit} for this q");
    let engine = Search::new().threads(1).work_limit(1 << args.effort);
    let mut ledger = Ledger::open(args.file.path(), args.q.into(), limit, engine)?;
    let mut methods = Method::SHARES.to_vec();
    methods.retain(|(method, _)| args.methods.is_empty() || args.methods.contains(method));
    if args.start == 0 && methods.iter().any(|&(method, _)| method == Method::Named) {
        named::sweep(longest, &mut ledger)?;
    }

    let (began, time) = (Instant::now(), Duration::from_secs(args.seconds));
    let (mut open, mut finds, mut number) = (open_goals(args, &ledger), 0, args.start);
    while number - args.start < args.attempts && began.elapsed() < time && number < u64::MAX {
        let random = &mut Random::seed_from_u64(args.seed.rotate_left(40) ^ number);
        let Some(&goal) = open.choose(random) else { break };
        let (method, _) = *methods.choose_weighted(random, |&(_, share)| share)?;
        if ledger.wants(goal) {
            attempt(Attempt { method, goal, open: &open, ledger: &mut ledger, random })?;
        }
        if std::mem::replace(&mut finds, ledger.finds()) < finds {
            open = open_goals(args, &ledger);
        }
        number += 1;
    }
    let (finds, open) = (ledger.finds(), open.len());
    eprintln!("{finds} found, {open} goals open; resume with --start {number}");
    Ok(())
}

/// The goal, or now and then a longer code that shortens to it.
fn host<const Q: u32>(goal: Goal, random: &mut Random) -> Goal {
    let extra = [0, 0, 0, 0, 1, 2][random.random_range(0..6)].min(Word::<Q>::MAX_LENGTH - goal.n);
    Goal { n: goal.n + extra, k: goal.k + extra, d: goal.d }
}

fn open_goals(args: &Args, ledger: &Ledger) -> Vec<Goal> {
    let mut goals = args.goals.clone();
    if goals.is_empty() {
        let cells = (2..=args.max_n).flat_map(|n| (1..n).map(move |k| (n, k)));
        goals.extend(cells.map(|(n, k)| Goal { n, k, d: ledger.distance(n, k) + 1 }));
        goals.retain(|goal| ledger.distance(goal.n, goal.k - 1) >= goal.d);
    }
    for goal in goals.iter_mut().filter(|goal| args.q == 2 && goal.d % 2 == 1) {
        (goal.n, goal.d) = (goal.n + 1, goal.d + 1);
    }
    goals.sort_by_key(|goal| (goal.n, goal.k, goal.d));
    goals.dedup();
    goals.retain(|&goal| {
        ledger.wants(goal) && goal.proof_cost(args.q) < 2f64.powi(args.effort as i32)
    });
    goals
}

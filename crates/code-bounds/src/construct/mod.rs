//! The best code that can be built for given parameters.
//!
//! Families and base codes are *offered* to a collector: the table, for all short lengths at once,
//! or the candidates for one long length.

mod base;
mod bch;
mod code;
mod combine;
mod families;
mod long;
mod nonlinear;
mod plan;
mod polynomials;
mod table;

pub use base::BaseCode;
pub use code::{BestCode, Optimality};
pub use nonlinear::NonlinearCode;

use crate::integer::{first_passing, power};
use crate::{Error, LinearCodes, LinearParameters, Rule};
use code::Question;
use long::Candidates;
use plan::{Collector, Plan};
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};
use table::Table;

const MAX_ORDER: u64 = codes_combinators::codes_linear::Parameters::MAX_ALPHABET;

/// The best linear codes over GF(q) that this crate can build, each with its recipe.
///
/// Up to [`TABLE_LENGTH`](Self::TABLE_LENGTH), the answers are the closure of the families and the
/// [base codes](BaseCode) under the combinators. Longer codes come from the families and one
/// combinator, up to [`LinearCodes::max_length`]. It is cheap to clone.
///
/// ```
/// use code_bounds::BestCodes;
///
/// let binary = BestCodes::new(2)?;
/// let best = binary.largest_distance(22, 10)?;
/// assert_eq!(best.parameters().to_string(), "[22, 10, 8]");
/// assert_eq!(best.recipe().to_string(), "shorten(golay(24), 2)");
/// assert!(best.optimality().is_proven());
/// assert_eq!(binary.least_length(64, 4)?.recipe().to_string(), "secded(72)");
/// # Ok::<(), code_bounds::Error>(())
/// ```
#[derive(Clone)]
pub struct BestCodes {
    codes: LinearCodes,
    table: Arc<Table>,
    /// Those of the last long length, since a bound asks about one length many times.
    recent: Arc<Mutex<Option<Arc<Candidates>>>>,
}

impl BestCodes {
    /// Answers up to this length are looked up.
    pub const TABLE_LENGTH: usize = Table::MAX_LENGTH;

    /// The codes over the field of this order, a prime power up to 2^16.
    pub fn new(order: u64) -> Result<Self, Error> {
        const REMEMBERED: usize = 8;
        static KNOWN: Mutex<Vec<BestCodes>> = Mutex::new(Vec::new());

        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(codes) = known.iter().find(|codes| codes.alphabet_size() == order) {
            return Ok(codes.clone());
        }
        let codes = Self::with_base_codes(order, BaseCode::shipped())?;
        known.insert(0, codes.clone());
        known.truncate(REMEMBERED);
        Ok(codes)
    }

    /// The same, from these base codes in place of the [shipped](BaseCode::shipped) ones. Those over
    /// extension fields serve as outer codes.
    pub fn with_base_codes(order: u64, base: &[BaseCode]) -> Result<Self, Error> {
        if !(2..=MAX_ORDER).contains(&order) {
            let what = "the alphabet size q";
            return Err(Error::OutOfRange { what, value: order, least: 2, most: MAX_ORDER });
        }
        let codes = LinearCodes::new(order)?;
        let table = Arc::new(Table::new(order, Table::MAX_LENGTH, base));
        Ok(Self { codes, table, recent: Arc::default() })
    }

    /// The order q of the field.
    pub fn alphabet_size(&self) -> u64 {
        self.table.order()
    }

    /// The code of this length and dimension with the largest distance.
    pub fn largest_distance(&self, length: usize, dimension: usize) -> Result<BestCode, Error> {
        self.check_length(length)?;
        Error::check_range("the dimension k", dimension, 1, length)?;
        Ok(self.answer(self.plan(length, dimension), Question::Distance))
    }

    /// The code of this length, and at least this distance, with the largest dimension.
    pub fn largest_dimension(&self, length: usize, distance: usize) -> Result<BestCode, Error> {
        self.check_length(length)?;
        Error::check_range("the distance d", distance, 1, length)?;
        Ok(self.answer(self.largest(length, distance), Question::Dimension { distance }))
    }

    /// The shortest code of this dimension, and at least this distance.
    pub fn least_length(&self, dimension: usize, distance: usize) -> Result<BestCode, Error> {
        let limit = self.codes.max_length();
        let shortest = self.codes.griesmer_length(dimension, distance)?;
        let suffices = |n| self.plan(n, dimension).claim().code.d >= distance;
        let length = (shortest..=Table::MAX_LENGTH)
            .find(|&n| suffices(n))
            .or_else(|| first_passing(shortest, limit, suffices))
            .ok_or(Error::TooLong { limit })?;
        Ok(self.answer(self.plan(length, dimension), Question::Length { distance }))
    }

    /// A non-linear code with more words than the [largest](Self::largest_dimension) linear one of
    /// this length and distance, if the families have one. They are all binary.
    ///
    /// ```
    /// let code = code_bounds::BestCodes::new(2)?.larger_nonlinear(15, 5)?.unwrap();
    /// assert_eq!(code.recipe().to_string(), "puncture(nordstrom_robinson(), 1)");
    /// assert_eq!(*code.size(), 256u32.into());
    /// # Ok::<(), code_bounds::Error>(())
    /// ```
    pub fn larger_nonlinear(
        &self,
        length: usize,
        distance: usize,
    ) -> Result<Option<NonlinearCode>, Error> {
        let linear = self.largest_dimension(length, distance)?.parameters();
        let binary = (self.alphabet_size() == 2).then(|| nonlinear::largest(length, distance));
        Ok(binary.flatten().filter(|code| *code.size() > power(2, linear.k)))
    }

    fn check_length(&self, length: usize) -> Result<(), Error> {
        Error::check_range("the length n", length, 1, self.codes.max_length())
    }

    fn answer(&self, plan: Plan, question: Question) -> BestCode {
        BestCode { codes: self.codes, plan, question }
    }

    fn plan(&self, n: usize, k: usize) -> Plan {
        if n <= Table::MAX_LENGTH {
            return self.table.plan(n, k);
        }
        self.candidates(n).plan(k)
    }

    fn largest(&self, n: usize, d: usize) -> Plan {
        let dimension = if n <= Table::MAX_LENGTH {
            (1..=n).rfind(|&k| self.table.offer_at(n, k).code.d >= d)
        } else {
            self.candidates(n).largest_dimension(d)
        };
        self.plan(n, dimension.expect("the repetition code has every distance"))
    }

    fn candidates(&self, n: usize) -> Arc<Candidates> {
        let mut recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        recent.take_if(|candidates| candidates.length() != n);
        Arc::clone(recent.get_or_insert_with(|| Arc::new(Candidates::new(&self.table, n))))
    }
}

impl fmt::Debug for BestCodes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BestCodes").field("q", &self.alphabet_size()).finish_non_exhaustive()
    }
}

/// The largest code of length n and distance d, as a lower bound.
pub(crate) fn lower_bound(q: u64, n: usize, d: usize) -> Option<(Rule, LinearParameters)> {
    // Up to length q + 1, the formula for Reed–Solomon codes cannot be beaten.
    if n as u64 <= q + 1 || n > (LinearCodes { q }).max_length() {
        return None;
    }
    let plan = BestCodes::new(q).ok()?.largest(n, d);
    Some((Rule::Built { recipe: plan.recipe().to_string() }, plan.claim().code))
}

//! The dual simplex method in long floating point. It only proposes: whoever calls it rounds the
//! proposal to integers and checks it exactly.

mod float;

pub(crate) use float::Float;
use num_bigint::BigUint;

/// `constant + Σ coefficients[i] · x[i]`.
#[derive(Clone)]
pub(crate) struct Form<const LIMBS: usize> {
    pub(crate) constant: Float<LIMBS>,
    pub(crate) coefficients: Vec<Float<LIMBS>>,
}

impl<const LIMBS: usize> Form<LIMBS> {
    pub(crate) fn at(&self, point: &[Float<LIMBS>]) -> Float<LIMBS> {
        self.coefficients.iter().zip(point).fold(self.constant, |sum, (&a, &x)| sum + a * x)
    }

    fn add_multiple(&mut self, factor: Float<LIMBS>, other: &Self) {
        if factor.is_zero() {
            return;
        }
        self.constant = self.constant + factor * other.constant;
        for (own, &term) in self.coefficients.iter_mut().zip(&other.coefficients) {
            *own = *own + factor * term;
        }
    }

    /// Replaces the variable of one column by a form.
    fn substitute(&mut self, column: usize, value: &Self) {
        let factor = std::mem::replace(&mut self.coefficients[column], Float::ZERO);
        self.add_multiple(factor, value);
    }
}

pub(crate) enum Outcome<const LIMBS: usize> {
    /// The cheapest point.
    Optimal(Vec<Float<LIMBS>>),
    /// A multiplier for each requirement, such that their sum is negative at every point.
    Infeasible(Vec<Float<LIMBS>>),
    /// Rounding has made the method circle.
    Stalled,
}

/// Minimises a positive cost over `x ≥ 0`, subject to forms being non-negative. Forms can be added
/// after solving, and the next solution starts from the last.
///
/// The unknowns are numbered first, then the values of the forms.
#[derive(Clone)]
pub(crate) struct Simplex<const LIMBS: usize> {
    rows: Vec<Form<LIMBS>>,
    cost: Form<LIMBS>,
    row_variables: Vec<usize>,
    column_variables: Vec<usize>,
    /// The logarithm of a natural unit for each variable, which guides the choice of pivots.
    units: Vec<i32>,
}

impl<const LIMBS: usize> Simplex<LIMBS> {
    const PIVOTS_PER_VARIABLE: usize = 30;

    pub(crate) fn new(costs: Vec<Float<LIMBS>>, units: Vec<i32>) -> Self {
        Self {
            rows: Vec::new(),
            row_variables: Vec::new(),
            column_variables: (0..costs.len()).collect(),
            cost: Form { constant: Float::ZERO, coefficients: costs },
            units,
        }
    }

    pub(crate) fn require(&mut self, form: &Form<LIMBS>) {
        let coefficient =
            |variable: &usize| *form.coefficients.get(*variable).unwrap_or(&Float::ZERO);
        let coefficients = self.column_variables.iter().map(coefficient).collect();
        let mut row = Form { constant: form.constant, coefficients };
        for (variable, value) in self.row_variables.iter().zip(&self.rows) {
            row.add_multiple(coefficient(variable), value);
        }
        let reaches =
            form.coefficients.iter().zip(&self.units).map(|(a, unit)| a.exponent() + unit);
        let unit = reaches.max().unwrap_or(0);
        self.rows.push(row);
        self.row_variables.push(self.units.len());
        self.units.push(unit);
    }

    pub(crate) fn solve(&mut self) -> Outcome<LIMBS> {
        for _ in 0..=Self::PIVOTS_PER_VARIABLE * self.units.len() {
            let Some(row) = self.most_violated_row() else { return Outcome::Optimal(self.point()) };
            let Some(column) = self.cheapest_column(row) else {
                return Outcome::Infeasible(self.multipliers(row));
            };
            self.pivot(row, column);
        }
        Outcome::Stalled
    }

    fn most_violated_row(&self) -> Option<usize> {
        let distance = |row: &Form<LIMBS>| {
            let terms = row.coefficients.iter().zip(&self.column_variables);
            let helpful = terms.filter(|(a, _)| a.is_positive());
            let slope = helpful.map(|(a, &variable)| a.exponent() + self.units[variable]).max();
            slope.map_or(i32::MAX, |slope| row.constant.exponent() - slope)
        };
        let violated = (0..self.rows.len()).filter(|&i| self.rows[i].constant.is_negative());
        violated.max_by_key(|&i| distance(&self.rows[i]))
    }

    fn cheapest_column(&self, row: usize) -> Option<usize> {
        let (gain, cost) = (&self.rows[row].coefficients, &self.cost.coefficients);
        (0..gain.len()).filter(|&j| gain[j].is_positive()).reduce(|best, j| {
            if (cost[j] * gain[best] - cost[best] * gain[j]).is_negative() { j } else { best }
        })
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let mut solved = self.rows[row].clone();
        let factor = -solved.coefficients[column].reciprocal();
        solved.coefficients[column] = -Float::one();
        solved.constant = solved.constant * factor;
        solved.coefficients.iter_mut().for_each(|a| *a = *a * factor);
        for form in self.rows.iter_mut().chain([&mut self.cost]) {
            form.substitute(column, &solved);
        }
        self.rows[row] = solved;
        std::mem::swap(&mut self.row_variables[row], &mut self.column_variables[column]);
    }

    fn point(&self) -> Vec<Float<LIMBS>> {
        let mut values = vec![Float::ZERO; self.units.len()];
        for (&variable, row) in self.row_variables.iter().zip(&self.rows) {
            values[variable] = row.constant;
        }
        values.truncate(self.column_variables.len());
        values
    }

    fn multipliers(&self, row: usize) -> Vec<Float<LIMBS>> {
        let mut values = vec![Float::ZERO; self.units.len()];
        values[self.row_variables[row]] = Float::one();
        for (&variable, &a) in self.column_variables.iter().zip(&self.rows[row].coefficients) {
            values[variable] = -a;
        }
        values.split_off(self.column_variables.len())
    }
}

/// Ever longer integers in nearly the ratios of `values`, so that a certificate can use the
/// shortest that works.
pub(crate) fn roundings<const LIMBS: usize>(
    values: &[Float<LIMBS>],
) -> impl DoubleEndedIterator<Item = Vec<BigUint>> {
    let least = values.iter().filter(|value| !value.is_zero()).map(|value| value.exponent()).min();
    (2..=Float::<LIMBS>::BITS.ilog2()).map(move |step| {
        let scale = (1 << step) - least.unwrap_or(0);
        values.iter().map(|value| value.scaled(scale).round()).collect()
    })
}

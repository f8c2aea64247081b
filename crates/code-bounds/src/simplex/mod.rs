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
    /// The columns whose variable must stay zero.
    frozen: Vec<bool>,
}

impl<const LIMBS: usize> Simplex<LIMBS> {
    const PIVOTS_PER_VARIABLE: usize = 30;

    pub(crate) fn new(costs: Vec<Float<LIMBS>>, units: Vec<i32>) -> Self {
        Self {
            rows: Vec::new(),
            frozen: vec![false; costs.len()],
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

    /// Requires the form and then its negative, at far less cost than doing just that. The costs
    /// lose their meaning, so this serves only to test feasibility, and must come before solving.
    pub(crate) fn require_zero(&mut self, form: &Form<LIMBS>) {
        self.require(form);
        let row = self.rows.len() - 1;
        let coefficients = &self.rows[row].coefficients;
        let candidates = self.free_columns().filter(|&j| !coefficients[j].is_zero());
        let Some(column) = candidates.max_by_key(|&j| self.slope(row, j)) else {
            let coefficients = form.coefficients.iter().map(|&a| -a).collect();
            return self.require(&Form { constant: -form.constant, coefficients });
        };
        let cost = self.cost.clone();
        self.pivot(row, column);
        self.cost = cost;
        self.frozen[column] = true;
        self.units.push(0);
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

    fn free_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.frozen.len()).filter(|&j| !self.frozen[j])
    }

    fn helpful_columns(&self, row: usize) -> impl Iterator<Item = usize> {
        self.free_columns().filter(move |&j| self.rows[row].coefficients[j].is_positive())
    }

    /// The logarithm of how far one unit of a column moves a row.
    fn slope(&self, row: usize, column: usize) -> i32 {
        self.rows[row].coefficients[column].exponent() + self.units[self.column_variables[column]]
    }

    fn most_violated_row(&self) -> Option<usize> {
        let violated = (0..self.rows.len()).filter(|&i| self.rows[i].constant.is_negative());
        violated.max_by_key(|&i| {
            let slope = self.helpful_columns(i).map(|j| self.slope(i, j)).max();
            slope.map_or(i32::MAX, |slope| self.rows[i].constant.exponent() - slope)
        })
    }

    fn cheapest_column(&self, row: usize) -> Option<usize> {
        let (gain, cost) = (&self.rows[row].coefficients, &self.cost.coefficients);
        self.helpful_columns(row).reduce(|best, j| {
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
            // Only a frozen column can be positive; the negative of its form has the next number.
            if a.is_positive() { values[variable + 1] = a } else { values[variable] = -a }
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

//! The shape of one kind of recipe.

use super::arguments::{Arguments, Value};
use super::{catalogue, error::BuildError};
use crate::SharedCode;
use std::{fmt, hash};

/// One name that a [`Recipe`](crate::Recipe) can use. It prints as a pattern, such as `hamming(r, q=2)`.
#[derive(Debug)]
pub struct RecipeForm {
    pub(super) name: &'static str,
    pub(super) parameters: &'static [Parameter],
    pub(super) summary: &'static str,
    pub(super) build: fn(&Arguments) -> Result<SharedCode, BuildError>,
}

impl RecipeForm {
    /// Every form: the families, then the combinators.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        catalogue::FORMS.iter()
    }

    /// The name, in lower case.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it builds, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }
}

impl PartialEq for RecipeForm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for RecipeForm {}

impl hash::Hash for RecipeForm {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl fmt::Display for RecipeForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}(", self.name)?;
        let mut previous = None;
        for &Parameter { name, kind, positional, need } in self.parameters {
            match previous.replace(need) {
                Some(Need::Alternative) if need == Need::Alternative => f.write_str(" or ")?,
                Some(_) => f.write_str(", ")?,
                None => {}
            }
            match (positional, kind, need) {
                (true, Kind::Integers, _) => write!(f, "[{name}]")?,
                (true, ..) => f.write_str(name)?,
                (_, Kind::Integers, _) => write!(f, "{name}=[…]")?,
                (_, Kind::Polynomials, _) => write!(f, "{name}=[[…]]")?,
                (.., Need::Default(value)) => write!(f, "{name}={value}")?,
                _ => write!(f, "{name}=")?,
            }
        }
        f.write_str(")")
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Parameter {
    pub(super) name: &'static str,
    pub(super) kind: Kind,
    /// Any parameter may be given by name; these may also be given in order, and print so.
    pub(super) positional: bool,
    pub(super) need: Need,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Integer,
    Integers,
    /// Rows of integers of any size, whose base-q digits are coefficients.
    Polynomials,
    Text,
    /// A path, or rows in brackets.
    Matrix,
    Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    Required,
    Optional,
    Default(u64),
    /// Exactly one of a form's alternatives is given.
    Alternative,
}

impl Parameter {
    pub(super) const fn positional(name: &'static str, kind: Kind) -> Self {
        Self { name, kind, positional: true, need: Need::Required }
    }

    pub(super) const fn named(name: &'static str, kind: Kind, need: Need) -> Self {
        Self { name, kind, positional: false, need }
    }

    pub(super) fn is_default(&self, value: &Value) -> bool {
        matches!((self.need, value), (Need::Default(default), Value::Integer(given)) if default == *given)
    }
}

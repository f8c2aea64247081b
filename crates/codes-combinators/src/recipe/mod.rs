//! One-line names of codes.

mod arguments;
mod catalogue;
mod error;
mod form;
mod parse;

pub use error::RecipeError;
pub use form::RecipeForm;

use crate::{LocatingCode, SharedCode};
use arguments::{Arguments, Value};
use std::fmt;
use std::str::FromStr;

/// The name of a code, such as `shorten(extend(bch(127, t=3)), 20)`.
///
/// A recipe prints back in a canonical form, and builds the same code, with the same messages, in
/// every release. [`RecipeForm::all`] lists what it can say. Names ignore letter case, integers may be
/// written `0x…`, and `q` defaults to 2.
///
/// ```
/// use codes_combinators::Recipe;
///
/// let recipe: Recipe = "Extend( BCH(15, q=2, t=2) )".parse()?;
/// assert_eq!(recipe.to_string(), "extend(bch(15, t=2))");
/// assert_eq!(recipe.build()?.parameters().to_string(), "[16, 7, 6] over GF(2)");
///
/// let mistake = "extend(haming(3))".parse::<Recipe>().unwrap_err();
/// assert!(mistake.to_string().contains("did you mean `hamming`?"));
/// # Ok::<(), codes_combinators::RecipeError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Recipe {
    form: &'static RecipeForm,
    /// One for each parameter of the form; `None` where it is left out or has its default.
    values: Vec<Option<Value>>,
}

impl Recipe {
    /// The deepest nesting of codes.
    pub const MAX_DEPTH: usize = 64;
    /// The most codes in one recipe.
    pub const MAX_CODES: usize = 256;

    /// Builds the code. `generator`, `check` and `words` read the files that they name.
    pub fn build(&self) -> Result<SharedCode, RecipeError> {
        (self.form.build)(&Arguments(self)).map_err(|error| error.within(self))
    }

    /// Builds the code with its locator, or gives `None` unless the recipe is `locating(…)`.
    pub fn build_locating(&self) -> Result<Option<LocatingCode>, RecipeError> {
        let code = (self.form.name() == "locating").then(|| catalogue::locating(&Arguments(self)));
        code.transpose().map_err(|error| error.within(self))
    }

    /// `text` in the quotes that a recipe needs around the path of a file.
    pub fn quote(text: &str) -> String {
        format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
    }
}

impl FromStr for Recipe {
    type Err = RecipeError;

    fn from_str(text: &str) -> Result<Self, RecipeError> {
        parse::recipe(text)
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}(", self.form.name())?;
        let given = self.form.parameters.iter().zip(&self.values);
        for (index, (parameter, value)) in
            given.filter_map(|(p, v)| Some((p, v.as_ref()?))).enumerate()
        {
            f.write_str(if index == 0 { "" } else { ", " })?;
            if !parameter.positional {
                write!(f, "{}=", parameter.name)?;
            }
            match value {
                Value::Integer(modulus) if parameter.name == "poly" => write!(f, "{modulus:#x}")?,
                Value::Integer(integer) => write!(f, "{integer}")?,
                Value::List(integers) => write!(f, "{integers:?}")?,
                Value::Rows(rows) => write!(f, "{rows:?}")?,
                Value::Polynomials(rows) => {
                    let row = |row: &Vec<_>| {
                        let integers: Vec<_> = row.iter().map(|g| format!("{g:#x}")).collect();
                        format!("[{}]", integers.join(", "))
                    };
                    write!(f, "[{}]", rows.iter().map(row).collect::<Vec<_>>().join(", "))?
                }
                Value::Text(text) => f.write_str(&Self::quote(text))?,
                Value::Code(recipe) => write!(f, "{recipe}")?,
            }
        }
        f.write_str(")")
    }
}

impl fmt::Debug for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

//! The CODE that most commands take.

use anyhow::{Context, Result, bail};
use codes_combinators::{Recipe, SharedCode};
use codes_linear::{Field, LinearCode};
use linalg_gf::format::{ErrorKind, Format, Reader};
use std::{path::Path, sync::Arc};

#[derive(clap::Args)]
pub(crate) struct CodeArgument {
    /// A recipe such as 'bch(15, t=2)' (see `codes recipes`), or the path of a matrix file
    code: String,
    /// The order of the file's field, unless the file states it or is binary
    #[arg(long)]
    q: Option<u64>,
    /// The modulus of the file's field, if it is not Conway's and the file does not state it
    #[arg(long, value_name = "P", requires = "q", value_parser = crate::integer::parse)]
    poly: Option<u64>,
    /// The file holds a parity-check matrix; an alist file does without this
    #[arg(long)]
    check: bool,
    /// What the values in a sparse file mean: digits, exponent or exponent+1
    #[arg(long, value_name = "KIND")]
    numbering: Option<String>,
}

/// A code, with a recipe that builds it.
pub(crate) struct NamedCode {
    pub(crate) recipe: Recipe,
    pub(crate) code: SharedCode,
}

impl CodeArgument {
    pub(crate) fn load(&self) -> Result<NamedCode> {
        let path = Path::new(&self.code);
        let looks_like_path = !self.code.contains('(') && self.code.contains(['.', '/', '\\']);
        if path.exists() || looks_like_path {
            return self.load_file(path);
        }
        let recipe: Recipe = self.code.parse()?;
        if self.check || self.poly.is_some() || self.numbering.is_some() {
            bail!(
                "--check, --poly and --numbering describe a matrix file, but {recipe} is a recipe"
            );
        }
        let code = recipe.build()?;
        if let Some(q) = self.q.filter(|&q| q != code.field().order()) {
            bail!(
                "--q is for matrix files, and {recipe} is over {}; put q={q} in the recipe",
                code.field()
            );
        }
        Ok(NamedCode { recipe, code })
    }

    fn load_file(&self, path: &Path) -> Result<NamedCode> {
        let (mut reader, mut arguments) = (Reader::new(), Recipe::quote(&self.code));
        if let Some(q) = self.q {
            reader = reader.field(
                &self
                    .poly
                    .map_or_else(|| Field::new(q), |modulus| Field::with_modulus(q, modulus))?,
            );
            arguments += &format!(", q={q}");
            arguments.extend(self.poly.map(|modulus| format!(", poly={modulus}")));
        }
        if let Some(name) = &self.numbering {
            reader = reader.numbering(name.parse()?);
            arguments += &format!(", numbering={}", Recipe::quote(name));
        }
        let file = match reader.read_path(path) {
            Err(error) if error.kind() == ErrorKind::FieldNeeded => {
                bail!("{}: {error} (use --q)", self.code)
            }
            result => result.with_context(|| self.code.clone())?,
        };
        let (form, code) = if self.check || file.format() == Format::Alist {
            ("check", LinearCode::from_parity_check(file.into_matrix()))
        } else {
            ("generator", LinearCode::from_generator(file.into_matrix()))
        };
        let recipe = format!("{form}({arguments})").parse()?;
        Ok(NamedCode { recipe, code: Arc::new(code.with_context(|| self.code.clone())?) })
    }
}

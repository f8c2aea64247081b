use crate::output::{Output, Status};
use anyhow::Result;
use codes_combinators::RecipeForm;
use serde_json::json;

/// List the recipes that name codes
#[derive(clap::Args)]
#[command(after_help = "Recipes nest:\n  codes info 'shorten(extend(bch(127, t=3)), 20)'")]
pub(crate) struct Args;

impl Args {
    pub(crate) fn run(&self, output: &mut Output) -> Result<Status> {
        for form in RecipeForm::all() {
            if output.is_json() {
                output.line(json!({"name": form.name(), "usage": form.to_string(), "summary": form.summary()}))?;
            } else {
                output.line(format_args!("{form}\n    {}", form.summary()))?;
            }
        }
        Ok(Status::Done)
    }
}

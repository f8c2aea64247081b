//! Keeps the file of base codes small.

use super::{BaseFile, read};
use code_bounds::{BaseCode, BestCodes};

/// Sort the base codes, and drop those that the others imply
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    file: BaseFile,
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    let text = read(args.file.path())?;
    let mut codes = BaseCode::parse_list(&text)?;
    let before = codes.len();
    // Of two that imply each other, the one with the longer recipe goes.
    codes.sort_by_cached_key(|code| (code.recipe().to_string().len(), code.to_string()));
    for index in (0..codes.len()).rev() {
        let code = codes.remove(index);
        if !is_implied(&code, &codes)? {
            codes.insert(index, code);
        }
    }
    codes.sort_by_key(|code| (code.alphabet_size(), code.parameters()));
    let heading = text.lines().take_while(|line| line.starts_with('#')).map(str::to_owned);
    let lines: Vec<_> = heading.chain(codes.iter().map(BaseCode::to_string)).collect();
    let draft = args.file.path().with_extension("new");
    std::fs::write(&draft, lines.join("\n") + "\n")?;
    std::fs::rename(draft, args.file.path())?;
    println!("kept {} of {before} base codes", codes.len());
    Ok(())
}

fn is_implied(code: &BaseCode, others: &[BaseCode]) -> anyhow::Result<bool> {
    let (rest, own) =
        (BestCodes::with_base_codes(code.alphabet_size(), others)?, code.parameters());
    Ok(rest.largest_distance(own.length(), own.dimension())?.parameters() >= own)
}

//! Writing a file whole, or not at all.

use crate::output::INTERRUPTED;
use anyhow::{Context, Result};
use std::fs::{self, File};
use std::path::Path;

/// Runs `write` on a new file, which takes the place of `path` only if all goes well.
///
/// A device or a named pipe cannot be replaced, and is written directly.
pub(crate) fn write_whole<T>(path: &Path, write: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
    let failure = || format!("cannot write {}", path.display());
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return write(&mut File::create(path).with_context(failure)?);
    }
    // Write through a symbolic link rather than over it.
    let target =
        fs::canonicalize(path).or_else(|_| std::path::absolute(path)).with_context(failure)?;
    let mut temporary = tempfile::Builder::new()
        .prefix(".codes-")
        .make_in(target.parent().unwrap_or(&target), |path| File::create_new(path))
        .with_context(failure)?;
    if let Some(metadata) = existing {
        temporary.as_file().set_permissions(metadata.permissions()).with_context(failure)?;
    }
    // Where a search has the handler already, Ctrl-C lets the command finish this file.
    let unfinished = temporary.path().to_owned();
    let _ = ctrlc::set_handler(move || {
        let _ = fs::remove_file(&unfinished);
        std::process::exit(INTERRUPTED);
    });
    let value = write(temporary.as_file_mut())?;
    temporary.persist(&target).map_err(|error| error.error).with_context(failure)?;
    Ok(value)
}

//! Integers on the command line, in decimal or after `0x`.

pub(crate) fn parse(text: &str) -> Result<u64, String> {
    let parsed = match text.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16),
        None => text.parse(),
    };
    parsed.map_err(|error| format!("{error}; write it as in 285 or 0x11d"))
}

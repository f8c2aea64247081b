//! What the commands that search share: threads, Ctrl-C and the progress bar.

use crate::output::{INTERRUPTED, note};
use anyhow::{Context, Result};
use codes_linear::analysis::Search;
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

const HOUR: Duration = Duration::from_secs(3600);
const LONG: Duration = Duration::from_secs(300);
const BAR_STEPS: u64 = 1000;

#[derive(clap::Args)]
pub(crate) struct Threads {
    /// The most threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Threads {
    pub(crate) fn search(&self) -> Search {
        Search::new().threads(self.threads.map_or(0, usize::from))
    }
}

/// Makes the first Ctrl-C stop the search, and the second the process.
pub(crate) fn stop_on_interrupt(search: Search) -> Result<Search> {
    let flag = Arc::new(AtomicBool::new(false));
    let search = search.cancel_flag(flag.clone());
    let handler = move || {
        if flag.swap(true, Ordering::Relaxed) {
            std::process::exit(INTERRUPTED);
        }
    };
    ctrlc::set_handler(handler).context("cannot catch Ctrl-C")?;
    Ok(search)
}

/// Runs `job` under a progress bar, which shows only if standard error is a terminal.
pub(crate) fn with_bar<T>(search: Search, job: impl FnOnce(&Search) -> T) -> Result<T> {
    let style = ProgressStyle::with_template("{elapsed:>4} {bar:30} {wide_msg}")?;
    let bar = ProgressBar::new(BAR_STEPS).with_style(style);
    let watched = bar.clone();
    let result = job(&search.on_progress(move |progress| {
        let proven = progress.distance().map(|distance| format!("d is {distance}; "));
        let left = progress.time_left().map(|left| format!("{} left", roughly(left)));
        watched.set_message(proven.into_iter().chain(left).collect::<String>());
        watched.set_position((progress.fraction() * BAR_STEPS as f64) as u64);
    }));
    bar.finish_and_clear();
    Ok(result)
}

/// Says so if work would take minutes or more.
pub(crate) fn warn_if_long(estimate: Duration, advice: &str) {
    if estimate >= LONG {
        note(format_args!("note: this may take {}; {advice}", roughly(estimate)));
    }
}

fn roughly(duration: Duration) -> String {
    const CENTURY: Duration = HOUR.saturating_mul(24 * 365 * 100);
    if duration < CENTURY {
        format!("about {}", HumanDuration(duration))
    } else {
        "centuries".into()
    }
}

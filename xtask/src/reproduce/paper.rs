//! A paper, and the report of its reproduction.

use super::sheet::{Row, Sheet, Status};
use anyhow::Result;
use itertools::Itertools;
use std::{panic, thread};

pub(super) struct Paper {
    /// On the command line and in JSON.
    pub name: &'static str,
    pub authors: &'static str,
    pub title: &'static str,
    pub sections: &'static [Section],
    /// Each result, with the paths of the items that implement it.
    pub api: &'static [(&'static str, &'static [&'static str])],
    /// Slips of notation that change no value, and claims that are not recomputed.
    pub notes: &'static [&'static str],
}

/// The path of a type or a free function, which must exist.
macro_rules! item {
    ($($segment:ident)::+) => {{
        #[allow(unused_imports)]
        use $($segment)::+ as _;
        $crate::reproduce::paper::spelled!($($segment)::+)
    }};
}

/// The path of a method or a variant, which must exist.
macro_rules! member {
    ($($segment:ident)::+) => {{
        let _ = $($segment)::+;
        $crate::reproduce::paper::spelled!($($segment)::+)
    }};
}

macro_rules! spelled {
    ($first:ident $(:: $rest:ident)*) => {
        concat!(stringify!($first) $(, "::", stringify!($rest))*)
    };
}

pub(super) use {item, member, spelled};

/// A part of a paper, and the function that recomputes it.
pub(super) struct Section {
    label: &'static str,
    title: &'static str,
    run: fn(&mut Sheet) -> Result<()>,
}

impl Section {
    pub(super) const fn new(
        label: &'static str,
        title: &'static str,
        run: fn(&mut Sheet) -> Result<()>,
    ) -> Self {
        Self { label, title, run }
    }

    /// An error becomes a mismatch, so that the other sections are still reported.
    pub(super) fn fill(&self) -> Sheet {
        let mut sheet = Sheet::new(self.label, self.title);
        if let Err(error) = (self.run)(&mut sheet) {
            sheet.check("the rest of this section", "can be computed", format!("{error:#}"));
        }
        sheet
    }
}

pub(super) struct Report {
    pub paper: &'static Paper,
    pub sheets: Vec<Sheet>,
}

impl Report {
    /// Every row, with the label of its section.
    pub(super) fn rows(&self) -> impl Iterator<Item = (&'static str, &Row)> {
        self.sheets.iter().flat_map(|sheet| sheet.rows().map(|row| (sheet.label, row)))
    }

    pub(super) fn count(&self, status: Status) -> usize {
        self.rows().filter(|(_, row)| row.status() == status).count()
    }
}

/// Runs every section on a thread of its own.
pub(super) fn reproduce(papers: &[&'static Paper]) -> Vec<Report> {
    thread::scope(|scope| {
        let sections = papers.iter().flat_map(|paper| paper.sections);
        let running = sections.map(|section| scope.spawn(|| section.fill())).collect_vec();
        let mut sheets = running
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)));
        let report = |&paper: &&'static Paper| Report {
            paper,
            sheets: sheets.by_ref().take(paper.sections.len()).collect(),
        };
        papers.iter().map(report).collect()
    })
}

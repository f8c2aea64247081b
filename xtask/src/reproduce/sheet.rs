//! Printed values beside computed ones, and the rule that judges them.

use anyhow::Result;
use itertools::Itertools;
use std::fmt::{Debug, Display};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Match,
    Erratum,
    Mismatch,
}

impl Status {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Match => "match",
            Self::Erratum => "erratum",
            Self::Mismatch => "mismatch",
        }
    }
}

/// One claim, or one cell of a table. A printed formula stands as its value in a stated case.
pub(super) struct Row {
    pub claim: String,
    pub printed: String,
    pub computed: String,
    pub erratum: Option<Erratum>,
}

pub(super) struct Erratum {
    pub corrected: String,
    pub reason: &'static str,
    pub evidence: String,
}

impl Row {
    fn new(claim: impl Display, printed: impl Display, computed: impl Display) -> Self {
        let (printed, computed) = (printed.to_string(), computed.to_string());
        Self { claim: claim.to_string(), printed, computed, erratum: None }
    }

    /// Lists this row as a misprint, so that it must compute to `corrected`.
    pub(super) fn erratum(
        &mut self,
        corrected: impl Display,
        reason: &'static str,
        evidence: impl Display,
    ) {
        let (corrected, evidence) = (corrected.to_string(), evidence.to_string());
        self.erratum = Some(Erratum { corrected, reason, evidence });
    }

    pub(super) fn status(&self) -> Status {
        match (&self.erratum, self.printed == self.computed) {
            (None, true) => Status::Match,
            (Some(erratum), false) if erratum.corrected == self.computed => Status::Erratum,
            _ => Status::Mismatch,
        }
    }
}

/// Rows in a grid. Each line begins with keys, which name it and are not checked.
pub(super) struct Table {
    pub title: &'static str,
    pub header: Vec<String>,
    pub lines: Vec<Line>,
}

pub(super) struct Line {
    pub keys: Vec<String>,
    pub cells: Vec<Row>,
}

impl Table {
    pub(super) fn line(&mut self, keys: impl IntoIterator<Item = impl Display>) {
        let keys = keys.into_iter().map(|key| key.to_string()).collect();
        self.lines.push(Line { keys, cells: Vec::new() });
    }

    /// Fills the next column of the last line.
    pub(super) fn cell(&mut self, printed: impl Display, computed: impl Display) -> &mut Row {
        let Line { keys, cells } = self.lines.last_mut().expect("a line comes before its cells");
        let place = self.header.iter().zip(&*keys).map(|(name, key)| format!("{name} = {key}"));
        let column = &self.header[keys.len() + cells.len()];
        let claim = format!("{}, {}: {column}", self.title, place.format(", "));
        cells.push_mut(Row::new(claim, printed, computed))
    }
}

pub(super) enum Entry {
    Claim(Row),
    Table(Table),
}

/// What one section of a paper came to.
pub(super) struct Sheet {
    pub label: &'static str,
    pub title: &'static str,
    pub entries: Vec<Entry>,
}

impl Sheet {
    pub(super) fn new(label: &'static str, title: &'static str) -> Self {
        Self { label, title, entries: Vec::new() }
    }

    pub(super) fn check(
        &mut self,
        claim: impl Display,
        printed: impl Display,
        computed: impl Display,
    ) -> &mut Row {
        match self.entries.push_mut(Entry::Claim(Row::new(claim, printed, computed))) {
            Entry::Claim(row) => row,
            Entry::Table(_) => unreachable!(),
        }
    }

    pub(super) fn holds(&mut self, claim: impl Display, is_true: bool) -> &mut Row {
        self.check(claim, "holds", if is_true { "holds" } else { "fails" })
    }

    /// One row for a statement that must hold in every case, of which there must be some.
    pub(super) fn for_all<Case: Debug>(
        &mut self,
        claim: impl Display,
        cases: impl IntoIterator<Item = Case>,
        mut test: impl FnMut(&Case) -> Result<bool>,
    ) {
        let cases = cases.into_iter().collect_vec();
        let failure = cases.iter().find_map(|case| match test(case) {
            Ok(true) => None,
            Ok(false) => Some(format!("fails at {case:?}")),
            Err(error) => Some(format!("cannot be computed at {case:?}: {error:#}")),
        });
        let otherwise = if cases.is_empty() { "is never tested" } else { "holds" };
        let claim = format!("{claim} ({} cases)", cases.len());
        self.check(claim, "holds", failure.as_deref().unwrap_or(otherwise));
    }

    pub(super) fn table(
        &mut self,
        title: &'static str,
        header: impl IntoIterator<Item = impl Display>,
    ) -> &mut Table {
        let header = header.into_iter().map(|name| name.to_string()).collect();
        match self.entries.push_mut(Entry::Table(Table { title, header, lines: Vec::new() })) {
            Entry::Table(table) => table,
            Entry::Claim(_) => unreachable!(),
        }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &Row> {
        self.entries.iter().flat_map(|entry| match entry {
            Entry::Claim(row) => vec![row],
            Entry::Table(table) => table.lines.iter().flat_map(|line| &line.cells).collect(),
        })
    }
}

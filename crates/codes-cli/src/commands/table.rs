use super::best::{describe, report};
use crate::output::{Output, Status};
use crate::plot::{self, FONT};
use anyhow::Result;
use code_bounds::{BestCodes, LinearCodes};
use plotters::prelude::*;
use std::path::{Path, PathBuf};

/// From light to dark, so that the order survives any colour vision and a grey print.
const SHADES: [RGBColor; 7] = [
    RGBColor(226, 232, 236),
    RGBColor(254, 217, 142),
    RGBColor(254, 170, 70),
    RGBColor(236, 112, 20),
    RGBColor(190, 66, 3),
    RGBColor(128, 42, 5),
    RGBColor(60, 20, 5),
];

/// List the best code that can be built for every n and k
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codes table --max-n 24
  codes table --max-n 32 --q 4 --json
  codes table --max-n 128 --plot gaps.svg

`lower` is the distance of the code, and no linear code has a distance above `upper`.
For one cell, `codes best` says why, and searches further for a lower `upper`.")]
pub(crate) struct Args {
    /// The longest length
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=BestCodes::TABLE_LENGTH as i64))]
    max_n: u16,
    /// The order of the field
    #[arg(long, default_value_t = 2)]
    q: u64,
    /// Also offer non-linear codes that have more words than the linear ones
    #[arg(long)]
    nonlinear: bool,
    /// Draw the gap between the bounds as a heat map
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

impl Args {
    pub(crate) fn run(&self, output: &mut Output) -> Result<Status> {
        let (codes, bounds) = (BestCodes::new(self.q)?, LinearCodes::new(self.q)?);
        let cell =
            |n, k| Ok((codes.largest_distance(n, k)?, *bounds.distance_limit(n, k)?.value()));
        let rows: Vec<Vec<_>> = (1..=usize::from(self.max_n))
            .map(|n| (1..=n).map(|k| cell(n, k)).collect())
            .collect::<Result<_>>()?;
        // The plot comes first, so that it is written even if the reader of the table leaves early.
        if let Some(path) = &self.plot {
            let gaps = rows.iter().map(|row| {
                row.iter().map(|(best, upper)| upper - best.parameters().distance()).collect()
            });
            self.draw(path, &gaps.collect::<Vec<_>>())?;
        }
        if !output.is_json() {
            output.line("  n   k lower upper  recipe")?;
        }
        for row in &rows {
            for (index, (best, upper)) in row.iter().enumerate() {
                let (n, k, d) = (row.len(), index + 1, best.parameters().distance());
                // A non-linear code stands beside the largest linear code that it beats.
                let next = row.get(k).map_or(0, |(next, _)| next.parameters().distance());
                let offer = || {
                    let mut distances = (next + 1..=d).rev();
                    distances.find_map(|d| codes.larger_nonlinear(n, d).transpose()).transpose()
                };
                let nonlinear = self.nonlinear.then(offer).transpose()?;
                if output.is_json() {
                    output.line(report(best, *upper, nonlinear.as_ref()))?;
                    continue;
                }
                let aside =
                    nonlinear.flatten().map(|code| format!("; non-linear {}", describe(&code)));
                let (recipe, aside) = (best.recipe(), aside.unwrap_or_default());
                output.line(format_args!("{n:3} {k:3} {d:5} {upper:5}  {recipe}{aside}"))?;
            }
        }
        Ok(Status::Done)
    }

    /// `gaps[n − 1][k − 1]` is the upper bound on the distance, less what is built.
    fn draw(&self, path: &Path, gaps: &[Vec<usize>]) -> Result<()> {
        let widest = gaps.iter().flatten().copied().max().unwrap_or(0);
        let step = widest.div_ceil(SHADES.len() - 1).max(1);
        let side = || 0.5..gaps.len() as f64 + 0.5;
        plot::save(path, |canvas| {
            let title = format!(
                "Best codes over GF({}): upper bound on d, less the d that is built",
                self.q
            );
            let mut chart = ChartBuilder::on(canvas)
                .caption(title, (FONT, 22))
                .margin(20)
                .x_label_area_size(45)
                .y_label_area_size(55)
                .build_cartesian_2d(side(), side())?;
            let whole = |value: &f64| format!("{value:.0}");
            (chart.configure_mesh().disable_mesh())
                .x_labels(gaps.len().min(10))
                .y_labels(gaps.len().min(10))
                .x_label_formatter(&whole)
                .y_label_formatter(&whole)
                .x_desc("length n")
                .y_desc("dimension k")
                .label_style((FONT, 16))
                .draw()?;
            for (shade, colour) in SHADES.into_iter().enumerate().take(widest.div_ceil(step) + 1) {
                let runs = gaps.iter().flat_map(|row| runs(row, |gap| gap.div_ceil(step) == shade));
                let label = match shade {
                    0 => "0: optimal".to_owned(),
                    _ if step == 1 => shade.to_string(),
                    _ => format!("{} to {}", (shade - 1) * step + 1, shade * step),
                };
                chart
                    .draw_series(runs.map(|corners| Rectangle::new(corners, colour.filled())))?
                    .label(label)
                    .legend(move |(x, y)| {
                        Rectangle::new([(x, y - 7), (x + 18, y + 7)], colour.filled())
                    });
            }
            let corner = SeriesLabelPosition::UpperLeft;
            Ok(chart.configure_series_labels().position(corner).label_font((FONT, 18)).draw()?)
        })
    }
}

/// The corners of each run of chosen cells in the column of one length.
fn runs(gaps: &[usize], is_chosen: impl Fn(usize) -> bool) -> Vec<[(f64, f64); 2]> {
    let (n, mut top, mut runs) = (gaps.len() as f64, 0.5, Vec::new());
    for run in gaps.chunk_by(|&a, &b| is_chosen(a) == is_chosen(b)) {
        let bottom = top;
        top += run.len() as f64;
        runs.extend(is_chosen(run[0]).then_some([(n - 0.5, top), (n + 0.5, bottom)]));
    }
    runs
}

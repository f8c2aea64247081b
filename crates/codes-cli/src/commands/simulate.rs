use crate::code_argument::{CodeArgument, NamedCode};
use crate::output::{Output, Status};
use crate::plot::{self, FIRST_COLOUR, FONT, SECOND_COLOUR};
use crate::search::warn_if_long;
use anyhow::Result;
use codes_linear::channel::{ErrorRates, Rate, Simulation, SymmetricChannel};
use indicatif::{ProgressBar, ProgressStyle};
use plotters::prelude::*;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// By default, about this many symbols are sent for each probability.
const DEFAULT_SYMBOLS: u64 = 4_000_000;
/// The time for a probability is estimated from this much of it.
const SAMPLE_TIME: Duration = Duration::from_secs(1);

/// Measure word and symbol error rates on the symmetric channel, beside theory
///
/// The intervals have 95% confidence. A word that cannot be corrected is passed on as it came. The
/// theory for symbols leaves out miscorrections, which add errors, so it is a lower bound.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  codes simulate 'golay(23)' --p 0.02,0.05,0.1 --seed 1 --plot golay.svg")]
pub(crate) struct Args {
    #[command(flatten)]
    code: CodeArgument,
    /// The probabilities that the channel changes a symbol
    #[arg(long, required = true, value_delimiter = ',')]
    p: Vec<f64>,
    /// The words to send for each probability [default: 4,000,000/n, from 100 to 100,000]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    words: Option<u64>,
    /// The same seed gives the same result
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Also draw the rates
    #[arg(long, value_name = "F.svg")]
    plot: Option<PathBuf>,
}

struct Point {
    channel: SymmetricChannel,
    rates: ErrorRates,
}

impl Args {
    pub(crate) fn run(&self, output: &mut Output) -> Result<Status> {
        let channels =
            self.p.iter().map(|&p| SymmetricChannel::new(p)).collect::<Result<Vec<_>, _>>()?;
        let NamedCode { recipe, code } = self.code.load()?;
        let (encoder, decoder) = (code.encoder()?, code.decoder()?);
        let words =
            self.words.unwrap_or((DEFAULT_SYMBOLS / code.length() as u64).clamp(100, 100_000));
        if !output.is_json() {
            output.line(format_args!(
                "{:<10} {:<44} symbol errors [95%], theory",
                "p", "word errors [95%], theory"
            ))?;
        }
        let mut points = Vec::new();
        for channel in channels {
            let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} words, {eta} left")?;
            let progress = ProgressBar::new(words).with_style(style);
            let mut simulation = Simulation::new(&*encoder, &*decoder, channel, self.seed)?;
            let mut estimated = false;
            for sent in 1..=words {
                simulation.send_word()?;
                progress.inc(1);
                if !estimated && progress.elapsed() >= SAMPLE_TIME {
                    estimated = true;
                    let seconds = progress.elapsed().as_secs_f64() * words as f64 / sent as f64;
                    let total = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
                    progress.suspend(|| warn_if_long(total, "--words sends fewer"));
                }
            }
            progress.finish_and_clear();
            let point = Point { channel, rates: simulation.rates() };
            point.print(output)?;
            points.push(point);
        }
        if let Some(path) = &self.plot {
            draw(path, &format!("{recipe} on the symmetric channel"), points)?;
        }
        Ok(Status::Done)
    }
}

impl Point {
    fn print(&self, output: &mut Output) -> Result<()> {
        let (p, rates) = (self.channel.error_probability(), &self.rates);
        if output.is_json() {
            let value = |rate: Rate| -> Value {
                json!({"rate": rate.measured(), "lower": rate.lower(), "upper": rate.upper(), "theory": rate.theory()})
            };
            output.line(json!({
                "p": p, "words": rates.words(), "failures": rates.failures(), "miscorrections": rates.miscorrections(),
                "word_errors": value(rates.word_errors()), "symbol_errors": value(rates.symbol_errors()),
            }))?;
        } else {
            let text = |rate: Rate| {
                format!(
                    "{:.2e} [{:.2e}, {:.2e}], {:.2e}",
                    rate.measured(),
                    rate.lower(),
                    rate.upper(),
                    rate.theory()
                )
            };
            output.line(format_args!(
                "{p:<10} {:<44} {}",
                text(rates.word_errors()),
                text(rates.symbol_errors())
            ))?;
        }
        output.flush()
    }
}

/// Both axes are logarithmic, so a zero is left out.
fn draw(path: &Path, title: &str, mut points: Vec<Point>) -> Result<()> {
    points.retain(|point| point.channel.error_probability() > 0.0);
    points.sort_by(|a, b| a.channel.error_probability().total_cmp(&b.channel.error_probability()));
    let series = |rate: fn(&ErrorRates) -> Rate| -> Vec<(f64, Rate)> {
        points.iter().map(|point| (point.channel.error_probability(), rate(&point.rates))).collect()
    };
    let (word, symbol) = (series(ErrorRates::word_errors), series(ErrorRates::symbol_errors));
    let (first, last) =
        (word.first().map_or(0.01, |point| point.0), word.last().map_or(0.1, |point| point.0));
    let values = symbol.iter().flat_map(|(_, rate)| [rate.measured(), rate.theory()]);
    let floor = (values.filter(|&value| value > 0.0).fold(0.1, f64::min) / 10.0).max(1e-18);
    plot::save(path, |canvas| {
        let mut chart = ChartBuilder::on(canvas)
            .caption(title, (FONT, 22))
            .margin(20)
            .x_label_area_size(50)
            .y_label_area_size(70)
            .build_cartesian_2d(
                (first.max(1e-18) / 1.5..last.max(1e-18) * 1.5).log_scale(),
                (floor..1.0).log_scale(),
            )?;
        let scientific = |value: &f64| format!("{value:.0e}");
        // The later marks of a decade are too close for labels.
        let sparse = |value: &f64| {
            Some(scientific(value))
                .filter(|label| label.starts_with(['1', '2', '5']))
                .unwrap_or_default()
        };
        chart
            .configure_mesh()
            .x_desc("probability that the channel changes a symbol")
            .y_desc("error rate after decoding")
            .x_label_formatter(&sparse)
            .y_label_formatter(&scientific)
            .label_style((FONT, 16))
            .light_line_style(TRANSPARENT)
            .draw()?;
        for (name, points, colour) in
            [("words", word, FIRST_COLOUR), ("symbols", symbol, SECOND_COLOUR)]
        {
            let theory =
                points.iter().map(|&(p, rate)| (p, rate.theory())).filter(|&(_, y)| y >= floor);
            chart
                .draw_series(LineSeries::new(theory, colour.stroke_width(2)))?
                .label(format!("{name}, theory"))
                .legend(move |(x, y)| {
                    PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2))
                });
            let bars = points.iter().filter(|(_, rate)| rate.measured() > 0.0).map(|&(p, rate)| {
                ErrorBar::new_vertical(
                    p,
                    rate.lower().max(floor),
                    rate.measured(),
                    rate.upper(),
                    colour.filled(),
                    8,
                )
            });
            chart
                .draw_series(bars)?
                .label(format!("{name}, measured"))
                .legend(move |(x, y)| Circle::new((x + 10, y), 4, colour.filled()));
        }
        let mut legend = chart.configure_series_labels();
        legend
            .position(SeriesLabelPosition::LowerRight)
            .label_font((FONT, 16))
            .background_style(WHITE)
            .border_style(BLACK);
        Ok(legend.draw()?)
    })
}

//! The default pipeline and its peers as dots on a logarithmic scale of time.

use crate::contenders::{Contender, Role};
use crate::measure::Outcome;
use crate::report::Row;

pub const COLOURS: [&str; 6] = ["#1b5bb5", "#d9730d", "#2a9d5c", "#a23bb8", "#777", "#c22"];
const LEFT: f64 = 150.0;
const LEGEND_LEFT: f64 = 60.0;
const PER_DECADE: f64 = 125.0;
const PER_ROW: usize = 26;
const TOP: usize = 50;

fn x_of(seconds: f64) -> f64 {
    LEFT + (seconds.clamp(0.003, 100.0) / 0.003).log10() * PER_DECADE
}

pub fn text(x: f64, y: usize, anchor: &str, words: &str) -> String {
    format!(
        "<text x=\"{x:.0}\" y=\"{y}\" text-anchor=\"{anchor}\">{}</text>\n",
        words.replace('&', "&amp;").replace('<', "&lt;")
    )
}

pub fn opening_tag(width: f64, height: usize) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height}\" \
         font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
    )
}

pub fn dot(x: f64, y: usize, colour: &str, is_hollow: bool) -> String {
    format!(
        "<circle cx=\"{x:.0}\" cy=\"{y}\" r=\"5\" stroke=\"{colour}\" stroke-width=\"2\" fill=\"{}\"/>\n",
        if is_hollow { "none" } else { colour }
    )
}

pub fn svg(contenders: &[Contender], rows: &[Row]) -> String {
    let (right, bottom) = (x_of(100.0), TOP + PER_ROW * rows.len());
    let mut svg = opening_tag(right + 30.0, bottom + 50);
    for seconds in [0.01, 0.1, 1.0, 10.0, 100.0] {
        svg += &format!(
            "<path d=\"M{:.0} {TOP}V{bottom}\" stroke=\"#ccc\"/>\n",
            x_of(seconds)
        );
        svg += &text(
            x_of(seconds),
            bottom + 16,
            "middle",
            &format!("{seconds} s"),
        );
    }
    svg += &text(
        (LEFT + right) / 2.0,
        bottom + 38,
        "middle",
        "wall time; a hollow dot was stopped at the cap",
    );
    let y_of = |row: usize| TOP + PER_ROW * row + PER_ROW / 2;
    for (index, row) in rows.iter().enumerate() {
        svg += &format!(
            "<path d=\"M{LEFT} {}H{right:.0}\" stroke=\"#eee\"/>\n",
            y_of(index)
        );
        svg += &text(LEFT - 10.0, y_of(index) + 4, "end", &row.name);
    }
    let mut legend: Vec<&str> = Vec::new();
    for (column, contender) in contenders
        .iter()
        .enumerate()
        .filter(|(column, contender)| *column == 0 || contender.role == Role::Peer)
    {
        let name = if column == 0 {
            "sudoku-dimacs"
        } else {
            &contender.name
        };
        let slot = legend
            .iter()
            .position(|&known| known == name)
            .unwrap_or(legend.len());
        let (colour, x) = (
            COLOURS[slot % COLOURS.len()],
            LEGEND_LEFT + 115.0 * slot as f64,
        );
        if slot == legend.len() {
            legend.push(name);
            svg += &(dot(x, 24, colour, false) + &text(x + 10.0, 28, "start", name));
        }
        for (index, outcome) in rows.iter().map(|row| row.outcomes[column]).enumerate() {
            if let Some(seconds) = outcome.seconds() {
                let was_stopped = matches!(outcome, Outcome::PastTheCap(_));
                svg += &dot(x_of(seconds), y_of(index), colour, was_stopped);
            }
        }
    }
    svg + "</svg>\n"
}

//! One JSON object a line.

use serde::ser::{Error, SerializeMap};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::view::View;
use crate::common::records::json_writer;
use crate::common::text::join;
use crate::decode::{Finding, Outcome, Trusted};
use crate::deduce::{Ending, Goal, Step};
use crate::puzzle::{Cell, Symbols};
use crate::tools::explain::Steps;

pub fn write_json(
    outcome: Outcome,
    view: Option<View>,
    steps: Option<&Steps>,
    out: &mut Vec<u8>,
) -> serde_json::Result<()> {
    let mut serializer = json_writer(&mut *out);
    let mut object = serializer.serialize_map(None)?;
    // A hint must not show the grid.
    let is_hint = steps.is_some_and(|steps| steps.goal != Goal::AllSteps);
    add_result(&mut object, outcome, view.filter(|_| !is_hint))?;
    if let Some((steps, view)) = steps.zip(view) {
        add_steps(&mut object, steps, view.symbols)?;
    }
    object.end()?;
    out.push(b'\n');
    Ok(())
}

fn add_result<M: SerializeMap>(
    object: &mut M,
    outcome: Outcome,
    view: Option<View>,
) -> Result<(), M::Error> {
    object.serialize_entry("status", outcome.finding.status())?;
    if let Some(puzzle) = outcome.puzzle() {
        let texts = [
            ("title", puzzle.title().unwrap_or_default()),
            ("author", &puzzle.author().unwrap_or_default()),
            ("note", &join(puzzle.notes(), "\n")),
        ];
        for (key, text) in texts.into_iter().filter(|(_, text)| !text.is_empty()) {
            object.serialize_entry(key, text)?;
        }
    }
    let grid = match outcome.finding {
        Finding::Solved(grid) => Some(grid),
        Finding::Candidates(found) => Some(&found.solution),
        _ => None,
    };
    let rows = grid.zip(view).map(|(grid, view)| {
        let rows = grid.values().chunks(grid.size());
        List(rows.map(move |row| spelled(row, view.symbols)))
    });
    object.serialize_entry("grid", &rows)?;
    if let (Finding::Candidates(found), Some(view)) = (outcome.finding, view) {
        let rows = found.values.chunks(view.size());
        let rows = rows.map(|row| List(row.iter().map(|cell| spelled(cell, view.symbols))));
        object.serialize_entry("candidates", &List(rows))?;
    }
    if let Some(count) = outcome.count() {
        // It can be too large for any type that serde knows.
        let count = RawValue::from_string(count.to_string()).map_err(M::Error::custom)?;
        object.serialize_entry("count", &count)?;
        object.serialize_entry("exhausted", &outcome.answer.is_exhausted())?;
    }
    if let Some(trusted) = outcome.proof() {
        let trusted = match trusted {
            Trusted::Encoding => "encoding",
            Trusted::EncodingAndGivens => "givens",
            Trusted::EncodingAndReduction => "reduction",
            Trusted::UnknownEncoder => "formula",
        };
        object.serialize_entry("checked", &true)?;
        object.serialize_entry("trusted", trusted)?;
    }
    match outcome.finding {
        Finding::Unsolvable(conflict) if !conflict.statements.is_empty() => {
            object.serialize_entry("conflict", &conflict.statements)
        }
        Finding::Wrong(_, faults, _) => {
            object.serialize_entry("faults", &List(faults.iter().map(ToString::to_string)))
        }
        Finding::Invalid(error) | Finding::FailedEarlier(error) => {
            object.serialize_entry("faults", &[error.to_string()])
        }
        _ => Ok(()),
    }
}

#[derive(Serialize)]
struct JsonStep<'a> {
    technique: &'a str,
    rating: f64,
    text: &'a str,
    place: Vec<String>,
    remove: Vec<String>,
}

fn add_steps<M: SerializeMap>(
    object: &mut M,
    Steps { analysis, .. }: &Steps,
    symbols: &Symbols,
) -> Result<(), M::Error> {
    let difficulty = analysis.difficulty;
    object.serialize_entry("grade", &difficulty.map(|it| it.grade.to_string()))?;
    object.serialize_entry("rating", &difficulty.map(|it| in_tenths(it.rating)))?;
    object.serialize_entry("effort", &difficulty.map(|it| in_tenths(it.effort)))?;
    object.serialize_entry("hardest", &difficulty.map(|it| it.hardest))?;
    if let Some(ending) = analysis.ending {
        let ending = match ending {
            Ending::Solved => "solved",
            Ending::Contradiction => "contradiction",
            Ending::Stuck => "stuck",
            Ending::OutOfBudget => "budget",
        };
        object.serialize_entry("ending", ending)?;
    }
    let spell = |&(cell, value): &(Cell, u16)| format!("{cell}={}", symbols.spell(value));
    let steps = analysis.steps.iter().map(|step: &Step| JsonStep {
        technique: step.technique,
        rating: in_tenths(step.rating),
        text: &step.text,
        place: step.place.iter().map(spell).collect(),
        remove: step.remove.iter().map(spell).collect(),
    });
    object.serialize_entry("steps", &List(steps))
}

/// It goes through text, so that it is rounded just as in the other formats.
fn in_tenths(number: f64) -> f64 {
    format!("{number:.1}").parse().unwrap_or(number)
}

#[derive(Serialize)]
#[serde(untagged)]
enum Symbol {
    Number(u16),
    Character(char),
}

fn spelled(values: &[u16], symbols: &Symbols) -> impl Serialize {
    List(values.iter().map(move |&value| match symbols {
        Symbols::Numbers => Symbol::Number(value),
        Symbols::FromZero => Symbol::Number(value - 1),
        Symbols::Characters(characters) => Symbol::Character(characters[usize::from(value) - 1]),
    }))
}

/// An array that is written without being collected.
struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

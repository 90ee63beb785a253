//! Text that belongs further down the pipeline. It is refused whatever `--from` says.

use super::format::FormatReader;
use crate::common::error::{Error, Location};
use crate::import::event::Event;
use crate::import::text::{Input, Line};

/// A reader that reads nothing, and gives its reason.
pub struct Refusal(Error);

impl FormatReader for Refusal {
    fn read_on(&mut self, _: &mut Input, events: &mut Vec<Event>) -> bool {
        events.push(Event::damaged(self.0.clone()));
        false
    }
}

pub fn refusal(line: &Line) -> Option<Refusal> {
    match line.text.trim() {
        "s SATISFIABLE" | "s UNSATISFIABLE" | "SAT" => {
            let message = "this is a solver's answer, not a puzzle; pipe this to model2grid";
            Some(Refusal(line.location().error(message)))
        }
        text if text.starts_with("c sudoku version") => {
            Some(Refusal(formula_refusal(line.location())))
        }
        _ => None,
    }
}

pub fn formula_refusal(location: Location) -> Error {
    location.error("this is a CNF formula, not a puzzle; pipe this to satrun")
}

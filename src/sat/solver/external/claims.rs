//! What a solver claimed, on stdout and in its result file, and whether to believe it.

use std::io::Read;
use std::process::ExitStatus;

use crate::common::error::Error;
use crate::common::text::parse_unsigned;
use crate::sat::dimacs::{AnswerEvent, AnswerReader, Model, Verdict, gives_up};
use crate::sat::solver::question::{Counters, Decision};

/// The SAT competition's exit status for an unsatisfiable formula.
const EXIT_UNSATISFIABLE: i32 = 20;
const EXIT_SATISFIABLE: i32 = 10;

pub const NO_MODEL: &str = "said SATISFIABLE but gave no model";

#[derive(Default)]
pub struct SolverClaims {
    said_satisfiable: bool,
    said_unsatisfiable: bool,
    said_unknown: bool,
    first_model: Option<Model>,
    /// A model with no closing 0, and the error if it turns out to have been cut short.
    unclosed_model: Option<(Model, Error)>,
    unreadable: Option<Error>,
    pub counters: Counters,
}

impl SolverClaims {
    pub fn read(&mut self, mut reader: AnswerReader<impl Read>) {
        loop {
            let event = match reader.next() {
                Ok(Some((_, event))) => event,
                Ok(None) => return,
                Err(error) => AnswerEvent::Damaged(error),
            };
            match event {
                AnswerEvent::Verdict(Verdict::Satisfiable, _) => self.said_satisfiable = true,
                AnswerEvent::Verdict(Verdict::Unsatisfiable, _) => self.said_unsatisfiable = true,
                AnswerEvent::Verdict(Verdict::Unknown, _) => self.said_unknown = true,
                AnswerEvent::Comment(comment) if gives_up(comment) => self.said_unknown = true,
                AnswerEvent::Comment(line) | AnswerEvent::Unrecognised(line) => {
                    read_counter(line, &mut self.counters)
                }
                AnswerEvent::UnclosedModel(model, error) if self.unclosed_model.is_none() => {
                    self.unclosed_model = Some((model, error))
                }
                AnswerEvent::Model(model) if self.first_model.is_none() => {
                    self.first_model = Some(model)
                }
                AnswerEvent::Damaged(error) => {
                    self.unreadable = Some(error);
                    return;
                }
                _ => {}
            }
        }
    }

    /// A model will be checked, so it stands however the run ended. A refutation may not be checked,
    /// so it stands only after a clean exit. An error is the words that follow the solver's name.
    pub fn judge(
        mut self,
        status: ExitStatus,
        fits: impl Fn(&Model) -> bool,
    ) -> Result<Decision, String> {
        // probSAT and older versions of Z3 do not close their model. It stands if the run ended
        // well and no clause shows that something is missing.
        if let Some((model, error)) = self.unclosed_model {
            if matches!(status.code(), Some(0 | EXIT_SATISFIABLE)) && fits(&model) {
                self.first_model.get_or_insert(model);
            } else {
                self.unreadable.get_or_insert(error);
            }
        }
        if let Some(error) = self.unreadable {
            let fault = error.message();
            return Err(format!("gave an answer that cannot be read: {fault}"));
        }
        let is_clean_exit = matches!(status.code(), Some(0 | EXIT_UNSATISFIABLE));
        let was_killed = status.code().is_none();
        let model = self.first_model;
        let failure = match (self.said_satisfiable, self.said_unsatisfiable, model) {
            (true, false, Some(model)) => return Ok(Decision::Model(model)),
            (true, false, None) => NO_MODEL,
            (false, true, None) if is_clean_exit && !self.said_unknown => {
                return Ok(Decision::Unsatisfiable);
            }
            (false, true, None) => "said UNSATISFIABLE in a run that did not end well",
            (_, true, _) => "gave answers that contradict each other",
            (false, false, _) if self.said_unknown && !was_killed => return Ok(Decision::Unknown),
            (false, false, _) => "ended without a verdict",
        };
        Err(failure.to_owned())
    }
}

/// Takes any line of the statistics. A later line of the same kind replaces an earlier one.
fn read_counter(line: &[u8], counters: &mut Counters) {
    let Some((name, number)) = str::from_utf8(line).ok().and_then(name_and_number) else {
        return;
    };
    match name.to_ascii_lowercase().as_str() {
        "decisions" | "choices" => counters.decisions = Some(number),
        "conflicts" => counters.conflicts = Some(number),
        "propagations" => counters.propagations = Some(number),
        // Z3 counts them by the length of the clause.
        name if name.starts_with("propagations-") => {
            let so_far = counters.propagations.unwrap_or_default();
            counters.propagations = Some(so_far.saturating_add(number));
        }
        _ => {}
    }
}

/// A rounded figure such as `25K` is no number.
fn name_and_number(line: &str) -> Option<(&str, u64)> {
    let line = line.strip_prefix("c ").unwrap_or(line);
    let mut words = line
        .split([' ', '\t', ':', '(', ')'])
        .filter(|word| !word.is_empty());
    let (first, second) = (words.next()?, words.next()?);
    match parse_unsigned(first) {
        Some(number) if words.next().is_none() => Some((second, number)),
        _ if line.contains(':') => {
            Some((first.trim_start_matches("sat-"), parse_unsigned(second)?))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_solvers_form_is_read_and_look_alikes_are_not() {
        let conflicts_in = |line: &str| {
            let mut counters = Counters::default();
            read_counter(line.as_bytes(), &mut counters);
            counters.conflicts
        };
        for line in [
            "conflicts             : 315            (31557 /sec)",
            "c conflicts:                   315     74294.46    per second",
            "c Conflicts      : 315      (Analyzed: 7)",
            "c 315 conflicts",
            "(:sat-conflicts           315",
        ] {
            assert_eq!(conflicts_in(line), Some(315), "{line}");
        }
        for line in [
            "c Conflicts in UIP         : 318",
            "c conflicts : 25K",
            "c 9 conflicts per second",
            "c decisions/conflicts      : 2",
        ] {
            assert_eq!(conflicts_in(line), None, "{line}");
        }
    }
}

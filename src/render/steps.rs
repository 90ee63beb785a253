//! The steps of a puzzle, as text for a person.

use crate::common::text::{push_line, single_line};
use crate::deduce::{Difficulty, Ending};
use crate::tools::explain::{Analysis, Solutions};

pub fn write_steps(analysis: &Analysis, title: Option<&str>, out: &mut Vec<u8>) {
    if let Some(title) = title {
        push_line(out, &format!("# {}", single_line(title)));
    }
    for line in step_lines(analysis) {
        push_line(out, &line);
    }
}

/// A line for each step, and then what they come to.
pub fn step_lines(analysis: &Analysis) -> Vec<String> {
    let mut lines = Vec::new();
    for (number, step) in (1..).zip(&analysis.steps) {
        let mut technique = step.technique.to_owned();
        technique[..1].make_ascii_uppercase();
        lines.push(format!("{number}. {technique}: {}", step.text));
    }
    lines.extend(
        analysis
            .ending
            .map(|ending| closing_words(ending, analysis)),
    );
    if analysis.ending.is_none() && analysis.solutions == Solutions::None {
        lines.push("But the solver says that there is no solution.".to_owned());
    }
    if let Some(Difficulty {
        grade,
        rating,
        hardest,
        effort,
    }) = analysis.difficulty
    {
        lines.push(format!(
            "grade: {grade}; rating: {rating:.1} ({hardest}); effort: {effort:.1}"
        ));
    }
    lines
}

fn closing_words(ending: Ending, analysis: &Analysis) -> String {
    let stop = match ending {
        Ending::Solved => return "Solved.".to_owned(),
        Ending::Contradiction => return "So there is no solution.".to_owned(),
        Ending::Stuck => "No technique leads to a placement from here.",
        Ending::OutOfBudget => "The search for another step has used up its budget.",
    };
    let reason = match analysis.solutions {
        Solutions::None => " The solver says that there is no solution.",
        Solutions::One => "",
        Solutions::Several | Solutions::Unknown if analysis.is_from_position => {
            " These steps hold in every solution that fits the position."
        }
        Solutions::Several => " There are several solutions, and these steps hold in all of them.",
        Solutions::Unknown => {
            " To learn whether there is a second solution, add --models 2 to satrun."
        }
    };
    format!("{stop}{reason}")
}

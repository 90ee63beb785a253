//! The steps of a puzzle, as text for a person.

use crate::common::text::{push_line, single_line};
use crate::deduce::{Ending, Step};
use crate::tools::explain::{Analysis, Solutions};

pub fn write_steps(analysis: &Analysis, title: Option<&str>, out: &mut Vec<u8>) {
    if let Some(title) = title {
        push_line(out, &format!("# {}", single_line(title)));
    }
    for (number, step) in told_steps(analysis) {
        push_line(out, &text_of(number, step).replace('\n', "\n    "));
    }
    for line in closing_lines(analysis) {
        push_line(out, &line);
    }
}

/// With their numbers. A step that ends "So r4c2 must be 6" needs no single after it.
pub fn told_steps(analysis: &Analysis) -> impl Iterator<Item = (usize, &Step)> {
    (1..).zip(analysis.steps.iter().filter(|step| !step.is_already_told))
}

pub fn text_of(number: usize, step: &Step) -> String {
    let mut technique = step.technique.to_owned();
    technique[..1].make_ascii_uppercase();
    format!("{number}. {technique}: {}", step.text)
}

/// What the steps come to.
pub fn closing_lines(analysis: &Analysis) -> Vec<String> {
    let mut lines = match (analysis.ending, analysis.solutions) {
        (Some(ending), _) => vec![closing_words(ending, analysis)],
        (None, Solutions::None) => {
            vec!["But the solver says that there is no solution.".to_owned()]
        }
        (None, _) => Vec::new(),
    };
    if let Some(difficulty) = analysis.difficulty {
        let (grade, hardest) = (difficulty.grade, difficulty.hardest);
        let of_its_tier = told_steps(analysis).filter(|(_, step)| step.grade == grade);
        let setter = of_its_tier.min_by(|(_, a), (_, b)| b.rating.total_cmp(&a.rating));
        let cause =
            setter.map(|(number, step)| format!(", set by step {number} ({})", step.technique));
        let cause = cause.unwrap_or_default();
        lines.push(format!(
            "grade: {grade}{cause}; rating: {:.1} ({hardest}); effort: {:.1}",
            difficulty.rating, difficulty.effort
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

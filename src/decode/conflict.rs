//! Why a puzzle has no solution, in terms of its givens and clues.

use itertools::Itertools;

use super::answer::Answer;
use crate::common::text::FURTHER_LINE;
use crate::encode::manifest::Manifest;
use crate::puzzle::syntax::line_of_clue;
use crate::puzzle::verify;
use crate::puzzle::{Cell, Puzzle};

pub const COMMAND_FOR_A_CORE: &str = "`sudoku2cnf --selectors | satrun --core | model2grid`";

/// Givens and clues that cannot all hold. It is empty if none are known.
#[derive(Default)]
pub struct Conflict {
    pub cells: Vec<Cell>,
    /// `r1c1=5` for a given, or `r1c1!=5` for what a pencil mark excludes. A clue is its line of the
    /// plain form.
    pub statements: Vec<String>,
    /// What the solver's core means, if the answer has one.
    pub core_explanation: Option<String>,
}

/// A cell, `=` or `!=`, and a value.
type Fact = (Cell, &'static str, u16);

impl Conflict {
    /// Takes the givens of the core if there is a usable one, and otherwise those that clash.
    pub(super) fn find(answer: &Answer) -> Self {
        let clashes = || answer.shown_puzzle().map(Self::of_clashes);
        let Some(core) = &answer.core else {
            return clashes().unwrap_or_default();
        };
        Self::of_core(answer.manifest.as_ref(), core).unwrap_or_else(|explanation| Self {
            core_explanation: Some(explanation),
            ..clashes().unwrap_or_default()
        })
    }

    fn of_clashes(puzzle: &Puzzle) -> Self {
        let clashes = verify::clashes(puzzle);
        let cells = clashes.iter().flat_map(|fault| fault.cells());
        let given_in = |&cell: &Cell| (cell, "=", puzzle.givens[cell.index(puzzle.size())]);
        Self::of_facts(puzzle, cells.map(given_in).collect())
    }

    /// The error says why the core names no givens.
    fn of_core(manifest: Option<&Manifest>, core: &[i32]) -> Result<Self, String> {
        let manifest = manifest.ok_or(
            "the formula has no manifest, so its core cannot be read as givens; --translate puts \
             the core's literals into words",
        )?;
        if manifest.is_reduced {
            return Err(format!(
                "the core of a reduced formula does not speak of givens; run {COMMAND_FOR_A_CORE}"
            ));
        }
        if core.is_empty() {
            let mut message = "the rules cannot be met even with no givens at all".to_owned();
            if !manifest.has_selectors && manifest.puzzle.clues().next().is_some() {
                message += &format!("; to name the clues that clash, run {COMMAND_FOR_A_CORE}");
            }
            return Err(message);
        }
        // A clue that cannot hold by itself has the negation of its selector as a unit clause too.
        let is_in_core = |selector: u32| core.iter().any(|each| each.unsigned_abs() == selector);
        let in_core = manifest.selectors().filter(|&(each, _)| is_in_core(each));
        let (selectors, clues): (Vec<u32>, Vec<_>) = in_core.unzip();
        let is_no_selector = |literal: &&i32| !selectors.contains(&literal.unsigned_abs());
        let units = core.iter().filter(is_no_selector);
        let facts: Option<_> = units.map(|&unit| stated_fact(manifest, unit)).collect();
        let facts = facts.ok_or(
            "the core has unit clauses that are not this puzzle's givens; was the formula edited?",
        )?;

        let mut conflict = Self::of_facts(&manifest.puzzle, facts);
        let (singular, plural) = match (conflict.statements.len(), clues.len()) {
            (_, 0) => ("given", "givens"),
            (0, _) => ("clue", "clues"),
            _ => ("clue", "clues and givens"),
        };
        let mut explanation = match conflict.statements.len() + clues.len() {
            _ if manifest.excepted.is_some() => format!("these {plural} allow no other solution:"),
            1 => format!("this {singular} cannot hold:"),
            _ => format!("these {plural} cannot all hold:"),
        };
        for given in &conflict.statements {
            explanation += &format!(" {given}");
        }
        for clue in clues {
            let line = line_of_clue(clue).unwrap_or_default();
            explanation += &format!("{FURTHER_LINE}{line}");
            conflict.statements.push(line);
            conflict.cells.extend(clue.cells());
        }
        conflict.core_explanation = Some(explanation);
        Ok(conflict)
    }

    fn of_facts(puzzle: &Puzzle, facts: Vec<Fact>) -> Self {
        let mut conflict = Self::default();
        for (cell, relation, value) in facts.into_iter().sorted().dedup() {
            let value = puzzle.symbols.spell(value);
            conflict.cells.push(cell);
            conflict.statements.push(format!("{cell}{relation}{value}"));
        }
        conflict
    }
}

/// What a unit clause of an unreduced formula says, if the puzzle really states that.
fn stated_fact(manifest: &Manifest, literal: i32) -> Option<Fact> {
    let puzzle = &manifest.puzzle;
    let numbering = manifest.unreduced_numbering();
    let (index, value) = numbering.candidate(literal.unsigned_abs())?;
    let cell = Cell::from_index(index, puzzle.size());
    if literal > 0 {
        (puzzle.givens[index] == value).then_some((cell, "=", value))
    } else {
        verify::excludes(puzzle, cell, value).then_some((cell, "!=", value))
    }
}

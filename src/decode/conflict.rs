//! Why a puzzle has no solution, in terms of its givens and clues.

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

/// A cell has a value, or does not have it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fact {
    cell: Cell,
    value: u16,
    holds: bool,
}

impl Conflict {
    /// Takes the givens of the core if there is a usable one, and otherwise those that clash.
    pub(super) fn find(answer: &Answer) -> Self {
        let clashing_givens = || {
            answer
                .shown_puzzle()
                .map(Self::of_clashes)
                .unwrap_or_default()
        };
        let Some(core) = &answer.core else {
            return clashing_givens();
        };
        Self::of_core(answer.manifest.as_ref(), core).unwrap_or_else(|explanation| Self {
            core_explanation: Some(explanation),
            ..clashing_givens()
        })
    }

    fn of_clashes(puzzle: &Puzzle) -> Self {
        let mut facts = Vec::new();
        for fault in verify::clashes(puzzle) {
            for &cell in fault.cells() {
                let value = puzzle.givens[cell.index(puzzle.size())];
                facts.push(Fact {
                    cell,
                    value,
                    holds: true,
                });
            }
        }
        Self::of_facts(puzzle, facts)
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
            let message = "the rules cannot be met even with no givens at all";
            let has_unnamed_clues =
                !manifest.has_selectors && manifest.puzzle.clues().next().is_some();
            return Err(match has_unnamed_clues {
                true => {
                    format!("{message}; to name the clues that clash, run {COMMAND_FOR_A_CORE}")
                }
                false => message.to_owned(),
            });
        }
        // A clue that cannot hold by itself has the negation of its selector as a unit clause too.
        let is_in_core = |selector: u32| core.iter().any(|each| each.unsigned_abs() == selector);
        let (selectors, clues): (Vec<u32>, Vec<_>) = manifest
            .selectors()
            .filter(|&(selector, _)| is_in_core(selector))
            .unzip();
        let facts: Option<Vec<Fact>> = core
            .iter()
            .filter(|literal| !selectors.contains(&literal.unsigned_abs()))
            .map(|&literal| stated_fact(manifest, literal))
            .collect();
        let facts = facts.ok_or(
            "the core has unit clauses that are not this puzzle's givens; was the formula edited?",
        )?;

        let mut conflict = Self::of_facts(&manifest.puzzle, facts);
        let givens = conflict.statements.join(" ");
        let lines = Vec::from_iter(clues.iter().copied().filter_map(line_of_clue));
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
        if !givens.is_empty() {
            explanation += &format!(" {givens}");
        }
        for line in &lines {
            explanation += &format!("{FURTHER_LINE}{line}");
        }
        conflict.core_explanation = Some(explanation);
        conflict
            .cells
            .extend(clues.iter().flat_map(|clue| clue.cells()));
        conflict.statements.extend(lines);
        Ok(conflict)
    }

    fn of_facts(puzzle: &Puzzle, mut facts: Vec<Fact>) -> Self {
        facts.sort_unstable();
        facts.dedup();
        let statement = |fact: &Fact| {
            let relation = if fact.holds { "=" } else { "!=" };
            format!(
                "{}{relation}{}",
                fact.cell,
                puzzle.symbols.spell(fact.value)
            )
        };
        Self {
            cells: facts.iter().map(|fact| fact.cell).collect(),
            statements: facts.iter().map(statement).collect(),
            core_explanation: None,
        }
    }
}

/// What a unit clause of an unreduced formula says, if the puzzle really states that.
fn stated_fact(manifest: &Manifest, literal: i32) -> Option<Fact> {
    let puzzle = &manifest.puzzle;
    let numbering = manifest.unreduced_numbering();
    let (index, value) = numbering.candidate(literal.unsigned_abs())?;
    let fact = Fact {
        cell: Cell::from_index(index, puzzle.size()),
        value,
        holds: literal > 0,
    };
    let is_stated = if fact.holds {
        puzzle.givens[index] == value
    } else {
        verify::excludes(puzzle, fact.cell, value)
    };
    is_stated.then_some(fact)
}

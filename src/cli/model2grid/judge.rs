//! Decodes and verifies each model of an answer, and decides what the answer comes to.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal};

use super::companions::Companions;
use super::explain::{self, Conflict};
use super::printer::{Finding, Printer};
use crate::cli::exit::{self, Status};
use crate::cli::table::Arguments;
use crate::decode::{Decoded, infer_numbering};
use crate::dimacs::Model;
use crate::error::{Error, Place, Result};
use crate::manifest::{Manifest, Numbering};
use crate::puzzle::{Candidates, Fault, Grid, Puzzle, RuleSet, RulesCache};
use crate::read::Settings;
use crate::text::{Named, named_enum};
use crate::verify;

const MOST_FAULTS_SAID: usize = 20;

named_enum! {
    pub enum Expectation {
        Solvable = "solvable",
        Unique = "unique",
        Unsolvable = "unsolvable",
    }
}

/// What is known of one answer.
#[derive(Default)]
pub struct Answer {
    pub place: Place,
    pub manifest: Option<Manifest>,
    pub is_unsatisfiable: bool,
    /// Whether the search for models was exhausted, if there was one.
    pub exhausted: Option<bool>,
    pub core: Option<Vec<i32>>,
    spoiled: Option<Error>,
    has_companions: bool,
    /// From `--puzzle`, or else made up for a bare model.
    puzzle: Option<Puzzle>,
    has_wrong_model: bool,
    /// The first two, and the fingerprints of all the others.
    solutions: Vec<Grid>,
    further: Option<(RandomState, HashSet<u64>)>,
}

impl Answer {
    pub fn at(place: Place) -> Self {
        Self { place, ..Self::default() }
    }

    /// The first flaw is the one reported.
    pub fn spoil(&mut self, error: Error) {
        self.spoiled.get_or_insert(error);
    }

    /// The puzzles that a grid must solve. The first is the one shown.
    fn puzzles(&self) -> impl Iterator<Item = &Puzzle> {
        self.manifest.iter().map(|manifest| &manifest.puzzle).chain(&self.puzzle)
    }

    /// Models that differ only in helper variables are one solution.
    fn add_solution(&mut self, grid: Grid) -> bool {
        if self.solutions.contains(&grid) {
            return false;
        }
        if self.solutions.len() < 2 {
            self.solutions.push(grid);
            return true;
        }
        let (hasher, fingerprints) = self.further.get_or_insert_default();
        fingerprints.insert(hasher.hash_one(grid))
    }

    fn count(&self) -> u64 {
        (self.solutions.len() + self.further.as_ref().map_or(0, |(_, fingerprints)| fingerprints.len())) as u64
    }
}

pub struct Judge<'a> {
    file: &'a str,
    pub settings: Settings,
    pub companions: Companions,
    printer: Printer,
    numbering: Option<Numbering>,
    counts: bool,
    expectation: Option<Expectation>,
    pub is_batch: bool,
    cache: RulesCache,
}

impl<'a> Judge<'a> {
    pub fn new(
        arguments: &Arguments,
        file: &'a str,
        settings: Settings,
        companions: Companions,
        printer: Printer,
    ) -> Result<Self> {
        let (numbering, expectation) = (arguments.choice("numbering")?, arguments.choice("expect")?);
        let (counts, cache) = (arguments.has("count"), RulesCache::default());
        Ok(Self { file, settings, companions, printer, numbering, counts, expectation, is_batch: false, cache })
    }

    pub fn flush(&mut self) {
        self.printer.flush();
    }

    /// The results so far go out even after a failure, but then no file is replaced.
    pub fn finish(mut self, outcome: Result<()>) -> Result<()> {
        self.printer.flush();
        outcome.and_then(|()| self.companions.check_all_answered())?;
        self.printer.finish()
    }

    fn say(&self, place: Place, message: impl Into<String>) {
        let place = Some(place).filter(|_| self.is_batch);
        let message = Error::input(message).at_any(place);
        exit::say(if self.is_batch { message.in_file(self.file) } else { message });
    }

    fn fail(&mut self, error: Error) -> Result<()> {
        if !self.is_batch {
            return Err(error);
        }
        let error = error.in_file(self.file);
        exit::say(&error);
        exit::earn(exit::status_for(&error));
        self.printer.print(Finding::Invalid(&error.to_string()), None, None)
    }

    pub fn failed_upstream(&mut self, message: &str) -> Result<()> {
        drop(self.companions.next());
        exit::earn(Status::Failed);
        exit::say(format_args!("an earlier stage failed on an item: {message}"));
        self.printer.print(Finding::Invalid(message), None, None)
    }

    /// Brings in `--puzzle` and `--cnf`, once for each answer.
    fn meet_companions(&mut self, answer: &mut Answer) {
        if std::mem::replace(&mut answer.has_companions, true) {
            return;
        }
        let outcome = self.companions.next().and_then(|(puzzle, manifest)| {
            answer.puzzle = puzzle;
            if let (Some(own), Some(named)) = (&answer.manifest, &manifest)
                && (!own.puzzle.is_same_as(&named.puzzle) || own.numbering != named.numbering)
            {
                return Err(answer
                    .place
                    .error("this answer's manifest differs from the one in --cnf, so it belongs to another formula"));
            }
            answer.manifest = answer.manifest.take().or(manifest);
            answer
                .manifest
                .as_ref()
                .map_or(Ok(()), |manifest| self.check_options_against(manifest).map_err(|error| error.at(answer.place)))
        });
        outcome.unwrap_or_else(|error| answer.spoil(error));
    }

    fn check_options_against(&self, manifest: &Manifest) -> Result<()> {
        let (Settings { size, shape, rules, .. }, own) = (&self.settings, &manifest.puzzle.rules);
        let disagreements = [
            ("size", size.is_some_and(|size| size != own.size) && shape.is_none()),
            ("box", shape.is_some() && *shape != own.shape()),
            ("numbering", self.numbering.is_some_and(|numbering| numbering != manifest.numbering)),
            ("rule", rules.iter().any(|rule| !own.named.contains(rule))),
        ];
        match disagreements.iter().find(|(_, disagrees)| *disagrees) {
            Some((option, _)) => {
                Err(Error::input(format!("--{option} disagrees with the answer's manifest; drop the option")))
            }
            None => Ok(()),
        }
    }

    fn decode(&mut self, answer: &mut Answer, model: &Model) -> Result<Decoded> {
        if let Some(manifest) = &answer.manifest {
            let needs_no_variables = manifest.numbering == Numbering::Compact
                && manifest.candidates.as_ref().map(Candidates::count) == Some(0);
            if model.highest == 0 && !needs_no_variables {
                return Err(Error::input("the model is empty; see whether the solver could read the formula"));
            }
            return Ok(Decoded::with_manifest(manifest, model));
        }
        let size = self.settings.size.or(answer.puzzle.as_ref().map(Puzzle::size));
        let fixed = infer_numbering(model, size, self.numbering).ok_or_else(|| {
            Error::input(format!(
                "this model of {} variables is not that of a Sudoku in the dense or ijn numbering; name its formula with \
                 --cnf, or its board with --size",
                model.highest
            ))
        })?;
        if answer.puzzle.is_none() {
            let rules = self.cache.get(RuleSet::new(fixed.size(), self.settings.shape, None, &self.settings.rules)?)?;
            answer.puzzle = Some(Puzzle::with_rules(rules, vec![0; fixed.size().pow(2)]));
        }
        Ok(Decoded::with_numbering(fixed, model))
    }

    /// A model that is not the last of its answer.
    pub fn model(&mut self, answer: &mut Answer, place: Place, model: &Model) -> Result<()> {
        self.check_model(answer, place, model, false)
    }

    fn check_model(&mut self, answer: &mut Answer, place: Place, model: &Model, is_last: bool) -> Result<()> {
        self.meet_companions(answer);
        if answer.spoiled.is_some() || answer.has_wrong_model {
            return Ok(());
        }
        match self.decode(answer, model) {
            Ok(decoded) => {
                let faults = answer.puzzles().next().map_or(Vec::new(), |puzzle| decoded.faults(&puzzle.symbols));
                self.check_grid(answer, place, decoded.grid, faults, is_last)
            }
            Err(error) => {
                answer.spoil(error.at(place));
                Ok(())
            }
        }
    }

    fn check_grid(
        &mut self,
        answer: &mut Answer,
        place: Place,
        grid: Grid,
        mut faults: Vec<Fault>,
        is_last: bool,
    ) -> Result<()> {
        let crowded: HashSet<usize> = faults.iter().map(|fault| fault.cells[0]).collect();
        // Decoding has left the crowded cells empty, and has already said why.
        let is_news = |fault: &Fault| !matches!(fault.cells[..], [cell] if crowded.contains(&cell));
        let mut failures = answer.puzzles().map(|puzzle| verify::faults(puzzle, &grid));
        faults.extend(failures.find(|faults| !faults.is_empty()).into_iter().flatten().filter(is_news));
        drop(failures);
        if !faults.is_empty() {
            answer.has_wrong_model = true;
            return self.report_faults(answer, place, &grid, &faults);
        }
        if !answer.add_solution(grid.clone()) || self.counts {
            return Ok(());
        }
        let count = answer.exhausted.filter(|_| is_last).map(|exhausted| (answer.count(), exhausted));
        self.printer.print(Finding::Solved(&grid), answer.puzzles().next(), count)
    }

    fn report_faults(&mut self, answer: &Answer, place: Place, grid: &Grid, faults: &[Fault]) -> Result<()> {
        exit::earn(Status::CheckFailed);
        if !self.printer.lists_faults() {
            faults.iter().take(MOST_FAULTS_SAID).for_each(|fault| self.say(place, &fault.message));
            if faults.len() > MOST_FAULTS_SAID {
                self.say(place, format!("and {} more; --format report lists them", faults.len() - MOST_FAULTS_SAID));
            }
        }
        if self.is_batch || self.printer.shows_wrong_grids() {
            return self.printer.print(Finding::Wrong(grid, faults), answer.puzzles().next(), None);
        }
        self.printer.abandon();
        Ok(())
    }

    pub fn filled_grid(&mut self, read: Result<(Grid, Puzzle)>) -> Result<()> {
        let mut answer = Answer::default();
        self.meet_companions(&mut answer);
        match answer.spoiled.take().map_or(read, Err) {
            Ok((grid, own)) => {
                let place = own.place.unwrap_or_default();
                if answer.puzzles().next().is_none() {
                    answer.puzzle = Some(own);
                }
                self.check_grid(&mut answer, place, grid, Vec::new(), true)
            }
            Err(error) => self.fail(error),
        }
    }

    pub fn conclude(&mut self, mut answer: Answer, last_model: Option<(Place, Model)>) -> Result<()> {
        self.meet_companions(&mut answer);
        if let Some((place, model)) = last_model {
            self.check_model(&mut answer, place, &model, true)?;
        }
        if let (Some(manifest), Some(puzzle), true) = (&answer.manifest, &answer.puzzle, answer.is_unsatisfiable)
            && manifest.puzzle.givens != puzzle.givens
        {
            answer.spoil(
                Error::new(crate::ErrorKind::Check, "this answer is about another puzzle than --puzzle")
                    .at(answer.place),
            );
        }
        if let Some(error) = answer.spoiled.take() {
            return self.fail(error);
        }
        if answer.has_wrong_model {
            return Ok(());
        }
        let (found, exhausted) = (answer.count(), answer.is_unsatisfiable || answer.exhausted == Some(true));
        let count =
            (self.counts && (found > 0 || exhausted) || answer.exhausted.is_some()).then_some((found, exhausted));
        let conflict = if answer.is_unsatisfiable { self.conflict(&answer) } else { Conflict::default() };
        let finding = match answer.solutions.first() {
            Some(grid) => Finding::Solved(grid),
            None if answer.is_unsatisfiable => Finding::Unsolvable(&conflict),
            None => {
                exit::earn(Status::NoVerdict);
                Finding::Unknown
            }
        };
        match count {
            Some(count) if self.counts => self.printer.print_count(finding, answer.puzzles().next(), count)?,
            _ if found == 0 => self.printer.print(finding, answer.puzzles().next(), count)?,
            _ => {}
        }
        let unmet = self
            .expectation
            .and_then(|expected| explain::unmet(expected, &answer.solutions, exhausted).map(|unmet| (expected, unmet)));
        if let Some((expected, (status, reason))) = unmet {
            exit::earn(status);
            self.say(answer.place, format!("--expect {}: {reason}", expected.name()));
        }
        Ok(())
    }

    fn conflict(&self, answer: &Answer) -> Conflict {
        let clashes = || answer.puzzles().next().map(explain::clashing_givens).unwrap_or_default();
        let Some(core) = &answer.core else {
            let conflict = clashes();
            let is_curious =
                !self.is_batch && self.expectation != Some(Expectation::Unsolvable) && conflict.cells.is_empty();
            if is_curious && io::stderr().is_terminal() {
                self.say(answer.place, format!("to see why there is no solution, run {}", explain::COMMAND_FOR_A_CORE));
            }
            return conflict;
        };
        let (message, conflict) = explain::core(answer.manifest.as_ref(), core);
        self.say(answer.place, message);
        conflict.unwrap_or_else(clashes)
    }
}

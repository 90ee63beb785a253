//! Makes a puzzle from a draft, or by dropping givens or clues from one that is unique.

use fastrand::Rng;

use super::budget::Grader;
use super::cages::invent_cages;
use super::graded::puzzle_of_grade;
use super::minimizer::remove_givens;
use super::options::{GenerateOptions, Invention};
use super::regions::invent_regions;
use super::solution::{only_solution, random_solution};
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::mix::mix;
use crate::common::text::pluralize;
use crate::puzzle::lower::lower;
use crate::puzzle::{Grid, Puzzle};

/// On a tiny board a try is almost no work, so the work alone would not end the search soon.
const MAX_TRIES: usize = 10_000;

/// What [`generate`] or [`minimize`] made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GeneratedPuzzle {
    /// It has exactly one solution.
    pub puzzle: Puzzle,
    /// That solution.
    pub solution: Grid,
    /// The givens that stayed because the solver's budget was too small to tell whether they are
    /// needed. If there are none, and [`GenerateOptions::min_givens`] was not reached, the puzzle is
    /// minimal. From 25×25 up, most givens are undecided.
    pub undecided_givens: usize,
}

/// Makes a puzzle that has one solution, and keeps the draft's constraints and givens. The solution
/// is drawn at random. Unless the options ask for a grade or a number of givens, no added given is
/// left that could go. It is an error if the draft has no solution, or if no puzzle with the wanted
/// grade or shapes turns up within a budget.
///
/// ```
/// use sudoku_dimacs::{Constraint, GenerateOptions, Puzzle, Rule, Symmetry, generate, verify};
///
/// let draft = Puzzle::builder(9).constraint(Constraint::Rule(Rule::Diagonal)).build()?;
/// let mut options = GenerateOptions::default();
/// options.symmetry = Symmetry::Rotational;
/// options.seed = 7;
///
/// let made = generate(&draft, &options)?;
/// verify(&made.puzzle, &made.solution)?;
/// assert_eq!(made.undecided_givens, 0);
/// print!("{}", made.puzzle);
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn generate(draft: &Puzzle, options: &GenerateOptions) -> Result<GeneratedPuzzle> {
    let mut random = Rng::with_seed(mix(options.seed));
    let mut grader = Grader::default();
    let mut tries = 0;
    while tries < MAX_TRIES && !grader.is_spent() {
        if let Some(made) = try_once(draft, options, &mut grader, &mut random)? {
            return Ok(made);
        }
        tries += 1;
    }
    let wanted = match options.grade {
        Some(grade) => format!("no {grade} puzzle"),
        None => "no puzzle with such shapes".to_owned(),
    };
    let reason = if grader.is_spent() {
        "the budget of work is spent, so try a smaller board or other options"
    } else {
        "these rules and options may allow none, or very few"
    };
    let attempts = pluralize(tries, "attempt");
    let message = format!("{wanted} turned up in {attempts}; {reason}");
    Err(Error::new(ErrorKind::Budget, message).at_if_known(draft.location))
}

/// `None` if it comes out at another grade, or its shapes are no good.
fn try_once(
    draft: &Puzzle,
    options: &GenerateOptions,
    grader: &mut Grader,
    random: &mut Rng,
) -> Result<Option<GeneratedPuzzle>> {
    grader.charge_for_try(draft.size());
    let start = match options.invention {
        Some(Invention::Regions) => invent_regions(draft, options.symmetry, grader, random)?,
        _ => Some((draft.clone(), random_solution(draft, random)?)),
    };
    let Some((mut puzzle, solution)) = start else {
        return Ok(None);
    };
    let puzzle = if options.invention == Some(Invention::Cages) {
        invent_cages(&puzzle, &solution, options, grader, random)?
    } else {
        puzzle.givens.clone_from(&solution.values);
        // The partners of the draft's givens stay too, or the pattern would not be symmetric.
        let is_added = |set: &Vec<usize>| set.iter().all(|&cell| draft.givens[cell] == 0);
        let removable = options
            .symmetry
            .sets(draft.size())
            .filter(is_added)
            .collect();
        let Some(grade) = options.grade else {
            return minimized(puzzle, solution, removable, options, random).map(Some);
        };
        puzzle_of_grade(grade, puzzle, removable, options.min_givens, grader, random)?
    };
    Ok(puzzle.map(|puzzle| GeneratedPuzzle {
        puzzle,
        solution,
        undecided_givens: 0,
    }))
}

/// Drops givens, of a puzzle or a full grid, for as long as the solution stays unique. It is an
/// error if there is not exactly one solution to begin with.
///
/// ```
/// use sudoku_dimacs::{GenerateOptions, Puzzle, minimize};
///
/// let grid = Puzzle::new(vec![1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1])?;
/// let made = minimize(&grid, &GenerateOptions::default())?;
/// assert_eq!(made.solution.values(), grid.givens());
/// assert!(made.puzzle.givens().iter().filter(|&&given| given != 0).count() <= 6);
///
/// assert!(minimize(&Puzzle::new(vec![0; 16])?, &GenerateOptions::default()).is_err());
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn minimize(puzzle: &Puzzle, options: &GenerateOptions) -> Result<GeneratedPuzzle> {
    let mut random = Rng::with_seed(mix(options.seed));
    let solution = only_solution(puzzle)?;
    let mut removable: Vec<Vec<usize>> = options.symmetry.sets(puzzle.size()).collect();
    for set in &mut removable {
        set.retain(|&cell| puzzle.givens[cell] != 0);
    }
    removable.retain(|set| !set.is_empty());
    minimized(puzzle.clone(), solution, removable, options, &mut random)
}

fn minimized(
    mut puzzle: Puzzle,
    solution: Grid,
    mut removable: Vec<Vec<usize>>,
    options: &GenerateOptions,
    random: &mut Rng,
) -> Result<GeneratedPuzzle> {
    random.shuffle(&mut removable);
    let houses = &lower(&puzzle).houses;
    let undecided_givens = remove_givens(
        &mut puzzle,
        houses,
        &solution,
        &removable,
        options.min_givens,
    )?;
    Ok(GeneratedPuzzle {
        puzzle,
        solution,
        undecided_givens,
    })
}

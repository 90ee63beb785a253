//! Makes a puzzle from a draft, or by dropping givens or clues from one that is unique.

use fastrand::Rng;

use super::budget::Grader;
use super::cages::invent_cages;
use super::givens::Givens;
use super::graded::reach_grade;
use super::minimizer::remove_givens;
use super::options::{GenerateOptions, Invention};
use super::regions::invent_regions;
use super::solution::{only_solution, random_solution};
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::mix::mix;
use crate::common::text::pluralize;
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
    let made = |puzzle, undecided_givens| GeneratedPuzzle {
        puzzle,
        solution: solution.clone(),
        undecided_givens,
    };
    if options.invention == Some(Invention::Cages) {
        let killer = invent_cages(&puzzle, &solution, options, grader, random)?;
        return Ok(killer.map(|puzzle| made(puzzle, 0)));
    }
    let mut sets = Vec::from_iter(options.symmetry.sets(draft.size()));
    // The partners of the draft's givens stay too, or the pattern would not be symmetric.
    sets.retain(|set| set.iter().all(|&cell| draft.givens[cell] == 0));
    random.shuffle(&mut sets);
    puzzle.givens.clone_from(&solution.values);
    let mut givens = Givens::new(puzzle, &solution.values, options.min_givens);
    let undecided = match options.grade {
        None => Some(remove_givens(&mut givens, &sets)?),
        Some(grade) => reach_grade(grade, &mut givens, &sets, grader, random)?.then_some(0),
    };
    Ok(undecided.map(|count| made(givens.to_puzzle(), count)))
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
    let solution = only_solution(puzzle)?;
    let mut sets = Vec::from_iter(options.symmetry.sets(puzzle.size()));
    for set in &mut sets {
        set.retain(|&cell| puzzle.givens[cell] != 0);
    }
    sets.retain(|set| !set.is_empty());
    Rng::with_seed(mix(options.seed)).shuffle(&mut sets);
    let mut givens = Givens::new(puzzle.clone(), &solution.values, options.min_givens);
    Ok(GeneratedPuzzle {
        undecided_givens: remove_givens(&mut givens, &sets)?,
        puzzle: givens.to_puzzle(),
        solution,
    })
}

//! The library's two ways to make a puzzle.

use super::budget::Budget;
use super::minimizer::Minimizer;
use super::solution::{only_solution, random_solution};
use super::symmetry::Symmetry;
use crate::common::error::Error;
use crate::common::random::{Random, mix};
use crate::lower::lower;
use crate::puzzle::{Grid, Puzzle};

/// How to [`generate`] or [`minimize`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// Within a release, the same input and options give the same puzzle. 0 by default.
    pub seed: u64,
    /// Givens go only together with their partners under this symmetry. None by default.
    pub symmetry: Symmetry,
    /// Leave at least this many givens, even if more could go. 0 by default.
    pub min_givens: usize,
}

impl Default for GenerateOptions {
    fn default() -> Self {
        Self {
            seed: 0,
            symmetry: Symmetry::None,
            min_givens: 0,
        }
    }
}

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
/// is drawn at random, and no added given is left that could go. It is an error if the draft has
/// no solution.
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
pub fn generate(draft: &Puzzle, options: &GenerateOptions) -> Result<GeneratedPuzzle, Error> {
    let mut random = Random(mix(options.seed));
    let solution = random_solution(draft, &mut random)?;
    let mut full = draft.clone();
    full.givens.clone_from(&solution.values);
    full.recorded_solution = None;

    // The partners of the draft's givens stay too, or the pattern would not be symmetric.
    let is_added = |set: &Vec<usize>| set.iter().all(|&cell| draft.givens[cell] == 0);
    let removable = options.symmetry.sets(draft.size()).filter(is_added);
    remove_givens(full, solution, removable.collect(), options, &mut random)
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
pub fn minimize(puzzle: &Puzzle, options: &GenerateOptions) -> Result<GeneratedPuzzle, Error> {
    let mut random = Random(mix(options.seed));
    let solution = only_solution(puzzle)?;
    let mut removable: Vec<Vec<usize>> = options.symmetry.sets(puzzle.size()).collect();
    for set in &mut removable {
        set.retain(|&cell| puzzle.givens[cell] != 0);
    }
    removable.retain(|set| !set.is_empty());
    remove_givens(puzzle.clone(), solution, removable, options, &mut random)
}

fn remove_givens(
    mut puzzle: Puzzle,
    solution: Grid,
    mut removable: Vec<Vec<usize>>,
    options: &GenerateOptions,
    random: &mut Random,
) -> Result<GeneratedPuzzle, Error> {
    random.shuffle(&mut removable);
    let primitives = lower(&puzzle);
    let budget = Budget::for_size(puzzle.size());
    let minimizer = Minimizer::new(&puzzle, &primitives.houses, &solution, options.min_givens);
    let outcome = minimizer.run(&removable, budget)?;
    puzzle.givens = outcome.givens;
    Ok(GeneratedPuzzle {
        puzzle,
        solution,
        undecided_givens: outcome.undecided_givens,
    })
}

//! `--new` and `--minimize`, and the library's generator behind them.

use std::collections::{BTreeSet, HashMap};

use sudoku_dimacs::{GenerateOptions, GeneratedPuzzle, Puzzle, Symmetry, generate, minimize};

use crate::constraints::CASES;
use crate::encodings::read_one;
use crate::oracle::OraclePuzzle;
use crate::rules::variants;
use crate::shell::*;

const SYMMETRIES: [Symmetry; 4] = [
    Symmetry::None,
    Symmetry::Rotational,
    Symmetry::Mirror,
    Symmetry::Diagonal,
];
const COUNT_UP_TO_TWO: &str = "sudoku2cnf | satrun --models 2 | model2grid --count";

fn options(seed: usize, symmetry: Symmetry) -> GenerateOptions {
    let mut options = GenerateOptions::default();
    options.seed = seed as u64;
    options.symmetry = symmetry;
    options
}

fn partner(cell: usize, size: usize, symmetry: Symmetry) -> usize {
    let (row, column) = (cell / size, cell % size);
    match symmetry {
        Symmetry::Rotational => size * size - 1 - cell,
        Symmetry::Mirror => row * size + size - 1 - column,
        Symmetry::Diagonal => column * size + row,
        _ => cell,
    }
}

fn given_cells(givens: &[u16]) -> Vec<usize> {
    Vec::from_iter((0..givens.len()).filter(|&cell| givens[cell] != 0))
}

fn without(givens: &[u16], cells: &[usize]) -> Vec<u16> {
    let mut fewer = givens.to_vec();
    for &cell in cells {
        fewer[cell] = 0;
    }
    fewer
}

/// `count` is brute force: the number of the draft's solutions that agree with some givens, up to
/// at least two.
fn assert_is_unique_and_minimal(
    made: &GeneratedPuzzle,
    draft: &OraclePuzzle,
    symmetry: Symmetry,
    count: impl Fn(&[u16]) -> usize,
) {
    let givens = made.puzzle.givens();
    let wanted = OraclePuzzle {
        givens: givens.to_vec(),
        ..draft.clone()
    };
    let text = wanted.text();
    assert_eq!(made.puzzle.to_string(), read_one(&text).to_string());
    assert!(draft.is_solved_by(made.solution.values()), "{text}");
    assert!(wanted.is_solved_by(made.solution.values()), "{text}");
    assert_eq!((count(givens), made.undecided_givens), (1, 0), "{text}");

    for cell in given_cells(&draft.givens) {
        assert_eq!(givens[cell], draft.givens[cell], "{text}");
    }
    for cell in given_cells(givens) {
        let set = [cell, partner(cell, draft.size, symmetry)];
        assert_ne!(givens[set[1]], 0, "{symmetry:?} fails in\n{text}");
        if set.iter().all(|&cell| draft.givens[cell] == 0) {
            assert!(count(&without(givens, &set)) > 1, "{set:?} in\n{text}");
        }
    }
}

#[test]
fn under_each_rule_brute_force_finds_new_and_minimized_puzzles_unique_and_minimal() {
    let classic = [OraclePuzzle::boxed(2, 2), OraclePuzzle::boxed(2, 3)];
    let with_rules = variants().into_iter().map(|(oracle, ..)| oracle);
    let drafts = classic.iter().cycle().take(10).cloned().chain(with_rules);
    for (turn, draft) in drafts.enumerate() {
        let symmetry = SYMMETRIES[turn % SYMMETRIES.len()];
        let options = options(turn, symmetry);
        let with_givens = |givens: &[u16]| OraclePuzzle {
            givens: givens.to_vec(),
            ..draft.clone()
        };
        let new = generate(&read_one(&draft.text()), &options).unwrap();
        let full = with_givens(&draft.solutions(1).pop_first().unwrap());
        let minimized = minimize(&read_one(&full.text()), &options).unwrap();
        assert_eq!(minimized.solution.values(), full.givens);
        for made in [new, minimized] {
            let count = |givens: &[u16]| with_givens(givens).solutions(2).len();
            assert_is_unique_and_minimal(&made, &draft, symmetry, count);
        }
    }
}

#[test]
fn under_each_constraint_brute_force_finds_a_new_puzzle_unique_and_minimal() {
    for (turn, case) in CASES.iter().enumerate() {
        let symmetry = SYMMETRIES[turn % SYMMETRIES.len()];
        let made = generate(&read_one(&case.oracle.text()), &options(turn, symmetry)).unwrap();
        assert_is_unique_and_minimal(&made, &case.oracle, symmetry, |givens| {
            let cells = given_cells(givens);
            let agrees = |grid: &&Vec<u16>| cells.iter().all(|&cell| grid[cell] == givens[cell]);
            case.solutions.iter().filter(agrees).count()
        });
    }
}

fn is_unique_for_qqwing(puzzles: &[Vec<u16>]) -> Vec<bool> {
    let line = |puzzle: &Vec<u16>| String::from_iter(puzzle.iter().map(u16::to_string)) + "\n";
    let report = ok(
        "qqwing --solve --count-solutions --nosolution --one-line",
        String::from_iter(puzzles.iter().map(line)),
    );
    let verdicts = report.lines().filter(|line| line.contains("solution"));
    let verdicts = Vec::from_iter(verdicts.map(|line| line.contains("is unique")));
    assert_eq!(verdicts.len(), puzzles.len(), "{report}");
    verdicts
}

#[test]
fn qqwing_finds_new_and_minimized_puzzles_unique_and_minimal() {
    if !has("qqwing") {
        return;
    }
    let list = ok(
        "sudoku2cnf --empty 9 --new 6 --seed 1 --show=line; \
         sudoku2cnf --minimize --seed 1 --show=line",
        lines(&[SOLUTION, SOLUTION, PUZZLE]),
    );
    let puzzles = Vec::from_iter(list.lines().map(digits));
    assert_eq!(is_unique_for_qqwing(&puzzles), [true; 9]);
    for puzzle in puzzles {
        let cells = given_cells(&puzzle);
        let fewer = Vec::from_iter(cells.iter().map(|&cell| without(&puzzle, &[cell])));
        assert!(!is_unique_for_qqwing(&fewer).contains(&true), "{puzzle:?}");
    }
}

/// With every given kept, nothing is done but to draw the solution.
fn solutions_drawn(draft: &Puzzle, count: usize) -> Vec<Vec<u16>> {
    let draw = |seed| {
        let mut options = options(seed, Symmetry::None);
        options.min_givens = usize::MAX;
        generate(draft, &options).unwrap().puzzle.givens().to_vec()
    };
    (0..count).map(draw).collect()
}

/// Of the samples, against `kinds` equally likely ones.
fn chi_squared<T: std::hash::Hash + Eq>(samples: Vec<T>, kinds: usize) -> f64 {
    let expected = samples.len() as f64 / kinds as f64;
    let mut counts = HashMap::new();
    for sample in samples {
        *counts.entry(sample).or_insert(0.0) += 1.0;
    }
    let of_the_absent = (kinds - counts.len()) as f64 * expected;
    let term = |count: &f64| (count - expected).powi(2) / expected;
    of_the_absent + counts.values().map(term).sum::<f64>()
}

#[test]
fn each_value_is_equally_likely_in_each_cell_of_the_first_row() {
    // Chance exceeds this once in 10,000 times, with 8 degrees of freedom.
    const LIMIT: f64 = 31.83;
    for rules in ["", "rules: diagonal\n"] {
        let draft = read_one(&format!("{rules}{}", rows(&"0".repeat(81))));
        let grids = solutions_drawn(&draft, 450);
        for column in 0..9 {
            let figure = chi_squared(grids.iter().map(|grid| grid[column]).collect(), 9);
            assert!(figure < LIMIT, "{rules}column {column}: {figure}");
        }
    }
}

/// Four cells in two boxes whose two values could trade places.
fn swappable_rectangles(grid: &[u16]) -> usize {
    let pairs = || (0..9).flat_map(|a| (0..a).map(move |b| (a, b)));
    let mut count = 0;
    for (top, bottom) in pairs() {
        for (left, right) in pairs() {
            let is_in_two_boxes = top / 3 == bottom / 3 || left / 3 == right / 3;
            let has_two_values = grid[9 * top + left] == grid[9 * bottom + right]
                && grid[9 * top + right] == grid[9 * bottom + left];
            count += usize::from(is_in_two_boxes && has_two_values);
        }
    }
    count
}

#[test]
fn new_grids_are_more_than_one_pattern_shuffled() {
    // No shuffle of rows, columns or values changes this count, which is 0 for a regular pattern.
    let grids = solutions_drawn(&Puzzle::new(vec![0; 81]).unwrap(), 200);
    let counts = BTreeSet::from_iter(grids.iter().map(|grid| swappable_rectangles(grid)));
    assert!(counts.len() >= 12 && !counts.contains(&0), "{counts:?}");
}

#[test]
fn the_288_grids_of_the_4x4_are_equally_likely() {
    // Chance exceeds this once in 10,000 times, with 287 degrees of freedom.
    const LIMIT: f64 = 385.0;
    let grids = solutions_drawn(&Puzzle::new(vec![0; 16]).unwrap(), 288 * 20);
    let figure = chi_squared(grids, 288);
    assert!(figure < LIMIT, "{figure}");
}

#[test]
fn every_solution_of_a_draft_is_drawn() {
    let draft = OraclePuzzle {
        givens: digits("1000000000000020"),
        ..OraclePuzzle::boxed(2, 2)
    };
    let drawn = solutions_drawn(&read_one(&draft.text()), 500);
    assert_eq!(BTreeSet::from_iter(drawn), draft.solutions(usize::MAX));
}

#[test]
fn minimize_keeps_the_solution_and_adds_no_given() {
    let puzzle = Puzzle::new(digits(&format!("{}{}", &SOLUTION[..36], &PUZZLE[36..]))).unwrap();
    for (seed, symmetry) in SYMMETRIES.into_iter().enumerate() {
        let made = minimize(&puzzle, &options(seed, symmetry)).unwrap();
        assert_eq!(made.solution.values(), digits(SOLUTION));
        let kept = given_cells(made.puzzle.givens());
        assert!(kept.len() < given_cells(puzzle.givens()).len());
        for cell in kept {
            assert_eq!(made.puzzle.givens()[cell], puzzle.givens()[cell]);
        }
        assert_eq!(ok(COUNT_UP_TO_TWO, made.puzzle.to_string()), "1\n");
    }
}

#[test]
fn min_givens_stops_the_removal() {
    let mut options = GenerateOptions::default();
    options.min_givens = 40;
    let made = generate(&Puzzle::new(vec![0; 81]).unwrap(), &options).unwrap();
    assert_eq!(given_cells(made.puzzle.givens()).len(), 40);
}

#[test]
fn a_seed_repeats_a_list_for_any_number_of_jobs() {
    let list = |options: &str| ok(&format!("sudoku2cnf --new 20 --show {options}"), "");
    for board in ["--empty 9", "--empty 6 --rule diagonal"] {
        let first = list(&format!("{board} --seed 5 --jobs 1"));
        assert_eq!(first, list(&format!("{board} --seed 5 --jobs 3")));
        assert_ne!(first, list(&format!("{board} --seed 6")));
        assert_ne!(list(board), list(board));
        let puzzles = first.split("\n\n").map(str::trim);
        assert_eq!(BTreeSet::from_iter(puzzles).len(), 20);
    }
}

#[test]
fn the_seed_in_the_stats_repeats_a_run() {
    let command = "sudoku2cnf --empty 9 --new 2 --show=line";
    let first = run(&format!("{command} --stats"), "").exits(0);
    let givens = first.out.matches(|c: char| c.is_ascii_digit()).count();
    let first = first
        .says("made 2 puzzles, with 0 repeats")
        .says(&format!("givens: {givens} in all"))
        .says("budget of conflicts: 0\n");
    let (_, rest) = first.err.split_once("from seed ").unwrap();
    let seed = rest.lines().next().unwrap();
    assert_eq!(ok(&format!("{command} --seed {seed}"), ""), first.out);
}

#[test]
fn the_stats_count_repeats() {
    // One given of four settles which of the two solutions it is.
    let command = "sudoku2cnf --new 200 --seed 1 --show --stats";
    run(command, "1234..12..212143")
        .says("made 200 puzzles, with 192 repeats")
        .says("from 13 to 13 in a puzzle");
}

#[test]
fn a_large_puzzle_is_unique_and_its_undecided_givens_are_counted() {
    // The solver is asked at the first size, and not at the second.
    for size in [36, 121] {
        let command = format!("sudoku2cnf --empty {size} --new 1 --seed 1 --show --stats");
        let made = run(&command, "").exits(0);
        let givens = given_cells(&numbers(&made.out)).len();
        let (_, undecided) = made.err.trim().rsplit_once(' ').unwrap();
        assert!((1..=givens).contains(&undecided.parse().unwrap()));
        assert!(givens < size * size * 9 / 10, "{givens}");
        assert_eq!(ok(COUNT_UP_TO_TWO, made.out), "1\n");
    }
}

#[test]
fn new_puzzles_are_encoded_like_any_others() {
    let folder = Folder::new();
    let new = "sudoku2cnf --empty 6 --new 3 --seed 2";
    let direct = folder.ok(&format!("{new} | satrun | model2grid"), "");
    assert_eq!(direct, folder.ok(&format!("{new} --show | {PIPE}"), ""));
    let split = format!("{new} --split set; cat set/*.cnf | satrun | model2grid");
    assert_eq!(direct, folder.ok(&split, ""));
}

#[test]
fn what_cannot_be_made_is_refused_with_the_reason() {
    let open = "0".repeat(16);
    for (options, input, words) in [
        ("--new 3 --rule anti-king", &*open, "rules have no solution"),
        ("--new 3", IMPOSSIBLE, "rules and givens have no solution"),
        ("--new 1", "11..............", "r1c1"),
        ("--minimize", IMPOSSIBLE, "have no solution"),
        ("--minimize", &open, "several solutions"),
        ("--minimize --new 1", PUZZLE, "--minimize"),
        ("--new 0", PUZZLE, "a whole number from 1"),
        ("--seed 1", PUZZLE, "needs --new COUNT or --minimize"),
        (
            "--symmetry mirror",
            PUZZLE,
            "needs --new COUNT or --minimize",
        ),
    ] {
        let command = format!("sudoku2cnf --show {options}");
        run(&command, input).exits(2).says(words).prints("");
    }
}

#[test]
fn a_draft_that_fails_keeps_its_places_in_a_list() {
    let list = lines(&[IMPOSSIBLE, &"0".repeat(81)]);
    let made = run("sudoku2cnf --new 2 --show=line", list).exits(2);
    let is_invalid = made.out.lines().map(|line| line == "INVALID");
    assert_eq!(Vec::from_iter(is_invalid), [true, true, false, false]);
    assert_eq!(made.err.lines().count(), 1, "{}", made.err);
}

#[test]
fn a_result_that_may_surprise_gets_a_warning() {
    run("sudoku2cnf --new 1 --show", PUZZLE)
        .exits(0)
        .says("one solution already")
        .prints(&rows(PUZZLE));
    run("sudoku2cnf --minimize --symmetry mirror --show", PUZZLE)
        .exits(0)
        .says("lacks mirror symmetry");
}

#[test]
fn a_failed_item_never_replaces_its_own_input() {
    let folder = Folder::new();
    let variant = project_file("examples/draft.txt");
    let list = lines(&[PUZZLE, &"0".repeat(81)]);
    for (options, input, words) in [
        ("--new 2 --show=line", variant, "one line cannot hold"),
        ("--minimize --show", list, "left as it was"),
    ] {
        let command = format!("sudoku2cnf {options} mine -o ./mine");
        folder
            .write("mine", &input)
            .run(&command, "")
            .exits(2)
            .says(words);
        assert_eq!(folder.read("mine"), input);
    }
    folder.write("mine", SOLUTION);
    folder.ok("sudoku2cnf --minimize --show mine -o mine", "");
    assert_eq!(ok(PIPE, folder.read("mine")), rows(SOLUTION));
}

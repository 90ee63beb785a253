//! New puzzles of a grade, with a number of givens, or with invented shapes.

use std::collections::BTreeSet;

use sudoku_dimacs::{
    Cell, Constraint, ErrorKind, GenerateOptions, Grade, Puzzle, ReadOptions, generate, read,
};

use crate::oracle::OraclePuzzle;
use crate::shell::*;

fn made(options: &str) -> (String, Vec<Puzzle>) {
    let text = ok(&format!("sudoku2cnf --seed 1 --show {options}"), "");
    let puzzles = read(text.as_bytes(), &ReadOptions::default())
        .map(Result::unwrap)
        .collect();
    (text, puzzles)
}

/// The different pairs of a count of solutions and a grade, such as `1,easy`.
fn grades_of(text: &str) -> String {
    let table = "sudoku2cnf | satrun --models 2 | model2grid --format table";
    ok(
        &format!("{table} | tail -n +2 | cut -d , -f 6,7 | sort -u"),
        text,
    )
    .trim()
    .to_owned()
}

fn given_count(puzzle: &Puzzle) -> usize {
    puzzle.givens().iter().filter(|&&given| given != 0).count()
}

fn is_connected(cells: &[Cell]) -> bool {
    let mut reached = BTreeSet::from([cells[0]]);
    for _ in cells {
        let touches = |a: &Cell, b: &Cell| a.row.abs_diff(b.row) + a.column.abs_diff(b.column) == 1;
        let beside = cells
            .iter()
            .filter(|a| reached.iter().any(|b| touches(a, b)));
        reached.extend(Vec::from_iter(beside.copied()));
    }
    reached.len() == cells.len()
}

#[test]
fn each_grade_is_met_under_any_rules() {
    for (board, grades) in [
        ("--empty 9 --symmetry rotational", "easy medium hard expert"),
        ("--empty 9 --rule diagonal", "easy medium"),
        ("--empty 16", "medium"),
        (&format!("'{PROJECT}/examples/draft.txt'"), "easy medium"),
    ] {
        for grade in grades.split(' ') {
            let (text, _) = made(&format!("{board} --new 2 --grade {grade}"));
            assert_eq!(grades_of(&text), format!("1,{grade}"), "{board}");
        }
    }
}

#[test]
fn graded_puzzles_have_one_solution_by_brute_force_and_qqwings_level() {
    for puzzle in made("--empty 6 --new 5 --grade medium").1 {
        let mut oracle = OraclePuzzle::boxed(2, 3);
        oracle.givens = puzzle.givens().to_vec();
        assert_eq!(oracle.solutions(2).len(), 1);
    }
    if has("qqwing") {
        let new = "sudoku2cnf --empty 9 --new 20 --seed 1 --grade medium --show=line";
        let levels = ok(
            &format!("{new} | qqwing --solve --stats | grep Difficulty | sort -u"),
            "",
        );
        assert_eq!(levels, "Difficulty: Intermediate\n");
    }
}

#[test]
fn the_number_of_givens_is_met_with_and_without_a_grade() {
    for options in ["", "--grade easy", "--grade medium"] {
        for puzzle in made(&format!("--empty 9 --new 3 --givens 32 {options}")).1 {
            assert_eq!(given_count(&puzzle), 32, "{options}");
        }
    }
    let line = ok("sudoku2cnf --minimize --givens 50 --show=line", SOLUTION);
    assert_eq!(line.matches('.').count(), 31);
}

#[test]
fn a_grade_that_does_not_exist_is_given_up() {
    run("sudoku2cnf --empty 4 --new 2 --grade hard --show", "")
        .exits(3)
        .says("no hard puzzle turned up in 10000 attempts; these rules")
        .prints("INVALID\n\nINVALID\n");
    let mut options = GenerateOptions::default();
    options.grade = Some(Grade::Expert);
    let error = generate(&Puzzle::new(vec![0; 16]).unwrap(), &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Budget);
}

#[test]
fn invented_cages_cover_the_board_and_are_connected() {
    for (options, grade) in [
        ("", "1,"),
        ("--grade medium --symmetry rotational", "1,medium"),
        ("--grade hard --seed 1", "1,hard"),
    ] {
        let (text, puzzles) = made(&format!("--empty 9 --new 1 --invent cages {options}"));
        assert!(grades_of(&text).starts_with(grade));
        assert_eq!(given_count(&puzzles[0]), 0);
        let cages = Vec::from_iter(
            puzzles[0]
                .constraints()
                .iter()
                .filter_map(|each| match each {
                    Constraint::Cage { cells, .. } => Some(cells.clone()),
                    _ => None,
                }),
        );
        assert_eq!(BTreeSet::from_iter(cages.concat()).len(), 81);
        assert!(cages.iter().all(|cells| is_connected(cells)));
        assert!(cages.iter().filter(|cells| cells.len() == 1).count() <= 5);
        let turned = |cells: &Vec<Cell>| {
            Vec::from_iter(
                cells
                    .iter()
                    .rev()
                    .map(|cell| Cell::new(8 - cell.row, 8 - cell.column)),
            )
        };
        assert_eq!(
            cages.iter().all(|cells| cages.contains(&turned(cells))),
            options.contains("--symmetry")
        );
    }
}

#[test]
fn invented_regions_are_connected_and_differ() {
    for size in [7, 9, 12] {
        let (text, puzzles) = made(&format!(
            "--empty {size} --new 2 --invent regions --grade easy"
        ));
        assert_eq!(grades_of(&text), "1,easy");
        assert_ne!(puzzles[0].constraints(), puzzles[1].constraints());
        let Constraint::Regions(regions) = &puzzles[0].constraints()[0] else {
            panic!("{text}");
        };
        for region in 0..size as u16 {
            let indices = (0..size * size).filter(|&index| regions[index] == region);
            assert!(is_connected(&Vec::from_iter(
                indices.map(|index| Cell::new(index / size, index % size))
            )));
        }
    }
}

#[test]
fn invented_regions_have_the_symmetry() {
    for (symmetry, size) in ["rotational", "mirror", "diagonal"]
        .into_iter()
        .flat_map(|name| (4..=12).map(move |size| (name, size)))
    {
        let options = format!(
            "--empty {size} --new 1 --invent regions --symmetry {symmetry} --givens {}",
            size * size
        );
        if matches!((symmetry, size), ("mirror", 5) | ("diagonal", 4..=6)) {
            run(&format!("sudoku2cnf {options}"), "")
                .exits(2)
                .says("has no jigsaw regions");
            continue;
        }
        let (text, puzzles) = made(&options);
        let Constraint::Regions(regions) = &puzzles[0].constraints()[0] else {
            panic!("{text}");
        };
        let image = |cell: &Cell| match symmetry {
            "rotational" => regions[(size - 1 - cell.row) * size + size - 1 - cell.column],
            "mirror" => regions[cell.row * size + size - 1 - cell.column],
            _ => regions[cell.column * size + cell.row],
        };
        for region in 0..size as u16 {
            let indices = (0..size * size).filter(|&index| regions[index] == region);
            let cells = Vec::from_iter(indices.map(|index| Cell::new(index / size, index % size)));
            assert!(cells.len() == size && is_connected(&cells), "{text}");
            assert!(
                cells.iter().all(|cell| image(cell) == image(&cells[0])),
                "{text}"
            );
        }
    }
}

#[test]
fn the_regions_of_a_prime_size_are_no_strips() {
    let (text, puzzles) = made("--empty 11 --new 1 --invent regions --grade easy");
    let Constraint::Regions(regions) = &puzzles[0].constraints()[0] else {
        panic!("{text}");
    };
    let equal_at = |distance: usize| {
        let pairs = regions.iter().zip(&regions[distance..]);
        pairs.filter(|(a, b)| a == b).count()
    };
    let (side_by_side, one_above_another) = (equal_at(1), equal_at(11));
    assert!(side_by_side < 2 * one_above_another, "{text}");
}

#[test]
fn options_that_cannot_go_together_say_so() {
    for (options, words) in [
        ("--grade easy", "needs --new COUNT"),
        ("--givens 30", "--minimize"),
        ("--new 1 --invent cages --givens 3", "adds no givens"),
        ("--new 1 --invent cages --show=line", "one line"),
        (
            "--new 1 --invent regions --rule disjoint",
            "depends on the regions",
        ),
    ] {
        run(&format!("sudoku2cnf --empty 9 {options}"), "")
            .exits(2)
            .says(words);
    }
}

#[test]
fn a_request_that_cannot_be_met_is_refused_for_its_true_reason() {
    for (options, draft, reason) in [
        ("--givens 17", "0000000000000000", "16 cells"),
        ("--invent regions", "1001000000000000", "row 1 has 1 twice"),
        (
            "--invent regions --invent cages",
            "0000000000000000",
            "one kind",
        ),
    ] {
        run(&format!("sudoku2cnf --new 1 {options} --show"), draft)
            .exits(2)
            .says(reason);
    }
}

#[test]
fn a_board_past_the_limit_for_invented_shapes_is_refused() {
    for options in [
        "--empty 65 --invent cages --new 1",
        "--empty 1024 --invent cages --rule diagonal --new 2",
        "--empty 211 --invent regions --new 1",
        "--empty 81 --invent regions --symmetry mirror --new 1",
    ] {
        run(&format!("sudoku2cnf {options} --show"), "")
            .exits(2)
            .says("past the limit of 64x64");
    }
}

#[test]
fn regions_are_invented_from_the_boxes_of_a_large_board() {
    let (text, puzzles) = made("--empty 225 --new 1 --invent regions --givens 50000");
    assert!(matches!(puzzles[0].constraints(), [Constraint::Regions(_)]));
    let count = "sudoku2cnf | satrun --models 2 | model2grid --count";
    assert_eq!(ok(count, text), "1\n");
}

#[test]
fn a_spent_budget_is_not_blamed_on_the_rules() {
    // On so large a board, the first attempt takes the whole budget.
    let mut options = GenerateOptions::default();
    options.grade = Some(Grade::Medium);
    options.min_givens = 256 * 256;
    let error = generate(&Puzzle::new(vec![0; 256 * 256]).unwrap(), &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Budget);
    assert!(
        error
            .to_string()
            .contains("1 attempt; the budget of work is spent")
    );
}

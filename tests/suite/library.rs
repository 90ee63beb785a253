//! The library as a program uses it, beyond what its doctests show.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::time::Duration;

use sudoku_dimacs::{
    Cell, Constraint, EncodeOptions, ErrorKind, Formula, Grid, Puzzle, ReadOptions, Rule,
    SearchEnd, SolveOptions, encode, faults, for_each_model, read, solve, solve_list,
};

use crate::batches::list_of;
use crate::encodings::read_one;
use crate::generator::Random;
use crate::oracle::{self, OraclePuzzle};
use crate::rules::variants;
use crate::shell::*;

fn cage(sum: u32, cells: &[(usize, usize)]) -> Constraint {
    let cells = cells
        .iter()
        .map(|&(row, column)| Cell::new(row, column))
        .collect();
    Constraint::Cage {
        sum: Some(sum),
        cells,
    }
}

fn marks(row: usize, column: usize, values: &[u16]) -> Constraint {
    Constraint::PencilMarks {
        cell: Cell::new(row, column),
        values: values.to_vec(),
    }
}

fn all_models() -> SolveOptions {
    let mut options = SolveOptions::default();
    options.models = u64::MAX;
    options
}

#[test]
fn a_puzzle_comes_back_from_its_constraints_and_from_its_text() {
    for (oracle, ..) in variants() {
        let puzzle = read_one(&oracle.text());
        let rebuilt = Puzzle::builder(oracle.size).constraints(puzzle.constraints().to_vec());
        assert_eq!(rebuilt.build().unwrap().constraints(), puzzle.constraints());
        assert_eq!(puzzle.to_string(), ok("sudoku2cnf --show", oracle.text()));
        assert_eq!(
            read_one(&puzzle.to_string()).constraints(),
            puzzle.constraints()
        );
    }
}

#[test]
fn constraints_are_sorted_by_kind_before_they_are_encoded() {
    let puzzle = Puzzle::builder(6).constraints([
        marks(3, 3, &[4, 1, 2, 4]),
        Constraint::Rule(Rule::AntiKing),
        cage(5, &[(0, 1), (0, 0)]),
        marks(0, 5, &[6, 5]),
        Constraint::Rule(Rule::Diagonal),
        Constraint::Boxes {
            rows: 3,
            columns: 2,
        },
        Constraint::Rule(Rule::AntiKing),
        marks(3, 3, &[2, 3, 4]),
    ]);
    let text = format!(
        "box: 3x2\nrules: diagonal anti-king\n{}cages:\n5: r1c2 r1c1\n\
         candidates:\nr1c6: 5 6\nr4c4: 2 4\n",
        "0 0 0 0 0 0\n".repeat(6)
    );
    let puzzle = puzzle.build().unwrap();
    assert_eq!(puzzle.to_string(), text);

    let mut formula = Vec::new();
    let encoded = encode(&puzzle, &EncodeOptions::default()).unwrap();
    encoded.write_dimacs(&mut formula).unwrap();
    assert!(formula == ok("sudoku2cnf", text).as_bytes());
}

#[test]
fn the_builder_names_what_does_not_fit() {
    let latin = Constraint::Rule(Rule::Latin);
    let boxes = |rows, columns| Constraint::Boxes { rows, columns };
    let cases = [
        (
            vec![cage(3, &[(0, 0), (0, 4)])],
            "r1c5 is off the 4x4 board",
        ),
        (vec![marks(usize::MAX, 0, &[1])], "c1 is off the 4x4 board"),
        (
            vec![cage(3, &[])],
            "expected 1 to 4 cells in a cage, found 0",
        ),
        (vec![cage(3, &[(0, 0), (0, 0)])], "r1c1 is in a cage twice"),
        (
            vec![marks(0, 0, &[0])],
            "expected a value from 1 to 4, found 0",
        ),
        (
            vec![marks(0, 0, &[5])],
            "expected a value from 1 to 4, found 5",
        ),
        (vec![boxes(2, 3)], "2x3 boxes do not make a 4x4 board"),
        (vec![boxes(1, 4)], "1x4 is no box shape"),
        (vec![boxes(usize::MAX, 2)], "is no box shape"),
        (vec![boxes(2, 2), latin.clone()], "exclude each other"),
        (
            vec![latin, Constraint::Rule(Rule::Windoku)],
            "windoku needs boxes",
        ),
        (
            vec![Constraint::Regions(vec![0; 16])],
            "the regions must be 4",
        ),
        (
            vec![Constraint::Regions(digits("0000111122223334"))],
            "the regions must be 4",
        ),
    ];
    for (constraints, words) in cases {
        let error = Puzzle::builder(4)
            .constraints(constraints)
            .build()
            .unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
    for builder in [
        Puzzle::builder(usize::MAX),
        Puzzle::builder(7),
        Puzzle::builder(4).givens(vec![0; 15]),
        Puzzle::builder(4).givens(vec![5; 16]),
    ] {
        assert_eq!(builder.build().unwrap_err().kind(), ErrorKind::Input);
    }
}

/// On a board that has 1 in every cell, two cells share a fault exactly if they must differ.
#[test]
fn verify_and_brute_force_agree_on_every_pair_of_cells() {
    for (rows, columns) in [(2, 2), (2, 3), (3, 2), (2, 4), (3, 3), (4, 3), (4, 4)] {
        for rule in [
            "diagonal",
            "windoku",
            "disjoint",
            "anti-knight",
            "anti-king",
        ] {
            let oracle = OraclePuzzle {
                rules: vec![rule],
                ..OraclePuzzle::boxed(rows, columns)
            };
            let size = oracle.size;
            let all_ones = Grid::new(vec![1; size * size]).unwrap();
            let mut pairs = BTreeSet::new();
            for fault in faults(&read_one(&oracle.text()), &all_ones) {
                let indices = fault
                    .cells()
                    .iter()
                    .map(|cell| cell.row * size + cell.column);
                for first in indices.clone() {
                    pairs.extend(indices.clone().map(|second| (first, second)));
                }
            }
            for second in 0..size * size {
                for first in 0..second {
                    assert_eq!(
                        pairs.contains(&(first, second)),
                        oracle.must_differ(first, second),
                        "{rule} with {rows}x{columns} boxes: cells {first} and {second}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_formula_that_is_built_written_and_read_has_the_models_of_brute_force() {
    const VARIABLES: usize = 6;
    let mut random = Random(12);
    for count in 1..40 {
        let mut clauses = oracle::random_formula(VARIABLES, count / 2, &mut random);
        // Always true. It makes sure that the formula has all the variables.
        clauses.push(vec![VARIABLES as i32, -(VARIABLES as i32)]);
        let mut formula = Formula::default();
        for clause in &clauses {
            formula.add_clause(clause).unwrap();
        }
        let mut text = Vec::new();
        formula.write_dimacs(&mut text).unwrap();
        assert_eq!(text, oracle::dimacs(VARIABLES, &clauses).as_bytes());

        let formula = Formula::read_dimacs(&text[..]).unwrap();
        let mut found = BTreeSet::new();
        let end = for_each_model(&formula, &SolveOptions::default(), |model| {
            let bits = model
                .true_variables()
                .iter()
                .map(|variable| 1 << (variable - 1));
            found.insert(bits.sum());
            ControlFlow::Continue(())
        });
        assert_eq!(end.unwrap(), SearchEnd::Exhausted);
        assert_eq!(found, oracle::models(VARIABLES, &clauses));
    }
}

#[test]
fn show_lines_survive_reading_and_writing() {
    let text = "c t pmc\nc p show 1 0\np cnf 2 1\n1 2 0\n";
    let formula = Formula::read_dimacs(text.as_bytes()).unwrap();
    assert_eq!(solve(&formula, &all_models()).unwrap().models.len(), 2);
    let mut written = Vec::new();
    formula.write_dimacs(&mut written).unwrap();
    assert_eq!(written, text.as_bytes());
}

#[test]
fn a_formula_refuses_what_it_cannot_hold() {
    for (text, words) in [
        ("", "no formula"),
        ("p cnf 2 2\n1 0\n", "cut off"),
        ("p cnf 1 1\n1 0\np cnf 1 1\n-1 0\n", "found a batch"),
    ] {
        let error = Formula::read_dimacs(text.as_bytes()).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
    assert!(Formula::default().add_clause(&[i32::MIN]).is_err());
}

#[test]
fn streaming_says_when_the_time_ran_out() {
    let formula = Formula::read_dimacs(oracle::pigeons(15).as_bytes()).unwrap();
    let mut options = SolveOptions::default();
    options.timeout = Some(Duration::from_millis(50));
    let end = for_each_model(&formula, &options, |_| panic!("there is no model"));
    assert_eq!(end.unwrap(), SearchEnd::GaveUp);
}

#[test]
fn a_list_gets_the_pipelines_results_in_order() {
    let mut lines = list_of(300);
    lines.insert(77, IMPOSSIBLE.to_owned());
    let text = lines.join("\n") + "\n\n" + &project_file("examples/killer.txt");
    let wanted = ok("sudoku2cnf | satrun | model2grid", &text);

    let puzzles = read(text.as_bytes(), &ReadOptions::default());
    let puzzles: Vec<Puzzle> = puzzles.map(Result::unwrap).collect();
    for jobs in [0, 1, 3] {
        let mut options = SolveOptions::default();
        options.jobs = jobs;
        let mut found = Vec::new();
        for solutions in solve_list(&puzzles, &options).unwrap() {
            let solutions = solutions.unwrap();
            assert_eq!(solutions.exhausted, solutions.grids.is_empty());
            found.push(
                solutions
                    .grids
                    .first()
                    .map_or("NO\n".to_owned(), Grid::to_string),
            );
        }
        assert!(found.join("\n") == wanted);
    }
    assert!(
        solve_list(&[], &SolveOptions::default())
            .unwrap()
            .is_empty()
    );
}

/// Neighbours in a list share their tables, even where only their houses are the same.
#[test]
fn a_list_of_different_variants_has_the_solutions_of_brute_force() {
    let mut random = Random(13);
    let mut oracles = Vec::new();
    for (oracle, without, _) in variants() {
        let grid = oracle.solutions(1).pop_first().unwrap();
        let givens = oracle.size * oracle.size / 2;
        oracles.extend(
            [oracle, without].map(|oracle| oracle.with_random_givens(&grid, givens, &mut random)),
        );
    }
    let puzzles: Vec<Puzzle> = oracles
        .iter()
        .map(|oracle| read_one(&oracle.text()))
        .collect();
    let results = solve_list(&puzzles, &all_models()).unwrap();
    assert_eq!(results.len(), oracles.len());
    for (oracle, solutions) in oracles.iter().zip(results) {
        let grids = solutions.unwrap().grids;
        let found: BTreeSet<Vec<u16>> = grids.iter().map(|grid| grid.values().to_vec()).collect();
        assert_eq!(found, oracle.solutions(usize::MAX), "{}", oracle.text());
    }
}

#[test]
fn the_reader_and_an_encoded_puzzle_can_go_to_another_thread() {
    fn count_on_another_thread(items: impl Iterator + Send + Sync) -> usize {
        std::thread::scope(|scope| scope.spawn(|| items.count()).join().unwrap())
    }
    assert_eq!(
        count_on_another_thread(read(PUZZLE.as_bytes(), &ReadOptions::default())),
        1
    );
    let encoded = encode(&read_one(PUZZLE), &EncodeOptions::default());
    assert_eq!(count_on_another_thread(encoded.into_iter()), 1);
}

#[test]
fn the_highest_value_twice_is_a_fault_at_any_size() {
    for size in [62, 63, 64, 65] {
        let latin = Puzzle::builder(size).constraint(Constraint::Rule(Rule::Latin));
        let puzzle = latin.build().unwrap();
        let value_at = |cell| ((cell / size + cell % size) % size + 1) as u16;
        let mut values = Vec::from_iter((0..size * size).map(value_at));
        assert!(faults(&puzzle, &Grid::new(values.clone()).unwrap()).is_empty());

        values[0] = size as u16;
        let found = faults(&puzzle, &Grid::new(values).unwrap());
        let wanted = [
            format!("row 1 has {size} twice: r1c1, r1c{size}"),
            format!("column 1 has {size} twice: r1c1, r{size}c1"),
        ];
        assert_eq!(
            Vec::from_iter(found.iter().map(ToString::to_string)),
            wanted
        );
    }
}

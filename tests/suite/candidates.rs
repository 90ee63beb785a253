//! `model2grid --candidates`: the values that each cell takes in some solution.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::generator::Random;
use crate::oracle::OraclePuzzle;
use crate::rules::variants;
use crate::shell::*;

const CANDIDATES: &str = "satrun --backbone | model2grid --candidates";
/// It has two solutions, which differ in the first two cells of rows 2 and 3.
const DRAFT: &str = "12........2....3";
const PLAIN: &str = "1 2 3 4\n0 0 1 2\n0 0 2 1\n2 1 4 3\n\
                     candidates:\nr2c1: 3 4\nr2c2: 3 4\nr3c1: 3 4\nr3c2: 3 4\n";
const ENCODINGS: [&str; 7] = [
    "",
    "--encoding minimal",
    "--encoding extended --amo sequential",
    "--numbering ijn",
    "--reduce singles --numbering dense",
    "--reduce full --numbering compact",
    "--reduce full-probing --numbering ijn",
];

/// A draft under each rule, with its solutions by brute force.
fn drafts() -> Vec<(OraclePuzzle, BTreeSet<Vec<u16>>)> {
    let mut random = Random(17);
    let draft_of = |(mut oracle, ..): (OraclePuzzle, _, _)| {
        let grid = oracle.solutions(1).pop_first().unwrap();
        for &cell in &random.order(grid.len())[..oracle.size] {
            oracle.givens[cell] = grid[cell];
        }
        let solutions = oracle.solutions(usize::MAX);
        (oracle, solutions)
    };
    variants().into_iter().map(draft_of).collect()
}

#[test]
fn the_candidates_are_those_of_brute_force_however_the_draft_is_encoded() {
    for (draft, solutions) in drafts() {
        let values_of = |cell| BTreeSet::from_iter(solutions.iter().map(|grid| grid[cell]));
        let cells = Vec::from_iter((0..draft.givens.len()).map(values_of));
        let wanted = json!(Vec::from_iter(cells.chunks(draft.size)));
        for options in ENCODINGS {
            let command = format!("sudoku2cnf {options} | {CANDIDATES} --format json");
            let found: Value = serde_json::from_str(&ok(&command, draft.text())).unwrap();
            assert_eq!(found["candidates"], wanted, "{options}\n{}", draft.text());
        }
    }
}

#[test]
fn the_plain_form_reads_back_with_the_same_solutions() {
    let all = "sudoku2cnf | satrun --models all | model2grid --format line";
    for (draft, solutions) in drafts() {
        let marked = ok(&format!("sudoku2cnf | {CANDIDATES}"), draft.text());
        let found = BTreeSet::from_iter(ok(all, &marked).lines().map(digits));
        assert_eq!(found, solutions, "{marked}");
        assert_eq!(ok(&format!("sudoku2cnf | {CANDIDATES}"), &marked), marked);
    }
}

#[test]
fn a_bare_formula_and_another_solver_give_the_same_candidates() {
    let bare = format!("sudoku2cnf --no-manifest | {CANDIDATES}");
    assert_eq!(ok(&bare, DRAFT), PLAIN);
    if has("minisat") {
        let command = format!("sudoku2cnf | SATRUN_SOLVER=minisat {CANDIDATES}");
        assert_eq!(ok(&command, DRAFT), PLAIN);
    }
}

#[test]
fn a_list_has_a_result_for_each_draft() {
    let list = lines(&[DRAFT, "12.....3..4....."]) + &lines(&["1.3..4.2.14.4..."]);
    assert_eq!(
        ok(&format!("sudoku2cnf | {CANDIDATES}"), list),
        format!("{PLAIN}\nNO\n\n{}", rows("1234341221434321"))
    );
}

#[test]
fn pencil_marks_are_drawn() {
    let draw = |format| {
        ok(
            &format!("sudoku2cnf | {CANDIDATES} --format {format}"),
            DRAFT,
        )
    };
    let boxed = [
        "+-------+-----+",
        "| 1  2  | 3 4 |",
        "| 34 34 | 1 2 |",
        "+-------+-----+",
        "| 34 34 | 2 1 |",
        "| 2  1  | 4 3 |",
        "+-------+-----+",
    ];
    assert_eq!(draw("boxed"), lines(&boxed));
    let picture = draw("svg");
    let counts = [1, 2, 3, 4].map(|value| picture.matches(&format!(">{value}</text>")).count());
    assert_eq!(counts, [4, 4, 6, 6]);
}

#[test]
fn an_answer_that_cannot_tell_the_candidates_is_refused() {
    let backbone = "satrun --backbone";
    for (middle, status, words) in [
        ("satrun", 2, "add --backbone"),
        (
            &format!("sed '/^p cnf/i c p show 1 2 3 4 0' | {backbone}"),
            2,
            "must use and show",
        ),
        (
            &format!("{backbone} | sed 's/^c satrun backbone 1 /c satrun backbone -1 /'"),
            1,
            "contradicts the model in r1c1",
        ),
    ] {
        let command = format!("sudoku2cnf --reduce none | {middle} | model2grid --candidates");
        run(&command, DRAFT).exits(status).says(words).prints("");
    }
    for options in ["--count", "--format line", "--audit"] {
        let command = format!("model2grid --candidates {options}");
        run(&command, "").exits(2).says("--candidates");
    }
}

#[test]
fn a_variable_that_is_unused_or_hidden_is_never_taken_for_a_fact() {
    let draft = "1...............";
    // Variable 5 is r1c2=1, which an encoder may leave out since the given excludes it.
    let unused = "--reduce none --no-manifest | grep -Ev '(^| )-?5 ' | satrun --relaxed";
    let hidden = "| sed '/^p cnf/i c p show 6 7 8 0' | satrun";
    for start in [unused, hidden] {
        let command = format!("sudoku2cnf {start} --backbone | model2grid --candidates");
        run(&command, draft)
            .exits(2)
            .says("which values r1c2 can take")
            .prints("");
    }
}

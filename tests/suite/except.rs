//! `sudoku2cnf --except`: one solution fewer, and no other change.

use crate::oracle::clauses_of;
use crate::shell::*;

const DRAFT: &str = "1.3....2........";

fn solutions(folder: &Folder, options: &str) -> Vec<String> {
    let command =
        format!("sudoku2cnf {options} | satrun --models all | model2grid --format line | sort");
    Vec::from_iter(folder.ok(&command, DRAFT).lines().map(str::to_owned))
}

#[test]
fn just_that_solution_goes_under_every_encoding_numbering_and_reduction() {
    let folder = Folder::new();
    let mut others = solutions(&folder, "");
    folder.write("grid", others.remove(2));
    for encoding in ["minimal", "efficient", "extended", "textbook", "triads"] {
        for numbering in ["dense", "ijn", "compact"] {
            for reduction in ["none", "givens", "singles", "full", "full-probing"] {
                let options = format!(
                    "--except grid --encoding {encoding} --numbering {numbering} --reduce {reduction}"
                );
                assert_eq!(solutions(&folder, &options), others, "{options}");
            }
        }
    }
}

#[test]
fn a_unique_puzzle_gives_a_formula_with_no_model() {
    let folder = Folder::new();
    for example in ["9x9", "16x16", "81x81", "killer", "lines", "list"] {
        folder.write("p", project_file(&format!("examples/{example}.txt")));
        folder.ok("sudoku2cnf p | satrun | model2grid > grids", "");
        for expectation in ["unique", "unsolvable"] {
            let command = format!(
                "sudoku2cnf --except grids p | satrun --check | model2grid --expect {expectation} | sort -u | tail -n 1"
            );
            assert_eq!(folder.ok(&command, ""), "NO\n");
        }
    }
    let formula = folder
        .write("grid", SOLUTION)
        .ok("sudoku2cnf --encoding minimal --except grid", PUZZLE);
    let clauses = clauses_of(&formula);
    assert_eq!((clauses.len(), clauses[8854].len()), (8855, 81));
}

#[test]
fn the_excepted_solution_counts_towards_uniqueness() {
    let folder = Folder::new();
    folder.write("p", project_file("examples/two-solutions.txt"));
    folder.ok("sudoku2cnf p | satrun | model2grid > grid", "");
    folder
        .run(
            "sudoku2cnf --except grid p | satrun --models 2 | model2grid --expect unique",
            "",
        )
        .exits(1)
        .says("several solutions");
    // The same model, passed off as one of the formula that rules it out.
    folder.ok("sudoku2cnf --except grid p > f.cnf", "");
    folder
        .run(
            "sudoku2cnf --no-manifest p | satrun | model2grid --cnf f.cnf",
            "",
        )
        .exits(1)
        .says("the very grid that --except rules out");
}

#[test]
fn a_grid_that_is_no_solution_is_refused() {
    let folder = Folder::new();
    folder
        .write("grid", SOLUTION)
        .write("two", lines(&[SOLUTION; 2]));
    for (command, puzzles, words) in [
        (
            "--except grid",
            IMPOSSIBLE.to_owned(),
            "grid:1:1: this grid is no solution of puzzle 1: r1c3",
        ),
        (
            "--except two",
            lines(&[PUZZLE; 3]),
            "more puzzles than the 2 items",
        ),
        (
            "--except two",
            PUZZLE.to_owned(),
            "more items than there are puzzles",
        ),
        (
            "--except -",
            PUZZLE.to_owned(),
            "cannot both come from stdin",
        ),
    ] {
        folder
            .run(&format!("sudoku2cnf {command}"), puzzles)
            .exits(2)
            .says(words);
    }
}

#[test]
fn the_audit_does_not_call_it_faulty() {
    run(
        "model2grid --audit",
        project_file("tests/stored/v3-except.cnf"),
    )
    .exits(2)
    .says("without --except");
}

#[test]
fn a_proof_with_models_points_to_it() {
    run(
        "sudoku2cnf | satrun --models 2 --proof p > /dev/null",
        PUZZLE,
    )
    .exits(0)
    .says("sudoku2cnf --except");
}

#[test]
fn the_stored_third_version_opens() {
    let formula = project_file("tests/stored/v3-except.cnf");
    assert!(formula.starts_with("c sudoku version 3\n"));
    run(
        "satrun --models all | model2grid --format line --expect unique",
        formula,
    )
    .exits(1)
    .prints("1234341223414123\n")
    .says("two differ in 4 cells");
}

//! Lists: one result for each puzzle, in order, and no cut goes unnoticed.

use crate::generator::{Random, generate, shuffled};
use crate::oracle::OraclePuzzle;
use crate::shell::*;

const LINES: &str = "sudoku2cnf | satrun | model2grid --format line";

pub fn list_of(count: usize) -> Vec<String> {
    let mut random = Random(9);
    let originals: Vec<_> = (0..20)
        .map(|_| generate(9, 0, &mut random).unwrap())
        .collect();
    originals
        .iter()
        .cycle()
        .take(count)
        .map(|puzzle| {
            shuffled(puzzle, &mut random)
                .iter()
                .map(u16::to_string)
                .collect()
        })
        .collect()
}

#[test]
fn the_order_is_kept_and_the_workers_do_not_show() {
    let puzzles = list_of(1500);
    let run_with = |jobs| {
        ok(
            &format!("sudoku2cnf --jobs {jobs} --reduce singles | satrun --jobs {jobs}"),
            puzzles.join("\n"),
        )
    };
    let answers = run_with(5);
    assert!(answers == run_with(1));
    let grids = ok("model2grid --format line", answers);
    assert_eq!(grids.lines().count(), puzzles.len());
    for (grid, puzzle) in grids.lines().zip(&puzzles) {
        assert!(
            OraclePuzzle {
                givens: digits(puzzle),
                ..OraclePuzzle::boxed(3, 3)
            }
            .is_solved_by(&digits(grid))
        );
    }
}

#[test]
fn formulas_too_large_to_buffer_keep_their_order() {
    let list = [16, 9, 25, 9, 16]
        .map(|size| project_file(&format!("examples/{size}x{size}.txt")))
        .join("\n");
    let sum = |jobs| {
        ok(
            &format!("sudoku2cnf --encoding extended --jobs {jobs} | cksum"),
            &list,
        )
    };
    assert_eq!(sum(4), sum(1));
}

#[test]
fn one_bad_line_loses_nothing_else() {
    let (long, lettered, split) = (
        format!("{PUZZLE}1"),
        PUZZLE.replacen('5', "S", 1),
        format!("{} {}", &PUZZLE[..64], &PUZZLE[64..]),
    );
    for bad in [
        &PUZZLE[..80],
        &PUZZLE[..16],
        &PUZZLE[..5],
        &long,
        &lettered,
        &split,
        &format!("{},{SOLUTION}", &PUZZLE[1..]),
    ] {
        run(LINES, lines(&[PUZZLE, bad, IMPOSSIBLE]))
            .exits(2)
            .prints(&lines(&[SOLUTION, "INVALID", "NO"]))
            .says("<stdin>:2:");
    }
    run(LINES, lines(&[&PUZZLE[1..], PUZZLE]))
        .exits(2)
        .prints(&lines(&["INVALID", SOLUTION]));
}

#[test]
fn a_grid_that_lacks_a_row_borrows_none() {
    let (whole, short) = (rows(PUZZLE), rows(PUZZLE)[18..].to_owned());
    let banded =
        |grid: &str| Vec::from_iter(Vec::from_iter(grid.lines()).chunks(3).map(lines)).join("\n");
    let lists = [
        [&*whole, &short, &whole].join("\n"),
        [&*whole, &short, &whole].join("Next one\n"),
        [&*whole, &short, &whole].join("# 2\n").replace(' ', ""),
        [banded(&whole), banded(&short), banded(&whole)].join("\n"),
        [&*whole, &short, &whole].join("\n").replace('\n', "\n\n"),
    ];
    for list in lists {
        run(LINES, list)
            .exits(2)
            .prints(&lines(&[SOLUTION, "INVALID", SOLUTION]))
            .says("expected 9 rows");
    }
    run(LINES, [&*whole, &short, &whole].concat())
        .exits(2)
        .prints("")
        .says("found 26 rows");
}

#[test]
fn several_files_are_one_list_even_if_one_is_missing() {
    let folder = Folder::new();
    folder.write("a", PUZZLE).write("b", rows(IMPOSSIBLE));
    folder
        .run(
            "sudoku2cnf a gone b | satrun | model2grid --format line",
            "",
        )
        .exits(2)
        .prints(&lines(&[SOLUTION, "INVALID", "NO"]))
        .says("gone: cannot open");
}

#[test]
fn a_batch_exits_with_its_worst_items_status() {
    let folder = Folder::new();
    folder.script("solver", "case $(head -n 1 $1) in *'cnf 1 '*) echo s UNKNOWN;; *'cnf 2 '*) echo s SATISFIABLE; echo v 1 2 0;; *) exit 1;; esac");
    let (unknown, failing) = ("p cnf 1 1\n1 0\n", "p cnf 3 1\n3 0\n");
    folder
        .run("satrun ./solver", unknown.repeat(2))
        .exits(3)
        .prints("c batch\ns UNKNOWN\ns UNKNOWN\nc batch end 2\n");
    folder
        .run("satrun ./solver", [unknown, OPEN].concat())
        .exits(1);
    folder
        .run(
            "satrun ./solver | model2grid",
            [failing, unknown, OPEN].concat(),
        )
        .exits(2)
        .prints("INVALID\n\nUNKNOWN\n\nINVALID\n");
}

#[test]
fn a_garbled_formula_in_a_batch_is_one_item() {
    let ran = run("satrun", "p cnf 1 1\n1 x 0\n2 0\nc mine\np cnf 1 1\n1 0\n").exits(2);
    ran.prints("c batch\nc batch error <stdin>:2:3: expected a literal or 0, found \"x\"\nc mine\ns SATISFIABLE\nv 1 0\nc batch end 2\n");
}

#[test]
fn a_batch_cut_after_any_line_never_looks_complete() {
    let folder = Folder::new();
    let formulas = folder.ok("sudoku2cnf", "0034341200434321\n1234341221434320\n");
    let answers = folder.ok("satrun", &formulas);
    for (command, text) in [("satrun", &formulas), ("model2grid", &answers)] {
        for (end, _) in text.trim_end().match_indices('\n') {
            assert!(
                !folder
                    .run(command, &text[..=end])
                    .exits(2)
                    .out
                    .contains("c batch end")
            );
        }
        folder
            .run(command, text.replace("end 2", "end 3"))
            .exits(2)
            .says("should hold 3 items");
    }
}

#[test]
fn a_batch_without_manifests_can_still_be_decoded() {
    assert_eq!(
        ok(
            "sudoku2cnf --no-manifest | satrun | model2grid --format line",
            lines(&[PUZZLE; 2])
        ),
        lines(&[SOLUTION; 2])
    );
}

#[test]
fn split_files_sort_in_order_and_stand_alone() {
    let (folder, puzzles) = (Folder::new(), list_of(12).join("\n"));
    folder.ok("sudoku2cnf --split cnf", &puzzles);
    let one_by_one = folder.ok(
        "for f in cnf/*; do satrun $f | grep -v ^c | model2grid --format line; done",
        "",
    );
    assert_eq!(one_by_one, ok(LINES, &puzzles));
}

#[test]
fn a_list_of_puzzles_is_checked_against_its_answers_in_order() {
    let (folder, puzzles) = (Folder::new(), list_of(3));
    folder.write("list", puzzles.join("\n")).ok(
        "sudoku2cnf list -o f.cnf; satrun f.cnf | grep -v '^c sudoku' > answers",
        "",
    );
    assert_eq!(
        folder.ok(
            "model2grid --cnf f.cnf --puzzle list --format line answers",
            ""
        ),
        ok(LINES, puzzles.join("\n"))
    );
    folder
        .write("more", list_of(4).join("\n"))
        .run("model2grid --cnf f.cnf --puzzle more answers", "")
        .exits(2)
        .says("more items than there are answers, which is 3");
}

//! How many solutions, is it unique, and why is there none.

use crate::oracle::OraclePuzzle;
use crate::shell::*;

const COUNT: &str = "satrun --models all | model2grid --count";

#[test]
fn the_empty_4x4_has_288_solutions_however_it_is_encoded() {
    for options in [
        "",
        "--encoding textbook",
        "--encoding triads",
        "--amo sequential",
        "--amo sequential --reduce full --numbering compact",
    ] {
        assert_eq!(
            ok(&format!("sudoku2cnf --empty 4 {options} | {COUNT}"), ""),
            "288\n",
            "{options}"
        );
    }
    assert_eq!(
        ok(&format!("sudoku2cnf --empty 4 --rule latin | {COUNT}"), ""),
        "576\n"
    );
}

#[test]
fn models_that_differ_only_in_helpers_are_one_solution() {
    let folder = Folder::new();
    folder.ok(
        "sudoku2cnf --encoding minimal --no-manifest | sed 's/^p cnf 729/p cnf 731/' | satrun \
         --models all -o answer",
        PUZZLE,
    );
    assert_eq!(
        folder.ok(
            "tail -n 1 answer; model2grid --count --expect unique answer",
            ""
        ),
        "c satrun models 4 all\n1\n"
    );
}

#[test]
fn a_count_is_exact_only_when_the_search_was_exhausted() {
    let list = lines(&[IMPOSSIBLE, PUZZLE, &"0".repeat(81)]);
    assert_eq!(
        ok("sudoku2cnf | satrun --models 3 | model2grid --count", list),
        "0\n1\n3+\n"
    );
    assert_eq!(
        ok("sudoku2cnf | satrun | model2grid --count", PUZZLE),
        "1+\n"
    );
    let stopped = run(
        "sudoku2cnf --empty 9 | satrun --models all --timeout 0.5 | model2grid --count",
        "",
    )
    .exits(3)
    .says("time limit");
    assert!(
        stopped
            .out
            .trim()
            .strip_suffix('+')
            .unwrap()
            .parse::<u32>()
            .is_ok()
    );
}

#[test]
fn endless_models_stream_until_the_pipe_closes() {
    let grids = ok(
        "sudoku2cnf --empty 9 | satrun --models all | model2grid --format line | head -n 30 | \
         sort -u",
        "",
    );
    assert_eq!(
        grids
            .lines()
            .filter(|line| OraclePuzzle::boxed(3, 3).is_solved_by(&digits(line)))
            .count(),
        30
    );
}

#[test]
fn expectations_are_met_unmet_or_beyond_the_answer() {
    let two = project_file("examples/two-solutions.txt");
    for (expected, statuses) in [
        ("solvable", [1, 0, 0]),
        ("unique", [1, 0, 1]),
        ("unsolvable", [0, 1, 1]),
    ] {
        for (puzzle, status) in [IMPOSSIBLE, PUZZLE, &two].into_iter().zip(statuses) {
            run(
                &format!("sudoku2cnf | satrun --models 2 | model2grid --expect {expected}"),
                puzzle,
            )
            .exits(status);
        }
    }
    run(
        "sudoku2cnf | satrun --models 2 | model2grid --expect unique",
        "0034341200434321",
    )
    .says("differ in 4 cells: r1c1 r1c2 r3c1 r3c2");
    run("sudoku2cnf | satrun | model2grid --expect unique", PUZZLE)
        .exits(2)
        .says("--models 2");
    run("model2grid --expect solvable", "s UNKNOWN\n")
        .exits(2)
        .prints("UNKNOWN\n");
}

#[test]
fn a_core_names_a_minimal_set_of_givens() {
    let classic = OraclePuzzle {
        givens: digits("100003020000003000000600000040000005"),
        ..OraclePuzzle::boxed(2, 3)
    };
    let killer = OraclePuzzle {
        givens: digits("1000000000300002"),
        cages: vec![(3, vec![1, 5]), (4, vec![12])],
        ..OraclePuzzle::boxed(2, 2)
    };
    let classic = (1..=6).map(|value| OraclePuzzle {
        givens: [&classic.givens[..2], &[value], &classic.givens[3..]].concat(),
        ..classic.clone()
    });
    let impossible: Vec<_> = classic
        .chain([killer])
        .filter(|oracle| oracle.solutions(1).is_empty())
        .collect();
    assert!(impossible.len() > 3);
    for (oracle, numbering) in impossible
        .iter()
        .zip(["dense", "ijn", "compact"].iter().cycle())
    {
        let ran = run(
            &format!(
                "sudoku2cnf --reduce none --numbering {numbering} 2> /dev/null | satrun --core | \
                 model2grid"
            ),
            oracle.text(),
        );
        let named = ran.exits(0).prints("NO\n").err;
        let is_named = |cell: usize| {
            named.contains(&format!(
                "r{}c{}={}",
                cell / oracle.size + 1,
                cell % oracle.size + 1,
                oracle.givens[cell]
            ))
        };
        let is_solvable_without = |dropped| {
            let givens = (0..oracle.givens.len()).map(|cell| {
                if is_named(cell) && cell != dropped {
                    oracle.givens[cell]
                } else {
                    0
                }
            });
            !OraclePuzzle {
                givens: givens.collect(),
                ..oracle.clone()
            }
            .solutions(1)
            .is_empty()
        };
        assert!(!is_solvable_without(usize::MAX), "{named}");
        assert!(
            (0..oracle.givens.len())
                .filter(|&cell| is_named(cell))
                .all(is_solvable_without),
            "{named}"
        );
    }
}

#[test]
fn a_core_that_cannot_speak_of_givens_says_so() {
    run("sudoku2cnf | satrun --core | model2grid", IMPOSSIBLE)
        .exits(0)
        .prints("NO\n")
        .says("--selectors");
    run(
        "sudoku2cnf --empty 4 --rule anti-king --reduce none | satrun --core | model2grid",
        "",
    )
    .exits(0)
    .says("even with no givens");
    let marked = rows("1000000000000000") + "candidates:\nr1c2: 1\n";
    run(
        "sudoku2cnf --reduce none | satrun --core | model2grid",
        marked,
    )
    .exits(0)
    .says("r1c1=1 r1c2!=2 r1c2!=3 r1c2!=4");
}

#[test]
fn a_class_of_filled_grids_is_checked_against_one_puzzle() {
    let folder = Folder::new();
    let (swapped, unfinished) = (
        SOLUTION
            .replace('1', "x")
            .replace('2', "1")
            .replace('x', "2"),
        format!("{}0", &SOLUTION[..80]),
    );
    let ran = folder.write("p.txt", PUZZLE).run(
        "model2grid --from grid --puzzle p.txt --format line",
        lines(&[SOLUTION, &swapped, &unfinished]),
    );
    ran.exits(1)
        .prints(&lines(&[SOLUTION, "INVALID", "INVALID"]))
        .says(":2:1: grid 2: r1c1 is 2, but 1 is given")
        .says(":3:1: grid 3: r9c9 has no value");
}

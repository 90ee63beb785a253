//! Rules beyond the classic.

use sudoku_dimacs::{CageEncoding, Grid};

use crate::encodings::{
    assert_every_way_agrees_with_brute_force, assert_has_solutions, every_way, read_one,
};
use crate::generator::{Random, plain_form};
use crate::oracle::{OraclePuzzle, clauses_of};
use crate::rulebook::share_a_side;
use crate::shell::*;

/// Each variant with the oracle that lacks only its rule, and the words with which `verify` must
/// object.
pub fn variants() -> Vec<(OraclePuzzle, OraclePuzzle, &'static str)> {
    let (six, four) = (OraclePuzzle::boxed(2, 3), OraclePuzzle::boxed(2, 2));
    let latin = OraclePuzzle {
        size: 5,
        rules: vec!["latin"],
        givens: vec![0; 25],
        ..OraclePuzzle::default()
    };
    let with = |oracle: &OraclePuzzle, rules: &[&'static str]| OraclePuzzle {
        rules: [&oracle.rules, rules].concat(),
        ..oracle.clone()
    };
    let jigsaw = OraclePuzzle {
        regions: digits("1112211322433324435544555"),
        rules: vec![],
        ..latin.clone()
    };
    let stripes = OraclePuzzle {
        shape: None,
        regions: digits("1122334411223344"),
        ..four.clone()
    };
    let cages = vec![
        (7, vec![0, 1, 7]),
        (15, vec![8, 14, 15, 21]),
        (4, vec![35]),
        (21, vec![24, 25, 26, 27, 28, 30]),
    ];
    let marks = vec![(0, vec![2, 3]), (9, vec![1, 5, 6]), (20, vec![4])];
    vec![
        (with(&six, &["diagonal"]), six.clone(), "diagonal"),
        (with(&six, &["positive-diagonal"]), six.clone(), "diagonal"),
        (with(&six, &["negative-diagonal"]), six.clone(), "diagonal"),
        (with(&stripes, &["disjoint"]), stripes, "disjoint group"),
        (with(&four, &["windoku"]), four.clone(), "window 1"),
        (with(&six, &["windoku"]), six.clone(), "window"),
        (with(&six, &["disjoint"]), six.clone(), "disjoint group"),
        (with(&six, &["anti-knight"]), six.clone(), "anti-knight"),
        (with(&six, &["anti-king"]), six.clone(), "anti-king"),
        (
            with(&latin, &["diagonal", "anti-king"]),
            latin.clone(),
            " twice",
        ),
        (jigsaw.clone(), latin.clone(), "region"),
        (
            OraclePuzzle {
                cages: cages.clone(),
                ..six.clone()
            },
            six.clone(),
            "the cage at",
        ),
        (
            OraclePuzzle {
                marks: marks.clone(),
                ..six.clone()
            },
            six.clone(),
            "not among its candidates",
        ),
        (
            OraclePuzzle {
                cages: vec![(9, vec![0, 6, 12])],
                marks: vec![(0, vec![2, 3])],
                ..jigsaw
            },
            latin,
            "r1c1",
        ),
    ]
}

#[test]
fn each_rule_has_the_solutions_that_brute_force_gives() {
    let mut random = Random(4);
    for (turn, (oracle, ..)) in variants().iter().cycle().take(28).enumerate() {
        let grid = oracle.solutions(1 + random.below(20)).pop_last().unwrap();
        assert_every_way_agrees_with_brute_force(
            &oracle.with_random_givens(&grid, oracle.size * oracle.size / 4, &mut random),
            turn,
        );
    }
}

#[test]
fn verify_rejects_a_grid_that_breaks_only_that_rule() {
    for (oracle, without, words) in variants() {
        let grid = without
            .solutions(50)
            .into_iter()
            .find(|grid| !oracle.is_solved_by(grid))
            .unwrap();
        let grid = Grid::new(grid).unwrap();
        sudoku_dimacs::verify(&read_one(&without.text()), &grid).unwrap();
        let error = sudoku_dimacs::verify(&read_one(&oracle.text()), &grid).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_cage_with_the_right_sum_may_still_repeat_a_value() {
    let puzzle = rows("0000000000000000") + "cages:\n4: r1c2 r2c4\n";
    let folder = Folder::new();
    folder
        .write("p.txt", puzzle)
        .run("model2grid --from grid --puzzle p.txt", "1234341221434321")
        .exits(1)
        .says("has 2 twice");
}

#[test]
fn rules_pass_through_the_plain_form_and_the_manifest() {
    for (oracle, ..) in variants() {
        let shown = ok("sudoku2cnf --show", oracle.text());
        assert_eq!(ok("sudoku2cnf --show", &shown), shown);
        let grid = numbers(&ok(
            "sudoku2cnf --numbering compact | satrun | model2grid",
            &shown,
        ));
        assert!(oracle.is_solved_by(&grid), "{shown}");
    }
}

#[test]
fn the_manifest_holds_a_wrong_model_to_each_rule() {
    for (oracle, without, words) in variants() {
        let grid = without
            .solutions(50)
            .into_iter()
            .find(|grid| !oracle.is_solved_by(grid))
            .unwrap();
        let model: String = (0..)
            .zip(grid)
            .map(|(cell, value)| format!("{} ", cell * oracle.size + usize::from(value)))
            .collect();
        run(
            &format!(
                "{{ sudoku2cnf | grep '^c '; echo s SATISFIABLE; echo v {model} 0; }} | model2grid"
            ),
            oracle.text(),
        )
        .exits(1)
        .says(words);
    }
}

#[test]
fn every_example_has_one_solution() {
    for entry in std::fs::read_dir(format!("{PROJECT}/examples"))
        .unwrap()
        .map(Result::unwrap)
    {
        if entry.path().extension() == Some("txt".as_ref())
            && !["draft.txt", "impossible.txt", "two-solutions.txt"]
                .map(Into::into)
                .contains(&entry.file_name())
        {
            ok(
                &format!(
                    "sudoku2cnf --batch '{}' | satrun --models 2 | model2grid --expect unique",
                    entry.path().display()
                ),
                "",
            );
        }
    }
}

#[test]
fn a_large_cage_stays_small() {
    let cells = (0..8)
        .map(|index| format!(" r{}c{}", 4 + index / 4, 3 + index % 4))
        .collect::<String>();
    let (board, count) = (plain_form(&[0; 256]), |text: &str| {
        clauses_of(&ok("sudoku2cnf", text)).len()
    });
    // There are 526 sets of eight values with this sum, each in 8! orders.
    assert!(count(&format!("{board}cages:\n68:{cells}\n")) < count(&board) + 8000);
}

#[test]
fn a_line_that_names_a_variant_declares_it() {
    let grid = rows("1000000000000000");
    for (name, rule) in [
        ("Sudoku X", "diagonal"),
        ("# X-Sudoku", "diagonal"),
        ("Hyper Sudoku", "windoku"),
        ("Anti-Knight", "anti-knight"),
    ] {
        assert_eq!(
            ok("sudoku2cnf --show", format!("{name}\n{grid}")),
            format!("rules: {rule}\n{grid}")
        );
    }
    assert_eq!(ok("sudoku2cnf --show", format!("Puzzle X\n{grid}")), grid);
    assert_eq!(
        ok(
            "sudoku2cnf --show",
            format!("rules: diagonal\n{grid}\n{grid}")
        ),
        format!("rules: diagonal\n{grid}\n{grid}")
    );
}

#[test]
fn what_cannot_be_expressed_is_refused() {
    run("sudoku2cnf --empty 7", "")
        .exits(2)
        .says("--rule latin");
    run("sudoku2cnf --empty 7 --rule latin --encoding triads", "")
        .exits(2)
        .says("needs boxes");
    run("sudoku2cnf --empty 6 --rule latin --rule windoku", "")
        .exits(2)
        .says("needs boxes");
}

/// Cages of up to four cells that grow from random cells, and cover most of the board.
fn random_cages(grid: &[u16], random: &mut Random) -> Vec<(usize, Vec<usize>)> {
    let size = grid.len().isqrt();
    let mut free = random.order(grid.len());
    let mut cages = Vec::new();
    while let Some(first) = free.pop() {
        let mut cells = vec![first];
        for _ in 0..1 + random.below(3) {
            let fits = |&other: &usize| {
                cells.iter().any(|&cell| share_a_side(cell, other, size))
                    && cells.iter().all(|&cell| grid[cell] != grid[other])
            };
            if let Some(index) = free.iter().position(fits) {
                cells.push(free.remove(index));
            }
        }
        if random.below(8) > 0 {
            cages.push((
                cells.iter().map(|&cell| usize::from(grid[cell])).sum(),
                cells,
            ));
        }
    }
    cages
}

#[test]
fn each_form_of_cages_has_the_solutions_of_a_killer() {
    let mut random = Random(45);
    let jigsaw = OraclePuzzle {
        size: 5,
        regions: digits("1112211322433324435544555"),
        givens: vec![0; 25],
        ..OraclePuzzle::default()
    };
    let boards = [OraclePuzzle::boxed(2, 2), jigsaw, OraclePuzzle::boxed(2, 3)];
    for (turn, board) in boards.iter().cycle().take(30).enumerate() {
        let grid = board.solutions(1 + random.below(100)).pop_last().unwrap();
        let mut oracle = board.with_random_givens(&grid, board.size - 3, &mut random);
        oracle.cages = random_cages(&grid, &mut random);
        let (puzzle, wanted) = (read_one(&oracle.text()), oracle.solutions(usize::MAX));
        for mut options in every_way(&oracle, turn).into_iter().skip(turn).step_by(13) {
            for cages in [CageEncoding::Diagram, CageEncoding::Implied] {
                options.cages = Some(cages);
                assert_has_solutions(&puzzle, &options, &wanted);
            }
        }
    }
}

#[test]
fn implied_sums_are_added_unless_a_diagram_is_asked_for() {
    let killer = project_file("examples/killer.txt");
    for (options, has_them) in [
        ("", true),
        ("--cages diagram", false),
        ("--encoding extended", true),
        ("--encoding extended --cages diagram", false),
    ] {
        let stats = run(&format!("sudoku2cnf --stats {options}"), &killer).err;
        assert_eq!(stats.contains("the houses imply"), has_them, "{options}");
    }
}

#[test]
fn houses_that_overlap_imply_no_sum_together() {
    let text = format!(
        "rules: latin\n{}extra-region: r1c1 r1c2 r2c1 r2c2\nextra-region: r2c2 r2c3 r3c2 r3c3\n\
         cage 6: r1c1 r1c2 r2c1\ncage 4: r2c2\ncage 3: r2c3 r3c3\n",
        rows("0000000000000000")
    );
    for cages in ["diagram", "implied"] {
        let count =
            format!("sudoku2cnf --cages {cages} | satrun --models all | model2grid --count");
        assert_eq!(ok(&count, &text), "14\n");
    }
}

//! Every encoding, at-most-one form, numbering and reduction means the same puzzle.

use std::collections::BTreeSet;

use sudoku_dimacs::{
    AtMostOne, EncodeOptions, Encoding, Numbering, Puzzle, ReadOptions, Reduction, SolveOptions,
};

use crate::generator::{Random, generate};
use crate::oracle::{OraclePuzzle, clauses_of};
use crate::shell::*;

const REDUCTIONS: [Reduction; 6] = [
    Reduction::None,
    Reduction::Givens,
    Reduction::Singles,
    Reduction::Full,
    Reduction::FullProbing,
    Reduction::Clues,
];
const ENCODINGS: [Encoding; 5] = [
    Encoding::Minimal,
    Encoding::Efficient,
    Encoding::Extended,
    Encoding::Textbook,
    Encoding::Triads,
];
const FORMS: [AtMostOne; 5] = [
    AtMostOne::Pairwise,
    AtMostOne::Sequential,
    AtMostOne::Commander,
    AtMostOne::Product,
    AtMostOne::Mixed,
];
const NUMBERINGS: [Numbering; 3] = [Numbering::Dense, Numbering::Ijn, Numbering::Compact];

pub fn read_one(text: &str) -> Puzzle {
    let mut puzzles: Vec<_> =
        sudoku_dimacs::read(text.as_bytes(), &ReadOptions::default()).collect();
    assert_eq!(puzzles.len(), 1, "{text}");
    puzzles
        .remove(0)
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

/// Each encoding, numbering and reduction together, while the at-most-one forms take turns.
pub fn every_way(oracle: &OraclePuzzle, turn: usize) -> Vec<EncodeOptions> {
    let mut ways = Vec::new();
    let mut forms = FORMS.into_iter().cycle().skip(turn);
    for encoding in ENCODINGS {
        if encoding == Encoding::Triads && oracle.shape.is_none() {
            continue;
        }
        for numbering in NUMBERINGS {
            for reduction in REDUCTIONS {
                let mut options = EncodeOptions::default();
                (options.encoding, options.at_most_one) = (Some(encoding), forms.next());
                (options.numbering, options.reduction) = (Some(numbering), Some(reduction));
                ways.push(options);
            }
        }
    }
    ways
}

/// The formula must have exactly one model for each of the grids.
pub fn assert_has_solutions(puzzle: &Puzzle, options: &EncodeOptions, wanted: &BTreeSet<Vec<u16>>) {
    let mut solving = SolveOptions::default();
    solving.models = u64::MAX;
    let encoded = sudoku_dimacs::encode(puzzle, options).unwrap();
    let answer = sudoku_dimacs::solve(&encoded.to_formula(), &solving).unwrap();
    let mut found = BTreeSet::new();
    for model in &answer.models {
        let grid = sudoku_dimacs::decode(encoded.manifest(), model).unwrap();
        sudoku_dimacs::verify(puzzle, &grid).unwrap_or_else(|error| panic!("{error} in\n{puzzle}"));
        found.insert(grid.values().to_vec());
    }
    assert!(
        answer.exhausted && answer.models.len() == wanted.len() && found == *wanted,
        "{options:?} on\n{puzzle}"
    );
}

pub fn assert_every_way_agrees_with_brute_force(oracle: &OraclePuzzle, turn: usize) {
    let (puzzle, wanted) = (read_one(&oracle.text()), oracle.solutions(usize::MAX));
    for options in every_way(oracle, turn) {
        assert_has_solutions(&puzzle, &options, &wanted);
    }
}

#[test]
fn small_boards_have_the_solutions_that_brute_force_gives() {
    let mut random = Random(1);
    for (turn, (rows, columns, givens)) in [(2, 2, 3), (2, 3, 11), (3, 2, 12)]
        .into_iter()
        .cycle()
        .take(18)
        .enumerate()
    {
        let oracle = OraclePuzzle::boxed(rows, columns);
        let grid = oracle.solutions(1 + random.below(200)).pop_last().unwrap();
        assert_every_way_agrees_with_brute_force(
            &oracle.with_random_givens(&grid, givens, &mut random),
            turn,
        );
    }
}

#[test]
fn the_empty_board_has_the_published_counts() {
    let counts = [
        ("minimal", 729, 8829),
        ("efficient", 729, 11745),
        ("extended", 729, 11988),
        ("textbook", 999, 3159),
        ("triads", 1215, 7695),
    ];
    for (name, variables, clauses) in counts {
        let cnf = ok(&format!("sudoku2cnf --encoding {name} --empty 9"), "");
        assert!(
            cnf.contains(&format!("\np cnf {variables} {clauses}\n")),
            "{name}"
        );
        assert_eq!(clauses_of(&cnf).len(), clauses, "{name}");
    }
}

#[test]
fn a_killer_keeps_its_parts_apart_only_through_their_helpers() {
    let killer = "....\n....\n....\n....\ncage 7: r1c1 r1c2 r2c1\n";
    // Variables 1, 5 and 9 put a 1 into r1c1, r1c2 and r1c3.
    for (options, has_pair_across_parts) in [("", false), ("--encoding extended", true)] {
        let cnf = ok(&format!("sudoku2cnf {options}"), killer);
        assert!(cnf.contains("\n-1 -5 0\n"), "{options}");
        assert_eq!(cnf.contains("\n-1 -9 0\n"), has_pair_across_parts);
    }
}

#[test]
fn a_cage_that_is_a_whole_house_adds_no_unit_clause_for_its_part() {
    let cnf = ok(
        "sudoku2cnf --reduce none",
        rows(&"0".repeat(16)) + "cage 10: r1c1-r1c4\n",
    );
    assert!(
        crate::oracle::clauses_of(&cnf)
            .iter()
            .all(|clause| clause.len() > 1)
    );
}

#[test]
fn the_header_is_exact_under_every_choice() {
    let killer = project_file("examples/killer.txt");
    for options in [
        "--amo sequential",
        "--amo commander --encoding triads",
        "--amo product --reduce full",
        "--amo mixed --reduce clues",
        "--cages diagram",
        "--numbering compact --annotate",
    ] {
        let cnf = ok(&format!("sudoku2cnf {options}"), &killer);
        let clauses = clauses_of(&cnf);
        let highest = clauses
            .iter()
            .flatten()
            .map(|literal| literal.abs())
            .max()
            .unwrap();
        assert!(
            cnf.contains(&format!("\np cnf {highest} {}\n", clauses.len())),
            "{options}"
        );
    }
}

#[test]
fn textbook_is_laid_out_as_the_hand_in() {
    let cnf = ok("sudoku2cnf --encoding textbook --no-manifest", PUZZLE);
    let groups: Vec<Vec<&str>> = cnf
        .split("\nc ")
        .map(|group| group.lines().collect())
        .collect();
    assert_eq!(
        Vec::from_iter(groups.iter().map(Vec::len)),
        [2, 82, 82, 82, 2917, 26]
    );
    assert_eq!(groups[1][1], "111 121 131 141 151 161 171 181 191 0");
    assert_eq!(groups[2][2], "112 212 312 412 512 612 712 812 912 0");
    assert_eq!(groups[3][10], "141 151 161 241 251 261 341 351 361 0");
    assert_eq!(groups[4][1..3], ["-111 -112 0", "-111 -113 0"]);
    assert_eq!(groups[5][..3], ["the givens", "111 0", "123 0"]);
}

#[test]
fn ijn_uses_base_n_plus_one_above_nine() {
    let cnf = ok(
        "sudoku2cnf --encoding minimal --numbering ijn --empty 16",
        "",
    );
    assert_eq!(
        clauses_of(&cnf)[1],
        Vec::from_iter((1..=16).map(|value| 17 * 17 + 2 * 17 + value))
    );
}

#[test]
fn the_defaults_follow_the_size() {
    let choices = |input: &str| {
        ok("sudoku2cnf | grep 'c sudoku numbering' | uniq", input)
            .replace("c sudoku numbering ", "")
    };
    assert_eq!(
        choices(&project_file("examples/25x25.txt")),
        "dense encoding extended amo pairwise reduce givens\n"
    );
    assert_eq!(
        choices(&project_file("examples/81x81.txt")),
        "dense encoding extended amo mixed reduce full\n"
    );
    assert_eq!(
        choices(&lines(&[PUZZLE, PUZZLE])),
        "compact encoding extended amo mixed reduce full-probing\n"
    );
}

#[test]
fn boards_of_every_width_of_bitset_are_solved() {
    for size in [12, 64, 66, 130, 258] {
        let givens = generate(size, 88, &mut Random(size as u64)).unwrap();
        let grid = numbers(&ok(
            "sudoku2cnf --numbering compact | satrun | model2grid",
            crate::generator::plain_form(&givens),
        ));
        assert!(
            givens
                .iter()
                .zip(&grid)
                .all(|(given, value)| [0, *value].contains(given))
        );
        for line in 0..size {
            assert_eq!(
                BTreeSet::from_iter(&grid[line * size..][..size]).len(),
                size
            );
            assert_eq!(
                BTreeSet::from_iter(grid[line..].iter().step_by(size)).len(),
                size
            );
        }
    }
}

#[test]
fn a_formula_past_the_limit_is_refused_before_any_output() {
    run(
        "sudoku2cnf --empty 9 --encoding minimal --max-clauses 8828",
        "",
    )
    .exits(2)
    .prints("")
    .says("limit of 8828 clauses");
    ok(
        "sudoku2cnf --empty 9 --encoding minimal --max-clauses 8829",
        "",
    );
    run("sudoku2cnf --empty 1024 --encoding minimal", "")
        .exits(2)
        .prints("")
        .says("--max-clauses");
    run("sudoku2cnf --empty 1025", "")
        .exits(2)
        .says("limit of 1024");
}

#[test]
fn stats_count_each_group() {
    let ran = run("sudoku2cnf --encoding minimal --stats > /dev/null", PUZZLE).exits(0);
    ran.says("729 variables, 8854 clauses")
        .says("2916  each box holds each value at most once")
        .says(" 25  the givens");
}

#[test]
fn the_textbook_layout_names_clues_only_under_annotate() {
    let puzzle = "0 0 0 0\n".repeat(4) + "thermo: r1c1 r1c2\n";
    let names_it = |options: &str| {
        let formula = ok(
            &format!("sudoku2cnf --encoding textbook {options}"),
            &puzzle,
        );
        formula.contains("\nc thermo: r1c1 r1c2\n")
    };
    assert!(!names_it(""));
    assert!(names_it("--annotate"));
}

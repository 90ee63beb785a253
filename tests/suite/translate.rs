//! `model2grid --translate`, the comments of `--annotate`, and models as Python prints them.

use crate::numberings::renumbered;
use crate::shell::*;

/// The cells and values that a translated answer makes true, as one line of digits.
fn grid_in(words: &str) -> String {
    let mut cells = digits(PUZZLE);
    for word in words
        .lines()
        .filter(|line| line.starts_with('v'))
        .flat_map(str::split_whitespace)
    {
        if let &[b'r', row, b'c', column, b'=', value] = word.as_bytes() {
            cells[usize::from(row - b'1') * 9 + usize::from(column - b'1')] = (value - b'0').into();
        }
    }
    cells.iter().map(u16::to_string).collect()
}

#[test]
fn an_answer_in_words_is_the_solution_under_every_numbering() {
    for options in [
        "",
        "--numbering compact",
        "--numbering ijn",
        "--no-manifest",
        "--amo product",
    ] {
        let pipe = format!("sudoku2cnf {options} | satrun | model2grid --translate");
        assert_eq!(grid_in(&ok(&pipe, PUZZLE)), SOLUTION, "{options}");
    }
}

#[test]
fn each_line_of_a_formula_keeps_its_number_and_a_helper_keeps_its_own() {
    let formula = renumbered("--encoding extended --amo sequential", |r, c, v| {
        81 * (v - 1) + 9 * (r - 1) + c
    });
    let words = ok("model2grid --translate", &formula);
    assert_eq!(words.lines().count(), formula.lines().count());
    let lines = Vec::from_iter(words.lines());
    assert_eq!(
        lines[1],
        "r1c1=1 r1c1=2 r1c1=3 r1c1=4 r1c1=5 r1c1=6 r1c1=7 r1c1=8 r1c1=9 0"
    );
    assert_eq!(lines[2], "r1c1!=1 100730 0");
}

#[test]
fn each_item_of_a_batch_has_its_own_numbering() {
    let list = "1...............\n.1..............\n";
    let words = ok(
        "sudoku2cnf --reduce givens | model2grid --translate | grep -A1 ^p",
        list,
    );
    assert!(
        words.contains("\nr1c2=2 r1c2=3 r1c2=4 0\n")
            && words.contains("\nr1c1=2 r1c1=3 r1c1=4 0\n")
    );
}

#[test]
fn proofs_need_a_numbering_and_may_be_binary() {
    let translate = "model2grid --translate --size 4 --numbering dense";
    let wanted = "r1c1!=1 r1c2=1 0\nd r4c4=4 65 0\n";
    assert_eq!(ok(translate, "-1 5 0\nd 64 65 0\n"), wanted);
    assert_eq!(ok(translate, b"a\x03\x0a\0d\x80\x01\x82\x01\0"), wanted);
    run("model2grid --translate", "-1 5 0\nd 64 0\n")
        .exits(2)
        .says("--cnf");
}

#[test]
fn other_lines_stay_as_text() {
    let text = "c \x1b[31mred\n\n1 2 0 c why\n1 x 0\nc satrun core 1 0\n[1, -2]\n";
    run("model2grid --translate --size 4 --numbering boxes", text)
        .exits(0)
        .says(":4:1: this line has more than literals")
        .prints(
            "c  [31mred\n\nr1c1=1 r1c1=2 0 c why\n1 x 0\nc satrun core r1c1=1 0\nr1c1=1 r1c1!=2\n",
        );
}

#[test]
fn each_clue_is_named_before_its_clauses() {
    let clues = [
        "cage 3: r1c1 r1c2",
        "thermo: r2c1 r2c2",
        "thermo: r3c1 r3c2",
        "arrow: r4c1 / r4c2 r4c3",
        "odd: r4c4",
    ];
    let puzzle = rows(&"0".repeat(16)) + &lines(&clues);
    let annotated = ok(
        "sudoku2cnf --annotate --reduce none | model2grid --translate",
        &puzzle,
    );
    for clue in clues {
        let (_, after) = annotated.split_once(&format!("\nc {clue}\n")).expect(clue);
        let row = &clue.split_once(": ").unwrap().1[..3];
        assert!(
            after.lines().take(20).any(|line| line.contains(row)),
            "{clue}"
        );
    }
    let clauses = |options: &str| ok(&format!("sudoku2cnf {options} | grep -v ^c"), &puzzle);
    assert_eq!(clauses("--annotate"), clauses(""));
}

#[test]
fn a_python_list_is_a_model_unless_it_is_a_grid() {
    let true_variables = Vec::from_iter(
        (0..)
            .zip(digits(SOLUTION))
            .map(|(cell, value)| 9 * cell + i32::from(value)),
    );
    let sign = |variable| {
        if true_variables.contains(&variable) {
            variable
        } else {
            -variable
        }
    };
    let literals = Vec::from_iter((1..=729).map(sign));
    assert_eq!(
        ok("model2grid", format!("True\n{literals:?}\n")),
        rows(SOLUTION)
    );
    assert_eq!(
        ok("model2grid", format!("{true_variables:?}")),
        rows(SOLUTION)
    );
    run("model2grid", format!("{:?}", digits(SOLUTION)))
        .exits(2)
        .says("--from grid");
}

//! `where` lines. Each random expression is written down together with its value in every 4×4 grid.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use sudoku_dimacs::{EncodeOptions, Grid, Reduction, explain, faults};

use crate::encodings::{assert_has_solutions, every_way, read_one};
use crate::generator::{Random, plain_form};
use crate::oracle::OraclePuzzle;
use crate::shell::*;

const COUNT: &str = "sudoku2cnf | satrun --count | model2grid --count";

static GRIDS: LazyLock<Vec<Vec<u16>>> =
    LazyLock::new(|| Vec::from_iter(OraclePuzzle::boxed(2, 2).solutions(usize::MAX)));

/// A pattern, and what it means.
type Form<T> = (&'static str, fn(&[i64]) -> T);

#[derive(Clone)]
struct Term {
    text: String,
    values: Vec<i64>,
}

/// Each `_` of the pattern becomes an operand.
fn term(pattern: &str, operands: &[Term], meaning: impl Fn(&[i64]) -> i64) -> Term {
    let fill = |text: String, operand: &Term| text.replacen('_', &operand.text, 1);
    let in_grid = |grid| {
        meaning(&Vec::from_iter(
            operands.iter().map(|each| each.values[grid]),
        ))
    };
    Term {
        text: operands.iter().fold(pattern.to_owned(), fill),
        values: (0..GRIDS.len()).map(in_grid).collect(),
    }
}

fn number(depth: usize, random: &mut Random) -> Term {
    if depth == 0 {
        // With few cells, subexpressions often repeat.
        let (cell, constant) = (2 * random.below(6), random.below(6) as i64);
        if random.below(5) == 0 {
            return term(&constant.to_string(), &[], |_| constant);
        }
        return Term {
            text: format!("r{}c{}", cell / 4 + 1, cell % 4 + 1),
            values: GRIDS.iter().map(|grid| grid[cell].into()).collect(),
        };
    }
    let operands = [(); 3].map(|_| number(random.below(depth), random));
    let forms: [Form<i64>; 12] = [
        ("(_ + _ - _)", |x| x[0] + x[1] - x[2]),
        ("(_ - _ * _)", |x| x[0] - x[1] * x[2]),
        ("(3 * _-_)", |x| 3 * x[0] - x[1]),
        ("((_ - _) / 2 * _)", |x| {
            ((x[0] - x[1]) as f64 / 2.0).floor() as i64 * x[2]
        }),
        ("(-_ % 3)", |x| (-x[0] % 3 + 3) % 3),
        ("abs(_ - _)", |x| (x[0] - x[1]).abs()),
        ("sum(_, _, _)", |x| x[0] + x[1] + x[2]),
        ("product(_, _, _)", |x| x[0] * x[1] * x[2]),
        ("min(_, _, _)", |x| x[0].min(x[1]).min(x[2])),
        ("max(_, _)", |x| x[0].max(x[1])),
        ("distinct(_, _, _)", |x| BTreeSet::from_iter(x).len() as i64),
        ("((_ = _) + (_ > 2))", |x| {
            i64::from(x[0] == x[1]) + i64::from(x[2] > 2)
        }),
    ];
    let (pattern, meaning) = forms[random.below(forms.len())];
    term(pattern, &operands, meaning)
}

fn condition(depth: usize, random: &mut Random) -> Term {
    let comparisons: [Form<bool>; 7] = [
        ("_ = _", |x| x[0] == x[1]),
        ("_ = _", |x| x[0] == x[1]),
        ("_ != _", |x| x[0] != x[1]),
        ("_ < _", |x| x[0] < x[1]),
        ("_ >= _", |x| x[0] >= x[1]),
        ("_ <= _ != _", |x| x[0] <= x[1] && x[1] != x[2]),
        ("_ > _ = _", |x| x[0] > x[1] && x[1] == x[2]),
    ];
    let connectives: [Form<bool>; 3] = [
        ("(_ or _ and _)", |x| x[0] + x[1] * x[2] > 0),
        ("(not _ or _)", |x| x[0] <= x[1]),
        ("(_ and _)", |x| x[0] * x[1] > 0),
    ];
    let (forms, operands) = match depth {
        0 => (
            &comparisons[..],
            [(); 3].map(|_| number(random.below(3), random)),
        ),
        _ => (
            &connectives[..],
            [(); 3].map(|_| condition(random.below(depth), random)),
        ),
    };
    let (pattern, meaning) = forms[random.below(forms.len())];
    term(pattern, &operands, |values| meaning(values).into())
}

/// Lines that not every grid meets, each with the grids that do.
fn cases(seed: u64, count: usize) -> impl Iterator<Item = (String, BTreeSet<Vec<u16>>)> {
    let mut random = Random(seed);
    let draw = move || {
        let Term { text, values } = condition(random.below(3), &mut random);
        let meeting = GRIDS.iter().zip(values).filter(|&(_, value)| value == 1);
        let meeting = BTreeSet::from_iter(meeting.map(|(grid, _)| grid.clone()));
        (format!("where: {text}\n"), meeting)
    };
    let cases = std::iter::repeat_with(draw);
    cases
        .filter(|(_, meeting)| meeting.len() < GRIDS.len())
        .take(count)
}

#[test]
fn the_encoder_agrees_with_brute_force() {
    for (turn, (line, meeting)) in cases(1, 400).enumerate() {
        let mut givens = GRIDS[turn % GRIDS.len()].clone();
        givens[turn % 7..].fill(0);
        let mut wanted = meeting;
        wanted.retain(|grid| grid[..turn % 7] == givens[..turn % 7]);
        let ways = every_way(&OraclePuzzle::boxed(2, 2), turn);
        let puzzle = read_one(&(plain_form(&givens) + &line));
        assert_has_solutions(&puzzle, &ways[turn % ways.len()], &wanted);
    }
}

#[test]
fn the_verifier_agrees_with_brute_force() {
    for (line, meeting) in cases(2, 200) {
        let puzzle = read_one(&format!("{EMPTY}{line}"));
        assert_eq!(
            read_one(&puzzle.to_string()).constraints(),
            puzzle.constraints()
        );
        for grid in GRIDS.iter() {
            let passes = faults(&puzzle, &Grid::new(grid.clone()).unwrap()).is_empty();
            assert_eq!(passes, meeting.contains(grid), "{line}{grid:?}");
        }
    }
}

#[test]
fn the_steps_remove_no_value_of_a_solution() {
    let mut removals = 0;
    for (line, meeting) in cases(3, 200) {
        let Some(mut givens) = meeting.first().cloned() else {
            continue;
        };
        givens[2..].fill(0);
        let puzzle = read_one(&(plain_form(&givens) + &line));
        let explanation = explain(&puzzle, &Default::default()).unwrap();
        for (cell, value) in explanation.steps.iter().flat_map(|step| &step.remove) {
            let mut solutions = meeting.iter().filter(|grid| grid[..2] == givens[..2]);
            assert!(
                solutions.all(|grid| grid[4 * cell.row + cell.column] != *value),
                "{line}"
            );
            removals += 1;
        }
    }
    assert!(removals > 50, "{removals}");
}

#[test]
fn an_unreduced_formula_gets_no_unit_clause_from_it() {
    let mut options = EncodeOptions::default();
    options.reduction = Some(Reduction::None);
    for (line, _) in cases(4, 200) {
        let encoded = sudoku_dimacs::encode(&read_one(&format!("{EMPTY}{line}")), &options);
        let is_unit = |clause: &[i32]| BTreeSet::from_iter(clause).len() == 1;
        assert!(
            !encoded.unwrap().to_formula().clauses().any(is_unit),
            "{line}"
        );
    }
}

#[test]
fn a_line_may_be_typed_in_many_ways() {
    // A quarter of the 288 grids have a 1 in any one cell.
    for line in [
        "where: product(r1c1..r1c3) = 24",
        "WHERE: R1C4 == 1 AND NOT 1 ≥ 2",
        "where:2×r1c4−1≤1   # a comment with r9c9 = 3",
        "where \"See #2: all // of it\": sum(r1c4..r1c4, 0) = 1 # \"x\": 3",
        "where “It's \"one\"” : r1c4 = 1\nWhere: room 12",
    ] {
        let text = ok("sudoku2cnf --show", format!("{EMPTY}{line}\n"));
        assert_eq!(ok(COUNT, text), "72\n", "{line}");
    }
}

#[test]
fn a_mistake_is_named_by_its_line_and_column() {
    let deep = format!("{}r1c1 = 1", "(".repeat(100_000));
    let long = format!("{}1 = 1", "r1c1 + ".repeat(100_000));
    let large = format!("product({}1) = 1", "r1c1, ".repeat(32));
    for (expression, message) in [
        (
            "r1c1 +",
            "5:14: expected a number, a cell such as r1c2, or one of abs",
        ),
        (
            "r1c1 + r1c2",
            "5:19: expected a comparison such as `= 5`, but the line ends",
        ),
        ("r1c1 or r1c2 = 1", "5:13: expected a comparison"),
        ("r1c1 = 1 or 2", "5:21: expected a comparison"),
        ("r5c1 = 1", "5:8: r5c1 is off the 4x4 board"),
        (
            "r1c1 / r1c2 = 1",
            "5:15: expected a positive number to divide by",
        ),
        ("r1c1 % 0 = 1", "5:15: expected a positive number"),
        ("r1c2 = r2c3 // 2", "5:21: expected a number"),
        ("the corners add up", "5:8: expected a number"),
        (
            "r1c1 = 1\n  + 2",
            "6:3: this may go on with the `where` line",
        ),
        ("r1c1 = 1\nor 1 = 1", "6:1: this may go on"),
        ("r1c1 = 1.5", "5:16: expected an operator"),
        ("2r1c1 = 2", "5:9: expected a comparison"),
        ("abs(r1c1, r1c2) = 1", "5:16: expected `)`"),
        ("sum(r1c1..r2c3) = 1", "5:18: expected a run from r1c1"),
        (
            "r1c1 = 99999999999999999999",
            "5:15: expected a number that fits 64 bits",
        ),
        (&deep, "nested more than 64 deep"),
        (&long, "past the limit of 100000 parts"),
        (
            &large,
            "5:1: the numbers in this expression could pass 64 bits",
        ),
    ] {
        run("sudoku2cnf", format!("{EMPTY}where: {expression}\n"))
            .exits(2)
            .says(message);
    }
    for line in ["where \"open: r1c1 = 1", "where \"Only words\""] {
        let ran = run("sudoku2cnf", format!("{EMPTY}{line}\n"));
        ran.exits(2).says("5:1: expected a line such as");
    }
}

#[test]
fn a_control_character_in_its_words_does_not_spoil_the_manifest() {
    assert_eq!(
        ok(COUNT, format!("{EMPTY}where \"a\"\u{1}: b\": r1c1 = 1\n")),
        "72\n"
    );
}

#[test]
fn an_operation_with_many_results_takes_about_a_clause_for_each_pair() {
    let line = "where: 1000*r1c1 + 100*r1c2 + 10*r1c3 + r1c4 > 2000\n";
    ok(
        "sudoku2cnf --max-clauses 60000",
        plain_form(&[0; 81]) + line,
    );
}

#[test]
fn a_line_that_needs_too_many_clauses_is_named() {
    let text = plain_form(&[0; 625]) + "where: r1c1 < 3\nwhere: product(r1c1..r1c12) > 5\n";
    run("sudoku2cnf", text)
        .exits(2)
        .says("27:1: with this line");
}

#[test]
fn refusals_point_to_it() {
    for text in [
        format!("{EMPTY}sum 7: r1c1 r1c2 r1c3\n"),
        format!("{EMPTY}product 6: r1c1 r1c2\n"),
        format!("rules: magic\n{EMPTY}"),
    ] {
        run("sudoku2cnf", text).exits(2).says("`where:`");
    }
}

#[test]
fn a_core_names_it_and_minimising_drops_it() {
    let text = format!("{EMPTY}where \"High\": r1c1 > 3\nwhere: r4c4 != 2\nless: r1c1 r2c3\n");
    let ran = run("sudoku2cnf --selectors | satrun --core | model2grid", text);
    assert!(
        ran.err
            .ends_with("hold:\n    less: r1c1 r2c3\n    where \"High\": r1c1 > 3\n")
    );

    let solved = rows("1234341221434321") + "where: r1c1 < r1c2\n";
    assert!(!ok("sudoku2cnf --minimize=clues --show", solved).contains("where"));
}

#[test]
fn pictures_mark_its_cells_and_keep_its_words_as_text() {
    let clues = "where \"<b>Ten</b> in all\": r1c1 + r1c4 + r4c1 + r4c4 = 10\nwhere \"<2\": r2c2 < 2\n\
                 less: r3c1 r3c2\nless: r1c2 r3c3\n";
    let picture = ok("sudoku2cnf --show=svg", format!("{EMPTY}{clues}"));
    assert_eq!(picture.matches(">A</text>").count(), 4);
    assert_eq!(picture.matches("<path class=\"less\"").count(), 1);
    for text in [">A: &lt;b&gt;Ten&lt;/b&gt;", ">&lt;2<", ">r1c2 &lt; r3c3<"] {
        assert!(picture.contains(text), "{text} in {picture}");
    }
}

#[test]
fn a_link_refuses_it_and_has_a_thermometer_for_a_sign() {
    let ran = run(
        "sudoku2cnf --show=link",
        format!("{EMPTY}where: r1c1 > 2\n"),
    );
    ran.exits(2).says("(`where`)");
    let again = ok(
        "sudoku2cnf --show=link | sudoku2cnf --show",
        format!("{EMPTY}less: r1c1 r1c2\n"),
    );
    assert_eq!(again, format!("{EMPTY}thermo: r1c1 r1c2\n"));
}

#[test]
fn a_stored_answer_of_version_4_opens() {
    let result = ok(
        "model2grid --format json",
        project_file("tests/stored/v4-where.answer"),
    );
    let wanted = r#"{"status":"solved","title":"Small change","author":"The project","note":"Two lines\nof notes.","grid":[[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]]}"#;
    assert_eq!(result.trim_end(), wanted);
}

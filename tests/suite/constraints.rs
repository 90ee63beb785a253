//! Lines, dots, marks and outside clues, each drawn at random and compared with brute force.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use sudoku_dimacs::{EncodeOptions, Grid, Reduction};

use crate::encodings::{assert_has_solutions, every_way, read_one};
use crate::generator::{Random, generate, plain_form};
use crate::oracle::{OraclePuzzle, clauses_of};
use crate::rulebook::{Clue, share_a_side};
use crate::shell::*;

const KINDS: &str = "cage extra-region clone quadruple thermo slow-thermo palindrome renban nabner \
    between lockout entropic modular region-sum zipper double-arrow less whispers arrow difference ratio \
    xv sum not-difference not-ratio not-sum odd even minimum maximum row-indexer column-indexer box-indexer little-killer sandwich \
    x-sum skyscraper";
/// Each with the kind of clue that it makes an exception for.
const NEGATIVE_RULES: [(&str, &str); 5] = [
    ("nonconsecutive", "ratio"),
    ("negative-ratio", "difference"),
    ("negative-xv", "xv"),
    ("negative-difference", "difference"),
    ("negative-sum", "sum"),
];
const MAX_DRAWS: usize = 2000;

/// A puzzle with only some of the solutions that it has without its last constraint.
pub struct Case {
    name: &'static str,
    pub oracle: OraclePuzzle,
    pub solutions: BTreeSet<Vec<u16>>,
    excluded: Vec<u16>,
}

/// Steps may be diagonal, and a path may come back to a cell.
fn random_path(size: usize, length: usize, random: &mut Random) -> Vec<usize> {
    let mut path = vec![random.below(size * size)];
    while path.len() < length {
        let (last, next) = (path[path.len() - 1], random.below(size * size));
        let apart = (last / size)
            .abs_diff(next / size)
            .max((last % size).abs_diff(next % size));
        if apart == 1 && (!path.contains(&next) || random.below(5) == 0) {
            path.push(next);
        }
    }
    path
}

fn random_clue(kind: &'static str, size: usize, random: &mut Random) -> Clue {
    let mut scattered = random.order(size * size);
    let (line, length) = (random.below(size), 2 + random.below(4));
    let number = |most, random: &mut Random| vec![random.below(most + 1)];
    let mut more_cells = Vec::new();
    let (numbers, mut cells) = match kind {
        "cage" if random.below(2) == 0 => (number(3 * size, random), scattered[..3].to_vec()),
        "cage" | "extra-region" => (vec![], scattered[..2 + random.below(size - 1)].to_vec()),
        "clone" | "arrow" => {
            let count = 1 + random.below(2);
            let other_count = if kind == "clone" { count } else { length };
            more_cells = scattered.split_off(size * size - other_count);
            (vec![], scattered[..count].to_vec())
        }
        "quadruple" => {
            let values = (1..length).map(|_| 1 + random.below(size));
            (values.collect(), scattered[..4].to_vec())
        }
        "whispers" => (number(size, random), random_path(size, length, random)),
        "difference" | "ratio" | "sum" | "not-difference" | "not-ratio" | "not-sum" => {
            (number(size, random), random_path(size, 2, random))
        }
        "less" => (vec![], scattered[..2].to_vec()),
        "xv" => (vec![5 + 5 * random.below(2)], random_path(size, 2, random)),
        "little-killer" => {
            let cells = (0..=line).map(|row| row * size + line - row);
            (number(size * size / 2, random), cells.collect())
        }
        "sandwich" | "x-sum" | "skyscraper" => {
            let (start, step) = [(line * size, 1), (line, size)][random.below(2)];
            let cells = (0..size).map(|index| start + index * step);
            (number(2 * size, random), cells.collect())
        }
        _ => (vec![], random_path(size, length, random)),
    };
    if random.below(2) == 0 {
        cells.reverse();
    }
    Clue {
        kind,
        numbers,
        cells,
        more_cells,
    }
}

/// A clue of this kind between all the neighbours that it fits in the grid, so that the grid keeps
/// the negative rule.
fn clues_that_excuse(rule: &str, kind: &'static str, grid: &[u16]) -> Vec<Clue> {
    let size = grid.len().isqrt();
    let mut clues = Vec::new();
    for (a, b) in (0..grid.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let (low, high) = (grid[a].min(grid[b]) as usize, grid[a].max(grid[b]) as usize);
        let (kind, number) = match rule {
            _ if !share_a_side(a, b, size) => continue,
            "nonconsecutive" | "negative-ratio" if (low, high) == (1, 2) => {
                (kind, if kind == "ratio" { 2 } else { 1 })
            }
            "nonconsecutive" if high == low + 1 => ("difference", 1),
            "negative-ratio" if high == 2 * low => ("ratio", 2),
            "negative-xv" if (low + high) % 5 == 0 => (kind, low + high),
            "negative-difference" if high - low == size - 1 => (kind, size - 1),
            "negative-sum" if low + high == 3 => (kind, 3),
            _ => continue,
        };
        clues.push(Clue {
            kind,
            numbers: vec![number],
            cells: vec![a, b],
            more_cells: vec![],
        });
    }
    clues
}

/// An empty 4×4, a 5×5 jigsaw and a 6×6 with some givens, each with its solutions.
fn boards() -> Vec<(OraclePuzzle, BTreeSet<Vec<u16>>)> {
    let jigsaw = OraclePuzzle {
        size: 5,
        regions: digits("1112211322433324435544555"),
        givens: digits("1000000000000000000000020"),
        ..OraclePuzzle::default()
    };
    let six = OraclePuzzle {
        givens: digits("020000000300500000000060004000000001"),
        ..OraclePuzzle::boxed(2, 3)
    };
    let with_solutions = |oracle: OraclePuzzle| (oracle.clone(), oracle.solutions(usize::MAX));
    [OraclePuzzle::boxed(2, 2), jigsaw, six]
        .map(with_solutions)
        .into()
}

/// `None` unless the puzzle has some of the grids that `without` has, and not all.
fn case(
    name: &'static str,
    oracle: OraclePuzzle,
    without: &OraclePuzzle,
    grids: &BTreeSet<Vec<u16>>,
) -> Option<Case> {
    let before = grids.iter().filter(|grid| without.keeps_clues(grid));
    let (solutions, mut excluded): (BTreeSet<_>, BTreeSet<_>) =
        before.cloned().partition(|grid| oracle.keeps_clues(grid));
    solutions.first()?;
    Some(Case {
        name,
        oracle,
        solutions,
        excluded: excluded.pop_first()?,
    })
}

pub static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let mut random = Random(14);
    let mut cases = Vec::new();
    for (board, grids) in boards() {
        for kind in KINDS.split(' ').flat_map(|kind| [kind; 2]) {
            let found = (0..MAX_DRAWS).find_map(|_| {
                let mut oracle = board.clone();
                oracle.clues = vec![random_clue(kind, board.size, &mut random)];
                case(kind, oracle, &board, &grids)
            });
            cases.push(found.unwrap_or_else(|| panic!("no {kind} fits {board:?}")));
        }
        for (rule, kind) in NEGATIVE_RULES {
            cases.extend(grids.iter().find_map(|grid| {
                let mut without = board.clone();
                without.clues = clues_that_excuse(rule, kind, grid);
                let mut oracle = without.clone();
                oracle.rules.push(rule);
                case(rule, oracle, &without, &grids)
            }));
        }
    }
    for (rule, _) in NEGATIVE_RULES {
        assert!(cases.iter().any(|case| case.name == rule), "{rule}");
    }
    cases
});

#[test]
fn each_constraint_has_the_solutions_that_brute_force_gives() {
    let mut random = Random(1);
    for (turn, case) in CASES.iter().enumerate() {
        let puzzle = read_one(&case.oracle.text());
        let ways = every_way(&case.oracle, turn);
        let some_ways = (0..2).map(|_| ways[random.below(ways.len())].clone());
        for options in some_ways.chain([EncodeOptions::default()]) {
            assert_has_solutions(&puzzle, &options, &case.solutions);
        }
    }
}

#[test]
fn a_constraint_holds_for_cells_that_reduction_has_settled() {
    let mut options = EncodeOptions::default();
    options.reduction = Some(Reduction::Full);
    for case in CASES.iter() {
        let solution = case.solutions.first().unwrap();
        for (grid, wanted) in [(solution, vec![solution.clone()]), (&case.excluded, vec![])] {
            let mut oracle = case.oracle.clone();
            oracle.givens.clone_from(grid);
            oracle.givens[..oracle.size].fill(0);
            let wanted = wanted.into_iter().collect();
            assert_has_solutions(&read_one(&oracle.text()), &options, &wanted);
        }
    }
}

#[test]
fn reduction_by_clues_keeps_every_solution_and_strikes_more() {
    let with = |reduction| {
        let mut options = EncodeOptions::default();
        options.reduction = Some(reduction);
        options
    };
    let (by_clues, by_probing) = (with(Reduction::Clues), with(Reduction::FullProbing));
    let mut smaller = 0;
    for case in CASES.iter() {
        let puzzle = read_one(&case.oracle.text());
        assert_has_solutions(&puzzle, &by_clues, &case.solutions);
        let mut broken = case.oracle.clone();
        broken.givens.clone_from(&case.excluded);
        broken.givens[..broken.size].fill(0);
        assert_has_solutions(&read_one(&broken.text()), &by_clues, &[].into());

        let size = |options| {
            let encoded = sudoku_dimacs::encode(&puzzle, options).unwrap();
            encoded.to_formula().clauses().len()
        };
        smaller += usize::from(size(&by_clues) < size(&by_probing));
    }
    assert!(3 * smaller > CASES.len(), "{smaller}");
}

#[test]
fn verify_names_the_one_constraint_that_a_grid_breaks() {
    for case in CASES.iter() {
        let grid = Grid::new(case.excluded.clone()).unwrap();
        let faults = sudoku_dimacs::faults(&read_one(&case.oracle.text()), &grid);
        assert!(!faults.is_empty(), "{}", case.oracle.text());
        for fault in faults {
            let words = case.name.replace("extra-", "extra ");
            assert!(fault.to_string().contains(&words), "{words}: {fault}");
            assert!(!fault.cells().is_empty(), "{fault}");
        }
    }
}

#[test]
fn the_plain_form_and_the_manifest_read_back_what_they_wrote() {
    let mut list = String::new();
    let mut answers = String::new();
    for case in CASES.iter() {
        let puzzle = read_one(&case.oracle.text());
        assert_eq!(
            read_one(&puzzle.to_string()).constraints(),
            puzzle.constraints()
        );
        list += &format!("{puzzle}\n");

        let mut cnf = Vec::new();
        let encoded = sudoku_dimacs::encode(&puzzle, &EncodeOptions::default()).unwrap();
        encoded.write_dimacs(&mut cnf).unwrap();
        let cnf = String::from_utf8(cnf).unwrap();
        for grid in [case.solutions.first().unwrap(), &case.excluded] {
            answers += cnf.split("p cnf").next().unwrap();
            answers += "s SATISFIABLE\nv ";
            for (cell, &value) in grid.iter().enumerate() {
                answers += &format!("{} ", cell * puzzle.size() + usize::from(value));
            }
            answers += "0\n";
        }
    }
    assert_eq!(run("sudoku2cnf --show", &list).exits(0).out + "\n", list);
    let results = run("model2grid --format line", answers).exits(1).out;
    let are_invalid = results.lines().map(|line| line == "INVALID");
    assert!(
        are_invalid.eq([false, true].repeat(CASES.len())),
        "{results}"
    );
}

#[test]
fn in_an_unreduced_formula_only_givens_and_parity_are_unit_clauses() {
    let mut options = EncodeOptions::default();
    options.reduction = Some(Reduction::None);
    for case in CASES
        .iter()
        .filter(|case| !["odd", "even"].contains(&case.name))
    {
        let puzzle = read_one(&case.oracle.text());
        let formula = sudoku_dimacs::encode(&puzzle, &options)
            .unwrap()
            .to_formula();
        let units = formula.clauses().filter(|clause| clause.len() == 1);
        let givens = puzzle.givens().iter().filter(|&&given| given != 0);
        assert_eq!(units.count(), givens.count(), "{puzzle}");
    }
}

#[test]
fn a_core_names_the_givens_that_a_constraint_rules_out() {
    let why = "sudoku2cnf --reduce none | satrun --core | model2grid";
    for (givens, constraint, wanted) in [
        ("0100000000000004", "thermo: r1c1 r1c2", "hold: r1c2=1\n"),
        (
            "1000000000000004",
            "arrow: r1c1 / r2c2 r2c3",
            "hold: r1c1=1\n",
        ),
        (
            "1000000000000002",
            "sandwich 5: r4c1-r4c4",
            "hold: r4c4=2\n",
        ),
        ("3000000000000002", "even: r1c1", "hold: r1c1!=3 r1c1=3\n"),
        (
            "1000000000000000",
            "skyscraper 5: r4c1-r4c4",
            "even with no givens",
        ),
    ] {
        run(why, rows(givens) + constraint)
            .prints("NO\n")
            .says(wanted);
    }
}

#[test]
fn cages_may_overlap_when_each_has_its_own_line() {
    let text = rows("0000000000000000") + "cage 3: r1c1 r1c2\ncage 4: r1c1 r2c1\n";
    assert_eq!(ok("sudoku2cnf --show", &text), text);
    let count = "sudoku2cnf | satrun --models all | model2grid --count";
    // Each of the 24 ways to fill the first box starts 288 / 24 grids.
    assert_eq!(ok(count, &text), "12\n");
}

#[test]
fn the_manifest_has_the_newest_version_and_a_constraint_line_for_each_cage() {
    let text = rows("0000000000000000") + "cages:\n3: r1c1 r1c2\n";
    let cnf = ok("sudoku2cnf", &text);
    assert!(cnf.starts_with("c sudoku version 4\n"));
    assert!(cnf.contains("\nc sudoku constraint cage 3: r1c1 r1c2\n"));
}

#[test]
fn a_pill_joins_values_above_9_as_text() {
    let grid = generate(16, 100, &mut Random(3)).unwrap();
    let name_of = |row: usize, value| {
        let column = grid[row * 16..].iter().position(|&each| each == value);
        format!("r{}c{}", row + 1, column.unwrap() + 1)
    };
    let pill = format!("{} {}", name_of(0, 1), name_of(0, 12));
    let sevens_and_sixteens =
        |value| String::from_iter((1..8).map(|row| name_of(row, value) + " "));
    let mut givens = grid.clone();
    givens[..16].fill(0);
    // 7 × 16 is 112. As a weighted sum, the pill would be 10 + 12.
    for (shaft, is_solved) in [
        (sevens_and_sixteens(16), true),
        (format!("{} {}", name_of(1, 10), name_of(1, 12)), false),
    ] {
        let text = plain_form(&givens) + &format!("arrow: {pill} / {shaft}\n");
        let result = run("sudoku2cnf | satrun | model2grid", text).exits(0).out;
        assert_eq!(
            result,
            if is_solved {
                plain_form(&grid)
            } else {
                "NO\n".to_owned()
            }
        );
    }
}

#[test]
fn clues_work_on_a_large_board() {
    let size = 36;
    let grid = generate(size, 100, &mut Random(5)).unwrap();
    let value = |cell: usize| usize::from(grid[cell]);
    let little_killer: usize = (0..size).map(|row| value(row * size + row)).sum();
    let x_sum: usize = (0..value(0)).map(value).sum();
    let mut givens = grid.clone();
    givens[..2 * size].fill(0);
    let text = plain_form(&givens)
        + &format!("little-killer {little_killer}: r1c1-r36c36\nx-sum {x_sum}: r1c1-r1c36\n");
    let solved = numbers(&ok("sudoku2cnf | satrun | model2grid", text));
    let found = |cell: usize| usize::from(solved[cell]);
    assert_eq!(
        (0..size).map(|row| found(row * size + row)).sum::<usize>(),
        little_killer
    );
    assert_eq!((0..found(0)).map(found).sum::<usize>(), x_sum);

    let lines = |options| clauses_of(&ok(&format!("sudoku2cnf --empty 25 {options}"), "")).len();
    // Each of the 1,200 pairs of neighbours must not be any of 48 pairs of values.
    assert_eq!(lines("--rule nonconsecutive") - lines(""), 1200 * 48);
}

#[test]
fn a_clue_too_large_to_encode_is_refused_at_the_clause_limit() {
    let text = plain_form(&vec![0; 100 * 100]) + "sandwich 2500: r1c1-r1c100\n";
    run("sudoku2cnf --max-clauses 15000000", text)
        .exits(2)
        .says("--max-clauses");
}

#[test]
fn a_faulty_line_is_refused_with_its_place() {
    for (line, message) in [
        (
            "thermo: r1c1",
            "5:1: expected at least 2 cells on a line, found 1",
        ),
        ("thermo: r1c1 r5c1", "5:14: r5c1 is off the 4x4 board"),
        ("thermo: r1c1 r1c1", "5:1: r1c1 comes twice in a row"),
        (
            "thermo: r1c1-r2c3",
            "5:14: expected a run from r1c1 along a row",
        ),
        (
            "thermo: r1c1 and r1c2",
            "5:14: expected a cell such as r1c2",
        ),
        ("thermo 3: r1c1 r1c2", "such as `thermo: r1c1 r1c2 r2c3`"),
        ("thermometer: r1c1 r1c2", "`thermo: r1c1 r1c2`"),
        ("arrow: r1c1 r1c2 r1c3", "such as `arrow: r1c1 / r2c2 r3c3`"),
        ("arrow: r1c1 / r1c1 r1c2", "r1c1 is in the arrow's bulb"),
        ("clone: r1c1 / r2c3 r2c4", "found 1 and 2"),
        ("cage 5: r1c1 r1c2 r1c1", "r1c1 is in a cage twice"),
        ("xv 7: r1c1 r1c2", "10 for an X or 5 for a V"),
        ("ratio: r1c1 r1c2 r1c3", "expected 2 cells, found 3"),
        ("thermo r1c1 r1c2", "`thermo: r1c1 r1c2`"),
        ("thermo: r1c1 - r1c3", "with no spaces"),
        ("German whispers: r1c1 r1c2", "speaks of \"whispers\""),
        ("white dot: r1c1 r1c2", "names cells"),
        ("even: A1", "expected a cell such as r1c2"),
        ("even: (1,2) (2,2)", "expected a cell such as r1c2"),
        ("x-sum 5: row 1", "expected a cell such as r1c2"),
        ("cage 7: r1c1-r2c2", "a diagonal or a block"),
        ("quadruple 1: r1c1 r2c2", "four different cells"),
        ("sandwich: r1c1-r1c4", "such as `sandwich 5: r3c1-r3c9`"),
        ("sandwich 2: r1c1-r1c3", "a whole row or column"),
        ("little-killer 2: r1c1-r1c4", "a whole diagonal"),
        ("quadruple 5: r1c1 r1c2 r2c1 r2c2", "5:11:"),
    ] {
        let text = rows("0000000000000000") + line;
        run("sudoku2cnf", text).exits(2).says(message);
    }
    run(
        "sudoku2cnf",
        format!("odd: r1c1\n{}", rows("0000000000000000")),
    )
    .exits(2)
    .says("1:1: this line must follow the rows");
    run(
        "sudoku2cnf --rule latin",
        rows("0000000000000000") + "region-sum: r1c1 r2c1",
    )
    .exits(2)
    .says("region-sum needs boxes or regions");
}

#[test]
fn runs_cannot_fill_the_memory() {
    let text = plain_form(&vec![0; 256 * 256]) + &"thermo: r1c1-r1c256\n".repeat(17_000);
    run("sudoku2cnf", text)
        .exits(2)
        .says("more cells than the limit");
}

#[test]
fn a_title_is_refused_only_for_a_variant_that_the_puzzle_lacks() {
    let puzzle = rows("0000000000000000") + "thermo: r1c1 r1c2\n";
    let under = |title| run("sudoku2cnf", format!("{title}\n{puzzle}"));
    assert_eq!(under("Thermo Sudoku").exits(0).err, "");
    under("Slow thermo").exits(2).says("Slow thermo");
    under("Thermo and kropki").exits(2).says("\"kropki\"");
}

#[test]
fn each_constraint_is_drawn_or_named_in_the_picture() {
    for case in CASES.iter().filter(|case| case.oracle.size == 4) {
        let svg = run(
            "sudoku2cnf | satrun | model2grid --format svg",
            case.oracle.text(),
        )
        .exits(0)
        .out;
        let is_drawn = svg.contains(&format!("class=\"{}\"", case.name))
            || (case.name == "less" && svg.contains(" &lt; r"));
        assert!(
            is_drawn || svg.contains(&format!("{}<", case.name)),
            "{}",
            case.name
        );
        assert!(!svg.contains("NaN"), "{svg}");
    }
}

#[test]
fn the_docs_have_an_example_of_each_kind_that_reads() {
    let page = project_file("docs/rules.md");
    let spans = Vec::from_iter(page.split('`').filter(|span| span.contains(": r")));
    for kind in KINDS.split(' ') {
        let is_of_kind = |span: &&&str| span.split([' ', ':']).next() == Some(kind);
        let example = spans.iter().find(is_of_kind).expect(kind);
        let puzzle = read_one(&(plain_form(&[0; 81]) + example));
        assert_eq!(puzzle.constraints().len(), 2, "{example}");
    }
}

#[test]
fn a_constraint_goes_to_its_own_grid_or_is_refused() {
    let (grid, thermo) = (rows("1000002000000000"), "thermo: r2c1 r2c2\n");
    let solution = rows("1243342143122134");
    for (text, message) in [
        (
            format!("{grid}Solution:\n{solution}{thermo}"),
            "this follows a solution",
        ),
        (
            format!("{grid}Solution:\n{solution}cages:\n3: r1c1 r1c2\n"),
            "this follows a solution",
        ),
        (
            format!("{grid}\nNext one\n{thermo}\n{grid}"),
            "the grid before or the grid after",
        ),
        (
            format!("{grid}\n{thermo}{grid}"),
            "the grid before or the grid after",
        ),
    ] {
        run("sudoku2cnf --show", text).exits(2).says(message);
    }
    for first in [
        format!("{grid}\n{thermo}"),
        format!("{grid}# lines\n{thermo}"),
    ] {
        let shown = ok("sudoku2cnf --show", format!("{first}\n{grid}"));
        assert_eq!(shown, format!("{grid}{thermo}\n{grid}"));
    }
    let json = format!("[[1,0,0,0],[0,0,2,0],[0,0,0,0],[0,0,0,0]]\n{thermo}");
    assert_eq!(ok("sudoku2cnf --show", json), grid + thermo);
}

#[test]
fn a_run_may_bend() {
    let empty = rows("0000000000000000");
    let bent = run(
        "sudoku2cnf --show",
        format!("{empty}zipper: r1c1-r1c3-r3c3"),
    );
    assert_eq!(bent.err, "");
    bent.prints(&format!("{empty}zipper: r1c1 r1c2 r1c3 r2c3 r3c3\n"));
    assert_eq!(
        ok("sudoku2cnf --show", format!("Negative XV\n{empty}")),
        format!("rules: negative-xv\n{empty}")
    );
}

#[test]
fn givens_that_break_a_constraint_are_named_before_solving() {
    run("sudoku2cnf", rows("2100000000000000") + "thermo: r1c1 r1c2")
        .exits(0)
        .says("break a rule, so there is no solution: the thermo line at r1c1 does not rise");
}

//! Puzzles as people save them.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sudoku_dimacs::{Error, Puzzle, ReadOptions};

use crate::generator::{Random, box_rows, generate};
use crate::shell::*;

/// The one puzzle that every sample in docs/puzzles.md and tests/layouts spells.
const SAMPLE: &str = "1000002003000004";

pub fn documented_samples() -> Vec<String> {
    let mut samples = crate::docs::blocks(&project_file("docs/puzzles.md"), "puzzle");
    for entry in std::fs::read_dir(format!("{PROJECT}/tests/layouts")).unwrap() {
        samples.push(std::fs::read_to_string(entry.unwrap().path()).unwrap());
    }
    samples
}

fn read(bytes: &[u8]) -> Vec<Result<Puzzle, Error>> {
    sudoku_dimacs::read(bytes, &ReadOptions::default()).collect()
}

#[track_caller]
fn assert_reads(text: impl AsRef<[u8]>, wanted: &[&[u16]]) {
    let found: Vec<_> = read(text.as_ref())
        .into_iter()
        .map(|item| {
            item.map(|puzzle| puzzle.givens().to_vec())
                .map_err(|error| error.to_string())
        })
        .collect();
    assert!(
        found == Vec::from_iter(wanted.iter().map(|givens| Ok(givens.to_vec()))),
        "{found:?} from\n{}",
        String::from_utf8_lossy(text.as_ref())
    );
}

#[test]
fn each_documented_layout_is_read() {
    let samples = documented_samples();
    assert!(samples.len() > 15);
    for sample in &samples {
        assert_reads(sample, &[&digits(SAMPLE)]);
    }
}

/// A layout takes the rows of spelled cells, and the box's rows and columns.
type Layout = fn(&[Vec<String>], (usize, usize)) -> String;

fn joined(rows: &[Vec<String>], cells: &str, lines: &str) -> String {
    Vec::from_iter(rows.iter().map(|row| row.join(cells))).join(lines)
}

fn framed(
    rows: &[Vec<String>],
    (tall, wide): (usize, usize),
    [bar, stroke, cross]: [&str; 3],
    space: &str,
) -> String {
    let width = if rows
        .iter()
        .flatten()
        .filter(|cell| cell.chars().count() > 1)
        .count()
        > 1
    {
        2
    } else {
        1
    };
    let segment = |cells: &[String]| {
        Vec::from_iter(cells.iter().map(|cell| format!("{cell:>width$}"))).join(space)
    };
    let line = |row: &Vec<String>| {
        format!(
            "{bar}{space}{}{space}{bar}\n",
            Vec::from_iter(row.chunks(wide).map(segment)).join(&format!("{space}{bar}{space}"))
        )
    };
    let rule = format!(
        "{cross}{}",
        stroke.repeat(wide * (width + space.len()) + space.len())
    )
    .repeat(tall)
        + cross
        + "\n";
    rows.chunks(tall)
        .map(|band| rule.clone() + &band.iter().map(line).collect::<String>())
        .collect::<String>()
        + &rule
}

/// Each layout, whether a cell must be one character, the blanks that it can have, and whether a
/// line is a row.
const LAYOUTS: &[(Layout, bool, &[&str], bool)] = &[
    (
        |rows, _| joined(rows, " ", "\n") + "\n",
        false,
        &["0", ".", "_", "-", "*", "?", "-1"],
        true,
    ),
    (
        |rows, _| joined(rows, "", "\n") + "\n",
        true,
        &["0", ".", "_", "-", "*"],
        true,
    ),
    (
        |rows, _| joined(rows, "  ", " \n\n") + "\n\n",
        false,
        &["0", "."],
        true,
    ),
    (
        |rows, _| joined(rows, ",", "\n") + "\n",
        false,
        &["0", "", "."],
        true,
    ),
    (
        |rows, _| joined(rows, ";", "\n") + "\n",
        false,
        &["0", ""],
        true,
    ),
    (
        |rows, _| joined(rows, "\t", "\n") + "\n",
        false,
        &["0", "", "-"],
        true,
    ),
    (
        |rows, _| format!("\"{}\"\n", joined(rows, "\",\"", "\"\n\"")),
        false,
        &["0", ""],
        true,
    ),
    (
        |rows, _| format!("| {} |\n", joined(rows, " | ", " |\n| ")),
        false,
        &[".", " "],
        true,
    ),
    (
        |rows, shape| framed(rows, shape, ["|", "-", "+"], " "),
        false,
        &[".", "0", " ", "-"],
        true,
    ),
    (
        |rows, shape| framed(rows, shape, ["│", "─", "┼"], " "),
        false,
        &["·", " "],
        true,
    ),
    (
        |rows, shape| framed(rows, shape, ["|", "-", "+"], ""),
        true,
        &[".", "-"],
        true,
    ),
    (
        |rows, (tall, _)| {
            Vec::from_iter(rows.chunks(tall).map(|band| joined(band, " ", "\n") + "\n")).join("\n")
        },
        false,
        &["0", "."],
        true,
    ),
    (
        |rows, _| joined(rows, "", "") + "\n",
        true,
        &["0", "."],
        false,
    ),
    (
        |rows, _| joined(rows, "", "") + "  # rated 3.4\n",
        true,
        &["0", "."],
        false,
    ),
    (
        |rows, _| joined(rows, "", "/") + "\n",
        true,
        &["0", "."],
        false,
    ),
    (
        |rows, _| joined(rows, ",", ",") + "\n",
        false,
        &["0"],
        false,
    ),
    (
        |rows, _| format!("[\n[{}]\n]\n", joined(rows, ", ", "],\n[")),
        false,
        &["0", "null"],
        true,
    ),
    (
        |rows, _| format!("grid = [[\"{}\"]]\n", joined(rows, "\",\"", "\"],[\"")),
        false,
        &[".", ""],
        false,
    ),
];

struct Written {
    givens: Vec<u16>,
    cells: Vec<Vec<String>>,
    layout: usize,
    random: Random,
}

impl Written {
    fn new(seed: u64) -> Self {
        let mut random = Random(seed);
        let (size, layout) = (
            [4, 6, 9, 9, 9, 12, 16][random.below(7)],
            random.below(LAYOUTS.len()),
        );
        let (_, needs_characters, blanks, _) = LAYOUTS[layout];
        let blank = blanks[random.below(blanks.len())];
        let alphabets = [
            "",
            "123456789ABCDEFG",
            "0123456789abcdef",
            "ABCDEFGHIJKLMNOP",
        ];
        let alphabet = match alphabets[random.below(4)] {
            _ if size < 9 || size == 9 && random.below(4) > 0 => "",
            "" if needs_characters => alphabets[1],
            alphabet if alphabet.starts_with('0') && (blank == "0" || size == 9) => alphabets[1],
            alphabet => alphabet,
        };
        // An alphabet shows only if its ends are used, and a damaged row of dashes alone would pass
        // for a frame.
        let is_telling = |givens: &Vec<u16>| {
            givens.contains(&1)
                && givens.contains(&(size as u16))
                && givens
                    .chunks(size)
                    .all(|row| row.iter().filter(|&&given| given != 0).count() > 1)
        };
        let givens = std::iter::repeat_with(|| generate(size, 55, &mut random).unwrap())
            .find(is_telling)
            .unwrap();
        let spell = |&given: &u16| match usize::from(given) {
            0 => blank.to_owned(),
            value => alphabet
                .get(value - 1..value)
                .map_or(value.to_string(), str::to_owned),
        };
        let cells = givens
            .chunks(size)
            .map(|row| row.iter().map(spell).collect())
            .collect();
        Self {
            givens,
            cells,
            layout,
            random,
        }
    }

    fn text(&self) -> String {
        let tall = box_rows(self.cells.len());
        LAYOUTS[self.layout].0(&self.cells, (tall, self.cells.len() / tall))
    }

    fn saved(&mut self, text: &str) -> Vec<u8> {
        let text = text.replace('\n', ["\n", "\r\n", "\r"][self.random.below(3)]);
        let text = if self.random.below(3) == 0 {
            text.trim_end_matches(['\r', '\n'])
        } else {
            &text
        };
        match self.random.below(6) {
            0 => format!("\u{feff}{text}").into_bytes(),
            1 => format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect(),
            2 => text.replace(' ', "\u{a0}").into_bytes(),
            _ => text.into(),
        }
    }
}

const TITLES: [&str; 6] = [
    "",
    "",
    "Grid 01\n",
    "# für Anfänger, Nr. 12\n\n",
    "Sunday's puzzle (2026-03-01)\n",
    "EASY\n",
];

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..Config::default() })]

    #[test]
    fn any_layout_in_any_encoding_reads_back(seed: u64) {
        let mut written = Written::new(seed);
        let (title, copies) = (TITLES[written.random.below(TITLES.len())], 1 + written.random.below(2));
        let bytes = written.saved(&vec![format!("{title}{}", written.text()); copies].join("\n"));
        assert_reads(bytes, &vec![&written.givens[..]; copies]);
    }

    #[test]
    fn one_damaged_cell_is_a_located_error(seed: u64) {
        let mut written = Written::new(seed);
        let (size, whole) = (written.cells.len(), written.text());
        let (row, column) = (written.random.below(size), written.random.below(size));
        let has_written_blanks = !written.cells.iter().flatten().any(|cell| cell.trim().is_empty());
        match written.random.below(4) {
            0 if has_written_blanks => drop(written.cells[row].remove(column)),
            1 => written.cells[row].insert(column, "2".to_owned()),
            2 => written.cells[row][column] = "77".to_owned(),
            _ => written.cells[row][column] = "Z".to_owned(),
        }
        let text = written.text();
        let line = 1 + whole.lines().zip(text.lines()).position(|(a, b)| a != b).unwrap() as u64;
        let items = read(&written.saved(&text));
        let places: Vec<_> = items.iter().map(|item| item.as_ref().err().and_then(Error::position).map(|(line, _)| line)).collect();
        prop_assert_eq!(places, [Some(line)], "{:?} from\n{}", items.iter().map(|item| item.as_ref().err()).collect::<Vec<_>>(), text);
    }
}

#[test]
fn what_surrounds_a_table_is_skipped() {
    let (csv, wanted) = (rows(PUZZLE).replace(' ', ","), digits(PUZZLE));
    let each_line = |text: &str, make: &dyn Fn(usize, &str) -> String| {
        text.lines()
            .enumerate()
            .map(|(at, line)| make(at, line) + "\n")
            .collect::<String>()
    };
    let sparse = csv.replace('0', "");
    let texts = [
        format!("0,1,2,3,4,5,6,7,8\n{}", csv.replace(',', ".0,")),
        format!("A,B,C,D,E,F,G,H,I\n{sparse}"),
        format!("c1,c2,c3,c4,c5,c6,c7,c8,c9\n{sparse}"),
        format!(
            ",0,1,2,3,4,5,6,7,8\n{}",
            each_line(&csv, &|at, line| format!("{at},{line}"))
        ),
        format!(
            ",1,2,3,4,5,6,7,8,9\n{}",
            each_line(&sparse, &|at, line| format!("{},{line}", at + 1))
        ),
        format!("My puzzle,,,,,,,,\n,,,,,,,,\n{sparse},,,,,,,,\n"),
        each_line(&sparse, &|_, line| format!("{line},")),
        each_line(&csv, &|at, line| format!("{line}  # row {at}")),
        format!("9\n{}", rows(PUZZLE)),
        format!("2026-03-01\n{}", rows(PUZZLE).replace(' ', "")),
        rows(PUZZLE).replace('0', "x"),
        format!("{}\nSolution:\n{}", rows(PUZZLE), rows(SOLUTION)),
        format!("id,solution,puzzle\n123e4567-e89b-12d3-a456-426614174000,{SOLUTION},{PUZZLE}\n"),
        format!("{{\"solution\": \"{SOLUTION}\", \"puzzle\": \"{PUZZLE}\", \"rating\": 1.5}}"),
        format!(
            "int[][] board = {{\n{}}};\n",
            each_line(&csv, &|_, line| format!("  {{{line}}},"))
        ),
        format!(
            "array([{}], dtype=int8)\n",
            each_line(&csv, &|_, line| format!("[{line}],"))
        ),
        each_line(&csv, &|_, line| format!("[{line}]")),
        PUZZLE
            .chars()
            .map(|digit| char::from_u32(u32::from(digit) + 0xfee0).unwrap())
            .collect(),
    ];
    for text in &texts {
        assert_reads(text, &[&wanted]);
    }
}

#[test]
fn a_table_with_three_values_a_row_is_not_triples() {
    assert_reads(
        "1,,3,4\n3,4,,2\n2,1,4,\n,3,2,1\n",
        &[&digits("1034340221400321")],
    );
}

#[test]
fn a_damaged_first_triple_is_no_title_and_no_size() {
    for first in ["about 1,1,1", ",1,1", "#REF!,1,1"] {
        let text = format!("{first}\n2,3,2\n3,2,3\n4,4,4\n4,1,2\n");
        assert_eq!(
            read(text.as_bytes()).remove(0).unwrap_err().position(),
            Some((1, 1)),
            "{first}"
        );
    }
}

#[test]
fn a_title_that_comes_twice_is_not_a_grid() {
    assert_reads(
        "EASY\n1000/0020/0300/0004\n".repeat(2),
        &[&digits(SAMPLE)[..]; 2],
    );
}

#[test]
fn a_damaged_group_of_sixteen_is_not_a_4x4() {
    let line = "1.....2..3.....4/".repeat(15) + "1.....2..3.....44";
    assert_eq!(
        read(line.as_bytes()).remove(0).unwrap_err().position(),
        Some((1, 1))
    );
}

#[test]
fn sixteen_cells_a_line_are_rows_or_puzzles_by_what_they_hold() {
    assert_reads(
        rows("0034341200434321")
            .replace('\n', " ")
            .trim()
            .to_owned()
            + "\n",
        &[&digits("0034341200434321")],
    );
    assert_reads(
        "0034341200434321\n".repeat(16),
        &[&digits("0034341200434321")[..]; 16],
    );
    assert_reads(rows(&"0".repeat(256)), &[&[0; 256]]);
}

#[test]
fn options_decide_what_is_ambiguous() {
    let shown = |options: &str, text: &str| ok(&format!("sudoku2cnf --show {options}"), text);
    assert_eq!(
        shown("--size 6", "1 1 3\n2 3 5\n"),
        rows(&format!("300000005{}", "0".repeat(27)))
    );
    assert_eq!(
        shown("--symbols WORD", "W...\n..O.\n.R..\n...D\n"),
        rows(SAMPLE)
    );
    assert_eq!(
        shown("--from lines", &"1000020000300004\n".repeat(16))
            .matches("\n\n")
            .count(),
        15
    );
    let tall = rows(&format!("100000001000{}", "0".repeat(24)));
    assert_eq!(shown("--box 3x2", &tall), format!("box: 3x2\n{tall}"));
    assert_eq!(
        shown("", &format!("3 2\n{tall}")),
        format!("box: 3x2\n{tall}")
    );
    assert_eq!(
        ok(
            "sudoku2cnf --show --box 2x3 2> /dev/null | sudoku2cnf 2> /dev/null | satrun | \
             model2grid",
            &tall
        ),
        "NO\n"
    );
}

#[test]
fn pencil_marks_are_read_in_all_three_forms() {
    let marks = |cell: usize| {
        if cell < 2 {
            "123".to_owned()
        } else {
            SOLUTION[cell..=cell].to_owned()
        }
    };
    let grid: String = (0..81)
        .map(|cell| marks(cell) + if cell % 9 == 8 { "\n" } else { " " })
        .collect();
    let line: String = (0..81)
        .flat_map(|cell| {
            ('1'..='9').map(move |digit| {
                if marks(cell).contains(digit) {
                    digit
                } else {
                    '.'
                }
            })
        })
        .collect();
    let plain = rows(&format!("00{}", &SOLUTION[2..])) + "candidates:\nr1c1: 1 2 3\nr1c2: 1 2 3\n";
    for text in [
        &grid,
        &line,
        &plain,
        &format!("{}\n{grid}", rows(&format!("00{}", &PUZZLE[2..]))),
    ] {
        assert_eq!(ok("sudoku2cnf --show", text), plain);
    }
}

#[test]
fn a_name_alone_does_not_make_a_grid_a_solution() {
    let list = |line: &str| {
        format!(
            "[[{}]]",
            rows(line).trim().replace(' ', ",").replace('\n', "],[")
        )
    };
    let (puzzle, impossible, solution) = (list(PUZZLE), list(IMPOSSIBLE), list(SOLUTION));
    assert_reads(
        format!("unsolved = {puzzle}\nno_solution = {impossible}\n"),
        &[&digits(PUZZLE), &digits(IMPOSSIBLE)],
    );
    assert_reads(
        format!("{{\"initial\": {puzzle}, \"current\": {impossible}}}"),
        &[&digits(PUZZLE)],
    );
    assert_reads(
        format!("grid = {puzzle}\nSolution:\ngrid = {solution}\n"),
        &[&digits(PUZZLE)],
    );
    let answers_last = format!("{PUZZLE}\n{IMPOSSIBLE}\nSolution 1\n{SOLUTION}\n");
    assert_reads(answers_last, &[&digits(PUZZLE), &digits(IMPOSSIBLE)]);
}

#[test]
fn a_bare_solution_belongs_to_a_dotted_puzzle_but_not_to_a_plain_one() {
    assert_reads(
        lines(&[&PUZZLE.replace('0', "."), SOLUTION]),
        &[&digits(PUZZLE)],
    );
    assert_reads(
        rows(PUZZLE) + "\n" + &rows(SOLUTION),
        &[&digits(PUZZLE), &digits(SOLUTION)],
    );
}

#[test]
fn rules_in_other_forms_are_taken_or_refused() {
    for text in [
        "{\"grid\": \"P\", \"diagonal\": true}",
        "{\"rules\": [\"diagonal\"], \"grid\": \"P\"}",
        "Type: diagonal\nP",
        "Sudoku X #12\nP",
    ] {
        assert_eq!(
            ok("sudoku2cnf --show", text.replace('P', SAMPLE)),
            format!("rules: diagonal\n{}", rows(SAMPLE)),
            "{text}"
        );
    }
    let grid = rows(SAMPLE);
    for text in [
        format!("puzzle,regions\n{SAMPLE},x\n"),
        format!("{grid}3: r1c1 r1c2 r1c3\n7: r2c1 r2c2 r2c3\n"),
        format!("{grid}fortress: r1c1 r1c2\n"),
    ] {
        run("sudoku2cnf", text)
            .exits(2)
            .prints("")
            .says("--relaxed");
    }
    run("sudoku2cnf", "12.......".repeat(9))
        .exits(2)
        .says("pencil marks");
}

#[test]
fn more_ways_of_pasting_are_read() {
    let plain = rows(PUZZLE);
    let each_line = |make: &dyn Fn(&str) -> String| {
        plain
            .lines()
            .map(|line| make(line) + "\n")
            .collect::<String>()
    };
    let texts = [
        format!(
            "|{}\n|{}\n{}",
            " |".repeat(9),
            ":-:|".repeat(9),
            each_line(&|line| format!(
                "| {} |",
                line.replace(' ', " | ")
                    .replace('0', ".")
                    .replace('1', "**1**")
            ))
        ),
        format!(
            "int grid[81] = {{\n{}}};\n",
            each_line(&|line| line.replace(' ', ",") + ",")
        ),
        format!(
            "[{}]",
            each_line(&|line| format!("[{}.]", line.replace(' ', ". ")))
        ),
        format!(
            "arrayOf(\n{})",
            each_line(&|line| format!("intArrayOf({}),", line.replace(' ', ", ")))
        ),
        each_line(&|line| {
            line.replace(' ', ".000000000000000000e+00 ") + ".000000000000000000e+00"
        }),
        each_line(&|line| format!("> {line}")),
        format!("20260301\n{}", plain.replace(' ', "")),
        format!("Puzzle,Solution,\n{PUZZLE},{SOLUTION},\n1 puzzle generated in 0.03 seconds.\n"),
    ];
    for text in &texts {
        assert_reads(text, &[&digits(PUZZLE)]);
    }
}

#[test]
fn a_result_in_place_of_a_grid_keeps_its_place_in_a_list() {
    let ran = run(
        "model2grid --from grid --format line",
        lines(&[SOLUTION, "NO", SOLUTION]),
    );
    ran.exits(2)
        .prints(&lines(&[SOLUTION, "INVALID", SOLUTION]));
}

#[test]
fn a_section_is_skipped_only_by_its_whole_name() {
    let text = format!("[Easy]\n{PUZZLE}\n[Solution]\n{SOLUTION}\n[Unsolved]\n{IMPOSSIBLE}\n");
    assert_reads(text, &[&digits(PUZZLE), &digits(IMPOSSIBLE)]);
}

#[test]
fn named_symbols_are_read_however_few_rows_have_them() {
    for first_row in ["WO..", "W O . ."] {
        let blank_row = first_row.replace(['W', 'O'], ".");
        let draft = lines(&["A word", first_row, &blank_row, &blank_row, &blank_row]);
        assert_eq!(
            ok("sudoku2cnf --symbols WORD --show=line", draft),
            "12..............\n"
        );
    }
}

#[test]
fn the_rows_of_a_large_grid_may_be_wrapped() {
    let values = Vec::from_iter((0..256).map(|cell| (cell + cell / 16 * 4 + cell / 64) % 16 + 1));
    let line = |half: &[u16]| Vec::from_iter(half.iter().map(u16::to_string)).join(" ") + "\n";
    assert_reads(String::from_iter(values.chunks(8).map(line)), &[&values]);
}

#[test]
fn an_empty_margin_is_no_part_of_a_table() {
    assert_reads(",,,,\n,1,,,\n,,,2,\n,,3,,\n,,,,4\n", &[&digits(SAMPLE)]);
}

#[test]
fn explain_says_what_each_line_was_taken_for() {
    run(
        "sudoku2cnf --explain",
        "Easy\n1.....2..3.....4\nodd: r1c1\n",
    )
    .exits(0)
    .says("1:1: text: \"Easy\"")
    .says("2:1: a 4x4 puzzle with 4 givens, and the title \"Easy\"")
    .says("3:1: a part of the puzzle above");
}

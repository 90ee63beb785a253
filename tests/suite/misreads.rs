//! Files that are easy to misread, and changes to a file that must not change its puzzle.

use sudoku_dimacs::{Error, Puzzle, ReadOptions};

use crate::generator::{Random, generate};
use crate::shell::*;

const ROUNDS: usize = 300;
const SMALL: &str = "1000002003000004";
const SMALL_SOLVED: &str = "1243342143122134";

fn read(text: &str) -> Vec<Result<Puzzle, Error>> {
    sudoku_dimacs::read(text.as_bytes(), &ReadOptions::default()).collect()
}

/// The givens of each item as digits, or `INVALID`.
fn items_of(text: &str) -> Vec<String> {
    let spell = |item: Result<Puzzle, Error>| match item {
        Ok(puzzle) => puzzle.givens().iter().map(u16::to_string).collect(),
        Err(_) => "INVALID".to_owned(),
    };
    read(text).into_iter().map(spell).collect()
}

#[track_caller]
fn assert_reads(text: &str, wanted: &[impl AsRef<str>]) {
    let wanted = Vec::from_iter(wanted.iter().map(AsRef::as_ref));
    assert_eq!(items_of(text), wanted, "{:?} from\n{text}", read(text));
}

fn random_puzzles(random: &mut Random) -> Vec<String> {
    let count = 1 + random.below(4);
    let mut puzzle = || {
        generate(9, 40, random)
            .unwrap()
            .iter()
            .map(u16::to_string)
            .collect()
    };
    Vec::from_iter((0..count).map(|_| puzzle()))
}

fn pick<'a>(choices: &[&'a str], random: &mut Random) -> &'a str {
    choices[random.below(choices.len())]
}

fn shuffled<T>(mut items: Vec<T>, random: &mut Random) -> Vec<T> {
    for last in (1..items.len()).rev() {
        items.swap(last, random.below(last + 1));
    }
    items
}

/// A table with a `td` for each cell, which `cell` writes from its index and its digit.
fn html_table(cells: &str, mut cell: impl FnMut(usize, &str) -> String) -> String {
    let size = cells.len().isqrt();
    let mut page = "<table>".to_owned();
    for index in 0..cells.len() {
        page += if index % size == 0 { "\n<tr>" } else { "" };
        page += &cell(index, cells[index..=index].trim_matches('0'));
    }
    page + "</table>\n"
}

#[test]
fn the_other_columns_of_a_table_change_nothing() {
    let mut random = Random(31);
    let names = [
        "id",
        "source, year",
        "say \"hi\"",
        "two\nlines",
        "a;b",
        "level",
        "[x",
    ];
    let values = [
        "",
        "7",
        "c, d",
        "e\nf",
        "[[",
        "1;2",
        "5\" disk",
        "{x",
        "a\tb",
        "2024-03-01",
        "\n",
    ];
    for _ in 0..ROUNDS {
        let puzzles = random_puzzles(&mut random);
        let delimiter = pick(&[",", ";", "\t"], &mut random);
        let mut columns = shuffled(names.to_vec(), &mut random)[..1 + random.below(3)].to_vec();
        columns.extend(&["puzzle", "source"][..1 + random.below(2)]);
        let columns = shuffled(columns, &mut random);
        let quotes_all = random.below(3) == 0;
        let record = |fields: Vec<&str>| {
            let quote =
                |field: &str| match quotes_all || field.contains([',', ';', '\t', '\n', '"']) {
                    true => format!("\"{}\"", field.replace('"', "\"\"")),
                    false => field.to_owned(),
                };
            Vec::from_iter(fields.into_iter().map(quote)).join(delimiter) + "\n"
        };
        let mut text = record(columns.clone());
        for puzzle in &puzzles {
            text += &record(Vec::from_iter(columns.iter().map(|&name| match name {
                "puzzle" => puzzle,
                _ => pick(&values, &mut random),
            })));
        }
        assert_reads(&text, &puzzles);
    }
}

#[test]
fn the_other_keys_of_a_record_change_nothing() {
    let mut random = Random(32);
    let others = [
        "\"id\": \"1234567890123456\"",
        "\"title\": \"A [hard] one, \\\"they\\\" say\"",
        "\"rating\": 7.2",
        "\"tags\": [\"daily\", \"print\"]",
        "\"author\": \"A\"",
        "\"unique\": true",
        "\"extra\": null",
    ];
    for _ in 0..ROUNDS {
        let puzzles = random_puzzles(&mut random);
        let key = pick(&["puzzle", "board", "data"], &mut random);
        let records = Vec::from_iter(puzzles.iter().map(|puzzle| {
            let mut members = shuffled(others.map(str::to_owned).to_vec(), &mut random);
            members.truncate(random.below(5));
            members.push(match random.below(2) {
                0 => format!("\"{key}\": \"{puzzle}\""),
                _ => format!("\"{key}\": {:?}", Vec::from_iter(digits(puzzle).chunks(9))),
            });
            format!("{{{}}}", shuffled(members, &mut random).join(", "))
        }));
        assert_reads(&records.join("\n"), &puzzles);
        assert_reads(&format!("{{\"all\": [{}]}}", records.join(",\n")), &puzzles);
    }
}

#[test]
fn classes_attributes_and_optional_tags_change_nothing() {
    let mut random = Random(33);
    let classes = [
        "",
        "sub-grid-edge",
        "fixed-width",
        "cell b3",
        "small-gap",
        "overflow-hidden",
    ];
    let attributes = ["", "id=c", "style='color: red'", "title=\"a > b\""];
    let blanks = ["", " ", "&nbsp;", "&#xA0;", "&#160;", "&ensp;"];
    for _ in 0..ROUNDS {
        let puzzles = random_puzzles(&mut random);
        let mut page = "<!DOCTYPE html><html><script>if (a<b) c('<table>')</SCRIPT>\n".to_owned();
        for puzzle in &puzzles {
            let (class, other) = (pick(&classes, &mut random), pick(&attributes, &mut random));
            let table = html_table(puzzle, |index, digit| {
                let text = match (digit, random.below(4)) {
                    ("", _) => pick(&blanks, &mut random).to_owned(),
                    (_, 0) => format!("&#{};", digit.as_bytes()[0]),
                    _ => digit.to_owned(),
                };
                let end = if index % 27 == 26 {
                    "<tbody>"
                } else {
                    pick(&["", "</td>"], &mut random)
                };
                format!("<td class='{class}' {other}>{text}{end}")
            });
            page += &table.replacen("\n", pick(&["", "<colgroup><col><col>"], &mut random), 1);
        }
        assert_reads(&page, &puzzles);
    }
}

#[test]
fn titles_and_headers_change_nothing() {
    let mut random = Random(34);
    let titles = [
        "",
        "Grid 7",
        "# 3/10",
        "9 3 3",
        "9",
        "by \"A\"",
        "2024-03-01",
        "Level: hard",
        "\n1,2,3,4,5,6,7,8,9\n",
    ];
    for _ in 0..ROUNDS {
        let puzzles = random_puzzles(&mut random);
        let title = pick(&titles, &mut random);
        let text = String::from_iter(
            puzzles
                .iter()
                .map(|puzzle| format!("{title}\n{}", rows(puzzle))),
        );
        assert_reads(&text, &puzzles);
    }
}

#[test]
fn a_word_or_a_number_between_puzzles_keeps_its_place() {
    let [good, bad] = [PUZZLE, "INVALID"];
    for stray in ["\"n/a\"", "\"error\"", "\"not found\"", "0", "false"] {
        let list = format!("[{good:?}, {stray}, {stray}, {good:?}, {good:?}]");
        assert_reads(&list, &[good, bad, bad, good, good]);
    }
    assert_reads(&format!("- {good}\n- null\n- {good}\n"), &[good, bad, good]);
    assert_reads(&format!("1,{good}\n2,\n3,{good}\n"), &[good, bad, good]);
    let page = format!("<html><body><p>{good}<p>Another one<p>{good}</body></html>");
    assert_reads(&page, &[good, good]);
}

#[test]
fn a_column_of_solutions_is_not_taken_for_the_puzzles() {
    assert_reads(&format!("grid,clues\n{SOLUTION},{PUZZLE}\n"), &[PUZZLE]);
    let other = String::from_iter(PUZZLE.chars().rev());
    let two_puzzles = format!("easy,hard,solution\n{PUZZLE},{other},{SOLUTION}\n");
    run("sudoku2cnf", two_puzzles)
        .exits(2)
        .says("is not the solution");
    let table = format!("id,unsolved,solved\n1,{PUZZLE},{SOLUTION}\n2,,{SOLUTION}\n");
    assert_reads(&table, &[PUZZLE, "INVALID"]);
    let record = format!("{{\"grid\": {SOLUTION:?}, \"puzzle\": {PUZZLE:?}}}");
    assert_reads(&record, &[PUZZLE]);
}

#[test]
fn two_grids_that_share_a_box_are_not_one_large_grid() {
    let mut board = vec![[b'.'; 15]; 15];
    for start in [0, 6] {
        for (cell, digit) in PUZZLE.bytes().enumerate() {
            board[start + cell / 9][start + cell % 9] = digit;
        }
    }
    let text = String::from_iter(board.iter().map(|row| format!("{}\n", row.escape_ascii())));
    run("sudoku2cnf", text.replace('0', "."))
        .exits(2)
        .says("overlapping grids");
}

#[test]
fn the_plain_form_reads_back_however_its_givens_clash() {
    for (size, heading) in [(10, "box: 2x5\n"), (11, "rules: latin\n"), (16, "")] {
        let row = |value: &str| vec![value; size].join(" ") + "\n";
        let plain = heading.to_owned() + &row("0").repeat(size - 5) + &row("4").repeat(5);
        assert!(
            run("sudoku2cnf --show", &plain)
                .exits(0)
                .out
                .ends_with(&plain)
        );
    }
}

#[test]
fn a_space_may_be_the_blank() {
    let packed = rows(PUZZLE).replace(' ', "").replace('0', " ");
    assert_reads(&packed, &[PUZZLE]);
    assert_reads(&rows(PUZZLE).replace('0', " "), &[PUZZLE]);
    assert_reads(
        &lines(&Vec::from_iter(packed.lines().map(str::trim_end))),
        &[PUZZLE],
    );
    // An indented row has no known place.
    assert!(read(&format!(" {packed}")).iter().all(Result::is_err));
}

#[test]
fn a_header_before_each_grid_gives_its_box_shape() {
    let tall = rows(&format!("100000001000{}", "0".repeat(24)));
    let shown = ok("sudoku2cnf --show", format!("6 3 2\n{tall}").repeat(2));
    assert_eq!(shown, format!("box: 3x2\n{tall}\nbox: 3x2\n{tall}"));
    let short = &rows(PUZZLE)[2 * 18..];
    assert_reads(
        &format!("9 3 3\n{short}9 3 3\n{}", rows(PUZZLE)),
        &["INVALID", PUZZLE],
    );
}

#[test]
fn a_list_of_small_strings_is_no_grid() {
    for count in [2, 3, 1025 + 16] {
        assert_reads(&format!("{:?}", vec![SMALL; count]), &vec![SMALL; count]);
    }
}

#[test]
fn a_damaged_item_shifts_no_later_one() {
    let list = format!("{:?}", digits(PUZZLE));
    let short = list.replacen("0, ", "", 1);
    assert_reads(
        &format!("[{list}, {short}, {list}]"),
        &[PUZZLE, "INVALID", PUZZLE],
    );
    let stray_quote = format!("puzzle,note\n{PUZZLE},\"a\n{IMPOSSIBLE},b\n{PUZZLE},\"c\"\n");
    assert_reads(&stray_quote, &["INVALID", IMPOSSIBLE, PUZZLE]);
    for place in [1, 15, 16, 17, 39] {
        let mut wanted = vec![SMALL; 40];
        wanted[place] = "";
        let xml = String::from_iter(wanted.iter().map(|cells| format!("<p1>{cells}</p1>\n")));
        wanted[place] = "INVALID";
        assert_reads(
            &format!(
                "<all>{}</all>",
                xml.replace("<p1>", "<game><p1>")
                    .replace("</p1>", "</p1></game>")
            ),
            &wanted,
        );
    }
}

#[test]
fn a_title_keeps_the_end_of_a_quotation() {
    let puzzle = read(&format!("From \"The Times\"\n{SMALL}"))
        .remove(0)
        .unwrap();
    assert_eq!(puzzle.title(), Some("From \"The Times\""));
}

#[test]
fn a_puzzle_is_not_lost_to_the_name_of_its_key() {
    assert_reads(
        &format!(r#"{{"seed":"{SMALL}","solution":"{SMALL_SOLVED}"}}"#),
        &[SMALL],
    );
    assert_reads(
        &format!(r#"{{"Easy":"{SMALL}","Lunch time":"{SMALL}"}}"#),
        &[SMALL; 2],
    );
    assert_reads(
        &format!(r#"{{"id":"1700000000123456","p":"{SMALL}"}}"#),
        &[SMALL],
    );
}

#[test]
fn two_stray_quotes_do_not_join_records() {
    let text = format!("puzzle,note\n{SMALL},\"oops\n{SMALL},5\"\n{SMALL},x\n");
    assert_reads(&text, &["INVALID", SMALL, SMALL]);
}

#[test]
fn a_column_may_hold_its_grids_as_lists() {
    let list = "[[1, 0, 0, 0], [0, 0, 2, 0], [0, 3, 0, 0], [0, 0, 0, 4]]";
    let array = list.replace("], ", "]\n ").replace(',', "");
    assert_reads(
        &format!("id,puzzle\n0,\"{list}\"\n1,\"{array}\"\n"),
        &[SMALL; 2],
    );
}

#[test]
fn a_list_in_a_column_must_have_the_shape_of_a_grid() {
    let one_hot = format!(
        "[{}]",
        ["[[1,0,0,0],[0,0,0,0],[0,0,0,0],[0,0,0,0]]"; 4].join(",")
    );
    for field in [
        "[[1,0,0],[0,0,2,0],[0,3,0,0],[0,0,0,4,0]]",
        "[12]34..........4.",
        &one_hot,
    ] {
        assert_reads(
            &format!("id,puzzle\n0,{SMALL}\n1,\"{field}\"\n"),
            &[SMALL, "INVALID"],
        );
    }
}

#[test]
fn a_column_of_listed_solutions_is_not_taken_for_the_puzzles() {
    let solution = "[[1,2,4,3],[3,4,2,1],[4,3,1,2],[2,1,3,4]]";
    let givens = "[[1,0,0,0],[0,0,2,0],[0,3,0,0],[0,0,0,4]]";
    assert_reads(
        &format!("id,grid,clues\n0,\"{solution}\",\"{givens}\"\n"),
        &[SMALL],
    );
}

#[test]
fn a_table_whose_digits_are_marked_up_in_two_ways_is_refused() {
    for entry in [
        "<td><span style='display: none'>2</span>",
        "<td data-given=false>2",
        "<td class=mine>2",
        "<td><input value=2>",
    ] {
        let page = html_table(SMALL, |index, digit| match index {
            1 => entry.to_owned(),
            _ => format!("<td>{digit}"),
        });
        run("sudoku2cnf --show", page)
            .exits(2)
            .prints("")
            .says("marked up alike");
    }
}

#[test]
fn a_table_that_is_marked_up_in_two_ways_spoils_only_itself() {
    let page = html_table(SMALL, |index, digit| match index {
        1 => "<td class=mine>2".to_owned(),
        _ => format!("<td>{digit}"),
    });
    assert_reads(&format!("{SMALL}\n{page}"), &[SMALL, "INVALID"]);
}

#[test]
fn each_part_of_a_list_may_name_its_columns() {
    let part = project_file("tests/layouts/a-column-for-each-cell");
    assert_reads(&part.repeat(3), &[SMALL; 3]);
}

#[test]
fn a_damaged_line_of_groups_hides_no_puzzle_below_it() {
    let list = "1000/020/0300/0004\n\n1000/0020/0300/0004\n";
    assert_reads(list, &["INVALID", SMALL]);
}

#[test]
fn a_row_that_comes_twice_is_no_header() {
    assert_reads("1,,,\n1,,,\n,,2,\n,3,,\n,,,4\n", &["INVALID"]);
}

#[test]
fn a_refusal_says_only_what_is_known() {
    let row_of_three = |row: &str| format!("{row} 0 0 0 {row}\n");
    let samurai = String::from_iter(rows(PUZZLE).lines().cycle().take(21).map(row_of_three));
    for (text, words) in [
        (samurai, "Samurai"),
        (
            "8 2 00 01\n12 3 02 03 04\n25 4 05 06 07 08\n9 1 10\n".to_owned(),
            "write N rows",
        ),
        ("{\n\"level\": {\"tiles\": \"abc\"}\n}".to_owned(), "JSON"),
        (
            ".~R1C1_5.~R1C3_7.~R2C4_1".to_owned(),
            "Interactive Sudoku Solver",
        ),
        (format!("<all>\n<grid>{SMALL}"), "cut off"),
        (format!(r#"{{"games": ["{SMALL}", "10"#), "cut off"),
    ] {
        let shown = run("sudoku2cnf --show", text)
            .exits(2)
            .prints("")
            .says(words);
        assert!(
            !shown.err.contains("cage") && !shown.err.contains("expected"),
            "{shown:#?}"
        );
    }
}

#[test]
fn an_alphabet_a_padded_size_and_a_frame_of_three_strokes_are_ordinary() {
    let packed = rows(PUZZLE).replace(' ', "");
    assert_reads(&format!("123456789\n{packed}").repeat(9), &[PUZZLE; 9]);
    assert_reads(
        &format!("9;;;;;;;;\n{}", rows(PUZZLE).replace(' ', ";")),
        &[PUZZLE],
    );
    let row = |cells: &str| {
        format!(
            "| {} : {} | {} : {} |\n",
            &cells[..1],
            &cells[1..2],
            &cells[2..3],
            &cells[3..]
        )
    };
    let framed = String::from_iter(
        ["1   ", "  2 ", " 3  ", "   4"].map(|cells| row(cells) + "+~~~+~~~+~~~+~~~+\n"),
    );
    assert_reads(&framed, &[SMALL]);
}

const EMPTY_ROW: &str = ",,,,,,,,\n";

/// The rows of a 9×9 as a spreadsheet saves them, with empty fields for blanks.
fn sheet_rows(puzzle: &str) -> Vec<String> {
    let field = |&cell: &u8| String::from(cell as char).replace(['0', '.'], "");
    let row = |cells: &[u8]| Vec::from_iter(cells.iter().map(field)).join(",") + "\n";
    puzzle.as_bytes().chunks(9).map(row).collect()
}

#[test]
fn empty_rows_between_a_spreadsheets_grids_shift_none_of_them() {
    // The second has an empty first row of its own.
    let upside_down = String::from_iter(PUZZLE.chars().rev());
    let sparse = format!("{}{}", "0".repeat(9), &upside_down[9..]);
    let sheet = |puzzle: &str, between_bands: &str| {
        Vec::from_iter(sheet_rows(puzzle).chunks(3).map(<[_]>::concat)).join(between_bands)
    };
    // Each makes a multiple of nine rows. The longest is read in parts.
    for (count, between_bands, between_grids) in
        [(9, "", 1), (9, "", 0), (3, EMPTY_ROW, 1), (5409, "", 1)]
    {
        let puzzles = Vec::from_iter([PUZZLE, &sparse].into_iter().cycle().take(count));
        let with_gap = |it: &&str| sheet(it, between_bands) + &EMPTY_ROW.repeat(between_grids);
        assert_reads(&String::from_iter(puzzles.iter().map(with_gap)), &puzzles);
    }
    let uneven = [1, 3, 1, 4].map(|gap| sheet(PUZZLE, "") + &EMPTY_ROW.repeat(gap));
    assert_reads(&uneven.concat(), &[PUZZLE; 4]);
}

#[test]
fn the_numbers_of_rows_are_no_cells_even_if_the_last_column_is_empty() {
    let rows = PUZZLE.as_bytes().chunks(9);
    let puzzle = String::from_iter(rows.map(|row| String::from_utf8_lossy(&row[..8]) + "0"));
    let numbered = sheet_rows(&puzzle).into_iter().zip(1..);
    let sheet = String::from_iter(numbered.map(|(row, number)| format!("{number},{row}")));
    assert_reads(&format!(",A,B,C,D,E,F,G,H,I\n{sheet}"), &[&puzzle]);
    assert_reads(&format!("{sheet},{EMPTY_ROW}"), &[&puzzle]);
    assert_reads(&sheet.repeat(10), &[&puzzle; 10]);
}

#[test]
fn a_first_row_with_one_given_is_refused_only_where_it_may_be_a_number() {
    let sheet = "1,,,\n,,2,\n,3,,\n,,,4\n";
    assert_reads(&sheet.repeat(2), &[SMALL; 2]);
    assert_reads(&format!("{sheet},,,\n"), &["INVALID"]);
}

#[test]
fn a_short_first_row_is_no_title_where_the_rows_have_two_readings() {
    let sheet = ",4,2,\n,3,1,4\n,,,\n3,1,,\n,,,\n";
    assert_reads(&sheet.replace(',', "\t"), &["INVALID"]);
}

#[test]
fn empty_rows_may_separate_grids_with_written_blanks() {
    let sheet = "1,0,0,0\n0,0,2,0\n0,3,0,0\n0,0,0,4\n";
    assert_reads(&[sheet; 3].join(",,,\n"), &[SMALL; 3]);
}

#[test]
fn empty_rows_below_a_grid_with_written_blanks_are_no_puzzle() {
    assert_reads(
        &format!("1,0,0,0\n0,0,2,0\n0,3,0,0\n0,0,0,4\n{}", ",,,\n".repeat(4)),
        &[SMALL],
    );
}

#[test]
fn a_spreadsheet_in_any_layout_gives_its_puzzles_or_is_refused() {
    let (mut random, mut read_whole) = (Random(7), 0);
    for _ in 0..3 * ROUNDS {
        let title = pick(&["", "", "#", "Puzzle #"], &mut random);
        let header = pick(&["", "", "1,2,3,4,5,6,7,8,9\n"], &mut random);
        let side = pick(&["", "", "", ",", "Puzzle #,"], &mut random);
        let gap = pick(&["", "\n", EMPTY_ROW], &mut random);
        let (mut puzzles, mut sheet) = (random_puzzles(&mut random), String::new());
        for (puzzle, number) in puzzles.iter_mut().zip(1..) {
            // A title beside an empty first row is the same as a title above the grid.
            let first = if side.len() > 1 { 1 } else { 0 };
            let empty = 9 * [first, 2, 8][random.below(3)];
            puzzle.replace_range(empty..empty + 9, &"0".repeat(9));
            let title = (!title.is_empty()).then(|| title.to_owned() + EMPTY_ROW);
            let margin = if side.is_empty() { "" } else { "," };
            let mut lines = Vec::from_iter(title.into_iter().chain([header.to_owned()]));
            let top = lines.len();
            lines.extend(sheet_rows(puzzle));
            lines.push(gap.to_owned());
            for (index, line) in lines.iter().enumerate().filter(|(_, it)| !it.is_empty()) {
                let before = if index == top { side } else { margin };
                sheet += &format!("{before}{line}").replace('#', &number.to_string());
            }
        }
        let items = items_of(&sheet);
        read_whole += usize::from(items == puzzles);
        let is_refused = items.iter().any(|item| item == "INVALID");
        assert!(is_refused || items == puzzles, "{items:?} from\n{sheet}");
        let is_right = |item: &String| item == "INVALID" || puzzles.contains(item);
        assert!(items.iter().all(is_right), "{items:?} from\n{sheet}");
    }
    assert!(read_whole > 4 * ROUNDS / 3, "{read_whole}");
}

#[test]
fn nothing_after_a_list_of_placed_cells_vanishes() {
    let cells =
        r#"[{"r":1,"c":1,"v":1},{"r":2,"c":3,"v":2},{"r":3,"c":2,"v":3},{"r":4,"c":4,"v":4}]"#;
    assert_reads(&format!("[{cells}]"), &[SMALL]);
    assert_reads(
        &format!(r#"[{cells},{{"rules":"diagonal"}}]"#),
        &[SMALL, "INVALID"],
    );
}

#[test]
fn either_flag_marks_a_given_and_flags_that_disagree_are_refused() {
    let board = |of_givens: &str| {
        let cell = |digit| match digit {
            '0' => r#"{"value":0,"given":false}"#.to_owned(),
            _ => format!(r#"{{"value":{digit},{of_givens}}}"#),
        };
        format!("[{}]", Vec::from_iter(SMALL.chars().map(cell)).join(","))
    };
    assert_reads(&board(r#""editable":false"#), &[SMALL]);
    assert_reads(&board(r#""given":true,"locked":false"#), &["INVALID"]);
    let only_one_locked = board(r#""editable":false"#).replacen(r#","editable":false"#, "", 3);
    assert_reads(&only_one_locked, &[SMALL]);
    let locked_blanks = board(r#""given":true"#).replace("false", r#"false,"editable":false"#);
    assert_reads(&locked_blanks, &[SMALL]);
}

#[test]
fn an_argument_before_the_rows_is_no_cell() {
    let rest = "\n[_,_,2,_],\n[_,3,_,_],\n[_,_,_,4]]).\n";
    assert_reads(&format!("problem(3, [[1,_,_,_],{rest}"), &[SMALL]);
    assert_reads(&format!("problem(3, [[_,_,_],{rest}"), &["INVALID"]);
}

#[test]
fn a_map_of_regions_is_no_solution_of_an_empty_board() {
    let text = "....\n....\n....\n....\n\n1112\n3122\n3342\n3444\n";
    assert_reads(text, &["INVALID"; 2]);
}

#[test]
fn one_row_of_a_large_puzzle_on_one_line_is_no_small_puzzle() {
    let mut rows = vec![format!("'G{}'", "0".repeat(15)); 16];
    rows[1] = format!("'{SMALL}'").replace("'1", "'0");
    let items = read(&format!("[{}]\n", rows.join(", ")));
    assert!(items.iter().flatten().all(|puzzle| puzzle.size() == 16));
    assert_eq!(items.len(), 1);
}

#[test]
fn the_doubt_about_an_html_table_is_no_record_of_a_list_above_it() {
    let table = html_table(SMALL, |index, digit| match index {
        0 => format!("<td><b>{digit}</b></td>"),
        _ => format!("<td>{digit}</td>"),
    });
    let page = format!("<pre>id,puzzle\n1,{SMALL}</pre>{table}");
    // With no gap between them, the doubt may be about either.
    assert_reads(&page, &["INVALID"; 2]);
}

#[test]
fn a_corner_word_a_wide_margin_and_a_list_of_digits_in_a_title_are_ordinary() {
    for text in [
        "row,1,2,3,4\n1,1,,,\n2,,,2,\n3,,3,,\n4,,,,4\n",
        "1,0,0,0,,\n0,0,2,0,,\n0,3,0,0,,\n0,0,0,4,,\n,,,,,\n,,,,,\n",
        "Use the digits 1, 2, 3, 4, 5, 6\n1000\n0020\n0300\n0004\n",
    ] {
        assert_reads(text, &[SMALL]);
    }
    let empty_8x8_with_margins = EMPTY_ROW.to_owned() + &",0,0,0,0,0,0,0,0\n".repeat(8);
    assert_reads(&empty_8x8_with_margins, &["0".repeat(64)]);
}

#[test]
fn neither_one_typo_nor_a_latin_square_is_taken_for_shifted_cells() {
    let with_typo = PUZZLE.replacen('3', "1", 1);
    let puzzles = [PUZZLE, PUZZLE, &with_typo, PUZZLE, PUZZLE];
    let sheets = puzzles.map(|puzzle| sheet_rows(puzzle).concat());
    assert_reads(&sheets.join(EMPTY_ROW), &puzzles);
    let latin = "rules: latin\n,1,,\n1,,,\n,,,3\n,,2,\n,,,\n";
    assert_reads(latin, &["0100100000030020"]);
}

#[test]
fn bold_givens_and_rows_named_with_a_letter_and_a_number_are_read() {
    let rows = sheet_rows(PUZZLE);
    let named = rows.iter().zip(1..).map(|(row, at)| format!("r{at},{row}"));
    assert_reads(&String::from_iter(named), &[PUZZLE]);
    let cell = |field: &str| match field.trim() {
        "" => "   |".to_owned(),
        digit => format!(" **{digit}** |"),
    };
    let line = |row: &String| format!("|{}\n", String::from_iter(row.split(',').map(cell)));
    assert_reads(&String::from_iter(rows.iter().map(line)), &[PUZZLE]);
}

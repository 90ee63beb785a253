//! Files that are easy to misread, and changes to a file that must not change its puzzle.

use sudoku_dimacs::{Constraint, Error, Puzzle, ReadOptions, Rule};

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
        "<td>",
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
        columns.extend(&["puzzle", "solution"][..1 + random.below(2)]);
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
                "solution" => SOLUTION,
                _ => pick(&values, &mut random),
            })));
        }
        assert_reads(&text, &puzzles);
    }
}

#[test]
fn the_other_keys_of_a_record_change_nothing() {
    let mut random = Random(32);
    let statistics = format!("\"times\": {:?}", Vec::from_iter(10..59));
    let others = [
        "\"id\": \"1234567890123456\"",
        "\"title\": \"A [hard] one, \\\"they\\\" say\"",
        "\"rating\": 7.2",
        "\"tags\": [\"daily\", \"print\"]",
        "\"author\": {\"name\": \"A\", \"born\": 1970}",
        "\"unique\": true",
        "\"extra\": null",
        &statistics,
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
            let table = html_table(puzzle, |index, digit| {
                let text = match (digit, random.below(4)) {
                    ("", _) => pick(&blanks, &mut random).to_owned(),
                    (_, 0) => format!("&#{};", digit.as_bytes()[0]),
                    (_, 1) => format!("<b>{digit}"),
                    _ => digit.to_owned(),
                };
                let (class, other) = (pick(&classes, &mut random), pick(&attributes, &mut random));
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
fn a_hidden_digit_or_an_entry_is_no_given_and_is_named() {
    for entry in [
        "<td><span style='display: none'>2</span>",
        "<td><i hidden>2</i>",
        "<td data-given=false>2",
        "<td><div class=pencil-marks>2</div>",
    ] {
        let page = html_table(SMALL, |index, digit| match index {
            1 => entry.to_owned(),
            _ => format!("<td>{digit}"),
        });
        let shown = run("sudoku2cnf --show", page).exits(0);
        shown
            .prints(&rows(SMALL))
            .says("2:10: a value in this cell is left out");
    }
    let marked = html_table(SMALL_SOLVED, |index, digit| match &SMALL[index..=index] {
        "0" => format!("<td class=cell>{digit}"),
        _ => format!("<td class='cell cell--given'>{digit}"),
    });
    assert_reads(&marked, &[SMALL]);
}

#[test]
fn markup_that_sets_some_digits_apart_or_names_a_rule_is_named() {
    let page_with = |second_cell: &str| {
        html_table(SMALL, |index, digit| match index {
            1 => second_cell.to_owned(),
            _ => format!(
                "<td class='cell c{index} {}'>{digit}",
                ["edge", ""][index % 2]
            ),
        })
    };
    for (cell, name) in [
        ("<td><span class=d-none>2</span>", "d-none"),
        ("<td class='cell mine'>2", "mine"),
        ("<td style='opacity:0'>2", "opacity:0"),
        ("<td data-cage=1>", "data-cage"),
        ("<td class=thermo>", "thermo"),
    ] {
        run("sudoku2cnf --show", page_with(cell))
            .exits(0)
            .says(&format!("2:31: some cells of this table have \"{name}\""));
    }
    let plain = run("sudoku2cnf --show", page_with("<td class=cell>"));
    assert_eq!(plain.exits(0).err, "");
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
    let with_labels = format!("[\"One\", {good:?}, \"Two\", {good:?}]");
    assert_reads(&with_labels, &[good, good]);
    for count in [2, 1100] {
        let with_ratings = format!("[{}]", format!("{good:?}, 1.5,\n").repeat(count));
        assert_reads(&with_ratings, &vec![good; count]);
    }
    let page = format!("<html><body><p>{good}<p>Another one<p>{good}</body></html>");
    assert_reads(&page, &[good, good]);
}

#[test]
fn a_column_of_solutions_is_not_taken_for_the_puzzles() {
    assert_reads(&format!("grid,clues\n{SOLUTION},{PUZZLE}\n"), &[PUZZLE]);
    let dashed = PUZZLE.replace('0', "-");
    assert_reads(&format!("puzzle,board\n{dashed},{IMPOSSIBLE}\n"), &[PUZZLE]);
    let other = String::from_iter(PUZZLE.chars().rev());
    let two_puzzles = format!("easy,hard,solution\n{PUZZLE},{other},{SOLUTION}\n");
    run("sudoku2cnf", two_puzzles)
        .exits(2)
        .says("a second puzzle");
    let table = format!("id,unsolved,solved\n1,{PUZZLE},{SOLUTION}\n2,,{SOLUTION}\n");
    assert_reads(&table, &[PUZZLE, "INVALID"]);
    let record = format!("{{\"grid\": {SOLUTION:?}, \"puzzle\": {PUZZLE:?}}}");
    assert_reads(&record, &[PUZZLE]);
}

#[test]
fn sixteen_statistics_are_no_further_puzzle() {
    let counts = [1, 2, 2, 3, 3, 3, 4, 4, 1, 1, 2, 2, 3, 3, 4, 4];
    let record = format!("{{\"puzzle\": {PUZZLE:?}, \"counts\": {counts:?}}}");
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
    let (cells, short) = (list.trim_matches(['[', ']']), list.replacen("0, ", "", 1));
    assert_reads(&format!("[{list}, {cells}, {list}]"), &[PUZZLE; 3]);
    let short = short.trim_matches(['[', ']']);
    assert_reads(
        &format!("[{list}, {short}, {list}]"),
        &[PUZZLE, "INVALID", PUZZLE],
    );
    let stray_quote = format!("puzzle,note\n{PUZZLE},\"a\n{IMPOSSIBLE},b\n{PUZZLE},\"c\"\n");
    assert_reads(&stray_quote, &[PUZZLE, IMPOSSIBLE, PUZZLE]);
    let stray_comma =
        format!("by,solution,puzzle\nA,{SOLUTION},{PUZZLE}\nB, C,{SOLUTION},{PUZZLE}\n");
    assert_reads(&stray_comma, &[PUZZLE, "INVALID"]);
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
fn a_row_that_lost_its_brackets_keeps_its_place() {
    assert_reads("[[1,0,0,0], 0,0,2,0, [0,3,0,0], [0,0,0,4]]", &[SMALL]);
}

#[test]
fn data_that_is_not_read_is_named_once() {
    let grid = rows(SMALL);
    for (text, name) in [
        (format!("{grid}- XPair: 12-13\n- XPair: 21-22\n"), "XPair"),
        (
            format!("Constraints:\n- Givens:\n{grid}- Fortress: 22\n"),
            "Fortress",
        ),
        (format!("{grid}Even: 12\n"), "Even"),
        (
            format!(r#"{{"grid": "{SMALL}", "uniqueDiagonals": true}}"#),
            "uniqueDiagonals",
        ),
        (
            format!(r#"{{"grid": "{SMALL}", "links": [{{"from": "a"}}]}}"#),
            "links",
        ),
        (
            format!(r#"{{"grid": "{SMALL}", "pairs": "12-13"}}"#),
            "pairs",
        ),
        (
            format!("{grid}\n{}", rows(SMALL_SOLVED)),
            "that puzzle's solution",
        ),
        (
            format!("{grid}\n{}", rows("1200002003000004")),
            "that puzzle's state",
        ),
    ] {
        let shown = run("sudoku2cnf --show", text).exits(0).says(name);
        assert_eq!(shown.err.lines().count(), 1, "{shown:#?}");
    }
}

#[test]
fn a_refusal_says_what_the_file_is_and_claims_no_size() {
    let row_of_three = |row: &str| format!("{row} 0 0 0 {row}\n");
    let samurai = String::from_iter(rows(PUZZLE).lines().cycle().take(21).map(row_of_three));
    let cages = "8 2 00 01\n12 3 02 03 04\n25 4 05 06 07 08\n9 1 10\n7 2 11 12\n18 3 13 14 15\n";
    let given = |index: usize| format!(r#"{{"i": {}, "j": {}, "value": 7}}"#, index / 4, index % 4);
    for (text, name) in [
        (samurai, "Samurai"),
        (cages.to_owned(), "list of cages"),
        ("sum: 8\ncells: a1, b1\n".to_owned(), "names cells"),
        ("k3a9".repeat(20) + "bcdefghijlmnopqrstuv", "packed string"),
        ("{\n\"level\": {\"tiles\": \"abc\"}\n}".to_owned(), "JSON"),
        (
            format!("[{}]", Vec::from_iter((0..25).map(given)).join(",")),
            "unknown key \"j\"",
        ),
        (
            ".~R1C1_5.~R1C3_7.~R2C4_1".to_owned(),
            "Interactive Sudoku Solver",
        ),
        (format!("{SMALL}\n.NoBoxes"), "NoBoxes"),
        (format!("{SMALL}\n.AntiKnight.GlobalMod"), "GlobalMod"),
        (format!("<all>\n<grid>{SMALL}"), "cut off"),
        (format!("<grid>{SMALL}</grid><grid a=\"1"), "cut off"),
    ] {
        let shown = run("sudoku2cnf --show", text)
            .exits(2)
            .prints("")
            .says(name);
        assert!(!shown.err.contains("expected"), "{shown:#?}");
    }
}

#[test]
fn a_variable_that_comes_again_starts_afresh() {
    let list = format!("{:?}", Vec::from_iter(digits(SMALL).chunks(4)));
    let has_diagonal = |text: &str| -> Vec<bool> {
        let puzzles = read(&text.replace('@', &format!("grid = {list}"))).into_iter();
        let diagonal = Constraint::Rule(Rule::Diagonal);
        puzzles
            .map(|puzzle| puzzle.unwrap().constraints().contains(&diagonal))
            .collect()
    };
    assert_eq!(
        has_diagonal("diagonal = False\n@\ndiagonal = True\n@"),
        [false, true]
    );
    assert_eq!(
        has_diagonal("@\nvariant = 'diagonal'\n@\nvariant = 'classic'"),
        [true, false]
    );
    assert_eq!(has_diagonal("@\n@\ngrid = solve(grid, 1)"), [false, false]);
}

/// Each of these would be past the limit on the values in one tree, or on the bytes of one puzzle.
#[test]
fn a_list_streams_in_every_format() {
    let padding = format!("{}\n", " ".repeat(1 << 14));
    for (start, item, end) in [
        ("{", format!("\"k\": \"{SMALL}\",{padding}"), "\"n\": 0}"),
        (
            "<all>",
            format!("<game data='{SMALL}'/>{padding}"),
            "</all>",
        ),
        (
            "",
            html_table(SMALL, |_, digit| format!("<td>{digit}")) + &padding,
            "",
        ),
    ] {
        const COUNT: usize = 4200;
        let found = items_of(&format!("{start}{}{end}", item.repeat(COUNT)));
        assert!(found == [SMALL; COUNT], "{start}: {}", found.len());
    }
}

#[test]
fn each_constraint_with_a_gap_is_named_on_its_own_line() {
    let text = rows(SMALL) + "thermo: r1c2 r1c3\nrenban: r2c1 r2c4\nrenban: r3c1 r3c4\n";
    run("sudoku2cnf --show", text)
        .exits(0)
        .says("6:1: r2c1 and r2c4")
        .says("7:1: r3c1 and r3c4");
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
    for (key, words) in [
        ("First steps", "is left out"),
        ("no_solution", "has blanks"),
    ] {
        let text = format!(r#"{{"valid":"{SMALL}","{key}":"{SMALL}"}}"#);
        run("sudoku2cnf --show", text).exits(0).says(words);
    }
}

#[test]
fn two_stray_quotes_do_not_join_records() {
    let text = format!("puzzle,note\n{SMALL},\"oops\n{SMALL},5\"\n{SMALL},x\n");
    assert_reads(&text, &[SMALL; 3]);
}

#[test]
fn only_what_a_page_marks_as_given_is_read() {
    let empty_rows = "<tr><td><td><td><td>".repeat(3);
    let table = |cells: &str| format!("<table><tr>{cells}<td><td>{empty_rows}</table>");
    for cells in [
        r#"<td class="given-square">1<td>2"#,
        r#"<td>1<td><span data-given="false">2</span>"#,
        r#"<td>1<td class="not-given">2"#,
        r#"<td>1<td data-correct-value="2">"#,
    ] {
        assert_reads(&table(cells), &["1000000000000000"]);
    }
    let page = format!(
        "<html><head><title>A</title><body>{}<embed src=x>",
        table("<td>1<td>")
    );
    assert_reads(&page, &["1000000000000000"]);

    let titled = table("<td>1<td>").replace("<table>", "<table><thead><tr><th>Sudoku X<tbody>");
    assert!(ok("sudoku2cnf --show 2> /dev/null", titled).starts_with("rules: diagonal"));
}

#[test]
fn a_kind_that_is_not_known_is_named() {
    let notes = |kind: &str| {
        let text = format!(r#"{{"type":"{kind}","puzzle":"{SMALL}"}}"#);
        run("sudoku2cnf --show", text).exits(0).err
    };
    assert!(notes("Fortress").contains(r#""type" is "Fortress"; if that is a rule"#));
    for harmless in ["classic", "Easy", "9x9", "application/json"] {
        assert_eq!(notes(harmless), "", "{harmless}");
    }
    let record = |kind| format!(r#"{{"type":"{kind}","puzzle":"{SMALL}"}}"#);
    let list = format!("[{},{}]", record("daily"), record("Fortress 4x4"));
    run("sudoku2cnf --show", list).says("Fortress 4x4");
    let page = format!(r#"<html><div>{SMALL}</div><input type="submit"></html>"#);
    assert_eq!(run("sudoku2cnf --show", page).exits(0).err, "");
}

#[test]
fn more_numbers_beside_a_puzzle_than_its_id_and_ratings_are_named() {
    let spaced = Vec::from_iter(SMALL.chars().map(String::from)).join(" ");
    for line in [
        format!("{SMALL};12,13;15,16"),
        format!("{spaced} 121 131 151 161"),
    ] {
        run("sudoku2cnf --show=line", line)
            .exits(0)
            .prints("1.....2..3.....4\n")
            .says("holds numbers that are not read");
    }
    let with_solution = Vec::from_iter(SMALL.chars().chain(SMALL_SOLVED.chars()).map(String::from));
    for line in [
        format!("7,{SMALL},4,1.5"),
        format!("7,{SMALL},2024-01-05"),
        with_solution.join(","),
    ] {
        assert_eq!(run("sudoku2cnf --show", line).exits(0).err, "");
    }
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
fn a_few_cages_are_not_taken_for_a_small_grid() {
    run("sudoku2cnf", "10 0 1 2\n15 3 4 5\n7 6 7 8\n")
        .exits(2)
        .says("may be cages");
    run("sudoku2cnf", "1 0 0 2\n0 3 4 0\n7 0 0 0\n")
        .exits(2)
        .says("expected 4 rows of 4 cells");
}

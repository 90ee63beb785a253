//! In a list of any form, each item keeps its place and its own rules.

use sudoku_dimacs::{Constraint, Error, Puzzle, ReadOptions, Rule};

use crate::generator::{Random, full_grid};
use crate::shell::*;

const ROUNDS: usize = 25;

/// One way to write a list.
struct Form {
    /// Before the first item, between two items, and after the last.
    punctuation: [&'static str; 3],
    /// Takes the cells as digits. A damaged puzzle has too few, or a letter.
    item: fn(&str) -> String,
    /// An item that states a rule, in which `{rule}` is the rule and `{item}` is the plain item.
    with_rule: Option<&'static str>,
}

const LINES: [&str; 3] = ["", "\n", "\n"];
const PARAGRAPHS: [&str; 3] = ["", "\n\n", "\n"];
const RULES_LINE: Option<&str> = Some("rules: {rule}\n{item}");

fn each_row(cells: &str, write: impl Fn(Vec<String>) -> String, between: &str) -> String {
    let cells = Vec::from_iter(cells.chars().map(String::from));
    Vec::from_iter(cells.chunks(9).map(|row| write(row.to_vec()))).join(between)
}

fn nested_rows(cells: &str, between: &str) -> String {
    format!(
        "[{}]",
        each_row(cells, |row| format!("[{}]", row.join(between)), between)
    )
}

const FORMS: &[Form] = &[
    Form {
        punctuation: LINES,
        item: |cells| format!("- id: 1\n  puzzle: \"{cells}\""),
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: LINES,
        item: |cells| cells.replace('0', "."),
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: LINES,
        item: |cells| format!("{cells} rated 1.2"),
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: LINES,
        item: |cells| format!("- `{cells}`"),
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: LINES,
        item: |cells| format!("https://example.org/?p={cells}&t=1"),
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: PARAGRAPHS,
        item: |cells| each_row(cells, |row| row.join(" "), "\n"),
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: LINES,
        item: |cells| format!("Grid 1\n{}", each_row(cells, |row| row.concat(), "\n")),
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: PARAGRAPHS,
        item: |cells| {
            format!(
                "[code]\n{}\n[/code]",
                each_row(cells, |row| row.concat(), "\n")
            )
        },
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: LINES,
        item: |cells| {
            format!(
                "\\begin{{sudoku}}\n{}\n\\end{{sudoku}}",
                each_row(
                    cells,
                    |row| format!("|{}|.", row.join("|").replace('0', " ")),
                    "\n"
                )
            )
        },
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: ["id,puzzle,variant\n", "\n", "\n"],
        item: |cells| format!("7,{cells},"),
        with_rule: Some("{item}{rule}"),
    },
    Form {
        punctuation: ["[", ",", "]"],
        item: |cells| format!("\"{cells}\""),
        with_rule: None,
    },
    Form {
        punctuation: ["[\n", ",\n", "\n]"],
        item: |cells| nested_rows(cells, ", "),
        with_rule: None,
    },
    Form {
        punctuation: ["{", "}\n{", "}\n"],
        item: |cells| format!(r#""id": 7, "puzzle": "{cells}""#),
        with_rule: Some(r#"{item}, "variant": "{rule}""#),
    },
    Form {
        punctuation: ["{\"games\": [{\n", "\n}, {\n", "\n}]}"],
        item: |cells| format!("\"board\": {}", nested_rows(cells, ",\n")),
        with_rule: Some("{item},\n\"rules\": [\"{rule}\"]"),
    },
    Form {
        punctuation: ["[{", "}, {", "}]"],
        item: |cells| {
            format!(
                "\"cells\": [{}]",
                each_row(
                    cells,
                    |row| format!("{{\"v\": {}}}", row.join("}, {\"v\": ")),
                    ", "
                )
            )
        },
        with_rule: Some("{item}, \"type\": \"{rule}\""),
    },
    Form {
        punctuation: PARAGRAPHS,
        item: |cells| format!("grid = {}", nested_rows(cells, ", ").replace('0', "None")),
        with_rule: RULES_LINE,
    },
    Form {
        punctuation: [
            "<?xml version=\"1.0\"?>\n<games>\n<game ",
            "/>\n<game ",
            "/>\n</games>",
        ],
        item: |cells| format!("data=\"{cells}\""),
        with_rule: Some("{item} variant=\"{rule}\""),
    },
    Form {
        punctuation: ["<html><body><table>", "</table>\n<table>", "</table>"],
        item: |cells| {
            each_row(
                cells,
                |row| format!("<tr><td>{}", row.join("<td>").replace('0', "&nbsp;")),
                "\n",
            )
        },
        with_rule: None,
    },
];

fn random_puzzles(random: &mut Random) -> Vec<String> {
    let count = 3 + random.below(3);
    let mut puzzle = || {
        let values = full_grid(9, random);
        let cell = |value: &u16| {
            if random.below(3) == 0 {
                value.to_string()
            } else {
                "0".to_owned()
            }
        };
        String::from_iter(values.iter().map(cell))
    };
    Vec::from_iter((0..count).map(|_| puzzle()))
}

fn list_of(form: &Form, items: &[String]) -> String {
    let [before, between, after] = form.punctuation;
    format!("{before}{}{after}", items.join(between))
}

fn read(bytes: &[u8]) -> Vec<Result<Puzzle, Error>> {
    sudoku_dimacs::read(bytes, &ReadOptions::default()).collect()
}

/// Checks the count and every item but the one at `changed`, and returns that one.
#[track_caller]
fn read_changed_item(text: &str, puzzles: &[String], changed: usize) -> Result<Puzzle, Error> {
    let mut found = read(text.as_bytes());
    assert_eq!(found.len(), puzzles.len(), "{found:?} from\n{text}");
    for (index, (item, puzzle)) in found.iter().zip(puzzles).enumerate() {
        let is_unchanged =
            |item: &Puzzle| item.givens() == digits(puzzle) && item.constraints().len() == 1;
        assert!(
            index == changed || item.as_ref().is_ok_and(is_unchanged),
            "item {index} is {item:?} in\n{text}"
        );
    }
    found.swap_remove(changed)
}

#[test]
fn a_damaged_item_is_invalid_in_its_place() {
    let mut random = Random(12);
    for form in FORMS.iter().cycle().take(ROUNDS * FORMS.len()) {
        let puzzles = random_puzzles(&mut random);
        let mut items = Vec::from_iter(puzzles.iter().map(|cells| (form.item)(cells)));
        let changed = random.below(items.len());
        let mut cells = puzzles[changed].clone();
        let place = random.below(cells.len() - 2);
        match random.below(3) {
            0 => cells.replace_range(place..place + 1 + random.below(2), ""),
            1 => cells.replace_range(place..=place, "z"),
            _ => cells.truncate(cells.len() - 1 - random.below(3)),
        }
        items[changed] = (form.item)(&cells);
        // A bare letter would make the whole document invalid.
        if form.punctuation[0].contains(['[', '{']) && !items[changed].contains(&cells) {
            items[changed] = items[changed].replace('z', "\"z\"");
        }
        let text = list_of(form, &items);
        assert!(
            read_changed_item(&text, &puzzles, changed).is_err(),
            "{text}"
        );
    }
}

#[test]
fn a_rule_is_applied_to_its_own_puzzle_or_named() {
    let mut random = Random(13);
    for form in FORMS.iter().cycle().take(ROUNDS * FORMS.len()) {
        let Some(template) = form.with_rule else {
            continue;
        };
        let puzzles = random_puzzles(&mut random);
        let mut items = Vec::from_iter(puzzles.iter().map(|cells| (form.item)(cells)));
        let changed = random.below(items.len());
        let rule = ["windoku", "sandwich"][random.below(2)];
        items[changed] = template
            .replace("{rule}", rule)
            .replace("{item}", &items[changed]);
        let text = list_of(form, &items);
        let is_accounted_for = match read_changed_item(&text, &puzzles, changed) {
            Ok(puzzle) if rule == "windoku" => puzzle
                .constraints()
                .contains(&Constraint::Rule(Rule::Windoku)),
            Ok(_) => false,
            Err(error) => rule == "sandwich" && error.to_string().contains(rule),
        };
        assert!(is_accounted_for, "{rule} in\n{text}");
    }
}

#[test]
fn other_encodings_and_line_ends_give_the_same_puzzles() {
    let puzzles = random_puzzles(&mut Random(14));
    let wanted = Vec::from_iter(puzzles.iter().map(|cells| digits(cells)));
    for form in FORMS {
        let text = list_of(
            form,
            &Vec::from_iter(puzzles.iter().map(|cells| (form.item)(cells))),
        );
        let with_mark = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        for bytes in [
            text.replace('\n', "\r").into_bytes(),
            with_mark
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect(),
            with_mark
                .encode_utf16()
                .flat_map(u16::to_be_bytes)
                .collect(),
            with_mark.into_bytes(),
        ] {
            let found = read(&bytes)
                .into_iter()
                .map(|item| item.unwrap().givens().to_vec());
            assert_eq!(Vec::from_iter(found), wanted, "{text}");
        }
    }
}

#[test]
fn whatever_stands_for_a_puzzle_keeps_its_place() {
    let record = format!(r#"{{"puzzle": "{PUZZLE}"}}"#);
    let mut texts = Vec::new();
    for item in [
        "1.30001E+80",
        "#REF!",
        "NaN",
        "1.30001E+80,easy",
        &format!("1.30001E+80,{SOLUTION}"),
        "tinyurl.com/abcdef",
        "3x3:a3_9b4c5",
        "https://example.org/p/17",
        &PUZZLE[..40],
    ] {
        texts.push(lines(&[PUZZLE, item, PUZZLE]));
    }
    for item in [
        r#"{"puzzle": "1300"#,
        r#"{"puzzle": 1.3e80}"#,
        r#"{"error": "timeout"}"#,
        "{}",
        "null",
    ] {
        texts.push(lines(&[&record, item, &record]));
    }
    texts.push(format!("[{record}, null, {record}]"));
    texts.push(format!(r#"["{PUZZLE}", 1.3e80, "{PUZZLE}"]"#));
    texts.push(format!(
        r#"{{"a": "{PUZZLE}", "b": "1.3E+80", "c": "{PUZZLE}"}}"#
    ));
    for text in texts {
        let shown = run("sudoku2cnf --show", &text).exits(2);
        assert_eq!(
            shown.out,
            format!("{0}\nINVALID\n\n{0}", rows(PUZZLE)),
            "{text}"
        );
    }
}

#[test]
fn a_puzzle_after_a_solution_section_is_read() {
    let text = format!(
        "[Puzzle]\n{0}[Solution]\n{1}\n{0}",
        rows(PUZZLE),
        rows(SOLUTION)
    );
    assert_eq!(
        ok("sudoku2cnf --show", text),
        format!("{0}\n{0}", rows(PUZZLE))
    );
}

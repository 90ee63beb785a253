//! `model2grid --format booklet`, and the numbers on a sheet of solutions.

use crate::shell::*;

const BOOKLET: &str = "satrun --models 2 | model2grid --format booklet";
const PRINT: &str = "chromium --headless --no-sandbox --disable-gpu --user-data-dir=profile \
                     --disable-background-networking --print-to-pdf=b.pdf b.html > /dev/null 2>&1";

#[test]
fn chromium_prints_as_many_pages_as_the_booklet_numbers() {
    if !has("chromium") || !has("pdfinfo") {
        return;
    }
    let folder = Folder::new();
    let new = "sudoku2cnf --empty 9 --new 13 --seed 1 --grade easy";
    // The thirteen solutions take two pages.
    for (per_page, paper, pages) in [(4, "A4", 6), (2, "letter", 9)] {
        let html = folder.ok(&format!("{new} | {BOOKLET} --per-page {per_page}"), "");
        assert!(html.contains(&format!("<footer>{pages}</footer>\n</section>\n</body>")));
        folder.write(
            "b.html",
            html.replace("@page {", &format!("@page {{ size: {paper};")),
        );
        let found = folder.ok(&format!("{PRINT} && pdfinfo b.pdf | grep Pages:"), "");
        assert_eq!(
            found.split_whitespace().nth(1),
            Some(&pages.to_string()[..])
        );
    }
}

#[test]
fn on_a_page_that_is_not_full_each_row_of_solutions_is_below_the_last() {
    if !has("chromium") || !has("pdftotext") {
        return;
    }
    let new = "sudoku2cnf --empty 4 --new 8 --seed 1 --symbols WORD";
    let text = "pdftotext -f 3 -layout b.pdf - | tr -d ' \\f' | grep .";
    let page = ok(
        &format!("{new} | {BOOKLET} > b.html && {PRINT} && {text}"),
        "",
    );
    let lines = Vec::from_iter(page.lines().skip_while(|&line| line != "Solutions"));
    assert_eq!(
        [lines[1], lines[6], lines[11]],
        ["123", "456", "78"],
        "{page}"
    );
}

#[test]
fn a_sentence_that_all_puzzles_of_a_page_share_is_given_once() {
    let list = project_file("examples/thermo.txt") + "\n" + &rows(PUZZLE);
    let html = ok(&format!("sudoku2cnf | {BOOKLET}"), list);
    assert_eq!(html.matches("Fill every row").count(), 1);
    assert!(html.contains("</svg>\n<p>Numbers rise"));
}

#[test]
fn puzzles_and_solutions_share_their_numbers_past_a_failure() {
    let list = format!(
        "# <b>One</b> & all\n{PUZZLE}\n{IMPOSSIBLE}\n{}\n{PUZZLE}\n",
        &PUZZLE[1..]
    );
    let ran =
        run(&format!("sudoku2cnf | {BOOKLET}"), list).says("puzzle 2: this puzzle has no solution");
    let captions = ran
        .out
        .lines()
        .filter_map(|line| line.strip_prefix("<figcaption><b>"));
    let captions =
        Vec::from_iter(captions.map(|line| line.replace("</b>", "").replace("</figcaption>", "")));
    assert!(
        captions[0].ends_with("&amp; all") && !captions[0].contains('<'),
        "{captions:?}"
    );
    assert_eq!(captions[1..3], ["2 · no solution", "3 · INVALID"]);
    assert_eq!(captions[4..], ["1", "4"]);
}

#[test]
fn each_kind_of_clue_gets_its_sentence_once() {
    let html = ok(
        &format!("sudoku2cnf | {BOOKLET}"),
        project_file("examples/thermo.txt"),
    );
    assert_eq!(html.matches("Numbers rise along a thermometer").count(), 1);
    assert!(!html.contains("cage all differ"));
    run("model2grid --per-page 2", "")
        .exits(2)
        .says("--format booklet");
}

#[test]
fn only_the_solutions_of_a_list_are_numbered() {
    let sheet = |puzzles: &[&str]| {
        ok(
            "sudoku2cnf | satrun | model2grid --format svg",
            lines(puzzles),
        )
    };
    let of_list = sheet(&[IMPOSSIBLE, PUZZLE]);
    assert!(of_list.contains("\"18\">2</text>") && of_list.contains(">1: NO</text>"));
    assert!(!sheet(&[PUZZLE]).contains("\"18\">1</text>"));
}

#[test]
fn letters_get_their_numbers_under_a_rule_that_counts() {
    let html = ok(
        "sudoku2cnf --empty 6 --rule nonconsecutive --symbols PLANET --new 1 \
         | satrun --models 2 | model2grid --format booklet",
        "",
    );
    assert!(html.contains("the symbols count as 1 to 6"));
}

#[test]
fn a_booklet_past_its_limit_says_so_once_and_replaces_no_file() {
    let folder = Folder::new();
    folder.write("b.html", "old");
    let full_grid = "sudoku2cnf --empty 100 --new 1 --seed 1 --givens 10000";
    let answer = folder.ok(&format!("{full_grid} | satrun --models 2"), "");
    let result = folder.run("model2grid --format booklet -o b.html", answer.repeat(1000));
    let result = result
        .exits(2)
        .says("the booklet is past the limit of 256 MiB");
    assert_eq!(result.err.lines().count(), 1);
    assert_eq!(folder.read("b.html"), "old");
}

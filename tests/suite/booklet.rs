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

fn booklet_of(puzzles: &str, options: &str) -> String {
    run(&format!("sudoku2cnf | {BOOKLET} {options}"), puzzles)
        .exits(0)
        .out
}

fn example(name: &str) -> String {
    project_file(&format!("examples/{name}.txt")) + "\n"
}

#[test]
fn rules_stand_under_each_puzzle_unless_the_whole_page_has_the_same() {
    let mixed = booklet_of(&(example("thermo") + &rows(PUZZLE)), "");
    assert_eq!(mixed.matches("</svg>\n<div><p>Fill every row").count(), 2);
    assert_eq!(mixed.matches("Numbers rise").count(), 1);
    let alike = booklet_of(&lines(&[PUZZLE, PUZZLE]), "");
    assert_eq!(alike.matches("Fill every row").count(), 1);
}

#[test]
fn the_title_heads_the_pages_and_stays_text() {
    let html = booklet_of(PUZZLE, "--title 'Tea & <cake>'");
    assert!(html.contains("<title>Tea &amp; &lt;cake&gt;</title>"));
    assert!(html.contains("<h1>Tea &amp; &lt;cake&gt;</h1>"));
    run("model2grid --title Tea", "")
        .exits(2)
        .says("--title needs --format booklet");
}

#[test]
fn a_caption_names_the_variant_and_the_author() {
    for (name, variant) in [
        ("9x9", "Classic"),
        ("killer", "Killer"),
        ("jigsaw", "Jigsaw"),
        ("diagonal", "Sudoku X"),
        ("kenken", "KenKen"),
        ("futoshiki", "Futoshiki"),
        ("own-rule", "Special Rules"),
        ("marks", "Mixed Rules"),
    ] {
        let html = booklet_of(&example(name), "");
        assert!(
            html.contains(&format!("<b>1</b> {variant} <span>")),
            "{name}"
        );
        assert!(!html.contains(&format!("<cite>{variant}<")), "{name}");
    }
    let head = "title: Dusk\nauthor: A & B\nrules: diagonal\n";
    let html = booklet_of(
        &format!("{head}{}cage 3: r1c1 r1c2\n", "0 0 0 0\n".repeat(4)),
        "",
    );
    assert!(html.contains("</b> Sudoku X + Killer <") && html.contains(">Dusk by A &amp; B<"));
}

#[test]
fn a_sentence_speaks_only_of_what_the_puzzle_shows() {
    let empty = "0 0 0 0 0 0\n".repeat(6);
    for (rule, clue, wanted, unwanted) in [
        ("classic", "cage: r1c1 r1c2", "cage with no total", "add up"),
        (
            "classic",
            "cage 3: r1c1 r1c2",
            "add up to the total",
            "no total",
        ),
        ("classic", "ratio 3: r1c1 r1c2", "that many times", "twice"),
        (
            "classic",
            "not-sum 7: r1c1 r1c2",
            "r1c1 and r1c2 do not add up to 7",
            "ratio",
        ),
        (
            "classic",
            "sandwich 0: r1c1-r1c6",
            "between the 1 and the 6",
            "the 9",
        ),
        ("nonconsecutive", "", "never differ by 1.", "a dot"),
        (
            "nonconsecutive",
            "difference: r1c1 r1c2",
            "unless a dot",
            "numbered",
        ),
    ] {
        let html = booklet_of(&format!("rules: {rule}\n{empty}{clue}\n"), "");
        assert!(
            html.contains(wanted) && !html.contains(unwanted),
            "{wanted}"
        );
    }
}

#[test]
fn long_notes_get_a_roomier_page_and_are_printed_whole() {
    let noted = |words| format!("note: {}ending\n{}\n", "word ".repeat(words), rows(PUZZLE));
    let html = booklet_of(&[500, 1, 2, 3, 4, 4000].map(noted).concat(), "");
    let pages = html.split("<section").skip(1);
    let puzzles_on_pages = Vec::from_iter(pages.map(|page| page.matches("<figure>").count()));
    assert_eq!(puzzles_on_pages, [1, 4, 1, 6]);
    if has("chromium") && has("pdftotext") {
        let text = ok(
            &format!("cat > b.html && {PRINT} && pdftotext b.pdf -"),
            html,
        );
        assert_eq!(text.matches("word").count(), 4510);
        assert_eq!(text.matches("ending").count(), 6);
    }
}

#[test]
fn cage_sums_print_at_eight_points_with_four_to_a_page() {
    let html = booklet_of(&example("killer"), "");
    let number_after = |start: &str| -> f64 {
        let rest = html.split(start).nth(1).unwrap();
        rest.split(|c: char| !c.is_ascii_digit())
            .next()
            .unwrap()
            .parse()
            .unwrap()
    };
    let millimetres =
        number_after("\" font-size=\"") * number_after("--grid: ") / number_after("viewBox=\"0 0 ");
    assert!((8.0..9.0).contains(&(millimetres * 72.0 / 25.4)));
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
    let captions = Vec::from_iter(captions);
    assert!(captions[0].contains("&amp; all") && !captions[0].contains("<b>"));
    assert!(captions[1].starts_with("2</b> Classic <span>no solution<"));
    assert!(captions[2].starts_with("3</b>  <span>INVALID<"));
    let numbers = Vec::from_iter(captions.iter().map(|caption| &caption[..1]));
    assert_eq!(numbers, ["1", "2", "3", "4", "1", "4"]);
}

#[test]
fn the_thermo_example_is_for_beginners() {
    assert!(booklet_of(&example("thermo"), "").contains("Thermo <span>easy<"));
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

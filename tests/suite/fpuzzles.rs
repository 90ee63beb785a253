//! The JSON and the links of f-puzzles, and the forums' strings for killers.

use crate::generator::Random;
use crate::oracle::OraclePuzzle;
use crate::rulebook::share_a_side;
use crate::shell::*;

/// The JavaScript library lz-string packed these three. The first has `+` and `//` in it.
pub const THERMO: &str = "N4IgzglgXgpiBcAWANCALhNAbO8QHUBDAJwFsBaAVwAcACABlsH//EVAc2IgBMEBtX0ADdCWSrgCM7CIJgA7BGmJiAvsmCr1a5QF1kAjQa279W0+uObLB7bvQALGGQD2pGGkd9QWCLJhg+vCAASgBMAMLirMHhIVGhYQDMIDY6ykA===";
const ODD_OFF_THE_BOARD: &str = "N4IgzglgXgpiBcAWANCA5gJwgEwQbT1ADcBDAGwFc54BGVNCImAOwQBcMqBfZYHv3lwC6yQv3GCRYwTL5SBC8UJEgA9tlzxCIAMYwyZBCABKAVgDCNEMK5A=";
const OF_ANOTHER_PROGRAM: &str =
    "N4IgDgrgXlA2CmIBcoDG9awM7INoF0AaEVAewDssAXAJwEMBLcqnJA48ugW0SRDvKkqAC3g0ABGBqkA5vS4gAvoqA===";

pub const COUNT: &str = "sudoku2cnf | satrun --models all | model2grid --count";
const THERMO_SHOWN: &str = "1 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\nthermo: r2c1 r2c2 r2c3\n";

/// An empty 4×4 with further keys. Single quotes stand for double ones.
fn puzzle_with(keys: &str) -> String {
    puzzle_of(&["{}"; 16], keys)
}

fn puzzle_of(cells: &[&str], keys: &str) -> String {
    let rows = Vec::from_iter(cells.chunks(4).map(|row| row.join(","))).join("],[");
    format!("{{'size':4,'grid':[[{rows}]],{keys}}}").replace('\'', "\"")
}

fn all_grids() -> Vec<Vec<u16>> {
    let empty = OraclePuzzle {
        givens: vec![0; 16],
        ..OraclePuzzle::boxed(2, 2)
    };
    Vec::from_iter(empty.solutions(usize::MAX))
}

/// How many 4×4 grids pass a test, as [`COUNT`] prints it.
pub fn count_grids(passes: impl Fn(&[u16]) -> bool) -> String {
    format!(
        "{}\n",
        all_grids().iter().filter(|grid| passes(grid)).count()
    )
}

#[test]
fn each_key_becomes_its_line_of_the_plain_form() {
    let line = "[{'lines':[['R1C1','R2C2','R2C3']]}]";
    for (key, kind) in [
        ("thermometer", "thermo"),
        ("slowthermometer", "slow-thermo"),
        ("palindrome", "palindrome"),
        ("renban", "renban"),
        ("nabner", "nabner"),
        ("betweenline", "between"),
        ("lockout", "lockout"),
        ("entropicline", "entropic"),
        ("modularline", "modular"),
        ("regionsumline", "region-sum"),
        ("zipperline", "zipper"),
        ("doublearrow", "double-arrow"),
        ("whispers", "whispers 2"),
    ] {
        let shown = ok("sudoku2cnf --show", puzzle_with(&format!("'{key}':{line}")));
        assert_eq!(shown, format!("{EMPTY}{kind}: r1c1 r2c2 r2c3\n"));
    }
    let pair = "'cells':['R1C1','R1C2']";
    for (key, clue, wanted) in [
        ("killercage", "PAIR,'value':'3'", "cages:\n3: r1c1 r1c2"),
        ("killercage", "PAIR,'value':'0'", "cage: r1c1 r1c2"),
        ("extraregion", "PAIR", "extra-region: r1c1 r1c2"),
        (
            "clone",
            "PAIR,'cloneCells':['R3C3','R3C4']",
            "clone: r1c1 r1c2 / r3c3 r3c4",
        ),
        (
            "quadruple",
            "'cells':['R1C1','R1C2','R2C1','R2C2'],'values':[4,1]",
            "quadruple 4 1: r1c1 r1c2 r2c1 r2c2",
        ),
        (
            "whispers",
            "'lines':[['R1C1','R1C2']],'value':3",
            "whispers 3: r1c1 r1c2",
        ),
        (
            "arrow",
            "PAIR,'lines':[['R1C2','R2C3'],['R1C1','R2C1','R3C1']]",
            "arrow: r1c1 r1c2 / r2c3\narrow: r1c1 r1c2 / r2c1 r3c1",
        ),
        ("difference", "PAIR", "difference 1: r1c1 r1c2"),
        ("difference", "PAIR,'value':'3'", "difference 3: r1c1 r1c2"),
        ("ratio", "PAIR,'value':''", "ratio 2: r1c1 r1c2"),
        ("xv", "PAIR,'value':'v'", "xv 5: r1c1 r1c2"),
        ("xv", "PAIR,'value':'X'", "xv 10: r1c1 r1c2"),
        ("sum", "PAIR,'value':'7'", "sum 7: r1c1 r1c2"),
        ("odd", "'cell':'R2C1'},{'cell':'R1C4'", "odd: r1c4 r2c1"),
        ("even", "'cell':'R2C1'", "even: r2c1"),
        ("minimum", "'cell':'R2C1'", "minimum: r2c1"),
        ("maximum", "'cell':'R2C1'", "maximum: r2c1"),
        ("rowindexer", "PAIR", "row-indexer: r1c1 r1c2"),
        ("columnindexer", "PAIR", "column-indexer: r1c1 r1c2"),
        ("boxindexer", "PAIR", "box-indexer: r1c1 r1c2"),
        (
            "littlekillersum",
            "'cell':'R5C3','direction':'UL','value':'5','cells':['R4C2','R3C1']",
            "little-killer 5: r4c2 r3c1",
        ),
        (
            "sandwichsum",
            "'cell':'R0C2','value':'0'",
            "sandwich 0: r1c2-r4c2",
        ),
        ("xsum", "'cell':'R3C5','value':'8'", "x-sum 8: r3c4-r3c1"),
        (
            "skyscraper",
            "'cell':'R5C1','value':'2'",
            "skyscraper 2: r4c1-r1c1",
        ),
    ] {
        let keys = format!("'{key}':[{{{}}}]", clue.replace("PAIR", pair));
        let shown = run("sudoku2cnf --show", puzzle_with(&keys));
        assert_eq!(
            (shown.out, shown.err),
            (format!("{EMPTY}{wanted}\n"), String::new())
        );
    }
    for (keys, wanted) in [
        ("'diagonal+':true,'diagonal-':false", "positive-diagonal"),
        (
            "'diagonal-':true,'nonconsecutive':true",
            "negative-diagonal nonconsecutive",
        ),
        ("'diagonal+':true,'diagonal-':true", "diagonal"),
        (
            "'negative':['sum','foglight','xv','difference','ratio']",
            "negative-ratio negative-xv negative-difference negative-sum",
        ),
    ] {
        let shown = ok("sudoku2cnf --show", puzzle_with(keys));
        assert_eq!(shown, format!("rules: {wanted}\n{EMPTY}"));
    }
}

#[test]
fn regions_that_are_the_rows_stay_if_a_rule_speaks_of_them() {
    let cells = Vec::from_iter((0..16).map(|cell| format!("{{'region':{}}}", cell / 4)));
    let cells = Vec::from_iter(cells.iter().map(String::as_str));
    let show = |keys| ok("sudoku2cnf --show", puzzle_of(&cells, keys));
    assert_eq!(show("'title':''"), format!("rules: latin\n{EMPTY}"));
    assert!(show("'boxindexer':[{'cells':['R1C1']}]").contains("regions:\n1 1 1 1\n2 2 2 2\n"));

    let mut cells = ["{'region':null}"; 16];
    for corner in [0, 3, 12, 15] {
        cells[corner] = "{'region':2}";
    }
    assert_eq!(
        ok("sudoku2cnf --show", puzzle_of(&cells, "'title':''")),
        format!("rules: latin\n{EMPTY}extra-region: r1c1 r1c4 r4c1 r4c4\n")
    );
}

#[test]
fn what_cannot_be_honoured_is_refused_by_name() {
    for (keys, message) in [
        (
            "'odd':[{'cell':'R5C1'}]",
            "in \"odd\": R5C1 is off the 4x4 board",
        ),
        ("'thermometer':true", "in \"thermometer\": expected a list"),
        ("'antiking':'maybe'", "expected true or false"),
        ("'size':5", "duplicate field `size`"),
        (
            "'arrow':[{'cells':['R1C1'],'lines':[['R1C2','R1C3']]}]",
            "start in the bulb",
        ),
        (
            "'xsum':[{'cell':'R1C1','value':'3'}]",
            "just outside the board",
        ),
        (
            "'xsum':[{'cell':'R0C0','value':'3'}]",
            "a whole row or column",
        ),
        (
            "'littlekillersum':[{'cell':'R0C3','direction':'DL','cells':['R1C2'],'value':'3'}]",
            "not the diagonal that starts at r1c2",
        ),
    ] {
        run("sudoku2cnf", puzzle_with(keys)).exits(2).says(message);
    }
}

const RENBAN: &str = "'renban':[{'lines':[['R1C1','R1C2']]}]";
const SOLUTION: &str = "'solution':[1,3,2,4,2,4,1,3,3,1,4,2,4,2,3,1]";

/// The text is refused for this cause, and is the puzzle `relaxed` with `--relaxed`.
#[track_caller]
pub fn assert_doubted(text: &str, cause: &str, relaxed: &str) {
    let refused = run("sudoku2cnf --show", text).exits(2);
    refused.says(cause).says("--relaxed");
    assert_eq!(ok("sudoku2cnf --show --relaxed", text), relaxed, "{text}");
}

#[test]
fn what_may_hide_a_rule_is_refused_unless_relaxed() {
    let drawing = "no copy of a clue";
    for (keys, cause) in [
        ("'magicsquare':[{'cell':'R2C2'}]", "key \"magicsquare\""),
        ("'metadata':{'antiqueen':true}", "key \"antiqueen\""),
        ("'negative':['thermometer']", "\"thermometer\" under"),
        ("'ruleset':'A knight rule applies.'", "knight"),
        ("'metadata':{'rules':'A knight rule applies.'}", "knight"),
        ("'cage':[{'value':'Rules: A knight rule.'}]", "knight"),
        ("'cage':[{'cells':['R1C1'],'value':'3'}]", drawing),
        ("'cage':[{'cells':[],'value':'fowl 3'}]", drawing),
        ("'line':[{'lines':[['R1C1','R1C2']]}]", drawing),
        (
            "'line':[{'lines':[['R3C1','R3C2']],'fromConstraint':'Renban'}]",
            drawing,
        ),
        (
            "'line':[{'lines':[['R3C1','R3C2']],'isNewConstraint':true}]",
            drawing,
        ),
        (
            "'line':[{'lines':[['R1C1','R1C2']],'fromConstraint':'Nabner'}]",
            drawing,
        ),
        (
            "'xsum':[{'cell':'R0C1','value':'?'}]",
            "\"?\" for the number",
        ),
        ("'sandwichsum':[{'cell':'R0C1'}]", "shows no number"),
        ("'xv':[{'cells':['R1C1','R1C2']}]", "shows no number"),
        ("'xv':[{'cells':['R1C1','R1C2'],'value':'W'}]", "\"W\""),
        (
            "'ratio':[{'cells':['R1C1','R1C2'],'value':'1.5'}]",
            "\"1.5\"",
        ),
        (
            "'zipperline':[{'lines':[['R1C1','R1C2','R2C1','R1C1']]}]",
            "comes back to r1c1",
        ),
        (SOLUTION, "recorded solution"),
        (
            "'cage':[{'value':'solution: 1324241331424231'}]",
            "recorded solution",
        ),
    ] {
        let text = puzzle_with(&format!("{RENBAN},{keys}"));
        assert_doubted(&text, cause, &format!("{EMPTY}renban: r1c1 r1c2\n"));
    }
    let cage = puzzle_with("'killercage':[{'cells':['R1C1','R2C3'],'value':'<4'}]");
    assert_doubted(&cage, "\"<4\"", &format!("{EMPTY}cage: r1c1 r2c3\n"));
    let lockout = puzzle_with("'lockout':[{'lines':[['R1C1','R1C2']],'value':'3'}]");
    assert_doubted(
        &lockout,
        "key \"value\"",
        &format!("{EMPTY}lockout: r1c1 r1c2\n"),
    );
}

#[test]
fn what_hides_no_rule_passes_in_silence() {
    for keys in [
        "'line':[{'lines':[['R1C2','R1C1']],'fromConstraint':'Renban'}]",
        "'line':[{'lines':[['R1C1','R1C2']],'isNewConstraint':true}]",
        "'cage':[{'cells':[],'value':'msgcorrect: Well done'},{'value':'FOW'}]",
        "'ruleset':'Normal rules. Renban lines hold a run of digits.'",
        "'antiqueen':false,'magicsquare':[ ]",
        "'solution':[1,2,3,4,3,4,1,2,2,1,4,3,4,3,2,1]",
        "'solution':'................'",
    ] {
        let shown = ok(
            "sudoku2cnf --show",
            puzzle_with(&format!("{RENBAN},{keys}")),
        );
        assert_eq!(shown, format!("{EMPTY}renban: r1c1 r1c2\n"));
    }
    assert_eq!(ok(COUNT, puzzle_with(SOLUTION)), "288\n");
}

#[test]
fn disjoint_groups_on_a_jigsaw_are_a_doubt() {
    let mut cells = ["{}"; 16];
    (cells[2], cells[4]) = ("{'region':0}", "{'region':1}");
    let jigsaw = ok("sudoku2cnf --show", puzzle_of(&cells, "'title':''"));
    let text = puzzle_of(&cells, "'disjointgroups':true");
    assert_doubted(&text, "disjoint groups", &jigsaw);
}

#[test]
fn a_region_sum_loop_joins_its_ends() {
    let keys = "'regionsumline':[{'lines':[['R1C2','R1C3','R2C3','R2C2','R1C2']]}]";
    let wanted = count_grids(|grid| grid[1] + grid[5] == grid[2] + grid[6]);
    assert_eq!(ok(COUNT, puzzle_with(keys)), wanted);
}

#[test]
fn a_link_is_read_however_it_arrives() {
    let link = format!("https://www.f-puzzles.com/?load={THERMO}");
    let escaped = |text: &str| {
        text.replace('+', "%2B")
            .replace('/', "%2f")
            .replace('=', "%3D")
    };
    let forms = [
        THERMO.to_owned(),
        link.clone(),
        link.replace('+', " "),
        format!("f-puzzles.com/?load={}", THERMO.replace("//", "/")),
        escaped(&link),
        escaped(&link).replace('%', "%25"),
        format!(
            "https://sudokupad.app/fpuzzles{}?setting-nogrid=0",
            escaped(THERMO)
        ),
        format!("sudokupad.app/fpuz{}", THERMO.replace('=', "\\")),
        format!("https://app.crackingthecryptic.com/sudoku/?puzzleid=fpuzzles{THERMO}"),
        format!("{}\n{}\n{}", &link[..72], &link[72..144], &link[144..]),
        format!("Try [{link}]({link}) today"),
        format!("7,Warm-up,\"{link}\",easy"),
    ];
    for form in &forms {
        let shown = run("sudoku2cnf --show", form);
        assert_eq!(
            (shown.out.as_str(), shown.err.as_str()),
            (THERMO_SHOWN, ""),
            "{form}"
        );
    }
    let all_shown = vec![THERMO_SHOWN; forms.len()].join("\n");
    assert_eq!(ok("sudoku2cnf --show", forms.join("\n")), all_shown);
    for json in [format!("{{\"url\": \"{link}\"}}"), format!("[\"{link}\"]")] {
        assert_eq!(ok("sudoku2cnf --show", json), THERMO_SHOWN);
    }
}

#[test]
fn a_link_that_cannot_be_read_keeps_its_place_and_says_why() {
    let good = format!("https://f-puzzles.com/?load={THERMO}");
    for (bad, message) in [
        (
            good[..good.len() - 20].to_owned(),
            "2:1: this link's puzzle is cut off",
        ),
        (ODD_OFF_THE_BOARD.to_owned(), "2:1: in \"odd\": R5C1 is off"),
        (OF_ANOTHER_PROGRAM.to_owned(), "another program"),
        (
            format!("https://sudokupad.app/scl{OF_ANOTHER_PROGRAM}"),
            "does not hold a puzzle",
        ),
        (
            "https://sudokupad.app/abcd1234".to_owned(),
            "paste its f-puzzles link",
        ),
        (
            "https://f-puzzles.com/?id=y5abcdef".to_owned(),
            "the network is never used",
        ),
        (
            format!("{good} {good} {ODD_OFF_THE_BOARD}"),
            "several puzzles on this line",
        ),
    ] {
        run("sudoku2cnf --show", lines(&[&good, &bad, &good]))
            .exits(2)
            .says(message)
            .prints(&[THERMO_SHOWN, "INVALID\n", THERMO_SHOWN].join("\n"));
    }
}

#[test]
fn a_short_link_keeps_its_place_between_packed_puzzles() {
    let [short, long] = killer_strings();
    let link = "https://tinyurl.com/abcd";
    let list = lines(&[THERMO, link, THERMO, link, &short, link, &long, link]);
    let shown = run("sudoku2cnf --show", list).exits(2).out;
    let are_invalid = shown.split("\n\n").map(|item| item.trim() == "INVALID");
    assert!(are_invalid.eq([false, true].repeat(4)), "{shown}");
}

#[test]
fn a_link_that_unpacks_to_gigabytes_is_refused_in_little_memory() {
    const ALPHABET: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    // One letter, and then always the code of the newest entry, which is one letter longer.
    let numbers = [(0, 2), (u32::from(b'a'), 8)].into_iter();
    let numbers = numbers.chain((4..100_000u32).map(|code| (code, code.ilog2() + 1)));
    let bits = numbers.flat_map(|(number, width)| (0..width).map(move |place| number >> place & 1));
    let letter = |bits: &[u32]| ALPHABET[bits.iter().fold(0, |sum, bit| 2 * sum + bit) as usize];
    let payload = Vec::from_iter(Vec::from_iter(bits).chunks_exact(6).map(letter));
    let link = [b"https://f-puzzles.com/?load=", &payload[..]].concat();
    run("ulimit -v 1000000; sudoku2cnf", link)
        .exits(2)
        .says("limit of 24 MiB");
}

/// Row 1 is one cage, and so is each column below it. The last has no sum.
pub fn killer_strings() -> [String; 2] {
    let code = |cell: usize| match (cell / 9, cell % 9) {
        (0, _) => 256 * 45,
        (_, 8) => 9,
        (_, column) => 256 * (44 - column) + column + 1,
    };
    let long = String::from_iter((0..81).map(|cell| format!("{}:", code(cell))));
    let short = format!(">>j<<<<<<vvvvvvvvvihgfedcb0{}", "^".repeat(54));
    [short, format!("3x3::k:{long}")]
}

#[test]
fn both_forum_strings_give_the_same_cages() {
    let column = |column| Vec::from_iter((2..=9).map(|row| format!("r{row}c{column}"))).join(" ");
    let mut wanted = "0 0 0 0 0 0 0 0 0\n".repeat(9);
    wanted += "cages:\n45: r1c1 r1c2 r1c3 r1c4 r1c5 r1c6 r1c7 r1c8 r1c9\n";
    wanted.extend((1..9).map(|index| format!("{}: {}\n", 45 - index, column(index))));
    wanted += "cage: r2c9-r9c9\n";
    let [short, long] = killer_strings();
    for text in [
        &short,
        &long,
        &format!("`{short}`"),
        &format!("[code]{short}[/code]"),
    ] {
        assert_eq!(ok("sudoku2cnf --show", text), wanted, "{text}");
    }
    let with_diagonals = ok("sudoku2cnf --show", long.replace("::k", ":d:k"));
    assert_eq!(with_diagonals, format!("rules: diagonal\n{wanted}"));
}

#[test]
fn a_damaged_forum_string_is_refused_with_its_cause() {
    let [short, long] = killer_strings();
    for (text, message) in [
        (short[..80].to_owned(), "expected 81 characters"),
        (
            short.replacen('v', "<", 1),
            "the \"<\" in r2c1 points off the board",
        ),
        (short.replacen('j', "<", 1), "go round in a circle"),
        (short.replacen('j', "z", 1), "expected a cage's sum"),
        (long[..long.len() - 2].to_owned(), "expected 81 numbers"),
        (long[..long.len() - 1].to_owned(), "may have been cut off"),
        (format!("{short} 1{}", ".".repeat(80)), "keep one of them"),
    ] {
        run("sudoku2cnf", text).exits(2).says(message);
    }
}

#[test]
fn a_link_beside_a_typed_puzzle_is_never_a_second_puzzle() {
    let link = format!("https://f-puzzles.com/?load={THERMO}");
    let typed = "0200000000000004";
    for text in [
        format!("puzzle,source\n{typed},{link}\n"),
        format!("{typed} {link}\n"),
        format!("{{\"puzzle\":\"{typed}\",\"url\":\"{link}\"}}"),
        format!("Source: {link}\n{}", rows(typed)),
        format!("{}Source: {link}\n", rows(typed)),
    ] {
        let shown = run("sudoku2cnf --show", text);
        assert!(shown.status == 2 || shown.out == rows(typed), "{shown:?}");
    }
    let text = format!(
        "id N4Ig7f8a9b puzzle of the day, from the site\n{}",
        rows(typed)
    );
    assert_eq!(ok("sudoku2cnf --show", text), rows(typed));
}

#[test]
fn a_record_among_links_keeps_its_place() {
    let link = format!("https://f-puzzles.com/?load={THERMO}");
    for text in [
        format!("name,link\nA,{link}\nB,\nC,{link}\n"),
        format!("| name | link |\n|---|---|\n| A | {link} |\n| B | TBD |\n| C | {link} |\n"),
        format!("| name | link |\n| A | {link} |\n| B | https://tinyurl.com/a |\n| C | {link} |\n"),
        format!("A,{link}\nB,\nC,{link}\n"),
        lines(&[THERMO, &THERMO[3..], THERMO]),
    ] {
        run("sudoku2cnf --show", text)
            .exits(2)
            .prints(&[THERMO_SHOWN, "INVALID\n", THERMO_SHOWN].join("\n"));
    }
    let shown = ok(
        "sudoku2cnf --show",
        format!("link,variant\n{link},antiknight\n"),
    );
    assert_eq!(shown, format!("rules: anti-knight\n{THERMO_SHOWN}"));
}

#[test]
fn a_players_value_and_a_colour_pass_in_silence() {
    let mut cells = ["{}"; 16];
    cells[0] = "{'value':1}";
    cells[1] = "{'c':'#FF0000','highlight':'#00FF00'}";
    let shown = ok("sudoku2cnf --show", puzzle_of(&cells, "'negative':['xv']"));
    assert_eq!(shown, format!("rules: negative-xv\n{EMPTY}"));
}

#[test]
fn outside_clues_cannot_fill_the_memory() {
    let row = format!("[{}]", vec!["{}"; 256].join(","));
    let clues = vec![r#"{"cell":"R0C1","value":"9"}"#; 250_000].join(",");
    let text = format!(
        r#"{{"size":256,"grid":[{}],"xsum":[{clues}]}}"#,
        vec![row; 256].join(",")
    );
    run("ulimit -v 1000000; sudoku2cnf", text)
        .exits(2)
        .says("more cells than the limit");
}

/// A mark between two cells: its key, and its number unless it is blank.
type Mark = (&'static str, [usize; 2], Option<u16>);

/// What f-puzzles and the solvers that add its further keys mean by a name under `negative`.
fn keeps_negative_rule(name: &str, marks: &[Mark], grid: &[u16]) -> bool {
    let fits = |key: &str, number: u16, [a, b]: [usize; 2]| {
        let (low, high) = (grid[a].min(grid[b]), grid[a].max(grid[b]));
        match key {
            "difference" => high - low == number,
            "ratio" => high == low * number,
            _ => low + high == number,
        }
    };
    let is_dot = |key: &str| matches!(key, "difference" | "ratio");
    let mut banned = Vec::from_iter(
        marks
            .iter()
            .filter(|mark| mark.0 == name)
            .filter_map(|mark| mark.2),
    );
    match name {
        "xv" => banned = vec![5, 10],
        "ratio" if banned.is_empty() => banned.push(2),
        _ => {}
    }
    let is_exempt = |pair| {
        marks
            .iter()
            .any(|mark| mark.1 == pair && is_dot(mark.0) == is_dot(name))
    };
    let is_kept = |pair| is_exempt(pair) || !banned.iter().any(|&number| fits(name, number, pair));
    let holds = |&(key, pair, number): &Mark| number.is_none_or(|number| fits(key, number, pair));
    marks.iter().all(holds) && neighbours().into_iter().all(is_kept)
}

fn neighbours() -> Vec<[usize; 2]> {
    let pairs = (0..16).flat_map(|a| (a + 1..16).map(move |b| [a, b]));
    pairs.filter(|&[a, b]| share_a_side(a, b, 4)).collect()
}

#[test]
fn negative_rules_mean_what_they_mean_in_f_puzzles() {
    let grids = all_grids();
    let mut random = Random(23);
    let (mut list, mut wanted) = (String::new(), Vec::new());
    for name in ["ratio", "xv", "difference", "sum"].repeat(30) {
        // The marks are true of one grid, and most pairs get one, so that some puzzles have solutions.
        let grid = &grids[random.below(grids.len())];
        let mut marks: Vec<Mark> = Vec::new();
        for pair in neighbours().repeat(6) {
            let (low, high) = (
                grid[pair[0]].min(grid[pair[1]]),
                grid[pair[0]].max(grid[pair[1]]),
            );
            marks.extend(match random.below(6) {
                0 if high - low == 2 => Some(("difference", pair, Some(2))),
                1 if high == 3 * low => Some(("ratio", pair, Some(3))),
                2 if low + high == 5 => Some(("xv", pair, Some(5))),
                3 if low + high < 6 => Some(("sum", pair, Some(low + high))),
                4 => Some(("xv", pair, None)),
                _ => None,
            });
        }
        let key_of = |&(key, pair, number): &Mark| {
            let [a, b] = pair.map(|cell| format!("'R{}C{}'", cell / 4 + 1, cell % 4 + 1));
            let value = number.map(|number| {
                if key == "xv" {
                    "V".to_owned()
                } else {
                    number.to_string()
                }
            });
            format!(
                "'{key}':[{{'cells':[{b},{a}],'value':'{}'}}],",
                value.unwrap_or_default()
            )
        };
        let keys = String::from_iter(marks.iter().map(key_of));
        list += &(puzzle_with(&format!("{keys}'negative':['{name}']")) + "\n");
        wanted.push(
            grids
                .iter()
                .filter(|grid| keeps_negative_rule(name, &marks, grid))
                .count(),
        );
    }
    // A blank mark that exempts from no rule is a doubt.
    let counts = run(
        "sudoku2cnf --relaxed | satrun --models all | model2grid --count",
        list,
    )
    .exits(0)
    .out;
    assert_eq!(
        Vec::from_iter(numbers(&counts).into_iter().map(usize::from)),
        wanted
    );
    assert!(
        wanted.iter().filter(|&&count| count > 0).count() > 10,
        "{wanted:?}"
    );
}

#[test]
fn lines_that_are_too_short_say_nothing() {
    for keys in [
        "'thermometer':[{'lines':[['R1C1']]}]",
        "'whispers':[{'lines':[['R1C1']]}]",
        "'arrow':[{'cells':['R1C1'],'lines':[['R1C1']]}]",
        "'doublearrow':[{'lines':[['R1C1','R1C2']]}]",
    ] {
        assert_eq!(ok("sudoku2cnf --show", puzzle_with(keys)), EMPTY);
    }
}

#[test]
fn the_keys_that_exporters_write_in_a_cell_are_known() {
    let shown = |first: &str, others: &str| {
        let cells = [&[first][..], &[others; 15]].concat();
        run("sudoku2cnf --show", puzzle_of(&cells, "'author':''"))
    };
    shown("{'_region':0}", "{'_region':1}")
        .exits(0)
        .prints(EMPTY);
    shown("{'region':-1}", "{'region':-1}").prints(&format!("rules: latin\n{EMPTY}"));
    shown("{'extreme':'Maximum'}", "{}").prints(&format!("{EMPTY}maximum: r1c1\n"));
    shown("{'centerPencilMarks':[1,2]}", "{}")
        .exits(2)
        .says("centre pencil marks (in r1c1)");
    shown("{'value':0,'given':true}", "{}")
        .exits(2)
        .says("the given 0");
}

#[test]
fn a_title_keeps_its_quotation() {
    let formula = ok("sudoku2cnf", puzzle_with(r"'title':'The \'Lantern\''"));
    assert!(formula.contains("c sudoku title The \"Lantern\"\n"));
}

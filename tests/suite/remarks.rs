//! A puzzle's `author:` and `note:` lines, and a link's author and rules.

use crate::shell::*;

const ROWS: &str = "1 0 0 0\n0 0 2 0\n0 3 0 0\n0 0 0 4\n";
const REMARKS: &str = "author: A & B\nnote: No killer: r1c1 is #1.\nnote: <i>Enjoy</i>\n";

fn link_with(members: &str) -> String {
    let grid = ["[{},{},{},{}]"; 4].join(",");
    format!("{{\"size\":4,\"grid\":[{grid}],{members}}}")
}

#[test]
fn they_are_never_refused_and_go_through_every_stage() {
    let text = format!("symbols: numbers\ntitle: Tea\n{REMARKS}{ROWS}");
    assert_eq!(ok("sudoku2cnf --show=full", &text), text);
    assert_eq!(ok("sudoku2cnf --show", &text), ROWS);
    let page = ok(
        "sudoku2cnf | satrun --models 2 | model2grid --format booklet",
        &text,
    );
    assert!(
        page.contains("by A &amp; B") && page.contains("is #1.</p><p>&lt;i&gt;Enjoy"),
        "{page}"
    );
}

#[test]
fn in_a_list_they_stay_with_their_own_puzzle() {
    let list = format!("{ROWS}note: below\n\nnote: above\n{ROWS}title: Third\nauthor: C\n{ROWS}");
    let shown = ok("sudoku2cnf --show=full | grep -v '^[0-9s]'", list);
    assert_eq!(
        shown,
        "note: below\n\nnote: above\n\ntitle: Third\nauthor: C\n"
    );
}

#[test]
fn a_links_words_are_kept_and_do_not_grow() {
    let link = link_with(r#""author":"D","ruleset":"First.\r\n\r\nSecond.""#);
    let saved = ok("sudoku2cnf --show=full", &link);
    assert!(
        saved.contains("author: D\nnote: First.\nnote: Second.\n0"),
        "{saved}"
    );
    let once = ok("sudoku2cnf --show=link", &link);
    assert_eq!(ok("sudoku2cnf --show=link", &once), once);
    assert!(
        ok("sudoku2cnf --show=full", once).contains("author: D\nnote: First.\nnote: Second.\n")
    );
}

#[test]
fn what_a_new_link_lacks_is_named() {
    let link = link_with(r#""fogofwar":["R1C1"],"msgcorrect":"Well done""#);
    let ran = run("sudoku2cnf --show=link", &link).exits(0);
    ran.says("the new link lacks this link's fog, messages");
    assert_eq!(run("sudoku2cnf --show", link).exits(0).err, "");
}

#[test]
fn our_own_sentences_do_not_come_back_as_notes() {
    let again = ok(
        "sudoku2cnf --show=link | sudoku2cnf --show=full",
        format!("note: Mine.\n{ROWS}odd: r1c1\n"),
    );
    assert_eq!(
        again,
        format!("symbols: numbers\nnote: Mine.\n{ROWS}odd: r1c1\n")
    );
}

#[test]
fn a_list_of_rules_in_a_link_is_no_note() {
    let link = link_with(r#""rules":[{"type":"even"}]"#);
    run("sudoku2cnf", link).exits(2).says("\"rules\"");
}

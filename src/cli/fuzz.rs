//! What tests/fuzz drives. Each function panics where a promise about its parser is broken.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::time::Duration;

use crate::decode::{
    AnswerChecker, BoardOptions, Finding, Outcome, Question, References, Translator, read_answers,
};
use crate::encode::manifest::ManifestParser;
use crate::encode::{EncodeOptions, encode};
use crate::formats::import::{ReadOptions, read};
use crate::puzzle::Grid;
use crate::render::{OutputFormat, RenderOptions, ResultWriter};
use crate::sat::dimacs::{Formula, FormulaItem, FormulaReader, ParseOptions, Sink, copy_proof};
use crate::sat::proof::check_proof;
use crate::sat::solver::{Plan, Request, Runner};

/// Larger boards, or more of them, would slow the fuzzer down and show nothing new.
const MAX_ENCODED_SIZE: usize = 12;
const MAX_PUZZLES: usize = 3;

/// What is read comes back the same from the plain form and from the manifest.
pub fn puzzle(text: &[u8]) {
    let puzzles = read(text, &ReadOptions::default()).flatten();
    for puzzle in puzzles
        .filter(|puzzle| puzzle.size() <= MAX_ENCODED_SIZE)
        .take(MAX_PUZZLES)
    {
        let plain = puzzle.to_string();
        let again: Vec<_> = read(plain.as_bytes(), &ReadOptions::default()).collect();
        assert!(matches!(&again[..], [Ok(again)] if again.is_same_as(&puzzle)));

        let options = EncodeOptions::fastest();
        let encoded = encode(&puzzle, &options).expect("a small puzzle encodes");
        let mut comments = Vec::new();
        encoded.manifest().write(&[], &mut comments);
        let mut parser = ManifestParser::default();
        let mut manifest = None;
        for line in comments.trim_ascii().split(|&byte| byte == b'\n') {
            manifest = parser.feed(line).expect("the manifest reads");
        }
        let carried = manifest.expect("the manifest ends").puzzle;
        assert!(carried.is_same_as(&puzzle) && carried.symbols == puzzle.symbols);
    }
}

/// Whatever is read, the embedded solver's models and proofs pass their checks.
pub fn formula(text: &[u8]) {
    let audit_options = crate::tools::audit::AuditOptions {
        board: &BoardOptions::default(),
        puzzle: None,
        is_strict: true,
    };
    match crate::tools::audit::audit(text, audit_options) {
        Ok(report) => drop(report.to_text("")),
        Err(error) => assert!(!error.message().contains("bug"), "{error}"),
    }

    let references = References::new(audit_options.board);
    let mut translator = Translator::new(references, None).expect("it needs nothing");
    // Refusing to translate it is fine.
    let _ = translator.translate(text, &mut std::io::sink());

    let request = Request {
        models: Some(3),
        backbone: true,
        core: true,
        check: true,
        timeout: Some(Duration::from_millis(50)),
        ..Request::default()
    };
    let plan = Plan::new(request).expect("the embedded solver is there");
    let mut runner = Runner::new(&plan, 1);
    let options = ParseOptions {
        relaxed: text.len().is_multiple_of(2),
        reads_show_lines: true,
        is_counting: text.len().is_multiple_of(3),
    };
    let mut reader = FormulaReader::new(text, options);
    while let Ok(Some(item)) = reader.next() {
        if let FormulaItem::Formula(parsed) = item {
            let outcome = runner.run(&parsed.formula, &mut |_| ControlFlow::Continue(()));
            outcome.expect("each reply passes its check");
        }
    }
}

/// Whatever the proof says, it does not refute a formula that has a model.
pub fn proof(text: &[u8]) {
    // Five pigeons have five holes, so almost any wrong lemma leaves no model.
    const HOLES: i32 = 5;
    let seat = |pigeon: i32, hole: i32| pigeon * HOLES + hole + 1;
    let mut formula = Formula::default();
    for index in 0..HOLES {
        formula.clause(&Vec::from_iter((0..HOLES).map(|hole| seat(index, hole))));
        formula.forbid_pairs(&Vec::from_iter(
            (0..HOLES).map(|pigeon| seat(pigeon, index)),
        ));
    }
    assert!(check_proof(&formula, text, &mut |_| false).is_err());
    // Refusing to copy it is fine.
    let _ = copy_proof(text, std::io::sink());
}

/// Every result can be rendered, and a solution has no value twice in a row or a column.
pub fn answer(text: &[u8]) {
    let options = RenderOptions {
        format: OutputFormat::Json,
        symbols: None,
        bold_givens: false,
        is_numbered: false,
        per_page: 1,
        title: None,
    };
    let mut take = |outcome: Outcome| {
        if let Finding::Solved(grid) = outcome.finding {
            assert_latin_square(grid);
        }
        let mut json = Vec::new();
        ResultWriter::new(&options).write(outcome, &mut json)?;
        assert!(str::from_utf8(&json).is_ok_and(|json| json.lines().count() == 1));
        Ok(())
    };
    let board = BoardOptions::default();
    let checker = AnswerChecker::new(References::new(&board), Question::Solutions, &mut take);
    // Refusing the input is fine.
    let _ = read_answers(text, checker);
}

fn assert_latin_square(grid: &Grid) {
    let size = grid.size();
    for line in 0..size {
        let row = grid.values().iter().skip(line * size).take(size);
        let column = grid.values().iter().skip(line).step_by(size);
        assert_eq!(BTreeSet::from_iter(row).len(), size);
        assert_eq!(BTreeSet::from_iter(column).len(), size);
    }
}

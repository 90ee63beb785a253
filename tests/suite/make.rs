//! The Makefile and the course's script, on the programs that cargo built for the tests.

use crate::batches::list_of;
use crate::shell::*;

fn make(arguments: &str) -> String {
    format!(
        "make -s -f '{PROJECT}/Makefile' BIN='{}' BUILT= {arguments}",
        bin().display()
    )
}

fn checkout() -> Folder {
    let folder = Folder::new();
    folder.ok(&format!("mkdir src; cp -r '{PROJECT}/examples' ."), "");
    folder
}

#[test]
fn make_solves_counts_and_explains() {
    let folder = checkout();
    assert_eq!(folder.ok(&make(""), ""), rows(SOLUTION));
    assert_eq!(folder.ok(&make("SIZE=81"), "").lines().count(), 81);
    assert_eq!(
        folder.ok(&make("count PUZZLE=examples/two-solutions.txt"), ""),
        "2\n"
    );
    folder
        .run(&make("unique PUZZLE=examples/two-solutions.txt"), "")
        .exits(2)
        .says("several solutions");
    folder
        .run(&make("why PUZZLE=examples/impossible.txt"), "")
        .exits(0)
        .prints("NO\n")
        .says("cannot all hold");
    let marked = folder.ok(&make("candidates PUZZLE=examples/two-solutions.txt"), "");
    let (_, marks) = marked.split_once("candidates:\n").unwrap();
    let cells = Vec::from_iter(marks.lines().map(|line| &line[..4]));
    assert_eq!(cells, ["r4c3", "r4c4", "r4c7", "r6c3", "r6c4", "r6c7"]);
}

#[test]
fn pattern_rules_leave_no_half_written_file() {
    let folder = checkout();
    folder
        .write("p.txt", PUZZLE)
        .write("bad.txt", &PUZZLE[1..])
        .ok(&make("p.solution"), "");
    assert_eq!(folder.read("p.solution"), rows(SOLUTION));
    folder.run(&make("bad.solution"), "").exits(2);
    folder
        .script("quitter", "echo s UNKNOWN")
        .write("q.txt", PUZZLE)
        .run(&make("q.solution SOLVER=./quitter"), "")
        .exits(2);
    assert_eq!(
        folder.ok("echo p.* q.* bad.*", ""),
        "p.cnf p.model p.solution p.txt q.cnf q.txt bad.txt\n"
    );
}

#[test]
fn install_and_uninstall_are_each_others_undoing() {
    let folder = checkout();
    folder.ok(&make("install DESTDIR='my stage' PREFIX=/opt"), "");
    let files = folder.ok(
        "cd 'my stage/opt'; find . -type f -size +0 | LC_ALL=C sort | grep satrun",
        "",
    );
    let wanted = [
        "bin/satrun",
        "share/bash-completion/completions/satrun",
        "share/fish/vendor_completions.d/satrun.fish",
        "share/man/man1/satrun.1",
        "share/zsh/site-functions/_satrun",
    ];
    assert_eq!(files.replace("./", ""), lines(&wanted));
    assert_eq!(
        folder.ok(
            &make("uninstall DESTDIR='my stage' PREFIX=/opt; find 'my stage' -type f"),
            ""
        ),
        ""
    );
}

#[test]
fn the_courses_script_finds_a_solver_in_the_current_directory() {
    let folder = checkout();
    folder
        .script("MiniSat_v1.14_linux", "satrun --format minisat $1 > $2")
        .write("-in put", rows(PUZZLE));
    folder.ok(
        "CARGO_TARGET_DIR=none examples/solver '-in put' out MiniSat_v1.14_linux",
        "",
    );
    assert_eq!(folder.read("out"), rows(SOLUTION));
}

#[test]
fn a_cluster_of_local_workers_gives_the_single_process_output() {
    if !has("parallel") {
        return;
    }
    let (folder, mut list) = (checkout(), list_of(40));
    list.insert(17, IMPOSSIBLE.to_owned());
    // The last shard is one bad line.
    list.extend([PUZZLE.to_owned(), PUZZLE[1..].to_owned()]);
    let alone = folder
        .write("list", list.join("\n") + "\n")
        .run("sudoku2cnf list | satrun | model2grid --format line", "")
        .exits(2);
    folder
        .run(
            &format!("HOME=$PWD {}", make("cluster LIST=list SHARD=7 HOSTS=3/:")),
            "",
        )
        .exits(2)
        .prints(&alone.out);
}

#[test]
fn a_cluster_reads_the_list_once_and_solves_each_shard_once() {
    if !has("parallel") {
        return;
    }
    let folder = checkout();
    let cluster = |options| {
        format!(
            "HOME=$PWD {}",
            make(&format!("cluster LIST=list SHARD=2 {options}"))
        )
    };
    let record = format!("1,{}{},{PUZZLE}\n", &SOLUTION[..40], "0".repeat(41));
    for list in [
        format!("{PUZZLE}\n").repeat(4) + "\n",
        format!("id,attempt,puzzle\n{}", record.repeat(5)),
        "a.....b..c.....d\n".repeat(3),
    ] {
        let alone = folder
            .write("list", list)
            .run("sudoku2cnf list | satrun | model2grid --format line", "");
        assert_eq!(
            folder.run(&cluster(""), "").exits(0).out,
            alone.exits(0).out
        );
    }

    folder.script("tired", "echo run >> runs; echo s UNKNOWN");
    folder.write("list", format!("{}\n", "0".repeat(16)).repeat(3));
    folder
        .run(&cluster("SOLVER=./tired"), "")
        .exits(2)
        .prints(&"UNKNOWN\n".repeat(3));
    assert_eq!(folder.read("runs").lines().count(), 3);
    folder
        .run(&cluster("SOLVER=./missing"), "")
        .exits(2)
        .prints("");
}

#[test]
fn make_compare_gives_the_mean_and_the_worst_for_each_encoding() {
    let folder = checkout();
    let count = "echo c conflicts: $(grep -c '^[1-9][0-9]* 0' $1)";
    folder.script("solver", &format!("{count}; echo s UNKNOWN"));
    folder.write("list", lines(&["1...............", "12.3............"]));
    let table = folder
        .run(&make("compare LIST=list SOLVER=./solver"), "")
        .exits(0)
        .out;
    // Besides the unit clauses, the empty 4×4 has this many.
    for (encoding, clauses) in [("minimal", 304), ("efficient", 400), ("extended", 448)] {
        let start = format!("| {encoding} | 2 | {} |", clauses + 2);
        let row = table
            .lines()
            .find(|row| row.starts_with(&start))
            .expect(&table);
        assert!(row.ends_with("| | 2.0 / 3 | |"), "{table}");
    }
}

#[test]
fn make_compare_ranks_solvers_and_draws_them() {
    let folder = checkout();
    folder
        .script("a&b", "echo s UNSATISFIABLE")
        .script("crash", "exit 1");
    folder.write("list", lines(&[PUZZLE, IMPOSSIBLE]));
    let compare = make("compare LIST=list TIMEOUT=100 SOLVERS='builtin ./a&b ./crash'");
    let table = folder.run(&compare, "").exits(0).out;
    for row in [
        "| builtin | 2 of 2 | 0 | ",
        "| ./a&b | 1 of 2 | 1 | 10",
        "| ./crash | 0 of 2 | 0 | 200.0000 | |",
    ] {
        assert!(table.contains(row), "{table}");
    }
    let plot = folder.read("cactus.svg");
    assert!(plot.contains(">./a&amp;b</text>") && plot.ends_with("</svg>\n"));
    let points = plot.lines().filter(|line| line.starts_with("<polyline"));
    let points = Vec::from_iter(points.map(|line| line.matches(',').count()));
    assert_eq!(points, [3, 2, 1]);
    for question in ["--models 2", "--count"] {
        let unfinished = make(&format!(
            "compare LIST=list SOLVERS=builtin SOLVE='{question}'"
        ));
        folder.run(&unfinished, "").exits(2).says("--except");
    }
    folder
        .run(&make("compare LIST=list SOLVERS=./missing"), "")
        .exits(2)
        .prints("");
}

#[test]
fn a_compared_solver_may_write_its_own_proof() {
    let folder = checkout();
    folder.script("prover", "echo $2 > $1; echo s UNSATISFIABLE");
    let solvers = r#"'./prover {proof} "1 0"' './prover {proof} 0'"#;
    let compare = format!("examples/compare-solvers 60 c.svg {solvers}");
    let square = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
    let table = folder.run(&compare, square.repeat(2)).exits(0).out;
    assert!(table.contains("\"1 0\" | 2 of 2 | 0 |"), "{table}");
    assert!(table.contains("} 0 | 0 of 2 | 2 |"), "{table}");
}

#[test]
fn make_unique_and_make_why_check_and_trust_no_deduction() {
    let folder = checkout();
    for target in [
        "unique PUZZLE=examples/list.txt",
        "why PUZZLE=examples/impossible.txt",
    ] {
        let ran = folder.run(&make(&format!("{target} DECODE='--format report'")), "");
        assert!(ran.out.contains("by a proof") && !ran.out.contains("reduction"));
    }
    let large = folder.ok(&make("unique SIZE=81 DECODE='--format report'"), "");
    assert!(large.contains("deductions of reduction"));
    folder.ok(
        "{ cat examples/9x9.txt; echo; cat examples/81x81.txt; } > mixed",
        "",
    );
    let mixed = folder.ok(&make("unique PUZZLE=mixed DECODE='--format report'"), "");
    assert_eq!(mixed.matches("deductions of reduction").count(), 2);
}

#[test]
fn make_explains_hints_and_grades() {
    let folder = checkout();
    assert!(folder.ok(&make("steps"), "").contains("\nSolved.\ngrade: "));
    folder.write("mine", format!("{}0", &SOLUTION[..80]));
    assert_eq!(
        folder.ok(&make("hint POSITION=mine"), ""),
        "1. Last cell: Row 9 lacks only 3, which goes in r9c9.\n"
    );
    let table = folder.ok(&make("grade PUZZLE=examples/list.txt"), "");
    assert_eq!(table.matches(",solved,9,").count(), 3);
}

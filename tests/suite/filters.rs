//! The habits of a good filter.

use crate::shell::*;

const PROGRAMS: [&str; 3] = ["sudoku2cnf", "satrun", "model2grid"];

fn options_of(program: &str) -> Vec<String> {
    let help = ok(&format!("{program} --help"), "");
    let heads = help.lines().filter(|line| line.starts_with("  -"));
    heads
        .map(|line| {
            line.split([' ', '['])
                .find(|word| word.starts_with("--"))
                .unwrap()
                .to_owned()
        })
        .collect()
}

#[test]
fn help_opens_with_examples_and_every_option_is_documented_everywhere() {
    let manual = project_file("docs/options.md");
    for program in PROGRAMS {
        assert_eq!(
            ok(&format!("{program} -h"), "").lines().nth(2),
            Some("Examples:")
        );
        assert_eq!(
            ok(&format!("{program} --version"), ""),
            format!("{program} {}\n", env!("CARGO_PKG_VERSION"))
        );
        let [man, bash, zsh, fish] = ["man", "bash", "zsh", "fish"]
            .map(|kind| ok(&format!("{program} --generate {kind}"), ""));
        let help = ok(&format!("{program} --help"), "");
        assert!(help.lines().all(|line| line.len() <= 80), "{help}");
        let options = options_of(program);
        assert!(options.len() > 10);
        for option in options {
            assert!(
                manual.contains(&option) && bash.contains(&option) && zsh.contains(&option),
                "{option}"
            );
            assert!(
                man.contains(&option.replace('-', "\\-"))
                    && fish.contains(&format!("-l {}", &option[2..])),
                "{option}"
            );
        }
    }
}

#[test]
fn the_shells_take_the_completions() {
    for (words, wanted) in [
        ("--encoding t", "textbook triads\n"),
        ("--show =", "plain line svg full link\n"),
        ("--show = s", "svg\n"),
        ("--show s", "\n"),
    ] {
        let complete = format!(
            "source <(sudoku2cnf --generate bash); COMP_WORDS=(sudoku2cnf {words}); \
             COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _sudoku2cnf; echo ${{COMPREPLY[@]}}"
        );
        assert_eq!(ok(&complete, ""), wanted);
    }
    for shell in ["zsh", "fish"].into_iter().filter(|shell| has(shell)) {
        for program in PROGRAMS {
            ok(
                &format!("{program} --generate {shell} > script; {shell} -n script"),
                "",
            );
        }
    }
}

#[test]
fn a_mistake_is_answered_with_what_is_valid() {
    run("sudoku2cnf --encoding extnded", "")
        .exits(2)
        .says("one of auto, minimal, efficient, extended, textbook, triads");
    run("satrun --timeot 3", "")
        .exits(2)
        .says("but there is --timeout");
    run("satrun --timeout -1", "")
        .exits(2)
        .says("seconds above 0");
    run("model2grid --format", "")
        .exits(2)
        .says("grid|line|boxed");
    run("model2grid --count=1", "").exits(2).says("--count");
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    for command in [
        "sudoku2cnf --empty 25",
        "echo p cnf 9000000 0 | satrun",
        &format!("{{ yes {PUZZLE}; true; }} | {PIPE}"),
    ] {
        assert_eq!(ok(&format!("{command} | head -n 1"), "").lines().count(), 1);
    }
    if cfg!(target_os = "linux") {
        for command in ["sudoku2cnf", "sudoku2cnf | satrun", PIPE] {
            run(&format!("{command} > /dev/full"), PUZZLE)
                .exits(2)
                .says("No space left");
        }
    }
}

#[test]
fn a_message_never_breaks_a_line_of_output() {
    let both = ok("satrun --stats 2>&1", "p cnf 100000 0\n");
    assert!(
        both.lines()
            .all(|line| line.starts_with("satrun: ") || !line.contains("satrun"))
            && both.contains("satrun: ")
    );
}

#[test]
fn only_a_finished_run_replaces_its_file() {
    let folder = Folder::new();
    let cut_batch = "sudoku2cnf --batch | satrun | sed '$d' | model2grid";
    for command in [
        "echo x | sudoku2cnf",
        "echo x | satrun",
        "echo x | model2grid",
        cut_batch,
        "model2grid --from grid",
    ] {
        assert_ne!(
            folder
                .write("old", "precious")
                .run(&format!("{command} -o old"), PUZZLE)
                .status,
            0
        );
        assert_eq!(
            folder.ok("cat old; ls -A", ""),
            "preciousold\ntmp\n",
            "{command}"
        );
    }
    folder
        .run(
            &format!("chmod 640 old; ln -s old link; {PIPE} --format line -o link"),
            lines(&[PUZZLE, &PUZZLE[1..]]),
        )
        .exits(2);
    assert_eq!(
        folder.ok("cat old; ls -l old | cut -c1-10", ""),
        lines(&[SOLUTION, "INVALID", "-rw-r-----"])
    );
    assert_eq!(
        folder.ok(
            "echo first > log; sudoku2cnf --show -o /dev/stdout >> log; head -n 1 log",
            PUZZLE
        ),
        "first\n"
    );
}

/// What a terminal would show.
fn on_a_terminal(command: &str) -> Option<String> {
    let folder = Folder::new();
    folder
        .write("p", PUZZLE)
        .write("none", IMPOSSIBLE)
        .write(
            "odd.cnf",
            "p cnf 3 6\n1 2 0\n2 3 0\n1 3 0\n-1 -2 0\n-2 -3 0\n-1 -3 0\n",
        )
        .write(
            "sandwich",
            ("0 ".repeat(144) + "\n").repeat(144) + &"sandwich 5000: r1c1-r1c144\n".repeat(2),
        )
        .write("hard.cnf", crate::oracle::pigeons(15));
    (cfg!(target_os = "linux") && has("script")).then(|| {
        folder
            .run(
                &format!("env -u NO_COLOR SHELL=$BASH script -qc '{command}' /dev/null"),
                "\n\n\n",
            )
            .out
    })
}

#[test]
fn a_terminal_gets_hints_progress_and_bold_givens() {
    let cases = [
        ("sudoku2cnf", "end with Ctrl-D"),
        ("sudoku2cnf none | satrun | model2grid", "satrun --core"),
        (
            "satrun --jobs 1 --timeout 2.5 hard.cnf",
            "\rsatrun: solving, ",
        ),
        (
            "satrun walk --jobs 1 --timeout 1.6 odd.cnf",
            " s, 1 clause uncovered",
        ),
        (
            "timeout --foreground 2.5 sudoku2cnf --empty 9 --new 1000000 --show > /dev/null",
            "\rsudoku2cnf: making puzzles, ",
        ),
        (
            "timeout --foreground 2 sudoku2cnf sandwich",
            "\rsudoku2cnf: encoding, ",
        ),
        (
            "sudoku2cnf p | satrun | model2grid --format boxed",
            "| \x1b[1m1\x1b[0m \x1b[1m3",
        ),
        (
            "sudoku2cnf p | satrun | NO_COLOR=1 model2grid --format boxed",
            "| 1 3 ",
        ),
    ];
    for (command, words) in cases {
        if let Some(shown) = on_a_terminal(command) {
            assert!(shown.contains(words), "{command}: {shown:?}");
        }
    }
}

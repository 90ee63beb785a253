//! Thermometers and the other lines.

use super::primitives::Primitives;
use crate::puzzle::{Cell, LineRule, Puzzle};

/// On an entropic or a modular line, each cell is compared with this many after it.
const REACH_OF_THREE_IN_A_ROW: usize = 2;

pub fn line(rule: LineRule, cells: &[Cell], puzzle: &Puzzle, out: &mut Primitives) {
    match rule {
        LineRule::Thermo => out.add_pairs(cells, "a thermometer rises", |a, b| a < b),
        LineRule::SlowThermo => {
            out.add_pairs(cells, "a slow thermometer never falls", |a, b| a <= b);
        }
        LineRule::Palindrome => palindrome(cells, out),
        LineRule::Renban => renban(&each_once(cells), out),
        LineRule::Nabner => nabner(&each_once(cells), out),
        LineRule::Between => between(cells, out),
        LineRule::Lockout => lockout(cells, out),
        LineRule::Entropic => entropic(cells, out),
        LineRule::Modular => {
            let description = "a modular line has each remainder in any three cells";
            out.add_pairs_within(REACH_OF_THREE_IN_A_ROW, cells, description, |a, b| {
                a % 3 != b % 3
            });
        }
        LineRule::RegionSum => region_sum(cells, puzzle, out),
        LineRule::Zipper => zipper(cells, out),
        LineRule::DoubleArrow => {
            let (first, inner, last) = ends_and_inner(cells);
            let description = "a double arrow adds up to its ends";
            out.add_equation(inner, &[first, last], description);
        }
    }
}

pub fn whispers(difference: u32, cells: &[Cell], out: &mut Primitives) {
    let description = "neighbours on a whispers line are far apart";
    out.add_pairs(cells, description, move |a, b| {
        a.abs_diff(b) >= difference as usize
    });
}

/// For the lines on which order does not matter. A closed loop lists its first cell again.
fn each_once(cells: &[Cell]) -> Vec<Cell> {
    let mut cells = cells.to_vec();
    cells.sort_unstable();
    cells.dedup();
    cells
}

/// A line has at least two cells.
fn ends_and_inner(cells: &[Cell]) -> (Cell, &[Cell], Cell) {
    let last = cells.len() - 1;
    (cells[0], &cells[1..last], cells[last])
}

/// The cells that are equally far from the middle, from the ends inwards.
fn mirrored_pairs(cells: &[Cell]) -> impl Iterator<Item = [Cell; 2]> {
    let pairs = cells.iter().zip(cells.iter().rev());
    pairs.take(cells.len() / 2).map(|(&a, &b)| [a, b])
}

fn palindrome(cells: &[Cell], out: &mut Primitives) {
    for pair in mirrored_pairs(cells) {
        out.add_pairs(&pair, "a palindrome reads the same backwards", |a, b| {
            a == b
        });
    }
}

/// k different values are consecutive if no two are k or more apart.
fn renban(cells: &[Cell], out: &mut Primitives) {
    let length = cells.len();
    let description = "a renban line holds a run of values";
    out.add_pairs_within(length, cells, description, move |a, b| {
        (1..length).contains(&a.abs_diff(b))
    });
}

fn nabner(cells: &[Cell], out: &mut Primitives) {
    let description = "a nabner line holds no equal or consecutive values";
    out.add_pairs_within(cells.len(), cells, description, |a, b| a.abs_diff(b) > 1);
}

fn between(cells: &[Cell], out: &mut Primitives) {
    let description = "a between line keeps between its ends";
    compare_inner_with_ends(cells, description, InnerValues::Between, out);
}

fn lockout(cells: &[Cell], out: &mut Primitives) {
    let (first, _, last) = ends_and_inner(cells);
    let gap = out.size() / 2;
    let description = "a lockout line's ends are far apart";
    out.add_pairs(&[first, last], description, move |a, b| {
        a.abs_diff(b) >= gap
    });

    let description = "a lockout line keeps outside its ends";
    compare_inner_with_ends(cells, description, InnerValues::Outside, out);
}

/// Where they lie, seen from the two ends.
#[derive(PartialEq)]
enum InnerValues {
    Between,
    Outside,
}

/// From one end over an inner cell to the other end there are two steps, each up or down. The
/// inner value is between the ends if both go the same way, and outside them if they do not.
fn compare_inner_with_ends(
    cells: &[Cell],
    description: &'static str,
    wanted: InnerValues,
    out: &mut Primitives,
) {
    let (first, inner, last) = ends_and_inner(cells);
    let must_be_between = wanted == InnerValues::Between;
    for cell in inner {
        let path = [&first, cell, &last];
        out.add_automaton(path, description, move |position, state, value| {
            let (previous, has_risen) = state;
            let rises = usize::from(value > previous);
            let is_allowed = match position {
                0 => true,
                1 => value != previous,
                _ => value != previous && (rises == has_risen) == must_be_between,
            };
            is_allowed.then_some((value, rises))
        });
    }
}

fn entropic(cells: &[Cell], out: &mut Primitives) {
    let size = out.size();
    let nearest_third = (size + 1) / 3;
    let class = move |value| match value {
        _ if value <= nearest_third => "low",
        _ if value <= size - nearest_third => "middle",
        _ => "high",
    };
    let description = "an entropic line has a low, a middle and a high value in any three cells";
    out.add_pairs_within(REACH_OF_THREE_IN_A_ROW, cells, description, move |a, b| {
        class(a) != class(b)
    });
}

fn region_sum(cells: &[Cell], puzzle: &Puzzle, out: &mut Primitives) {
    let is_same_area = |&a: &Cell, &b: &Cell| puzzle.area_of(a) == puzzle.area_of(b);
    let mut cells = cells.to_vec();
    if cells.first() == cells.last() {
        // A loop is opened at a border, so that no piece is cut in two.
        cells.pop();
        let first_piece = cells.chunk_by(is_same_area).next().map_or(0, <[Cell]>::len);
        cells.rotate_left(first_piece);
    }
    let pieces = cells.chunk_by(is_same_area);
    let description = "a region-sum line has one sum in each region";
    equal_sums(pieces.collect(), description, out);
}

fn zipper(cells: &[Cell], out: &mut Primitives) {
    let pairs: Vec<[Cell; 2]> = mirrored_pairs(cells).collect();
    let mut parts: Vec<&[Cell]> = pairs.iter().map(|pair| pair.as_slice()).collect();
    if cells.len() % 2 == 1 {
        parts.push(&cells[pairs.len()..=pairs.len()]);
    }
    equal_sums(parts, "a zipper line's pairs have one sum", out);
}

/// Each part is compared with the shortest, whose sum is the soonest known.
fn equal_sums(mut parts: Vec<&[Cell]>, description: &'static str, out: &mut Primitives) {
    parts.sort_by_key(|part| part.len());
    for part in &parts[1..] {
        out.add_equation(part, parts[0], description);
    }
}

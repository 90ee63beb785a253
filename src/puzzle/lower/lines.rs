//! Arrows, and the lines that say more than a relation between two cells can.

use super::primitives::{Primitives, State};
use crate::puzzle::{Cell, LineRule, Puzzle};

const ARROW_DESCRIPTION: &str = "an arrow adds up to its bulb";

pub fn line(rule: LineRule, cells: &[Cell], puzzle: &Puzzle, out: &mut Primitives) {
    // A line has at least two cells.
    let ends = [cells[0], cells[cells.len() - 1]];
    match rule {
        LineRule::Palindrome => {
            let description = "a palindrome reads the same backwards";
            for pair in mirrored_pairs(cells) {
                out.add_pairs(&pair, description, |a, b| a == b);
            }
        }
        LineRule::Between => {
            compare_inner_with_ends(rule, cells, "a between line keeps between its ends", out);
        }
        LineRule::Lockout => {
            let gap = out.size() / 2;
            let description = "a lockout line's ends are far apart";
            out.add_pairs(&ends, description, move |a, b| a.abs_diff(b) >= gap);
            compare_inner_with_ends(rule, cells, "a lockout line keeps outside its ends", out);
        }
        LineRule::RegionSum => region_sum(cells, puzzle, out),
        LineRule::Zipper => zipper(cells, out),
        LineRule::DoubleArrow => {
            let inner = &cells[1..cells.len() - 1];
            out.add_equation(inner, &ends, "a double arrow adds up to its ends");
        }
        _ => unreachable!("{rule:?} needs `relates` in its row, or an arm here"),
    }
}

pub fn arrow(bulb: &[Cell], shaft: &[Cell], out: &mut Primitives) {
    if bulb.len() == 1 {
        out.add_equation(shaft, bulb, ARROW_DESCRIPTION);
    } else {
        arrow_with_pill(bulb, shaft, out);
    }
}

/// A pill is no weighted sum, since a value above 9 takes more than one decimal place. So an
/// automaton reads the pill's number, and then counts the shaft's values off it.
fn arrow_with_pill(pill: &[Cell], shaft: &[Cell], out: &mut Primitives) {
    let size = out.size();
    let (pill_length, shaft_length) = (pill.len(), shaft.len());
    let transition = move |position, (number, _): State, value: usize| {
        let number = if position < pill_length {
            number.checked_mul(10usize.pow(value.ilog10() + 1))? + value
        } else {
            number.checked_sub(value)?
        };
        let shaft_cells_left = shaft_length.min(pill_length + shaft_length - position - 1);
        (number <= shaft_cells_left * size).then_some((number, 0))
    };
    out.add_automaton(pill.iter().chain(shaft), ARROW_DESCRIPTION, transition);
}

/// The cells that are equally far from the middle, from the ends inwards.
fn mirrored_pairs(cells: &[Cell]) -> impl Iterator<Item = [Cell; 2]> {
    let pairs = cells.iter().zip(cells.iter().rev());
    pairs.take(cells.len() / 2).map(|(&a, &b)| [a, b])
}

/// From one end over an inner cell to the other end there are two steps, each up or down. The
/// inner value is between the ends if both go the same way, and outside them if they do not.
fn compare_inner_with_ends(
    rule: LineRule,
    cells: &[Cell],
    description: &'static str,
    out: &mut Primitives,
) {
    let last = cells.len() - 1;
    let must_be_between = rule == LineRule::Between;
    for cell in &cells[1..last] {
        let path = [&cells[0], cell, &cells[last]];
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

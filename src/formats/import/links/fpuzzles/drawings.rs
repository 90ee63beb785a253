//! Drawings. Some are copies of clues, for viewers that lack those, and some carry text for
//! SudokuPad. Any other may show a rule that only the setter's prose explains.

use std::collections::{HashMap, HashSet};

use crate::common::error::Result;
use crate::formats::import::json::{Json, Member};
use crate::formats::import::links::board::{Board, FOG};
use crate::puzzle::syntax::parse_cell_name;
use crate::puzzle::{KINDS, Kind, RemarkKind};

pub const KEYS: &[&str] = &["line", "circle", "rectangle", "text", "cage"];
/// Older files mark a copy with one of these, and do not name its clue.
const MARKS_OF_COPIES: &[&str] = &["isNewConstraint", "isLLConstraint"];

/// A row and a column as they are named, since some are outside the board.
type Place = (u16, u16);
/// A step of a line, or one place twice.
type Stroke = [Place; 2];

pub fn read(members: &[Member], board: &mut Board) -> Result<()> {
    let is_drawing = |(key, _): &&Member| KEYS.contains(&&**key);
    if !members.iter().any(|member| is_drawing(&member)) {
        return Ok(());
    }
    let mut originals: HashMap<&str, HashSet<Stroke>> = HashMap::new();
    for (key, clues) in members {
        if Kind::with_key(key).is_some() {
            for clue in clues.items()? {
                originals.entry(key).or_default().extend(strokes_of(clue)?);
            }
        }
    }
    for (key, drawings) in members.iter().filter(is_drawing) {
        for object in drawings.items()? {
            let ([value], _) = object.split(["value"])?;
            if key == "cage" && read_cage_of_text(&value.text(), board) {
                continue;
            }
            // The mark of a copy is not enough: a program that does not know a key drops the clue
            // and keeps its drawing.
            let strokes = strokes_of(object)?;
            let keys = keys_of_original(object);
            let mut marked_as = keys.iter().filter_map(|key| originals.get(key));
            if !marked_as.any(|original| strokes.iter().all(|each| original.contains(each))) {
                let at = |[(row, column), _]: &Stroke| format!(" at r{row}c{column}");
                let place = strokes.first().map(at).unwrap_or_default();
                let what = format!("a drawing (a {key}{place}) that is no copy of a clue");
                board.doubt(what);
            }
        }
    }
    Ok(())
}

/// Returns whether the name is that of some text, as opposed to a clue.
pub fn read_metadata(name: &str, text: &str, board: &mut Board) -> bool {
    match name {
        "title" if board.title.is_none() && !text.is_empty() => board.title = Some(text.to_owned()),
        "title" if board.title.as_deref() == Some(text) => {}
        "title" | "rules" | "ruleset" => board.add_note(text),
        "author" => board.remarks.push((RemarkKind::Author, text.to_owned())),
        "solution" if !text.is_empty() => board.solution = values_of_solution(text, board.size),
        "solution" => {}
        "msgcorrect" | "msgincorrect" => board.leave_out(name),
        _ => return false,
    }
    true
}

/// Returns whether a cage with this value is only for SudokuPad, as `rules: …` and fog are.
fn read_cage_of_text(value: &str, board: &mut Board) -> bool {
    match value.split_once(':') {
        Some((name, text)) => read_metadata(&name.to_ascii_lowercase(), text.trim(), board),
        None if matches!(&*value.to_ascii_lowercase(), "fow" | "foglight") => {
            board.left_out.insert(FOG);
            true
        }
        None => false,
    }
}

/// A solution is a list of numbers or of strings, or else one string with a digit for each cell.
/// What is no number counts as a blank.
fn values_of_solution(text: &str, size: usize) -> Vec<u16> {
    let most = size * size + 1;
    if !text.contains(',') {
        let value = |digit: char| digit.to_digit(10).unwrap_or(0) as u16;
        return text.chars().take(most).map(value).collect();
    }
    let digits = |item| str::trim_matches(item, |c: char| !c.is_ascii_digit());
    let value = |item| digits(item).parse().unwrap_or(0);
    text.split(',').take(most).map(value).collect()
}

/// The keys of which a drawing claims to be a copy.
fn keys_of_original(drawing: Json) -> Vec<&'static str> {
    let name = drawing.member("fromConstraint").map(Json::text);
    let name = name.unwrap_or_default().replace([' ', '-'], "");
    if name.is_empty() {
        let has_mark = |mark: &&str| drawing.member(mark).is_some();
        let is_copy = MARKS_OF_COPIES.iter().any(has_mark);
        let key_of = |kind: &Kind| kind.key.filter(|_| is_copy && kind.name_of_copy.is_some());
        return KINDS.iter().filter_map(key_of).collect();
    }
    // The longest key that fits wins, so that a `Double Arrow` is no `arrow`.
    let name = name.to_ascii_lowercase();
    let fits = |key: &&str| name.contains(key) || key.starts_with(&name);
    let keys = KINDS.iter().filter_map(|kind| kind.key);
    Vec::from_iter(keys.filter(fits).max_by_key(|key| key.len()))
}

fn strokes_of(shape: Json) -> Result<Vec<Stroke>> {
    let ([cell, cells, lines], _) = shape.split(["cell", "cells", "lines"])?;
    // A name that cannot be read lies on no clue.
    let place_of = |name: Json| {
        let (row, column) = parse_cell_name(&name.text())?;
        Some((u16::try_from(row).ok()?, u16::try_from(column).ok()?))
    };
    let place_of = |name| place_of(name).unwrap_or((0, 0));
    let lone_cell = Some(cell).filter(|name| !name.is_empty());
    let places = cells.items()?.chain(lone_cell).map(place_of);
    let mut strokes: Vec<Stroke> = places.map(|place| [place; 2]).collect();
    for line in lines.items()? {
        let mut previous = None;
        for place in line.items()?.map(place_of) {
            strokes.push([place; 2]);
            strokes.extend(previous.map(|other: Place| [place.min(other), place.max(other)]));
            previous = Some(place);
        }
    }
    Ok(strokes)
}

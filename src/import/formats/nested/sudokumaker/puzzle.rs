//! The puzzle's object: its cells, its text, and which element is which.

use super::clues;
use super::edges::Edges;
use super::fields::{Object, damaged, unsupported};
use crate::common::error::{Error, Result};
use crate::common::text::quoted;
use crate::import::draft::{Draft, DraftGrid, Heading, Origin};
use crate::import::formats::nested::node::Node;
use crate::import::leftover::{Leftover, Source};
use crate::puzzle::{
    BoxShape, Cell, CellRule, Constraint, LineRule, OutsideRule, PairRule, Rule, check_size,
};

const GIVENS: u32 = 0;
const REGIONS: u32 = 1;
/// In a "custom" puzzle, rows and columns count only with this element.
const ROWS_AND_COLUMNS: u32 = 2003;
const FIRST_DRAWING: u32 = 2000;
const LAST_DRAWING: u32 = 2002;

pub fn recognises(tree: &Node) -> bool {
    let puzzle = tree.member("puzzle");
    puzzle.is_some_and(|puzzle| {
        let has_cells = puzzle
            .member("cells")
            .is_some_and(|cells| !cells.items().is_empty());
        has_cells && puzzle.member("constraints").is_some()
    })
}

pub fn read(tree: &Node) -> Draft {
    let puzzle = tree.member("puzzle").unwrap_or(tree);
    let mut heading = Heading::default();
    let grid_of = |values| DraftGrid::of_values(values, tree.location, Origin::SeveralLines);
    match read_parts(puzzle, &mut heading) {
        Ok((givens, entered)) => Draft {
            // A setter leaves the solution in the cells that are not given.
            solution: (!entered.contains(&0)).then(|| Box::new(grid_of(entered))),
            verifies_solution: true,
            ..Draft::new(Ok(grid_of(givens)), heading)
        },
        Err(error) => Draft::new(Err(error.at(tree.location)), heading),
    }
}

/// Returns the givens, and the values of all the cells that have one.
fn read_parts(node: &Node, heading: &mut Heading) -> Result<(Vec<u16>, Vec<u16>)> {
    let puzzle = Object {
        node,
        size: size_of(node)?,
    };
    let text_of = |name| node.member(name).and_then(Node::text).unwrap_or_default();
    heading.set_title(text_of("name"));
    for text in [text_of("name"), text_of("comment")] {
        heading
            .leftovers
            .push(Leftover::text(Source::Remark, text, node.location));
    }

    let mut types = Vec::new();
    let mut edges = Edges::default();
    let mut elements = puzzle.list("constraints")?;
    elements.retain(|element| !element.is_switched_off());
    for element in elements {
        let number = element.number("type")?;
        read_element(number, element, &mut edges, heading)?;
        types.push(number);
    }
    edges.add_to(heading, puzzle.size)?;
    if text_of("type") == "custom" && !types.contains(&ROWS_AND_COLUMNS) {
        return Err(Error::input(
            "this SudokuMaker puzzle has no rule on rows and columns, so it is no Sudoku",
        ));
    }
    if !types.contains(&REGIONS) {
        heading.add_rules(vec![Rule::Latin]);
    }
    read_cells(puzzle, types.contains(&GIVENS), heading)
}

/// `do_givens_count` is false if the element for the givens is switched off, or missing.
fn read_cells(
    puzzle: Object,
    do_givens_count: bool,
    heading: &mut Heading,
) -> Result<(Vec<u16>, Vec<u16>)> {
    let mut warn = |topic, message: &str| heading.warn(puzzle.node.location, topic, message);
    let (mut givens, mut entered) = (Vec::new(), Vec::new());
    for cell in puzzle.list("cells")? {
        let value = cell.number_if_any("value")?;
        if let Some(value) = value.filter(|&value| !(1..=puzzle.size).contains(&(value as usize))) {
            return Err(unsupported(&format!("the value {value}")));
        }
        let value = value.unwrap_or(0) as u16;
        let is_given = cell.is_on("given") && do_givens_count;
        givens.push(if is_given { value } else { 0 });
        entered.push(value);
        if let Some(name) = cell.other_field(&["value", "given"]) {
            let message = format!(
                "a cell has the field {}, which is not applied",
                quoted(name)
            );
            warn("field of a cell", &message);
        }
    }
    let is_solution = !entered.contains(&0);
    if entered != givens && !(is_solution && do_givens_count) {
        let message = "some values are not marked as givens, or givens are switched off, so \
                       those cells are taken as empty";
        warn("values that are not given", message);
    }
    Ok((givens, entered))
}

fn size_of(puzzle: &Node) -> Result<usize> {
    let cell_count = puzzle
        .member("cells")
        .map_or(0, |cells| cells.items().len());
    let size = cell_count.isqrt();
    let differs = |name, usual| {
        puzzle
            .member(name)
            .is_some_and(|each| each.number() != Some(usual))
    };
    let is_oblong = size * size != cell_count || differs("width", size) || differs("height", size);
    if is_oblong || differs("minDigit", 1) || differs("maxDigit", size) {
        return Err(Error::input(
            "this SudokuMaker puzzle is not an NxN board with the values 1 to N",
        ));
    }
    check_size(size)
}

fn read_element(
    number: u32,
    element: Object,
    edges: &mut Edges,
    heading: &mut Heading,
) -> Result<()> {
    let mut rule = |rule| {
        heading.add_rules(vec![rule]);
        element.with_only(&[]).map(|_| Vec::new())
    };
    let constraints = match number {
        GIVENS | ROWS_AND_COLUMNS => return element.with_only(&[]).map(drop),
        REGIONS => return read_regions(element, heading),
        10 => rule(Rule::NegativeDiagonal),
        11 => rule(Rule::PositiveDiagonal),
        12 => rule(Rule::AntiKing),
        13 => rule(Rule::AntiKnight),
        14 => rule(Rule::Disjoint),
        15 => return edges.read_nonconsecutive(element),
        100 => clues::marks(CellRule::Even, element),
        101 => clues::marks(CellRule::Odd, element),
        102 => clues::marks(CellRule::Maximum, element),
        103 => clues::marks(CellRule::Minimum, element),
        200 => return edges.read(PairRule::Difference, element),
        201 => return edges.read(PairRule::Ratio, element),
        202 => return edges.read(PairRule::Xv, element),
        300 => clues::thermometers(element),
        301 => clues::cages(element),
        302 => clues::clones(element),
        303 => clues::quadruples(element),
        305 => clues::extra_region(element),
        400 => clues::lines(LineRule::Renban, element),
        401 => clues::whispers(element),
        402 => clues::lines(LineRule::Palindrome, element),
        403 => clues::lines(LineRule::Between, element),
        404 => clues::lines(LineRule::RegionSum, element),
        406 => clues::lines_of_groups(element),
        407 => clues::lockout_lines(element),
        408 => clues::arrows(element),
        409 => clues::lines(LineRule::DoubleArrow, element),
        500 => clues::outside(OutsideRule::LittleKiller, element, heading),
        501 => clues::outside(OutsideRule::Sandwich, element, heading),
        502 => clues::outside(OutsideRule::XSum, element, heading),
        503 => clues::outside(OutsideRule::Skyscraper, element, heading),
        600 => clues::marks(CellRule::RowIndexer, element),
        601 => clues::marks(CellRule::ColumnIndexer, element),
        FIRST_DRAWING..=LAST_DRAWING => {
            let message = "this puzzle has a drawing; if that shows a rule, it is not applied";
            heading.warn(element.node.location, "drawing", message);
            return Ok(());
        }
        // Fog only hides cells from the player.
        4000 | 4001 => return Ok(()),
        _ => Err(unsupported(&name_of_other(number, element.node))),
    };
    heading.constraints.extend(constraints?);
    Ok(())
}

fn name_of_other(number: u32, element: &Node) -> String {
    let kind = match number {
        16 => "a rule on 2x2 squares",
        304 => "look-and-say cages",
        405 => "sequence lines",
        504 => "numbered rooms",
        1000 => "a script",
        _ => "an unknown constraint",
    };
    let definition = element.member("definition").unwrap_or(element);
    match definition.member("name").and_then(Node::text) {
        Some(name) => format!("{kind} named {} (type {number})", quoted(name)),
        None => format!("{kind} (type {number})"),
    }
}

/// Cells in no region make a Latin square, with the other regions as extra ones.
fn read_regions(element: Object, heading: &mut Heading) -> Result<()> {
    let size = element.size;
    let names = element.with_only(&["regions"])?.list("regions")?;
    // A cell that is in no region has -1, which holds nothing.
    let is_valid = |name: &Object| name.node.number().is_some() || name.node.holds_nothing();
    if names.len() != size * size || !names.iter().all(is_valid) {
        return Err(damaged("the number of a region for each cell"));
    }
    let mut members: Vec<(usize, Vec<Cell>)> = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let (cell, Some(name)) = (Cell::from_index(index, size), name.node.number()) else {
            continue;
        };
        match members.iter_mut().find(|(other, _)| *other == name) {
            Some((_, cells)) => cells.push(cell),
            None => members.push((name, vec![cell])),
        }
    }
    let members = Vec::from_iter(members.into_iter().map(|(_, cells)| cells));
    let are_boxes = |shape: &BoxShape| {
        shape
            .boxes()
            .map(Vec::from_iter)
            .eq(members.iter().cloned())
    };
    if let Some(shape) = BoxShape::all(size).find(are_boxes) {
        heading.shape = Some(shape);
    } else if members.len() == size && members.iter().all(|cells| cells.len() == size) {
        let mut regions = vec![0; size * size];
        for (region, cells) in (0..).zip(&members) {
            cells
                .iter()
                .for_each(|cell| regions[cell.index(size)] = region);
        }
        heading.constraints.push(Constraint::Regions(regions));
    } else {
        heading.add_rules(vec![Rule::Latin]);
        heading.constraints.extend(
            members
                .into_iter()
                .map(|cells| Constraint::ExtraRegion { cells }),
        );
    }
    Ok(())
}

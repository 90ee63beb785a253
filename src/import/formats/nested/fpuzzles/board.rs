//! The `grid` of cells, with its givens, pencil marks and regions.

use super::fields::{items_of, read_number, unknown_key};
use crate::common::error::{Location, Result};
use crate::common::text::quoted;
use crate::import::draft::Heading;
use crate::import::formats::nested::node::Node;
use crate::puzzle::{BoxShape, Cell, CellRule, Constraint, Rule, check_size};

const CELL_KEYS: &[&str] = &[
    "value",
    "given",
    "givenPencilMarks",
    "region",
    "parity",
    "extreme",
];
/// An exporter's copy of the region, which its own reader ignores.
const COPIED_REGION: &str = "_region";
const COLOUR_KEYS: &[&str] = &["c", "cArray"];
const KEYS_OF_PROGRESS: &[&str] = &[
    "centerPencilMarks",
    "cornerPencilMarks",
    "highlight",
    "highlightArray",
];

/// The two words that a cell's key may hold, and their meanings.
type Marks = [(&'static str, CellRule); 2];
const PARITIES: Marks = [("Odd", CellRule::Odd), ("Even", CellRule::Even)];
const EXTREMES: Marks = [
    ("Minimum", CellRule::Minimum),
    ("Maximum", CellRule::Maximum),
];

fn is_cell_key(key: &str) -> bool {
    [CELL_KEYS, COLOUR_KEYS, KEYS_OF_PROGRESS, &[COPIED_REGION]]
        .iter()
        .any(|keys| keys.contains(&key))
}

pub fn has_only_cell_keys(cell: &Node) -> bool {
    cell.items().iter().all(|item| is_cell_key(item.name()))
}

pub struct Board {
    pub size: usize,
    pub givens: Vec<u16>,
    /// `None` for a cell that is in no region.
    regions: Vec<Option<u16>>,
}

impl Board {
    /// Adds the constraints of single cells to the heading.
    pub fn read(grid: &Node, heading: &mut Heading) -> Result<Self> {
        let size = check_size(grid.items().len()).map_err(|error| error.at(grid.location))?;
        if let Some(row) = grid.items().iter().find(|row| row.items().len() != size) {
            return Err(row.location.error(format!(
                "expected {size} cells in each row, found {}",
                row.items().len()
            )));
        }
        let mut board = Self {
            size,
            givens: vec![0; size * size],
            regions: default_regions(size).into_iter().map(Some).collect(),
        };
        for (index, object) in grid.items().iter().flat_map(Node::items).enumerate() {
            board.read_cell(Cell::from_index(index, size), object, heading)?;
        }
        Ok(board)
    }

    fn read_cell(&mut self, cell: Cell, object: &Node, heading: &mut Heading) -> Result<()> {
        let (size, index) = (self.size, cell.index(self.size));
        if !object.is_list() {
            return Err(object
                .location
                .error(format!("expected an object for {cell}")));
        }
        let is_given = object.member("given").is_some_and(Node::is_true);
        for member in object.items() {
            let read_value = |node| read_number(node, &format!("a value in {cell}"), 1, size);
            match member.name() {
                "region" if matches!(member.text(), Some("null" | "-1")) => {
                    self.regions[index] = None
                }
                "region" => {
                    let what = format!("the region of {cell}");
                    self.regions[index] = Some(read_number(member, &what, 0, size - 1)?);
                }
                "value" if is_given && member.number() == Some(0) => {
                    return Err(member.location.error(format!(
                        "{cell} has the given 0, but values run from 1 to {size}; a puzzle whose \
                         values start at zero must be renumbered"
                    )));
                }
                _ if member.holds_nothing() => {}
                "value" if is_given => self.givens[index] = read_value(member)?,
                "value" => {
                    let message = format!(
                        "the value in {cell} is not marked as given, so it is taken for a player's, and ignored"
                    );
                    heading.warn(member.location, "value", message);
                }
                "givenPencilMarks" => {
                    let items = items_of(member, "a list of pencil marks")?;
                    let values = items.iter().map(read_value).collect::<Result<_>>()?;
                    heading
                        .constraints
                        .push(Constraint::PencilMarks { cell, values });
                }
                "centerPencilMarks"
                    if object
                        .member("givenPencilMarks")
                        .is_none_or(Node::holds_nothing) =>
                {
                    let message = format!(
                        "the centre pencil marks in {cell} are taken for a player's, and ignored"
                    );
                    heading.warn(member.location, "centre marks", message);
                }
                "parity" => heading.constraints.push(read_mark(member, cell, PARITIES)?),
                "extreme" => heading.constraints.push(read_mark(member, cell, EXTREMES)?),
                key if COLOUR_KEYS.contains(&key) => {
                    let message =
                        format!("{cell} has a colour; if that shows a rule, it is not applied");
                    heading.warn(member.location, "colour", message);
                }
                key if is_cell_key(key) => {}
                key => return Err(unknown_key(member, &format!("{} in {cell}", quoted(key)))),
            }
        }
        Ok(())
    }

    /// Call this last. Regions that are the rows make a Latin square, unless a rule speaks of them.
    pub fn add_regions(&self, location: Location, heading: &mut Heading) -> Result<()> {
        let size = self.size;
        let mut members = vec![Vec::new(); size];
        for (index, region) in self.regions.iter().enumerate() {
            if let Some(region) = *region {
                members[usize::from(region)].push(Cell::from_index(index, size));
            }
        }
        members.retain(|cells| !cells.is_empty());
        if let Some(cells) = members.iter().find(|cells| cells.len() != size) {
            return Err(location.error(format!(
                "expected {size} cells in the region of {}, found {}",
                cells[0],
                cells.len()
            )));
        }

        let is_a_row = |cells: &Vec<Cell>| cells.iter().all(|cell| cell.row == cells[0].row);
        // They are numbered as they first appear, as in the plain form.
        members.sort_by_key(|cells| cells[0]);
        let number_of = |&region: &Option<u16>| {
            let has_region = |cells: &Vec<Cell>| self.regions[cells[0].index(size)] == region;
            Some(members.iter().position(has_region)? as u16)
        };
        let all_regions: Option<Vec<u16>> = self.regions.iter().map(number_of).collect();
        match all_regions {
            None => {
                heading.add_rules(vec![Rule::Latin]);
                let regions = members
                    .into_iter()
                    .map(|cells| Constraint::ExtraRegion { cells });
                heading.constraints.extend(regions);
            }
            Some(regions) if members.iter().all(is_a_row) => {
                if needs_regions(heading) {
                    heading.constraints.push(Constraint::Regions(regions));
                } else {
                    heading.add_rules(vec![Rule::Latin]);
                }
            }
            Some(regions) if regions == default_regions(size) => {
                heading.shape = BoxShape::squarest(size);
            }
            Some(regions) => {
                warn_of_disjoint_groups(location, heading);
                heading.constraints.push(Constraint::Regions(regions));
            }
        }
        Ok(())
    }
}

fn needs_regions(heading: &Heading) -> bool {
    let mut rules = heading.rules.iter().flatten();
    let mut constraints = heading.constraints.iter();
    rules.any(|&rule| Constraint::Rule(rule).rule_about_regions().is_some())
        || constraints.any(|each| each.rule_about_regions().is_some())
}

/// The programs that read this format disagree about them on a jigsaw.
fn warn_of_disjoint_groups(location: Location, heading: &mut Heading) {
    if heading
        .rules
        .iter()
        .flatten()
        .any(|&rule| rule == Rule::Disjoint)
    {
        let message = "the disjoint groups follow the regions, as in SudokuPad; f-puzzles itself \
                       takes them from the usual boxes";
        heading.warn(location, "disjoint groups", message.to_owned());
    }
}

fn read_mark(member: &Node, cell: Cell, marks: Marks) -> Result<Constraint> {
    let Some((_, rule)) = marks
        .into_iter()
        .find(|&(word, _)| member.text() == Some(word))
    else {
        let [first, second] = marks.map(|(word, _)| word);
        let message = format!(
            "expected the {} {first:?} or {second:?} in {cell}",
            member.name()
        );
        return Err(member.location.error(message));
    };
    let cells = vec![cell];
    Ok(Constraint::MarkedCells { rule, cells })
}

/// The squarest boxes, numbered in reading order. A board of prime size has its rows instead.
fn default_regions(size: usize) -> Vec<u16> {
    let shape = BoxShape::squarest(size).unwrap_or(BoxShape {
        rows: 1,
        columns: size,
    });
    let region = |index| shape.box_of(Cell::from_index(index, size)) as u16;
    (0..size * size).map(region).collect()
}

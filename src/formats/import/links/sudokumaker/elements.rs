//! The elements that state rules and clues. Cells, corners and the places around the board are each
//! numbered from 0 in reading order.

use std::collections::{BTreeSet, HashMap};

use crate::common::error::{Error, Result};
use crate::common::text::quoted;
use crate::formats::import::json::Json;
use crate::formats::import::links::board::{Board, Pairs};
use crate::formats::import::links::cells::{cells_seen_from, read_cells, read_lines, read_values};
use crate::puzzle::{
    Cell, CellRule, Constraint, Form, LineRule, OutsideRule, PairRule, Rule, SIDES, Step,
    low_and_high, repeated_cell,
};

/// Any element may have these.
pub const ELEMENT_KEYS: &[&str] = &["type", "name", "id", "style", "enabled"];

/// What unmarked neighbours may not have, for one kind of mark.
#[derive(Default)]
struct Negative {
    numbers: BTreeSet<u32>,
    exempt: Pairs,
}

#[derive(Default)]
pub struct ElementReader {
    pub board: Board,
    forms_of_areas: BTreeSet<Form>,
    // The negative rules depend on all the marks, so they are added at the end.
    is_nonconsecutive: bool,
    differences: Negative,
    ratios: Negative,
    sums: Negative,
}

impl ElementReader {
    pub fn read(&mut self, number: u32, element: Json) -> Result<()> {
        use Form::MarkedCells;

        match number {
            10 => self.rule(Rule::NegativeDiagonal, element),
            11 => self.rule(Rule::PositiveDiagonal, element),
            12 => self.rule(Rule::AntiKing, element),
            13 => self.rule(Rule::AntiKnight, element),
            14 => self.rule(Rule::Disjoint, element),
            15 => self.rule(Rule::Nonconsecutive, element),
            100 => self.area(MarkedCells(CellRule::Even), element),
            101 => self.area(MarkedCells(CellRule::Odd), element),
            102 => self.area(MarkedCells(CellRule::Maximum), element),
            103 => self.area(MarkedCells(CellRule::Minimum), element),
            200 => self.edge_clues(PairRule::Difference, element),
            201 => self.edge_clues(PairRule::Ratio, element),
            202 => self.edge_clues(PairRule::Xv, element),
            300 => self.thermometers(element),
            301 => self.cages(element),
            302 => self.clones(element),
            303 => self.quadruples(element),
            305 => self.area(Form::ExtraRegion, element),
            400 => self.plain_lines(LineRule::Renban, element),
            401 => self.whispers(element),
            402 => self.plain_lines(LineRule::Palindrome, element),
            403 => self.plain_lines(LineRule::Between, element),
            404 => self.plain_lines(LineRule::RegionSum, element),
            406 => self.group_lines(element),
            407 => self.plain_lines(LineRule::Lockout, element),
            408 => self.arrows(element),
            409 => self.plain_lines(LineRule::DoubleArrow, element),
            500 => self.outside_clues(OutsideRule::LittleKiller, element),
            501 => self.outside_clues(OutsideRule::Sandwich, element),
            502 => self.outside_clues(OutsideRule::XSum, element),
            503 => self.outside_clues(OutsideRule::Skyscraper, element),
            600 => self.area(MarkedCells(CellRule::RowIndexer), element),
            601 => self.area(MarkedCells(CellRule::ColumnIndexer), element),
            _ => self.other(number, element),
        }
    }

    pub fn finish(self) -> Result<Board> {
        let mut board = self.board;
        let has_dots = !self.differences.exempt.is_empty() || !self.ratios.exempt.is_empty();
        if self.is_nonconsecutive && has_dots {
            board.doubt("a nonconsecutive rule that may or may not hold across its dots");
        } else if self.is_nonconsecutive {
            board.add_rule(Rule::Nonconsecutive);
        }
        for (rule, negative) in [
            (Rule::Nonconsecutive, self.differences),
            (Rule::NegativeRatio, self.ratios),
            (Rule::NegativeXv, self.sums),
        ] {
            board.add_negative_rule(rule, &negative.numbers, &negative.exempt)?;
        }
        Ok(board)
    }

    fn fields<'a, const N: usize>(
        &mut self,
        object: Json<'a>,
        keys: [&str; N],
    ) -> Result<[Json<'a>; N]> {
        self.board.read(object, keys, ELEMENT_KEYS)
    }

    fn cells(&self, list: Json) -> Result<Vec<Cell>> {
        read_cells(list, |number| self.cell(number))
    }

    fn lines(&self, list: Json) -> Result<Vec<Vec<Cell>>> {
        read_lines(list, |number| self.cell(number))
    }

    fn cell(&self, number: Json) -> Result<Cell> {
        let size = self.board.size;
        let cell = place(number, size).ok().filter(|cell| cell.row < size);
        cell.ok_or_else(|| number.expected("the number of a cell"))
    }

    fn cell_near(&self, place: Cell, step: Step) -> Result<Cell> {
        let cell = place.step(step, self.board.size);
        cell.ok_or_else(|| Error::input("a clue reaches off the board"))
    }

    fn other(&mut self, number: u32, element: Json) -> Result<()> {
        let (_, members) = element.split([])?;
        let is_blank = members.iter().all(|it| ELEMENT_KEYS.contains(&&*it.0));
        let kind = match number {
            16 => "a rule on 2x2 squares",
            304 => "look-and-say cages",
            405 => "sequence lines",
            504 => "numbered rooms",
            1000 => "a script",
            2000..=2002 if is_blank => return Ok(()),
            2000..=2002 => "a drawing",
            _ => "an unknown constraint",
        };
        let definition = element.member("definition").unwrap_or(element);
        let name = definition.member("name").map(Json::text);
        let name = name.map(|name| format!(" named {}", quoted(&*name)));
        let name = name.unwrap_or_default();
        let what = format!("{kind}{name} (type {number}), which cannot be applied");
        self.board.doubt_clue(what)
    }

    fn rule(&mut self, rule: Rule, element: Json) -> Result<()> {
        match rule {
            Rule::Nonconsecutive => self.is_nonconsecutive = true,
            _ => self.board.add_rule(rule),
        }
        self.fields(element, []).map(drop)
    }

    fn area(&mut self, form: Form, element: Json) -> Result<()> {
        let [cells] = self.fields(element, ["cells"])?;
        let cells = self.cells(cells)?;
        if cells.is_empty() {
            return Ok(());
        }
        let is_first = self.forms_of_areas.insert(form);
        let is_maximum = match form {
            Form::MarkedCells(CellRule::Minimum) if !is_first => false,
            Form::MarkedCells(CellRule::Maximum) if !is_first => true,
            _ => return self.board.add_clue(form, None, &cells),
        };
        // Minima or maxima exempt only those of their own element, and ours exempt all. So after the
        // first element, each comparison is a thermometer.
        let (cells, size) = (BTreeSet::from_iter(cells), self.board.size);
        for &cell in &cells {
            for other in cell.neighbours(size).filter(|other| !cells.contains(other)) {
                let rising = match is_maximum {
                    true => vec![other, cell],
                    false => vec![cell, other],
                };
                self.board.add_line(LineRule::Thermo, rising)?;
            }
        }
        Ok(())
    }

    fn cages(&mut self, element: Json) -> Result<()> {
        let [cages] = self.fields(element, ["cages"])?;
        for cage in cages.items()? {
            let [cells, value] = self.fields(cage, ["cells", "value"])?;
            self.board.add_cage(self.cells(cells)?, value)?;
        }
        Ok(())
    }

    /// The cells of a group all have one value.
    fn clones(&mut self, element: Json) -> Result<()> {
        let [groups] = self.fields(element, ["groups"])?;
        let (cells, copies): (Vec<_>, Vec<_>) = steps(&self.lines(groups)?).unzip();
        if cells.is_empty() {
            return Ok(());
        }
        self.board.add(Constraint::Clone { cells, copies })
    }

    fn quadruples(&mut self, element: Json) -> Result<()> {
        let [clues] = self.fields(element, ["clues"])?;
        for clue in clues.items()? {
            let [corner, digits] = self.fields(clue, ["corner", "digits"])?;
            let corner = place(corner, self.board.size + 1)?;
            let around = [(-1, -1), (-1, 0), (0, -1), (0, 0)].into_iter();
            let cells = around.map(|step| self.cell_near(corner, step));
            let cells = cells.collect::<Result<_>>()?;
            self.board.add_quadruple(cells, digits)?;
        }
        Ok(())
    }

    fn add_lines(&mut self, rule: LineRule, list: Json) -> Result<()> {
        let mut lines = self.lines(list)?;
        if rule == LineRule::Renban {
            lines = connected(&lines);
        }
        // The last cell of a loop is no second visit.
        let is_loop = |line: &[Cell]| line.first() == line.last();
        let visits = lines.iter().flat_map(|line| &line[is_loop(line).into()..]);
        if rule == LineRule::RegionSum
            && let Some(cell) = repeated_cell(visits.copied())
        {
            let what = format!("region-sum lines that meet or branch at {cell}");
            return self.board.doubt_clue(what);
        }
        let add = |cells| self.board.add_line(rule, cells);
        lines.into_iter().try_for_each(add)
    }

    fn plain_lines(&mut self, rule: LineRule, element: Json) -> Result<()> {
        let [lines] = self.fields(element, ["lines"])?;
        self.add_lines(rule, lines)
    }

    fn thermometers(&mut self, element: Json) -> Result<()> {
        let [thermometers, slow] = self.fields(element, ["thermometers", "slow"])?;
        match slow.is_true() {
            true => self.add_lines(LineRule::SlowThermo, thermometers),
            false => self.add_lines(LineRule::Thermo, thermometers),
        }
    }

    fn whispers(&mut self, element: Json) -> Result<()> {
        let [lines, least] = self.fields(element, ["lines", "minDifference"])?;
        if least.is_empty() {
            return Err(least.expected("a number for \"minDifference\""));
        }
        let mut lines = self.lines(lines)?.into_iter();
        lines.try_for_each(|cells| self.board.add_numbered(Form::Whispers, &cells, least))
    }

    /// Each group has a bit for each of its values. We have two ways to group them.
    fn group_lines(&mut self, element: Json) -> Result<()> {
        let [lines, groups] = self.fields(element, ["lines", "groups"])?;
        let groups: Vec<u64> = read_values(groups)?;
        let size = self.board.size;
        let are_grouped_by = |group_of: &dyn Fn(usize) -> usize| {
            let values_of = |group| (1..=size).filter(move |&value| group_of(value) == group);
            let bits_of = |group| values_of(group).map(|value| 1 << value).sum();
            let fits_in_bits = size < u64::BITS as usize;
            let has_group = |group| groups.contains(&bits_of(group));
            fits_in_bits && groups.len() == 3 && (0..3).all(has_group)
        };
        let (low, high) = low_and_high(size);
        if are_grouped_by(&|value| usize::from(value > low) + usize::from(value >= high)) {
            return self.add_lines(LineRule::Entropic, lines);
        }
        if are_grouped_by(&|value| value % 3) {
            return self.add_lines(LineRule::Modular, lines);
        }
        let what = "lines of digit groups that are neither entropic nor modular";
        self.board.doubt_clue(what)
    }

    fn arrows(&mut self, element: Json) -> Result<()> {
        let [bulbs] = self.fields(element, ["bulbsWithArrows"])?;
        for clue in bulbs.items()? {
            let [bulb_cells, arrows] = self.fields(clue, ["bulbCells", "arrows"])?;
            // A pill's leading digit is in its first cell in reading order.
            let mut bulb = self.cells(bulb_cells)?;
            bulb.sort_unstable();
            for line in self.lines(arrows)? {
                self.board.add_arrow(&bulb, &line)?;
            }
        }
        Ok(())
    }

    fn edge_clues(&mut self, rule: PairRule, element: Json) -> Result<()> {
        let keys = [
            "clues",
            "negative",
            "overrideNegativeRatios",
            "overrideNegativeDifferences",
        ];
        let [clues, banned, overrides_ratios, overrides_differences] =
            self.fields(element, keys)?;
        let mut marked = Pairs::new();
        for clue in clues.items()? {
            let [edge, value] = self.fields(clue, ["edge", "value"])?;
            // The edges left of each cell of a row come first, and then those below each.
            let edge = place(edge, self.board.size)?;
            let cell = Cell::new(edge.row / 2, edge.column);
            let [first, second] = [[(0, -1), (0, 0)], [(0, 0), (1, 0)]][edge.row % 2];
            let cells = [self.cell_near(cell, first)?, self.cell_near(cell, second)?];
            self.board.add_numbered(Form::Pair(rule), &cells, value)?;
            marked.insert(cells);
        }
        if overrides_ratios.is_true() {
            self.ratios.exempt.extend(&marked);
        }
        if overrides_differences.is_true() {
            self.differences.exempt.extend(&marked);
        }
        let negative = match rule {
            PairRule::Difference => &mut self.differences,
            PairRule::Ratio => &mut self.ratios,
            _ => &mut self.sums,
        };
        negative.numbers.extend(read_values::<u32>(banned)?);
        negative.exempt.extend(marked);
        Ok(())
    }

    fn outside_clues(&mut self, rule: OutsideRule, element: Json) -> Result<()> {
        let [clues] = self.fields(element, ["clues"])?;
        for clue in clues.items()? {
            let [outer, slope, value] = self.fields(clue, ["outerCell", "diagonal", "value"])?;
            let outer = place(outer, self.board.size + 2)?;
            // The slope is 1 for a diagonal that rises to the right.
            let steps: &[Step] = match &*slope.text() {
                "1" => &[(-1, 1), (1, -1)],
                "-1" => &[(1, 1), (-1, -1)],
                _ => &SIDES,
            };
            let seen_along = |&step: &Step| cells_seen_from(outer, step, self.board.size);
            let off_board = || Error::input("a clue does not point into the board");
            let cells = steps.iter().find_map(seen_along).ok_or_else(off_board)?;
            let form = Form::OutsideClue(rule);
            self.board.add_numbered(form, &cells, value)?;
        }
        Ok(())
    }
}

/// The row and the column of a number on a grid of this width.
fn place(number: Json, width: usize) -> Result<Cell> {
    let place = number.number().map(|index| Cell::from_index(index, width));
    place.ok_or_else(|| number.expected("the number of a clue's place"))
}

fn steps(lines: &[Vec<Cell>]) -> impl Iterator<Item = (Cell, Cell)> {
    let steps = lines.iter().flat_map(|line| line.windows(2));
    steps.map(|step| (step[0], step[1]))
}

/// The groups of cells that the lines connect. Renban lines that share a cell are one renban.
fn connected(lines: &[Vec<Cell>]) -> Vec<Vec<Cell>> {
    let mut neighbours: HashMap<Cell, BTreeSet<Cell>> = HashMap::new();
    for (a, b) in steps(lines) {
        neighbours.entry(a).or_default().insert(b);
        neighbours.entry(b).or_default().insert(a);
    }
    let mut groups = Vec::new();
    for line in lines {
        let mut group = Vec::new();
        let mut pending = vec![line[0]];
        while let Some(cell) = pending.pop() {
            if let Some(next) = neighbours.remove(&cell) {
                group.push(cell);
                pending.extend(next);
            }
        }
        if !group.is_empty() {
            groups.push(group);
        }
    }
    groups
}

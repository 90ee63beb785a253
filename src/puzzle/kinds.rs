//! The table of the kinds of clue: how each is worded, drawn, linked and lowered. The verifier never
//! looks here. docs/rules.md says how to add a kind.

use std::panic::RefUnwindSafe;

use super::constraint::{Form, Parts};
use super::rules::{CellRule, LineRule, OutsideRule, PairRule};
use crate::common::named::Named;

/// A row of [`KINDS`].
pub struct Kind {
    pub form: Form,
    /// What a book calls a puzzle with such clues.
    pub variant: &'static str,
    /// It stands after "the". `{n}` is the clue's [label](Parts::label).
    pub noun: &'static str,
    /// The rule, for someone who solves on paper. `sentences.rs` fills in what is in braces.
    pub sentence: &'static str,
    /// Whether it means the same when its cells are listed backwards.
    pub reverses: bool,
    /// Whether it is a line that must have exactly two.
    pub is_for_two_cells: bool,
    /// The number of a pair that shows none.
    pub usual_number: Option<u32>,
    /// Its key in f-puzzles. A key that two rows have is read as the first.
    pub key: Option<&'static str>,
    /// f-puzzles has some keys only through a user script, so those come with a drawn copy. The script
    /// removes a copy, and SudokuPad shades an indexer, only if its `fromConstraint` is this name.
    pub name_of_copy: Option<&'static str>,
    pub look: Look,
    pub colour: Colour,
    /// `None` if it says more than a relation between two cells can. `lower` then has an arm for it.
    pub lowering: Option<Lowering>,
}

/// How a line or a pair is drawn.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    /// A line is a stripe of its colour, and a pair shows only its label.
    Plain,
    DotInMiddle,
    Bulb,
    HollowBulb,
    Circles,
    CirclesWithArrows,
    Diamonds,
    Sign,
    WhiteDot,
    BlackDot,
    Cross,
}

/// A name for captions, and a code. A link's rules name the colours, so a clue that the user script
/// draws must have the script's colour.
pub type Colour = (&'static str, &'static str);

const GREY: Colour = ("grey", "#8C8C8C");
const LIGHT_GREY: Colour = ("grey", "#CFCFCF");
const UNUSUAL_WHISPERS: Colour = ("orange", "#FF9A00");

/// A relation holds between each cell and those within its reach.
#[derive(Clone, Copy)]
pub struct Lowering {
    pub reach: Reach,
    /// What the clauses mean, for `--annotate` and `--stats`.
    pub description: &'static str,
    pub relation: fn(Numbers) -> Box<dyn Relation>,
}

#[derive(Clone, Copy)]
pub enum Reach {
    Next,
    NextTwo,
    /// Every other cell. A cell that is listed twice counts once.
    All,
}

/// What a relation may depend on.
#[derive(Clone, Copy)]
pub struct Numbers {
    /// The clue's own, or 0.
    pub number: usize,
    /// How many cells are related.
    pub length: usize,
    pub size: usize,
}

/// Whether an earlier and a later cell may have these two values. The bounds keep
/// [`Encoded`](crate::Encoded) usable across threads and panics.
pub trait Relation: Fn(usize, usize) -> bool + Send + Sync + RefUnwindSafe + 'static {}

impl<F: Fn(usize, usize) -> bool + Send + Sync + RefUnwindSafe + 'static> Relation for F {}

const FORMS_WITHOUT_RULE: usize = 7;
/// This makes the compiler ask for the row of a new rule.
const KIND_COUNT: usize = FORMS_WITHOUT_RULE
    + LineRule::ALL.len()
    + PairRule::ALL.len()
    + CellRule::ALL.len()
    + OutsideRule::ALL.len();

const BANNED: &str = "a pair avoids what is banned";

#[rustfmt::skip]
pub static KINDS: [Kind; KIND_COUNT] = [
    kind(Form::Cage, "Killer", "{n} cage")
        .says("The numbers in a dashed cage add up to the total in its corner, and do not repeat.")
        .key("killercage"),
    kind(Form::ExtraRegion, "Extra Regions", "extra region")
        .says("No number repeats in a shaded extra region.")
        .key("extraregion"),
    kind(Form::Clone, "Clone", "clone")
        .says("Two clones, which are shaded areas with the same tag, hold the same numbers in the same places.")
        .key("clone"),
    kind(Form::Quadruple, "Quadruples", "{n} quadruple")
        .says("Each number in a circle on a corner must appear in the four cells around it, as often as it is \
               listed.")
        .key("quadruple"),

    kind(Form::Line(LineRule::Thermo), "Thermo", "thermometer")
        .says("Numbers rise along a thermometer, from its bulb to its tip.")
        .one_way()
        .key("thermometer")
        .looks(Look::Bulb, LIGHT_GREY)
        .relates(Reach::Next, "a thermometer rises", |_| Box::new(|a, b| a < b)),
    kind(Form::Line(LineRule::SlowThermo), "Slow Thermo", "slow-thermo line")
        .says("Numbers rise or stay the same along a slow thermometer, from its bulb to its tip.")
        .one_way()
        .script_key("slowthermometer", "Slow Thermometer")
        .looks(Look::HollowBulb, ("grey, with a white bulb", LIGHT_GREY.1))
        .relates(Reach::Next, "a slow thermometer never falls", |_| Box::new(|a, b| a <= b)),
    kind(Form::Line(LineRule::Palindrome), "Palindrome", "palindrome line")
        .says("The numbers on a palindrome line read the same from both ends.")
        .key("palindrome"),
    kind(Form::Line(LineRule::Renban), "Renban", "renban line")
        .says("A renban line holds consecutive numbers, in any order and with no repeat.")
        .script_key("renban", "Renban")
        .looks(Look::Plain, ("pink", "#F067F0"))
        // k different values are consecutive if no two are k or more apart.
        .relates(Reach::All, "a renban line holds a run of values",
            |line| Box::new(move |a, b| (1..line.length).contains(&a.abs_diff(b)))),
    kind(Form::Line(LineRule::Nabner), "Nabner", "nabner line")
        .says("Any two numbers on a nabner line differ by at least 2.")
        .script_key("nabner", "Nabner")
        .looks(Look::Plain, ("khaki", "#C9C883"))
        .relates(Reach::All, "a nabner line holds no equal or consecutive values",
            |_| Box::new(|a, b| a.abs_diff(b) > 1)),
    kind(Form::Line(LineRule::Between), "Between Lines", "between line")
        .says("Each number on a line that joins two circles is larger than the number in one circle, and smaller \
               than that in the other.")
        .key("betweenline")
        .looks(Look::Circles, GREY),
    kind(Form::Line(LineRule::Lockout), "Lockout", "lockout line")
        .says("The numbers in the two diamonds of a lockout line differ by at least {half}. Each other number on \
               the line is smaller than both or larger than both.")
        .script_key("lockout", "Lockout")
        .looks(Look::Diamonds, ("pale blue", "#AABEEF")),
    kind(Form::Line(LineRule::Entropic), "Entropic", "entropic line")
        .says("Any three successive cells on an entropic line hold a low number (up to {low}), a middle one and a \
               high one ({high} or more).")
        .script_key("entropicline", "Entropic Line")
        .looks(Look::Plain, ("peach", "#FFCCAA"))
        .relates(Reach::NextTwo, "an entropic line has a low, a middle and a high value in any three cells",
            |line| Box::new(in_different_thirds(line.size))),
    kind(Form::Line(LineRule::Modular), "Modular", "modular line")
        .says("Any three successive numbers on a modular line leave different remainders when divided by 3.")
        .script_key("modularline", "Modular Line")
        .looks(Look::Plain, ("teal", "#33BBBB"))
        .relates(Reach::NextTwo, "a modular line has each remainder in any three cells",
            |_| Box::new(|a, b| a % 3 != b % 3)),
    kind(Form::Line(LineRule::RegionSum), "Region Sum", "region-sum line")
        .says("The thick borders cut a region-sum line into pieces that all add up to the same total.")
        .script_key("regionsumline", "Region Sum Line")
        .looks(Look::Plain, ("bright blue", "#2ECBFF")),
    kind(Form::Line(LineRule::Zipper), "Zipper", "zipper line")
        .says("On a zipper line, each two numbers equally far from the middle add up to the same total. If the \
               line has a middle cell, it holds that total.")
        .script_key("zipperline", "Zipper Line")
        .looks(Look::DotInMiddle, ("lavender", "#CDB1EC")),
    kind(Form::Line(LineRule::DoubleArrow), "Double Arrow", "double-arrow line")
        .says("The numbers between the two circles of a double arrow add up to the same total as the numbers in \
               the circles.")
        .script_key("doublearrow", "Double Arrow")
        .looks(Look::CirclesWithArrows, ("dark red", "#C54B8B")),
    kind(Form::Line(LineRule::Less), "Greater Than", "inequality sign")
        .says("An inequality sign points at the smaller of two numbers.")
        .one_way()
        .for_two_cells()
        .key("thermometer")
        .looks(Look::Sign, GREY)
        .relates(Reach::Next, "an inequality sign points at the smaller value", |_| Box::new(|a, b| a < b)),
    kind(Form::Whispers, "Whispers", "whispers line ({n} or more apart)")
        .says("Neighbouring numbers on each {colour} whispers line differ by at least {n}.")
        .script_key("whispers", "German Whispers")
        .looks(Look::Plain, ("green", "#67F067"))
        .relates(Reach::Next, "neighbours on a whispers line are far apart",
            |line| Box::new(move |a, b| a.abs_diff(b) >= line.number)),
    kind(Form::Arrow, "Arrow", "arrow")
        .says("The numbers along an arrow add up to {bulb}.")
        .one_way()
        .key("arrow"),

    kind(Form::Pair(PairRule::Difference), "Kropki", "white dot (difference {n})")
        .says("Two numbers joined by a plain white dot differ by 1.")
        .usually(1)
        .key("difference")
        .looks(Look::WhiteDot, GREY)
        .relates(Reach::Next, "a white dot's cells have its difference",
            |pair| Box::new(move |a, b| a.abs_diff(b) == pair.number)),
    kind(Form::Pair(PairRule::Ratio), "Kropki", "black dot (ratio {n})")
        .says("Of two numbers joined by a plain black dot, one is twice the other.")
        .usually(2)
        .key("ratio")
        .looks(Look::BlackDot, GREY)
        .relates(Reach::Next, "a black dot's cells have its ratio",
            |pair| Box::new(move |a, b| have_ratio(a, b, pair.number))),
    kind(Form::Pair(PairRule::Xv), "XV", "{n}")
        .says("Two numbers joined by an X add up to 10, and two joined by a V add up to 5.")
        .key("xv")
        .relates(Reach::Next, "an X's cells add up to 10, and a V's to 5",
            |pair| Box::new(move |a, b| a + b == pair.number)),
    kind(Form::Pair(PairRule::Sum), "Pair Sums", "sum of {n}")
        .says("A small number between two cells is the sum of their numbers.")
        .key("sum")
        .relates(Reach::Next, "a pair adds up to its sum",
            |pair| Box::new(move |a, b| a + b == pair.number)),
    kind(Form::Pair(PairRule::NotDifference), "Banned Pairs", "ban on a difference of {n}")
        .says("The numbers in {cells} do not differ by {n}.")
        .looks(Look::Cross, GREY)
        .relates(Reach::Next, BANNED, |pair| Box::new(move |a, b| a.abs_diff(b) != pair.number)),
    kind(Form::Pair(PairRule::NotRatio), "Banned Pairs", "ban on a ratio of {n}")
        .says("Of the numbers in {cells}, neither is {n} times the other.")
        .looks(Look::Cross, GREY)
        .relates(Reach::Next, BANNED, |pair| Box::new(move |a, b| !have_ratio(a, b, pair.number))),
    kind(Form::Pair(PairRule::NotSum), "Banned Pairs", "ban on a sum of {n}")
        .says("The numbers in {cells} do not add up to {n}.")
        .looks(Look::Cross, GREY)
        .relates(Reach::Next, BANNED, |pair| Box::new(move |a, b| a + b != pair.number)),

    kind(Form::MarkedCells(CellRule::Odd), "Odd/Even", "odd mark")
        .says("A cell with a grey circle holds an odd number.")
        .key("odd"),
    kind(Form::MarkedCells(CellRule::Even), "Odd/Even", "even mark")
        .says("A cell with a grey square holds an even number.")
        .key("even"),
    kind(Form::MarkedCells(CellRule::Minimum), "Min/Max", "minimum mark")
        .says("A cell with inward arrows holds a smaller number than each cell that shares a side with it, unless \
               that cell has them too.")
        .key("minimum"),
    kind(Form::MarkedCells(CellRule::Maximum), "Min/Max", "maximum mark")
        .says("A cell with outward arrows holds a larger number than each cell that shares a side with it, unless \
               that cell has them too.")
        .key("maximum"),
    kind(Form::MarkedCells(CellRule::RowIndexer), "Indexing", "row-indexer mark")
        .says("If a row indexer in row R holds the number N, then row N has the number R in the same column.")
        .script_key("rowindexer", "Row Indexer")
        .looks(Look::Plain, ("green", "#7CC77C")),
    kind(Form::MarkedCells(CellRule::ColumnIndexer), "Indexing", "column-indexer mark")
        .says("If a column indexer in column C holds the number N, then column N has the number C in the same \
               row.")
        .script_key("columnindexer", "Column Indexer")
        .looks(Look::Plain, ("red", "#C77C7C")),
    kind(Form::MarkedCells(CellRule::BoxIndexer), "Indexing", "box-indexer mark")
        .says("If a box indexer in cell P of its box holds the number N, then cell N of that box holds P. Cells \
               are counted in reading order.")
        .script_key("boxindexer", "Box Indexer")
        .looks(Look::Plain, ("blue", "#7C7CC7")),

    kind(Form::OutsideClue(OutsideRule::LittleKiller), "Little Killer", "{n} little-killer clue")
        .says("A number with an arrow outside the grid is the sum of the diagonal that it points along. Numbers \
               may repeat there if the other rules allow it.")
        .key("littlekillersum"),
    kind(Form::OutsideClue(OutsideRule::Sandwich), "Sandwich", "{n} sandwich clue")
        .says("A plain number outside the grid is the sum of the numbers that lie between the 1 and the {size} in \
               its row or column.")
        .key("sandwichsum"),
    kind(Form::OutsideClue(OutsideRule::XSum), "X-Sums", "{n} x-sum clue")
        .says("A circled number outside the grid is the sum of the first X numbers from that side, where X is the \
               first of them.")
        .one_way()
        .script_key("xsum", "X Sum"),
    kind(Form::OutsideClue(OutsideRule::Skyscraper), "Skyscrapers", "{n} skyscraper clue")
        .says("A number in a square outside the grid tells how many numbers are seen from there along its row or \
               column. A larger number hides the smaller ones behind it.")
        .one_way()
        .script_key("skyscraper", "Skyscraper"),

    kind(Form::Where, "Special Rules", "rule \"{n}\""),
];

fn have_ratio(a: usize, b: usize, ratio: usize) -> bool {
    a.max(b) == a.min(b).saturating_mul(ratio)
}

/// The last low value and the first high one, on an entropic line.
pub fn low_and_high(size: usize) -> (usize, usize) {
    let nearest_third = (size + 1) / 3;
    (nearest_third, size - nearest_third + 1)
}

fn in_different_thirds(size: usize) -> impl Relation {
    let (low, high) = low_and_high(size);
    move |a, b| (a <= low) != (b <= low) || (a >= high) != (b >= high)
}

const fn kind(form: Form, variant: &'static str, noun: &'static str) -> Kind {
    Kind {
        form,
        variant,
        noun,
        sentence: "",
        reverses: true,
        is_for_two_cells: false,
        usual_number: None,
        key: None,
        name_of_copy: None,
        look: Look::Plain,
        colour: GREY,
        lowering: None,
    }
}

impl Kind {
    const fn says(self, sentence: &'static str) -> Self {
        Self { sentence, ..self }
    }

    const fn one_way(mut self) -> Self {
        self.reverses = false;
        self
    }

    const fn for_two_cells(mut self) -> Self {
        self.is_for_two_cells = true;
        self
    }

    const fn usually(mut self, number: u32) -> Self {
        self.usual_number = Some(number);
        self
    }

    const fn key(mut self, key: &'static str) -> Self {
        self.key = Some(key);
        self
    }

    const fn script_key(mut self, key: &'static str, name_of_copy: &'static str) -> Self {
        self.name_of_copy = Some(name_of_copy);
        self.key(key)
    }

    const fn looks(mut self, look: Look, colour: Colour) -> Self {
        self.look = look;
        self.colour = colour;
        self
    }

    const fn relates(
        mut self,
        reach: Reach,
        description: &'static str,
        relation: fn(Numbers) -> Box<dyn Relation>,
    ) -> Self {
        self.lowering = Some(Lowering {
            reach,
            description,
            relation,
        });
        self
    }

    /// The name may be in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        let mut kinds = KINDS.iter();
        kinds.find(|kind| kind.form.name().eq_ignore_ascii_case(name))
    }

    pub fn with_key(key: &str) -> Option<&'static Self> {
        KINDS.iter().find(|kind| kind.key == Some(key))
    }
}

impl Form {
    pub fn kind(self) -> &'static Kind {
        let row = KINDS.iter().find(|kind| kind.form == self);
        row.expect("each form has a row")
    }

    /// The number of a clue that states none.
    pub fn usual_number(self, size: usize) -> Option<u32> {
        match self {
            Self::Whispers => Some(size.div_ceil(2) as u32),
            _ => self.kind().usual_number,
        }
    }
}

impl Parts<'_> {
    pub fn has_usual_number(&self, size: usize) -> bool {
        self.number == self.form.usual_number(size)
    }

    pub fn colour(&self, size: usize) -> Colour {
        match self.form {
            Form::Whispers if !self.has_usual_number(size) => UNUSUAL_WHISPERS,
            form => form.kind().colour,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With as many rows as forms, this shows that each form has one.
    #[test]
    fn the_rows_are_in_order_and_share_no_name() {
        assert!(KINDS.is_sorted_by(|a, b| a.form < b.form));
        for kind in &KINDS {
            assert_eq!(Kind::named(kind.form.name()).unwrap().form, kind.form);
            let has_sentence = kind.sentence.ends_with('.') || kind.form == Form::Where;
            assert!(has_sentence, "{:?}", kind.form);
        }
    }
}

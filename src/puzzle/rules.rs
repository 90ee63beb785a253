//! The rules that have names. A name is the same in options, the plain form and the manifest.
//! Each rule of a clue also has a row in `kinds.rs`.

use crate::common::named::named_enum;

named_enum! {
    /// A rule that changes classic Sudoku and needs no data of its own.
    ///
    /// *Neighbours* share a side. A *dot* is a [`PairRule::Difference`] or a [`PairRule::Ratio`].
    #[derive(PartialOrd, Ord)]
    pub enum Rule {
        /// Both long diagonals hold every value.
        Diagonal = "diagonal",
        /// Box-sized windows, one cell apart and one cell in from the edge, hold every value.
        Windoku = "windoku",
        /// The cells at the same position in each box or region hold every value.
        Disjoint = "disjoint",
        /// Cells a knight's move apart differ.
        AntiKnight = "anti-knight",
        /// Cells a king's move apart differ.
        AntiKing = "anti-king",
        /// There are no boxes.
        Latin = "latin",
        /// The diagonal from the bottom left to the top right holds every value.
        PositiveDiagonal = "positive-diagonal",
        /// The diagonal from the top left to the bottom right holds every value.
        NegativeDiagonal = "negative-diagonal",
        /// Neighbours with no dot between them do not differ by 1.
        Nonconsecutive = "nonconsecutive",
        /// Of neighbours with no dot between them, neither is twice the other.
        NegativeRatio = "negative-ratio",
        /// Neighbours with no X or V between them do not add up to 10 or 5.
        NegativeXv = "negative-xv",
        /// Neighbours with no [`PairRule::Difference`] between them have no difference that one
        /// shows elsewhere.
        NegativeDifference = "negative-difference",
        /// Neighbours with no [`PairRule::Sum`] between them have no sum that one shows elsewhere.
        NegativeSum = "negative-sum",
    }
}

named_enum! {
    /// What a [`Constraint::Line`](crate::Constraint::Line) asks of its values.
    #[derive(PartialOrd, Ord)]
    pub enum LineRule {
        /// They rise from the first cell on.
        Thermo = "thermo",
        /// They never fall, from the first cell on.
        SlowThermo = "slow-thermo",
        /// They read the same from both ends.
        Palindrome = "palindrome",
        /// They are a run of consecutive values, in any order and with no repeat.
        Renban = "renban",
        /// Any two differ by at least 2.
        Nabner = "nabner",
        /// The inner ones lie strictly between the two ends.
        Between = "between",
        /// The ends differ by at least N/2, rounded down. The inner values are below both or above
        /// both.
        Lockout = "lockout",
        /// Any three in a row are a low, a middle and a high value. There are N/3 low values and
        /// as many high ones, rounded to the nearest.
        Entropic = "entropic",
        /// Any three in a row leave different remainders when divided by 3.
        Modular = "modular",
        /// The borders of the boxes or regions cut the line into pieces with equal sums. A line
        /// that ends on its first cell is a loop: that cell counts once, and the end pieces join.
        RegionSum = "region-sum",
        /// Pairs equally far from the middle have equal sums. A middle cell holds that sum.
        Zipper = "zipper",
        /// The inner values add up to the sum of the two ends.
        DoubleArrow = "double-arrow",
        /// There are two, and the first is the smaller: an inequality sign.
        Less = "less",
    }
}

named_enum! {
    /// What the number of a [`Constraint::Pair`](crate::Constraint::Pair) says of the two values.
    #[derive(PartialOrd, Ord)]
    pub enum PairRule {
        /// They differ by that much: a white dot.
        Difference = "difference",
        /// One is that many times the other: a black dot.
        Ratio = "ratio",
        /// They add up to 10, drawn as an X, or to 5, drawn as a V.
        Xv = "xv",
        /// They add up to it.
        Sum = "sum",
        /// They do not differ by that much.
        NotDifference = "not-difference",
        /// Neither is that many times the other.
        NotRatio = "not-ratio",
        /// They do not add up to it.
        NotSum = "not-sum",
    }
}

named_enum! {
    /// What [`Constraint::MarkedCells`](crate::Constraint::MarkedCells) asks of each cell.
    #[derive(PartialOrd, Ord)]
    pub enum CellRule {
        /// Its value is odd.
        Odd = "odd",
        /// Its value is even.
        Even = "even",
        /// It is smaller than each cell that shares a side with it and is no minimum.
        Minimum = "minimum",
        /// It is larger than each cell that shares a side with it and is no maximum.
        Maximum = "maximum",
        /// If the cell in row r holds v, then row v of its column holds r.
        RowIndexer = "row-indexer",
        /// If the cell in column c holds v, then column v of its row holds c.
        ColumnIndexer = "column-indexer",
        /// If the k-th cell of a box or region holds v, then its v-th cell holds k.
        BoxIndexer = "box-indexer",
    }
}

named_enum! {
    /// What the number of a [`Constraint::OutsideClue`](crate::Constraint::OutsideClue) is.
    #[derive(PartialOrd, Ord)]
    pub enum OutsideRule {
        /// The sum along a diagonal, on which values may repeat.
        LittleKiller = "little-killer",
        /// The sum of the values that stand between 1 and N.
        Sandwich = "sandwich",
        /// The sum of the first X values, where X is the first value.
        XSum = "x-sum",
        /// How many values are larger than all those before them.
        Skyscraper = "skyscraper",
    }
}

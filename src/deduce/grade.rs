//! How hard a puzzle is, in five tiers.

use std::fmt;

use crate::common::named::{Named, named_enum};

named_enum! {
    /// The lowest tier of techniques that finishes a puzzle. It displays as `easy` and so on.
    #[derive(PartialOrd, Ord)]
    pub enum Grade {
        /// Hidden and naked singles, and what one clue rules out by itself.
        Easy = "easy",
        /// Also locked candidates, pairs, a clue together with its houses, and the rule of 45 on two cells.
        Medium = "medium",
        /// Also triples, quads, fish, XY- and XYZ-wings, and the rule of 45 on more cells.
        Hard = "hard",
        /// Also chains: suppose a candidate, and follow it to a contradiction.
        Expert = "expert",
        /// These do not finish it, within their budget.
        Extreme = "extreme",
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

//! The list `negative`: what neighbours may not do unless a mark stands between them.
//!
//! Our rules of the same names are exempted by fewer marks, and a stored puzzle must keep their
//! meaning. So where that differs from f-puzzles', each pair of neighbours gets its own constraints.

use std::collections::BTreeSet;

use super::fields::{Clue, items_of, unknown_key};
use crate::common::error::Result;
use crate::common::text::quoted;
use crate::import::cells::Token;
use crate::import::draft::Heading;
use crate::import::formats::nested::node::Node;
use crate::puzzle::{Cell, Constraint, MAX_CELLS_IN_CONSTRAINTS, PairRule, Rule, too_many_cells};

const DOTS: &[&str] = &["difference", "ratio"];
const SUMS: &[&str] = &["xv", "sum"];
/// This name is only about what the player sees.
const FOG: &str = "foglight";

struct NegativeRule {
    name: &'static str,
    /// The keys whose marks exempt a pair, even a mark that shows nothing.
    exempting_keys: &'static [&'static str],
    /// Our nearest rule, and the clues that exempt a pair from it.
    rule: Rule,
    exempting_clues: &'static [PairRule],
    /// What a pair gets where our rule will not do.
    forbidding: PairRule,
}

const NEGATIVE_RULES: &[NegativeRule] = &[
    NegativeRule {
        name: "ratio",
        exempting_keys: DOTS,
        rule: Rule::NegativeRatio,
        exempting_clues: &[PairRule::Difference, PairRule::Ratio],
        forbidding: PairRule::NotRatio,
    },
    NegativeRule {
        name: "xv",
        exempting_keys: SUMS,
        rule: Rule::NegativeXv,
        exempting_clues: &[PairRule::Xv],
        forbidding: PairRule::NotSum,
    },
    NegativeRule {
        name: "difference",
        exempting_keys: DOTS,
        rule: Rule::NegativeDifference,
        exempting_clues: &[PairRule::Difference],
        forbidding: PairRule::NotDifference,
    },
    NegativeRule {
        name: "sum",
        exempting_keys: SUMS,
        rule: Rule::NegativeSum,
        exempting_clues: &[PairRule::Sum],
        forbidding: PairRule::NotSum,
    },
];

/// Call this once the clues of `puzzle` are in the heading.
pub fn read_negative_rules(puzzle: &Node, size: usize, heading: &mut Heading) -> Result<()> {
    let mut names = BTreeSet::new();
    for list in members_named(puzzle, &["negative"]) {
        for item in items_of(list, "a list of names under \"negative\"")? {
            names.insert(name_of(item)?);
        }
    }
    for negative in NEGATIVE_RULES
        .iter()
        .filter(|each| names.contains(each.name))
    {
        negative.apply(puzzle, size, heading)?;
    }
    Ok(())
}

fn members_named<'a>(puzzle: &'a Node, names: &[&str]) -> impl Iterator<Item = &'a Node> {
    let members = puzzle.items().iter();
    members.filter(|member| names.contains(&member.name()) && !member.holds_nothing())
}

fn name_of(item: &Node) -> Result<&'static str> {
    // The tree keeps a short string as a token.
    let token = item.cell().map(|cell| cell.token);
    let is_named = |name: &&str| item.text() == Some(name) || token == Some(Token::from_word(name));
    let mut names = NEGATIVE_RULES.iter().map(|each| each.name).chain([FOG]);
    names.find(is_named).ok_or_else(|| {
        let name = token.map(|token| token.to_string());
        let name = name.unwrap_or_else(|| quoted(item.text().unwrap_or_default()));
        unknown_key(item, &format!("{name} under \"negative\""))
    })
}

impl NegativeRule {
    fn apply(&self, puzzle: &Node, size: usize, heading: &mut Heading) -> Result<()> {
        let exempt = self.exempt_pairs(puzzle, size)?;
        let exempt_from_ours = clues(self.exempting_clues, heading)
            .map(|(_, cells)| cells)
            .collect();
        let numbers = self.forbidden_numbers(heading);
        let has_our_numbers = self.rule != Rule::NegativeRatio || numbers.iter().eq(&[2]);
        if numbers.is_empty() || (has_our_numbers && exempt == exempt_from_ours) {
            heading.add_rules(vec![self.rule]);
            return Ok(());
        }
        let pairs = Cell::neighbouring_pairs(size).filter(|pair| !exempt.contains(pair));
        if 2 * pairs.clone().count() * numbers.len() > MAX_CELLS_IN_CONSTRAINTS {
            return Err(too_many_cells().at(puzzle.location));
        }
        let rule = self.forbidding;
        for cells in pairs {
            let constraints = numbers.iter().map(|&number| Constraint::Pair {
                rule,
                number,
                cells,
            });
            heading.constraints.extend(constraints);
        }
        Ok(())
    }

    fn exempt_pairs(&self, puzzle: &Node, size: usize) -> Result<BTreeSet<[Cell; 2]>> {
        let mut pairs = BTreeSet::new();
        for node in members_named(puzzle, self.exempting_keys).flat_map(Node::items) {
            if let [a, b] = Clue::cells(Clue { node, size })?[..] {
                pairs.insert([a.min(b), a.max(b)]);
            }
        }
        Ok(pairs)
    }

    fn forbidden_numbers(&self, heading: &Heading) -> BTreeSet<u32> {
        let shown = |rule| BTreeSet::from_iter(clues(&[rule], heading).map(|(number, _)| number));
        match self.rule {
            Rule::NegativeXv => BTreeSet::from([5, 10]),
            Rule::NegativeDifference => shown(PairRule::Difference),
            Rule::NegativeSum => shown(PairRule::Sum),
            _ if shown(PairRule::Ratio).is_empty() => BTreeSet::from([2]),
            _ => shown(PairRule::Ratio),
        }
    }
}

/// The number and the sorted cells of each clue with one of these rules.
fn clues(rules: &[PairRule], heading: &Heading) -> impl Iterator<Item = (u32, [Cell; 2])> {
    heading
        .constraints
        .iter()
        .filter_map(|constraint| match *constraint {
            Constraint::Pair {
                rule,
                number,
                cells: [a, b],
            } if rules.contains(&rule) => Some((number, [a.min(b), a.max(b)])),
            _ => None,
        })
}

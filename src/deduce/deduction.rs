//! What a technique finds.

use super::words::Words;

/// Says why, once it is known which of the removals are kept. Most callers never ask.
pub type Reason = Box<dyn Fn(&Words) -> String>;

pub struct Deduction {
    pub effect: Effect,
    /// Where to look.
    pub cells: Vec<usize>,
    pub reason: Reason,
    /// In place of the technique's own.
    pub rating: Option<f64>,
}

pub enum Effect {
    Place(Conclusion),
    Remove(Vec<Conclusion>),
    /// Holds the removals that it needs.
    Contradiction(Vec<usize>),
}

pub struct Conclusion {
    pub candidate: usize,
    /// The candidates that must have been removed before.
    pub needs: Vec<usize>,
}

impl Deduction {
    pub fn new(
        effect: Effect,
        cells: Vec<usize>,
        reason: impl Fn(&Words) -> String + 'static,
    ) -> Self {
        Self {
            effect,
            cells,
            reason: Box::new(reason),
            rating: None,
        }
    }
}

impl Effect {
    /// Removals that all have the same needs.
    pub fn removing(candidates: Vec<usize>, needs: &[usize]) -> Self {
        let conclusion = |candidate| Conclusion {
            candidate,
            needs: needs.to_vec(),
        };
        Self::Remove(candidates.into_iter().map(conclusion).collect())
    }

    pub fn needs_mut(&mut self) -> Vec<&mut Vec<usize>> {
        match self {
            Self::Place(placement) => vec![&mut placement.needs],
            Self::Remove(removals) => removals.iter_mut().map(|each| &mut each.needs).collect(),
            Self::Contradiction(needs) => vec![needs],
        }
    }
}

//! Counts depth first. The count of a component is the sum over the two values of its first
//! variable, and under each value it is the product of the counts of the components that are left.

use std::cmp::Reverse;
use std::mem;
use std::ops::Range;

use dashu_int::UBig;

use super::cache::{Cache, Key};
use super::problem::Problem;
use super::product::Product;
use super::residual::{ComponentStack, Residual};
use crate::sat::solver::propagator::Literal;

/// A component that is being counted.
struct Frame {
    /// Its place among the stack's words.
    component: Range<usize>,
    key: Key,
    /// What makes the present branch. The whole formula has one branch, and no decision.
    decision: Option<Literal>,
    is_last_branch: bool,
    /// The count of the first branch, once that is finished.
    earlier_count: UBig,
    /// Of the finished components of the present branch.
    product: Product,
    /// The stack's lengths before the present branch.
    words_before: usize,
    waiting_before: usize,
    conflicts_before: u64,
}

pub struct Search<'a> {
    pub problem: &'a Problem<'a>,
    cache: &'a Cache,
    residual: Residual<'a>,
    stack: ComponentStack,
    frames: Vec<Frame>,
    /// For each variable, the value that is tried first.
    pub phases: Vec<bool>,
    pub conflicts: u64,
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem, cache: &'a Cache, phases: Vec<bool>) -> Self {
        let mut search = Self {
            problem,
            cache,
            residual: Residual::new(&problem.graph),
            stack: ComponentStack::default(),
            frames: Vec::new(),
            phases,
            conflicts: 0,
        };
        search.stack.words = problem.graph.whole();
        search.enter(0..search.stack.words.len(), Key::default(), None);
        search
    }

    /// Returns the formula's count when that is finished. It must not be called after that.
    pub fn step(&mut self) -> Option<UBig> {
        let frame = self.frames.last_mut()?;
        if frame.product.is_zero() {
            self.stack.waiting.truncate(frame.waiting_before);
        }
        if self.stack.waiting.len() == frame.waiting_before {
            return self.end_branch();
        }
        let component = self.stack.waiting.pop()?;
        let words = &self.stack.words[component.clone()];
        let variable = words[0].first();
        if matches!(words, [only] if only.bits.is_power_of_two()) {
            let count = match variable {
                _ if self.problem.subtracts(variable) => 0u8,
                _ if variable < self.problem.shown_count => 2,
                _ => 1,
            };
            frame.product.multiply(count.into());
            return None;
        }
        let key = Key::of(words);
        match self.cache.get(key) {
            Some(count) => frame.product.multiply(count),
            None => {
                let decision = Literal::new(variable, self.phases[variable]);
                self.enter(component, key, Some(decision));
            }
        }
        None
    }

    fn enter(&mut self, component: Range<usize>, key: Key, decision: Option<Literal>) {
        self.begin_branch(Frame {
            component,
            key,
            decision,
            is_last_branch: decision.is_none(),
            earlier_count: UBig::ZERO,
            product: Product::default(),
            words_before: self.stack.words.len(),
            waiting_before: self.stack.waiting.len(),
            conflicts_before: 0,
        });
    }

    fn begin_branch(&mut self, mut frame: Frame) {
        let component = frame.component.clone();
        let outcome = self
            .residual
            .split(component, frame.decision, &mut self.stack);
        frame.product = Product::of(outcome.is_ok().into());
        frame.conflicts_before = self.conflicts;
        self.conflicts += u64::from(outcome.is_err());
        // With the largest component last, the others are finished early and make a lower bound.
        let words = &self.stack.words;
        let size = |component: &Range<usize>| -> u32 {
            let words = words[component.clone()].iter();
            words.map(|word| word.bits.count_ones()).sum()
        };
        self.stack.waiting[frame.waiting_before..].sort_by_key(|each| Reverse(size(each)));
        self.frames.push(frame);
    }

    fn end_branch(&mut self) -> Option<UBig> {
        let mut frame = self.frames.pop()?;
        self.stack.words.truncate(frame.words_before);
        let (earlier, last) = (mem::take(&mut frame.earlier_count), frame.product.value());
        let count = match self.subtracts(&frame) {
            true if earlier > last => earlier - last,
            true => last - earlier,
            false => earlier + last,
        };
        // Shown variables come first, so under a hidden one all the models count as one.
        let is_hidden = |decision: Literal| decision.variable() >= self.problem.shown_count;
        let is_settled = frame.decision.is_some_and(is_hidden) && !count.is_zero();
        if !frame.is_last_branch && !is_settled {
            frame.earlier_count = count;
            frame.decision = frame.decision.map(|decision| !decision);
            frame.is_last_branch = true;
            self.begin_branch(frame);
            return None;
        }
        let Some(parent) = self.frames.last_mut() else {
            return Some(count);
        };
        self.cache.insert(frame.key, &count);
        parent.product.multiply(count);
        None
    }

    fn subtracts(&self, frame: &Frame) -> bool {
        matches!(frame.decision, Some(literal) if self.problem.subtracts(literal.variable()))
    }

    /// Those in force, from the first to the last.
    pub fn decisions(&self) -> impl Iterator<Item = Literal> {
        self.frames.iter().filter_map(|frame| frame.decision)
    }

    /// The conflicts since the start of the oldest branch under which no model has been found.
    pub fn fruitless_conflicts(&self) -> u64 {
        let is_fruitless = |frame: &Frame| frame.earlier_count.is_zero();
        let last_fruitful = self.frames.iter().rposition(|frame| !is_fruitless(frame));
        let oldest = self.frames.get(last_fruitful.unwrap_or(0));
        oldest.map_or(0, |frame| self.conflicts - frame.conflicts_before)
    }

    /// The first `kept` decisions must have a model, and with the next one they must have none. It
    /// is then the component of that decision which has none, so its count is right for the cache.
    pub fn refute_decision_after(&mut self, kept: usize) {
        self.frames.truncate(kept + 2);
        if let Some(frame) = self.frames.last_mut() {
            frame.product = Product::of(UBig::ZERO);
        }
    }

    /// The models that are certain so far. A component that still waits may turn out to have none.
    pub fn lower_bound(&self) -> UBig {
        let mut bound = UBig::ZERO;
        let mut waiting_after = self.stack.waiting.len();
        for frame in self.frames.iter().rev() {
            bound = match self.subtracts(frame) {
                true => UBig::ZERO,
                false if waiting_after > frame.waiting_before => frame.earlier_count.clone(),
                false => &frame.earlier_count + frame.product.value() * bound,
            };
            waiting_after = frame.waiting_before;
        }
        bound
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.frames[..]) + size_of_val(&self.stack.words[..])
    }
}

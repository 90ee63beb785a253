//! How far a heading such as `Sudoku X` reaches beyond the grid that follows it.

use super::effects::describe;
use crate::common::named::Named;
use crate::import::draft::{Draft, Heading, Origin, VariantHeading};
use crate::import::leftover::Note;
use crate::import::options::ReadSettings;

#[derive(Default)]
pub struct VariantHeadings {
    /// The last heading that named a variant.
    last: Option<VariantHeading>,
    /// That heading came before the first grid, and so may be meant for the whole file.
    does_head_file: bool,
}

impl VariantHeadings {
    /// `before` is what was said between the last grid and this one, which may be the file's first.
    pub fn apply(
        &mut self,
        before: &Heading,
        draft: &mut Draft,
        is_first: bool,
        settings: &ReadSettings,
    ) {
        if before.variant.is_some() {
            self.last.clone_from(&before.variant);
            self.does_head_file = is_first;
        } else if before.rules.is_none() && draft.heading.rules.is_none() {
            self.apply_earlier(draft, before.title.is_some(), settings);
        }
    }

    /// A variant's name holds for the one-line puzzles below it. For a grid of rows we cannot tell.
    fn apply_earlier(&mut self, draft: &mut Draft, has_title_line: bool, settings: &ReadSettings) {
        // `Sudoku X - Hard` is one title among others, so the next title takes its place.
        self.last
            .take_if(|variant| has_title_line && !variant.is_whole_title);
        let (Some(variant), Ok(grid)) = (&self.last, &draft.grid) else {
            return;
        };
        let is_asked_for = |rule| settings.rules.contains(rule);
        if variant.rules.iter().all(is_asked_for) {
            return;
        }
        let heading = &mut draft.heading;
        let (line, rules) = (variant.line, describe(&variant.rules));
        if grid.origin == Origin::OneLine {
            heading.add_rules(variant.rules.clone());
            if has_title_line {
                let message = format!("this puzzle gets {rules} from the heading on line {line}");
                heading.warn(grid.location, &format!("heading {line}"), message);
            } else if settings.explains {
                let meaning = format!("{rules}, from line {line}");
                heading.add_note(Note::explanation(grid.location, meaning));
            }
            return;
        }
        let name = variant.rules[0].name();
        let message = format!(
            "line {line} declares {name}, which may or may not hold for this puzzle too; \
             pass --rule {name}, or write `rules: {name}` or `rules: classic` before it"
        );
        if self.does_head_file && variant.is_whole_title {
            heading.record_error(grid.location.error(message));
        } else {
            heading.warn(grid.location, &format!("heading {line}"), message);
        }
    }
}

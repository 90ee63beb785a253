//! Cuts a solver's output into answers, and hands each to the checker.
//!
//! An answer ends at the next manifest, at a batch line, or at a second verdict of the same kind.

use std::io::Read;
use std::mem;

use super::answer::Answer;
use super::checker::AnswerChecker;
use super::results::Question;
use crate::common::error::{Error, Location, Result};
use crate::common::text::quoted;
use crate::encode::manifest::ManifestParser;
use crate::sat::dimacs::{
    AnswerEvent, AnswerReader, BatchLine, BatchTracker, LiteralLine, Model, ShowLines, Verdict,
    VerdictSource, gives_up,
};

pub fn read_answers(source: impl Read, checker: AnswerChecker) -> Result<()> {
    let mut reader = AnswerReader::new(source);
    let mut splitter = AnswerSplitter {
        checker,
        batch: BatchTracker::default(),
        manifest_parser: ManifestParser::default(),
        show_lines: ShowLines::default(),
        has_show_lines: false,
        current: None,
        has_ended_an_answer: false,
        gave_up_at: None,
        line_without_v: None,
        first_unrecognised: None,
    };
    while let Some((location, event)) = reader.next()? {
        splitter.handle(event, location)?;
    }
    splitter.finish()?;
    splitter.checker.references.check_all_answered()
}

struct AnswerSplitter<'a> {
    checker: AnswerChecker<'a>,
    batch: BatchTracker,
    manifest_parser: ManifestParser,
    /// They belong to the next verdict.
    show_lines: ShowLines,
    /// Likewise. After a manifest, the lines themselves are read only for candidates.
    has_show_lines: bool,
    current: Option<Answer>,
    has_ended_an_answer: bool,
    /// The location of a `c UNKNOWN` line.
    gave_up_at: Option<Location>,
    /// The first line of bare literals since the last verdict or model.
    line_without_v: Option<Location>,
    /// For the message if no answer comes.
    first_unrecognised: Option<(String, Location)>,
}

impl AnswerSplitter<'_> {
    /// The answer under way. If there is none, one starts at `location`.
    fn current(&mut self, location: Location) -> &mut Answer {
        self.current.get_or_insert_with(|| Answer::at(location))
    }

    fn record_error(&mut self, error: Error, location: Location) {
        self.current(location).record_error(error.at(location));
    }

    /// Call this where a model has ended or is missing. Elsewhere such a line is harmless, as when
    /// a solver prints the grid after its model.
    fn refuse_line_without_v(&mut self) {
        if let Some(location) = self.line_without_v.take() {
            let message = "this line has literals but no `v`; start each line of a model with `v`";
            self.record_error(Error::input(message), location);
        }
    }

    fn handle(&mut self, event: AnswerEvent, location: Location) -> Result<()> {
        match event {
            // CaDiCaL gives up in a comment. It counts only if no answer comes, since satrun
            // passes a formula's own comments through.
            AnswerEvent::Comment(comment) if gives_up(comment) => self.gave_up_at = Some(location),
            AnswerEvent::Comment(comment) => self.handle_comment(comment, location)?,
            AnswerEvent::Verdict(verdict, source) => {
                self.handle_verdict(verdict, source, location)?
            }
            AnswerEvent::Model(model) => self.handle_model(model, location)?,
            AnswerEvent::ModelCount { count, exhausted } => {
                self.handle_model_count(count, exhausted, location)
            }
            AnswerEvent::Total { count, is_exact } => {
                if self.current(location).total.is_some() {
                    self.end_answer_before_another()?;
                }
                self.current(location).total = Some((count, is_exact));
            }
            AnswerEvent::CountType(stated) => {
                if self.current(location).count_type.is_some() {
                    self.end_answer_before_another()?;
                }
                self.current(location).count_type = Some(stated);
            }
            AnswerEvent::Estimate => self.current(location).has_estimate = true,
            AnswerEvent::UnusedVariables => self.current(location).has_unused_variables = true,
            AnswerEvent::Checked => self.current(location).is_checked = true,
            AnswerEvent::Core(core) => self.current(location).core = Some(core),
            AnswerEvent::Backbone(literals) => {
                let backbone = &mut self.current(location).backbone;
                backbone.get_or_insert_default().extend(literals);
            }
            AnswerEvent::Damaged(error) => self.record_error(error, location),
            AnswerEvent::UnclosedModel(_, error) => {
                self.refuse_line_without_v();
                self.record_error(error, location);
            }
            AnswerEvent::Batch(line) if !self.batch.expects(&line) => {}
            AnswerEvent::Batch(line) => self.handle_batch_line(line, location)?,
            AnswerEvent::Unrecognised(line) if line.starts_with(b"p cnf") => {
                let message =
                    "this is a formula, not a solver's answer; pipe it through satrun first";
                return Err(location.error(message));
            }
            AnswerEvent::Unrecognised(line) => {
                self.first_unrecognised
                    .get_or_insert_with(|| (quoted(line), location));
                if LiteralLine::parse(line).is_some_and(|parsed| parsed.keyword.is_empty()) {
                    self.line_without_v.get_or_insert(location);
                }
            }
        }
        Ok(())
    }

    fn handle_comment(&mut self, comment: &[u8], location: Location) -> Result<()> {
        if ManifestParser::is_first_line(comment) {
            self.end_answer_before_another()?;
            self.current = Some(Answer::at(location));
        }
        self.has_show_lines |= ShowLines::is_one(comment);
        let awaits_verdict =
            |answer: &Answer| answer.manifest.is_some() && answer.verdict().is_none();
        let follows_manifest = self.current.as_ref().is_some_and(awaits_verdict);
        if self.checker.question == Question::Candidates || !follows_manifest {
            self.show_lines.read(comment, location);
        }
        match self.manifest_parser.feed(comment) {
            Ok(None) => {}
            Ok(Some(manifest)) => self.current(location).manifest = Some(manifest),
            Err(error) => self.record_error(error, location),
        }
        Ok(())
    }

    fn handle_verdict(
        &mut self,
        verdict: Verdict,
        source: VerdictSource,
        location: Location,
    ) -> Result<()> {
        let slot: fn(&mut Answer) -> &mut Option<Verdict> = match source {
            VerdictSource::Stdout => |answer| &mut answer.printed_verdict,
            VerdictSource::ResultFile => |answer| &mut answer.result_file_verdict,
        };
        if slot(self.current(location)).is_some() {
            self.end_answer_before_another()?;
        }
        *slot(self.current(location)) = Some(verdict);
        self.line_without_v = None;
        self.require_manifest_ended(location);
        self.current(location).has_show_lines |= mem::take(&mut self.has_show_lines);
        match mem::take(&mut self.show_lines).into_variables() {
            Ok(None) => {}
            Ok(shown) => self.current(location).shown = shown,
            Err(error) => self.current(location).record_error(error),
        }
        Ok(())
    }

    fn handle_model(&mut self, model: Model, location: Location) -> Result<()> {
        self.require_manifest_ended(location);
        self.refuse_line_without_v();
        let current = self.current.get_or_insert_with(|| Answer::at(location));
        current.model_count += 1;
        // A count or an end of the models that comes before this one is among the formula's
        // comments, which were passed through.
        current.total = None;
        current.exhausted = None;
        let earlier = current.last_model.replace((model, location));
        match earlier {
            Some((model, location)) => self.checker.check_model(current, &model, location),
            None => Ok(()),
        }
    }

    fn handle_model_count(&mut self, declared: u64, exhausted: bool, location: Location) {
        let current = self.current(location);
        current.exhausted = Some(exhausted);
        let found = current.model_count;
        if declared != found {
            current.record_error(location.error(format!(
                "the answer should hold {declared} models, but holds {found}; it was cut or edited"
            )));
        }
    }

    fn handle_batch_line(&mut self, line: BatchLine, location: Location) -> Result<()> {
        self.checker.is_batch = true;
        self.end_answer()?;
        self.batch
            .record(&line)
            .map_err(|error| error.at(location))?;
        match line {
            BatchLine::Error(message) => self.checker.skip_failed_item(&Error::input(message)),
            BatchLine::Start | BatchLine::End(_) => Ok(()),
        }
    }

    fn require_manifest_ended(&mut self, location: Location) {
        if let Err(error) = self.manifest_parser.finish() {
            self.record_error(error, location);
        }
    }

    fn end_answer_before_another(&mut self) -> Result<()> {
        self.checker.is_batch |= self.current.is_some();
        self.end_answer()
    }

    fn end_answer(&mut self) -> Result<()> {
        let lacks_model = |answer: &Answer| {
            answer.printed_verdict == Some(Verdict::Satisfiable)
                && answer.last_model.is_none()
                && answer.total.is_none()
        };
        if self.current.as_ref().is_some_and(lacks_model) {
            self.refuse_line_without_v();
        }
        let Some(mut answer) = self.current.take() else {
            return Ok(());
        };
        self.has_ended_an_answer = true;
        self.batch.count_item();
        if let Err(error) = self.manifest_parser.finish() {
            answer.record_error(error.at(answer.location));
        }
        self.checker.conclude(answer)
    }

    fn finish(&mut self) -> Result<()> {
        let has_answer = self.has_ended_an_answer || self.current.is_some();
        if !has_answer && let Some(location) = self.gave_up_at {
            self.current(location).printed_verdict = Some(Verdict::Unknown);
        }
        self.end_answer()?;
        self.batch.check_ended()?;
        if self.has_ended_an_answer {
            return Ok(());
        }
        match &self.first_unrecognised {
            Some((text, location)) => Err(location.error(format!(
                "expected a solver's answer, found {text} and no verdict; \
                 to check a filled grid, add --from grid"
            ))),
            // Every item of the batch had failed already.
            None if self.batch.is_batch => Ok(()),
            None => Err(Error::input(
                "there is no solver's answer in the input; see whether the stage before failed",
            )),
        }
    }
}

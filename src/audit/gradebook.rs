//! CSV with a row for each formula.

use super::completeness::Completeness;
use super::report::{AuditStatus, Outcome, Report};
use super::text::hint;
use crate::common::text::{csv_field, join};

pub const GRADEBOOK_HEADER: &str = "file,status,size,numbering,encoding,fault,sound,complete,satisfiable,givens,slips,hint,proved\n";

/// A field is empty where nothing is known.
#[derive(Default)]
struct Row {
    size: String,
    numbering: String,
    encoding: &'static str,
    /// The first, or why there is no verdict.
    fault: String,
    /// Whether it is sound, complete and satisfiable, and whether completeness was proved.
    verdicts: [Option<bool>; 4],
    givens: String,
    slips: String,
    hint: String,
}

impl Row {
    fn of(report: &Report) -> Self {
        Self {
            size: report.numbering.size().to_string(),
            numbering: report.numbering.to_string(),
            encoding: report.encoding().unwrap_or_default(),
            fault: match (report.status(), &report.completeness) {
                (AuditStatus::Unknown, Completeness::FurtherRules) => {
                    "it has further rules, such as cages".to_owned()
                }
                (AuditStatus::Unknown, _) => "the search reached its limit".to_owned(),
                _ => report.faults().into_iter().next().unwrap_or_default(),
            },
            verdicts: [
                report
                    .soundness
                    .verdict()
                    .filter(|_| !report.accepts_no_grid()),
                report.completeness.verdict(),
                report.satisfiability.of_whole,
                Some(report.completeness.is_proved()),
            ],
            givens: report.subject.givens.len().to_string(),
            slips: report.slips.len().to_string(),
            hint: hint(report).unwrap_or_default(),
        }
    }
}

impl Outcome {
    pub fn to_gradebook_row(&self, file_name: &str) -> String {
        let row = match self {
            Self::Judged(report) => Row::of(report),
            Self::Collision(collision) => Row {
                size: collision.size.to_string(),
                numbering: collision.numbering.clone(),
                fault: collision.explanation.clone(),
                ..Row::default()
            },
            Self::Invalid(error) => Row {
                fault: error.to_string(),
                ..Row::default()
            },
        };
        let [sound, complete, satisfiable, proved] = row.verdicts.map(|verdict| match verdict {
            Some(true) => "yes",
            Some(false) => "no",
            None => "",
        });
        let fields = [
            file_name,
            self.status().word(),
            &row.size,
            &row.numbering,
            row.encoding,
            &row.fault,
            sound,
            complete,
            satisfiable,
            &row.givens,
            &row.slips,
            &row.hint,
            proved,
        ];
        join(fields.map(csv_field), ",") + "\n"
    }
}

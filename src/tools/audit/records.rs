//! The report for programs: a line of JSON, or a row of the gradebook.

use serde::Serialize;
use serde_json::{Value, json};

use super::report::{Outcome, Report};
use super::text::describe_state;
use crate::common::named::Named;
use crate::common::records::{csv_writer, json_writer, spreadsheet_text};

/// The columns are keys of the report's object, to which the row adds `fault` and `hint`.
pub const GRADEBOOK_HEADER: &str = "file,status,size,numbering,encoding,fault,sound,complete,satisfiable,givens,slips,hint,proved\n";

impl Outcome {
    pub fn to_json(&self, file_name: &str) -> String {
        let mut line = Vec::new();
        let object = self.to_object(file_name);
        let written = object.serialize(&mut json_writer(&mut line));
        written.expect("memory takes any object");
        format!("{}\n", String::from_utf8_lossy(&line))
    }

    pub fn to_gradebook_row(&self, file_name: &str) -> String {
        let mut object = self.to_object(file_name);
        let reasons = [&object["faults"][0], &object["doubt"], &object["error"]];
        let fault = reasons.into_iter().find(|reason| !reason.is_null());
        object["fault"] = fault.cloned().into();
        if let Self::Judged(report) = self {
            object["givens"] = report.subject.givens.len().into();
            object["slips"] = report.slips.len().into();
            if report.accepts_no_grid {
                object["sound"] = Value::Null;
            }
            if report.doubt.is_some() {
                object["hint"] = json!(report.findings().first());
            }
        }
        let columns = GRADEBOOK_HEADER.trim_end().split(',');
        let mut writer = csv_writer(Vec::new());
        let written = writer.write_record(columns.map(|column| field_of(&object[column])));
        let line = written.ok().and_then(|()| writer.into_inner().ok());
        String::from_utf8_lossy(&line.expect("memory takes any row")).into_owned()
    }

    fn to_object(&self, file_name: &str) -> Value {
        let mut object = match self {
            Self::Judged(report) => json_of_report(report),
            Self::Faulty { size, fault } => json!({ "size": size, "faults": [fault] }),
            Self::Unrecognised(doubt) => json!({ "doubt": doubt }),
            Self::Invalid(error) => json!({ "error": error.to_string() }),
        };
        object["file"] = file_name.into();
        object["status"] = self.status().name().into();
        object
    }
}

fn json_of_report(report: &Report) -> Value {
    let size = report.numbering.size;
    let slips = report.slips.iter().map(|slip| {
        let line = slip.position().map(|(line, _)| line);
        json!({ "line": line, "message": slip.message() })
    });
    let families = report.soundness.findings.iter().map(|finding| {
        let state = describe_state(finding, report);
        json!({ "name": finding.family.name(), "state": state })
    });
    let [sound, complete] = report.verdicts();
    let mut object = json!({
        "size": size,
        "numbering": report.numbering.to_string(),
        "sound": sound,
        "complete": complete,
        "proved": complete.is_some(),
        "satisfiable": report.is_satisfiable,
        "faults": report.faults(),
        "pruned": report.is_pruned,
        "doubt": report.doubt,
        "encoding": report.encoding(),
        "families": Value::from_iter(families),
        "slips": Value::from_iter(slips),
        "givens": Value::from_iter(report.givens.cells.chunks(size)),
        "clashes": report.givens.clashes,
        "differences": report.givens.differences,
    });
    if let Some(witness) = report.soundness.witnesses.first() {
        object["accepts"] = Value::from_iter(witness.cells.chunks(size));
    }
    if let Some(witness) = report.completeness.witness() {
        object["rejects"] = Value::from_iter(witness.cells.concat().chunks(size));
        object["line"] = witness.line.into();
    }
    object
}

fn field_of(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Bool(true) => "yes".to_owned(),
        Value::Bool(false) => "no".to_owned(),
        Value::String(text) => spreadsheet_text(text),
        number => number.to_string(),
    }
}

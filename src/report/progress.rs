//! Puts a progress report into words.

use crate::algebra::Progress;

pub(crate) fn describe(progress: &Progress) -> String {
    match progress {
        Progress::Pairs { done, waiting, basis } => {
            format!("{done} pairs done, {waiting} waiting, {basis} elements")
        }
        Progress::Stage { name, done, total: Some(total) } => format!("{name}: {done} of {total}"),
        Progress::Stage { name, done, total: None } => format!("{name}: {done}"),
    }
}

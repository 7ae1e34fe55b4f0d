//! Puts a progress report into words.

use crate::control::Progress;

pub(crate) fn describe(progress: &Progress) -> String {
    match progress {
        Progress::Pairs { done, waiting, basis } => {
            format!("{done} pairs done, {waiting} waiting, {basis} elements")
        }
        Progress::Matrix { degree, waiting, basis, rows, columns } => {
            format!(
                "degree {degree}, matrix {rows} x {columns}, {waiting} pairs waiting, {basis} \
                 elements"
            )
        }
        Progress::Primes { used, recovered, basis } => {
            format!("{used} primes, {recovered} of {basis} elements recovered")
        }
        Progress::Stage { name, done, total: Some(total) } => format!("{name}: {done} of {total}"),
        Progress::Stage { name, done, total: None } => format!("{name}: {done}"),
    }
}

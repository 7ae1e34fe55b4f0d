//! Changes one setting in a problem text and leaves the rest as the user wrote it.

use super::Setting;
use super::foreign::{System, own_lines};
use super::statement::{Role, statements};

/// The text with the value of that setting replaced, or with a line for it put in its usual place.
pub(crate) fn with_setting(text: &str, setting: Setting, value: &str) -> String {
    // The settings of another system's file are overridden by lines below it.
    let start = System::of_content(text).map_or(0, |_| own_lines(text));
    let all = statements(text, start, None);
    if let Some(found) = all.iter().find(|statement| statement.role == Role::Setting(setting)) {
        let (before, after) = (&text[..found.value.start], &text[found.value.end..]);
        let space = if found.value.start == found.keyword.end { " " } else { "" };
        return format!("{before}{space}{value}{after}");
    }
    let ending = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let next = all.iter().find(|it| !matches!(it.role, Role::Setting(other) if other < setting));
    let at = next.map_or(text.len(), |next| {
        text[..next.keyword.start].rfind(['\n', '\r']).map_or(0, |at| at + 1)
    });
    let (before, after) = text.split_at(at);
    let opening = if before.is_empty() || before.ends_with(['\n', '\r']) { "" } else { ending };
    format!("{before}{opening}{} {value}{ending}{after}", setting.keyword())
}

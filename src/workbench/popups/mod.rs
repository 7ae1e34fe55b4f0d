//! Boxes that lie over the panes or a view. What comes of an answer is the caller's business.

mod chooser;
mod prompt;
mod reader;
mod waiting;

pub(crate) use self::chooser::{Choice, Chooser};
pub(crate) use self::prompt::Prompt;
pub(crate) use self::reader::Reader;
pub(crate) use self::waiting::Waiting;

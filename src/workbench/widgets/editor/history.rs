//! Undo and redo, by whole actions: a typed word, a paste, a replacement.
//!
//! The text area's own history counts a replacement as two steps and a word as many.

use std::mem::swap;

/// A line and a character in it, both from 0.
pub(super) type Place = (usize, usize);

const MOST_STEPS: usize = 1000;

/// Only the part that differs is kept, so a small edit of a large text is small.
struct Change {
    start: usize,
    removed: String,
    inserted: String,
    before: Place,
    after: Place,
}

#[derive(Default)]
pub(super) struct History {
    done: Vec<Change>,
    undone: Vec<Change>,
    typing: bool,
}

impl History {
    /// With `typed`, the change joins the one before if that was typing too and ended here.
    pub(super) fn record(
        &mut self,
        (old, before): (&str, Place),
        (new, after): (&str, Place),
        typed: bool,
    ) {
        let start = common_length(old.chars(), new.chars());
        let end = common_length(old[start..].chars().rev(), new[start..].chars().rev());
        let (removed, inserted) = (&old[start..old.len() - end], &new[start..new.len() - end]);
        self.undone.clear();
        match self.done.last_mut() {
            Some(last)
                if typed
                    && self.typing
                    && removed.is_empty()
                    && (last.after, last.start + last.inserted.len()) == (before, start) =>
            {
                last.inserted.push_str(inserted);
                last.after = after;
            }
            _ => {
                let (removed, inserted) = (removed.to_owned(), inserted.to_owned());
                self.done.push(Change { start, removed, inserted, before, after });
            }
        }
        self.typing = typed && inserted != " ";
        if self.done.len() > MOST_STEPS {
            self.done.remove(0);
        }
    }

    /// Takes the last change out of `text`, and says where the cursor was before it.
    pub(super) fn undo(&mut self, text: &mut String) -> Option<Place> {
        self.typing = false;
        Self::reverse(&mut self.done, &mut self.undone, text)
    }

    pub(super) fn redo(&mut self, text: &mut String) -> Option<Place> {
        Self::reverse(&mut self.undone, &mut self.done, text)
    }

    fn reverse(from: &mut Vec<Change>, to: &mut Vec<Change>, text: &mut String) -> Option<Place> {
        let mut change = from.pop()?;
        text.replace_range(change.start..change.start + change.inserted.len(), &change.removed);
        swap(&mut change.removed, &mut change.inserted);
        swap(&mut change.before, &mut change.after);
        Some(to.push_mut(change).after)
    }
}

fn common_length(a: impl Iterator<Item = char>, b: impl Iterator<Item = char>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).map(|(letter, _)| letter.len_utf8()).sum()
}

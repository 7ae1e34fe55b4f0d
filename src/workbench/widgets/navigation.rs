//! Moving through a list or a text.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nav {
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Nav {
    /// Where it leads from a place among `count`.
    pub(crate) fn from(self, place: usize, count: usize, page: usize) -> usize {
        let wanted = match self {
            Self::Up => place.saturating_sub(1),
            Self::Down => place.saturating_add(1),
            Self::PageUp => place.saturating_sub(page),
            Self::PageDown => place.saturating_add(page),
            Self::First => 0,
            Self::Last => count,
        };
        wanted.min(count.saturating_sub(1))
    }
}

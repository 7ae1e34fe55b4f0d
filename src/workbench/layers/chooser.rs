//! A popup list: a question with a letter for each answer, or a long list that typing narrows.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{Flow, Layer, Nav};
use crate::report::{Rich, Tone, rich};
use crate::workbench::app::App;
use crate::workbench::editor::Editor;
use crate::workbench::files::Sequel;
use crate::workbench::look::{centred, split_left, split_top, window};

pub(crate) struct Choice {
    label: String,
    detail: String,
    /// A word at the right edge.
    tag: String,
    key: Option<char>,
    act: Sequel,
}

impl Choice {
    pub(crate) fn new(label: impl Into<String>, act: impl FnOnce(&mut App) + 'static) -> Self {
        Self {
            label: label.into(),
            detail: String::new(),
            tag: String::new(),
            key: None,
            act: Box::new(act),
        }
    }

    pub(crate) fn detail(self, detail: impl Into<String>) -> Self {
        Self { detail: detail.into(), ..self }
    }

    pub(crate) fn tag(self, tag: impl Into<String>) -> Self {
        Self { tag: tag.into(), ..self }
    }

    pub(crate) fn key(self, key: char) -> Self {
        Self { key: Some(key), ..self }
    }

    /// How well it answers what was typed; lower is better.
    fn rank(&self, typed: &str) -> Option<u8> {
        let label = self.label.to_lowercase();
        let all = format!("{label} {}", self.detail.to_lowercase());
        let holds = |text: &str| typed.split_whitespace().all(|word| text.contains(word));
        [label == typed, label.starts_with(typed), holds(&label), holds(&all)]
            .iter()
            .position(|&hit| hit)
            .map(|rank| rank as u8)
    }
}

pub(crate) struct Chooser {
    title: String,
    question: String,
    choices: Vec<Choice>,
    filter: Option<Editor>,
    /// Makes a last choice from the typed text itself.
    from_typed: Option<fn(&str) -> Choice>,
    /// The selected row, and the typed text that it was selected under.
    selected: (usize, String),
}

impl Chooser {
    pub(crate) fn question(title: &str, question: String, choices: Vec<Choice>) -> Self {
        Self {
            title: title.into(),
            question,
            choices,
            filter: None,
            from_typed: None,
            selected: Default::default(),
        }
    }

    pub(crate) fn filtered(title: &str, choices: Vec<Choice>) -> Self {
        Self { filter: Some(Editor::prompt("")), ..Self::question(title, String::new(), choices) }
    }

    pub(crate) fn starting_on(self, place: Option<usize>) -> Self {
        Self { selected: (place.unwrap_or(0), String::new()), ..self }
    }

    pub(crate) fn or_typed(self, make: fn(&str) -> Choice) -> Self {
        Self { from_typed: Some(make), ..self }
    }

    fn typed(&self) -> &str {
        self.filter.as_ref().map_or("", |filter| filter.text().trim())
    }

    fn typed_choice(&self) -> Option<Choice> {
        self.from_typed.filter(|_| !self.typed().is_empty()).map(|make| make(self.typed()))
    }

    /// The places of the choices that match, best first.
    fn matches(&self) -> Vec<usize> {
        let typed = self.typed().to_lowercase();
        let mut ranked: Vec<_> = self
            .choices
            .iter()
            .zip(0..)
            .filter_map(|(choice, place)| Some((choice.rank(&typed)?, place)))
            .collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, place)| place).collect()
    }

    fn row(&self) -> usize {
        if self.selected.1 == self.typed() { self.selected.0 } else { 0 }
    }

    fn take(&mut self, choice: Option<Choice>, app: &mut App) -> Flow {
        let Some(choice) = choice else { return Flow::Stay };
        (choice.act)(app);
        Flow::Close
    }
}

impl Layer for Chooser {
    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, area: Rect) {
        let look = &app.look;
        let width = if self.filter.is_some() {
            usize::from(area.width).saturating_sub(4).clamp(40, 100)
        } else {
            64
        };
        let mut question =
            look.layout(centred(area, width - 4, 1), 0).wrap(&self.question.as_str().into());
        question.resize(question.len() + 1, Default::default());
        let above = if self.question.is_empty() {
            2 * usize::from(self.filter.is_some())
        } else {
            question.len()
        };
        let outline = centred(
            area,
            width,
            (above + self.choices.len().max(1) + 2)
                .min(usize::from(area.height).saturating_sub(2).max(8)),
        );
        let (matches, last) = (self.matches(), self.typed_choice());
        let shown: Vec<_> =
            matches.iter().map(|&place| &self.choices[place]).chain(&last).collect();
        let footer = if self.filter.is_some() && !shown.is_empty() {
            format!("{} of {}", self.row() + 1, shown.len())
        } else {
            String::new()
        };
        let (top, list) = split_top(look.frame(buffer, outline, &self.title, &footer, true), above);
        look.lines(buffer, top, &question);
        if shown.is_empty() {
            look.paragraph(buffer, list, &Rich::toned("Nothing matches.", Tone::Dim));
        }
        let label_width =
            self.choices.iter().map(|choice| choice.label.width()).max().unwrap_or(0).min(28) + 2;
        for (index, row) in window(list, shown.len(), self.row()) {
            let Choice { label, detail, tag, key, .. } = shown[index];
            let key = key.map(|key| format!("{key}  ")).unwrap_or_default();
            let gap = " ".repeat(label_width.saturating_sub(label.width()).max(2));
            let marker = if index == self.row() { "▸ " } else { "  " };
            let text = rich![
                marker,
                Rich::toned(key, Tone::Heading),
                label.as_str(),
                Rich::toned(gap + detail, Tone::Dim)
            ];
            let (left, right) =
                split_left(row, usize::from(row.width).saturating_sub(tag.width() + 1));
            look.row(buffer, left, &text, index == self.row());
            look.row(
                buffer,
                right,
                &Rich::toned(format!(" {tag}"), Tone::Dim),
                index == self.row(),
            );
        }
        if let Some(filter) = &mut self.filter {
            let (sign, field) = split_left(split_top(top, 1).0, 2);
            look.row(buffer, sign, &Rich::toned(">", Tone::Heading), false);
            filter.draw(buffer, field, &look.theme, true);
        }
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        self.filter.as_mut()
    }

    fn navigate(&mut self, nav: Nav, _: &mut App) -> Flow {
        let count = self.matches().len() + usize::from(self.typed_choice().is_some());
        self.selected = (nav.from(self.row(), count, 10), self.typed().into());
        Flow::Stay
    }

    fn accept(&mut self, app: &mut App) -> Flow {
        let choice = match self.matches().get(self.row()) {
            Some(&place) => Some(self.choices.remove(place)),
            None => self.typed_choice(),
        };
        self.take(choice, app)
    }

    fn letter(&mut self, letter: char, app: &mut App) -> Flow {
        let place =
            self.choices.iter().position(|choice| choice.key == Some(letter.to_ascii_lowercase()));
        let choice = place.map(|place| self.choices.remove(place));
        self.take(choice, app)
    }
}

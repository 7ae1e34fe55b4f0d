//! One division by the generators, worked again each time the user rearranges them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::algebra::Polynomial;
use crate::groebner::{Element, divide};
use crate::report::layout::{Layout, Line};
use crate::report::{Marked, Rich, Tone, explain, math, rich};
use crate::workbench::app::App;
use crate::workbench::commands::Scope;
use crate::workbench::layers::{Flow, Layer, Nav};
use crate::workbench::look::{split_left, split_top, window};
use crate::workbench::work::Derived;

pub(crate) const SCOPE: Scope = Scope::View("Rearranging divisors");
const SHOWN_STEPS: usize = 200;

pub(crate) struct DivisionView {
    dividend: Polynomial,
    divisors: Vec<Element>,
    selected: usize,
    scroll: usize,
    /// The remainder and the working.
    worked: Derived<(Vec<Element>, Layout), (Polynomial, Vec<Line>)>,
}

impl DivisionView {
    pub(crate) fn new(dividend: Polynomial, generators: &[Polynomial]) -> Self {
        let nonzero: Vec<_> =
            generators.iter().filter(|generator| !generator.is_zero()).cloned().collect();
        Self {
            dividend,
            divisors: Element::list(&nonzero),
            selected: 0,
            scroll: 0,
            worked: Derived::default(),
        }
    }

    /// Moves the selected divisor one place up or down.
    pub(crate) fn carry(&mut self, nav: Nav) {
        let place = nav.from(self.selected, self.divisors.len(), 1);
        if place != self.selected {
            self.divisors.swap(self.selected, place);
            self.selected = place;
        }
    }
}

impl Layer for DivisionView {
    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, area: Rect) {
        let look = &app.look;
        let (left, right) = split_left(area, usize::from(area.width) * 35 / 100);
        let inside = look.frame(buffer, right, "The division", "", false);
        let dividend = self.dividend.clone();
        self.worked.update(
            &app.workers,
            (self.divisors.clone(), look.layout(inside, 20)),
            move |(divisors, layout), monitor| {
                let division = divide(&dividend, &divisors, SHOWN_STEPS, monitor)?;
                Ok((
                    division.remainder.clone(),
                    layout.document(&explain::division(math("f"), &division)),
                ))
            },
        );
        match self.worked.job().and_then(|job| job.result()) {
            Some(Ok((_, lines))) => {
                self.scroll = self.scroll.min(lines.len().saturating_sub(inside.height.into()));
                look.lines(buffer, inside, &lines[self.scroll..]);
            }
            Some(Err(halt)) => {
                look.paragraph(buffer, inside, &format!("No answer: {halt}.").into());
            }
            None => {
                look.paragraph(buffer, inside, &Rich::toned("Working…", Tone::Dim));
            }
        }

        let inside = look.frame(buffer, left, "Divisors, in turn", "", true);
        let (list, rest) =
            split_top(inside, self.divisors.len().min(usize::from(inside.height) / 2) + 1);
        for (place, row) in window(list, self.divisors.len(), self.selected) {
            let Element { id, polynomial, .. } = &self.divisors[place];
            let text = rich![
                if place == self.selected { "▸ " } else { "  " },
                explain::name(*id),
                " ",
                Marked::led(polynomial, Tone::Strong)
            ];
            look.row(buffer, row, &text, place == self.selected);
        }
        let rest = look.rule(buffer, rest, "Remainder");
        let rest = look.paragraph(
            buffer,
            rest,
            &Rich::joined(self.worked.value().map(|worked| (&worked.0).into()), ""),
        );
        let rule = "Each term is cancelled by the first divisor that can. Only for a Gröbner \
                    basis does their order never change the remainder.";
        look.paragraph(buffer, split_top(rest, 1).1, &Rich::toned(rule, Tone::Dim));
    }

    fn scopes(&self) -> Vec<Scope> {
        vec![SCOPE]
    }

    fn covers_panes(&self) -> bool {
        true
    }

    fn status(&self) -> Option<String> {
        Some("division".into())
    }

    fn navigate(&mut self, nav: Nav, _: &mut App) -> Flow {
        match nav {
            Nav::Up | Nav::Down => self.selected = nav.from(self.selected, self.divisors.len(), 1),
            _ => self.scroll = nav.from(self.scroll, usize::MAX, 10),
        }
        Flow::Stay
    }
}

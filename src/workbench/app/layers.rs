//! The stack of popups and views over the panes, with what is to be done when each is answered.

use std::any::Any;

use super::App;
use crate::control::{Halt, Monitor};
use crate::document::Document;
use crate::workbench::popups::{self, Chooser, Prompt, Reader, Waiting};
use crate::workbench::views::View;
use crate::workbench::widgets::{Editor, Nav};
use crate::workbench::workers::{Job, Task};

type Act = Box<dyn FnOnce(&mut App)>;
/// Gets the trimmed text, and refuses it by giving a reason.
type Answer = Box<dyn Fn(&mut App, &str) -> Result<(), String>>;
/// Gets work that has ended.
type Handover = Box<dyn FnOnce(&mut App, Task)>;

pub(crate) type Choice = popups::Choice<Act>;

pub(crate) fn choice(label: impl Into<String>, act: impl FnOnce(&mut App) + 'static) -> Choice {
    Choice::new(label.into(), Box::new(act))
}

/// The topmost has the keys. A popup has left the stack when what follows from it is done.
pub(crate) enum Layer {
    Chooser(Chooser<Act>),
    Prompt(Prompt, Answer),
    Reader(Reader),
    Waiting(Waiting, Handover),
    View(Box<dyn View>),
}

impl Layer {
    pub(crate) fn view(&self) -> Option<&dyn View> {
        if let Self::View(view) = self { Some(view.as_ref()) } else { None }
    }

    pub(super) fn view_mut(&mut self) -> Option<&mut dyn View> {
        if let Self::View(view) = self { Some(view.as_mut()) } else { None }
    }

    pub(super) fn editor(&mut self) -> Option<&mut Editor> {
        match self {
            Self::Chooser(chooser) => chooser.filter.as_mut(),
            Self::Prompt(prompt, _) => Some(&mut prompt.editor),
            Self::View(view) => view.editor(),
            Self::Reader(_) | Self::Waiting(..) => None,
        }
    }
}

impl App {
    pub(crate) fn choose(&mut self, chooser: Chooser<Act>) {
        self.layers.push(Layer::Chooser(chooser));
    }

    pub(crate) fn prompt(
        &mut self,
        prompt: Prompt,
        answer: impl Fn(&mut App, &str) -> Result<(), String> + 'static,
    ) {
        self.layers.push(Layer::Prompt(prompt, Box::new(answer)));
    }

    /// Opens a popup on a document that is made on another thread.
    pub(crate) fn show(
        &mut self,
        title: &str,
        make: impl FnOnce(&Monitor) -> Result<Document, Halt> + Send + 'static,
    ) {
        self.layers.push(Layer::Reader(Reader::start(&self.workers, title, Box::new(make))));
    }

    /// Opens a popup on a failure that is too long for the bar.
    pub(crate) fn complain(&mut self, title: &str, failure: String) {
        self.show(title, |_| Ok(Document::default().paragraph(failure)));
    }

    /// Shows the job's progress until it ends, and then goes on with its result.
    pub(crate) fn wait_for<T: 'static>(
        &mut self,
        title: &'static str,
        job: Job<T>,
        then: impl FnOnce(&mut App, Result<T, Halt>) + 'static,
    ) {
        let handover: Handover = Box::new(|app, task| then(app, task.finish()));
        self.layers.push(Layer::Waiting(Waiting { title, task: job.task }, handover));
    }

    pub(crate) fn open_view(&mut self, view: impl View) {
        self.layers.push(Layer::View(Box::new(view)));
    }

    pub(crate) fn close_layer(&mut self) {
        self.layers.pop();
    }

    /// The view that hides the panes, though popups may lie over it.
    pub(crate) fn covering_view(&self) -> Option<&dyn View> {
        self.layers.iter().rev().find_map(Layer::view)
    }

    /// The topmost layer, if it is a view of this type.
    pub(crate) fn view<T: View>(&self) -> Option<&T> {
        (self.layers.last()?.view()? as &dyn Any).downcast_ref()
    }

    pub(crate) fn with_view<T: View>(&mut self, act: impl FnOnce(&mut T)) {
        let topmost = self.layers.last_mut().and_then(Layer::view_mut);
        if let Some(view) = topmost.and_then(|view| (view as &mut dyn Any).downcast_mut()) {
            act(view);
        }
    }

    /// The topmost layer, if it is a long text.
    pub(crate) fn reader(&self) -> Option<&Reader> {
        if let Layer::Reader(reader) = self.layers.last()? { Some(reader) } else { None }
    }

    /// Moves within the topmost layer.
    pub(crate) fn navigate(&mut self, nav: Nav) {
        match self.layers.last_mut() {
            Some(Layer::Chooser(chooser)) => chooser.navigate(nav),
            Some(Layer::Reader(reader)) => reader.navigate(nav),
            Some(Layer::View(view)) => view.navigate(nav),
            Some(Layer::Prompt(..) | Layer::Waiting(..)) | None => {}
        }
    }

    /// Takes the topmost popup's selected choice, or its text unless that is refused.
    pub(crate) fn accept(&mut self) {
        match self.layers.pop() {
            Some(Layer::Chooser(mut chooser)) => match chooser.take_selected() {
                Some(act) => act(self),
                None => self.choose(chooser),
            },
            Some(Layer::Prompt(mut prompt, answer)) => {
                if let Err(reason) = answer(self, prompt.editor.text().trim()) {
                    prompt.refuse(reason);
                    self.layers.push(Layer::Prompt(prompt, answer));
                }
            }
            other => self.layers.extend(other),
        }
    }

    /// Takes the topmost popup's choice that has this letter.
    pub(crate) fn accept_letter(&mut self, letter: char) {
        if let Some(Layer::Chooser(chooser)) = self.layers.last_mut()
            && let Some(act) = chooser.take_by_key(letter)
        {
            self.close_layer();
            act(self);
        }
    }

    /// Takes in the layers' finished work.
    pub(crate) fn refresh_layers(&mut self) {
        for index in (0..self.layers.len()).rev() {
            match self.layers.get_mut(index) {
                Some(Layer::Reader(reader)) => reader.refresh(),
                Some(Layer::View(view)) => {
                    view.refresh();
                    if let Some(record) = view.practice() {
                        let kept =
                            if record.set.is_some() { &mut self.drill } else { &mut self.practice };
                        *kept = Some(record.clone());
                    }
                }
                Some(Layer::Waiting(waiting, _)) => {
                    if waiting.task.poll()
                        && let Layer::Waiting(waiting, handover) = self.layers.remove(index)
                    {
                        handover(self, waiting.task);
                        // That may have left a request or a popup for the next frame.
                        self.workers.wake();
                    }
                }
                Some(Layer::Chooser(_) | Layer::Prompt(..)) | None => {}
            }
        }
    }
}

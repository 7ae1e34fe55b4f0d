//! The handout of a topic without an ideal: its stages with their notes, and then its results.

use std::io;

use super::{Guide, Stage};
use crate::control::{Halt, Monitor};
use crate::document::json::Object;
use crate::document::{Block, Document, Report, Sink};
use crate::report::{Note, noted};
use crate::sorting::Arrange;

pub(crate) struct StagesReport {
    title: String,
    stages: Vec<Stage>,
    /// By their stages, which count from 1.
    notes: Vec<Note>,
    results: Document,
    /// Why there are no steps to give as JSON.
    no_ideal: String,
}

impl StagesReport {
    pub(crate) fn new(
        guide: &dyn Guide,
        no_ideal: String,
        title: &str,
        mut notes: Vec<Note>,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        notes.arrange_by_key(|note| note.0);
        let stages = guide.stages(monitor)?;
        let results = guide.results(monitor)?;
        Ok(Self { title: title.trim().into(), stages, notes, results, no_ideal })
    }
}

impl Report for StagesReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        if !self.title.is_empty() {
            sink(Document::default().with(Block::Title(self.title.as_str().into())))?;
        }
        let mut notes = &self.notes[..];
        for (stage, number) in self.stages.iter().zip(1..) {
            let (due, later) = notes.split_at(notes.partition_point(|note| note.0 <= number));
            notes = later;
            sink(stage.numbered(number).then(noted(due)))?;
        }
        sink(noted(notes).then(self.results.clone()))
    }

    fn json(&self, _: &mut Object<'_>) -> io::Result<()> {
        Ok(())
    }

    fn without_json(&self) -> Option<&str> {
        Some(&self.no_ideal)
    }
}

//! The steps of one pair, taken out of a run.

use std::io;

use super::trace::{Budget, narrate, records};
use super::{Steps, explain, in_ring};
use crate::algebra::Ring;
use crate::control::{Halt, Monitor};
use crate::document::json::Object;
use crate::document::{Report, Sink};
use crate::groebner::{DivisionStep, Letter, Pair, Run, Step};
use crate::sorting::Arrange;

pub(crate) struct ReductionReport {
    ring: Ring,
    letter: Letter,
    pair: Pair,
    /// How many pairs the run took before this one.
    earlier: u64,
    steps: Vec<Step>,
}

impl ReductionReport {
    /// The first time that a fresh run takes the pair, at position `from` or later.
    /// `None` if it never does.
    pub(crate) fn new(
        run: Run,
        pair: Pair,
        from: u64,
        monitor: &Monitor,
    ) -> Result<Option<Self>, Halt> {
        let ring = run.ring().clone();
        let letter = run.settings().letter();
        let mut earlier = 0;
        let mut steps = Vec::new();
        let mut budget = Budget::default();
        for (position, step) in (0..).zip(Steps::new(run, monitor)) {
            let step = step?;
            match &step {
                Step::Choose { elements: [a, b], .. }
                    if position < from || Pair::new(a.id, b.id) != pair =>
                {
                    earlier += 1;
                    continue;
                }
                Step::Choose { .. } => {}
                _ if steps.is_empty() => continue,
                _ => budget.spend(&step)?,
            }
            let ends = matches!(step, Step::Skip { .. } | Step::Zero { .. } | Step::Add { .. });
            steps.push(step);
            if ends {
                return Ok(Some(Self { ring, letter, pair, earlier, steps }));
            }
        }
        Ok(None)
    }
}

impl Report for ReductionReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let mut divisors = Vec::new();
        for step in &self.steps {
            if let Step::Divide { step, .. } = step
                && let DivisionStep::Cancel { by, .. } = &**step
            {
                divisors.push(by);
            }
        }
        divisors.arrange_by_key(|by| by.id);
        divisors.dedup_by_key(|by| by.id);
        let opening = in_ring(&self.ring);
        sink(match divisors.is_empty() {
            true => opening,
            false => {
                opening.heading("Divisors used").with(explain::elements(divisors, self.letter))
            }
        })?;
        narrate(self.steps.iter().cloned().map(Ok), self.letter, self.earlier, &[], sink)
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.ring(&self.ring)?;
        object.field("pair", Vec::from(self.pair.numbers()))?;
        object.stream("steps", records(self.steps.iter().cloned().map(Ok)))
    }
}

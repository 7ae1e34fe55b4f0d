//! Equations with denominators: their ideal is that of the numerators, less what lies where a denominator vanishes.

use super::{Depth, Problem};
use crate::algebra::factor::square_free_parts;
use crate::algebra::{Order, Polynomial};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Question;
use crate::groebner::{Engine, NormalForms, Solver};

impl Problem {
    /// The numerators stay first. What saturating by the denominators adds comes after them, and is proved.
    pub(super) fn away_from(
        mut self,
        denominators: &[Polynomial],
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let mut nonzero = Vec::new();
        for denominator in denominators {
            for (factor, _) in square_free_parts(denominator, monitor)? {
                nonzero.extend((!nonzero.contains(&factor)).then_some(factor));
            }
        }
        if depth == Depth::Ideal && !nonzero.is_empty() {
            let solver = Solver::new(Engine::Auto, true);
            let mut ideal = self.ideal().with_order(Order::GREVLEX)?;
            ideal.generators = solver.basis(&ideal.ring, &ideal.generators, monitor)?;
            let forms = NormalForms::new(&ideal.generators);
            for factor in Polynomial::all_in_ring(&nonzero, &ideal.ring) {
                ideal.generators =
                    Question::Saturate(vec![factor]).basis(&ideal, &solver, monitor)?;
            }
            for element in ideal.generators.chunks(1) {
                if !forms.hold(element, monitor)? {
                    self.generators.extend(Polynomial::all_in_ring(element, &self.ring));
                }
            }
            let field = self.ring.field();
            let assumed = solver.assumptions(field, monitor)?.unwrap_or_default();
            nonzero.extend(
                assumed.iter().map(|it| Polynomial::constant(&self.ring, field.evaluated(it))),
            );
        }
        self.ring = self.ring.where_nonzero(nonzero);
        Ok(self)
    }

    /// Whether a reading of the ring alone has left generators out.
    pub(crate) fn has_work_left(&self) -> bool {
        self.topic.is_some() || !self.ring.nonzero().is_empty()
    }
}

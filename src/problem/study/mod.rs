//! Other algorithms than Buchberger's on a problem's own ideal, stage by stage. The line `steps` asks for one.

mod components;
mod resultant;
mod solving;
mod tree;

use std::sync::Arc;

use super::{Depth, Guide, Stage, Steps, Topic};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::document::{Document, document_of};
use crate::groebner::Solver;
use crate::groebner::ideal::Ideal;
use crate::report::{ResultantReport, SolveReport, StructureReport, Wanted, assuming};
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::{Fault, Span, read_variables};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Algorithm {
    Solving,
    Components,
    /// In this variable.
    Resultant(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Study {
    ideal: Ideal,
    algorithm: Algorithm,
}

impl Study {
    /// Reads the value of `steps`.
    pub(super) fn read(text: &str, part: Span, ideal: &Ideal) -> Result<Self, Fault> {
        let mut lexer = Lexer::new(text, part);
        let algorithm = if lexer.eat_word("solve") {
            Algorithm::Solving
        } else if lexer.eat_word("components") {
            Algorithm::Components
        } else if lexer.eat_word("resultant") {
            let at = lexer.token.span;
            let name = lexer.advance().span.of(text);
            let variable = read_variables(name, &ideal.ring).map_err(|reason| at.fault(reason))?[0];
            if ideal.generators.len() != 2
                || ideal.generators.iter().any(|it| it.degree_in(variable) == 0)
            {
                return Err(part.fault(format!(
                    "a resultant takes two polynomials that hold {name}: keep just those"
                )));
            }
            Algorithm::Resultant(variable)
        } else {
            return Err(lexer.expected("`solve`, `components`, or `resultant` and a variable"));
        };
        lexer.expect(Kind::End, "the end of the line")?;
        Ok(Self { ideal: ideal.clone(), algorithm })
    }

    fn resultant(
        &self,
        variable: usize,
        with_matrix: bool,
        monitor: &Monitor,
    ) -> Result<ResultantReport, Halt> {
        ResultantReport::new(
            [&self.ideal.generators[0], &self.ideal.generators[1]],
            variable,
            with_matrix,
            monitor,
        )
    }
}

impl Topic for Study {
    fn ideal(&self, _: Option<Field>, _: Depth, _: &Monitor) -> Result<Ideal, Halt> {
        Ok(self.ideal.clone())
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }
}

impl Guide for Study {
    fn summary(&self) -> String {
        match self.algorithm {
            Algorithm::Solving => "a system, solved by elimination".into(),
            Algorithm::Components => "an ideal, split into its components".into(),
            Algorithm::Resultant(variable) => {
                format!("a resultant in {}", self.ideal.ring.names()[variable])
            }
        }
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let (ideal, solver) = (&self.ideal, &Solver::default());
        let mut document = match self.algorithm {
            Algorithm::Solving => document_of(&*assuming(
                SolveReport::new(ideal, Wanted::USUAL, solver, monitor)?,
                &ideal.ring,
                solver,
                monitor,
            )?),
            Algorithm::Components => {
                document_of(&StructureReport::components(ideal, solver, monitor)?)
            }
            Algorithm::Resultant(variable) => {
                document_of(&self.resultant(variable, false, monitor)?)
            }
        }?;
        // The header names the ring already.
        document.blocks.remove(0);
        Ok(document)
    }

    fn steps(&self) -> Steps {
        Steps::StagesThenIdeal
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        match self.algorithm {
            Algorithm::Solving => solving::stages(&self.ideal, monitor),
            Algorithm::Components => components::stages(&self.ideal, monitor),
            Algorithm::Resultant(variable) => resultant::stages(
                &self.ideal,
                variable,
                &self.resultant(variable, true, monitor)?,
                monitor,
            ),
        }
    }

    fn pane_titles(&self) -> [&'static str; 2] {
        match self.algorithm {
            Algorithm::Solving => ["Lex basis", "Partial solutions"],
            Algorithm::Components => ["Generators", "Splits"],
            Algorithm::Resultant(_) => ["Generators", "Matrix"],
        }
    }

    fn table(&self, monitor: &Monitor) -> Result<Document, Halt> {
        match self.algorithm {
            Algorithm::Solving => solving::table(&self.ideal, monitor),
            _ => components::table(&self.ideal, monitor),
        }
    }
}

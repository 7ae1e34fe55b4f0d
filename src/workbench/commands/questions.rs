//! Commands that ask a question of the problem's ideal, and open the ideal that answers it.

use std::sync::{Arc, OnceLock};

use super::{Command, Scope, command, has_ideal};
use crate::algebra::{Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::document::{Document, Report, document_of};
use crate::groebner::Solver;
use crate::groebner::hilbert::graded;
use crate::groebner::ideal::{Auxiliary, Ideal, Question};
use crate::problem::{Overrides, write_ideal};
use crate::report::{
    FactorReport, HilbertReport, QuestionReport, SolveReport, StructureReport, Wanted, assuming,
};
use crate::session::Pane;
use crate::syntax;
use crate::syntax::{Purpose, Setting};
use crate::topics::CATALOGUE;
use crate::workbench::app::{App, Layer};
use crate::workbench::model::Computation;
use crate::workbench::popups::{Prompt, Reader};

const fn question(name: &'static str, summary: &'static str, run: fn(&mut App)) -> Command {
    command(Scope::Questions, name, "", summary).does(run).when(has_ideal)
}

pub(super) const COMMANDS: &[Command] = &[
    question("eliminate", "the polynomials of the ideal without some variables", eliminate),
    question("intersect", "the intersection with a second ideal", |app| {
        with_ideal(app, "Intersect with J", Question::Intersect)
    }),
    question("quotient", "the quotient I : J by a second ideal", |app| {
        with_ideal(app, "Quotient by J", Question::Quotient)
    }),
    question("saturate", "the saturation by a second ideal", |app| {
        with_ideal(app, "Saturate by J", Question::Saturate)
    }),
    question("radical-member", "whether a power of a polynomial is in the ideal", |app| {
        let help = "A polynomial, to see whether it vanishes at every solution.";
        with_polynomial(app, "Radical membership", help, Question::RadicalMember)
    }),
    question("relations", "the algebraic relations among the generators", |app| {
        ask(app, "Relations", inquiry(Question::Relations))
    }),
    question("express", "write a polynomial in terms of the generators", |app| {
        let help = "A polynomial, to be written as a polynomial in the generators.";
        with_polynomial(app, "Express", help, Question::Express)
    }),
    question("solve", "the solutions: real, complex, or in a finite field", |app| {
        solve(app, Wanted::USUAL)
    }),
    question("solve-complex", "all complex solutions, however many", |app| {
        solve(app, Wanted { complex: true, ..Wanted::USUAL })
    }),
    question("step-solve", "step through elimination and back-substitution", |app| {
        study(app, "solve")
    }),
    question("radical", "all that vanishes on the solutions", |app| {
        structure(app, "Radical", StructureReport::radical)
    }),
    question("components", "the irreducible components", |app| {
        structure(app, "Components", StructureReport::components)
    }),
    question("step-components", "step through the splits that find the components", |app| {
        study(app, "components")
    }),
    question("primary", "a primary decomposition", |app| {
        structure(app, "Primary decomposition", StructureReport::primary)
    }),
    question("homogenize", "the ideal of the projective closure", homogenise),
    question("factor", "the irreducible factors of a polynomial", factor),
    question("resultant", "step through the resultant of the two generators", resultant),
    question("hilbert", "the dimension, the degree and the Hilbert series", |app| {
        let Some(weights) = app.problem().map(|problem| problem.weights()) else { return };
        ask(app, "Hilbert series", Box::new(|asked| hilbert(asked, weights.map_err(Halt::Limit)?)))
    }),
    question(
        "weighted-hilbert",
        "the Hilbert series, with a degree for each variable",
        weighted_hilbert,
    ),
    command(Scope::Reader, "open-ideal", "o", "step through the ideal behind an answer")
        .does(open_ideal)
        .when(|app| app.reader().and_then(Reader::problem).is_some())
        .essential("step through its ideal"),
];

/// What the work on an answer is given.
struct Asked<'a> {
    ideal: Ideal,
    /// The problem text, unless a topic built the ideal.
    written: Option<String>,
    solver: Solver,
    monitor: &'a Monitor,
    /// Takes the text of the ideal that answers, as soon as that is known.
    problem: &'a OnceLock<String>,
}

impl Asked<'_> {
    /// The polynomials as building blocks: `u = x + y` then names one, and is no equation.
    fn subalgebra(&self) -> Result<Ideal, Halt> {
        let Some(text) = &self.written else { return Ok(self.ideal.clone()) };
        let overrides = Overrides { purpose: Purpose::Subalgebra, ..Overrides::default() };
        let read = CATALOGUE.read(text, &overrides, self.monitor);
        self.monitor.check()?;
        read.map(|problem| problem.ideal()).map_err(|faults| {
            Halt::Limit(faults.into_iter().take(1).map(|fault| fault.message).collect())
        })
    }

    fn offer_steps(&self, steps: &str) {
        self.problem.get_or_init(|| with_steps(self.written.as_deref(), &self.ideal, steps));
    }

    fn assuming(&self, report: impl Report + 'static) -> Answered {
        document_of(&*assuming(report, &self.ideal.ring, &self.solver, self.monitor)?)
    }

    fn offer(&self, comment: &str, ideal: &Ideal, query: Option<&Polynomial>) {
        self.problem.get_or_init(|| format!("# {comment}\n{}", write_ideal(ideal, query)));
    }
}

type Answered = Result<Document, Halt>;

type Inquiry = Box<dyn FnOnce(&Asked<'_>) -> Answered + Send>;

fn ask(app: &mut App, title: &str, work: Inquiry) {
    let Some(Computation { text, problem, .. }) = &app.computation else { return };
    let ideal = problem.ideal();
    let written = problem.is_written_out().then(|| text.clone());
    let offered = Arc::new(OnceLock::new());
    let problem = offered.clone();
    let make = move |monitor: &Monitor| {
        work(&Asked { ideal, written, solver: Solver::default(), monitor, problem: &problem })
    };
    let mut reader = Reader::start(&app.workers, title, Box::new(make));
    reader.problem = offered;
    app.layers.push(Layer::Reader(reader));
}

/// Turns typed text into the work that answers it, or refuses it.
type Read = Arc<dyn Fn(&str, &Ring, &Monitor) -> Result<Inquiry, String> + Send + Sync>;

/// Asks for text that `read` accepts, then for the answer.
fn prompt(app: &mut App, title: &'static str, help: &str, read: Read) {
    let Some(ring) = app.problem().map(|problem| problem.ring.clone()) else { return };
    app.prompt(Prompt::new(title, "", help), move |app, typed| {
        let read = read.clone();
        let text = typed.to_owned();
        let ring = ring.clone();
        let read_text = move |monitor: &Monitor| read(&text, &ring, monitor);
        let trial = read_text.clone();
        app.workers.vet(move |monitor| trial(monitor).err())?;
        let work = move |asked: &Asked<'_>| read_text(asked.monitor).map_err(Halt::Limit)?(asked);
        ask(app, title, Box::new(work));
        Ok(())
    });
}

fn inquiry(question: Question) -> Inquiry {
    Box::new(|asked| answer(asked, question))
}

fn eliminate(app: &mut App) {
    let read: Read = Arc::new(|text, ring, _| {
        Ok(inquiry(Question::Eliminate(syntax::read_variables(text, ring)?)))
    });
    prompt(app, "Eliminate", "The variables to eliminate, such as s, t.", read);
}

fn weighted_hilbert(app: &mut App) {
    let read: Read = Arc::new(|text, ring, _| {
        let weights = syntax::read_weights(text, ring)?;
        Ok(Box::new(|asked| hilbert(asked, weights)))
    });
    let help = "The degree of each variable, largest variable first, such as 1, 2, 3.";
    prompt(app, "Weighted Hilbert series", help, read);
}

fn with_ideal(app: &mut App, title: &'static str, question: fn(Vec<Polynomial>) -> Question) {
    let help = "The generators of J, separated by commas, in the variables of the problem.";
    let read: Read = Arc::new(move |text, ring, monitor| {
        let typed = syntax::read_queries(text, ring, monitor).map_err(|fault| fault.message)?;
        Ok(inquiry(question(typed)))
    });
    prompt(app, title, help, read);
}

fn with_polynomial(
    app: &mut App,
    title: &'static str,
    help: &str,
    question: fn(Polynomial) -> Question,
) {
    let read: Read = Arc::new(move |text, ring, monitor| {
        let typed = syntax::read_polynomial(text, ring, monitor).map_err(|fault| fault.message)?;
        Ok(inquiry(question(typed)))
    });
    prompt(app, title, help, read);
}

/// How to read the answer from the finished basis.
fn reading(question: &Question, auxiliary: &Auxiliary) -> String {
    let gone = auxiliary.eliminated().join(", ");
    let without = if gone.is_empty() { String::new() } else { format!(" without {gone}") };
    match (question, auxiliary.divisor()) {
        (Question::RadicalMember(_), _) => "Yes, if the basis is 1.".into(),
        (Question::Express(_), _) => format!("The answer: a normal form{without}."),
        (_, Some(divisor)) => {
            format!("The answer: the elements{without},\n# divided by {divisor}.")
        }
        _ => format!("The answer: the elements{without}."),
    }
}

fn answer(asked: &Asked<'_>, mut question: Question) -> Answered {
    let Asked { solver, monitor, .. } = asked;
    let ideal = &match question {
        Question::Relations | Question::Express(_) => asked.subalgebra()?,
        _ => asked.ideal.clone(),
    };
    if let Question::Express(polynomial) = &mut question {
        *polynomial = polynomial.in_ring(&ideal.ring).ok_or_else(|| {
            Halt::Limit(format!("write the polynomial in {}", ideal.ring.names().join(", ")))
        })?;
    }
    let auxiliary = question.auxiliary(ideal, monitor)?;
    asked.offer(&reading(&question, &auxiliary), &auxiliary.ideal, auxiliary.query());
    asked.assuming(QuestionReport::new(ideal.clone(), question, solver, monitor)?)
}

fn hilbert(asked: &Asked<'_>, weights: Vec<u32>) -> Answered {
    let Asked { ideal, solver, monitor, .. } = asked;
    asked.offer("The series counts the standard monomials.", &graded(ideal, &weights)?, None);
    let up_to = HilbertReport::DEFAULT_UP_TO;
    asked.assuming(HilbertReport::new(ideal, &weights, up_to, solver, monitor)?)
}

fn solve(app: &mut App, wanted: Wanted) {
    ask(
        app,
        "Solve",
        Box::new(move |asked| {
            asked.offer_steps("solve");
            asked.assuming(SolveReport::new(&asked.ideal, wanted, &asked.solver, asked.monitor)?)
        }),
    );
}

fn structure(
    app: &mut App,
    title: &str,
    find: fn(&Ideal, &Solver, &Monitor) -> Result<StructureReport, Halt>,
) {
    ask(
        app,
        title,
        Box::new(move |asked| {
            let report = find(&asked.ideal, &asked.solver, asked.monitor)?;
            match report.ideal() {
                Some(radical) => asked.offer("The radical.", &radical, None),
                None => asked.offer_steps("components"),
            }
            document_of(&report)
        }),
    );
}

fn homogenise(app: &mut App) {
    let read: Read = Arc::new(|text, ring, _| {
        let name = syntax::read_new_name(text, ring)?;
        Ok(Box::new(move |asked| {
            let report =
                StructureReport::closure(&asked.ideal, &name, &asked.solver, asked.monitor)?;
            report
                .ideal()
                .into_iter()
                .for_each(|closure| asked.offer("The projective closure.", &closure, None));
            asked.assuming(report)
        }))
    });
    prompt(app, "Projective closure", "A name for the new variable, such as w.", read);
}

fn factor(app: &mut App) {
    let read: Read = Arc::new(|text, ring, monitor| {
        let typed = syntax::read_polynomial(text, ring, monitor).map_err(|fault| fault.message)?;
        Ok(Box::new(|asked| document_of(&FactorReport::new(typed, asked.monitor)?)))
    });
    prompt(
        app,
        "Factor",
        "A polynomial in the variables of the problem. In the Trace pane, f factors the basis.",
        read,
    );
}

fn resultant(app: &mut App) {
    app.prompt(
        Prompt::new("Resultant", "", "The variable to eliminate from the two generators."),
        |app, typed| {
            let Some(problem) = app.problem() else { return Ok(()) };
            syntax::read_variables(typed, &problem.ring)?;
            if problem.generators.len() != 2 {
                return Err("a resultant takes two polynomials: keep just those".into());
            }
            study(app, &format!("resultant {typed}"));
            Ok(())
        },
    );
}

/// The problem's text with a line `steps`. A topic has stages of its own, so its ideal is written out.
fn with_steps(written: Option<&str>, ideal: &Ideal, steps: &str) -> String {
    CATALOGUE.with_setting(
        &written.map_or_else(|| write_ideal(ideal, None), Into::into),
        Setting::Steps,
        steps,
    )
}

fn study(app: &mut App, steps: &str) {
    let Some(Computation { text, problem, .. }) = &app.computation else { return };
    let text = with_steps(problem.is_written_out().then_some(text), &problem.ideal(), steps);
    put_on_bench(app, &text, "The line `steps` asks for these stages. S turns to the ideal's run.");
    app.topic.chosen = Some(true);
}

pub(super) fn put_on_bench(app: &mut App, text: &str, remark: &str) {
    app.layers.clear();
    app.edit_text(text);
    app.set_focus(Pane::Trace);
    app.say(remark);
}

fn open_ideal(app: &mut App) {
    let Some(text) = app.reader().and_then(Reader::problem).cloned() else { return };
    put_on_bench(
        app,
        &text,
        "This ideal answers the question. The command :undo brings yours back.",
    );
}

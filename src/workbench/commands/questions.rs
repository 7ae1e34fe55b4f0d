//! Commands that ask a question of the problem's ideal, and open the ideal that answers it.

use std::sync::{Arc, OnceLock};

use super::{Command, Scope, command, has_ideal};
use crate::algebra::{Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::document::{Document, document_of};
use crate::groebner::Solver;
use crate::groebner::hilbert::graded;
use crate::groebner::ideal::{Auxiliary, Ideal, Question};
use crate::problem::{Overrides, write_ideal};
use crate::report::{HilbertReport, QuestionReport, SolveReport};
use crate::session::Pane;
use crate::syntax;
use crate::syntax::Purpose;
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
    question("solve", "count the solutions, and list the real ones", |app| {
        ask(app, "Solve", Box::new(solve))
    }),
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

    fn offer(&self, comment: &str, ideal: &Ideal, query: Option<&Polynomial>) {
        self.problem.get_or_init(|| format!("# {comment}\n{}", write_ideal(ideal, query)));
    }
}

type Answered = Result<Document, Halt>;

type Inquiry = Box<dyn FnOnce(&Asked<'_>) -> Answered + Send>;

fn ask(app: &mut App, title: &str, work: Inquiry) {
    let Some(Computation { text, problem, .. }) = &app.computation else { return };
    let ideal = problem.ideal();
    let written = problem.topic.is_none().then(|| text.clone());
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
    document_of(&QuestionReport::new(ideal.clone(), question, solver, monitor)?)
}

fn hilbert(asked: &Asked<'_>, weights: Vec<u32>) -> Answered {
    let Asked { ideal, solver, monitor, .. } = asked;
    asked.offer("The series counts the standard monomials.", &graded(ideal, &weights)?, None);
    let up_to = HilbertReport::DEFAULT_UP_TO;
    document_of(&HilbertReport::new(ideal, &weights, up_to, solver, monitor)?)
}

fn solve(asked: &Asked<'_>) -> Answered {
    let Asked { ideal, solver, monitor, .. } = asked;
    document_of(&SolveReport::new(ideal, SolveReport::DEFAULT_DIGITS, solver, monitor)?)
}

fn open_ideal(app: &mut App) {
    let Some(text) = app.reader().and_then(Reader::problem).cloned() else { return };
    app.layers.clear();
    app.edit_text(&text);
    app.set_focus(Pane::Trace);
    app.say("This ideal answers the question. The command :undo brings yours back.");
}

//! Commands that ask a question of the ideal on the bench, and open the ideal that answers it.

use std::sync::{Arc, OnceLock};

use super::Scope;
use super::{Command, command, has_ideal};
use crate::algebra::{Halt, Monitor, Polynomial, Ring};
use crate::groebner::Solver;
use crate::groebner::hilbert::graded;
use crate::groebner::ideal::{Auxiliary, Ideal, Question};
use crate::problem::{self, Overrides, Purpose, write_ideal};
use crate::report::Document;
use crate::report::results::{HilbertReport, QuestionReport, Report, SolveReport};
use crate::workbench::app::App;
use crate::workbench::layers::{Prompt, Reader};
use crate::workbench::work::TRIAL;

const fn question(name: &'static str, summary: &'static str, run: fn(&mut App)) -> Command {
    command(Scope::Questions, name, "", summary, run).when(has_ideal)
}

pub(super) const COMMANDS: &[Command] = &[
    question("eliminate", "the polynomials of the ideal without some variables", |app| {
        let help = "The variables to eliminate, such as s, t.";
        prompt(app, "Eliminate", help, answer, |text, ring, _| {
            problem::read_variables(text, ring).map(Question::Eliminate)
        })
    }),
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
        ask(app, "Relations", |asked| answer(asked, Question::Relations))
    }),
    question("express", "write a polynomial in terms of the generators", |app| {
        let help = "A polynomial, to be written as a polynomial in the generators.";
        with_polynomial(app, "Express", help, Question::Express)
    }),
    question("solve", "count the solutions, and list the real ones", |app| {
        ask(app, "Solve", solve)
    }),
    question("hilbert", "the dimension, the degree and the Hilbert series", |app| {
        let Some(weights) = app.problem().map(|problem| problem.weights()) else { return };
        ask(app, "Hilbert series", |asked| hilbert(asked, weights.map_err(Halt::Limit)?))
    }),
    question("weighted-hilbert", "the Hilbert series, with a degree for each variable", |app| {
        let help = "The degree of each variable, largest variable first, such as 1, 2, 3.";
        prompt(app, "Weighted Hilbert series", help, hilbert, |text, ring, _| {
            problem::read_weights(text, ring)
        })
    }),
    command(
        Scope::Reader,
        "open-ideal",
        "o",
        "step through the ideal behind an answer",
        open_ideal,
    )
    .when(|app| app.top().and_then(Reader::problem).is_some())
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
        let read = problem::read(text, &overrides, self.monitor);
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

fn whole(report: &dyn Report) -> Answered {
    let mut whole = Document::default();
    let written = report.documents(&mut |part| {
        whole.blocks.extend(part.blocks);
        Ok(())
    });
    written.map(|()| whole).map_err(|error| Halt::Limit(error.to_string()))
}

fn ask(app: &mut App, title: &str, work: impl FnOnce(&Asked<'_>) -> Answered + Send + 'static) {
    let Some(ideal) = app.problem().map(|problem| problem.ideal()) else { return };
    let written = app
        .bench
        .as_ref()
        .filter(|bench| bench.problem.topic.is_none())
        .map(|bench| bench.text.clone());
    let text = Arc::new(OnceLock::new());
    let problem = text.clone();
    let job = app.workers.start(move |monitor| {
        work(&Asked { ideal, written, solver: Solver::default(), monitor, problem: &problem })
    });
    app.open_layer(Reader::new(title.into(), job).with_problem(text));
}

/// Asks for text that `read` accepts, then for the answer.
fn prompt<T: 'static>(
    app: &mut App,
    title: &'static str,
    help: &str,
    work: fn(&Asked<'_>, T) -> Answered,
    read: impl Fn(&str, &Ring, &Monitor) -> Result<T, String> + Copy + Send + 'static,
) {
    let Some(ring) = app.problem().map(|problem| problem.ring.clone()) else { return };
    let prompt = Prompt::new(title, "", move |app, typed| {
        let (text, ring) = (typed.to_owned(), ring.clone());
        let mut trial = app.workers.start(move |monitor| Ok(read(&text, &ring, monitor).err()));
        if let Some(Ok(Some(reason))) = trial.wait(TRIAL) {
            return Err(reason.clone());
        }
        let text = typed.to_owned();
        ask(app, title, move |asked| {
            work(asked, read(&text, &asked.ideal.ring, asked.monitor).map_err(Halt::Limit)?)
        });
        Ok(())
    });
    app.open_layer(prompt.help(help));
}

fn with_ideal(app: &mut App, title: &'static str, question: fn(Vec<Polynomial>) -> Question) {
    let help = "The generators of J, separated by commas, in the variables of the problem.";
    prompt(app, title, help, answer, move |text, ring, monitor| {
        problem::read_queries(text, ring, monitor).map(question).map_err(|fault| fault.message)
    });
}

fn with_polynomial(
    app: &mut App,
    title: &'static str,
    help: &str,
    question: fn(Polynomial) -> Question,
) {
    prompt(app, title, help, answer, move |text, ring, monitor| {
        problem::read_polynomial(text, ring, monitor).map(question).map_err(|fault| fault.message)
    });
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
    whole(&QuestionReport::new(ideal.clone(), question, &auxiliary, solver, monitor)?)
}

fn hilbert(asked: &Asked<'_>, weights: Vec<u32>) -> Answered {
    let Asked { ideal, solver, monitor, .. } = asked;
    asked.offer("The series counts the standard monomials.", &graded(ideal, &weights)?, None);
    whole(&HilbertReport::new(ideal, &weights, HilbertReport::DEFAULT_UP_TO, solver, monitor)?)
}

fn solve(asked: &Asked<'_>) -> Answered {
    let Asked { ideal, solver, monitor, .. } = asked;
    whole(&SolveReport::new(ideal, SolveReport::DEFAULT_DIGITS, solver, monitor)?)
}

fn open_ideal(app: &mut App) {
    let Some(text) = app.top().and_then(Reader::problem).cloned() else { return };
    app.layers.clear();
    app.edit_text(&text);
    app.set_focus(crate::session::Pane::Trace);
    app.say("This ideal answers the question. The command :undo brings yours back.");
}

//! What one step of the algorithm did, with all that is needed to explain it.

use crate::algebra::{Monomial, Polynomial};
use crate::groebner::{DivisionStep, Element, ElementId, Pair, SPolynomial, Strategy};

/// What decided which pair came next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Chooser {
    Strategy(Strategy),
    User,
}

/// What is being divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// This pair's S-polynomial.
    Pair(Pair),
    /// This element, during inter-reduction.
    Tail(ElementId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// The nonzero generators are numbered. The first `carried` are an earlier reduced basis.
    Start {
        elements: Vec<Element>,
        carried: usize,
    },
    Choose {
        elements: [Element; 2],
        lcm: Monomial,
        chooser: Chooser,
    },
    /// By the chain criterion when there is a witness `via`, by the product criterion otherwise.
    Skip {
        elements: [Element; 2],
        lcm: Monomial,
        via: Option<Element>,
    },
    Form(Box<SPolynomial>),
    Divide {
        subject: Subject,
        step: Box<DivisionStep>,
    },
    Zero {
        pair: Pair,
    },
    /// The element is the remainder, made monic unless the run follows the textbook.
    Add {
        pair: Pair,
        remainder: Polynomial,
        element: Element,
    },
    /// The element is not needed: the leading monomial of `by` divides its own.
    Drop {
        element: Element,
        by: Element,
    },
    /// The element, made monic, has a later term that another element can cancel.
    BeginTail {
        element: Element,
        monic: Polynomial,
    },
    /// The element as it stands in the reduced basis.
    EndTail {
        element: Element,
        reduced: Polynomial,
    },
    /// The reduced basis, smallest leading monomial first.
    Finish {
        basis: Vec<Element>,
        /// With parameters, what must not vanish.
        assumed: Vec<Polynomial>,
    },
}

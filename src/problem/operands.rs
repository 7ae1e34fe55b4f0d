//! The text around a question: its variables or weights, and an ideal written as a problem.

use super::Problem;
use super::diagnostic::quote;
use super::spelling::{canonical, stem_and_index};
use crate::algebra::{Polynomial, Ring};
use crate::groebner::hilbert::MAX_WEIGHT;
use crate::groebner::ideal::Ideal;

impl Problem {
    pub(crate) fn ideal(&self) -> Ideal {
        Ideal { ring: self.ring.clone(), generators: self.generators.clone() }
    }

    /// Why no question about its ideal can be asked, if it has none.
    pub(crate) fn no_ideal(&self) -> Option<String> {
        self.topic.as_ref()?.no_ideal()
    }

    /// The degree of each variable: 1, unless the text gives others.
    pub(crate) fn weights(&self) -> Result<Vec<u32>, String> {
        let Some(degrees) = &self.degrees else { return Ok(vec![1; self.ring.variables()]) };
        let weight = |&degree: &i64| u32::try_from(degree).ok().filter(|&it| it <= MAX_WEIGHT);
        degrees.iter().map(weight).collect::<Option<_>>().ok_or_else(|| {
            format!("the ring's degrees are past the limit of {MAX_WEIGHT}: give smaller weights")
        })
    }
}

/// Problem text that reads back as this ideal, with a row to reduce if there is a query.
pub(crate) fn write_ideal(ideal: &Ideal, query: Option<&Polynomial>) -> String {
    let Ideal { ring, generators } = ideal;
    let mut text = format!("field {}\n", ring.field());
    if ring.variables() > 0 {
        text += &format!("vars {}\n", ring.names().join(", "));
    }
    let lines: Vec<_> = generators.iter().map(Polynomial::to_string).collect();
    text += &format!("order {}\n{}\n", ring.order(), lines.join(",\n"));
    text + &query.map(|query| format!("reduce {query}\n")).unwrap_or_default()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|sign: char| sign == ',' || sign.is_whitespace()).filter(|word| !word.is_empty())
}

/// The places, in order, of one or more variables such as `s, t` or `x1..x4`.
pub(crate) fn read_variables(text: &str, ring: &Ring) -> Result<Vec<usize>, String> {
    let names = ring.names();
    let choose = format!("choose among {}", names.join(", "));
    let find = |word: &str| {
        let place = names.iter().position(|name| **name == *canonical(word));
        place.ok_or_else(|| format!("{} is not a variable: {choose}", quote(word)))
    };
    let mut places = Vec::new();
    for word in words(text) {
        let Some((first, last)) = word.split_once("..") else {
            places.push(find(word)?);
            continue;
        };
        let [(stem, from), (other, to)] =
            [find(first)?, find(last)?].map(|place| stem_and_index(&names[place]));
        let (true, Ok(from), Ok(to)) = (stem == other, from.parse::<u64>(), to.parse::<u64>())
        else {
            return Err(format!("{} is not a range: write one such as `x1..x4`", quote(word)));
        };
        for index in from.min(to)..=from.max(to) {
            places.push(find(&format!("{stem}{index}"))?);
        }
    }
    places.sort_unstable();
    places.dedup();
    if places.is_empty() { Err(format!("no variable is named: {choose}")) } else { Ok(places) }
}

/// A degree for each variable.
pub(crate) fn read_weights(text: &str, ring: &Ring) -> Result<Vec<u32>, String> {
    let weight = |word: &str| {
        word.parse().ok().filter(|weight| (1..=MAX_WEIGHT).contains(weight)).ok_or_else(|| {
            format!("{} is not a weight: use whole numbers from 1 to {MAX_WEIGHT}", quote(word))
        })
    };
    let weights = words(text).map(weight).collect::<Result<Vec<_>, _>>()?;
    if weights.len() != ring.variables() {
        let names = ring.names().join(", ");
        return Err(format!("give one weight for each of {names}, not {} in all", weights.len()));
    }
    Ok(weights)
}

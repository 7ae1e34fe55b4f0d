//! Reads the generators of a numerical semigroup, and what is asked of it.

use num_bigint::BigUint;

use super::factorisations::LARGEST_FACTORISED;
use super::{Amounts, Coins, Question};
use crate::algebra::MAX_EXPONENT;
use crate::problem::Stating;
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::limits::VARIABLES;
use crate::syntax::spelling::canonical;
use crate::syntax::{Diagnostic, Fault, Span, quote};

const WORDS: [&str; 5] = ["factorisations", "factorizations", "denumerant", "points", "elements"];

pub(super) fn read(stating: &Stating<'_>) -> Result<Question, Fault> {
    let mut lexer = Lexer::new(stating.text, stating.body);
    let (coins, at) = generators(&mut lexer)?;
    let mut question = Question { coins, amounts: Amounts::default(), elements: None, sigma: None };
    while !lexer.at(Kind::End) {
        let start = lexer.token.span;
        let amounts = &mut question.amounts;
        let is_repeated = match WORDS.into_iter().find(|word| lexer.eat_word(word)) {
            Some("denumerant") => amounts.denumerant.replace(amount(&mut lexer)?).is_some(),
            Some("points") => amounts.points.replace(amount(&mut lexer)?).is_some(),
            Some("elements") => question.elements.replace(amount(&mut lexer)?).is_some(),
            Some(_) => {
                let number = factorisable(&amount(&mut lexer)?)
                    .map_err(|why| lexer.since(start).limit(why))?;
                amounts.factorisations.replace(number).is_some()
            }
            None if lexer.current().starts_with(['s', 'σ']) => {
                let count = question.coins.semigroup.generators().len();
                let chosen = read_sigma(lexer.advance().span.of(stating.text), count);
                question.sigma.replace(chosen.map_err(|why| start.fault(why))?).is_some()
            }
            None => {
                return Err(lexer.expected(
                    "nothing more after the generators, or one of `factorisations N`, `denumerant N`, `points N`, `elements N` and `sigma1`",
                ));
            }
        };
        if is_repeated {
            return Err(lexer.since(start).fault("this is asked twice: keep one"));
        }
        while lexer.eat(Kind::Comma) || lexer.eat(Kind::Semicolon) {}
    }
    let only_pays = question.amounts != Amounts::default()
        && question.elements.is_none()
        && question.sigma.is_none();
    check_factor(&question.coins, at, only_pays)?;
    Ok(question)
}

fn amount(lexer: &mut Lexer<'_>) -> Result<BigUint, Fault> {
    let number =
        lexer.current().parse().map_err(|_| lexer.expected("a whole number, such as 60"))?;
    lexer.advance();
    Ok(number)
}

pub(super) fn factorisable(number: &BigUint) -> Result<u64, &'static str> {
    let number = u64::try_from(number).ok().filter(|&number| number <= LARGEST_FACTORISED);
    number.ok_or("factorisations are listed up to the limit of 10^15: ask for the denumerant, which counts them")
}

/// The j − 1 of `sigma3` or `σ3`.
pub(super) fn read_sigma(word: &str, generators: usize) -> Result<usize, String> {
    let name = canonical(word);
    let index =
        name.strip_prefix("sigma").or(name.strip_prefix('σ')).and_then(|index| index.parse().ok());
    let index = index.filter(|index| (1..=generators).contains(index));
    index.map(|index: usize| index - 1).ok_or_else(|| {
        format!(
            "{} is not an order of this semigroup: use sigma1 to sigma{generators}",
            quote(word)
        )
    })
}

/// The generators alone, as a command takes them. They may have a common factor if it `only_pays`.
pub(super) fn read_coins(text: &str, only_pays: bool) -> Result<Coins, Diagnostic> {
    let mut lexer = Lexer::new(text, Span::all(text));
    let mut read = || {
        let (coins, at) = generators(&mut lexer)?;
        lexer.expect(Kind::End, "nothing more after the generators")?;
        check_factor(&coins, at, only_pays).map(|()| coins)
    };
    read().map_err(|fault| fault.locate(text))
}

fn check_factor(&Coins { factor, .. }: &Coins, at: Span, only_pays: bool) -> Result<(), Fault> {
    if factor == 1 || only_pays {
        return Ok(());
    }
    Err(at.fault(format!(
        "the generators have the common factor {factor}, so there would be infinitely many gaps: \
         divide them by {factor}, add one that is coprime to it, or ask only for a denumerant or \
         factorisations"
    )))
}

/// Whole numbers separated by commas or spaces, in any brackets or none.
fn generators(lexer: &mut Lexer<'_>) -> Result<(Coins, Span), Fault> {
    lexer.eat_label();
    let first = lexer.token.span;
    let bracket = lexer.eat_open();
    let mut numbers = Vec::<u64>::new();
    while lexer.at(Kind::Number) {
        let digits = lexer.current();
        let at = lexer.token.span;
        numbers.push(match digits.parse::<u32>() {
            _ if digits.contains('.') => {
                return Err(at.fault(format!(
                    "{} is not a whole number: write generators such as `7, 9, 11`",
                    quote(digits)
                )));
            }
            Ok(0) => {
                return Err(at.fault(
                    "a generator must be positive: leave 0 out, since every semigroup has it",
                ));
            }
            Ok(_) if digits.starts_with('0') => {
                let message = "a number may not begin with 0: write thousands without separators";
                return Err(at.fault(message));
            }
            Ok(number) if number <= MAX_EXPONENT && numbers.len() + 1 < VARIABLES => number.into(),
            _ => return Err(at.limit(format!(
                "the limit is {} generators, each up to {MAX_EXPONENT}: use fewer or smaller ones",
                VARIABLES - 1
            ))),
        });
        lexer.advance();
        while lexer.eat(Kind::Comma) || lexer.eat(Kind::Semicolon) {}
    }
    if numbers.is_empty() || !matches!(lexer.token.kind, Kind::End | Kind::Close(_) | Kind::Word) {
        return Err(lexer.expected("a positive whole number, as in `7, 9, 11`"));
    }
    lexer.close_any(bracket)?;
    Ok((Coins::new(&numbers), lexer.since(first)))
}

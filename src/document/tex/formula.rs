//! A user's mathematics between dollar signs. It is read and written again, so that only known commands
//! ever reach TeX. A formula that is not understood stays text, with its dollar signs.

use std::iter::Peekable;
use std::str::Chars;

use super::{OPERATORS, run, signs};
use crate::document::{Piece, Rich, Tone};

const MOST_DEPTH: usize = 16;
const MOST_BYTES: usize = 1000;

/// Other names of signs in the table.
const ALIASES: &str = "le=leq ge=geq ne=neq dots=ldots rightarrow=to gets=leftarrow {=lbrace }=rbrace \
    emptyset=varnothing iff=Longleftrightarrow implies=Longrightarrow varphi=phi land=wedge lor=vee |=Vert";

const FUNCTIONS: &str = "ker sin cos tan log ln exp lim bmod";

/// How a part of a formula reads, and its TeX.
#[derive(Default)]
struct Spelt {
    plain: String,
    tex: String,
}

impl Spelt {
    fn new(plain: impl Into<String>, tex: impl Into<String>) -> Option<Self> {
        Some(Self { plain: plain.into(), tex: tex.into() })
    }

    /// In brackets, unless it is one number or one letter.
    fn grouped(&self) -> String {
        let is_whole =
            self.plain.chars().count() == 1 || self.plain.chars().all(|c| c.is_ascii_digit());
        if is_whole { self.plain.clone() } else { format!("({})", self.plain) }
    }
}

struct Reader<'a> {
    rest: Peekable<Chars<'a>>,
    depth: usize,
}

impl Reader<'_> {
    /// Up to a closing brace, which is left, or to the end.
    fn sequence(&mut self) -> Option<Spelt> {
        let mut all = Spelt::default();
        // TeX refuses a second script of one kind on one base.
        let mut scripts = String::new();
        while let Some(&next) = self.rest.peek().filter(|&&next| next != '}') {
            let part = match (next, signs::script(next)) {
                (level @ ('^' | '_'), _) | (_, Some((level, _))) => {
                    let mut part = self.script(level)?;
                    if scripts.contains(level) {
                        part.tex.insert_str(0, "{}");
                        scripts.clear();
                    }
                    scripts.push(level);
                    part
                }
                _ => {
                    let part = self.atom()?;
                    if !part.tex.trim().is_empty() {
                        scripts = if part.tex.ends_with(['\'', '}']) && part.tex.starts_with("{}") {
                            "^".into()
                        } else {
                            String::new()
                        };
                    }
                    part
                }
            };
            all.plain += &part.plain;
            all.tex += &part.tex;
        }
        Some(all)
    }

    fn script(&mut self, level: char) -> Option<Spelt> {
        let first = self.rest.next()?;
        if let Some(tex) = super::scripts(first, &mut self.rest) {
            let plain: Option<String> =
                tex[2..tex.len() - 1].chars().map(|c| signs::shifted(level, c)).collect();
            return Spelt::new(plain?, tex);
        }
        let inner = self.argument()?;
        let shifted: Option<String> =
            inner.plain.chars().map(|c| signs::shifted(level, c)).collect();
        Spelt::new(
            shifted.unwrap_or_else(|| format!("{level}{}", inner.grouped())),
            format!("{level}{{{}}}", inner.tex),
        )
    }

    fn argument(&mut self) -> Option<Spelt> {
        while self.rest.next_if(|c| c.is_whitespace()).is_some() {}
        self.atom()
    }

    fn atom(&mut self) -> Option<Spelt> {
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= MOST_DEPTH)?;
        let spelt = match self.rest.next()? {
            '{' => {
                let inner = self.sequence()?;
                self.rest.next()?;
                Spelt::new(inner.plain, format!("{{{}}}", inner.tex))
            }
            '\\' => self.command(),
            '}' | '^' | '_' => None,
            c if c.is_whitespace() || c == '~' => Spelt::new(" ", " "),
            '-' => Spelt::new("−", "-"),
            '\'' => Spelt::new("′", "{}'"),
            // The spaces keep these from being read as HTML.
            c @ ('<' | '>') => Spelt::new(c, format!(" {c} ")),
            c if c.is_ascii_alphanumeric() || ".,;:!?()[]+=/".contains(c) => Spelt::new(c, c),
            c => Spelt::new(c, signs::in_math(c)? + " "),
        };
        self.depth -= 1;
        spelt
    }

    fn command(&mut self) -> Option<Spelt> {
        let name = match self.rest.next()? {
            first if first.is_ascii_alphabetic() => {
                run(first, &mut self.rest, char::is_ascii_alphabetic)
            }
            sign => sign.into(),
        };
        let alias =
            ALIASES.split(' ').find_map(|entry| entry.strip_prefix(&name)?.strip_prefix('='));
        match alias.unwrap_or(&name) {
            "frac" | "tfrac" | "dfrac" => {
                let (top, bottom) = (self.argument()?, self.argument()?);
                Spelt::new(
                    format!("{}/{}", top.grouped(), bottom.grouped()),
                    format!("\\tfrac{{{}}}{{{}}}", top.tex, bottom.tex),
                )
            }
            "sqrt" if self.rest.peek() != Some(&'[') => {
                let inner = self.argument()?;
                Spelt::new(format!("√{}", inner.grouped()), format!("\\sqrt{{{}}}", inner.tex))
            }
            accent @ ("overline" | "bar" | "hat" | "tilde") => {
                let inner = self.argument()?;
                Spelt::new(
                    format!("{accent}({})", inner.plain),
                    format!("\\{accent}{{{}}}", inner.tex),
                )
            }
            font @ ("mathbb" | "mathbf" | "mathrm" | "mathit" | "mathcal" | "mathfrak" | "text"
            | "textrm" | "operatorname") => {
                let words = self.argument()?.plain;
                words
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || " .,".contains(c))
                    .then_some(())?;
                let tex = format!("\\{font}{{{words}}}");
                Spelt::new(signs::spelt_as(&tex).map_or(words, String::from), tex)
            }
            "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "!" | "displaystyle" => {
                Spelt::new("", "")
            }
            "," | ";" | ":" | " " | "quad" | "qquad" => Spelt::new(" ", "\\ {}"),
            "colon" => Spelt::new(":", "\\colon "),
            word if OPERATORS.split(' ').chain(FUNCTIONS.split(' ')).any(|known| known == word) => {
                let word = word.trim_start_matches('b');
                Spelt::new(word, format!("\\operatorname{{{word}}}"))
            }
            name => {
                let sign = signs::spelt_as(&format!("\\{name}"))?;
                // This space only ends the name.
                self.rest.next_if(|&next| next == ' ' && "⟨⌊⌈{".contains(sign));
                Spelt::new(sign, format!("\\{name} "))
            }
        }
    }
}

/// The formula that a text opens with, and what follows it. As in Markdown, a single dollar sign hugs
/// its formula and has no digit after it, so that two prices stay text.
fn opening_formula(text: &str) -> Option<(Piece, &str)> {
    let fence = if text.starts_with("$$") { "$$" } else { "$" };
    let (inside, rest) = text.strip_prefix(fence)?.split_once(fence)?;
    let is_hugged = inside.trim() == inside && !rest.starts_with(|c: char| c.is_ascii_digit());
    if inside.trim().is_empty() || inside.len() > MOST_BYTES || fence == "$" && !is_hugged {
        return None;
    }
    let mut reader = Reader { rest: inside.trim().chars().peekable(), depth: 0 };
    let Spelt { plain, tex } =
        reader.sequence().filter(|it| reader.rest.peek().is_none() && !it.tex.trim().is_empty())?;
    Some((Piece::Formula { plain, tex }, rest))
}

/// Prose in which `$…$` is mathematics, and `\$` a dollar sign.
pub(crate) fn with_formulas(mut text: &str, tone: Tone) -> Rich {
    let mut pieces = Vec::new();
    let mut words = String::new();
    while let Some(at) = text.find('$') {
        words += &text[..at];
        let is_escaped = words.ends_with('\\');
        match opening_formula(&text[at..]).filter(|_| !is_escaped) {
            Some((formula, rest)) => {
                pieces.extend([Piece::Text(std::mem::take(&mut words), tone), formula]);
                text = rest;
            }
            None => {
                words.truncate(words.len() - usize::from(is_escaped));
                words.push('$');
                text = &text[at + 1..];
            }
        }
    }
    pieces.push(Piece::Text(words + text, tone));
    Rich(pieces)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::tex::inline;

    #[test]
    fn formulas_read_well_on_a_terminal_and_in_tex() {
        for (given, plain, tex) in [
            (r"so $x^2 - y_{1}$.", "so x² − y₁.", r"so $x^{2} - y_{{1}}$."),
            (
                r"$\frac12 \le \alpha^{k+q}$",
                "1/2 ≤ α^(k+q)",
                r"$\tfrac{1}{2} \leq  \alpha ^{{k+q}}$",
            ),
            (
                r"$\langle f\rangle \subset \mathbb{Q}[x]$",
                "⟨f⟩ ⊂ ℚ[x]",
                r"$\langle f\rangle  \subset  \mathbb{Q}[x]$",
            ),
            ("$x²^3$", "x²³", "$x^{2}{}^{3}$"),
        ] {
            let read = with_formulas(given, Tone::Plain);
            assert_eq!((read.plain(), inline(&read)), (plain.into(), tex.into()));
        }
    }

    #[test]
    fn what_is_not_known_mathematics_stays_text() {
        let deep = format!("${}x{}$", "{".repeat(99), "}".repeat(99));
        for text in
            [r"$\input{secret}$", "$5 or $6", "$x^$", "${x$", "$x}$", "$$", r"$\text{\def}$", &deep]
        {
            let read = with_formulas(text, Tone::Plain);
            assert_eq!(read, Rich::from(text));
        }
        assert_eq!(with_formulas(r"\$x\$", Tone::Plain).plain(), "$x$");
    }
}

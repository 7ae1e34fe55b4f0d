//! Every kind of block, with awkward text, in the formats for handouts.

use super::text::Style;
use super::{Block, Document, Extent, Format, math, rich};
use crate::algebra::Order;
use crate::algebra::testing::{polynomial, ring};

fn written(document: &Document, format: Format, extent: Extent) -> String {
    let mut bytes = Vec::new();
    format.write(document, Style::PLAIN, extent, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn awkward_text_stays_text() {
    let f = polynomial(&ring(0, "x y", Order::GRLEX), "-x^3 + 1/2*x*y - 7");
    let document = Document::default()
        .with(Block::Title(r"50% of $x_1 & \input{y} <b>".into()))
        .paragraph("1. Erdős | x²³ 中 \u{1b}[2J")
        .paragraph(math("⟨g1, ζ₅²⟩ ≅ ℤ × ∑ σ ∈ ∫ lcm(x, y) ≤ 中 $"))
        .with(Block::Table {
            header: vec!["a|b".into(), "value".into()],
            rows: vec![vec!["[f]".into(), rich![&f]], vec![math("|G|")]],
        })
        .with(Block::Picture(vec![r"│ ● ░ ``` \end{x}".into()]));
    let latex = written(&document, Format::Latex, Extent::Whole);
    assert!(latex.is_ascii());
    insta::assert_snapshot!("latex", latex);
    insta::assert_snapshot!("markdown", written(&document, Format::Markdown, Extent::Whole));
}

#[test]
fn any_character_gives_plain_latex_with_balanced_groups() {
    let all: String = ('\0'..'\u{2c00}').collect();
    let document = Document::default().paragraph(all.as_str()).paragraph(math(all));
    let latex = written(&document, Format::Latex, Extent::Fragment);
    assert!(latex.chars().all(|c| c == '\n' || (' '..='~').contains(&c)));
    assert_eq!(latex.matches('{').count(), latex.matches('}').count());
    assert_eq!(latex.replace(r"\$", "").matches('$').count() % 2, 0);
}

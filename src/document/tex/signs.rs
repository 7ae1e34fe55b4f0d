//! The TeX spellings of Unicode signs and letters, using only amsmath and amssymb.

/// Each entry is a sign followed by its spelling in mathematics.
const SIGNS: &str = r"
    −- –- ·\cdot ⋅\cdot ∙\cdot ×\times ÷\div ±\pm ∓\mp ∗\ast *\ast ∘\circ •\bullet ⋆\star ★\bigstar
    ⊕\oplus ⊗\otimes ⊖\ominus ⊙\odot ⋊\rtimes ⋉\ltimes ≀\wr ∧\wedge ∨\vee ¬\neg ∩\cap ∪\cup
    ⊔\sqcup ∖\setminus ⁄/ ∕/ †\dagger ≤\leq ≥\geq ⩽\leqslant ⩾\geqslant ≠\neq ≈\approx ≡\equiv
    ≢\not\equiv ≅\cong ≃\simeq ∼\sim ~\sim ∝\propto ≪\ll ≫\gg ≺\prec ≻\succ ⪯\preceq ⪰\succeq
    ≼\preccurlyeq ≽\succcurlyeq ≔:= ∈\in ∉\notin ∋\ni ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq
    ⊊\subsetneq ⊋\supsetneq ⊄\not\subset ⊈\nsubseteq ⊲\lhd ⊴\unlhd ∣\mid ∤\nmid ∥\parallel
    ⊥\perp ⊤\top ⊢\vdash |\vert ‖\Vert →\to ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow
    ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto ⟶\longrightarrow ⟹\Longrightarrow
    ⟺\Longleftrightarrow ↪\hookrightarrow ↠\twoheadrightarrow ⇝\rightsquigarrow ↗\nearrow
    ↘\searrow ⟨\langle ⟩\rangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil {\lbrace }\rbrace ∑\sum ∏\prod
    ∫\int ∬\iint ∭\iiint ∮\oint ⋂\bigcap ⋃\bigcup ⨁\bigoplus ⋀\bigwedge √\surd ∂\partial ∇\nabla
    ∆\Delta ∞\infty ∅\varnothing ∀\forall ∃\exists ∄\nexists ∴\therefore ∎\blacksquare …\ldots
    ⋯\cdots ⋮\vdots ⋱\ddots ′{}' ″{}'' °{}^{\circ} ℓ\ell ℏ\hbar ℘\wp ℵ\aleph ℜ\Re ℑ\Im ∠\angle
    ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} ℙ\mathbb{P} ℍ\mathbb{H}
    𝔽\mathbb{F} 𝔸\mathbb{A} 𝕂\mathbb{K} 𝔪\mathfrak{m} 𝔭\mathfrak{p} 𝔖\mathfrak{S} 𝒪\mathcal{O}
    ½\tfrac{1}{2} ⅓\tfrac{1}{3} ¼\tfrac{1}{4} ¾\tfrac{3}{4} ✓\checkmark ✗\times ✕\times ●\bullet
    ○\circ ◆\blacklozenge ◇\lozenge ■\blacksquare █\blacksquare □\square ▲\blacktriangle
    △\triangle ▼\blacktriangledown ▸\blacktriangleright ▶\blacktriangleright ◂\blacktriangleleft
    ϵ\epsilon ϑ\vartheta ϕ\phi ϖ\varpi ϱ\varrho ς\varsigma µ\mu οo ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO
    ΡP ΤT ΧX \\backslash #\# %\% &\& $\$ _\_ ^\wedge `{}'";

/// Each entry is a letter followed by its name, which is also its command.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
                     μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma \
                     ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

/// Each entry is a character followed by its spelling in prose.
const PROSE: &str = r#"
    ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O å\aa Å\AA ł\l Ł\L ı\i –-- —--- ‘` ’' “`` ”'' "'' ¡!` ¿?` ``
    #\# %\% &\& $\char36 _\_ ^\^{} …\dots ─- ━- ═= └+ ┘+ ┌+ ┐+ ├+ ┤+ ┬+ ┴+ ┼+ │\texttt{|}
    ╱/ «$\ll$ »$\gg$ <$<$ >$>$ §$\mathsection$"#;

/// An accent's command, the letters that carry it, and the same letters bare.
const ACCENTS: &[(&str, &str, &str)] = &[
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    ("c", "çşţÇŞŢ", "cstCST"),
    ("H", "őűŐŰ", "ouOU"),
    ("u", "ăğĂĞ", "agAG"),
    ("=", "āēīōū", "aeiou"),
    (".", "żėŻİ", "zeZI"),
];

fn look_up(table: &'static str, sign: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(sign))
}

fn paired(from: &str, to: &str, sign: char) -> Option<char> {
    from.chars().zip(to.chars()).find(|&(known, _)| known == sign).map(|(_, plain)| plain)
}

pub(crate) fn greek_name(letter: char) -> Option<&'static str> {
    look_up(GREEK, letter)
}

pub(crate) fn is_greek_name(word: &str) -> bool {
    GREEK.split_ascii_whitespace().any(|entry| entry.chars().skip(1).eq(word.chars()))
}

pub(super) fn in_math(sign: char) -> Option<String> {
    let greek = || greek_name(sign).map(|name| format!("\\{name}"));
    look_up(SIGNS, sign).map(String::from).or_else(greek)
}

/// The sign that TeX spells so.
pub(super) fn spelt_as(spelling: &str) -> Option<char> {
    let find = |table: &str, wanted: &str| {
        let entry =
            table.split_ascii_whitespace().find(|entry| entry.chars().skip(1).eq(wanted.chars()));
        entry?.chars().next()
    };
    find(GREEK, spelling.strip_prefix('\\')?).or_else(|| find(SIGNS, spelling))
}

pub(super) fn in_prose(sign: char) -> Option<String> {
    look_up(PROSE, sign).map(|spelling| format!("{{{spelling}}}")).or_else(|| {
        ACCENTS.iter().find_map(|(accent, from, to)| {
            Some(format!("\\{accent}{{{}}}", paired(from, to, sign)?))
        })
    })
}

/// For `^` and for `_`: the characters that have such a form, and their ordinary ones.
const SCRIPTS: [(char, &str, &str); 2] = [
    ('^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱʲᵏᵐᵃᵇᶜᵈᵉᵖʳˢᵗˣᵀᴳ", "0123456789+-=()nijkmabcdeprstxTG"),
    ('_', "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢⱼₖₘₐₑₚᵣₛₜₓ", "0123456789+-=()nijkmaeprstx"),
];

/// `^` or `_` for a raised or lowered character, with its ordinary form.
pub(super) fn script(sign: char) -> Option<(char, char)> {
    SCRIPTS.iter().find_map(|&(level, shifted, plain)| Some((level, paired(shifted, plain, sign)?)))
}

/// The other way.
pub(super) fn shifted(level: char, sign: char) -> Option<char> {
    let (_, shifted, plain) = SCRIPTS.iter().find(|script| script.0 == level)?;
    paired(plain, shifted, if sign == '−' { '-' } else { sign })
}

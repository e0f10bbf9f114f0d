//! Users' text as a formula that plain LaTeX sets, with no package and under any engine.

use unicode_normalization::char::decompose_canonical;

/// The Greek letters from α, and those from Α. `-` is none, and the others look like Latin ones.
const SMALL_GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
const CAPITAL_GREEK: &str = r"\mathrm{A} \mathrm{B} \Gamma \Delta \mathrm{E} \mathrm{Z} \mathrm{H} \Theta \mathrm{I} \mathrm{K} \Lambda \mathrm{M} \mathrm{N} \Xi \mathrm{O} \Pi \mathrm{P} - \Sigma \mathrm{T} \Upsilon \Phi \mathrm{X} \Psi \Omega";

/// Each character is followed by its command.
const SIGNS: &str = r"∅\emptyset ϵ\epsilon ϕ\phi ⊥\bot ⊤\top →\to ←\gets ¬\neg ∧\wedge ∨\vee ∞\infty ×\times ·\cdot ±\pm ≤\leq ≥\geq ≠\neq ⊢\vdash ⊣\dashv ⟨\langle ⟩\rangle …\ldots ′\prime ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9";
const LETTERS: &str = r"ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i";
const ACCENTS: &str = "\u{300}\\` \u{301}\\' \u{302}\\^ \u{303}\\~ \u{304}\\= \u{306}\\u \u{307}\\. \u{308}\\\" \u{30a}\\r \u{30b}\\H \u{30c}\\v \u{323}\\d \u{327}\\c";

/// Sets a character that the standard fonts lack. Its code point stands in two rows, and so takes
/// no more room than the layout has left for it.
pub const RARE_CHARACTER: &str = r"  % XeLaTeX and LuaLaTeX set #1 if the font has it. Otherwise a box has its code point.
  \providecommand\kqchar[3]{\mbox{\ifnum0\ifdefined\Umathchar\iffontchar\font`#1 1\fi\fi=1 #1\else
    \fboxsep=.5pt\fbox{\tiny\ttfamily\shortstack{#2\\[-2pt]#3}}\fi}}";

pub fn has_rare_character(text: &str) -> bool {
    text.chars().any(|c| character(c).starts_with(r"\kqchar"))
}

/// The number of `q0` or `q_0` is a subscript, also inside a set.
pub fn name(text: &str) -> String {
    formula(text, true)
}

pub fn label(text: &str) -> String {
    formula(text, false)
}

fn formula(mut text: &str, has_subscripts: bool) -> String {
    let mut formula = String::new();
    while let Some(first) = text.chars().next() {
        let length =
            text.find(|c: char| c != '_' && !c.is_ascii_alphanumeric()).unwrap_or(text.len());
        let (piece, rest) = text.split_at(length.max(first.len_utf8()));
        formula += &match first {
            _ if length > 0 => word(piece, has_subscripts, rest.starts_with(char::is_alphabetic)),
            ',' => ",".to_owned(),
            // TeX leaves a little room after a comma.
            ' ' if formula.ends_with(',') => String::new(),
            '\'' if has_subscripts
                && formula.ends_with(|c: char| c.is_alphanumeric() || c == '}') =>
            {
                "{}'".to_owned()
            }
            _ => character(first),
        };
        text = rest;
    }
    if formula.is_empty() { formula } else { format!("${formula}$") }
}

/// A run of ASCII letters, digits and `_`.
fn word(text: &str, has_subscripts: bool, goes_on: bool) -> String {
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let (letter, index) = text.split_once('_').unwrap_or(text.split_at(stem.len()));
    let is_indexed =
        letter.len() == 1 && letter.starts_with(char::is_alphabetic) && !index.is_empty();
    match text {
        _ if has_subscripts && is_indexed && !goes_on => {
            format!("{letter}_{{{}}}", word(index, false, false))
        }
        _ if stem.is_empty() || text.len() == 1 && text != "_" => text.to_owned(),
        _ => format!(r"\mathit{{{}}}", text.replace('_', r"\_")),
    }
}

fn character(c: char) -> String {
    let listed = |table: &'static str, c| table.split(' ').find_map(|entry| entry.strip_prefix(c));
    let greek = |table: &'static str, first: char| {
        table
            .split(' ')
            .nth(u32::from(c).checked_sub(first.into())? as usize)
            .filter(|&it| it != "-")
    };
    let mut parts = Vec::new();
    decompose_canonical(c, |part| parts.push(part));
    match c {
        ' ' => r"\ ".to_owned(),
        '{' | '}' | '%' | '#' | '&' | '$' => format!(r"\{c}"),
        '\\' => r"\backslash{}".to_owned(),
        '-' | '\'' | '`' => format!(r"\mbox{{{c}}}"),
        '^' | '~' | '"' => format!(r"\mbox{{\ttfamily\char{}}}", u32::from(c)),
        // Braces keep an operator from taking room on its sides.
        _ if c.is_ascii() => format!("{{{c}}}"),
        _ if let Some(sign) =
            listed(SIGNS, c).or(greek(SMALL_GREEK, 'α')).or(greek(CAPITAL_GREEK, 'Α')) =>
        {
            format!("{{{sign}}}")
        }
        _ if let Some(letter) = listed(LETTERS, c) => format!(r"\textit{{{letter}}}"),
        _ if let [base, accent] = parts[..]
            && let Some(accent) =
                listed(ACCENTS, accent).filter(|_| base.is_ascii_alphabetic()) =>
        {
            let base = if base == 'i' { r"\i".to_owned() } else { base.to_string() };
            format!(r"\textit{{{accent}{{{base}}}}}")
        }
        _ => format!(r"\kqchar{{{c}}}{{{:02X}}}{{{:02X}}}", u32::from(c) >> 8, u32::from(c) & 0xff),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_have_subscripts_and_labels_have_none() {
        assert_eq!(
            [name("q_0"), name("q12"), name("r_end")],
            ["$q_{0}$", "$q_{12}$", r"$r_{\mathit{end}}$"]
        );
        assert_eq!(
            [name("odd_1"), label("x1, ε")],
            [r"$\mathit{odd\_1}$", r"$\mathit{x1},{\varepsilon}$"]
        );
    }

    #[test]
    fn no_text_becomes_a_command() {
        assert_eq!(label(r"\par%$"), r"$\backslash{}\mathit{par}\%\$$");
        assert_eq!(label("é字"), r"$\textit{\'{e}}\kqchar{字}{5B}{57}$");
    }
}

//! Helps about alphabets, which show the user's own expression mended.

use super::{Compiler, Shape, Term};
use crate::automata::{Alphabet, CharClass, LetterRun};
use crate::diagnostic::{Diagnostic, Severity, Source, Span, show};
use crate::interpreter::codes::ASSUMED_ALPHABET;
use crate::interpreter::value::Value;
use crate::language::{Error, Operator};
use crate::patterns::class_text;

impl Compiler<'_> {
    /// Gives a complaint about a missing alphabet a help: the expression with one that has its letters.
    pub(super) fn showing_an_alphabet(&self, error: Diagnostic, root: &Term) -> Diagnostic {
        let mentioned = self.written_letters(root);
        let ascii = LetterRun::of_class(&CharClass::printable_ascii()).collect::<Vec<_>>();
        let is_ascii = mentioned.find_all(ascii.clone()).len() == mentioned.len();
        let alphabet = match is_assumed_alphabet(&error) || mentioned.len() == 0 {
            true => Alphabet::of_any_size(ascii.into_iter().chain(mentioned.runs())),
            false => mentioned,
        };
        let typed = show::typed(&alphabet);
        let typed =
            typed.as_deref().unwrap_or(if alphabet.is_textual() { "unicode" } else { "{…}" });
        let text = show::snippet(self.source.slice(root.span)).unwrap_or("…");
        let mut help = format!("declare one: `{text} over {typed}`");
        help += match typed {
            "ascii" => ", or another such as `over [ab]` or `over unicode`",
            _ if is_ascii => ", or `over ascii`",
            _ => "",
        };
        let is_dot = |span: &Span| self.source.slice(*span) == ".";
        let dot = error.labels().first().map(|label| label.span).filter(is_dot);
        if dot.is_some() {
            help += "; for a full stop, write `\\.`";
        }
        let others = (is_ascii && typed != "ascii").then_some("ascii");
        let alphabets = [typed].into_iter().filter(|it| !it.contains('…')).chain(others);
        error
            .with_help(help)
            .with_fixes(alphabets.map(|letters| declaring(self.source, root.span, letters)))
            .with_fixes(dot.map(|dot| (dot, r"\.".into())))
    }

    /// A letter outside the alphabet may be meant to go, or only to be left out of the arches.
    pub(super) fn narrowing(
        &self,
        error: Diagnostic,
        root: &Term,
        declared: &Alphabet,
    ) -> Diagnostic {
        let wider = Alphabet::of_any_size(declared.runs().chain(self.written_letters(root).runs()));
        let (Some(help), Some(own), Some(wider)) =
            (error.help(), show::typed(declared), show::typed(&wider))
        else {
            return error;
        };
        let grouped = |text: &str| match root.value {
            Shape::Union(_) => format!("({text})"),
            _ => text.to_owned(),
        };
        let written = self.source.slice(root.span);
        let text = grouped(show::snippet(written).unwrap_or("…"));
        let words = match declared.is_textual() && declared.len() > 0 {
            true => format!("/{}*/", class_text(&CharClass::of_runs(declared.runs()))),
            false => format!("(/.*/s over {own})"),
        };
        let help = format!(
            "{help}; to drop the words that have it, write `({text} & {words} over {wider}) over {own}`; \
             to keep it out of the arches only, give the query `of {own}`"
        );
        let kept = format!("({} & {words} over {wider})", grouped(written));
        let after = self.source.text[root.span.end..].trim_start_matches([' ', ')']);
        let fix = match after.starts_with("over") {
            true => (self.source.with_brackets(root.span), kept),
            false => self.source.as_operand(root.span, format!("{kept} over {own}")),
        };
        error.with_help(help).with_fixes((!wider.contains('…')).then_some(fix))
    }

    /// Also those that lead to no word, since a complement has words with them.
    fn written_letters(&self, root: &Term) -> Alphabet {
        let mentioned = self.mentioned_letters(std::slice::from_ref(root)).unwrap_or_default();
        let mut runs = Vec::from_iter(mentioned.runs());
        for operand in self.operands {
            if let Value::Language(language) = operand
                && let Some(written) = language.written_letters()
            {
                runs.extend(written.runs());
            }
        }
        Alphabet::inferred(runs).unwrap_or(mentioned)
    }
}

/// A fix that gives an expression an alphabet.
pub fn declaring(source: &Source, span: Span, letters: &str) -> (Span, String) {
    source.as_operand(span, format!("{} over {letters}", source.slice(span)))
}

pub fn is_unknown_letter(error: &Diagnostic) -> bool {
    matches!(error.cause(), Some(Error::UnknownLetter { .. }))
}

pub fn needs_alphabet(error: &Diagnostic) -> bool {
    matches!(error.cause(), Some(Error::NeedsAlphabet(_)))
}

/// `what` ends in a verb. The caller who knows the whole expression gives the help.
pub fn assumed_alphabet(what: &str) -> Diagnostic {
    let warning = ASSUMED_ALPHABET.says(format!("no alphabet is declared, so {what} assumed"));
    warning.caused_by(Error::NeedsAlphabet(Operator::NegatedClass))
}

pub fn is_assumed_alphabet(found: &Diagnostic) -> bool {
    found.severity() == Severity::Warning && needs_alphabet(found)
}

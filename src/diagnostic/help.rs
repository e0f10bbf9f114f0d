//! The way forward from a diagnostic: in words, and as rewrites that an editor can apply.

use super::{Diagnostic, Source, Span};

const BLANKS: [char; 2] = [' ', '\t'];

/// What to put in the place of a span of the diagnostic's own source.
#[derive(Clone, Debug)]
pub struct Rewrite {
    pub span: Span,
    pub text: String,
}

/// The rewrites are alternatives, the likeliest first.
pub struct Help {
    text: String,
    rewrites: Vec<Rewrite>,
}

impl Help {
    pub fn new(text: impl Into<String>) -> Help {
        Help { text: text.into(), rewrites: Vec::new() }
    }

    pub fn did_you_mean(span: Span, meant: &str) -> Help {
        Help::new(format!("did you mean `{meant}`?")).fix(span, meant)
    }

    pub fn fix(self, span: Span, text: impl Into<String>) -> Help {
        self.fixes([(span, text.into())])
    }

    pub fn fixes(mut self, all: impl IntoIterator<Item = (Span, String)>) -> Help {
        self.rewrites.extend(all.into_iter().map(|(span, text)| Rewrite { span, text }));
        self
    }

    /// Goes on with another way forward.
    pub fn and(mut self, more: &str) -> Help {
        self.text += more;
        self
    }
}

impl<T: Into<String>> From<T> for Help {
    fn from(text: T) -> Help {
        Help::new(text)
    }
}

impl Diagnostic {
    /// Takes the place of an earlier help, and of its rewrites.
    #[inline(never)]
    pub(crate) fn with_help(mut self, help: impl Into<Help>) -> Self {
        let Help { text, rewrites } = help.into();
        (self.0.help, self.0.rewrites) = (Some(text), rewrites);
        self
    }

    /// A rewrite that the help shows.
    pub(crate) fn with_fix(self, span: Span, text: impl Into<String>) -> Self {
        self.with_fixes([(span, text.into())])
    }

    pub(crate) fn with_fixes(mut self, all: impl IntoIterator<Item = (Span, String)>) -> Self {
        self.0.rewrites.extend(all.into_iter().map(|(span, text)| Rewrite { span, text }));
        self
    }

    /// A rewrite that is likelier than those that it has.
    pub(crate) fn with_first_fix(mut self, span: Span, text: String) -> Self {
        self.0.rewrites.insert(0, Rewrite { span, text });
        self
    }

    pub(crate) fn rewrites(&self) -> &[Rewrite] {
        &self.0.rewrites
    }
}

/// A span has none of the brackets around its expression, so a rewrite must look beside it.
impl Source {
    /// A fix that puts `text` in the place of an expression. It has brackets, unless nothing beside
    /// that place could take a part of it.
    pub fn as_operand(&self, span: Span, text: String) -> (Span, String) {
        let before = self.text[..span.start].trim_end_matches(BLANKS);
        let after = self.text[span.end..].trim_start_matches(BLANKS);
        let is_line_start = before.is_empty()
            || before.ends_with('\n')
                && !before.trim_end().ends_with(['|', '&', '-', '^', '+', '*', '/']);
        let is_first = is_line_start
            || before.ends_with(['(', '[', '{', ',', ';'])
            || matches!(
                before.rsplit([' ', '\t', '\n', '(', ';']).next(),
                Some("=" | "in" | "assert" | "print" | "if")
            );
        let is_last = after.is_empty()
            || after.starts_with([')', ']', '}', ',', ';', '#', '\n'])
            || after.starts_with("{ ")
            || after.starts_with("{\n");
        (span, if is_first && is_last { text } else { format!("({text})") })
    }

    /// The text of an expression, in brackets unless it is plainly one operand.
    pub fn operand(&self, span: Span) -> String {
        let (text, mut depth) = (self.slice(span), 0);
        let is_one = text.chars().all(|c| {
            depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
            depth > 0 || c.is_alphanumeric() || "_)]".contains(c)
        });
        if is_one { text.to_owned() } else { format!("({text})") }
    }

    /// With the round brackets that only group it.
    pub fn with_brackets(&self, mut span: Span) -> Span {
        let is_callee = |last: char| last.is_alphanumeric() || last == '_';
        while let Some(before) = self.text[..span.start].trim_end().strip_suffix('(')
            && let Some(after) = self.text[span.end..].trim_start().strip_prefix(')')
            && !before.ends_with(is_callee)
        {
            span = Span::new(before.len(), self.text.len() - after.len());
        }
        span
    }

    /// A fix that takes out a span, and the blanks before it.
    pub fn without(&self, span: Span) -> (Span, String) {
        let start = self.text[..span.start].trim_end_matches(BLANKS).len();
        (Span::new(start, span.end), String::new())
    }
}

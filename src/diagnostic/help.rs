//! The way forward from a diagnostic: in words, and as rewrites that an editor can apply.

use super::{Diagnostic, Span};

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
    pub(crate) fn with_help(mut self, help: impl Into<Help>) -> Self {
        let Help { text, rewrites } = help.into();
        (self.0.help, self.0.rewrites) = (Some(text), rewrites);
        self
    }

    /// A rewrite that the help shows.
    pub(crate) fn with_fix(mut self, span: Span, text: impl Into<String>) -> Self {
        self.0.rewrites.push(Rewrite { span, text: text.into() });
        self
    }

    pub(crate) fn rewrites(&self) -> &[Rewrite] {
        &self.0.rewrites
    }
}

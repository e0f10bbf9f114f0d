//! From a name to its definition, and to its other mentions.

use super::meaning::Meaning;
use super::names::{Mention, OWN};
use super::typed::Typed;
use super::{Document, File, Location};
use crate::diagnostic::Span;
use crate::interpreter::locate;
use crate::syntax::TokenKind;

/// One mention of a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// Of the name alone.
    pub location: Location,
    /// It gives the name a value.
    pub is_definition: bool,
}

impl Document {
    /// Where the name at the cursor was last defined. For a string that names a file, its start.
    pub fn definition(&self, offset: usize) -> Option<Location> {
        let Some(mention) = self.mention_at(offset) else { return self.file_at(offset) };
        match self.meaning_of(mention)? {
            Meaning::Defined(it) => {
                Some(self.location(&self.names().scripts[it.script].source, it.name_span))
            }
            Meaning::Library(entry) => {
                let file = File::Library { name: entry.file, text: entry.text };
                Some(
                    Typed::new(entry.text.to_owned(), entry.text).location(file, entry.name_span()),
                )
            }
            _ => None,
        }
    }

    /// Each mention of the name at the cursor: in the document, and then in the files that it includes.
    pub fn references(&self, offset: usize) -> Vec<Reference> {
        let all =
            self.mention_at(offset).into_iter().flat_map(|mention| self.mentions_like(mention));
        let reference = |(script, mention): (usize, &Mention)| Reference {
            location: self.location(&self.names().scripts[script].source, mention.span),
            is_definition: mention.is_definition,
        };
        all.map(reference).collect()
    }

    /// With their scripts. Those with no definition are alike if they are spelt alike.
    pub(super) fn mentions_like(
        &self,
        mention: &Mention,
    ) -> impl Iterator<Item = (usize, &Mention)> {
        let names = self.names();
        let text = |script: usize, it: &Mention| names.scripts[script].source.slice(it.span);
        let (symbol, name) = (names.symbol(mention), text(OWN, mention));
        let all = names.mentions.iter().map(|(&(script, _), it)| (script, it));
        all.filter(move |&(script, it)| {
            names.symbol(it) == symbol && (symbol.is_some() || text(script, it) == name)
        })
    }

    fn file_at(&self, offset: usize) -> Option<Location> {
        let (_, span) = self.lexemes_at(offset).find(|&(kind, _)| kind == TokenKind::Text)?;
        let written = self.source().slice(span).strip_prefix('"')?.strip_suffix('"')?;
        let budget = self.budget();
        let path = locate(self.source(), written, budget.world());
        budget.world().size(&path)?;
        Some(Typed::new(String::new(), "").location(File::Path(path), Span::default()))
    }
}

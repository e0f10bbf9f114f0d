//! Walks XML element by element. A tree of the whole file would take ten times its size.

use crate::budget::{Budget, Growth, Meter};
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use crate::support::text::visible;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::borrow::Cow;
use std::fmt::Display;

/// An element whose start tag has been read. Its holder must read or skip its content.
pub struct Element<'a> {
    tag: BytesStart<'a>,
    /// Of the start tag.
    pub span: Span,
}

impl Element<'_> {
    pub fn name(&self) -> &str {
        self.tag.name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Result<Option<Cow<'_, str>>, Diagnostic> {
        let mut found = None;
        // The parser's own check for repeats is quadratic.
        for attribute in self.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| broken(error, self.span))?;
            if attribute.key.into_inner() == name {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                if found.replace(value.map_err(|error| broken(error, self.span))?).is_some() {
                    return Err(broken(format!("the attribute `{name}` is repeated"), self.span));
                }
            }
        }
        Ok(found)
    }
}

/// The text of an element, with its references resolved, and where it is written.
#[derive(Default)]
pub struct Text<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
}

pub struct Xml<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    depth: usize,
    meter: Meter<'a>,
}

impl<'a> Xml<'a> {
    /// The text is decoded already, so the encoding that it declares is ignored.
    pub fn new(text: &'a str, budget: &'a Budget) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Xml { text, reader, depth: 0, meter: budget.meter(Growth::Input) }
    }

    pub fn is_in_an_element(&self) -> bool {
        self.depth > 0
    }

    /// The next child of the open element, or `None` at its end.
    pub fn child(&mut self) -> Result<Option<Element<'a>>, Diagnostic> {
        loop {
            match self.next()? {
                (Event::Start(tag), span) => return Ok(Some(Element { tag, span })),
                (Event::End(_) | Event::Eof, _) => return Ok(None),
                _ => {}
            }
        }
    }

    /// Passes the rest of the open element.
    pub fn skip(&mut self) -> Result<(), Diagnostic> {
        let depth = self.depth;
        while self.depth >= depth {
            self.next()?;
        }
        Ok(())
    }

    /// Reads the open element, which must hold only text.
    pub fn text(&mut self, element: &Element) -> Result<Text<'a>, Diagnostic> {
        let mut text = Cow::Borrowed("");
        loop {
            match self.next()? {
                (Event::Text(piece), _) => text += piece.into_inner(),
                (Event::CData(piece), _) => text += piece.into_inner(),
                (Event::GeneralRef(name), span) => text += resolve(&name, span)?,
                (Event::Start(_), span) => {
                    let message = format!("`<{}>` must hold only text", element.name());
                    return Err(broken(message, span));
                }
                (Event::End(_), _) if text.is_empty() => {
                    return Ok(Text { text, span: element.span });
                }
                (Event::End(_), end) => {
                    return Ok(Text { text, span: Span::new(element.span.end, end.start) });
                }
                _ => {}
            }
        }
    }

    /// Reads the open element as a record. `place` says which field a child is, if it is one.
    pub fn fields<const N: usize>(
        &mut self,
        place: fn(&Element) -> Result<Option<usize>, Diagnostic>,
    ) -> Result<[Option<Text<'a>>; N], Diagnostic> {
        let mut fields = [const { None }; N];
        while let Some(child) = self.child()? {
            let Some(place) = place(&child)? else {
                self.skip()?;
                continue;
            };
            if fields[place].replace(self.text(&child)?).is_some() {
                return Err(second(&child));
            }
        }
        Ok(fields)
    }

    fn next(&mut self) -> Result<(Event<'a>, Span), Diagnostic> {
        let start = self.reader.buffer_position();
        let event = self.reader.read_event().map_err(|error| {
            let at = self.reader.error_position().max(start);
            broken(error, self.span(at, at + 1))
        })?;
        let span = self.span(start, self.reader.buffer_position());
        self.meter.spend(span.end - span.start + 1)?;
        match event {
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth -= 1,
            Event::Eof if self.depth > 0 => {
                let end = self.text.trim_end().len() as u64;
                let last = self.span(end.saturating_sub(1), end);
                return Err(broken("the file ends before all of its tags are closed", last));
            }
            _ => {}
        }
        Ok((event, span))
    }

    fn span(&self, start: u64, end: u64) -> Span {
        let start = self.text.floor_char_boundary(start as usize);
        Span::new(start, self.text.ceil_char_boundary(end as usize))
    }
}

/// Entities that the file defines are not expanded, so none can blow up.
fn resolve(reference: &BytesRef, span: Span) -> Result<Cow<'static, str>, Diagnostic> {
    match reference.resolve_char_ref().map_err(|error| broken(error, span))? {
        Some(c) => Ok(c.to_string().into()),
        None => resolve_predefined_entity(reference).map(Cow::Borrowed).ok_or_else(|| {
            broken(format!("{} is none of XML's own entities", ticked(reference)), span)
        }),
    }
}

fn broken(reason: impl Display, span: Span) -> Diagnostic {
    malformed(format!("the XML is broken: {}", visible(&reason.to_string())), span)
}

pub fn malformed(message: impl Into<String>, span: Span) -> Diagnostic {
    let help = "mend it, or save the file again from JFLAP";
    codes::MALFORMED.says(message).label(span, "here").with_help(help)
}

pub fn second(element: &Element) -> Diagnostic {
    malformed(format!("there is one element {} too many", ticked(element.name())), element.span)
}

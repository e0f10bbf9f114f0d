//! Writes a JFLAP file, with the states placed as in a picture.

use super::label::is_epsilon_sign;
use crate::diagnostic::Diagnostic;
use crate::formats::export::{Export, Spelling};
use crate::formats::picture::Placement;
use crate::formats::sink::Sink;
use crate::formats::text::xml_escaped;
use crate::support::text::{only_char, visible};

pub fn write(export: &Export, sink: &mut Sink) -> Result<(), Diagnostic> {
    let (nfa, letters) = (&export.nfa, export.letter_tokens(spell)?);
    let placement = Placement::of(nfa, export.budget)?;
    writeln!(sink, r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#)?;
    writeln!(sink, "<structure>\n\t<type>fa</type>\n\t<automaton>")?;
    for state in nfa.states() {
        let (name, at) = (xml_escaped(&visible(&export.name(state))), placement.centre(state));
        write!(sink, "\t\t<state id=\"{}\" name=\"{name}\">", state.0)?;
        write!(sink, "<x>{:.1}</x><y>{:.1}</y>", at.x.round(), at.y.round())?;
        let initial = if state == nfa.starts[0] { "<initial/>" } else { "" };
        let accepting = if nfa.accepting[state] { "<final/>" } else { "" };
        writeln!(sink, "{initial}{accepting}</state>")?;
    }
    for (source, edge) in nfa.all_edges() {
        let bend = placement.bend(source, edge.target).map_or(String::new(), |at| {
            format!("<controlx>{:.0}</controlx><controly>{:.0}</controly>", at.x, at.y)
        });
        for letter in export.letters(edge) {
            let read = letter.map_or("<read/>", |id| &letters[id]);
            write!(sink, "\t\t<transition><from>{}</from><to>{}</to>", source.0, edge.target.0)?;
            writeln!(sink, "{bend}{read}</transition>")?;
        }
    }
    writeln!(sink, "\t</automaton>\n</structure>")
}

fn spell(letter: &str) -> Spelling {
    let text = match only_char(letter).ok_or("JFLAP would read it as a string of letters")? {
        '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {
            return Err("XML has no way to write it");
        }
        // Alone, kq takes a sign for an ε-move and JFLAP takes `[` for a broken range. A range of
        // one letter is that letter to both.
        sign if is_epsilon_sign(sign) || sign == '[' => format!("[{sign}-{sign}]"),
        _ => xml_escaped(letter),
    };
    Ok(format!("<read>{text}</read>"))
}

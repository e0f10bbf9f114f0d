//! Values as text: whole, or short enough for a diagnostic.

use super::{Number, Value};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::diagnostic::show;
use crate::interpreter::Summary;
use crate::language::{Result, Word};
use crate::queries::DIGITS;
use crate::support::decimal;
use crate::support::text::literal;
use std::fmt::Write;

/// The items of a list that a diagnostic shows, those of inner lists included.
const MOST_SHOWN: usize = 24;

impl Value {
    /// As `print` and `text` have it: only a word inside a list has quotes.
    pub fn text(&self, budget: &Budget) -> Result<String> {
        match self {
            Value::Word(word) => {
                let size = word.iter().map(|letter| {
                    letter.as_char().map_or_else(|| letter.text().len() + 1, char::len_utf8)
                });
                budget.admit::<u8>(size.sum(), Growth::Output)?;
                Ok(word.to_string())
            }
            Value::Language(language) => match language.only_word()? {
                Some(word) => Value::from(word).text(budget),
                None => self.typed(budget),
            },
            _ => self.typed(budget),
        }
    }

    /// As a script would write it, as far as one can.
    pub fn typed(&self, budget: &Budget) -> Result<String> {
        self.bracketed(budget, &mut |item, text| {
            match item {
                Value::Number(number) => push_number(number, budget, text)?,
                Value::Word(word) => *text += &quoted(word),
                Value::Language(language) => *text += &Summary::of(language, None)?.line(),
                _ => *text += &item.shown(),
            }
            Ok(())
        })
    }

    /// Lists in square brackets with commas, around what `push` writes for any other value.
    pub fn bracketed(
        &self,
        budget: &Budget,
        push: &mut dyn FnMut(&Value, &mut String) -> Result<()>,
    ) -> Result<String> {
        let mut text = String::new();
        self.push_bracketed(&mut text, &mut budget.meter(Growth::Output), push)?;
        Ok(text)
    }

    fn push_bracketed(
        &self,
        text: &mut String,
        meter: &mut Meter,
        push: &mut dyn FnMut(&Value, &mut String) -> Result<()>,
    ) -> Result<()> {
        let Some((items, count)) = self.items().zip(self.item_count()) else {
            let before = text.len();
            push(self, text)?;
            return Ok(meter.spend_holding(16 + text.len() - before, || 2 * text.len())?);
        };
        meter.admit::<[u8; 3]>(count.saturated().try_into().unwrap_or(usize::MAX))?;
        meter.spend_holding(16, || 2 * text.len())?;
        text.push('[');
        for (place, item) in items.enumerate() {
            text.push_str(if place > 0 { ", " } else { "" });
            item.push_bracketed(text, meter, push)?;
        }
        text.push(']');
        Ok(())
    }

    /// Never long, and never costly.
    pub fn shown(&self) -> String {
        self.shown_within(&mut { MOST_SHOWN })
    }

    fn shown_within(&self, room: &mut usize) -> String {
        match self {
            Value::None => "none".to_owned(),
            Value::Truth(truth) => truth.to_string(),
            Value::Number(number) => shown_number(number),
            Value::Word(word) => show::word(word),
            Value::Language(_) => "a language".to_owned(),
            Value::Rate(rate) => rate.decimal(),
            Value::Range(range) => {
                format!("{}..{}", shown_number(&range.first), shown_number(&range.last))
            }
            Value::Function(closure) => closure.function.signature(),
            Value::List(list) => {
                let mut items = Vec::new();
                for item in &list.items {
                    let Some(left) = room.checked_sub(1) else {
                        items.push(format!("… {} more", list.items.len() - items.len()));
                        break;
                    };
                    *room = left;
                    items.push(item.shown_within(room));
                }
                format!("[{}]", items.join(", "))
            }
        }
    }

    /// As `shown`, with the decimal of a fraction.
    pub fn shown_with_decimal(&self) -> String {
        match self {
            Value::Number(number)
                if let Some(size) = number.size().filter(|_| !number.is_whole()) =>
            {
                let sign = if number.is_negative() { "-" } else { "" };
                format!("{} ≈ {sign}{}", self.shown(), size.decimal(DIGITS))
            }
            _ => self.shown(),
        }
    }
}

fn quoted(word: &Word) -> String {
    match word.text() {
        Some(text) => literal(text.chars(), '"'),
        None => Vec::from_iter(word.iter().map(|it| literal(it.text().chars(), '\''))).join(" "),
    }
}

fn push_number(number: &Number, budget: &Budget, text: &mut String) -> Limited<()> {
    match number {
        Number::Small(small) => _ = write!(text, "{small}"),
        Number::Infinite => *text += "infinite",
        Number::Large(ratio) => {
            *text += if number.is_negative() { "-" } else { "" };
            *text += &decimal::print(ratio.numerator.magnitude(), budget)?;
            if !number.is_whole() {
                text.extend(["/", &decimal::print(ratio.denominator.magnitude(), budget)?]);
            }
        }
    }
    Ok(())
}

fn shown_number(number: &Number) -> String {
    let Some(size) = number.size() else { return "infinite".to_owned() };
    let (sign, above) =
        (if number.is_negative() { "-" } else { "" }, show::number(size.numerator()));
    match size.is_whole() {
        true => format!("{sign}{above}"),
        false => format!("{sign}{above}/{}", show::number(size.denominator())),
    }
}

//! `==`, `!=` and `<=` between two languages, which are queries without a keyword.

use super::Block;
use crate::language::queries::Side;
use crate::language::{Language, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Sign {
    pub fn text(self) -> &'static str {
        match self {
            Sign::Equal => "==",
            Sign::NotEqual => "!=",
            Sign::Less => "<",
            Sign::AtMost => "<=",
            Sign::Greater => ">",
            Sign::AtLeast => ">=",
        }
    }
}

/// The answer, and whether the left side has the witness if there is one.
pub fn compare(left: &Language, sign: Sign, right: &Language) -> Result<(Block, Option<bool>)> {
    let witness = match sign {
        Sign::AtMost => left.word_outside(right)?.map(|word| (word, Side::Left)),
        _ => left.distinguish(right)?,
    };
    let block = Block::of(witness.is_some() == (sign == Sign::NotEqual));
    let Some((witness, side)) = witness else { return Ok((block, None)) };
    let name = if side == Side::Left { "left" } else { "right" };
    let block = block.detail("witness", witness).field("side", name);
    Ok((block.remark([format!("only the {name} side has it").into()]), Some(side == Side::Left)))
}

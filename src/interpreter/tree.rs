//! Walks over the syntax tree, on the heap rather than the stack.

use crate::syntax::ast::{
    Assertion, Expr, ExprKind, Query, Question, Regex, RegexKind, Spanned, StatementKind, Word,
};

/// `root` and its parts in the order of the text, without the parts of what `enter` refuses.
pub fn walk(root: &Expr, enter: fn(&ExprKind) -> bool) -> impl Iterator<Item = &Expr> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let expr = pending.pop()?;
        match &expr.value {
            kind if !enter(kind) => {}
            ExprKind::Regex(_)
            | ExprKind::Word(_)
            | ExprKind::Name(_)
            | ExprKind::Empty
            | ExprKind::Load { .. } => {}
            ExprKind::Union(parts) | ExprKind::Concatenation(parts) => {
                pending.extend(parts.iter().rev());
            }
            ExprKind::Filtered(first, filters) => {
                pending.extend(filters.iter().rev().map(|(_, operand)| operand));
                pending.push(first);
            }
            ExprKind::Complement(inner)
            | ExprKind::Repeat(inner, _)
            | ExprKind::Call(_, inner)
            | ExprKind::Universal(inner, _)
            | ExprKind::Over(inner, _) => pending.push(inner),
        }
        Some(expr)
    })
}

/// `root` and all its parts, in the order of the text.
pub fn parts(root: &Expr) -> impl Iterator<Item = &Expr> {
    walk(root, |_| true)
}

/// `root` and all its parts, in any order.
pub fn regex_parts(root: &Regex) -> impl Iterator<Item = &Regex> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let regex = pending.pop()?;
        match &regex.value {
            RegexKind::Nothing | RegexKind::Char(_) | RegexKind::Class(_) => {}
            RegexKind::Concatenation(parts) | RegexKind::Union(parts) => pending.extend(parts),
            RegexKind::Repeat(inner, _) => pending.push(inner),
        }
        Some(regex)
    })
}

pub fn query_of(statement: &StatementKind) -> Option<&Query> {
    match statement {
        StatementKind::Query(query) | StatementKind::Assert(Assertion { query, .. }) => Some(query),
        _ => None,
    }
}

pub fn word_of(query: &Query) -> Option<&Spanned<Word>> {
    match &query.question {
        Question::Rank(word, ..) | Question::Accepts(word) | Question::Arches(word) => Some(word),
        _ => None,
    }
}

/// The whole expressions of a statement.
pub fn expressions(statement: &StatementKind) -> Vec<&Expr> {
    match (statement, query_of(statement)) {
        (StatementKind::Language(expr) | StatementKind::Let(_, expr), _) => vec![expr],
        (StatementKind::Save { subject, .. } | StatementKind::Draw { subject, .. }, _) => {
            subject.iter().collect()
        }
        (_, Some(Query { question: Question::Compare(left, _, right), .. })) => vec![left, right],
        (_, Some(query)) => query.subject.iter().collect(),
        _ => Vec::new(),
    }
}

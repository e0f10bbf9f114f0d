//! Expressions that are no runs, calls, comparisons or queries.

use super::advice::Place;
use super::{Resolver, deepest};
use crate::budget::Exceeded;
use crate::diagnostic::{Diagnostic, Span};
use crate::interpreter::code::{Clause, Code, Op};
use crate::interpreter::compile::Shape;
use crate::interpreter::value::{Kind, Number, Value};
use crate::platform::stack;
use crate::support::numeral::Numeral;
use crate::syntax::ast::{self, Binding, Expr, ExprKind, Letters};
use crate::syntax::codes::MISSING_SLASHES;

impl Resolver<'_> {
    pub(super) fn expression(&mut self, expr: Expr) -> Code {
        let span = expr.span;
        if stack::is_low() {
            let code = stack::continue_on_new(|| self.expression(expr));
            return code.unwrap_or_else(|| {
                self.fail(Diagnostic::from(Exceeded::Stack).label(span, ""), span)
            });
        }
        let is_doubtful = matches!(
            expr.kind,
            ExprKind::Numeral
                | ExprKind::Name
                | ExprKind::Run(_)
                | ExprKind::List(_)
                | ExprKind::Index(_)
                | ExprKind::Call(..)
        ) || matches!(&expr.kind, ExprKind::Word(word) if word.is_empty());
        self.sure_operands += usize::from(!is_doubtful);
        match expr.kind {
            ExprKind::Numeral => self.numeral(span),
            ExprKind::Name => self.name(span),
            ExprKind::Bare => self.bare_word(span),
            ExprKind::Word(word) => Resolver::constant(Value::Word(word), span),
            ExprKind::Regex(regex) => {
                self.root.note_regex(span);
                self.literal(Shape::Regex(regex), span, expr.depth)
            }
            ExprKind::Nothing => self.literal(Shape::Union(Vec::new()), span, 0),
            ExprKind::Run(pieces) => self.run(pieces, span),
            ExprKind::Call(name, arguments) => self.call(name, arguments, span),
            ExprKind::Query(question) => self.query(*question, span),
            ExprKind::Comparison(sides, signs) => self.comparison(sides, signs, span),
            // Only a statement prints the stages.
            ExprKind::Explain(inner) => self.expression(*inner),
            kind @ ExprKind::List(_) => {
                let (sure, earlier) = (self.sure_operands, self.found.len());
                let code = self.whole(Expr { kind, ..expr }, Place::Elsewhere, |this, list| {
                    this.compound(list.kind, span)
                });
                // A class without slashes may be part of a longer regex.
                if self.found[earlier..].iter().any(|found| found.code() == MISSING_SLASHES.name) {
                    self.sure_operands = sure;
                }
                code
            }
            other => self.compound(other, span),
        }
    }

    #[inline(never)]
    fn compound(&mut self, kind: ExprKind, span: Span) -> Code {
        let (below, kind, op) = match kind {
            ExprKind::Over(both) => {
                let (inner, letters) = (self.apart(both.0), self.letters(both.1));
                let is_language = inner.kind.is_language() && inner.question().is_none();
                (
                    inner.depth,
                    if is_language { Kind::Language } else { inner.kind },
                    Op::Over(inner, letters),
                )
            }
            ExprKind::List(items) => {
                let items = Vec::from_iter(items.into_iter().map(|item| self.expression(item)));
                (deepest(&items), Kind::List, Op::List(items))
            }
            ExprKind::Comprehension(item, clauses) => {
                return self.comprehension(*item, clauses, span);
            }
            ExprKind::Index(both) => {
                let [whole, index] = both.map(|part| self.expression(part));
                if !whole.kind.is_language() {
                    self.expect(&whole, Kind::List);
                }
                if index.kind != Kind::List {
                    self.expect(&index, Kind::Number);
                }
                let kind = match (whole.kind, index.kind) {
                    (Kind::Word | Kind::Language, _) => Kind::Word,
                    (Kind::List, Kind::List) => Kind::List,
                    _ => Kind::Any,
                };
                (deepest([&whole, &index]), kind, Op::Index([whole, index]))
            }
            ExprKind::Not(inner) => {
                let inner = self.of_kind(*inner, Kind::Truth);
                (inner.depth, Kind::Truth, Op::Not(inner))
            }
            ExprKind::Logic(connective, parts) => {
                let parts =
                    Vec::from_iter(parts.into_iter().map(|part| self.of_kind(part, Kind::Truth)));
                (deepest(&parts), Kind::Truth, Op::Logic(connective, parts))
            }
            ExprKind::Conditional(parts) => {
                let [condition, then, otherwise] = *parts;
                let (then, condition) = (self.apart(then), self.of_kind(condition, Kind::Truth));
                let parts = [condition, then, self.apart(otherwise)];
                let never_gives = |part: &Code| matches!(part.op, Op::Builtin(builtin, _) if builtin.name == "fail");
                let kinds =
                    parts[1..].iter().filter(|part| !never_gives(part)).map(|part| part.kind);
                (
                    deepest(&parts),
                    kinds.reduce(Kind::or).unwrap_or(Kind::Any),
                    Op::Conditional(parts),
                )
            }
            ExprKind::Try(inner) => {
                self.tries += 1;
                let inner = self.apart(*inner);
                self.tries -= 1;
                (inner.depth, Kind::Any, Op::Try(inner))
            }
            _ => unreachable!("`expression` takes the others"),
        };
        self.node(op, span, kind, below)
    }

    /// An expression that is no operand of a run.
    pub(super) fn apart(&mut self, expr: Expr) -> Code {
        self.whole(expr, Place::Elsewhere, Self::expression)
    }

    pub(super) fn of_kind(&mut self, expr: Expr, wanted: Kind) -> Code {
        self.of_kind_at(expr, wanted, Place::Elsewhere)
    }

    pub(super) fn of_kind_at(&mut self, expr: Expr, wanted: Kind, place: Place) -> Code {
        self.whole(expr, place, |this, expr| {
            let code = this.expression(expr);
            this.expect(&code, wanted);
            code
        })
    }

    fn numeral(&mut self, span: Span) -> Code {
        let numeral = Numeral::of(self.source.slice(span)).expect("the lexer has read it");
        match Number::of_numeral(&numeral, self.budget) {
            Ok(number) => Resolver::constant(number.into(), span),
            Err(exceeded) => {
                self.fail(Diagnostic::from(exceeded).label(span, "the limit is reached here"), span)
            }
        }
    }

    pub(super) fn letters(&mut self, letters: Letters<Expr>) -> Letters<Code> {
        let code = match letters {
            Letters::Listed(alphabet) => return Letters::Listed(alphabet),
            Letters::Of(expr) => self.apart(expr),
        };
        if code.kind != Kind::List {
            self.expect(&code, Kind::Word);
        }
        Letters::Of(code)
    }

    /// The values of a `for`, and the kind of its variable.
    pub(super) fn sequence(&mut self, values: Expr) -> (Code, Kind) {
        let values = self.apart(values);
        if !values.kind.is_language() {
            self.expect(&values, Kind::List);
        }
        let kind = match &values.op {
            Op::Range(_) => Kind::Number,
            _ if values.kind.is_language() => Kind::Word,
            _ => Kind::Any,
        };
        (values, kind)
    }

    fn comprehension(&mut self, item: Expr, clauses: Vec<ast::Clause>, span: Span) -> Code {
        let (outer, mut resolved, mut below) = (self.locals.len(), Vec::new(), 0);
        self.comprehensions += 1;
        for clause in clauses {
            resolved.push(match clause {
                ast::Clause::If(condition) => Clause::If(self.of_kind(condition, Kind::Truth)),
                ast::Clause::For(Binding { variable, values }) => {
                    let ((values, kind), local) = (self.sequence(values), self.new_local());
                    self.locals.push((variable.value.clone(), local, kind));
                    Clause::For { variable, local, values }
                }
            });
            let (Clause::If(part) | Clause::For { values: part, .. }) =
                &resolved[resolved.len() - 1];
            below = below.max(part.depth);
        }
        let item = self.apart(item);
        self.comprehensions -= 1;
        self.locals.truncate(outer);
        let below = below.max(item.depth);
        self.node(Op::Comprehension(item, resolved), span, Kind::List, below)
    }
}

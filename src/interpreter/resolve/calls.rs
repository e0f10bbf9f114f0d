//! Calls: of a script's functions, of the built-in ones, and of the standard library.

use super::formula::Operands;
use super::names::Meaning;
use super::{Resolver, deepest};
use crate::diagnostic::{Span, Spanned, ticked};
use crate::interpreter::builtins::{self, Builtin, CONTAINING, OPERATORS};
use crate::interpreter::code::{Code, Op};
use crate::interpreter::codes::BAD_CALL;
use crate::interpreter::compile::{Operator, Shape};
use crate::interpreter::eval::wrong_count;
use crate::interpreter::globals::Binding;
use crate::interpreter::library;
use crate::interpreter::value::{Kind, Value};
use crate::queries::span_of_letter;
use crate::syntax::ast::{Argument, Expr, RegexKind};
use crate::syntax::codes::BAD_LOAD_OPTION;
use crate::syntax::keywords::closest;

impl Resolver<'_> {
    pub(super) fn call(&mut self, callee: Span, arguments: Vec<Argument>, span: Span) -> Code {
        let source = self.source;
        let name = source.slice(callee);
        let found = self.lookup(name, callee);
        let (mut plain, mut options) = (Vec::new(), Vec::new());
        for Argument { name, value } in arguments {
            match name {
                Some(name) => options.push((name, value)),
                None => plain.push(value),
            }
        }
        if let Some(&(option, _)) = options.first().filter(|_| builtins::options(name).is_empty()) {
            let error = BAD_CALL.says("only `load` has arguments with names").label(option, "");
            let sign = option.end + source.text[option.end..].find('=').unwrap_or(0);
            let value = source.text.len() - source.text[sign + 1..].trim_start().len();
            let error = error
                .with_help("give the value alone; to compare, write `==`")
                .with_fix(Span::new(option.start, value), "")
                .with_fixes(
                    self.is_defined(source.slice(option))
                        .then(|| (Span::new(sign, sign + 1), "==".into())),
                );
            return self.fail(error, span);
        }
        if found.is_none()
            && let Some(signature) = builtins::signature(name)
        {
            self.sure_operands += 1;
            return self.built_in(name, &signature, plain, options, span);
        }
        let of_library = || {
            let value = Value::Function(library::find(name)?);
            Some((Op::Constant(value.clone()), Meaning::of(&Binding::of(value))))
        };
        let found = found.or_else(of_library).or_else(|| self.lookup_blindly(name, callee));
        // `a(b|c)` is a regex, where `f(x)` and `f(3)` are calls.
        self.sure_operands += usize::from(found.is_some() || name.len() > 3);
        let unknown = found.is_none().then(|| self.unknown_name(callee, true));
        self.found.extend(unknown);
        let arguments = Vec::from_iter(plain.into_iter().map(|argument| self.expression(argument)));
        let (op, kind) = match found {
            Some((_, Meaning::Function(signature))) if signature.arity != arguments.len() => {
                return self.fail(
                    wrong_count(&signature.text, signature.arity, arguments.len(), span),
                    span,
                );
            }
            Some((op, Meaning::Function(signature))) => (op, signature.result),
            Some((op, _)) => (op, Kind::Any),
            None => return Resolver::leaf(Op::Constant(Value::None), span, Kind::Any),
        };
        let below = deepest(&arguments);
        self.node(
            Op::Call(Resolver::leaf(op, callee, Kind::Function), arguments),
            span,
            kind,
            below,
        )
    }

    fn built_in(
        &mut self,
        name: &str,
        signature: &str,
        mut plain: Vec<Expr>,
        options: Vec<(Span, Expr)>,
        span: Span,
    ) -> Code {
        if matches!(name, "min" | "max") && plain.len() > 1 {
            let depth = plain.iter().map(|part| part.depth).max().unwrap_or(0);
            plain = vec![Expr { kind: crate::syntax::ast::ExprKind::List(plain), span, depth }];
        }
        let wanted = signature.split(',').count();
        if plain.len() != wanted {
            return self.fail(wrong_count(signature, wanted, plain.len(), span), span);
        }
        if let Some(builtin) = builtins::find(name) {
            return self.function_of_values(builtin, plain, options, span);
        }
        if let Some((operator, _)) = OPERATORS.iter().find(|(operator, _)| operator.name == name) {
            return self.operator(operator, plain, span);
        }
        let claim = self.asked(plain.remove(0), name);
        let below = claim.depth;
        self.node(Op::Witness(claim), span, Kind::Word, below)
    }

    /// What `witness` or `explain` is given.
    pub(super) fn asked(&mut self, expr: Expr, asker: &str) -> Code {
        let (earlier, code) = (self.found.len(), self.apart(expr));
        let is_denied = asker == "witness" && matches!(code.op, Op::Not(_));
        if is_denied
            || matches!(code.op, Op::Query(_) | Op::Comparison(..))
            || self.found.len() > earlier
        {
            return code;
        }
        let error = BAD_CALL.says(format!("`{asker}` takes a query or a comparison, written out"));
        self.fail(
            error.label(code.span, "neither").with_help("give it one such as `esu 2` or `A == B`"),
            code.span,
        )
    }

    fn function_of_values(
        &mut self,
        builtin: &'static Builtin,
        plain: Vec<Expr>,
        options: Vec<(Span, Expr)>,
        span: Span,
    ) -> Code {
        let resolved = plain
            .into_iter()
            .zip(builtin.parameters)
            .map(|(argument, &(_, kind))| self.of_kind(argument, kind));
        let mut arguments = Vec::from_iter(resolved);
        if builtin.name == "len" && arguments[0].kind != Kind::List {
            self.expect(&arguments[0], Kind::Word);
        } else if builtin.name == "load" {
            arguments.extend(self.load_options(options, span));
        }
        let below = deepest(&arguments);
        self.node(Op::Builtin(builtin, arguments), span, builtin.result, below)
    }

    /// `format` and `epsilon`, in that order.
    fn load_options(&mut self, options: Vec<(Span, Expr)>, span: Span) -> [Code; 2] {
        let mut given = [None, None];
        for (name, value) in options {
            let place = builtins::options("load")
                .iter()
                .position(|&known| known == self.source.slice(name));
            let value = self.of_kind(value, Kind::Word);
            let fault = match place {
                Some(place) if given[place].replace(value).is_none() => continue,
                Some(_) => "given twice",
                None => "unknown",
            };
            let error = BAD_LOAD_OPTION
                .says(format!(
                    "the option {} of `load` is {fault}",
                    ticked(self.source.slice(name))
                ))
                .label(name, fault)
                .with_help(
                    r#"there are two, as in `load("f.txt", format = "att", epsilon = "0")`"#,
                );
            let known = builtins::options("load").iter().copied();
            let meant = closest(self.source.slice(name), known).filter(|_| place.is_none());
            let error = error.with_fixes(meant.map(|meant| (name, meant.to_owned())));
            self.fail(error, span);
        }
        given.map(|option| option.unwrap_or_else(|| Resolver::constant(Value::None, span)))
    }

    fn operator(&mut self, operator: &'static Operator, plain: Vec<Expr>, span: Span) -> Code {
        let (mut operands, mut parts, count) = (Operands::default(), Vec::new(), plain.len());
        for argument in plain {
            let is_number = operator.takes_number && parts.len() + 1 == count;
            let code = match operator.name {
                _ if is_number => self.of_kind(argument, Kind::Number),
                "reverse" => self.apart(argument),
                _ => self.of_kind(argument, Kind::Language),
            };
            if operator.name == "reverse" && code.kind != Kind::List {
                self.expect(&code, Kind::Language);
            }
            parts.push(if is_number { operands.number(code) } else { operands.language(code) });
        }
        let below = parts.iter().map(|part| part.depth).max().unwrap_or(0);
        let mut terms = Vec::from_iter(parts.into_iter().map(|part| part.term));
        let shape = match std::ptr::eq(operator, &CONTAINING) {
            true => containing(terms.remove(0)),
            false => Shape::Apply(operator, terms),
        };
        let whole = self.above(below, shape, span);
        self.formula(whole, operands)
    }
}

/// The assertions of a regex that is written out see the letters around its match.
fn containing(Spanned { value, span }: Spanned<Shape>) -> Shape {
    match value {
        Shape::Regex(regex) => Shape::Containing(regex),
        Shape::Word(word) if let Some(text) = word.text() => {
            let place =
                |at| if text.len() < 1_000 { span_of_letter(&word, at, span) } else { span };
            let letter = |(at, only)| Spanned { value: RegexKind::Char(only), span: place(at) };
            let value = RegexKind::Concatenation(text.chars().enumerate().map(letter).collect());
            Shape::Containing(Box::new(Spanned { value, span }))
        }
        value => Shape::Apply(&CONTAINING, vec![Spanned { value, span }]),
    }
}

//! Goes through the tree in the order of a run, with the scopes that `interpreter::resolve` has.

use super::{Definition, Mention, Names, OWN, Role, Script};
use crate::budget::Budget;
use crate::diagnostic::{Source, Span};
use crate::ide::files::{Outside, identity};
use crate::ide::meaning::Meaning;
use crate::ide::{Document, SymbolKind};
use crate::interpreter::builtins;
use crate::platform::stack;
use crate::syntax::ast::{self, Broken, Clause, Expr, ExprKind, Letters, Piece};
use crate::syntax::ast::{Statement, StatementKind, Text};
use crate::syntax::{self, Regexes, Sort};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

/// How deep includes are followed. No run goes deeper.
const DEEPEST: usize = 64;

struct Walk<'d> {
    document: &'d Document,
    budget: Budget,
    names: Names,
    /// The script that is being read, and the bodies in it.
    script: usize,
    bodies: Vec<Span>,
    /// The document's own `include`, while its files are read.
    inclusion: Option<Span>,
    /// The includes, and the loops and branches, that are around this place.
    includes: usize,
    conditions: usize,
    /// The definitions that each file made when it was first included.
    read: FxHashMap<PathBuf, Range<usize>>,
    globals: FxHashMap<String, usize>,
    /// Parameters and the variables of comprehensions, the innermost last.
    locals: Vec<usize>,
    /// Names and bare words with no definition so far, by their script. A loop may yet give them one.
    unbound: Vec<(usize, Span)>,
}

pub fn walk(document: &Document) -> Names {
    let (names, bodies, read, globals, locals, unbound) = Default::default();
    let mut walk = Walk {
        document,
        budget: document.budget(),
        names,
        script: OWN,
        bodies,
        inclusion: None,
        includes: 0,
        conditions: 0,
        read,
        globals,
        locals,
        unbound,
    };
    walk.file(document.source().clone(), Span::default());
    walk.names
}

impl Walk<'_> {
    fn file(&mut self, source: Arc<Source>, included_at: Span) {
        let (key, first) = (identity(&source, &self.budget), self.names.definitions.len());
        if let Some(made) = self.read.get(&key) {
            let again = made.clone().zip(&self.names.definitions[made.clone()]);
            let again = again.filter(|(_, it)| it.visible.end == usize::MAX);
            return self.globals.extend(again.map(|(place, it)| (it.name.clone(), place)));
        }
        self.read.insert(key.clone(), 0..0);
        let sort_of = |name: &str| match self.globals.get(name) {
            Some(&place) if self.names.definitions[place].parameters.is_some() => {
                Some(Sort::Function)
            }
            Some(&place) if self.is_language(place) => Some(Sort::Language),
            Some(_) => Some(Sort::Unknown),
            None => self.document.sort_in_session(name),
        };
        let outside = Outside::new(&sort_of, &self.document.files, Regexes::Places, &self.budget);
        let outside = outside
            .focused(self.document.focus)
            .past(self.names.scripts.iter().map(|script| &script.source));
        let parsed = syntax::parse(&source, &outside, &self.budget);
        let script = std::mem::replace(&mut self.script, self.names.scripts.len());
        let bodies = std::mem::replace(&mut self.bodies, parsed.bodies);
        self.names.scripts.push(Script { source, included_at });
        parsed.statements.iter().for_each(|statement| self.statement(statement));
        (self.script, self.bodies) = (script, bodies);
        self.read.insert(key, first..self.names.definitions.len());
    }

    fn statement(&mut self, statement: &Statement) {
        use StatementKind::*;
        let span = statement.span;
        match &statement.value {
            Value(expr) | Assert(expr) => self.expr(expr),
            Print(values) => values.iter().for_each(|value| self.expr(value)),
            Save { path, subject } | Draw { path, subject } => {
                [path].into_iter().chain(subject).for_each(|part| self.expr(part));
            }
            Chart { path, question, .. } => {
                [path].into_iter().chain(question.value.parts()).for_each(|part| self.expr(part));
            }
            Include(path) => self.include(path),
            Let(ast::Definition { name, parameters, body }) => {
                let kind = match parameters {
                    Some(_) => SymbolKind::Function,
                    None if self.gives_language(body) => SymbolKind::Language,
                    None => SymbolKind::Value,
                };
                self.item(name, kind, parameters.as_deref(), span, &|this| this.expr(body));
            }
            Automaton { name, over, .. } => {
                self.item(name, SymbolKind::Automaton, None, span, &|this| this.letters(over));
            }
            Machine(machine) => {
                let (parameters, whole) = (machine.parameters.as_deref(), self.with_body(span));
                self.item(&machine.name, SymbolKind::Machine, parameters, whole, &|this| {
                    this.letters(&machine.over);
                    machine.rules.iter().for_each(|rule| this.rule(rule));
                });
            }
            For(bindings, body) => {
                let heads = bindings.iter().map(|it| (&it.variable, Some(&it.values)));
                self.for_loop(&Vec::from_iter(heads), body, span);
            }
            If(branches) => branches.iter().for_each(|(condition, body)| {
                condition.iter().for_each(|condition| self.expr(condition));
                self.body(body);
            }),
            Broken(broken) => self.broken(broken, span),
            Break | Help(_) | Names | Quit => {}
        }
    }

    fn body(&mut self, body: &[Statement]) {
        self.conditions += 1;
        body.iter().for_each(|statement| self.statement(statement));
        self.conditions -= 1;
    }

    /// The variables of a `for` are globals while it runs, so an included file sees them.
    fn for_loop(&mut self, heads: &[(&Text, Option<&Expr>)], body: &[Statement], head: Span) {
        let (mut hidden, whole) = (Vec::new(), self.with_body(head));
        for &(variable, values) in heads {
            values.iter().for_each(|values| self.expr(values));
            let start = values.map_or(variable.span, |values| values.span).end + 1;
            let place = self.define(variable, Role::Variable, head, Span::new(start, whole.end));
            hidden.push((&variable.value, self.globals.insert(variable.value.clone(), place)));
        }
        let earlier = self.unbound.len();
        self.body(body);
        // From the second turn on, a name has what the body has given it.
        for (script, span) in self.unbound.split_off(earlier) {
            let name = self.names.scripts[script].source.slice(span);
            match self.globals.get(name).filter(|_| Meaning::built_in(name).is_none()) {
                Some(&place) => {
                    let mention = Mention { span, definition: Some(place), is_definition: false };
                    self.names.mentions.insert((script, span.start), mention);
                }
                None => self.unbound.push((script, span)),
            }
        }
        for (name, before) in hidden.into_iter().rev() {
            self.globals.remove(name);
            self.globals.extend(before.map(|before| (name.clone(), before)));
        }
    }

    /// With no tree to tell where, its variables hold in all of it.
    fn broken(&mut self, broken: &Broken, span: Span) {
        let (Broken { name, variables, operands, body, .. }, whole) =
            (broken, self.with_body(span));
        let has_rules = broken.has_rules();
        let inside = |this: &mut Self| {
            let outer = this.locals.len();
            if body.is_empty() && span == whole {
                this.bind(variables, Role::Variable, span, span);
            }
            operands.iter().for_each(|operand| this.expr(operand));
            this.locals.truncate(outer);
            for line in body.iter().filter(|_| has_rules) {
                match &line.value {
                    StatementKind::Let(rule) => this.rule(rule),
                    _ => this.statement(line),
                }
            }
        };
        let (parameters, outer) = (broken.parameters.as_deref(), self.locals.len());
        let kind = match parameters {
            _ if has_rules => SymbolKind::Machine,
            Some(_) => SymbolKind::Function,
            None if broken.is_language => SymbolKind::Language,
            None => SymbolKind::Value,
        };
        match name {
            Some(name) => self.item(name, kind, parameters, whole, &inside),
            None => {
                self.bind(parameters.unwrap_or_default(), Role::Parameter, whole, whole);
                inside(self);
                self.locals.truncate(outer);
            }
        }
        if !has_rules && (span != whole || !body.is_empty()) {
            self.for_loop(&Vec::from_iter(variables.iter().map(|it| (it, None))), body, span);
        }
    }

    fn include(&mut self, path: &Expr) {
        self.expr(path);
        let ExprKind::Word(written) = &path.kind else { return };
        let script = &self.names.scripts[self.script].source;
        let file = self.document.files.source(script, &written.to_string(), &self.budget);
        if let Some(file) = file.filter(|_| self.includes < DEEPEST) {
            let (outer, at) = (self.inclusion, *self.inclusion.get_or_insert(path.span));
            self.includes += 1;
            self.file(file, at);
            (self.inclusion, self.includes) = (outer, self.includes - 1);
        }
    }

    /// A function sees itself. Any other name means what it did until its definition is over.
    fn item(
        &mut self,
        name: &Text,
        kind: SymbolKind,
        parameters: Option<&[Text]>,
        whole: Span,
        inside: &dyn Fn(&mut Self),
    ) {
        let start = parameters.map_or(whole.end, |_| name.span.end) + 1;
        let place = self.define(name, Role::Item(kind), whole, Span::new(start, usize::MAX));
        let joined = self.globals.get(&name.value).filter(|_| self.conditions > 0);
        let symbol = joined.map_or(place, |&before| self.names.definitions[before].symbol);
        let definition = &mut self.names.definitions[place];
        definition.symbol = symbol;
        definition.parameters =
            parameters.map(|all| all.iter().map(|it| it.value.clone()).collect());
        let outer = self.locals.len();
        self.locals.extend(parameters.map(|_| place));
        self.bind(parameters.unwrap_or_default(), Role::Parameter, whole, whole);
        inside(self);
        self.locals.truncate(outer);
        self.globals.insert(name.value.clone(), place);
    }

    fn rule(&mut self, ast::Definition { name, parameters, body }: &ast::Definition) {
        let (whole, outer) = (name.span.to(body.span), self.locals.len());
        // No offset lies between these ends.
        let place = self.define(name, Role::Item(SymbolKind::Rule), whole, Span::new(1, 0));
        self.names.definitions[place].parameters =
            parameters.as_ref().map(|all| all.iter().map(|it| it.value.clone()).collect());
        self.bind(parameters.as_deref().unwrap_or_default(), Role::Parameter, whole, whole);
        self.expr(body);
        self.locals.truncate(outer);
    }

    fn letters(&mut self, letters: &Option<Letters<Expr>>) {
        letters.iter().flat_map(Letters::part).for_each(|part| self.expr(part));
    }

    fn expr(&mut self, expr: &Expr) {
        if stack::is_low() {
            return stack::continue_on_new(|| self.expr(expr)).unwrap_or_default();
        }
        match &expr.kind {
            ExprKind::Name => self.mention(expr.span, false),
            ExprKind::Bare => self.mention(expr.span, true),
            ExprKind::Call(name, _) => self.mention(*name, false),
            ExprKind::Comprehension(item, clauses) => {
                let outer = self.locals.len();
                for clause in clauses {
                    let (Clause::If(part) | Clause::For(ast::Binding { values: part, .. })) =
                        clause;
                    self.expr(part);
                    if let Clause::For(ast::Binding { variable, .. }) = clause {
                        self.bind(
                            std::slice::from_ref(variable),
                            Role::Variable,
                            expr.span,
                            expr.span,
                        );
                    }
                }
                self.expr(item);
                return self.locals.truncate(outer);
            }
            _ => {}
        }
        expr.kind.for_parts(|part| self.expr(part));
    }

    fn mention(&mut self, span: Span, is_bare: bool) {
        let definition = self.lookup(span);
        if definition.is_none() {
            self.unbound.push((self.script, span));
        }
        if definition.is_some() || !is_bare {
            let mention = Mention { span, definition, is_definition: false };
            self.names.mentions.insert((self.script, span.start), mention);
        }
    }

    fn lookup(&self, span: Span) -> Option<usize> {
        let name = self.names.scripts[self.script].source.slice(span);
        let local = self.locals.iter().rfind(|&&place| self.names.definitions[place].name == name);
        local.or_else(|| self.globals.get(name)).copied()
    }

    fn bind(&mut self, all: &[Text], role: Role, whole: Span, visible: Span) {
        for name in all {
            let place = self.define(name, role, whole, visible);
            self.locals.push(place);
        }
    }

    /// `visible` is in the script that is being read.
    fn define(&mut self, name: &Text, role: Role, whole: Span, visible: Span) -> usize {
        let visible = match self.inclusion {
            None => visible,
            Some(path) if visible.end == usize::MAX => Span::new(path.end + 1, usize::MAX),
            Some(_) => Span::new(1, 0),
        };
        let (script, symbol) = (self.script, self.names.definitions.len());
        let (name, name_span, parameters) = (name.value.clone(), name.span, None);
        self.names.add(Definition {
            name,
            role,
            parameters,
            script,
            name_span,
            whole,
            visible,
            symbol,
        })
    }

    /// A head, and the body that its last brace opens.
    fn with_body(&self, head: Span) -> Span {
        let place = self.bodies.binary_search_by_key(&head.end, |body| body.start + 1);
        place.map_or(head, |place| head.to(self.bodies[place]))
    }

    fn is_language(&self, place: usize) -> bool {
        self.names.definitions[place].is_language()
    }

    /// As far as its first operand tells.
    fn gives_language(&self, mut expr: &Expr) -> bool {
        loop {
            expr = match &expr.kind {
                ExprKind::Regex(_) | ExprKind::Word(_) | ExprKind::Nothing => return true,
                ExprKind::Name => {
                    return self.lookup(expr.span).is_some_and(|it| self.is_language(it));
                }
                ExprKind::Call(name, _) => {
                    let written = self.names.scripts[self.script].source.slice(*name);
                    let defined = self.lookup(*name).map(|place| self.is_language(place));
                    return defined.unwrap_or_else(|| builtins::gives_language(written));
                }
                ExprKind::Over(both) => &both.0,
                ExprKind::Run(pieces) => match &pieces[0].value {
                    Piece::Operand(first) => first,
                    first => return matches!(first, Piece::Sign(ast::Operator::Tilde)),
                },
                _ => return false,
            };
        }
    }
}

//! Where the domains, facts and binders of a text stand, for an editor.

use crate::Span;
use crate::tree::{Body, SyntaxTree};

/// Each list is in the order of the text, and leaves out what could not be read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    pub domains: Vec<DomainSpans>,
    pub facts: Vec<FactsSpans>,
    pub binders: Vec<BinderSpans>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DomainSpans {
    pub name: Span,
    /// `{a, b}` or `1..20`.
    pub members: Span,
}

/// [`fact_rows`](crate::fact_rows) gives its rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FactsSpans {
    /// Its first line, from the keyword on.
    pub head: Span,
    pub predicate: Span,
    pub domains: Vec<Span>,
    pub is_closed: bool,
    /// Whether its first row is a header, because it says so or because that row's value is a word.
    pub has_header: bool,
    /// The path after `from`, with its quotation marks.
    pub file: Option<Span>,
}

/// A quantifier, or the `for` of a statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BinderSpans {
    pub keyword: Span,
    /// Variables, and the domain after their `in`.
    pub groups: Vec<(Vec<Span>, Option<Span>)>,
    /// What follows `where`.
    pub condition: Option<Span>,
    /// `None` for a `for`.
    pub body: Option<Span>,
}

impl Outline {
    pub(crate) fn of(tree: &SyntaxTree) -> Self {
        let mut outline = Self::default();
        for statement in &tree.statements {
            match &statement.body {
                Body::Domain(domain) => {
                    outline.domains.push(DomainSpans { name: domain.name.span.clone(), members: domain.span.clone() });
                }
                Body::Facts(facts) => outline.facts.push(FactsSpans {
                    head: facts.head.clone(),
                    predicate: facts.predicate.span.clone(),
                    domains: facts.domains.iter().map(|name| name.span.clone()).collect(),
                    is_closed: facts.is_closed,
                    has_header: facts.has_header,
                    file: facts.file.clone(),
                }),
                _ => {}
            }
        }
        for binder in tree.first_order.binders.iter().filter(|binder| binder.is_complete && !binder.is_parameters) {
            let variables = &tree.first_order.variables[binder.variables.clone()];
            let domain = |variable: &crate::tree::Variable| variable.domain.as_ref().map(|name| name.span.clone());
            let groups = variables.chunk_by(|a, b| domain(a) == domain(b));
            let groups =
                groups.map(|group| (group.iter().map(|own| own.name.span.clone()).collect(), domain(&group[0])));
            let (keyword, condition, body) = (binder.keyword.clone(), binder.condition.clone(), binder.body.clone());
            outline.binders.push(BinderSpans { keyword, groups: groups.collect(), condition, body });
        }
        outline
    }
}

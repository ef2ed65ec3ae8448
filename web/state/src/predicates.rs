//! What the page asks of a text with domains, facts and repeated statements.

use halftruth_syntax::StatementKind;

use crate::Analysis;
use crate::binders::calls;
use crate::card::{HOLE, code_tokens, read_formula};
use crate::tree::Tree;

/// The builder looks this far for atoms with arguments to offer.
const SEARCHED_STATEMENTS: usize = 50;
const LONGEST_SEARCHED: usize = 2000;

impl Analysis {
    pub fn domain_names(&self) -> impl Iterator<Item = &str> {
        self.problem.grounding.domains.iter().map(|domain| &*domain.name).filter(|name| !name.is_empty())
    }

    pub fn has_predicates(&self) -> bool {
        self.domain_names().next().is_some() || self.problem.formulas.atom_names().any(|name| name.contains('('))
    }

    pub fn is_repeated(&self, query: usize) -> bool {
        self.problem.grounding.instance(query).next().is_some()
    }

    /// How many instances a statement of [`Self::items`] has, if it has not just one.
    pub fn instance_count(&self, statement: usize) -> Option<usize> {
        let item = self.items().get(statement).filter(|item| item.has_keyword && !item.off)?;
        let parsed =
            &self.statements()[self.statements().partition_point(|parsed| parsed.span.start < item.span.start)];
        let is_counted =
            !parsed.failed && !matches!(item.kind, StatementKind::Domain | StatementKind::Facts | StatementKind::Let);
        Some(parsed.instances.len()).filter(|&count| is_counted && parsed.source.is_some() && count != 1)
    }

    /// `stem`, or that with a number if the text has the word.
    pub(crate) fn unused_name(&self, stem: &str) -> String {
        let is_used = |name: &String| code_tokens(&self.text).any(|token| self.text[token.span] == **name);
        let mut names = [stem.to_owned()].into_iter().chain((2..).map(|number| format!("{stem}_{number}")));
        names.find(|name| !is_used(name)).unwrap_or_default()
    }

    /// The atoms with arguments as the text writes them, a statement's own first, and one for each table of facts.
    pub(crate) fn calls_to_offer(&self, statement: usize) -> Vec<String> {
        let (items, mut offered) = (self.items(), Vec::new());
        let searched = items.get(statement).into_iter().chain(items.iter().take(SEARCHED_STATEMENTS));
        let searched = searched.filter(|item| item.kind != StatementKind::Facts && item.span.len() <= LONGEST_SEARCHED);
        let written = searched
            .flat_map(|item| calls(&self.text[item.span.clone()]))
            .filter(|call| !call.contains(HOLE))
            .filter(|call| matches!(read_formula(call, &self.problem.semantics), Some(Tree::Name(_))));
        let declared = self.problem.grounding.tables.iter().filter(|table| table.domains.len() <= 3);
        let declared =
            declared.map(|table| format!("{}({})", table.predicate, ["x", "y", "z"][..table.domains.len()].join(", ")));
        for call in written.map(String::from).chain(declared) {
            if !offered.contains(&call) {
                offered.push(call);
            }
        }
        offered
    }
}

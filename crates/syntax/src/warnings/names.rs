//! Atoms that were probably not meant as new atoms: typos, complements, and the letters for true and false.

use std::cell::OnceCell;
use std::collections::HashMap;

use foldhash::fast::FixedState;
use halftruth_logic::{Problem, Rational, Semantics};

use super::{Survey, Use};
use crate::fault::{Edit, Fault, Faults, prefixed, quote};
use crate::lexer::{base_letter, without_bar};
use crate::tree::NameId;

/// Bytes of names compared in one text: enough for any text that was typed, and a few milliseconds for any other.
const BUDGET: usize = 2_000_000;
/// A fix that mends every occurrence of a name takes a pass over the text.
const MOST_WITH_SUCH_FIXES: usize = 10;

pub(super) fn warn(survey: &Survey, faults: &mut Faults) {
    let (mut budget, mut capitalised) = (BUDGET, HashMap::<_, _, FixedState>::default());
    let known = OnceCell::new();
    for (id, name, used) in survey.names() {
        if !faults.takes_warnings() {
            return;
        }
        // Nearly every name of a long text ends here.
        let is_plain = name.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit());
        if is_plain && !used.is_lone() && capitalised.is_empty() {
            continue;
        }
        let twin = case_twin(survey, id, name, &mut capitalised);
        let has_room = faults.warnings.len() < MOST_WITH_SUCH_FIXES;
        let warning = has_room
            .then(|| complement(survey, id, name, used).or_else(|| truth_constant(survey, id, name, used)))
            .flatten()
            .or_else(|| inference_rule(name, used))
            .or_else(|| lone_atom(survey, (id, name, used), &known, &mut budget))
            .or_else(|| differs_in_case(survey, id, twin.filter(|_| has_room)?));
        warning.into_iter().for_each(|warning| faults.warn(warning));
    }
}

impl Survey<'_> {
    fn use_of(&self, name: &str) -> Option<(NameId, &Use)> {
        let id = self.tree.names.find(name)?;
        Some((id, self.uses[id.index()].as_ref()?))
    }

    fn renamed(&self, name: NameId, replacement: &str) -> impl Iterator<Item = Edit> {
        self.tree.occurrences(name).map(move |span| (span, replacement.into()))
    }
}

/// `q'` beside `q`, unless assumptions speak of both and so show that they are two atoms.
fn complement(survey: &Survey, id: NameId, name: &str, used: &Use) -> Option<Fault> {
    let base = name.strip_suffix(['\'', 'ᶜ']).map(String::from).or_else(|| without_bar(name))?;
    let (base, (_, base_use)) = (base.as_str(), survey.use_of(&base)?);
    if (used.is_assumed && base_use.is_assumed) || !survey.is_atom(name) {
        return None;
    }
    let message = format!("{} is an atom of its own, not the complement of {}", quote(name), quote(base));
    let help = "For the complement 1 − p, write `~p`; for the logic's negation, `!p`.";
    Some(["~", "!"].into_iter().fold(Fault::new(used.first.clone(), &message, help), |fault, prefix| {
        let edits = survey.tree.occurrences(id).map(|span| prefixed(survey.text, prefix, base_use.first.clone(), span));
        fault.or_edits(&format!("Write {}", quote(&[prefix, base].concat())), edits)
    }))
}

/// A capital that names a truth value, in a text whose other atoms are in lower case.
fn truth_constant(survey: &Survey, id: NameId, name: &str, used: &Use) -> Option<Fault> {
    let semantics = &survey.problem.semantics;
    let constant = value_of_letter(semantics, name).filter(|_| survey.is_atom(name))?;
    let atoms = survey.problem.formulas.atom_names();
    let mut others = atoms.filter(|other| value_of_letter(semantics, other).is_none()).peekable();
    if others.peek().is_none() || !others.all(|other| other.starts_with(char::is_lowercase)) {
        return None;
    }
    let message = format!("`{name}` is an atom, not the constant `{constant}`");
    let help = "A constant is a number, `true` or `false`. An atom can take any value.";
    let fault = Fault::new(used.first.clone(), &message, help);
    Some(fault.or_edits(&format!("Write `{constant}`"), survey.renamed(id, &constant)))
}

/// The middle one of three values is called undefined, indeterminate, neither or both.
fn value_of_letter(semantics: &Semantics, name: &str) -> Option<String> {
    match (name, semantics.logic.levels) {
        ("T", _) => Some("true".into()),
        ("F", _) => Some("false".into()),
        ("U" | "I" | "N" | "B", Some(3)) => Some("1/2".into()),
        (_, Some(levels)) if name.len() == 1 && semantics.letter(&Rational::ONE).is_some() => {
            let mut values = (0..levels).map(|step| Rational::new(step.into(), i64::from(levels) - 1));
            values.find(|value| semantics.letter(value) == Some(name)).map(|value| value.to_string())
        }
        _ => None,
    }
}

/// A line of underscores is a name, so unlike a line of dashes it cannot be taken for the rule above a conclusion.
fn inference_rule(name: &str, used: &Use) -> Option<Fault> {
    (name.len() > 2 && name.bytes().all(|byte| byte == b'_')).then(|| {
        let help = "To set a conclusion off from its premises, write `|=` or a line of dashes.";
        Fault::new(used.first.clone(), "these underscores are read as an atom", help).or_write("|=")
    })
}

/// An atom of one query that occurs nowhere else and is nearly another name.
fn lone_atom<'a>(
    survey: &Survey<'a>,
    (id, name, used): (NameId, &str, &Use),
    known: &OnceCell<Vec<Vec<&'a str>>>,
    budget: &mut usize,
) -> Option<Fault> {
    if !used.is_lone() || *budget == 0 || !survey.is_atom(name) {
        return None;
    }
    if let Some((left, right)) = name.split_once('v').filter(|(a, b)| survey.is_atom(a) && survey.is_atom(b)) {
        let (message, help) = (format!("{} is read as one atom", quote(name)), "For “or”, write `\\/` or `|`.");
        let fault = Fault::new(used.first.clone(), &message, help);
        return Some(fault.or_write(&format!("({left} \\/ {right})")).or_write(&format!("({left} | {right})")));
    }
    // Of two lone atoms that are nearly the same, the later one is blamed.
    let is_settled =
        |other: &str| survey.use_of(other).is_none_or(|(at, used)| at.index() < id.index() || !used.is_lone());
    // Numbered atoms are most of any long text, and two that differ only in their numbers are meant to.
    let (runs, own_stem) = (known.get_or_init(|| runs_of_one_stem(survey.problem)), stem(name));
    let meant = runs.iter().find_map(|run| {
        if stem(run[0]) == own_stem {
            *budget = budget.saturating_sub(1);
            return None;
        }
        run.iter().copied().find(|&other| {
            *budget = budget.saturating_sub(1 + other.len().min(name.len()));
            is_near(name, other) && is_settled(other)
        })
    })?;
    let message = format!("the atom {} occurs nowhere else; did you mean {}?", quote(name), quote(meant));
    let help = "Names are case-sensitive, and no assumption says anything about a new atom.";
    let fault = Fault::new(used.first.clone(), &message, help);
    Some(fault.or_edits(&format!("Write {}", quote(meant)), survey.renamed(id, meant)))
}

/// A name without the digits at its end.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// The names of the atoms and abbreviations in order, with neighbours that have one stem together.
fn runs_of_one_stem(problem: &Problem) -> Vec<Vec<&str>> {
    let abbreviations = problem.abbreviations.iter().map(|(name, _)| name.as_str());
    let names: Vec<_> = problem.formulas.atom_names().chain(abbreviations).collect();
    names.chunk_by(|a, b| stem(a) == stem(b)).map(<[_]>::to_vec).collect()
}

/// An earlier name that differs from this one only in case. `capitalised` has the earlier names that hold a capital,
/// by their lower-case spelling.
fn case_twin(
    survey: &Survey,
    id: NameId,
    name: &str,
    capitalised: &mut HashMap<String, NameId, FixedState>,
) -> Option<NameId> {
    if !name.contains(char::is_uppercase) {
        return capitalised.get(name).copied();
    }
    let lower = name.to_lowercase();
    let plain = survey.use_of(&lower).map(|(twin, _)| twin).filter(|twin| twin.index() < id.index());
    plain.or(Some(*capitalised.entry(lower).or_insert(id)).filter(|&twin| twin != id))
}

fn differs_in_case(survey: &Survey, id: NameId, twin: NameId) -> Option<Fault> {
    let [name, other] = [id, twin].map(|id| &survey.tree.names[id]);
    let [used, twin_use] = [&survey.uses[id.index()], &survey.uses[twin.index()]].map(Option::as_ref);
    // A lone twin has its own warning, and `let A = a & b` is no slip.
    if (twin_use?.is_lone() && !used?.is_lone()) || !survey.is_atom(name) || !survey.is_atom(other) {
        return None;
    }
    let message = format!("{} and {} differ only in case, and are two atoms", quote(name), quote(other));
    let fault =
        Fault::new(used?.first.clone(), &message, "Names are case-sensitive. If they are one atom, spell it one way.");
    Some([(id, other), (twin, name)].into_iter().fold(fault, |fault, (replaced, spelling)| {
        fault.or_edits(&format!("Write {} for both", quote(spelling)), survey.renamed(replaced, spelling))
    }))
}

/// A letter without case or accents, and Latin if a Greek or Cyrillic one looks the same.
fn skeleton(c: char) -> char {
    if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    let mut twins = "аеорсухіАВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧο".chars().zip("aeopcyxiABEKMHOPCTXABEZHIKMNOPTYXo".chars());
    let c = twins.find(|&(twin, _)| twin == c).map_or(base_letter(c), |(_, latin)| latin);
    c.to_lowercase().next().unwrap_or(c)
}

/// Whether two names differ only in case, or by one letter. `p` and `q` are meant to differ.
fn is_near(a: &str, b: &str) -> bool {
    let (mut a, mut b, mut shared) = (a.chars(), b.chars(), 0);
    let same = |x: Option<char>, y: Option<char>| x.is_some() && y.is_some() && x.map(skeleton) == y.map(skeleton);

    while same(a.clone().next(), b.clone().next()) {
        (_, _, shared) = (a.next(), b.next(), shared + 1);
    }
    while same(a.clone().next_back(), b.clone().next_back()) {
        (_, _, shared) = (a.next_back(), b.next_back(), shared + 1);
    }
    let [a, b] = [a, b].map(|mut rest| [rest.next(), rest.next(), rest.next()]);
    let is_index = |c: char| c.is_ascii_digit() || c == '\'';
    match (a, b) {
        ([None, ..], [None, ..]) => true,
        ([Some(x), None, _], [Some(y), None, _]) => shared > 1 && !(is_index(x) && is_index(y)),
        ([Some(x), None, _], [None, ..]) | ([None, ..], [Some(x), None, _]) => shared > 1 && !is_index(x),
        ([Some(x), Some(y), None], [z, w, None]) => shared > 0 && (Some(y), Some(x)) == (z, w) && !is_index(x),
        _ => false,
    }
}

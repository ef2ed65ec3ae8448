//! The master problem: a linear program with a column for each world, and a row for each form that is bounded.

use halftruth_logic::circuit::{Linear, NodeId};
use halftruth_logic::{Integer, Interner, Rational};
use halftruth_proof::probability::{Events, Facts, Literal, Network, Table};

/// The value of every variable of the program's network.
pub type World = Vec<bool>;

/// A variable of the program. Each is at least 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Column {
    /// By how much the strict rows hold.
    Margin,
    /// The probability of a world.
    World(World),
}

/// A vertex: the rows that are at a bound, each with whether that is the upper one, and the columns that may be above 0.
/// A proposed basis may have too many of either, the better ones first.
#[derive(Clone, Debug, Default)]
pub struct Basis {
    pub tight: Vec<(usize, bool)>,
    pub columns: Vec<Column>,
}

/// A weighted sum of the probabilities of events.
#[derive(Default)]
pub struct Form {
    pub terms: Vec<(usize, Integer)>,
    /// The largest weight. Floats work with the form divided by it.
    pub scale: Rational,
    pub rough_terms: Vec<(usize, f64)>,
    /// Its entry in the margin's column, over its scale.
    pub margin: i8,
}

pub struct Bound {
    pub value: Rational,
    /// The inequality that sets it. The row that sums to 1 has none, nor has that of the certain ones.
    pub literal: Option<Literal>,
}

pub struct Row {
    pub form: Form,
    /// The lower and the upper.
    pub bounds: [Option<Bound>; 2],
}

pub struct Program {
    /// Its last event is true in every world.
    pub network: Network,
    /// The formula that each other event is.
    pub formulas: Interner<u32>,
    /// The first says that the probabilities sum to 1.
    pub rows: Vec<Row>,
    pub objective: Form,
    pub has_margin: bool,
    /// The inequalities that rule worlds out, with their forms. If there are any, the last row is their sum.
    pub certain: Vec<(Literal, Linear)>,
}

impl Form {
    fn new(terms: Vec<(usize, Rational)>, margin: i8) -> Self {
        let scale = terms.iter().map(|(_, weight)| weight.abs()).max().unwrap_or(Rational::ONE);
        let weights = Rational::over_common_denominator(terms.iter().map(|(_, weight)| weight)).0;
        Self {
            rough_terms: terms.iter().map(|(event, weight)| (*event, (weight / &scale).to_f64())).collect(),
            terms: terms.iter().map(|(event, _)| *event).zip(weights).collect(),
            scale,
            margin,
        }
    }

    /// Its entry in a column, which is the margin's if there are no truths.
    pub fn entry(&self, truths: Option<&[bool]>) -> Integer {
        match truths {
            Some(truths) => self.terms.iter().filter(|(event, _)| truths[*event]).map(|(_, weight)| weight).sum(),
            None => Rational::over_common_denominator([&self.scale].into_iter()).0.swap_remove(0) * self.margin,
        }
    }

    pub fn rough_entry(&self, truths: Option<&[bool]>) -> f64 {
        let Some(truths) = truths else { return self.margin.into() };
        self.rough_terms.iter().map(|&(event, weight)| if truths[event] { weight } else { 0.0 }).sum()
    }
}

impl Row {
    pub fn rough_bounds(&self) -> [f64; 2] {
        let rough =
            |side: usize, none| self.bounds[side].as_ref().map_or(none, |b| (&b.value / &self.form.scale).to_f64());
        [rough(0, f64::NEG_INFINITY), rough(1, f64::INFINITY)]
    }

    /// Takes a bound on the same form, unless it crosses the row's other bound.
    fn tighten(&mut self, is_upper: bool, bound: Bound) -> Result<(), Bound> {
        let is_past = |other: &Bound| if is_upper { bound.value < other.value } else { bound.value > other.value };
        if self.bounds[usize::from(!is_upper)].as_ref().is_some_and(is_past) {
            return Err(bound);
        }
        if self.bounds[usize::from(is_upper)].as_ref().is_none_or(is_past) {
            self.bounds[usize::from(is_upper)] = Some(bound);
        }
        Ok(())
    }
}

impl Program {
    /// With an objective, whose weights must be whole, strict inequalities count as closed. Without one, the objective
    /// is the margin by which they all hold.
    pub fn new(
        events: &Events,
        facts: &Facts,
        [certain, literals]: &[Vec<Literal>; 2],
        objective: Option<&Linear>,
    ) -> Self {
        let mut formulas: Interner<u32> =
            literals.iter().chain(certain).flat_map(|&literal| facts.formulas(literal)).collect();
        formulas.extend(objective.iter().flat_map(|form| form.nodes()).map(|node| node.0));
        let mut network = events.network(&Vec::from_iter(formulas.iter().copied()));
        network.events.push(Table { scope: Vec::new(), rows: 1 });
        let form_of = |terms: &[(NodeId, Rational)], margin| {
            let event = |node: &NodeId| formulas.get_index_of(&node.0);
            Form::new(terms.iter().filter_map(|(node, weight)| Some((event(node)?, weight.clone()))).collect(), margin)
        };
        let one = || Some(Bound { value: Rational::ONE, literal: None });
        let mut rows = vec![Row { form: Form::new(vec![(formulas.len(), Rational::ONE)], 0), bounds: [one(), one()] }];
        let (mut shared, mut row_of_shared, mut has_margin) = (Interner::default(), Vec::new(), false);
        for &literal in literals {
            let inequality = facts.inequality(literal);
            if inequality.strict && objective.is_none() {
                let bound = Bound { value: -&inequality.form.constant, literal: Some(literal) };
                rows.push(Row { form: form_of(inequality.form.terms(), -1), bounds: [Some(bound), None] });
                has_margin = true;
                continue;
            }
            let (normal, is_upper) = inequality.normalised();
            let bound = Bound { value: -&normal.form.constant, literal: Some(literal) };
            let (index, is_new) = shared.insert_full(normal.form.terms().to_vec());
            row_of_shared.extend(is_new.then_some(rows.len()));
            let left_over = if is_new { Err(bound) } else { rows[row_of_shared[index]].tighten(is_upper, bound) };
            if let Err(bound) = left_over {
                let bounds = if is_upper { [None, Some(bound)] } else { [Some(bound), None] };
                rows.push(Row { form: form_of(normal.form.terms(), 0), bounds });
            }
        }
        let certain: Vec<_> = certain.iter().map(|&literal| (literal, facts.inequality(literal).form)).collect();
        if !certain.is_empty() {
            let terms = certain.iter().flat_map(|(_, form)| form.terms()).cloned();
            let sum = Linear::sum(terms, certain.iter().map(|(_, form)| form.constant.clone()).sum());
            let bound = Bound { value: -&sum.constant, literal: None };
            rows.push(Row { form: form_of(sum.terms(), 0), bounds: [Some(bound), None] });
        }
        let objective = objective.map_or_else(|| form_of(&[], has_margin.into()), |form| form_of(form.terms(), 0));
        Self { network, formulas, rows, objective, has_margin, certain }
    }

    /// How many rows there are before that of the certain inequalities.
    pub fn uncertain_rows(&self) -> usize {
        self.rows.len() - usize::from(!self.certain.is_empty())
    }

    /// The value in a world of a form over the program's formulas.
    pub fn value(&self, form: &Linear, world: &World) -> Rational {
        let is_true =
            |node: &NodeId| self.formulas.get_index_of(&node.0).is_some_and(|e| self.network.events[e].is_true(world));
        form.terms()
            .iter()
            .filter(|(node, _)| is_true(node))
            .fold(form.constant.clone(), |sum, (_, weight)| sum + weight)
    }

    /// Whether it asks only for a point, so that any with a margin above 0 will do.
    pub fn is_feasibility(&self) -> bool {
        self.objective.terms.is_empty()
    }

    /// Which events are true in a column that is a world.
    pub fn truths(&self, column: &Column) -> Option<Vec<bool>> {
        let Column::World(world) = column else { return None };
        Some(self.network.events.iter().map(|event| event.is_true(world)).collect())
    }

    /// A column's entries in the rows, and in the objective.
    pub fn rough_column(&self, column: &Column) -> (Vec<f64>, f64) {
        let truths = self.truths(column);
        let entries = self.rows.iter().map(|row| row.form.rough_entry(truths.as_deref())).collect();
        (entries, self.objective.rough_entry(truths.as_deref()))
    }

    /// What a world gains for each event that is true in it, under multipliers for the rows and the objective.
    pub fn event_weights(&self, multipliers: &[f64], of_objective: f64) -> Vec<f64> {
        let mut weights = vec![0.0; self.network.events.len()];
        let forms = self.rows.iter().map(|row| &row.form).zip(multipliers).chain([(&self.objective, &of_objective)]);
        for (form, multiplier) in forms {
            form.rough_terms.iter().for_each(|&(event, weight)| weights[event] += multiplier * weight);
        }
        weights
    }

    /// A world in which the variables of another network have these values. The other atoms keep theirs.
    pub fn overlaid(&self, mut world: World, other: &Network, values: &[bool]) -> World {
        for (variable, &value) in other.variables.iter().zip(values) {
            if let Ok(place) = self.network.variables.binary_search(variable) {
                world[place] = value;
            }
        }
        self.network.complete(&mut world);
        world
    }
}

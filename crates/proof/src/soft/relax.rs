//! From a problem to its convex [`Program`]. What is not convex is left out, which can only lower the least cost.

use halftruth_logic::circuit::{Inequality, Linear, NodeId};
use halftruth_logic::{Family, Formula, Interner, Interval, Preference, Problem, Rational};

use super::intervals::as_interval;
use super::maxima::Maxima;
use super::program::{Program, Row, RowKind};

/// Words of numbers that the translation may make for each formula, operand and statement, and besides.
const ALLOWANCE_EACH: usize = 400;
const ALLOWANCE_BESIDES: usize = 100_000;

struct Relaxation {
    maxima: Maxima,
    /// Each says that its form is at most 0, or below 0 if the flag is set.
    constraints: Interner<(Linear, bool)>,
    objective: Vec<(NodeId, Rational)>,
    program: Program,
}

impl Program {
    /// The program of a problem. `proceed` is called for each formula and statement, and may give up.
    pub fn new<E>(problem: &Problem, mut proceed: impl FnMut() -> Result<(), E>) -> Result<Self, E> {
        let mut ranges = vec![[Rational::ZERO, Rational::ONE]; problem.formulas.atom_count()];
        if problem.semantics.logic.family == Family::Probability {
            // The probabilities of formulas are no functions of their atoms' probabilities.
            return Ok(Self { ranges, left_out: (0..problem.preferences.len()).collect(), ..Self::default() });
        }
        // Facts come first: with their values in place, far more is linear.
        let mut program = Self { has_whole_theory: problem.semantics.logic.levels.is_none(), ..Self::default() };
        let mut others = Vec::new();
        for assumption in &problem.assumptions {
            proceed()?;
            match as_interval(&problem.formulas, &assumption.sentence).map(|(id, ends)| (&problem.formulas[id], ends)) {
                Some((Formula::Atom(atom), Interval { low, low_closed: true, high, high_closed: true })) => {
                    program.is_contradictory |= !narrow(&mut ranges[atom.index()], low, high);
                }
                _ => others.push(&assumption.sentence),
            }
        }
        let mentioned: Vec<_> = others.iter().flat_map(|sentence| sentence.formulas()).collect();
        let operands: usize = problem.formulas.iter().map(|(_, formula)| 1 + formula.operands().len()).sum();
        let maxima = Maxima::new(ranges, ALLOWANCE_BESIDES + ALLOWANCE_EACH * (operands + mentioned.len()));
        let mut relaxation = Relaxation { maxima, constraints: Interner::default(), objective: Vec::new(), program };

        let mut is_needed = vec![false; problem.formulas.len()];
        let preferred = problem.preferences.iter().map(|preference| preference.formula);
        mentioned.into_iter().chain(preferred).for_each(|formula| is_needed[formula.index()] = true);
        for (id, formula) in problem.formulas.iter().rev() {
            if is_needed[id.index()] {
                formula.operands().iter().for_each(|operand| is_needed[operand.index()] = true);
            }
        }
        let mut values = Vec::with_capacity(problem.formulas.len());
        for (id, formula) in problem.formulas.iter() {
            proceed()?;
            let atom = |maxima: &mut Maxima, atom: halftruth_logic::AtomId| match &maxima.ranges[atom.index()] {
                [low, high] if low == high => Some(Linear::number(low.clone())),
                _ => Some(Linear::node(NodeId(atom.index() as u32))),
            };
            let value = || problem.interpret_formula(&mut relaxation.maxima, formula, &values, atom);
            values.push(is_needed[id.index()].then(value).flatten());
        }
        for sentence in others {
            proceed()?;
            match sentence.interpret(&mut relaxation.maxima, |formula| &values[formula.index()]) {
                Some(all) if !all.is_negated => all.parts.into_iter().for_each(|part| relaxation.require(part)),
                Some(never) if never.parts.is_empty() => relaxation.program.is_contradictory = true,
                _ => relaxation.program.has_whole_theory = false,
            }
        }
        for (index, preference) in problem.preferences.iter().enumerate() {
            proceed()?;
            let value = values[preference.formula.index()].as_ref();
            if value.and_then(|value| relaxation.prefer(preference, value)).is_none() {
                relaxation.program.left_out.push(index);
            }
        }
        Ok(relaxation.finish(problem.formulas.atom_count()))
    }
}

/// Says whether any value is left. If none is, the range stays as it was.
fn narrow(range: &mut [Rational; 2], low: Rational, high: Rational) -> bool {
    let (low, high) = (low.max(range[0].clone()), high.min(range[1].clone()));
    (low <= high).then(|| *range = [low, high]).is_some()
}

impl Relaxation {
    fn require(&mut self, inequality: Inequality) {
        let strict = inequality.strict;
        let settles =
            |maxima: &Maxima, excess: &Linear| maxima.settles(&Inequality { form: excess.clone().negated(), strict });
        // Each of these forms must be at most 0.
        let mut pending = vec![inequality.form.negated()];
        while let Some(form) = pending.pop() {
            if let Some(holds) = settles(&self.maxima, &form) {
                self.program.is_contradictory |= !holds;
                continue;
            }
            if !self.maxima.affords(&form) {
                self.program.has_whole_theory = false;
                return;
            }
            let inner = self.maxima.maxima_in(&form);
            let cases = |node: NodeId| {
                let operands = self.maxima.operands(node).unwrap_or_default();
                operands.iter().map(|operand| form.substitute(node, operand)).collect::<Vec<_>>()
            };
            if let Some((node, _)) = inner.iter().find(|(_, weight)| weight.is_negative()) {
                // A disjunction, which is convex if only one case can hold: `p & q >= 1/2` is `p + q >= 3/2`.
                let mut cases = cases(*node);
                cases.retain(|case| settles(&self.maxima, case) != Some(false));
                match cases.len() {
                    0 => self.program.is_contradictory = true,
                    1 => pending.append(&mut cases),
                    _ => self.program.has_whole_theory = false,
                }
            } else if let [(node, _)] = inner
                && form.terms().len() == 1
            {
                pending.extend(cases(*node));
            } else {
                let mut forms = self.maxima.flattened(form);
                if forms.len() > 1 {
                    pending.append(&mut forms);
                } else {
                    self.constrain(forms.remove(0), strict);
                }
            }
        }
    }

    fn constrain(&mut self, form: Linear, strict: bool) {
        if let [(atom, weight)] = form.terms()
            && self.maxima.operands(*atom).is_none()
        {
            let end = -&form.constant / weight;
            let (low, high) = if weight.is_positive() { (Rational::ZERO, end) } else { (end, Rational::ONE) };
            self.program.is_contradictory |= !narrow(&mut self.maxima.ranges[atom.index()], low, high);
            if !strict {
                return;
            }
        }
        if self.maxima.is_convex(&form) {
            self.constraints.insert((form, strict));
        } else {
            self.program.has_whole_theory = false;
        }
    }

    /// Adds all of a preference's cost, or none of it. A value misses its target on one side at most, so the two
    /// sides' costs add up, squared or not.
    fn prefer(&mut self, preference: &Preference, value: &Linear) -> Option<()> {
        let Interval { low, high, .. } = &preference.target;
        let shortfall = low.is_positive().then(|| Linear::number(low.clone()).minus(value));
        let excess = (*high < Rational::ONE).then(|| value.minus(&Linear::number(high.clone())));
        let sides =
            [shortfall, excess].map(|side| side.map(|side| self.maxima.operands_of_maximum(Linear::default(), side)));
        sides.iter().flatten().flatten().all(|operand| self.maxima.is_convex(operand)).then_some(())?;
        sides.into_iter().flatten().for_each(|operands| self.add_distance(preference, operands));
        Some(())
    }

    /// The distance is the maximum of the operands. It is written as a constant plus hinges, of which one at most is
    /// above 0 anywhere.
    fn add_distance(&mut self, Preference { weight, is_squared, .. }: &Preference, mut operands: Vec<Linear>) {
        let mut base = Rational::ZERO;
        if let Some(index) = operands.iter().position(Linear::is_constant) {
            base = operands.remove(index).constant;
            operands.iter_mut().for_each(|operand| operand.constant -= &base);
        }
        let are_exclusive = match &operands[..] {
            [] | [_] => true,
            [a, b] => !self.maxima.greatest(&a.plus(&Rational::ONE, b)).is_positive(),
            _ => false,
        };
        if !are_exclusive {
            operands.push(Linear::default());
            operands = vec![self.maxima.maximum(operands, Rational::ZERO)];
        }
        self.program.objective.constant += if *is_squared { weight * &base * &base } else { weight * &base };
        let slope = if *is_squared { weight * &base * Rational::from(2) } else { weight.clone() };
        for form in operands {
            if *is_squared {
                self.program.rows.push(Row { form: form.clone(), kind: RowKind::Square(weight.clone()) });
            }
            if slope.is_zero() {
                continue;
            }
            if self.maxima.least(&form).is_negative() {
                self.program.rows.push(Row { form, kind: RowKind::Hinge(slope.clone()) });
            } else {
                self.program.objective.constant.add_product(&slope, &form.constant);
                self.objective.extend(form.terms().iter().map(|(node, inner)| (*node, &slope * inner)));
            }
        }
    }

    /// Joins opposite constraints into equations, and makes a variable of each maximum that is still in use.
    fn finish(self, atom_count: usize) -> Program {
        let Self { maxima, constraints, objective, mut program } = self;
        program.objective = Linear::sum(objective, program.objective.constant);
        for (index, (form, strict)) in constraints.iter().enumerate() {
            let kind = match constraints.get_index_of(&(form.clone().negated(), false)) {
                _ if *strict => RowKind::Below,
                Some(opposite) if opposite < index => continue,
                Some(_) => RowKind::Zero,
                None => RowKind::AtMost,
            };
            program.rows.push(Row { form: form.clone(), kind });
        }
        let forms = program.rows.iter().map(|row| &row.form).chain([&program.objective]);
        let mut used: Interner<NodeId> = forms.flat_map(|form| maxima.maxima_in(form)).map(|term| term.0).collect();
        let mut next = 0;
        while let Some(&node) = used.get_index(next) {
            for operand in maxima.operands(node).unwrap_or_default() {
                used.extend(maxima.maxima_in(operand).iter().map(|term| term.0));
                if maxima.greatest(operand) > maxima.ranges[node.index()][0] {
                    program.rows.push(Row { form: operand.minus(&Linear::node(node)), kind: RowKind::AtMost });
                }
            }
            next += 1;
        }
        let mut used = Vec::from_iter(used);
        used.sort_unstable();
        program.maxima = used.iter().map(|&node| maxima.operands(node).unwrap_or_default().to_vec()).collect();
        let ranges = maxima.ranges[..atom_count].iter().chain(used.iter().map(|node| &maxima.ranges[node.index()]));
        program.ranges = ranges.cloned().collect();
        let variable = |node: NodeId| used.binary_search(&node).map_or(node, |at| NodeId((atom_count + at) as u32));
        let forms = program.rows.iter_mut().map(|row| &mut row.form).chain(program.maxima.iter_mut().flatten());
        for form in forms.chain([&mut program.objective]).filter(|form| !maxima.maxima_in(form).is_empty()) {
            let terms = form.terms().iter().map(|(node, weight)| (variable(*node), weight.clone()));
            *form = Linear::sum(terms, form.constant.clone());
        }
        program
    }
}

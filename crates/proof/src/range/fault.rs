//! What can be wrong with a connective, in the user's words.

use halftruth_logic::{Definition, Exact, Rational, Real, Reals};

const CLAMP: &str = "simplify the body, or clamp it with max(0, min(1, …))";

/// Why a connective is not known to stay within [0, 1].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RangeFault {
    /// It leaves [0, 1] at these arguments.
    Escapes(Vec<Rational>),
    /// Its body has too many cases to go through.
    TooManyCases,
    /// It divides by 0 at these arguments.
    DividesByZero(Vec<Rational>),
    /// Its body has products, and its range could not be decided.
    UndecidedRange,
    /// It could not be decided whether a divisor can be 0.
    UndecidedDivisor,
}

fn assigned(names: &[String], arguments: &[Rational]) -> String {
    names.iter().zip(arguments).map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
}

impl RangeFault {
    /// What is wrong with the definition, and what to do about it.
    pub fn message_and_help(&self, definition: &Definition) -> (String, String) {
        let (name, parameters) = (format!("`{}`", definition.name), &definition.parameters);
        match self {
            Self::Escapes(arguments) => {
                let at = format!("{name} can leave [0, 1]: at {}", assigned(parameters, arguments));
                let Some(value) = value_at(definition, arguments) else { return (at, CLAMP.into()) };
                let is_below = value.sign().is_ok_and(|sign| sign.is_lt());
                let (way, clamp) = if is_below { ("below 0", "max(0, …)") } else { ("above 1", "min(1, …)") };
                (
                    format!("{at} its value is {value}, which is {way}"),
                    format!("a truth value lies in [0, 1]; clamp the body with {clamp} or scale it"),
                )
            }
            Self::TooManyCases => (
                format!("the checker could not prove that {name} stays within [0, 1]: it has too many cases"),
                CLAMP.into(),
            ),
            _ => self
                .about_divisor(&name, parameters)
                .unwrap_or_else(|| (format!("could not tell whether {name} stays within [0, 1]"), CLAMP.into())),
        }
    }

    /// The same for a fault of a divisor in anything with these parameters.
    pub(super) fn about_divisor(&self, subject: &str, parameters: &[String]) -> Option<(String, String)> {
        let message = match self {
            Self::DividesByZero(arguments) => format!("{subject} divides by 0 at {}", assigned(parameters, arguments)),
            Self::UndecidedDivisor => format!("could not tell whether {subject} can divide by 0"),
            _ => return None,
        };
        Some((message, "give that case a value of its own, as in `if y = 0 then 1 else x / y`".into()))
    }
}

fn value_at(Definition { body, .. }: &Definition, arguments: &[Rational]) -> Option<Real> {
    if body.is_linear() {
        return Some(body.interpret(&mut Exact, &Vec::from_iter(arguments)).into());
    }
    let arguments: Vec<_> = arguments.iter().map(|argument| Some(argument.clone().into())).collect();
    body.interpret(&mut Reals, &Vec::from_iter(&arguments))
}

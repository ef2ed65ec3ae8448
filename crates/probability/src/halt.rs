//! Why a query gets no answer.

use halftruth_proof::probability::NotLinear;
use halftruth_solver::Stopped;

use crate::tuning::MOST_ROWS;

#[derive(Clone, Copy, Debug)]
pub enum Halt {
    Stopped(Stopped),
    NotLinear,
    TooManyRows,
    /// The question has no meaning here, or is not offered.
    Refused(&'static str),
}

impl From<Stopped> for Halt {
    fn from(why: Stopped) -> Self {
        Self::Stopped(why)
    }
}

impl From<NotLinear> for Halt {
    fn from(_: NotLinear) -> Self {
        Self::NotLinear
    }
}

impl Halt {
    pub fn reason(self) -> String {
        match self {
            Self::Stopped(why) => halftruth_engine::reason(why),
            Self::NotLinear => "a sentence multiplies or divides probabilities, which only `given` may do".into(),
            Self::TooManyRows => format!("more than {MOST_ROWS} constraints are linked by shared atoms"),
            Self::Refused(why) => why.into(),
        }
    }
}

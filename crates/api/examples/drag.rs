//! Times a drag as the page's worker sees it: one number of a problem goes through some values, and each text is answered
//! both afresh and by a session that resumes from the one before.
//!
//!     drag FILE VALUE...     each value in turn takes the place of `@` in the file
//!
//! It prints a line for each step, with its seconds afresh and resumed. `make bench-figures` runs it.

use std::error::Error;
use std::time::Instant;

use halftruth_api::{Options, Session};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [file, first, steps @ ..] = &arguments[..] else { return Err("usage: drag FILE VALUE...".into()) };
    let template = std::fs::read_to_string(file)?;
    let answer = |value: &str, earlier: Option<&mut Session>| -> Result<_, Box<dyn Error>> {
        let start = Instant::now();
        let mut session = Session::open(&template.replace('@', value), &Options::default())
            .map_err(|report| format!("{:?}", report.errors))?;
        earlier.into_iter().for_each(|earlier| session.resume_from(earlier));
        let answers: Vec<_> = session.ask_all().iter().map(|outcome| outcome.answer.to_string()).collect();
        Ok((start.elapsed().as_secs_f64(), answers, session))
    };
    let (_, _, mut earlier) = answer(first, None)?;
    for value in steps {
        let (afresh, expected, _) = answer(value, None)?;
        let (resumed, answers, session) = answer(value, Some(&mut earlier))?;
        assert_eq!(answers, expected, "at {value}");
        println!("{afresh} {resumed}");
        earlier = session;
    }
    Ok(())
}

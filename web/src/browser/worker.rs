//! Keeps a worker busy with the job that the state wants done. A job is cancelled by ending its worker.
//!
//! A solver starts with the page's own module, which is built small. It moves to the prover, which is built for speed, for
//! a problem that needs another engine, and for one that takes long enough to report progress.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use halftruth_protocol::{BUILD, Reply};
use halftruth_state::answers::Job;
use halftruth_state::patience::Patience;
use js_sys::{Date, Object, Reflect, WebAssembly};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Url, Worker};
use yew::Callback;

/// Background work waits this long, so that it does not get in the way of a drag or a burst of typing.
const PAUSE_MS: u32 = 120;
/// And this long if a worker must be loaded for it, or if it is much work and edits are following each other.
const LONG_PAUSE_MS: u32 = 700;
/// A frugal client ends a worker that has had nothing to do for this long.
const IDLE_MS: u32 = 1500;

pub struct Solver(Rc<RefCell<Client>>);

struct Client {
    this: Weak<RefCell<Self>>,
    program: Program,
    first_program: Program,
    on_reply: Callback<(Job, Reply)>,
    wanted: Option<Job>,
    connection: Option<Connection>,
    timer: Option<Timeout>,
    /// The latest revision that work was wanted for, and when it was first wanted.
    latest: Option<(u64, f64)>,
    /// Whether that revision came so soon after the one before that more are likely to follow.
    in_burst: bool,
    /// For the spare solver, and for a frame, of which a page may have dozens.
    frugal: bool,
    upgrade: Upgrade,
    patience: Patience,
}

/// How far a move to the prover for the sake of its speed has got. Unlike other moves, it may fail unnoticed.
enum Upgrade {
    NotBegun,
    /// The worker is only there to download and compile the prover, while the job goes on.
    Loading {
        _worker: Connection,
    },
    Connecting,
    /// It has succeeded or failed.
    Over,
}

/// What a worker runs. The first is the page's own module, which has only a small build of the linear solver.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Program {
    Linear,
    Prover,
}

thread_local! {
    /// Each program's compiled wasm, or undefined if the next worker must download it.
    static MODULES: RefCell<[JsValue; 2]> = RefCell::new([from_boot("module"), JsValue::UNDEFINED]);
}

impl Program {
    /// The addresses of its bindings and its wasm.
    fn files(self) -> [String; 2] {
        match self {
            Self::Linear => ["bindings", "wasm"].map(|name| from_boot(name).as_string().unwrap_or_default()),
            Self::Prover => ["halftruth-prover.js", "halftruth-prover_bg.wasm"].map(address),
        }
    }

    fn is_at_hand(self) -> bool {
        MODULES.with_borrow(|modules| !modules[self as usize].is_undefined())
    }

    fn keep_module(self, module: JsValue) {
        MODULES.with_borrow_mut(|modules| modules[self as usize] = module);
    }
}

type Handler = fn(&mut Client, JsValue) -> Option<(Job, Reply)>;

struct Connection {
    worker: Worker,
    _listeners: [EventListener; 2],
    ready: bool,
    /// The revision of the text that the worker has.
    loaded: Option<u64>,
    /// With the time at which it began.
    running: Option<(Job, f64)>,
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Solver {
    pub fn new(on_reply: Callback<(Job, Reply)>, frugal: bool) -> Self {
        Self::running(Program::Linear, on_reply, frugal)
    }

    /// A client of the prover's worker.
    pub fn prover(on_reply: Callback<(Job, Reply)>, frugal: bool) -> Self {
        Self::running(Program::Prover, on_reply, frugal)
    }

    fn running(program: Program, on_reply: Callback<(Job, Reply)>, frugal: bool) -> Self {
        Self(Rc::new_cyclic(|this| {
            RefCell::new(Client {
                this: this.clone(),
                program,
                first_program: program,
                on_reply,
                wanted: None,
                connection: None,
                timer: None,
                latest: None,
                in_burst: false,
                frugal,
                upgrade: Upgrade::NotBegun,
                patience: Patience::default(),
            })
        }))
    }

    pub fn want(&self, job: Option<Job>) {
        let mut client = self.0.borrow_mut();
        if let Some(job) = job.as_ref().filter(|job| client.latest.is_none_or(|(revision, _)| revision != job.revision))
        {
            let (before, now) = (client.latest, Date::now());
            client.in_burst = before.is_some_and(|(_, time)| now - time < LONG_PAUSE_MS.into());
            client.latest = Some((job.revision, now));
        }
        (client.wanted, client.timer) = (job, None);
        client.advance();
    }
}

/// Runs a step of the client from an event, and passes on its reply once the client is free to be called again.
fn handle(client: &Weak<RefCell<Client>>, step: impl FnOnce(&mut Client) -> Option<(Job, Reply)>) {
    let Some(client) = client.upgrade() else { return };
    let reply = step(&mut client.borrow_mut());
    let on_reply = client.borrow().on_reply.clone();
    reply.into_iter().for_each(|reply| on_reply.emit(reply));
}

impl Client {
    fn after(&mut self, milliseconds: u32, step: fn(&mut Self) -> Option<(Job, Reply)>) {
        let this = self.this.clone();
        self.timer = Some(Timeout::new(milliseconds, move || handle(&this, step)));
    }

    fn advance(&mut self) {
        // Long work has a worker of its own, so after a single edit it holds nothing up and need not wait.
        let may_wait = self.in_burst || !self.wanted.as_ref().is_some_and(Job::is_long_background);
        match (&self.connection, &self.wanted) {
            (None, Some(job)) => {
                self.after(if may_wait && job.is_background() { LONG_PAUSE_MS } else { 0 }, Self::connect)
            }
            (Some(Connection { running: Some((job, began)), .. }), wanted) if Some(job) != wanted.as_ref() => {
                let allowed = self.patience.allowed(job, wanted.as_ref());
                self.after((began + allowed - Date::now()).max(0.0) as u32, Self::connect);
            }
            (Some(Connection { running: None, ready: true, loaded, .. }), Some(job))
                if may_wait && job.waits_for_a_pause() =>
            {
                // A new worker has had the long pause already.
                self.after(
                    if job.is_long_background() && loaded.is_some() { LONG_PAUSE_MS } else { PAUSE_MS },
                    |client| {
                        client.start();
                        None
                    },
                );
            }
            (Some(Connection { running: None, ready: true, .. }), Some(_)) => self.start(),
            (Some(Connection { running: None, .. }), None) if self.frugal => self.after(IDLE_MS, |client| {
                client.connection = None;
                None
            }),
            _ => {}
        }
    }

    fn start(&mut self) {
        let (Some(connection), Some(job)) = (&mut self.connection, &self.wanted) else { return };
        if let Ok(request) = serde_wasm_bindgen::to_value(&job.request(connection.loaded))
            && connection.worker.post_message(&request).is_ok()
        {
            (connection.loaded, connection.running) = (Some(job.revision), Some((job.clone(), Date::now())));
        }
    }

    /// Replaces the worker, if there is one, by a new one.
    fn connect(&mut self) -> Option<(Job, Reply)> {
        self.connection = None;
        let on_error: Handler = |client, _| client.fail("its script was blocked or did not load".into());
        self.connection = self.open(self.program, Self::receive, on_error);
        if self.connection.is_none() { self.fail("this page is not allowed to start a worker".into()) } else { None }
    }

    fn open(&self, program: Program, on_message: Handler, on_error: Handler) -> Option<Connection> {
        let worker = spawn(program).ok()?;
        let listen = |name, step: Handler| {
            let this = self.this.clone();
            EventListener::new(&worker, name, move |event| {
                handle(&this, |client| step(client, event.unchecked_ref::<MessageEvent>().data()));
            })
        };
        let _listeners = [listen("message", on_message), listen("error", on_error)];
        Some(Connection { worker, _listeners, ready: false, loaded: None, running: None })
    }

    fn fail(&mut self, cause: String) -> Option<(Job, Reply)> {
        self.connection = None;
        self.program.keep_module(JsValue::UNDEFINED);
        // Without the prover, as offline before it was ever loaded, linear problems can still be answered.
        self.program = self.first_program;
        if matches!(self.upgrade, Upgrade::Connecting) {
            self.upgrade = Upgrade::Over;
            return self.connect();
        }
        Some((self.wanted.take()?, Reply::Unavailable(cause)))
    }

    /// For a job that is taking long: has the prover loaded, and once it is, starts the job again there.
    fn upgrade(&mut self) -> Option<(Job, Reply)> {
        match self.upgrade {
            Upgrade::NotBegun | Upgrade::Loading { .. } if Program::Prover.is_at_hand() => {
                (self.program, self.upgrade, self.timer) = (Program::Prover, Upgrade::Connecting, None);
                return self.connect();
            }
            Upgrade::NotBegun => {
                let on_end: Handler = |client, message| {
                    let is_module = message.is_instance_of::<WebAssembly::Module>();
                    client.upgrade = if is_module { Upgrade::NotBegun } else { Upgrade::Over };
                    is_module.then(|| Program::Prover.keep_module(message));
                    None
                };
                self.upgrade = self
                    .open(Program::Prover, on_end, on_end)
                    .map_or(Upgrade::Over, |_worker| Upgrade::Loading { _worker });
            }
            _ => {}
        }
        None
    }

    fn receive(&mut self, message: JsValue) -> Option<(Job, Reply)> {
        if message.is_instance_of::<WebAssembly::Module>() {
            self.program.keep_module(message);
            return None;
        }
        let connection = self.connection.as_mut()?;
        let reply = match serde_wasm_bindgen::from_value(message) {
            Ok(Reply::Ready { build }) if build == BUILD => {
                connection.ready = true;
                if self.program == Program::Prover {
                    self.upgrade = Upgrade::Over;
                }
                self.advance();
                return None;
            }
            Ok(Reply::Ready { .. }) | Err(_) => {
                return self.fail("it is from another version of Halftruth, so reload the page".into());
            }
            Ok(Reply::NeedsProver) => {
                (self.program, self.timer) = (Program::Prover, None);
                return self.connect();
            }
            Ok(Reply::Unavailable(cause)) => return self.fail(cause),
            Ok(reply @ (Reply::Progress(_) | Reply::Established(_))) => {
                let job = connection.running.as_ref()?.0.clone();
                // A job that is no longer wanted is about to be ended anyway.
                let is_slow = self.program == Program::Linear && self.wanted.as_ref() == Some(&job);
                return is_slow.then(|| self.upgrade()).flatten().or(Some((job, reply)));
            }
            Ok(reply) => reply,
        };
        let (job, began) = connection.running.take()?;
        self.patience.note(&job, Date::now() - began);
        if let Reply::Crashed { .. } = reply {
            self.connection = None;
        }
        self.wanted.take_if(|wanted| *wanted == job);
        self.timer = None;
        self.advance();
        Some((job, reply))
    }
}

/// What `boot.js` has left for the page.
fn from_boot(name: &str) -> JsValue {
    Reflect::get(&super::window(), &"halftruth".into())
        .and_then(|boot| Reflect::get(&boot, &name.into()))
        .unwrap_or_default()
}

/// The full address of one of the site's files that has a fixed name, in the page's own version.
fn address(file: &str) -> String {
    let version = from_boot("version").as_string().filter(|stamp| !stamp.is_empty()).unwrap_or_else(|| BUILD.into());
    let relative = format!("{file}?{version}");
    let base = super::document().base_uri().ok().flatten().unwrap_or_default();
    Url::new_with_base(&relative, &base).map_or(relative, |url| url.href())
}

fn spawn(program: Program) -> Result<Worker, JsValue> {
    let script = address("worker.js");
    // A worker's script must be of the page's origin, and a sandboxed frame has none, so there it comes from a blob.
    // Trying the script first would not do: Chromium throws, but Firefox only fires `error` later.
    let worker = if Url::new(&script)?.origin() == super::window().origin() {
        Worker::new(&script)?
    } else {
        let quoted = String::from(js_sys::JSON::stringify(&script.into())?);
        Worker::new(&super::blob_url(&format!("importScripts({quoted})"), "text/javascript")?)?
    };
    let (start, [bindings, wasm]) = (Object::new(), program.files());
    Reflect::set(&start, &"bindings".into(), &bindings.into())?;
    Reflect::set(&start, &"wasm".into(), &wasm.into())?;
    Reflect::set(&start, &"module".into(), &MODULES.with_borrow(|modules| modules[program as usize].clone()))?;
    worker.post_message(&start)?;
    Ok(worker)
}

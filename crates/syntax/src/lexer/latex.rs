//! LaTeX as papers write it. Most commands stand for a Unicode symbol; delimiters and spacing are skipped.

use super::{Bracket, Cursor, Foreign, Kind, name, symbol};

/// Each character is followed by its commands. The first command of a letter is the one that is printed.
const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon epsilon ζ zeta η eta θ theta vartheta ι iota \
    κ kappa varkappa λ lambda μ mu ν nu ξ xi π pi varpi ρ rho varrho σ sigma ς varsigma τ tau υ upsilon \
    φ varphi phi χ chi ψ psi ω omega Γ Gamma Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega ℓ ell";

const SYMBOLS: &str = "→ to rightarrow Rightarrow longrightarrow Longrightarrow implies supset ¬ neg lnot \
    ∧ land wedge ∨ lor vee ⊗ otimes odot amp with And binampersand ⊕ oplus veebar ~ sim thicksim \
    ↔ leftrightarrow Leftrightarrow longleftrightarrow Longleftrightarrow iff equiv \
    Δ Delta varDelta triangle bigtriangleup vartriangle ∇ nabla triangledown bigtriangledown ∈ in ∉ notin \
    ≤ le leq leqslant leqq ≥ ge geq geqslant geqq ≠ ne neq < lt > gt ≔ coloneqq coloneq triangleq ∪ cup bigcup \
    × times · cdot ast ∅ emptyset varnothing ⊤ top ⊥ bot perp ⊨ models vDash vdash Vdash infers therefore \
    : colon | mid vert ⟨ langle ⟩ rangle [ lbrack ] rbrack { lbrace } rbrace ( lparen ) rparen ∀ forall ∃ exists ∄ nexists \
    ↓ downarrow ↑ uparrow barwedge ⊖ ominus dotminus ◇ Diamond diamond lozenge \
    □ Box square ← leftarrow Leftarrow gets impliedby longleftarrow ⊭ nvDash nvdash nmodels \
    ∩ cap bigcap setminus subset subseteq ≈ approx simeq cong … dots ldots cdots";

const SPACING: &str = "quad qquad enspace thinspace medspace thickspace space item big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl \
    Biggr bigm middle displaystyle textstyle nonumber notag hfill noindent newline rm it bf sf";

const WRAPPERS: &str = "text textrm textit textbf textsf texttt textsc textnormal mathrm mathit mathbf mathsf mathtt \
    mathbin mathrel mathop mathord operatorname mbox emph boldsymbol bm ensuremath rm";

/// As in `\mathbin{\text{\&}}`.
const MOST_WRAPPERS: usize = 4;

/// Where a command stands in a table as a whole word.
fn position(table: &str, command: &str) -> Option<usize> {
    let is_word = |at: usize| {
        let is_boundary = |at: usize| table.as_bytes().get(at).is_none_or(|&byte| byte == b' ');
        is_boundary(at.wrapping_sub(1)) && is_boundary(at + command.len())
    };
    if command.is_empty() { None } else { table.match_indices(command).map(|(at, _)| at).find(|&at| is_word(at)) }
}

fn character(table: &str, command: &str) -> Option<char> {
    table[..position(table, command)?].chars().rfind(|&c| c != ' ' && !c.is_ascii_alphabetic())
}

pub(super) fn greek_letter(command: &str) -> Option<char> {
    character(GREEK, command)
}

pub(crate) fn greek_command(letter: char) -> Option<&'static str> {
    GREEK.split(' ').skip_while(|word| letter.is_ascii() || !word.starts_with(letter)).nth(1)
}

/// Whether a command only changes the font or spacing of its argument.
pub(super) fn is_wrapper(command: &str) -> bool {
    position(WRAPPERS, command).is_some()
}

/// Whether the `~` just read is LaTeX's space, as in `p~\to~q`, and no involution.
#[inline]
pub(super) fn is_tie(cursor: &Cursor, start: usize) -> bool {
    let before = &cursor.text.as_bytes()[..start];
    if !before.last().is_some_and(|last| last.is_ascii_alphanumeric() || b")]}".contains(last)) {
        return false;
    }
    cursor.peek() == '\\' || before.iter().rev().find(|byte| !byte.is_ascii_alphabetic()) == Some(&b'\\')
}

/// The token whose backslash has been read, or `None` for spacing.
pub(super) fn scan(cursor: &mut Cursor, wrappers: usize) -> Option<Kind> {
    let command = cursor.command();
    if let Some(symbol) = character(SYMBOLS, command) {
        let mut alone = [0; 4];
        let kind = symbol::scan(&mut Cursor::new(symbol.encode_utf8(&mut alone), symbol.len_utf8()), 0, symbol, 0)?;
        return Some(symbol::with_suffix(cursor, kind));
    }
    Some(match command {
        "" => return escaped(cursor),
        "frac" | "tfrac" | "dfrac" | "nicefrac" | "sfrac" => {
            let two_digits = cursor.attempt(|ahead| {
                (0..2).all(|_| {
                    ahead.eat(' ');
                    ahead.eat_if(|c| c.is_ascii_digit())
                })
            });
            if two_digits { Kind::Number } else { Kind::Fraction }
        }
        "min" | "max" => Kind::Name,
        "left" | "right" => {
            cursor.eat('.');
            return None;
        }
        "begin" | "end" | "label" | "tag" | "hspace" | "vspace" | "phantom" if skip_argument(cursor) => return None,
        "not" if wrappers < MOST_WRAPPERS => {
            inner(cursor, wrappers).map_or(Kind::Foreign(Foreign::Command), symbol::negated)
        }
        // Hájek writes truth constants with a bar. Over anything else, a bar is some kind of negation.
        "bar" | "overline" => match wrapped(cursor, wrappers) {
            Some(Kind::Number) => Kind::Number,
            _ => Kind::Foreign(Foreign::Overline),
        },
        _ if greek_letter(command).is_some() => {
            name::scan_decorations(cursor);
            Kind::Name
        }
        _ if is_wrapper(command)
            && let Some(kind) = wrapped(cursor, wrappers) =>
        {
            match kind {
                Kind::Name => {
                    name::scan_decorations(cursor);
                    Kind::Name
                }
                _ => symbol::with_suffix(cursor, kind),
            }
        }
        _ if position(SPACING, command).is_some() => return None,
        _ => Kind::Foreign(Foreign::Command),
    })
}

/// A backslash before something other than a letter.
fn escaped(cursor: &mut Cursor) -> Option<Kind> {
    if matches!(cursor.peek(), '\n' | '\r') {
        return None;
    }
    Some(match cursor.bump() {
        '{' => Kind::Open(Bracket::Curly),
        '}' => Kind::Close(Bracket::Curly),
        '&' => symbol::with_suffix(cursor, symbol::unicode('⊗')?),
        '%' => Kind::Percent,
        ',' | ';' | ':' | '!' | '>' | ' ' | '(' | ')' | '[' | ']' | '\\' => return None,
        _ => Kind::Foreign(Foreign::Command),
    })
}

fn skip_argument(cursor: &mut Cursor) -> bool {
    cursor.attempt(|ahead| {
        ahead.eat('*');
        ahead.eat('{') && {
            ahead.eat_while(|c| !matches!(c, '{' | '}' | '\n' | '\r'));
            ahead.eat('}')
        }
    })
}

/// `{\sim}` or `{\to}`, after the brace: LaTeX's way to set a symbol without space around it.
#[inline]
pub(super) fn braced_symbol(cursor: &mut Cursor, wrappers: usize) -> Option<Kind> {
    if cursor.peek() != '\\' || wrappers >= MOST_WRAPPERS {
        return None;
    }
    let mut ahead = *cursor;
    let kind = inner(&mut ahead, wrappers).filter(|kind| matches!(kind, Kind::Operator(..) | Kind::Relation(_)))?;
    ahead.eat('}').then(|| {
        *cursor = ahead;
        symbol::with_suffix(cursor, kind)
    })
}

/// The next token on this line.
fn inner(cursor: &mut Cursor, wrappers: usize) -> Option<Kind> {
    cursor.eat_while(|c| c == ' ');
    let start = cursor.at;
    if matches!(cursor.peek(), '\n' | '\r') {
        return None;
    }
    let first = cursor.next()?;
    symbol::scan(cursor, start, first, wrappers + 1)
}

/// The one token that is a command's argument.
fn wrapped(cursor: &mut Cursor, wrappers: usize) -> Option<Kind> {
    let mut kind = None;
    let found = cursor.attempt(|ahead| {
        ahead.eat(' ');
        let braced = ahead.eat('{');
        kind = if wrappers < MOST_WRAPPERS { inner(ahead, wrappers) } else { None };
        kind.is_some() && (!braced || ahead.eat('}') || ahead.eat_str(" }"))
    });
    kind.filter(|_| found)
}

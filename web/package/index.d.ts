/** An exact number as a reduced fraction or an integer, such as `"7/10"`. */
export type Rational = string;

/** A `Rational` or, in product logic, a root such as `"sqrt(1/2)"` or `"root(3, 1/4)"`. */
export type Value = string;

/** A value for every atom. */
export type Model = Record<string, Value>;

export interface Options {
  /** Overrides the logic of the text: `"godel"`, `"lukasiewicz 5"`, `"lp"`, or any other that `logics` lists. */
  logic?: string;
  /** Seconds for each query: 60 by default, and 0 for no limit. */
  timeout?: number;
  /** Adds the assumptions that each answer rests on. */
  explain?: boolean;
  stats?: boolean;
}

/** What `halftruth solve --json` prints. It has either `results` or `errors`. */
export interface Report {
  format: 1;
  results?: Result[];
  errors?: Diagnostic[];
  warnings?: Diagnostic[];
}

export interface Result {
  line: number;
  query: "sat" | "check" | "bounds" | "range" | "region" | "step" | "table" | "best";
  /** For a query with `for`, which has a result for each instance: each variable's constant, such as `{ x: "anna" }`. */
  instance?: Record<string, string>;
  /** A verdict such as `"entailed"`, a set such as `"[7/10, 1]"`, or `"unknown"`. */
  answer: string;
  /** Whether the theory has no model. */
  vacuous?: boolean;
  /** Whether the answer starts with `about`: it is proven, and near the exact one. */
  about?: boolean;
  /** The least cost of a `best` lies between these two. `upper` is absent where `lower` is never reached. */
  cost?: { lower: Rational; upper?: Rational };
  /** The model of a `sat` or `best`, or the countermodel of a `check`. */
  model?: Model;
  lower_model?: Model;
  upper_model?: Model;
  /** In probability logic, the distributions behind those models. */
  worlds?: World[];
  lower_worlds?: World[];
  upper_worlds?: World[];
  intervals?: Interval[];
  polygons?: Polygon[];
  /** The atoms of a `table`, in order of first occurrence. */
  atoms?: string[];
  /** The rows of a `table`: the atoms' values and then the formulas', with the first atom slowest. */
  rows?: Rational[][];
  /** What an `unknown` answer had established. */
  partial?: { within?: Interval[]; attained?: Interval[]; polygons?: Polygon[] };
  /** Why a step is invalid, or why the answer is `unknown`. */
  reason?: string;
  explanation?: Partial<Record<"verdict" | "lower" | "upper", { lines: number[]; minimal: boolean }>> &
    Partial<Record<`${"verdict" | "lower" | "upper"}_instances`, InstanceUsed[]>> & {
      bet?: Bet;
      costs?: RuleCost[];
      widening?: Widening;
    };
  stats?: Record<string, number>;
}

/** One instance of a statement, or one row of facts, that an answer rests on. */
export interface InstanceUsed {
  line: number;
  /** Its position among the ground assumptions. Absent where the facts are those in the query itself. */
  assumption?: number;
  instance?: Record<string, string>;
  /** A fact without a `value` stands for a whole closed table. */
  facts?: { atom: string; value?: string; line: number }[];
}

/** What one `prefer` statement costs in the best model. */
export interface RuleCost {
  line: number;
  cost: Rational;
  /** How many instances it has that can cost anything, and how many of them do. */
  instances: number;
  broken: number;
}

/** The least total widening of a theory's intervals that gives it a model. Apply the edits together, the last first. */
export type Widening =
  | { answer: "found"; total: Rational; is_least: boolean; edits: Fix[] }
  | { answer: "impossible" | "unknown"; reason: string };

/** A classical assignment, in which the atoms that are not listed are false. */
export interface World {
  true: string[];
  probability: Rational;
}

/** Trades that contradictory probabilities call fair or better, and that together lose in every world. */
export interface Bet {
  wagers: Wager[];
  /** The least that is lost. It is 0 only if some wager is strict. */
  loss: Rational;
  text: string;
}

/** Pay the price, and receive each amount whose event happens. Either may be negative. */
export interface Wager {
  line: number;
  pays: { event: string; amount: Rational }[];
  price: Rational;
  /** The trade is called off unless this formula is true. */
  given?: string;
  /** Whether a slightly worse price would be accepted too. */
  strict: boolean;
  text: string;
  spoken: string;
}

export interface Interval {
  low: Value;
  low_closed: boolean;
  high: Value;
  high_closed: boolean;
}

export interface Polygon {
  /** Counter-clockwise. */
  vertices: [Rational, Rational][];
  closed_vertices: boolean[];
  /** For the edge from each vertex to the next. */
  closed_edges: boolean[];
}

/** Lines and columns count from 1, columns in characters; the end is exclusive. */
export interface Place {
  line: number;
  column: number;
  end_line: number;
  end_column: number;
}

export interface Diagnostic extends Place {
  message: string;
  help: string;
  fixes?: Fix[];
}

export interface Fix extends Place {
  label: string;
  replacement: string;
}

/**
 * Answers every query of a problem, on the calling thread. Errors in the problem are in the report, and are not thrown.
 * @param problem Its text, or the bytes of a file in UTF-8, UTF-16, UTF-32 or Windows-1252.
 */
export function solve(problem: string | ArrayBuffer | ArrayBufferView, options?: Options): Report;

export interface TableOptions extends Pick<Options, "logic" | "timeout"> {
  /** `"text"` by default. */
  format?: "text" | "csv" | "markdown" | "latex";
}

/** It has either `tables` or `errors`. */
export interface Tables {
  /** One for each `table` and `check`, with either its `text` or the `reason` why it has none. */
  tables?: { line: number; text?: string; reason?: string }[];
  errors?: Diagnostic[];
}

/** Writes each `table`, and each `check` in a finite logic, as a truth table. */
export function table(problem: string | ArrayBuffer | ArrayBufferView, options?: TableOptions): Tables;

export interface Logic {
  /** As written after `logic`. */
  name: string;
  title: string;
  summary: string;
  /** Its truth values; absent if they are all of [0, 1]. */
  values?: Rational[];
  /** A set of the language, such as `"{1/2} u {1}"`. */
  designated: string;
  /** Its definition in the language, to copy and change. */
  text: string;
}

/** The usual built-in logics, and then every named one. */
export function logics(): Logic[];

/** One logic, by any name that may follow `logic`. An unknown name throws a `RangeError`. */
export function describeLogic(name: string): Logic;

/** What `halftruth why --json` prints. It has either `results` or `errors`. */
export interface WhyReport {
  format: 1;
  results?: { line: number; instance?: Record<string, string>; answer: string; arguments: Argument[] }[];
  errors?: Diagnostic[];
}

/** Checked steps to a whole answer, or to one end of `bounds` or `range`. */
export interface Argument {
  claim: "verdict" | "lower" | "upper";
  /** Numbered from 1. Empty only if the time ran out. */
  steps: WhyStep[];
}

export interface WhyStep {
  /** Such as `"wet ≥ 0.9 + 0.8 − 1 = 0.7"`. */
  text: string;
  /** The same for a screen reader. */
  spoken: string;
  /** Such as `"from lines 1 and 2"`. */
  reason: string;
  /** The lines of the assumptions that it cites. */
  lines: number[];
  /** In a problem with predicates, the instances and the facts behind those lines. */
  instances?: InstanceUsed[];
  /** The earlier steps that it cites. */
  steps: number[];
  /** How many cases and suppositions it stands within. */
  depth: number;
}

/** Like `solve`, with the steps behind each answer. */
export function why(problem: string | ArrayBuffer | ArrayBufferView, options?: Pick<Options, "logic" | "timeout">): WhyReport;

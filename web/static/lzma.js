// Decodes the .lzma file that scripts/pack.py writes, which no browser can do by itself. The names are those of the
// format's specification. Of its parameters only `lc` may vary: `lp` and `pb` are 0.

const HEADER_BYTES = 13;
const STATES = 12;
/** States below this one follow a literal. */
const LITERAL_STATES = 7;

/** @param {number} count */
const probabilities = (count) => new Uint16Array(count).fill(1024);

/** The range decoder. `range` and `code` are unsigned, but kept in signed integers, which engines handle faster. */
class Bits {
  /** @param {Uint8Array} input */
  constructor(input) {
    this.input = input;
    this.range = -1;
    this.code = new DataView(input.buffer, input.byteOffset).getInt32(HEADER_BYTES + 1);
    this.position = HEADER_BYTES + 5;
  }

  normalize() {
    if (this.range >>> 24 !== 0) return;
    if (this.position >= this.input.length) throw new Error("the download is cut short");
    this.range <<= 8;
    this.code = (this.code << 8) | this.input[this.position++];
  }

  /** @type {(model: Uint16Array, index: number) => number} */
  bit(model, index) {
    const probability = model[index];
    const bound = Math.imul(this.range >>> 11, probability);
    const bit = this.code >>> 0 < bound >>> 0 ? 0 : 1;
    if (bit === 0) {
      this.range = bound;
      model[index] = probability + ((2048 - probability) >> 5);
    } else {
      this.range = (this.range - bound) | 0;
      this.code = (this.code - bound) | 0;
      model[index] = probability - (probability >> 5);
    }
    this.normalize();
    return bit;
  }

  /** @param {number} count */
  direct(count) {
    let value = 0;
    while (count--) {
      this.range >>>= 1;
      const bit = this.code >>> 0 < this.range ? 0 : 1;
      this.code = (this.code - bit * this.range) | 0;
      value = (value << 1) | bit;
      this.normalize();
    }
    return value;
  }

  /** @type {(model: Uint16Array, base: number, count: number) => number} */
  tree(model, base, count) {
    let node = 1;
    for (let i = 0; i < count; i++) node = (node << 1) | this.bit(model, base + node);
    return node - (1 << count);
  }

  /** @type {(model: Uint16Array, base: number, count: number) => number} */
  reverseTree(model, base, count) {
    const forwards = this.tree(model, base, count);
    let value = 0;
    for (let i = 0; i < count; i++) value = (value << 1) | ((forwards >> i) & 1);
    return value;
  }

  /** @param {Uint16Array} model two choices, then trees for the low, middle and high lengths */
  length(model) {
    if (!this.bit(model, 0)) return 2 + this.tree(model, 2, 3);
    return this.bit(model, 1) ? 18 + this.tree(model, 18, 8) : 10 + this.tree(model, 10, 3);
  }

  /** @type {(model: Uint16Array, base: number, matchByte: number) => number} */
  matchedLiteral(model, base, matchByte) {
    let node = 1;
    for (let shift = 7, matching = true; shift >= 0; shift--) {
      const expected = (matchByte >> shift) & 1;
      /** @type {number} */
      const bit = this.bit(model, base + node + (matching ? (1 + expected) << 8 : 0));
      matching &&= bit === expected;
      node = (node << 1) | bit;
    }
    return node & 255;
  }
}

/**
 * @param {Uint8Array} input
 * @param {number} size of the output
 */
export function decode(input, size) {
  const [bits, output, lc] = [new Bits(input), new Uint8Array(size), input[0]];
  const [isMatch, isRep, isRepG0, isRepG1, isRepG2, isRep0Long] = Array(6).fill(STATES).map(probabilities);
  const [literals, slots, special, align] = [0x300 << lc, 4 << 6, 115, 16].map(probabilities);
  const [matchLengths, repLengths] = [274, 274].map(probabilities);

  /** @param {number} length */
  function distance(length) {
    const slot = bits.tree(slots, Math.min(length - 2, 3) << 6, 6);
    if (slot < 4) return slot;
    const count = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << count;
    if (slot < 14) return base + bits.reverseTree(special, base - slot, count);
    return base + (bits.direct(count - 4) << 4) + bits.reverseTree(align, 0, 4);
  }

  let [at, state, rep0, rep1, rep2, rep3] = [0, 0, 0, 0, 0, 0];
  while (at < size) {
    const afterLiteral = state < LITERAL_STATES;
    if (!bits.bit(isMatch, state)) {
      const base = at === 0 ? 0 : 0x300 * (output[at - 1] >> (8 - lc));
      const byte = afterLiteral ? bits.tree(literals, base, 8) : bits.matchedLiteral(literals, base, output[at - rep0 - 1]);
      output[at++] = byte;
      state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
      continue;
    }
    let length = 0;
    if (!bits.bit(isRep, state)) {
      length = bits.length(matchLengths);
      [rep0, rep1, rep2, rep3] = [distance(length), rep0, rep1, rep2];
      state = afterLiteral ? 7 : 10;
    } else {
      if (!bits.bit(isRepG0, state)) length = 1 - bits.bit(isRep0Long, state);
      else if (!bits.bit(isRepG1, state)) [rep0, rep1] = [rep1, rep0];
      else if (!bits.bit(isRepG2, state)) [rep0, rep1, rep2] = [rep2, rep0, rep1];
      else [rep0, rep1, rep2, rep3] = [rep3, rep0, rep1, rep2];
      state = !afterLiteral ? 11 : length === 1 ? 9 : 8;
      length ||= bits.length(repLengths);
    }
    if (rep0 < 0 || rep0 >= at) throw new Error("the download is damaged");
    for (const end = at + length; at < end; at++) output[at] = output[at - rep0 - 1];
  }
  return output;
}

// Puts back the operands that scripts/pack.py takes out of wasm's instructions, so that like bytes compress together.

/** For each stream of operands, the first and last opcode that it serves; as in scripts/pack.py. */
const STREAMS = [
  [0x28, 0x3e],
  [0x0c, 0x0d],
  [0x10, 0x10],
  [0x20, 0x22],
  [0x41, 0x41],
];
/** This stream's opcodes are followed by a byte for the alignment, which stays with them. */
const MEMORY = 0;

/** Where each stream starts, as 32-bit numbers before the opcodes. */
export const HEADER_BYTES = 4 * STREAMS.length;

/** @param {Uint8Array} split */
export function join(split) {
  const header = new DataView(split.buffer, split.byteOffset);
  const [next, streamOf] = [new Int32Array(STREAMS.length), new Int8Array(256).fill(-1)];
  STREAMS.forEach(([first, last], stream) => {
    next[stream] = header.getUint32(4 * stream);
    streamOf.fill(stream, first, last + 1);
  });
  const whole = new Uint8Array(split.length - HEADER_BYTES);
  for (let at = 0, opcodes = HEADER_BYTES; at < whole.length; ) {
    const stream = streamOf[(whole[at++] = split[opcodes++])];
    if (stream < 0) continue;
    if (stream === MEMORY) whole[at++] = split[opcodes++];
    while (at < whole.length && (whole[at++] = split[next[stream]++]) >= 0x80);
  }
  return whole;
}

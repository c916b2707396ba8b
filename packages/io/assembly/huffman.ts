/** Deflate's literals, its end of block, and its lengths. */
export const SYMBOLS: u32 = 286;
/** One bit under deflate's limit, so that four codes fit in a 64-bit store. */
const LONGEST: u32 = 14;

export const COUNTS = memory.data(4 * SYMBOLS, 16);
/** For each symbol: its code, first bit lowest, above 8 bits that hold its length. */
export const CODES = memory.data(4 * SYMBOLS, 16);

/** The symbols that occur, rarest first. Their places are the leaves of the tree, and inner nodes follow. */
const ORDER = memory.data(4 * SYMBOLS, 16);
const WEIGHTS = memory.data(8 * SYMBOLS, 16);
/** Each node's parent, and later its depth. */
const LINKS = memory.data(8 * SYMBOLS, 16);

function item(table: usize, index: u32): u32 {
  return load<u32>(table + 4 * index);
}

function setItem(table: usize, index: u32, value: u32): void {
  store<u32>(table + 4 * index, value);
}

/** Fills `CODES` from `COUNTS`, in which at least two symbols must occur. */
export function assignCodes(): void {
  const leaves = sortSymbols();
  // Raising the rarest counts makes the tree shallower.
  for (let least: u32 = 1; buildTree(leaves, least) > LONGEST;) least *= 4;
  memory.fill(CODES, 0, 4 * SYMBOLS);
  for (let leaf: u32 = 0; leaf < leaves; leaf++) setItem(CODES, item(ORDER, leaf), item(LINKS, leaf));
  // Canonical codes count upward, by length and then by symbol (RFC 1951, 3.2.2).
  for (let length: u32 = 1, code: u32 = 0; length <= LONGEST; length++, code <<= 1) {
    for (let symbol: u32 = 0; symbol < SYMBOLS; symbol++) {
      if ((item(CODES, symbol) & 255) == length) setItem(CODES, symbol, (reversed(code++, length) << 8) | length);
    }
  }
}

export function reversed(code: u32, length: u32): u32 {
  let result: u32 = 0;
  for (let bit: u32 = 0; bit < length; bit++) result = (result << 1) | ((code >>> bit) & 1);
  return result;
}

function sortSymbols(): u32 {
  let leaves: u32 = 0;
  for (let symbol: u32 = 0; symbol < SYMBOLS; symbol++) {
    const count = item(COUNTS, symbol);
    if (count == 0) continue;
    let place = leaves++;
    for (; place > 0 && item(COUNTS, item(ORDER, place - 1)) > count; place--)
      setItem(ORDER, place, item(ORDER, place - 1));
    setItem(ORDER, place, symbol);
  }
  return leaves;
}

/** Leaves and inner nodes each come in order of weight, so the lightest heads one of two queues. Returns the depth. */
function buildTree(leaves: u32, least: u32): u32 {
  const root: u32 = 2 * leaves - 2;
  for (let leaf: u32 = 0; leaf < leaves; leaf++) setItem(WEIGHTS, leaf, max(least, item(COUNTS, item(ORDER, leaf))));
  for (let node = leaves, leaf: u32 = 0, inner = leaves; node <= root; node++) {
    let weight: u32 = 0;
    for (let side = 0; side < 2; side++) {
      const takesLeaf = leaf < leaves && (inner == node || item(WEIGHTS, leaf) <= item(WEIGHTS, inner));
      const child = takesLeaf ? leaf++ : inner++;
      weight += item(WEIGHTS, child);
      setItem(LINKS, child, node);
    }
    setItem(WEIGHTS, node, weight);
  }
  let deepest: u32 = 0;
  setItem(LINKS, root, 0);
  for (let node = root; node-- > 0;) {
    setItem(LINKS, node, item(LINKS, item(LINKS, node)) + 1);
    deepest = max(deepest, item(LINKS, node));
  }
  return deepest;
}

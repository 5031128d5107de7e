import { checkFileSize } from "../limits";
import { sizeOf, type ArrayNumbers } from "../variables";
import { Bytes, damaged, unpacker } from "./bytes";
import { padded, type Hdf5, type Hdf5Object } from "./hdf5";

const INTEGER = 0;
const FLOAT = 1;
const COMPOUND = 6;
const COMPACT = 0;
const CONTIGUOUS = 1;
const DEFLATE = 1;
const SHUFFLE = 2;
const CHECKSUM = 3;

/** An array of real numbers, or of pairs named real and imag. The last index runs fastest. */
export function datasetOf(
  file: Hdf5,
  object: Hdf5Object,
): { shape: number[]; load(): ArrayNumbers } {
  const space = object.message("shape") ?? file.unsupported();
  const shape = [
    ...space.slice(space.unsigned(0, 1) === 1 ? 8 : 4).numbers("u8", space.unsigned(1, 1)),
  ];
  const load = (): ArrayNumbers => {
    const type = object.message("type") ?? file.unsupported();
    const itemSize = type.unsigned(4, 4);
    checkFileSize(type.source.name, sizeOf(shape) * itemSize, " once unpacked");
    const { stored, hasGaps } = storedBytes(file, object, shape, itemSize);
    const read = (part: Bytes, offset: number): Float64Array => {
      const kind = part.unsigned(0, 1) & 15;
      const bits = part.unsigned(1, 1);
      if (kind !== INTEGER && kind !== FLOAT) file.unsupported();
      if (kind === INTEGER && hasGaps) type.source.refuse("a part of the array was never written");
      const name = `${kind === FLOAT ? "f" : bits & 8 ? "i" : "u"}${part.unsigned(4, 4)}`;
      const ordered = new Bytes(type.source, stored, (bits & 1) === 0);
      return ordered.slice(offset).numbers(name, sizeOf(shape), itemSize);
    };
    if (itemSize === 0) damaged(type.source);
    if ((type.unsigned(0, 1) & 15) !== COMPOUND) return { real: read(type, 0), hasGaps };

    // Each member: its name in 8 bytes, its offset, 28 unused bytes, and its type.
    const first = type.slice(8);
    const second = first.slice(40 + ((first.unsigned(40, 1) & 15) === FLOAT ? 20 : 12));
    if (type.unsigned(0, 1) >> 4 !== 1 || first.name(0) !== "real" || second.name(0) !== "imag") {
      file.unsupported();
    }
    const [real, imaginary] = [first, second].map((part) =>
      read(part.slice(40), part.unsigned(8, 4)),
    );
    return { real, imaginary, hasGaps };
  };
  return { shape, load };
}

function storedBytes(
  file: Hdf5,
  object: Hdf5Object,
  shape: number[],
  itemSize: number,
): { stored: Uint8Array; hasGaps?: boolean } {
  const layout = object.message("layout") ?? file.unsupported();
  const version = layout.unsigned(0, 1);
  const size = sizeOf(shape) * itemSize;
  if (version > 3) file.unsupported();
  // Before version 3: the rank, the kind, the address at 8, then the sides.
  const isOld = version < 3;
  const kind = layout.unsigned(isOld ? 2 : 1, 1);
  if (kind === COMPACT)
    return { stored: layout.slice(isOld ? 12 + 4 * layout.unsigned(1, 1) : 4, size).data };
  if (kind === CONTIGUOUS)
    return { stored: file.bytes.slice(layout.unsigned(isOld ? 8 : 2, 8), size).data };

  const treeAt = isOld ? 8 : 3;
  const sides = [...layout.slice(treeAt + 8).numbers("u4", shape.length)];
  const chunks = file.leaves(layout.unsigned(treeAt, 8), 16 + 8 * shape.length);
  const expected = sizeOf(shape.map((side, i) => Math.ceil(side / sides[i])));
  const filters = filtersOf(file, object);
  const unpack = unpacker(layout.source);
  // A chunk that was never written holds no measurement, so it reads as NaN: all bits set.
  const whole = new Uint8Array(size).fill(0xff);
  const seen = new Set<string>();
  for (const { key, address } of chunks) {
    let chunk = file.bytes.slice(address, key.unsigned(0, 4)).data;
    for (let i = filters.length - 1; i >= 0; i--) {
      if ((key.unsigned(4, 4) >> i) & 1) continue;
      if (filters[i] === DEFLATE) chunk = unpack(chunk, "zlib");
      else
        chunk =
          filters[i] === SHUFFLE
            ? unshuffled(chunk, itemSize)
            : checked(new Bytes(layout.source, chunk));
    }
    const corner = [...key.slice(8).numbers("u8", shape.length)];
    const isPlaced = corner.every((at, i) => at < shape[i] && at % sides[i] === 0);
    if (!isPlaced || seen.has(corner.join()) || chunk.length !== sizeOf(sides) * itemSize) {
      damaged(layout.source);
    }
    seen.add(corner.join());

    const copy = (axis: number, from: number, to: number): void => {
      const count = Math.min(sides[axis], shape[axis] - corner[axis]);
      const start = from * sides[axis];
      const target = to * shape[axis] + corner[axis];
      if (axis === shape.length - 1) {
        whole.set(chunk.subarray(start * itemSize, (start + count) * itemSize), target * itemSize);
      } else for (let i = 0; i < count; i++) copy(axis + 1, start + i, target + i);
    };
    copy(0, 0, 0);
  }
  return { stored: whole, hasGaps: chunks.length < expected };
}

function filtersOf(file: Hdf5, object: Hdf5Object): number[] {
  const message = object.message("filters");
  if (!message) return [];
  if (message.unsigned(0, 1) !== 1) file.unsupported();
  let at = 8;
  return Array.from({ length: message.unsigned(1, 1) }, () => {
    const id = message.unsigned(at, 2);
    at += 8 + padded(message.unsigned(at + 2, 2)) + padded(4 * message.unsigned(at + 6, 2));
    return id >= DEFLATE && id <= CHECKSUM ? id : file.unsupported();
  });
}

/** A chunk without its last four bytes, which must be its Fletcher-32 checksum. */
function checked(chunk: Bytes): Uint8Array {
  const { data } = chunk.slice(0, chunk.length - 4);
  let low = 0;
  let high = 0;
  for (let i = 0; i < data.length; i += 2) {
    low = (low + 256 * data[i] + (data[i + 1] ?? 0)) % 0xffff;
    high = (high + low) % 0xffff;
  }
  const holds = [low, high].every(
    (sum, i) => sum === chunk.unsigned(data.length + 2 * i, 2) % 0xffff,
  );
  return holds
    ? data
    : chunk.source.refuse("a checksum fails, so the file is damaged; copy or save it again");
}

/** Shuffling stores the first byte of every item, then the second, and so on. */
function unshuffled(chunk: Uint8Array, itemSize: number): Uint8Array {
  const count = Math.floor(chunk.length / itemSize);
  const items = new Uint8Array(chunk);
  for (let i = 0; i < count * itemSize; i++) {
    items[i] = chunk[(i % itemSize) * count + Math.floor(i / itemSize)];
  }
  return items;
}

import { inflate, type Wrapping } from "#host/inflate";
import { checkFileSize, MAX_BYTES } from "../limits";
import type { Source } from "../source";

export function latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return latin1(bytes.subarray(0, magic.length)) === magic;
}

export function damaged(source: Source): never {
  return source.refuse("the file is cut off or damaged; copy or save it again");
}

/** Unpacks the parts of one file, which together must stay within the limit. */
export function unpacker(source: Source): (packed: Uint8Array, wrapping: Wrapping) => Uint8Array {
  let total = 0;
  return (packed, wrapping) => {
    const result = inflate(packed, wrapping, MAX_BYTES - total + 1);
    if (result === "damaged") damaged(source);
    total += result === "too large" ? Infinity : result.length;
    checkFileSize(source.name, total, " once unpacked");
    return result as Uint8Array;
  };
}

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

/** By NumPy's names: the kind, then the size in bytes. */
const getters: Record<string, Getter | undefined> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => halfPrecision(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

function halfPrecision(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  if (exponent === 31) return NaN;
  const size = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits >> 15 ? -size : size;
}

export function isNumberType(type: string): boolean {
  return Object.hasOwn(getters, type);
}

/** Bytes of a binary file. Reading past their end is the file's fault, and is reported so. */
export class Bytes {
  private readonly view: DataView;

  constructor(
    readonly source: Source,
    readonly data: Uint8Array,
    readonly littleEndian = true,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  get length(): number {
    return this.data.length;
  }

  private need(at: number, length: number): void {
    if (!(at >= 0 && length >= 0 && at + length <= this.length)) damaged(this.source);
  }

  slice(at: number, length = this.length - at): Bytes {
    this.need(at, length);
    return new Bytes(this.source, this.data.subarray(at, at + length), this.littleEndian);
  }

  unsigned(at: number, size: 1 | 2 | 4 | 8): number {
    this.need(at, size);
    return (getters[`u${size}`] as Getter)(this.view, at, this.littleEndian);
  }

  /** A name, up to its first zero byte. */
  name(at: number, length = this.length - at): string {
    const { data } = this.slice(at, Math.min(length, 1000));
    return new TextDecoder().decode(data).split("\0")[0];
  }

  /** `count` numbers of a type such as "f8", `step` bytes apart. */
  numbers(type: string, count: number, step = Number(type.slice(1))): Float64Array {
    const get = getters[type] ?? damaged(this.source);
    if (count > 0) this.need((count - 1) * step, Number(type.slice(1)));
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = get(this.view, i * step, this.littleEndian);
    return values;
  }
}

/** A short hash of a value, by which we notice a change without keeping the value alive. */

export interface Fingerprint {
  hash: string;
  /** False if the hash leaves something out: what a function has captured, or part of a large value. */
  isComplete: boolean;
  holdsFunctions: boolean;
  /** For a plain object, the hash of each field whose hash is complete. */
  fields: Map<string, string>;
}

/** These keep the cost to a few milliseconds. Of a longer list, an even sample is taken. */
const MAX_VALUES = 50_000;
const MAX_ENTRIES = 4096;
const MAX_DEPTH = 50;
const MAX_FIELDS = 64;
const MAX_VALUES_PER_FIELD = 64;

/** Packages keep their caches in such fields, so they change when an instance is only read. */
const PRIVATE_FIELD = /^[$_]/;

const double = new Float64Array(1);
const halvesOfDouble = new Int32Array(double.buffer);

export function fingerprintOf(value: unknown): Fingerprint {
  const whole = new Hasher(MAX_VALUES);
  whole.add(value);

  const fields = new Map<string, string>();
  for (const key of plainKeysOf(value).slice(0, MAX_FIELDS)) {
    const field = new Hasher(MAX_VALUES_PER_FIELD);
    field.addField(value as object, key);
    if (field.isComplete) fields.set(key, field.hash);
  }
  const { hash, isComplete, holdsFunctions } = whole;
  return { hash, isComplete, holdsFunctions, fields };
}

export function hashOfText(text: string): string {
  const hasher = new Hasher(Infinity);
  hasher.addText(text);
  return hasher.hash;
}

function isPlainObject(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** None unless the value is a plain object. */
function plainKeysOf(value: unknown): string[] {
  try {
    return isPlainObject(value) ? Object.keys(value as object) : [];
  } catch {
    // A proxy may refuse to be read.
    return [];
  }
}

/** Runs no getter, since that is the reader's code. */
class Hasher {
  isComplete = true;
  holdsFunctions = false;
  private low = 1;
  private high = 2;
  /** The objects that enclose the one being read. */
  private readonly path: object[] = [];

  constructor(private valuesLeft: number) {}

  get hash(): string {
    return `${this.low}:${this.high}`;
  }

  add(value: unknown): void {
    this.valuesLeft--;
    if (typeof value === "number") {
      double[0] = value;
      this.mix(halvesOfDouble[0]);
      this.mix(halvesOfDouble[1]);
    } else if (typeof value === "string") {
      this.addList(value, (i) => this.mix(value.charCodeAt(i)));
    } else if (typeof value === "function") {
      this.holdsFunctions = true;
      this.isComplete = false;
    } else if (typeof value === "object" && value !== null) {
      this.addObject(value);
    } else {
      this.addText(`${typeof value} ${String(value)}`);
    }
  }

  addText(text: string): void {
    for (let i = 0; i < text.length; i++) this.mix(text.charCodeAt(i));
    this.mix(text.length);
  }

  addField(object: object, key: string): void {
    const { value, get } = Object.getOwnPropertyDescriptor(object, key) ?? {};
    this.add(get ?? value);
  }

  private addObject(object: object): void {
    if (this.path.length > MAX_DEPTH || this.path.includes(object)) {
      this.isComplete = false;
      return;
    }
    this.path.push(object);
    try {
      this.addContents(object);
    } catch {
      // A proxy may refuse to be read.
      this.isComplete = false;
    }
    this.path.pop();
  }

  private addContents(object: object): void {
    if (object instanceof DataView) {
      this.addContents(new Uint8Array(object.buffer, object.byteOffset, object.byteLength));
    } else if (Array.isArray(object) || ArrayBuffer.isView(object)) {
      const list = object as ArrayLike<unknown>;
      this.addList(list, (i) => this.add(list[i]));
    } else if (object instanceof Map || object instanceof Set) {
      this.add(object.size);
      let entriesLeft = MAX_ENTRIES;
      for (const entry of object) {
        if (entriesLeft === 0) break;
        this.add(entry);
        entriesLeft--;
      }
      if (object.size > MAX_ENTRIES) this.isComplete = false;
    } else if (object instanceof Date) {
      this.add(object.getTime());
    } else {
      this.addFields(object);
    }
  }

  private addFields(object: object): void {
    const isPlain = isPlainObject(object);
    const keys = Object.keys(object).filter((key) => isPlain || !PRIVATE_FIELD.test(key));
    if (!isPlain) {
      // Its class has methods, and may have state that we cannot see.
      this.holdsFunctions = true;
      this.isComplete = false;
    }
    this.addList(keys, (i) => {
      this.addText(keys[i]);
      this.addField(object, keys[i]);
    });
  }

  private addList({ length }: { length: number }, addEntry: (index: number) => void): void {
    this.mix(length);
    const step = Math.ceil(length / MAX_ENTRIES);
    for (let i = 0; i < length && this.valuesLeft > 0; i += step) addEntry(i);
    if (step > 1 || this.valuesLeft <= 0) this.isComplete = false;
  }

  /** Two 32-bit lanes, each with a multiplier of MurmurHash3. */
  private mix(word: number): void {
    const low = Math.imul(this.low ^ word, 0x85ebca6b);
    const high = Math.imul(this.high ^ word, 0xc2b2ae35);
    this.low = low ^ (low >>> 15);
    this.high = high ^ (high >>> 13);
  }
}

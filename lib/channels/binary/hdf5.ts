/**
 * The groups and objects of an HDF5 file in the format's earliest layout, which MATLAB writes.
 * The libraries for it are asynchronous, or read no complex numbers and heed no limit.
 */
import { pollStop } from "../../model/stopping";
import { damaged, startsWith, type Bytes } from "./bytes";

const messageTypes = {
  shape: 1,
  type: 3,
  layout: 8,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbols: 17,
};

export function padded(length: number): number {
  return 8 * Math.ceil(length / 8);
}

export class Hdf5Object {
  constructor(private readonly messages: { type: number; body: Bytes }[]) {}

  message(name: keyof typeof messageTypes): Bytes | undefined {
    return this.messages.find(({ type }) => type === messageTypes[name])?.body;
  }

  get isGroup(): boolean {
    return this.message("symbols") !== undefined;
  }

  /** An attribute's value, as it is stored. */
  attribute(name: string): Bytes | undefined {
    for (const { type, body } of this.messages) {
      if (type !== messageTypes.attribute) continue;
      const version = body.unsigned(0, 1);
      const start = version === 3 ? 9 : 8;
      const sizes = [2, 4, 6].map((at) => body.unsigned(at, 2));
      if (body.name(start, sizes[0]) !== name) continue;
      const value = sizes.reduce((at, size) => at + (version === 1 ? padded(size) : size), start);
      const typeAt = start + (version === 1 ? padded(sizes[0]) : sizes[0]);
      return body.slice(value, Math.min(body.unsigned(typeAt + 4, 4), body.length - value));
    }
    return undefined;
  }
}

export class Hdf5 {
  /** Each part of a sound file is read once, so more steps than this mean a loop. */
  private stepsLeft: number;

  constructor(readonly bytes: Bytes) {
    this.stepsLeft = bytes.length / 4;
    if (!startsWith(bytes.data, "\x89HDF\r\n\x1A\n")) damaged(bytes.source);
    // The version, and the sizes of an offset and a length.
    if ([8, 13, 14].map((at) => bytes.unsigned(at, 1)).join() !== "0,8,8") this.unsupported();
  }

  unsupported(): never {
    return this.bytes.source.refuse(
      "this -v7.3 file uses a part of HDF5 that is not read here; save it again with save -v7",
    );
  }

  private step(): void {
    if (this.stepsLeft-- < 0) damaged(this.bytes.source);
    pollStop();
  }

  private block(address: number, signature: string): Bytes {
    const block = this.bytes.slice(address);
    return startsWith(block.data, signature) ? block : damaged(block.source);
  }

  root(): Hdf5Object {
    return this.objectAt(this.bytes.unsigned(64, 8));
  }

  private objectAt(address: number): Hdf5Object {
    const { bytes } = this;
    this.step();
    if (bytes.unsigned(address, 1) !== 1) this.unsupported();
    const messages = [];
    const blocks = [bytes.slice(address + 16, bytes.unsigned(address + 8, 4))];
    for (const block of blocks) {
      for (let at = 0; at + 8 <= block.length; this.step()) {
        const type = block.unsigned(at, 2);
        const body = block.slice(at + 8, block.unsigned(at + 2, 2));
        if (type !== messageTypes.continuation) messages.push({ type, body });
        else blocks.push(bytes.slice(body.unsigned(0, 8), body.unsigned(8, 8)));
        at += 8 + body.length;
      }
    }
    return new Hdf5Object(messages);
  }

  members(group: Hdf5Object): { name: string; object: Hdf5Object }[] {
    const symbols = group.message("symbols") ?? this.unsupported();
    const names = this.bytes.slice(this.block(symbols.unsigned(8, 8), "HEAP").unsigned(24, 8));
    return this.leaves(symbols.unsigned(0, 8), 8).flatMap(({ address }) => {
      const node = this.block(address, "SNOD");
      return Array.from({ length: node.unsigned(6, 2) }, (_, i) => ({
        name: names.name(node.unsigned(8 + 40 * i, 8)),
        object: this.objectAt(node.unsigned(16 + 40 * i, 8)),
      }));
    });
  }

  /** What a B-tree points at, with the key of each. */
  leaves(root: number, keySize: number): { key: Bytes; address: number }[] {
    const leaves = [];
    const nodes = [root];
    for (const nodeAddress of nodes) {
      const node = this.block(nodeAddress, "TREE");
      for (let i = 0; i < node.unsigned(6, 2); i++) {
        this.step();
        const at = 24 + i * (keySize + 8);
        const address = node.unsigned(at + keySize, 8);
        if (node.unsigned(5, 1) > 0) nodes.push(address);
        else leaves.push({ key: node.slice(at, keySize), address });
      }
    }
    return leaves;
  }
}

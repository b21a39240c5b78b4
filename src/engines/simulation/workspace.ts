import type { Address, Kernel, Views } from "./kernel";
import { KERNEL_BASE64 } from "./kernelBinary";
import { plainKernel } from "./plainKernel";

export type KernelName = "simd" | "plain";

const PAGE = 65_536;
/** The compiler keeps the start of memory for itself. */
const FIRST_FREE = 4096;

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): unknown;
}

/** The little that is needed of the host's WebAssembly, which the types for Node leave out. */
interface Host {
  readonly WebAssembly: {
    Memory: new (size: { initial: number }) => Memory;
    Module: new (binary: Uint8Array) => object;
    Instance: new (module: object, imports: object) => { exports: Kernel };
  };
  readonly process?: { readonly env?: Record<string, string | undefined> };
}

const host = globalThis as unknown as Host;

function plainMemory(): Memory {
  const memory = {
    buffer: new ArrayBuffer(PAGE),
    grow(pages: number): void {
      const larger = new Uint8Array(memory.buffer.byteLength + pages * PAGE);
      larger.set(new Uint8Array(memory.buffer));
      memory.buffer = larger.buffer;
    },
  };
  return memory;
}

/** A kernel and its memory, which is handed out in order and taken back all at once. */
export class Workspace implements Views {
  singles!: Float32Array;
  doubles!: Float64Array;
  words!: Int32Array;
  readonly kernel: Kernel;
  private readonly memory: Memory;
  private free = FIRST_FREE;

  constructor(readonly name: KernelName) {
    if (name === "simd") {
      const { Memory, Module, Instance } = host.WebAssembly;
      const binary = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
      this.memory = new Memory({ initial: 1 });
      this.kernel = new Instance(new Module(binary), { env: { memory: this.memory } }).exports;
    } else {
      this.memory = plainMemory();
      this.kernel = plainKernel(this);
    }
    this.renewViews();
  }

  /** Room for this many singles, set to zero. Views taken before it may no longer hold. */
  allocate(count: number): Address {
    const address = this.free;
    this.free += 64 * Math.ceil(count / 16);
    const lacking = this.free - this.memory.buffer.byteLength;
    if (lacking > 0) {
      this.memory.grow(Math.ceil(Math.max(lacking, this.free / 4) / PAGE));
      this.renewViews();
    }
    this.fill(address, count, 0);
    return address;
  }

  store(values: Float32Array): Address {
    const address = this.allocate(values.length);
    this.singles.set(values, address / 4);
    return address;
  }

  view(address: Address, count: number): Float32Array {
    return this.singles.subarray(address / 4, address / 4 + count);
  }

  fill(address: Address, count: number, value: number): void {
    this.singles.fill(value, address / 4, address / 4 + count);
  }

  cleared(): this {
    this.free = FIRST_FREE;
    return this;
  }

  private renewViews(): void {
    const { buffer } = this.memory;
    [this.singles, this.doubles, this.words] = [
      new Float32Array(buffer),
      new Float64Array(buffer),
      new Int32Array(buffer),
    ];
  }
}

let plain: Workspace | undefined;
let fastest: Workspace | undefined;

/** This thread's workspace, emptied. It has the SIMD kernel, unless the host lacks it or the plain one is asked for. */
export function freshWorkspace(wanted?: KernelName): Workspace {
  if ((wanted ?? host.process?.env?.CVS_KERNEL) === "plain") return (plain ??= new Workspace("plain")).cleared();
  try {
    fastest ??= new Workspace("simd");
  } catch {
    // No WebAssembly, no SIMD, or a content security policy that forbids compiling it.
    fastest = freshWorkspace("plain");
  }
  return fastest.cleared();
}

import type { ProofFormat } from "../engine.js";
import type { Allowance } from "./allowance.js";

const ADD = 0x61;
const DELETE = 0x64;
/** A sign, ten digits and a space. */
const MAX_LITERAL_BYTES = 12;

/** Collects DRAT steps over the user's literals until they are taken. */
export class DratWriter {
  private bytes = new Uint8Array(0);
  private size = 0;

  constructor(
    private readonly format: ProofFormat,
    private readonly allowance: Allowance,
  ) {}

  write(step: "add" | "delete", literals: number[]): void {
    const room = this.size + (literals.length + 1) * MAX_LITERAL_BYTES;
    const bytes = this.allowance.fit(this.bytes, room);
    this.bytes = bytes;
    if (this.format === "text") {
      const line = `${step === "delete" ? "d " : ""}${[...literals, 0].join(" ")}\n`;
      for (let i = 0; i < line.length; i++) bytes[this.size++] = line.charCodeAt(i);
      return;
    }
    bytes[this.size++] = step === "add" ? ADD : DELETE;
    for (const literal of literals) {
      let code = literal > 0 ? 2 * literal : 1 - 2 * literal;
      for (; code > 127; code >>>= 7) bytes[this.size++] = code | 128;
      bytes[this.size++] = code;
    }
    bytes[this.size++] = 0;
  }

  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.size);
    this.size = 0;
    return taken;
  }
}

import type { Engine, EngineName, EngineSettings } from "./engine.js";
import { TsEngine } from "./ts/ts-engine.js";
import { WasmEngine } from "./wasm-engine.js";

/** The wanted engine, or the TypeScript one and the reason why WebAssembly could not be had. */
export function createEngine(
  wanted: EngineName,
  settings: EngineSettings,
  module?: WebAssembly.Module,
): { engine: Engine; fallback?: string } {
  if (wanted === "ts") return { engine: new TsEngine(settings) };
  try {
    return { engine: new WasmEngine(settings, module) };
  } catch (error) {
    return { engine: new TsEngine(settings), fallback: String(error) };
  }
}

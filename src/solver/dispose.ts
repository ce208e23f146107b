/// <reference lib="esnext.disposable" preserve="true" />

/** Older runtimes lack the symbol; compilers that lower `using` look for the registered one. */
export const DISPOSE: typeof Symbol.dispose = (Symbol.dispose ??
  Symbol.for("Symbol.dispose")) as never;

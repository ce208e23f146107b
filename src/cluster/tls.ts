// The certificates for TLS, from the option `tls` or from files that the environment names.
// No message here shows a value, since it may be a private key.

import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { ArgumentError } from "../cnf/errors.js";
import type { LinkOptions } from "./options.js";

const VARIABLES = {
  ca: "BACKJUMP_REDIS_TLS_CA",
  cert: "BACKJUMP_REDIS_TLS_CERT",
  key: "BACKJUMP_REDIS_TLS_KEY",
} as const;

type Part = keyof typeof VARIABLES;
export type Certificates = Partial<Record<Part, string>>;

/** Nothing if none is given, and the option is not either. Each part of the option comes first. */
export function certificatesOf(
  option: LinkOptions["tls"],
  environment: NodeJS.ProcessEnv,
): Certificates | undefined {
  const isKnown = (name: string): boolean => Object.hasOwn(VARIABLES, name);
  if (option !== undefined && (option !== Object(option) || !Object.keys(option).every(isKnown)))
    throw new ArgumentError("tls must be an object with no more than ca, cert and key");
  const found: Certificates = {};
  for (const [part, variable] of Object.entries(VARIABLES) as [Part, string][]) {
    const path = environment[variable];
    if (option?.[part] !== undefined) found[part] = checkedPem(option[part], `tls.${part}`);
    else if (path) found[part] = checkedPem(read(path, variable), `the file in ${variable}`);
  }
  if (!option && Object.keys(found).length === 0) return undefined;
  if (!found.cert !== !found.key) {
    throw new ArgumentError(
      `a client certificate needs both tls.cert and tls.key, or ${VARIABLES.cert} and ${VARIABLES.key}`,
    );
  }
  try {
    createSecureContext(found);
  } catch (error) {
    throw new ArgumentError(`cannot use the client certificate: ${(error as Error).message}`);
  }
  return found;
}

function read(path: string, variable: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new ArgumentError(`cannot read the file in ${variable}: ${code}`);
  }
}

/** Node ignores an authority that is not PEM, such as a file's name. */
function checkedPem(value: unknown, name: string): string {
  const text = value instanceof Uint8Array ? new TextDecoder().decode(value) : value;
  if (typeof text === "string" && text.includes("-----BEGIN ")) return text;
  throw new ArgumentError(`${name} must hold PEM text`);
}

// Reading a Redis URL. No message here repeats any part of it, since it may hold a password.

import { isIP } from "node:net";
import { ArgumentError } from "../cnf/errors.js";
import type { LinkOptions } from "./options.js";
import { type Certificates, certificatesOf } from "./tls.js";

export interface Address {
  host: string;
  port: number;
  db: number;
  username: string | undefined;
  password: string | undefined;
  tls: (Certificates & { servername?: string }) | undefined;
}

const DEFAULT_PORT = 6379;

/** There is no default host, so nothing connects anywhere unasked. */
export function addressOf(
  text: string,
  environment: NodeJS.ProcessEnv = process.env,
  tlsOption?: LinkOptions["tls"],
): Address {
  const address = typeof text === "string" ? parsed(text) : undefined;
  if (!address) {
    throw new ArgumentError(
      "the Redis URL must be redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS, " +
        "with special characters in the password percent-encoded",
    );
  }
  const { isSecure, password, ...rest } = address;
  const certificates = certificatesOf(tlsOption, environment);
  const usesTls = asksForTls(environment) || isSecure || certificates !== undefined;
  const tls = isIP(address.host) ? {} : { servername: address.host };
  return {
    ...rest,
    password: password || environment.BACKJUMP_REDIS_PASSWORD || undefined,
    tls: usesTls ? { ...tls, ...certificates } : undefined,
  };
}

/** A value that means neither is an error, since taking it for "no" would send the password in clear. */
function asksForTls({ BACKJUMP_REDIS_TLS: value = "" }: NodeJS.ProcessEnv): boolean {
  if (/^(1|true|yes|on)$/i.test(value.trim())) return true;
  if (/^(0|false|no|off|)$/i.test(value.trim())) return false;
  throw new ArgumentError(
    "BACKJUMP_REDIS_TLS must be 1, true, yes or on, or else 0, false, no or off",
  );
}

function parsed(text: string): (Omit<Address, "tls"> & { isSecure: boolean }) | undefined {
  try {
    const url = new URL(text);
    const isPlain = url.hostname !== "" && /^(\/\d*)?$/.test(url.pathname + url.search + url.hash);
    if (!isPlain || !/^rediss?:$/.test(url.protocol)) return undefined;
    return {
      host: url.hostname.replace(/^\[|\]$/g, ""),
      port: Number(url.port || DEFAULT_PORT),
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password),
      isSecure: url.protocol === "rediss:",
    };
  } catch {
    return undefined;
  }
}

// The published types must not mention BullMQ's, since that package may not be installed.

import { ArgumentError } from "../cnf/errors.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";

export interface LinkOptions {
  /** As in redis://:password@host:6379/0, or rediss:// for TLS. */
  url: string;
  /** Turns TLS on. Each part is PEM text, not the name of a file. */
  tls?: {
    /** The authorities to trust, in place of Node's own. */
    ca?: string | Uint8Array;
    /** The certificate for a server that asks for one, and its private key. */
    cert?: string | Uint8Array;
    key?: string | Uint8Array;
  };
  /** Told of trouble that the work survives. The default is `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

/** Redis clients have these. Ignoring `ssl` would send the password in clear. */
const CLIENT_OPTIONS = ["ssl", "secure", "password", "username", "host", "port", "db"];

/** `others` are the call's options beside those of the link. */
export function checkLinkOptions(
  call: string,
  options: LinkOptions,
  others: readonly string[],
  surplus: Surplus,
): void {
  checkOptions(call, options, ["url", "tls", "onWarning", ...others], surplus);
  const stray = CLIENT_OPTIONS.find((name) => Reflect.get(options, name) !== undefined);
  if (stray)
    throw new ArgumentError(
      `${call} has no option "${stray}"; say it in the url, which for TLS starts with rediss://`,
    );
}

// The published types must not mention BullMQ's, since that package may not be installed.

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

// Files over HTTP on the loopback address, with no header but their type unless more are asked for.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";

export interface ServerOptions {
  headersFor?(path: string): Record<string, string> | undefined;
  onPost?(body: string): void;
}

export interface StaticServer {
  /** Ends with a slash. */
  url: string;
  close(): void;
}

const TYPES: Record<string, string | undefined> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export async function serveFolder(
  folder: string,
  options: ServerOptions = {},
): Promise<StaticServer> {
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves "..", so the path stays inside the folder.
      const { pathname } = new URL(request.url ?? "/", url);
      const path = pathname.endsWith("/") ? `${pathname}index.html` : pathname;
      if (request.method === "POST" && request.url?.startsWith("/")) {
        options.onPost?.(await text(request));
        response.end();
        return;
      }
      const content = await readFile(join(folder, path));
      const type = TYPES[extname(path)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, ...options.headersFor?.(path) }).end(content);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return { url, close: () => server.close().closeAllConnections() };
}

// Debian's browsers, on pages served from the loopback address. Neither can reach anything else.
// Playwright drives Chromium. It cannot drive a stock Firefox, so `runPages` has pages report back.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium } from "../../bench/chromium.js";
import { serveFolder } from "../../scripts/static-server.js";

export { launchChromium, serveFolder };

const PAGE_SECONDS = 40;

/** Each opens a URL, and gives a promise that the browser has gone and a way to close it. */
const OPENERS = {
  async chromium(url) {
    const browser = await launchChromium();
    const gone = new Promise((resolve) => browser.on("disconnected", resolve));
    await (await browser.newPage()).goto(url);
    return { gone, close: () => browser.close() };
  },

  async firefox(url) {
    const profile = mkdtempSync(join(tmpdir(), "backjump-firefox-"));
    writeFileSync(join(profile, "user.js"), offlinePreferences(new URL(url)));
    const child = spawn("firefox-esr", ["--headless", "--no-remote", "--profile", profile, url], {
      stdio: "ignore",
      detached: true,
      env: { ...process.env, HOME: profile },
    });
    await once(child, "spawn");
    const gone = once(child, "exit");
    async function close() {
      // Its own process group holds its content processes too.
      if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, "SIGKILL");
      await gone;
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    }
    return { gone, close };
  },
};

export const BROWSERS = Object.keys(OPENERS);

/** Whatever Firefox would fetch for itself goes to the test's server, as a proxy that refuses it. */
function offlinePreferences({ hostname, port }) {
  const preferences = {
    "network.proxy.type": 1,
    "network.proxy.http": hostname,
    "network.proxy.http_port": Number(port),
    "network.proxy.ssl": hostname,
    "network.proxy.ssl_port": Number(port),
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "datareporting.policy.dataSubmissionEnabled": false,
  };
  return Object.entries(preferences)
    .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
    .join("");
}

/**
 * Shows each of `pages`, paths within `folder`, in a frame of one browser. Each is to call
 * `parent.postMessage` once. Gives what they posted, by path.
 */
export async function runPages(browserName, folder, pages, headersFor) {
  writeFileSync(join(folder, "run-pages.html"), runnerFor(pages));
  let onPost;
  const posted = new Promise((resolve) => {
    onPost = resolve;
  });
  const server = await serveFolder(folder, { headersFor, onPost });
  let browser;
  try {
    browser = await OPENERS[browserName](`${server.url}run-pages.html`);
    const silence = once(AbortSignal.timeout(1000 * PAGE_SECONDS * (pages.length + 1)), "abort");
    const report = await Promise.race([posted, browser.gone, silence]);
    if (typeof report !== "string") throw new Error(`${browserName} did not report`);
    return JSON.parse(report);
  } finally {
    await browser?.close();
    server.close();
  }
}

const runnerFor = (pages) => `<!doctype html><body><script type="module">
  const reports = {};
  for (const page of ${JSON.stringify(pages)}) {
    const frame = Object.assign(document.createElement("iframe"), { src: page });
    reports[page] = await new Promise((resolve) => {
      onmessage = ({ data }) => resolve(data);
      setTimeout(resolve, ${1000 * PAGE_SECONDS}, "the page posted nothing");
      document.body.append(frame);
    });
    frame.remove();
  }
  await fetch("/", { method: "POST", body: JSON.stringify(reports) });
</script>`;

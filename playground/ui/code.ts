// The JavaScript for what is on screen, and how to install the package that it needs.

import { VERSION } from "../../src/generated/version.js";
import { button, fill, html } from "./dom.js";

const INSTALL = `npm install ./backjump-${VERSION}.tgz`;

export class CodePanel {
  readonly #code = html("code");
  readonly #copied = html("span", { class: "note", role: "status" });

  constructor(root: HTMLElement) {
    const copy = button("Copy the code", () => this.#copy());
    fill(
      root,
      html("summary", {}, "The JavaScript for this"),
      html(
        "p",
        {},
        "To install, run ",
        html("code", {}, "npm pack"),
        " in a clone of Backjump, copy the tarball to your project, and there run ",
        html("code", {}, INSTALL),
        ". Then save this as main.mjs, and run it with Node.",
      ),
      html("pre", { tabindex: 0 }, this.#code),
      html("div", { class: "toolbar" }, copy, this.#copied),
    );
  }

  show(code: string): void {
    fill(this.#code, code);
    fill(this.#copied);
  }

  async #copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.#code.textContent ?? "");
      fill(this.#copied, "Copied.");
    } catch {
      getSelection()?.selectAllChildren(this.#code);
      fill(this.#copied, "The browser refused, so the code is selected instead.");
    }
  }
}

/** Any text as a template literal, in which none of it can become code. */
export function quoted(text: string): string {
  return `\`${text.replace(/[\\`]|\$(?=\{)/g, "\\$&").replaceAll("\r", "\\r")}\``;
}

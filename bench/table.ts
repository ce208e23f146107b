/** Prints a Markdown table row by row, so that a long run shows its progress. */
export class Table {
  readonly #widths: number[];

  constructor(title: string, headings: string[], firstWidth = 24) {
    this.#widths = headings.map((heading, i) => Math.max(heading.length, i ? 7 : firstWidth));
    console.log(`\n## ${title}\n`);
    this.row(...headings);
    this.row(...this.#widths.map((width, i) => "-".repeat(width - 1) + (i ? ":" : "-")));
  }

  row(...cells: string[]): void {
    const padded = cells.map((cell, i) =>
      i ? cell.padStart(this.#widths[i]) : cell.padEnd(this.#widths[i]),
    );
    console.log(`| ${padded.join(" | ")} |`);
  }
}

export function fixed(value: number, digits = 2): string {
  return Number.isFinite(value) ? value.toFixed(digits) : "-";
}

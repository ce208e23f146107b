// A schedule as bars: a row for each machine, and a colour for each job. It is drawn at its real size.

import { fill, svg } from "../ui/dom.js";
import type { Task } from "./shop.js";

export type Bar = Omit<Task, "start"> & { start: number };

const ROW = 24;
const MARGIN = { left: 28, right: 2, bottom: 20 };
/** A narrower bar has no room for its job's letter. */
const LETTER_WIDTH = 12;
const GOLDEN_ANGLE = 137.5;

export class Gantt {
  #bars: Bar[] = [];
  #frame = 0;

  constructor(private readonly root: HTMLElement) {
    new ResizeObserver(() => this.show(this.#bars)).observe(root);
  }

  /** Draws at most once a frame, however often it is called. */
  show(bars: Bar[]): void {
    this.#bars = bars;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    const width = this.root.clientWidth;
    fill(this.root, this.#bars.length > 0 && width > 0 && this.#picture(width));
  }

  #picture(width: number): SVGElement {
    const rows = 1 + Math.max(...this.#bars.map((bar) => bar.machine));
    const end = Math.max(...this.#bars.map((bar) => bar.start + bar.length));
    const scale = (width - MARGIN.left - MARGIN.right) / end;
    const height = rows * ROW + MARGIN.bottom;
    const labels = [
      ...Array.from({ length: rows }, (_, i) =>
        svg("text", { x: 0, y: i * ROW + 15 }, `M${i + 1}`),
      ),
      svg("text", { x: MARGIN.left, y: height - 4 }, "0"),
      svg("text", { x: width - MARGIN.right, y: height - 4, "text-anchor": "end" }, `${end}`),
    ];
    const bars = this.#bars.map(({ job, machine, start, length }) => {
      const [x, y, size] = [MARGIN.left + start * scale, machine * ROW, length * scale];
      const letter = String.fromCharCode(65 + job);
      const colour = `hsl(${(job * GOLDEN_ANGLE) % 360} 45% ${job % 2 ? 68 : 78}%)`;
      return svg(
        "g",
        { class: "bar" },
        svg("title", {}, `Job ${letter} on M${machine + 1}, from ${start} to ${start + length}`),
        svg("rect", { x, y, width: size, height: ROW - 3, fill: colour }),
        size >= LETTER_WIDTH && svg("text", { x: x + size / 2, y: y + 15 }, letter),
      );
    });
    const attributes = {
      width,
      height,
      role: "img",
      "aria-label": `A schedule that ends at ${end}`,
    };
    return svg("svg", attributes, ...labels, ...bars);
  }
}

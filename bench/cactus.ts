// A cactus plot: for each solver, how many files it solves within a given time each.

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 400, 56, 150, 20, 44];
const SHORTEST_SECONDS = 0.03;
/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const COLOURS = ["#d55e00", "#e69f00", "#0072b2", "#56b4e9", "#009e73", "#cc79a7"];

export function cactusPlot(
  series: { name: string; seconds: number[] }[],
  files: number,
  limit: number,
): string {
  const [right, bottom] = [WIDTH - RIGHT, HEIGHT - BOTTOM];
  const x = (seconds: number): string => {
    const share = Math.log(seconds / SHORTEST_SECONDS) / Math.log(limit / SHORTEST_SECONDS);
    return (LEFT + Math.max(0, share) * (right - LEFT)).toFixed(1);
  };
  const y = (solved: number): string => (bottom - (solved / files) * (bottom - TOP)).toFixed(1);
  const parts: string[] = [];
  for (const seconds of [0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300].filter((each) => each <= limit)) {
    parts.push(`<path d="M${x(seconds)} ${TOP}V${bottom}" stroke="#ddd"/>`);
    parts.push(`<text x="${x(seconds)}" y="${bottom + 16}" text-anchor="middle">${seconds}</text>`);
  }
  for (let solved = 0; solved <= files; solved += Math.ceil(files / 6)) {
    parts.push(`<path d="M${LEFT} ${y(solved)}H${right}" stroke="#ddd"/>`);
    parts.push(`<text x="${LEFT - 8}" y="${y(solved)}" dy="4" text-anchor="end">${solved}</text>`);
  }
  for (const [i, { name, seconds }] of series.entries()) {
    const steps = [...seconds]
      .sort((a, b) => a - b)
      .map((each, solved) => `H${x(each)}V${y(solved + 1)}`);
    const style = `fill="none" stroke="${COLOURS[i % COLOURS.length]}" stroke-width="${i ? 1.5 : 3}"`;
    parts.push(`<path d="M${LEFT} ${bottom}${steps.join("")}H${right}" ${style}/>`);
    parts.push(`<path d="M${right + 12} ${TOP + 8 + 20 * i}h20" ${style}/>`);
    parts.push(
      `<text x="${right + 38}" y="${TOP + 12 + 20 * i}">${name} (${seconds.length})</text>`,
    );
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12">
<title>Files solved within a given time each</title>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
${parts.join("\n")}
<text x="${(LEFT + right) / 2}" y="${HEIGHT - 8}" text-anchor="middle">seconds per file</text>
<text transform="translate(16 ${(TOP + bottom) / 2}) rotate(-90)" text-anchor="middle">files solved</text>
</svg>
`;
}

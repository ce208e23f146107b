// Stands in for the global `performance` in the command's bundle.
// Node loads eleven modules at the first mention of its own, and the command only reads the time.

export const performance = { now: (): number => 1000 * process.uptime() };

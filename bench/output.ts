// Results go to standard output as Markdown, and progress to standard error.

export function progress(text: string): void {
  console.error(`[${(performance.now() / 1000).toFixed(0).padStart(4)} s] ${text}`);
}

/** A dash stands for a peer that is absent. */
export function digits(value: number, count = 3): string {
  return Number.isNaN(value)
    ? '-'
    : Number(value.toPrecision(count)).toLocaleString('en-US', { maximumFractionDigits: 9 });
}

export type Cell = string | number;

export function printTable(title: string, header: readonly string[], rows: readonly (readonly Cell[])[]): void {
  const line = (cells: readonly Cell[]): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? digits(cell) : cell)).join(' | ')} |`;
  console.log([`\n### ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}

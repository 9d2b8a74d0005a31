const numbers = (options: Intl.NumberFormatOptions) => new Intl.NumberFormat("en-US", options);
const whole = numbers({});
const significant = numbers({ maximumSignificantDigits: 3 });
const cents = numbers({ maximumFractionDigits: 2 });
const short = numbers({ notation: "compact", maximumSignificantDigits: 3 });

export const count = (value: number) => whole.format(value);
export const compact = (value: number) => short.format(value);
export const percent = (share: number | null | undefined) => (share == null ? "–" : `${(100 * share).toFixed(1)}%`);
export const decimal = (value: number) => (Math.abs(value) >= 1 ? cents : significant).format(value);

/** Less than a millionth of a coin is shown in gwei or wei. */
export function coins(wei: string, inCoins: number, coin: string): string {
  const size = Math.abs(Number(wei));
  if (size === 0 || Math.abs(inCoins) >= 1e-6) return `${decimal(inCoins)} ${coin}`;
  return size >= 1e6 ? `${decimal(Number(wei) / 1e9)} gwei` : `${count(Number(wei))} wei`;
}

/** An integer of the smallest unit as an exact decimal number. */
export function inUnits(amount: string, decimals: number): string {
  const digits = amount.replace("-", "").padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  return `${amount.startsWith("-") ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, "");
}

export const inCents = (value: number) => numbers({ style: "currency", currency: "USD" }).format(value);

export function dollars(value: number): string {
  const isTiny = value !== 0 && Math.abs(value) < 0.01;
  return isTiny
    ? numbers({ style: "currency", currency: "USD", maximumSignificantDigits: 3 }).format(value)
    : inCents(value);
}

export function duration(seconds: number): string {
  const units: [string, number][] = [
    ["year", 31_536_000],
    ["day", 86_400],
    ["hour", 3600],
    ["minute", 60],
  ];
  const [name, size] = units.find(([, size]) => seconds >= size) ?? ["second", 1];
  const amount = seconds / size;
  const shown = amount < 10 && size >= 3600 ? Math.round(10 * amount) / 10 : Math.floor(amount);
  return `${count(shown)} ${name}${shown === 1 ? "" : "s"}`;
}

export const moment = (time: string) => `${time.slice(0, 10)} ${time.slice(11, 16)} UTC`;

export const shorten = (hex: string) => `${hex.slice(0, 8)}…${hex.slice(-4)}`;
export const words = (value: string) =>
  value.charAt(0).toUpperCase() + value.slice(1).toLowerCase().replace(/[_-]/g, " ");

export type Cell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run as a formula gets an apostrophe. */
export function csv(rows: Cell[][]): string {
  const field = (cell: Cell) => {
    const text = String(cell ?? "");
    const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) && !/^-[\d.]+$/.test(text) ? `'${text}` : text;
    return /[",;\r\n\t]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
}

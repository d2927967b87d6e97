import type { Syntax } from './syntax';

/** The value as an enclosed field (spec rules 7 and 8). Without a quote character, it is the value itself. */
export function enclose(value: string, { quote, escape }: Syntax): string {
  if (quote === null) return value;
  const inner = escape ? value.split(escape).join(escape + escape) : value;
  return quote + inner.split(quote).join((escape ?? quote) + quote) + quote;
}

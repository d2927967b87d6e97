/** A flag and its value, as a POSIX shell takes them. */
export function flag(name: string, value: string): string {
  if (value === '\t') return `${name} tab`;
  const code = value.charCodeAt(0);
  if (value.length === 1 && code < 0x20) return `${name} '\\x${code.toString(16).padStart(2, '0')}'`;
  return value.includes("'") ? `${name} "${value}"` : `${name} '${value}'`;
}

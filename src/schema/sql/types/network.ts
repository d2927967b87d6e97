import { readerOf, trimmed, type TypeReader } from './reading';

function octetsOf(text: string): number[] | undefined {
  const octets = /^\d+(\.\d+){0,3}$/.test(text) ? text.split('.').map(Number) : undefined;
  return octets?.every((octet) => octet < 256) ? octets : undefined;
}

function version6Bytes(text: string): number[] | undefined {
  const halves = text.split('::').map((half, at, all) =>
    (half === '' ? [] : half.split(':')).flatMap((group, index, groups) => {
      if (/^[\da-f]{1,4}$/i.test(group)) return [parseInt(group, 16) >> 8, parseInt(group, 16) & 0xff];
      const isLast = at === all.length - 1 && index === groups.length - 1;
      const octets = isLast && !/\b0\d/.test(group) ? octetsOf(group) : undefined;
      return octets?.length === 4 ? octets : NaN;
    }),
  );
  const gap = 16 - halves.flat().length;
  if (halves.flat().some(Number.isNaN) || !(halves.length === 1 ? gap === 0 : halves.length === 2 && gap > 0))
    return undefined;
  return [...halves[0], ...Array<number>(gap).fill(0), ...(halves[1] ?? [])];
}

/** A network that gives no length has that of its class, or of the numbers that it gives. */
function impliedLength(octets: number[]): number {
  const [first] = octets;
  if (first === 224 && octets.length === 1) return 4;
  return Math.max(8 * octets.length, first >= 240 ? 32 : first >= 224 ? 8 : first >= 192 ? 24 : first >= 128 ? 16 : 8);
}

function castAddress(text: string, isNetwork: boolean): string | undefined {
  const [, address, given] = /^([^/]{1,60})(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  if (address === undefined) return undefined;
  const isVersion6 = address.includes(':');
  const bytes = isVersion6 ? version6Bytes(address) : octetsOf(isNetwork ? address : address.replace(/\.$/, ''));
  if (!bytes || (isVersion6 && /^0./.test(given ?? ''))) return undefined;
  const size = isVersion6 ? 16 : 4;
  const length = given === undefined ? (isNetwork && !isVersion6 ? impliedLength(bytes) : 8 * size) : Number(given);
  if (length > 8 * size || (!isNetwork && Math.floor(length / 8) > bytes.length)) return undefined;
  const bits = bytes.map((byte) => byte.toString(2).padStart(8, '0')).join('');
  return isNetwork && bits.includes('1', length) ? undefined : `${bits.padEnd(8 * size, '0')}/${length}`;
}

export function addressReader(isNetwork: boolean): TypeReader {
  const expected = isNetwork ? 'a network, such as 192.0.2.0/24' : 'an IP address';
  return {
    ...readerOf(expected, (text) => castAddress(text, isNetwork)),
    usualPattern: '(25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}',
  };
}

const PAIRS = /^[\da-f]{1,2}([:-])(?:[\da-f]{1,2}\1){4}[\da-f]{1,2}$/i;
const GROUPS = /^([\da-f]{6}[:-]?[\da-f]{6}|[\da-f]{4}([.-])[\da-f]{4}\2[\da-f]{4})$/i;

export const MAC_READER: TypeReader = readerOf('a MAC address', (given) => {
  const text = trimmed(given).toLowerCase();
  if (!PAIRS.test(text) && !GROUPS.test(text)) return undefined;
  return text.replace(/\b\w\b/g, '0$&').replace(/\W/g, '');
});

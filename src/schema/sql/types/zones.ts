/** The abbreviations that PostgreSQL knows by default, by their hours ahead of UTC. */
const ABBREVIATIONS = `
-11 nut|-10 ckt hst taht|-9.5 mart|-9 akst gamt|-8 akdt pst|-7 mst pdt|-6 cst galt mdt|-5 act cdt cot easst east est pet
-4 amt ast bot edt gyt pyt vet|-3.5 nft nst|-3 adt arst art bra brt clst clt fkst fkt gft pmst pyst uyt wgt|-2.5 ndt
-2 brst fnt pmdt uyst wgst|-1 azot egt fnst|0 azost egst gmt uct ut utc wet z zulu|1 bst cet met mez wat wetdst
2 bdst cest cetdst eet ist mest mesz metdst sast|3 eat eest eetdst fet idt msk volt|3.5 irt
4 amst azst azt gest get msd mut ret sct|4.5 aft|5 mawt must mvt pkt tft tjt tmt uzt yekt|5.5 lkt|5.75 npt
6 almt bdt btt iot kgst kgt omsst omst pkst uzst xjt yekst|6.5 mmt|7 almst cxt davt ict krast krat novst novt wast
8 awst bnt bort cct hkt irkst irkt myt pht sgt ulat wadt|8.75 acwst|9 awsst jayt jst kst pwt ulast wdt yakst yakt
9.5 acst cast|10 aest chut ddut kdt ligt mpt pgt trut vlast vlat yapt|10.5 acdt acsst cadt lhst sadt
11 aedt aesst kost lhdt magst magt pont vut|12 anast anat fjt gilt mht nzst nzt petst pett tvt wakt wft|12.75 chast
13 fjst nzdt tkt tot|13.75 chadt|14 lint`;

const ABBREVIATED_OFFSETS = new Map(
  ABBREVIATIONS.trim()
    .split(/[|\n]/)
    .flatMap((row) =>
      row
        .split(' ')
        .slice(1)
        .map((name) => [name, 3600 * parseFloat(row)] as const),
    ),
);

/** The names of the time zone database that have no slash. JavaScript takes further ones, which PostgreSQL does not. */
const SHORT_NAMES =
  /^(cuba|egypt|eire|gb|gb-eire|greenwich|hongkong|iceland|iran|israel|jamaica|japan|kwajalein|libya|navajo|nz|nz-chat|poland|portugal|prc|roc|rok|singapore|turkey|universal|w-su|est5edt|cst6cdt|mst7mdt|pst8pdt)$/;
const MOST_HOURS = 15;
const MOST_CACHED = 1000;

/** A fixed number of seconds ahead of UTC, or a place whose offset depends on the date. */
export type Zone = number | Intl.DateTimeFormat;

const places = new Map<string, Zone | undefined>();

function placeOf(name: string): Zone | undefined {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
}

export const zoneOfAbbreviation = (word: string): Zone | undefined => ABBREVIATED_OFFSETS.get(word);

/** Reads `+01`, `+0130` or `-01:30:15`. */
export function zoneOfOffset(text: string): number | undefined {
  const [, sign, digits, minutes, seconds] = /^([+-])(\d+)(?::(\d*)(?::(\d*))?)?$/.exec(text) ?? [];
  if (!sign) return undefined;
  const isJoined = minutes === undefined && digits.length > 2;
  const [hour, minute] = isJoined ? [Math.floor(+digits / 100), +digits % 100] : [+digits, Number(minutes ?? 0)];
  if (hour > MOST_HOURS || minute > 59 || Number(seconds ?? 0) > 59) return undefined;
  return (sign === '-' ? -1 : 1) * (3600 * hour + 60 * minute + Number(seconds ?? 0));
}

/** Reads a name in small letters, such as `europe/vienna`. In the POSIX form `utc+3`, the hours are behind UTC. */
export function zoneOfName(name: string): Zone | undefined {
  const [, sign, hours, minutes = 0] = /^[a-z]+([+-]?)(\d{1,3})(?::([0-5]?\d))?$/.exec(name) ?? [];
  if (hours !== undefined) return +hours < 168 ? (sign === '-' ? 1 : -1) * (3600 * +hours + 60 * +minutes) : undefined;
  if (!/^[a-z]+\/./.test(name) && !SHORT_NAMES.test(name)) return undefined;
  if (places.size === MOST_CACHED) places.clear();
  if (!places.has(name)) places.set(name, placeOf(name));
  return places.get(name);
}

/** The seconds ahead of UTC when the clocks there show `localSeconds` since 1970. */
export function offsetAt(zone: Zone, localSeconds: number): number {
  if (typeof zone === 'number') return zone;
  const at = (seconds: number): number => {
    const date = new Date(1000 * Math.max(-1e12, Math.min(1e12, seconds)));
    return zoneOfOffset(/[+-][\d:]+$/.exec(zone.format(date))?.[0] ?? '') ?? 0;
  };
  return at(localSeconds - at(localSeconds));
}

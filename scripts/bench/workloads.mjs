// The benchmark's files, the same bytes on every run.
import { closeSync, openSync, writeSync } from 'node:fs';

let state = 0;
function random(below) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * below);
}
const pick = (items) => items[random(items.length)];
const two = (n) => String(n).padStart(2, '0');
const date = () => `20${two(random(26))}-${two(1 + random(12))}-${two(1 + random(28))}`;
const price = () => `${random(5000)}.${two(random(100))}`;
const WORDS = 'parcel late blue steel north invoice returned spare bolt paid dock crate review small'.split(' ');
const WORLD = [...WORDS, 'größe', 'café', 'año', 'данные', '東京', '数据', 'naïve', '📦'];
const CITIES = ['Lyon', 'Porto', 'Leeds', 'Graz', 'Turku', '"Austin, TX"', 'Malmö', 'Bergen'];
const words = (from, count) => Array.from({ length: count }, () => pick(from)).join(' ');
const ORDER_HEADER = 'id,date,city,status,quantity,price,paid,note';
const order = (id) => [
  id,
  date(),
  pick(CITIES),
  pick(['open', 'sent', 'closed']),
  1 + random(99),
  price(),
  pick(['true', 'false']),
  random(4) ? words(WORDS, 1 + random(5)) : '',
];

// name: [header, line break, the fields of row `id`]
const WORKLOADS = {
  numeric: ['id,a,b,c,d,e,f,g,h,i', '\n', (id) => [id, ...Array.from({ length: 9 }, price)]],
  orders: [ORDER_HEADER, '\r\n', order],
  quoted: [
    '"id","title","body","tags"',
    '\r\n',
    (id) =>
      [
        id,
        words(WORLD, 3),
        `${words(WORLD, 6)}, ""${pick(WORLD)}""${random(3) ? ' ' : '\n'}${words(WORLD, 8)}`,
        words(WORDS, 2),
      ].map((field) => `"${field}"`),
  ],
  wide: [
    Array.from({ length: 500 }, (_, i) => `c${i}`).join(','),
    '\n',
    () => Array.from({ length: 500 }, () => (random(3) ? random(100) : '')),
  ],
  // `orders` with one fault in every 1,000th row: a surplus field and a bare quote in turn.
  dirty: [
    ORDER_HEADER,
    '\r\n',
    (id) => {
      const fields = order(id);
      if (id % 2000 === 0) fields.push('surplus');
      else if (id % 1000 === 0) fields[7] = '12" crate';
      return fields;
    },
  ],
};

const SURNAMES = ['Berg', 'Costa', 'Dunn', 'Ito', 'Novak', 'Shah'];
const SALES_HEADER = 'id,date,customer,quantity,price,note';
const sale = (id, customer, note) => [id, date(), customer, 1 + random(99), price(), ...(note ? [note] : [])];
const customer = () => pick(SURNAMES) + (random(3) ? `, ${pick(['Ada', 'Jon', 'Mei', 'Raj'])}` : '');
const ticketLine = () => words(WORDS, 5) + (random(3) ? '' : ', thanks');

/** Files from a writer with a bug, which most of their records show. */
export const FAULTY_WRITERS = {
  'unquoted-comma': [SALES_HEADER, '\n', (id) => sale(id, customer(), words(WORDS, 5))],
  'inch-mark': [SALES_HEADER, '\n', (id) => sale(id, `tube ${1 + random(9)}" long`, words(WORDS, 5))],
  'short-records': [SALES_HEADER, '\n', (id) => sale(id, pick(SURNAMES), random(3) ? '' : words(WORDS, 5))],
  'backslash-quotes': [
    SALES_HEADER,
    '\n',
    (id) => sale(id, pick(SURNAMES), `"${words(WORDS, 2)} \\"${pick(WORDS)}\\", ${words(WORDS, 2)}"`),
  ],
  'unquoted-lines': [
    'id,subject,text,priority',
    '\n',
    (id) => [id, words(WORDS, 3), Array.from({ length: 1 + random(4) }, ticketLine).join('\n'), random(9)],
  ],
  'wide-and-short': [
    Array.from({ length: 300 }, (_, i) => `c${i}`).join(','),
    '\n',
    (id) => Array.from({ length: id % 2 ? 300 : 290 + random(10) }, () => random(500)),
  ],
};

/** Another `seed` gives other rows of the same kind. */
export function writeWorkload(name, path, bytes, seed = 1) {
  const [header, lineBreak, row] = WORKLOADS[name] ?? FAULTY_WRITERS[name];
  state = seed;
  const file = openSync(path, 'w');
  let size = writeSync(file, header + lineBreak);
  for (let id = 1; size < bytes;) {
    let block = '';
    while (block.length < Math.min(bytes - size, 1 << 16)) block += row(id++).join(',') + lineBreak;
    size += writeSync(file, block);
  }
  closeSync(file);
}

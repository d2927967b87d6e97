import { lint, parse } from '../../src';
import { places, repeatRows } from '../support/library';
import { longTest } from '../support/long';

const HEAD = 'id,name,note,qty\n1,ash,fine,2\n';
const TAIL = '8,fir,"dry, split",3\n9,yew,fine,4\n';

test.each([
  ['a stray opening quote', '2,"elm,fine,5\n', 'unclosed-quote 3:3', ['2', 'elm', 'fine', '5']],
  ['a lost closing quote over a delimiter', '2,elm,"wet, old,5\n', 'unclosed-quote 3:7', ['2', 'elm', 'wet, old', '5']],
  [
    'a lost closing quote in a long note',
    '2,elm,"one\ntwo\nthree,5\n',
    'unclosed-quote 3:7',
    ['2', 'elm', 'one\ntwo\nthree', '5'],
  ],
  [
    'an open quote before an enclosed field',
    '2,"elm,"wet, old",5\n',
    'unclosed-quote 3:3',
    ['2', 'elm', 'wet, old', '5'],
  ],
  [
    'an open quote before a field that starts with a quote',
    '2,"elm,"""wet""",5\n',
    'unclosed-quote 3:3',
    ['2', 'elm', '"wet"', '5'],
  ],
  ['an open quote before an empty enclosed field', '2,"elm,"",5\n', 'unclosed-quote 3:3', ['2', 'elm', '', '5']],
  ['an undoubled quote before a delimiter', '2,elm,"5", wet",5\n', 'unescaped-quote 3:9', ['2', 'elm', '5", wet', '5']],
  ['an undoubled quote at the end', '2,elm,"rod 48"",5\n', 'unescaped-quote 3:14', ['2', 'elm', 'rod 48"', '5']],
  ['undoubled JSON', '2,elm,"{"a":"x","b":"y"}","5"\n', 'unescaped-quote 3:9', ['2', 'elm', '{"a":"x","b":"y"}', '5']],
  ['unquoted JSON', '2,elm,{"a":1,"b":2},5\n', 'bare-quote 3:8', undefined],
  ['a lost opening quote', '2,elm,wet, old",5\n', 'bare-quote 3:15', undefined],
  ['a lost opening quote in a long note', '2,elm,one\ntwo",5\n', 'bare-quote 4:4', undefined],
  ['a lost delimiter before an enclosed field', '2,elm"wet, old",5\n', 'bare-quote 3:6', undefined],
  ['a lost delimiter after an enclosed field', '2,elm,"wet, old"5\n', 'unescaped-quote 3:16', undefined],
  [
    'a value of three lines with no quotes',
    '2,elm,one\n\nthree,5\n',
    'split-record 3:10',
    ['2', 'elm', 'one\n\nthree', '5'],
  ],
  ['a line with another delimiter', '"2";"elm";"fine";"5"\n', 'field-count 3:4', undefined],
])('%s is one finding, and harms no other record', (_, broken, finding, record) => {
  const text = HEAD + broken + TAIL;
  const records = parse(text, { lenient: true });
  expect(places(text)).toEqual([finding]);
  expect(records.toSpliced(2, 1)).toEqual(parse(HEAD + TAIL));
  if (record) expect(records[2]).toEqual(record);
});

test('two stray quotes do not swallow the records between them', () => {
  expect(places(`${HEAD}2,"elm,fine,5\n3,oak,fine,6\n4,box,fine,7"\n${TAIL}`)).toEqual([
    'unclosed-quote 3:3',
    'bare-quote 5:13',
  ]);
});

test('an unclosed quote does not swallow a next record of several lines', () => {
  expect(places('id,n,m,note\n1,a,b,"open\n2,a,b,"one\ntwo\nthree"\n3,a,b,c\n')).toEqual(['unclosed-quote 2:7']);
});

test('two inch marks in a record are two findings', () => {
  expect(places(`${HEAD}2,3" pipe,5",5\n`)).toEqual(['bare-quote 3:4', 'bare-quote 3:12']);
});

test('short records that start alike are not joined', () => {
  expect(places('a,b,c\n1,2\n3,4\n5,6,7\n')).toEqual(['field-count 2:4', 'field-count 3:4']);
});

test('a line break of another kind in a first or last field is a split record', () => {
  expect(places('id,note\r\n1,one\ntwo\nthree\r\n2,x\r\n3,y\r\n')).toEqual(['split-record 2:6']);
  expect(places('note,id\r\none\ntwo,1\r\nx,2\r\n')).toEqual(['split-record 2:4']);
});

test('a byte-order mark before an enclosed field is one finding', () => {
  const text = '\ufeff"id","n"\n"1","a"\n\ufeff"2","b"\n';
  expect([places(text), parse(text)[2]]).toEqual([['control-character 3:1'], ['2', 'b']]);
});

test('a ragged record is still found when the rule for its quote fault is off', () => {
  expect(places(`${HEAD}2,3" pipe,x,5,6\n`, { rules: { 'bare-quote': 'off' } })).toEqual(['field-count 3:14']);
});

test('a last line of Ctrl-Z is one finding', () => {
  expect(places('a,b\r\n1,2\r\n\x1a')).toEqual(['control-character 3:1']);
});

test('columns go on within a line that holds several records', () => {
  expect(places('a,1;b,2,3;c,4;', { recordSeparator: ';' })).toEqual(['field-count 1:8']);
});

test('whether every record ends in a delimiter is decided by the whole file', () => {
  const text = `a,b,\n${'1,2,\n'.repeat(50_000)}`;
  expect(places(text)).toEqual(['trailing-delimiter 1:4']);
  expect(places(`${text}1,2,3\n`)).toEqual(['empty-header 1:5']);
});

describe('limits', () => {
  longTest('many faults are counted exactly and listed up to the cap', () => {
    const report = lint(`a,b\n1,2\n${'1,2,3\n1,2\n'.repeat(20_000)}`);
    expect(report).toMatchObject({ errorCount: 20_000, omittedCount: 19_900, recordCount: 40_002 });
  });

  test('maxFindings 0 lists all', () => {
    expect(lint(`a,b\n${repeatRows(150, () => '1,x"\n')}`, { maxFindings: 0 }).findings).toHaveLength(150);
  });

  test('a line past the size limit stops the reading, even with the rule off', () => {
    const text = `a,b\n1,${'x'.repeat(98)}\n1,${'x'.repeat(99)}\n1,2,3\n`;
    expect(places(text, { maxRecordSize: 100, rules: { 'record-too-large': 'off' } })).toEqual([
      'record-too-large 3:1',
    ]);
  });

  test('a quote that is still open at the size limit is unclosed', () => {
    const text = `a,b\n1,"x\n${'2,y\n'.repeat(50)}3,z"\n`;
    expect([places(text), places(text, { maxRecordSize: 100 })]).toEqual([
      [],
      ['unclosed-quote 2:3', 'bare-quote 53:4'],
    ]);
  });

  test('a record may have a million fields and no more', () => {
    expect(lint(`${'1,'.repeat(999_999)}1\n`)).toMatchObject({ valid: true, fieldCount: 1_000_000 });
    expect(places(`${'1,'.repeat(1_000_000)}1\n`)).toEqual(['record-too-large 1:1']);
  });
});

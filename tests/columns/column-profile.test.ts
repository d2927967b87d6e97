import { ANY_COLUMN, ColumnProfile } from '../../src/columns/column-profile';
import { shapeOf } from '../../src/columns/value-shape';

const shape = (text: string) => shapeOf(Buffer.from(text), 0, Buffer.byteLength(text));

function profileOf(values: string[]) {
  const profile = new ColumnProfile();
  for (const value of values) profile.add(shape(value));
  return (text: string) => profile.fit(shape(text)) - ANY_COLUMN.fit(shape(text));
}

test('a value fits better the more it has in common with the others', () => {
  const gain = profileOf(['73307', '73314', '73321', '10001', '73307']);
  const gains = ['73307', '73399', '99999', '999', 'Texas'].map(gain);
  expect(gains).toEqual(gains.toSorted((a, b) => b - a));
  expect([gains[2] > 0, gains[4] < 0]).toEqual([true, true]);
});

test('a column of free text is less strict about new values than a column of codes', () => {
  const text = profileOf(['Late again', 'See note 4.', 'ok', 'Box (dented)', 'n/a', 'Call Ann, then Bo']);
  const codes = profileOf(['AB-1', 'CD-2', 'EF-3', 'GH-4', 'IJ-5', 'KL-6']);
  expect(text('Left at door')).toBeGreaterThan(codes('Left at door') + 2);
});

test('with nothing known, a comma before a space is more likely text than one before a letter', () => {
  const fit = (...values: string[]) => values.reduce((sum, value) => sum + ANY_COLUMN.fit(shape(value)), 0);
  expect(fit('Porto', 'bolts, nuts')).toBeGreaterThan(fit('Porto,bolts', ' nuts') + 3);
});

test('a line break in a value counts as a space', () => {
  expect([shape('red\r\nelm'), shape('red\nelm')]).toEqual([shape('red elm'), shape('red elm')]);
});

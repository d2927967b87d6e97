import { describeRemedy } from '../../src/web/wording/options';

test('a remedy says what it does', () => {
  expect(describeRemedy({ skipLines: 1, delimiter: ';' })).toBe('Split at each semicolon and skip the first line');
  expect(describeRemedy({ quote: null })).toBe('Read quotes as plain text');
});

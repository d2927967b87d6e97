import fc from 'fast-check';
import { parsersAcceptOrRefuse } from '../support/schema-parsers';
import { seeded } from '../support/seeded';

test('a random check, SQL schema or format is used, or is refused with an OptionError', () => {
  fc.assert(parsersAcceptOrRefuse, seeded(500));
});

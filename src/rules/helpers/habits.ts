import { lineEndingName } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import type { Table } from '../../table/table';
import type { Habit } from '../report';

export function habitOfEnding({ ending }: RawRecord, { layout }: Table): Habit {
  return { name: lineEndingName(ending), isUsual: ending === layout.lineEnding };
}

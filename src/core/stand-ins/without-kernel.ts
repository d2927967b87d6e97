// The kernel only makes reading faster, so nothing is refused without it.

import type * as skim from '../../parser/simd/skim';
import type * as cellTest from '../../schema/checks/cell-test';

export const Skim: Pick<typeof skim.Skim, 'create'> = { create: () => undefined };

export const cellTestOf: typeof cellTest.cellTestOf = () => undefined;

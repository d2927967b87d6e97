import type * as real from '../../rules/readers/forecast';
import { refuse } from './refusal';

export const reportUnder: typeof real.reportUnder = () => refuse('for', 'the option for');

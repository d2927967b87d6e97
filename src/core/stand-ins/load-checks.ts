import type * as real from '../../lint/load-checks';
import { refuse } from './refusal';

export const withChecks: typeof real.withChecks = () => refuse('checks', 'the option checks');

import type { FrontEnd } from '../front-end';
import { urlsNamedIn } from './documents';
import { readModel } from './read-model';
import { compileRowCheck } from './row-check';
import { convertedType } from './standard-form';
import { typeHelp } from './wording';

export const frontEnd: FrontEnd = {
  readModel,
  urlsNamedIn,
  compileType: convertedType,
  compileRowCheck,
  help: {
    wrongType: typeHelp,
    extraColumn: 'Remove it, add it to "properties", or allow other columns with "additionalProperties".',
    wrongOrder: 'Reorder them.',
  },
};

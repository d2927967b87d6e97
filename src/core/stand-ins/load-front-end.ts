import { LANGUAGE_TITLES } from '../../schema/language';
import type * as real from '../../schema/load-front-end';
import { refuse } from './refusal';

export const loadFrontEnd: typeof real.loadFrontEnd = (language, place = 'schema') =>
  refuse(place, `the schema language ${LANGUAGE_TITLES[language]}`);

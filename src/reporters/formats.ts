import { checkstyle } from './checkstyle';
import { compact } from './compact';
import { github } from './github';
import { gitlab } from './gitlab';
import { json } from './json';
import { junit } from './junit';
import { pretty } from './pretty';
import type { Reporter } from './reporter';
import { sarif } from './sarif';

const exitCodeOnly: Reporter = {};

export const REPORTERS = { pretty, compact, json, 'exit-code': exitCodeOnly, github, gitlab, sarif, junit, checkstyle };

export type Format = keyof typeof REPORTERS;

import type { ReaderName } from '../names';
import type { Reader } from '../reader';
import { duckdb } from './duckdb';
import { excel } from './excel';
import { mysql } from './mysql';
import { pandas } from './pandas';
import { polars } from './polars';
import { postgres } from './postgres';
import { r } from './r';
import { spark } from './spark';
import { sqlite } from './sqlite';

export const READERS: Record<ReaderName, Reader> = { postgres, mysql, sqlite, duckdb, pandas, polars, spark, r, excel };

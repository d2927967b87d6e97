import type { Finding } from '../lint/report';
import type { Version } from './version';
import { WorkerClient } from './worker-client';
import type { CheckResult } from './worker/checked-version';
import type { GridShape } from './worker/grid-rows';

export interface PlacedFinding extends Finding {
  /** In the report's list. */
  index: number;
  /** In the grid; 0 for a finding about the whole file. */
  row: number;
  /** That of the session that found it. */
  serial: number;
}

export interface PlacedResult extends CheckResult {
  findings: PlacedFinding[];
  shape: GridShape;
}

/** The two workers of one version. Rows have their own, so that the grid scrolls while a large file is checked. */
export class Session {
  /** Counts the sessions, so that a click can be traced to the version that was on the screen. */
  readonly serial: number;
  readonly rows: WorkerClient;
  readonly review = new WorkerClient();
  readonly indexed: Promise<GridShape>;
  readonly result: Promise<PlacedResult>;
  /** Set when all rows are known, and until the workers are stopped. */
  shape: GridShape | undefined;

  constructor(version: Version, onShape: (shape: GridShape) => void, before: Session | undefined) {
    this.serial = (before?.serial ?? 0) + 1;
    // To start a worker takes longer than to save a cell, so one that has finished its index is used again.
    if (before?.shape) before.review.stop();
    else before?.stop();
    this.rows = before?.shape ? before.rows : new WorkerClient();
    // If this fails, so does `result`.
    this.rows.onProgress = () => void this.rows.run('shape').then(onShape, () => {});
    this.indexed = this.rows.run('index', version).then((shape) => {
      onShape((this.shape = shape));
      return shape;
    });
    this.result = Promise.all([this.review.run('check', version), this.indexed]).then((both) => this.place(...both));
  }

  stop(): void {
    this.shape = undefined;
    this.rows.stop();
    this.review.stop();
  }

  private async place(result: CheckResult, shape: GridShape): Promise<PlacedResult> {
    const { findings } = result.report;
    const rows = await this.rows.run(
      'rowsOfLines',
      findings.map(({ line }) => line),
    );
    const isAboutFile = ({ record, endLine, endColumn, rule }: Finding): boolean =>
      record === null && endLine === 1 && endColumn === 1 && rule !== 'blank-line' && rule !== 'preamble';
    return {
      ...result,
      shape,
      findings: findings.map((finding, index) => ({
        ...finding,
        index,
        serial: this.serial,
        row: isAboutFile(finding) ? 0 : rows[index],
      })),
    };
  }
}

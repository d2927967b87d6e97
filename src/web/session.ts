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
}

export interface PlacedResult extends CheckResult {
  findings: PlacedFinding[];
  shape: GridShape;
}

/** The two workers of one version. Rows have their own, so that the grid scrolls while a large file is checked. */
export class Session {
  readonly rows: WorkerClient;
  readonly review = new WorkerClient();
  readonly result: Promise<PlacedResult>;

  constructor(
    readonly version: Version,
    onShape: (shape: GridShape) => void,
  ) {
    const showShape = (): Promise<void> => this.rows.run('shape').then(onShape);
    // If this fails, so does `result`.
    this.rows = new WorkerClient(() => void showShape().catch(() => {}));
    const indexed = this.rows.run('index', version).then(showShape);
    this.result = Promise.all([this.review.run('check', version), indexed]).then(([result]) => this.place(result));
  }

  stop(): void {
    this.rows.stop();
    this.review.stop();
  }

  private async place(result: CheckResult): Promise<PlacedResult> {
    const { findings } = result.report;
    const rows = await this.rows.run(
      'rowsOfLines',
      findings.map(({ line }) => line),
    );
    const isAboutFile = ({ record, endLine, endColumn, rule }: Finding): boolean =>
      record === null && endLine === 1 && endColumn === 1 && rule !== 'blank-line' && rule !== 'preamble';
    return {
      ...result,
      shape: await this.rows.run('finalShape'),
      findings: findings.map((finding, index) => ({ ...finding, index, row: isAboutFile(finding) ? 0 : rows[index] })),
    };
  }
}

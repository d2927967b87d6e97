import type { Detection } from '../dialect/detect';
import { findSingleQuoted } from '../dialect/single-quotes';
import type { FileType } from '../input/file-type';
import { type Input, pieceOf, piecesOf, slicesOf, type Source } from '../input/source';
import { dialectOf, Intake } from './intake';
import type { LintOptions } from '../options/table';
import type { Dialect } from './report';
import { resolveSettings, type Settings } from './settings';

export interface Detected {
  dialect: Dialect;
  isEncodingGuessed: boolean;
  /** Set if it is not CSV. */
  fileType?: FileType;
}

function startDetecting(settings: Settings): { intake: Intake; finish(): Detected } {
  let found: { detection: Detection; fileType?: FileType } | undefined;
  const intake = new Intake(settings, {
    onDetected(detection, fileType) {
      // Linting keeps `"` while that reads well, since then the file is valid. Whoever loads it wants the truth.
      const singleQuoted =
        settings.quote === undefined && detection.syntax.quote !== "'" && findSingleQuoted(detection.trial.readOn());
      found = { detection: singleQuoted ? { ...detection, syntax: singleQuoted.trial.syntax } : detection, fileType };
    },
    onText() {},
  });
  function finish(): Detected {
    intake.end();
    if (!found) throw new Error('The dialect was not detected.');
    const { encoding } = intake;
    return {
      dialect: dialectOf(found.detection, encoding),
      isEncodingGuessed: encoding.basis === 'guess',
      fileType: found.fileType,
    };
  }
  return { intake, finish };
}

/** Works out a file's delimiter, quote, line ending, encoding and header without checking it. */
export function detectDialect(input: Input, options: LintOptions = {}): Dialect {
  const { intake, finish } = startDetecting(resolveSettings(options));
  const { bytes, isText } = pieceOf(input);
  for (const slice of slicesOf(bytes)) if (!intake.isSettled) intake.write({ bytes: slice, isText });
  return finish().dialect;
}

export async function detectSource(source: Source, settings: Settings): Promise<Detected> {
  const { intake, finish } = startDetecting(settings);
  for await (const piece of piecesOf(source)) {
    intake.write(piece);
    if (intake.isSettled) break;
  }
  return finish();
}

import type { Detection } from '../dialect/detect';
import { findSingleQuoted } from '../dialect/single-quotes';
import type { FileType } from '../input/file-type';
import { type Input, pieceOf, piecesOf, slicesOf, type Source } from '../input/source';
import { TableDetector } from '../table/table-detector';
import type { LintOptions, AsArgument } from '../options/table';
import { type Dialect, dialectOf } from './report';
import { resolveSettings, type Settings } from './settings';

export interface Detected {
  dialect: Dialect;
  isEncodingGuessed: boolean;
  /** Set if it is not CSV. */
  fileType?: FileType;
}

function startDetecting(settings: Settings): { detector: TableDetector; finish(): Detected } {
  let found: { detection: Detection; fileType?: FileType } | undefined;
  const detector = new TableDetector(settings, {
    onDetected(detection, fileType) {
      // Linting keeps `"` if the file is valid with it. A program that loads the file needs the quote that was meant.
      const singleQuoted =
        settings.quote === undefined && detection.syntax.quote !== "'" && findSingleQuoted(detection.trial.readOn());
      found = { detection: singleQuoted ? { ...detection, syntax: singleQuoted.trial.syntax } : detection, fileType };
    },
    onText() {},
  });
  function finish(): Detected {
    detector.end();
    if (!found) throw new Error('The dialect was not detected.');
    const { encoding } = detector;
    return {
      dialect: dialectOf(found.detection, encoding),
      isEncodingGuessed: encoding.basis === 'guess',
      fileType: found.fileType,
    };
  }
  return { detector, finish };
}

/** Works out a file's delimiter, quote, line ending, encoding and header without checking it. */
export function detectDialect(input: Input, options: AsArgument<LintOptions> = {}): Dialect {
  const { detector, finish } = startDetecting(resolveSettings(options));
  const { bytes, isText } = pieceOf(input);
  for (const slice of slicesOf(bytes)) if (!detector.isSettled) detector.write({ bytes: slice, isText });
  return finish().dialect;
}

export async function detectSource(source: Source, settings: Settings): Promise<Detected> {
  const { detector, finish } = startDetecting(settings);
  for await (const piece of piecesOf(source)) {
    detector.write(piece);
    if (detector.isSettled) break;
  }
  return finish();
}

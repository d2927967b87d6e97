import { hasBytesAt } from '../../common/bytes';
import { encodeUtf8, isUtf8, UTF8_BOM } from '../../common/utf8';
import { encodingName } from '../../common/wording';
import { findEncoding } from '../../input/decoder';
import type { Encoding } from '../../input/encodings';
import { resolveSettings } from '../../lint/settings';
import type { FileEdit } from '../../fix/record-plan';
import { Refusal, type Version } from '../version';
import { BlobWriter, chunksOf } from './blobs';
import { DecodedFile } from './decoded-file';

/** The file as UTF-8. Its decoded text is the same, so an edit that was made for the old file fits the new one. */
export async function convertToUtf8(file: DecodedFile): Promise<DecodedFile> {
  const { encoding } = file;
  const writer = new BlobWriter();
  if (encoding.hasBom) writer.write(UTF8_BOM);
  for await (const text of file.from(0)) {
    if (!isUtf8(text))
      throw new Refusal(
        `Some bytes of the file are not valid ${encodingName(encoding.name)}, and converting it would lose them. Mend those first.`,
      );
    writer.write(text);
  }
  return new DecodedFile(await writer.end(), { ...encoding, name: 'utf-8', basis: 'default' });
}

/** An edit can change which encoding is guessed, and so what every other cell says. If it does, the old one is stated. */
export async function keepEncoding(edited: Version, { name, changeAt }: Encoding, edit: FileEdit): Promise<Version> {
  // No one encoding fits a file that is partly UTF-8.
  if (name !== 'utf-8' && changeAt < Infinity) return edited;
  const encoding = await findEncoding(chunksOf(edited.content), resolveSettings(edited.options).encoding);
  const typed = encodeUtf8(edit.text);
  // A file that has become all ASCII is read as UTF-8, and so the next accent would be written in UTF-8.
  const isSame = !encoding
    ? name === 'utf-8'
    : encoding.name === name &&
      hasBytesAt(await new DecodedFile(edited.content, encoding).read(edit.start, edit.start + typed.length), 0, typed);
  return isSame ? edited : { ...edited, options: { ...edited.options, encoding: name } };
}

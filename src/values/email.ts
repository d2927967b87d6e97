import { SPACE } from '../common/bytes';
import { decodeUtf8 } from '../common/utf8';

const LABEL = '[a-zA-Z\\d]+(-[a-zA-Z\\d]+)*';

/** Nearly all addresses match this pattern, and every text that matches it is an address. */
export const USUAL_EMAIL_PATTERN: string = `[\\w+-]+(\\.[\\w+-]+)*@${LABEL}(\\.${LABEL})+`;
const USUAL_EMAIL = new RegExp(`^${USUAL_EMAIL_PATTERN}$`);

/** Mail servers take no longer address. */
const LONGEST_EMAIL = 254;

export function isEmail(text: string): boolean {
  const [local, domain = '', ...more] = text.split('@');
  const labels = domain.split('.');
  const isLabel = (label: string): boolean =>
    /^[\p{L}\p{M}\p{N}-]+$/u.test(label) && !label.startsWith('-') && !label.endsWith('-');
  return (
    more.length === 0 &&
    local.split('.').every((part) => /^[^\s"(),:;<>[\\\]]+$/.test(part)) &&
    labels.length > 1 &&
    labels.every(isLabel)
  );
}

/** The test of `isEmail` for a cell's bytes. It makes no string of a sentence that mentions an address. */
export function isEmailAt(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start > LONGEST_EMAIL) return false;
  for (let at = start; at < end; at++) if (bytes[at] === SPACE) return false;
  const text = decodeUtf8(bytes, start, end);
  return USUAL_EMAIL.test(text) || isEmail(text);
}

/** Whether the text is what a mail program takes for recipients: `a@x.org; b@x.org` or `Ann <a@x.org>`. */
export function isRecipientList(text: string): boolean {
  const recipients = text.replace(/[^<>@]*<([^<>]*)>/g, ' $1').trim();
  return recipients.split(/[\s,;|]+/).every(isEmail);
}

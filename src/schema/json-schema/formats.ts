import type { Format } from 'ajv';

/** The formats that are checked, each with what completes "This is not ...". */
export const FORMAT_NOUNS: Record<string, string> = {
  date: 'a date of the form YYYY-MM-DD',
  time: 'a time of the form hh:mm:ss with a zone, such as Z or +01:00',
  'date-time': 'a date and time of the form YYYY-MM-DDThh:mm:ss with a zone, such as Z or +01:00',
  'iso-time': 'a time of the form hh:mm:ss',
  'iso-date-time': 'a date and time of the form YYYY-MM-DDThh:mm:ss',
  duration: 'a duration of the form PnYnMnDTnHnMnS',
  email: 'an email address',
  hostname: 'a host name',
  ipv4: 'an IPv4 address',
  ipv6: 'an IPv6 address',
  uri: 'a URI with a scheme',
  url: 'a URL with a scheme',
  'uri-reference': 'a URI or a relative reference',
  'uri-template': 'a URI template',
  uuid: 'a UUID',
  regex: 'a regular expression',
  'json-pointer': 'a JSON pointer',
  'relative-json-pointer': 'a relative JSON pointer',
  byte: 'base64',
  int32: 'an integer of 32 bits',
  int64: 'an integer of 64 bits',
};

/** OpenAPI's names for what any value of the type is. */
export const EMPTY_FORMATS: readonly string[] = ['float', 'double', 'password', 'binary'];

export function loadFormats(): Record<string, Format> {
  const { fullFormats } = require('ajv-formats/dist/formats') as typeof import('ajv-formats/dist/formats');
  // The library's own test for `url` can take minutes on one value.
  return { ...fullFormats, url: fullFormats.uri };
}

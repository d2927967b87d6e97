// What the English name of a column says about its values.

/** `orderId2` and `ORDER_ID` both have the word `id`. */
function hasWord(name: string | undefined, words: string): boolean {
  const own = (name ?? '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/);
  return words.split(' ').some((word) => own.includes(word));
}

export function isIdentifierName(name: string | undefined): boolean {
  return hasWord(name, 'id code barcode phone account card sku ean upc gtin isbn iban imei');
}

export function isDateName(name: string | undefined): boolean {
  return hasWord(name, 'date dates day month period birthday');
}

export function isZipName(name: string | undefined): boolean {
  return hasWord(name, 'zip zipcode');
}

export function isOptionalName(name: string | undefined): boolean {
  return hasWord(
    name,
    'note notes comment comments remark remarks memo flag flags error errors other optional reserved',
  );
}

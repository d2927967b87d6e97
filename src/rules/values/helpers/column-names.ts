// What the English name of a column says about its values.

/** Makes a test of whether a name has one of these words. `orderId2` and `ORDER_ID` both have the word `id`. */
function hasWordOf(words: string): (name: string | undefined) => boolean {
  return (name = '') => {
    const own = name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
    return own.split(/[^a-z]+/).some((word) => words.split(' ').includes(word));
  };
}

export const isIdentifierName = hasWordOf('id code barcode phone account card sku ean upc gtin isbn iban imei');
export const isDateName = hasWordOf('date dates day month period birthday');
export const isZipName = hasWordOf('zip zipcode');
export const isFreeTextName = hasWordOf(
  'note notes comment comments remark remarks memo description desc explanation summary text message',
);
export const isOptionalName = hasWordOf(
  'note notes comment comments remark remarks memo flag flags error errors other optional reserved',
);

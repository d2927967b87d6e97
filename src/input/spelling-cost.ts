import { WEIGHTS } from './guess-weights';
import { JAPANESE, KOREAN, type Language } from './languages';

/** Tells whether an East Asian character lies in the everyday range of the encoding that it was read in. */
export type EverydayTest = (character: string) => boolean;

const COMMON_SYMBOLS = '¿¡ªº€£¥¢°§©®™±×µ²³½¼¾«»‘’“”„–—…•·´\u00a0№،؟、。・「」（），：　～－／';
/** These may stand inside a word, at its start, and at its end. */
const JOINING_SYMBOLS = '’´–—·\u00a0';
const OPENING_SYMBOLS = '¿¡‘“„«»µ°';
const CLOSING_SYMBOLS = '®™…‘“”«»²³ªº،؟';

/**
 * An apostrophe that is neither an English ending nor after a short word such as l’ or dell’, or a dash that cuts one
 * letter off a word. These bytes are the commonest Spanish letters in Mac Roman.
 */
const MISPLACED_PUNCTUATION =
  /(?<=[a-z]{3})(?<!ll|qu|nt)’(?=[a-z])(?!(?:[stdm]|ll|re|ve|all)\b)|(?<=\b[a-z])[–—](?=[a-z]{2})|(?<=[a-z]{2})[–—](?=[b-hj-z]\b)/g;
const HALF_WIDTH_KANA = /[ｦ-ﾟ]/;

const isAscii = (character: string): boolean => character < '\x80';
const isAsciiLetter = (character: string): boolean => /[a-zA-Z]/.test(character);
const isLetter = (character: string): boolean => /[\p{L}\p{M}׳״]/u.test(character) && !'ªºµˆˇƒ'.includes(character);
const isCapital = (character: string): boolean => character !== character.toLowerCase();
const isSmall = (character: string): boolean => character !== character.toUpperCase() && character !== 'ß';

/** Unlike `toLowerCase`, it keeps the length, which the Turkish İ would change. */
const inLowerCase = (text: string): string => text.replaceAll('İ', 'ı').toLowerCase();

function symbolCost(symbol: string, before: string, after: string, { script }: Language): number {
  if (/[\p{Cc}\p{Co}\p{Cn}\ufffd]/u.test(symbol)) return WEIGHTS.notText;
  const isWide = script === 'east-asian' && symbol > '\xff';
  if (isWide)
    return COMMON_SYMBOLS.includes(symbol) || /[０-９]/.test(symbol)
      ? WEIGHTS.frequentCharacter
      : WEIGHTS.rareCharacter;
  if (symbol === '’' && isAsciiLetter(before) && isLetter(after)) return WEIGHTS.apostrophe;
  const cost =
    (COMMON_SYMBOLS.includes(symbol) ? WEIGHTS.commonSymbol : WEIGHTS.rareSymbol) +
    (isAscii(before) || isLetter(before) || [before, symbol].includes('\u00a0') ? 0 : WEIGHTS.symbolAfterSymbol);
  if (JOINING_SYMBOLS.includes(symbol) && (symbol !== '’' || isLetter(before))) return cost;
  if (isLetter(before) && isLetter(after)) return cost + WEIGHTS.symbolInsideWord;
  const isMisplaced = isLetter(before)
    ? !CLOSING_SYMBOLS.includes(symbol)
    : isLetter(after) && !OPENING_SYMBOLS.includes(symbol);
  return cost + (isMisplaced ? WEIGHTS.symbolBesideLetter : 0);
}

function letterCost(letter: string, before: string, after: string, { script, letters }: Language): number {
  const rank = letters.indexOf(letter);
  const alone = isLetter(before) || isLetter(after) || 'àèéивсукоя'.includes(letter) ? 0 : WEIGHTS.loneLetter;
  if (script === 'latin' && /\p{Script=Latin}/u.test(letter))
    return alone + (rank < 0 ? WEIGHTS.foreignLetter : WEIGHTS.accentedLetter + rank * WEIGHTS.accentedRank);
  const setting = [before, after].filter(isAsciiLetter).length * WEIGHTS.scriptChange + alone;
  return setting + (rank < 0 ? WEIGHTS.foreignLetter : WEIGHTS.nonLatinLetter + rank * WEIGHTS.nonLatinRank);
}

function eastAsianCost(character: string, language: Language, isEveryday: EverydayTest): number {
  if (language === JAPANESE && /[ぁ-ヶー]/.test(character)) return WEIGHTS.kana;
  if (language === JAPANESE && HALF_WIDTH_KANA.test(character)) return WEIGHTS.halfWidthKana;
  if (language.letters.includes(character)) return WEIGHTS.frequentCharacter;
  const isInScript = (language === KOREAN ? /[가-힣]/ : /[一-鿿々]/).test(character);
  return isInScript && isEveryday(character) ? WEIGHTS.everydayCharacter : WEIGHTS.rareCharacter;
}

function caseCost(word: string): number {
  let cost = 0;
  for (let at = 2; at < word.length - 1; at++) {
    const [earlier, before, character] = [word[at - 2], word[at - 1], word[at]];
    if (isAscii(before) && isAscii(character)) continue;
    if (isCapital(character) && isSmall(before)) cost += WEIGHTS.wrongCase;
    else if (isCapital(character) && isCapital(before) && isSmall(word[at + 1])) cost += WEIGHTS.wrongCase;
    else if (isSmall(character) && isCapital(before) && isCapital(earlier) && !isAscii(character))
      cost += WEIGHTS.wrongCase;
  }
  return cost;
}

/** How unlikely a word's characters outside ASCII are in each of some languages. */
export function spellingCosts(word: string, languages: readonly Language[], isEveryday: EverydayTest): number[] {
  const padded = ` ${word} `;
  const lowerCase = inLowerCase(padded);
  const lettersOnly = lowerCase.replace(/[^\p{L}\p{M}]/gu, ' ');
  const inAnyLanguage =
    caseCost(padded) + (lowerCase.match(MISPLACED_PUNCTUATION)?.length ?? 0) * WEIGHTS.symbolInsideWord;
  return languages.map((language) => {
    let cost =
      inAnyLanguage +
      (language.misplaced ? (lettersOnly.match(language.misplaced)?.length ?? 0) : 0) * WEIGHTS.misplacedLetter;
    for (let at = 1; at < lowerCase.length - 1; at++) {
      const character = lowerCase[at];
      if (isAscii(character)) continue;
      const [before, after] = [lowerCase[at - 1], lowerCase[at + 1]];
      if (!isLetter(character)) cost += symbolCost(character, before, after, language);
      else if (language.script !== 'east-asian') cost += letterCost(character, before, after, language);
      else {
        cost += eastAsianCost(character, language, isEveryday);
        cost += [before, after].filter(isAsciiLetter).length * WEIGHTS.characterBesideLatin;
        if (HALF_WIDTH_KANA.test(character) && isAscii(before) && isAscii(after)) cost += WEIGHTS.loneLetter;
      }
    }
    return cost;
  });
}

/**
 * The weights for guessing an encoding. Each is a cost, roughly the negative natural logarithm of a probability, so
 * costs add up and the cheapest reading is the likeliest. `npm run measure:encodings` shows the effect of a change.
 */
export const WEIGHTS = {
  // Letters of an alphabet.
  /** The commonest accented letter of a language. Most of its letters are ASCII. */
  accentedLetter: 1.5,
  /** The commonest letter of an alphabet that has no ASCII in it. */
  nonLatinLetter: 2.1,
  /** Added for each place further down a language's list of accented letters. */
  accentedRank: 0.25,
  /** The same for other alphabets, whose lists are longer. */
  nonLatinRank: 0.09,
  /** A letter that the language does not have. */
  foreignLetter: 9,
  /** A letter where the language's spelling does not put it. */
  misplacedLetter: 5,
  /** A word seldom changes script. */
  scriptChange: 6,
  /** One letter is seldom a word. */
  loneLetter: 2.5,
  /** A capital after a small letter, or a small letter after two capitals. */
  wrongCase: 6,

  // East Asian characters, most of which stand for two bytes.
  kana: 4.3,
  halfWidthKana: 4.2,
  /** One of the language's listed characters. */
  frequentCharacter: 6,
  /** One in the range that the encoding's standard keeps for everyday use. */
  everydayCharacter: 8.7,
  rareCharacter: 13,
  /** Next to a Latin letter, it is often an accented letter joined to the byte after it. */
  characterBesideLatin: 4,
  /** Taken off for a trail byte that other readings leave as ASCII, and so get for nothing. */
  asciiTrailByte: 3,

  // What is not a letter.
  /** A curly apostrophe between letters, the commonest non-ASCII character of English. */
  apostrophe: 1,
  commonSymbol: 3,
  rareSymbol: 9,
  /** Symbols seldom come in runs, but double-byte text that is read byte by byte is full of them. */
  symbolAfterSymbol: 3,
  /** A symbol between letters is usually a letter of another encoding. */
  symbolInsideWord: 6,
  /** The same at one end of a word, for symbols that do not belong there. */
  symbolBesideLetter: 4.5,
  /** A control, a private-use character or an invalid byte. */
  notText: 16,

  // The file as a whole.
  /** A word of another language than the file's, such as a name. */
  foreignWord: 2.5,
  /** Assuming an encoding that is no candidate, or damaged text. */
  unknownEncoding: 7,
  /** Each byte outside ASCII, under that assumption, by the script of the best reading. Real text costs less. */
  unknownByte: { latin: 5.5, 'other-alphabet': 4.1, 'east-asian': 5 },
  /** A character that went from UTF-8 through windows-1252 to Mac Roman, under that assumption. */
  garbledCharacter: 3,
  /** The lead over every other reading that a guess needs before a file is converted. */
  leadToConvert: 3,
  /** Assuming that a file has two encodings. */
  mixedEncodings: 5,
  /** Each word in the second of them. */
  encodingChange: 4,

  // A word that is valid UTF-8, in a file of another encoding.
  /** The lead that it needs to count as UTF-8. Latin text is hardly ever valid by chance, so it may be a little behind. */
  utf8AmongLatin: -2,
  /** In other scripts, short words often are. */
  utf8AmongOtherScripts: 3,
  /** The further lead that the first such word needs to be read as UTF-8. Without it, it only prevents a conversion. */
  firstUtf8Word: 4,
  /** Added to its lead soon after another such word. A word of one letter has too little of its own. */
  afterUtf8Word: 4,
  /** Taken off its lead if it also reads as Latin capitals, which are the letters that can be valid by chance. */
  wordInCapitals: 6,
  /** Many East Asian characters are valid UTF-8 for one letter of an alphabet. */
  lettersAmongEastAsian: { latin: 3, 'other-alphabet': 10, 'east-asian': 0 },
} as const;

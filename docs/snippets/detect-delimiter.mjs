// Guesses the delimiter of a CSV file. Usage: node detect-delimiter.mjs FILE...

import { readFileSync } from 'node:fs';

/** The delimiter that splits the most lines into the same number of fields. */
function detectDelimiter(text) {
  const unquoted = text.slice(0, 65536).replace(/"[^"]*"/g, 'x');
  const lines = unquoted
    .split(/[\r\n]+/)
    .filter((line) => line && line[0] !== '#')
    .slice(0, 200);
  let [best, bestScore] = [',', lines.length / 4];
  // The earlier wins a tie, since a comma is more often part of a value than a tab or a semicolon is.
  for (const delimiter of '\t;,|') {
    const counts = new Map();
    for (const width of lines.map((line) => line.split(delimiter).length)) {
      if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1);
    }
    const score = Math.max(0, ...counts.values());
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

for (const path of process.argv.slice(2)) console.log(JSON.stringify(detectDelimiter(readFileSync(path, 'latin1'))));

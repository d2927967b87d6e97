// What to write instead of the words that people know from other databases, spreadsheets and programming languages.

function byWord(advice: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(advice).flatMap(([words, form]) => words.split(' ').map((word) => [word, `Write ${form}.`])),
  );
}

/** By the name of a function, in lower case. */
export const INSTEAD_OF_FUNCTION: ReadonlyMap<string, string> = byWord({
  len: 'length(value)',
  'today curdate getdate': 'current_date',
  'year month day': 'extract(year FROM value), or the same with month or day',
  'ifnull nvl': 'coalesce(value, other)',
  'isnull isblank': 'value IS NULL',
  'if iif': 'CASE WHEN condition THEN value ELSE other END',
  'contains endswith ends_with': "value LIKE '%text%', where % stands for any text",
  'matches regexp regexp_matches': "value ~ 'pattern'",
  lead: 'the check from the side of the later record, with lag',
  row_number: 'id = lag(id, 1, 0) + 1 for a column that counts the records',
});

/** By a word in capitals that stands where an operator should. */
export const INSTEAD_OF_OPERATOR: ReadonlyMap<string, string> = byWord({
  NOT: 'IS NOT NULL, NOT IN, NOT LIKE or NOT BETWEEN',
  'REGEXP RLIKE MATCHES': "value ~ 'pattern'",
  'CONTAINS GLOB': "value LIKE '%text%', where % stands for any text",
});

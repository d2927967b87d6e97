# Guesses the delimiter of a CSV file. Usage: ruby detect_delimiter.rb FILE...

require 'json'

# The delimiter that splits the most lines into the same number of fields.
def detect_delimiter(text)
  unquoted = text[0, 65_536].gsub(/"[^"]*"/, 'x')
  lines = unquoted.split(/[\r\n]+/).reject { |line| line.empty? || line.start_with?('#') }.first(200)
  best, best_score = ',', lines.size / 4.0
  # The earlier wins a tie, since a comma is more often part of a value than a tab or a semicolon is.
  ["\t", ';', ',', '|'].each do |delimiter|
    score = lines.map { |line| line.count(delimiter) }.reject(&:zero?).tally.values.max || 0
    best, best_score = delimiter, score if score > best_score
  end
  best
end

ARGV.each { |path| puts detect_delimiter(File.binread(path, 65_536) || '').to_json } if $PROGRAM_NAME == __FILE__

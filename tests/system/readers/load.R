# Runs the calls in calls.json, and writes what each has read to results.json.
cell <- function(value) {
  if (is.na(value)) return(NULL)
  if (is.character(value)) return(iconv(value, "UTF-8", "UTF-8", sub = "byte"))
  kind <- if (is.logical(value)) "boolean" else if (is.integer(value)) "integer" else "float"
  list(kind = kind, text = as.character(value))
}
result <- function(call) {
  tryCatch(
    {
      table <- suppressWarnings(eval(parse(text = call)))
      columns <- unname(as.list(table))
      list(rows = lapply(seq_len(nrow(table)), function(row) lapply(columns, function(column) cell(column[row]))))
    },
    error = function(error) list(error = iconv(conditionMessage(error), "UTF-8", "UTF-8", sub = "byte"))
  )
}
results <- lapply(jsonlite::fromJSON("calls.json"), result)
writeLines(jsonlite::toJSON(results, auto_unbox = TRUE, null = "null"), "results.json", useBytes = TRUE)

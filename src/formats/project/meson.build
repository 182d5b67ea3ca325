core_sources += files(
  'ls-first-edition.c',
  'ls-json-syntax.c',
  'ls-json-writer.c',
  'ls-json.c',
  'ls-legend-json.c',
  'ls-plate-json.c',
  'ls-namesakes.c',
  'ls-project-reader.c',
  'ls-project-writer.c',
  'ls-saved-text.c',
  'ls-style-json.c',
  'ls-values-json.c',
)

core_sources += files(
  'ls-json-syntax.c',
  'ls-json-writer.c',
  'ls-json.c',
  'ls-legend-json.c',
  'ls-project-reader.c',
  'ls-project-writer.c',
)

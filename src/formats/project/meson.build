core_sources += files(
  'ls-clipping.c',
  'ls-json-reader.c',
  'ls-json-syntax.c',
  'ls-json-writer.c',
  'ls-legend-json.c',
  'ls-png.c',
  'ls-project-reader.c',
  'ls-project-writer.c',
)

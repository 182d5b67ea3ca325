core_sources += files(
  'ls-clipping.c',
  'ls-convert.c',
  'ls-edit.c',
  'ls-refit.c',
)

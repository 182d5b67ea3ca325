core_sources += files(
  'ls-clipping.c',
  'ls-convert.c',
  'ls-edit.c',
  'ls-key.c',
  'ls-refit.c',
  'ls-reload.c',
)

core_sources += files(
  'ls-bdf-charset.c',
  'ls-bdf.c',
)

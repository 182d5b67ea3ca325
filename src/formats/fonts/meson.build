core_sources += files(
  'ls-bdf.c',
)

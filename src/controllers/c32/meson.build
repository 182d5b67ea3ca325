core_sources += files(
  'ls-c32.c',
)

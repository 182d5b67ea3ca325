core_sources += files(
  'ls-kit7.c',
)

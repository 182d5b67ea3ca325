core_sources += files(
  'ls-kit2.c',
)

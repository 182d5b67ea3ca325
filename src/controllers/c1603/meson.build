core_sources += files(
  'ls-c1603.c',
)

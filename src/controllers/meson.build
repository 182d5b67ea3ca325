core_sources += files(
  'ls-controller.c',
  'ls-finding.c',
  'ls-memory.c',
)
subdir('c1603')
subdir('c32')
subdir('kit2')
subdir('kit7')
subdir('drivers')

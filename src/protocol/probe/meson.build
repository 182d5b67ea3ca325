core_sources += files(
  'ls-probe-ask.c',
  'ls-probe-wire.c',
  'ls-probe.c',
  'ls-probe-verdict.c',
)

core_sources += files(
  'ls-backup.c',
  'ls-probe-report.c',
  'ls-probe-run.c',
  'ls-recorder.c',
)

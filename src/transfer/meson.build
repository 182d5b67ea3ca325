core_sources += files(
  'ls-connection.c',
  'ls-download-report.c',
  'ls-download-store.c',
  'ls-download.c',
  'ls-dump.c',
  'ls-guard.c',
  'ls-live.c',
  'ls-log-entry.c',
  'ls-network-setup.c',
  'ls-read-back.c',
  'ls-record.c',
  'ls-send.c',
  'ls-tap.c',
)
subdir('probe')
subdir('run')

core_sources += files(
  'ls-connection.c',
  'ls-download-report.c',
  'ls-download.c',
  'ls-dump.c',
  'ls-fault-link.c',
  'ls-guard.c',
  'ls-line.c',
  'ls-link.c',
  'ls-live.c',
  'ls-port.c',
  'ls-read-back.c',
  'ls-record.c',
  'ls-send.c',
  'ls-store.c',
  'ls-tap.c',
  'ls-virtual-link.c',
)
if is_posix
  core_sources += files('posix/ls-pty-server.c', 'posix/ls-termios.c', 'posix/ls-tty.c')
else
  core_sources += files('portable/ls-tty.c')
endif

core_sources += files(
  'ls-link.c',
  'ls-port.c',
  'ls-server.c',
  'ls-tcp-address.c',
  'ls-tcp-server.c',
  'ls-tcp.c',
  'ls-wire.c',
)
if is_posix
  core_sources += files('posix/ls-pty-server.c', 'posix/ls-termios.c')
else
  core_sources += files('portable/ls-pty-server-none.c')
endif
transports = {'posix': files('posix/ls-tty-posix.c'), 'portable': files('portable/ls-tty-portable.c')}

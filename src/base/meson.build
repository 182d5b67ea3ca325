configure_file(output: 'install-paths.h', configuration: {
  'LS_BIN_DIR': '"@0@"'.format(get_option('prefix') / get_option('bindir')),
  'LS_DATA_DIR': '"@0@"'.format(get_option('prefix') / get_option('datadir')),
  'LS_LOCALE_DIR': '"@0@"'.format(get_option('prefix') / get_option('localedir')),
})
core_sources += files(
  'ls-color.c',
  'ls-error.c',
  'ls-file.c',
  'ls-hex.c',
  'ls-install.c',
  'ls-lock.c',
  'ls-output.c',
  'ls-path.c',
  'ls-rect.c',
  'ls-replace.c',
  'ls-switch-set.c',
  'ls-time.c',
)

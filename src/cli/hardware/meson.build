cli_sources += files(
  'ls-cli-batch.c',
  'ls-cli-compare.c',
  'ls-cli-download.c',
  'ls-cli-monitor.c',
  'ls-cli-network.c',
  'ls-cli-outcomes.c',
  'ls-cli-port.c',
  'ls-cli-ports.c',
  'ls-cli-probe.c',
  'ls-cli-progress.c',
  'ls-cli-read-back.c',
  'ls-cli-send.c',
  'ls-cli-tester.c',
)
cli_commands += ['download', 'read_back', 'compare', 'probe', 'ports', 'monitor', 'send', 'network']

if is_posix
  cli_sources += files('ls-cli-emulate.c', 'ls-cli-outbox.c', 'ls-cli-run.c')
  cli_commands += ['run', 'emulate']
endif

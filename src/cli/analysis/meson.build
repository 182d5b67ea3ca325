cli_sources += files('ls-cli-check.c', 'ls-cli-test.c', 'ls-cli-report.c')
cli_commands += ['check', 'test']

cli_sources += files('ls-cli-convert.c', 'ls-cli-simulate.c')
cli_commands += ['simulate', 'convert']

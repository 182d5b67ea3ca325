cli_sources += files('ls-cli-import.c')
cli_commands += ['import']

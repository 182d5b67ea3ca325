cli_sources += files('ls-cli-export.c', 'ls-cli-import.c')
cli_commands += ['import', 'export']

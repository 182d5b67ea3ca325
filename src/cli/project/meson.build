cli_sources += files('ls-cli-new.c')
cli_commands += ['new']

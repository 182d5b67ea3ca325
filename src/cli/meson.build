# A command is a file that defines `const LsCliCommand ls_cli_NAME`, and its NAME in cli_commands.
cli_sources = files(
  'ls-cli-add-font.c',
  'ls-cli-check.c',
  'ls-cli-convert.c',
  'ls-cli-export.c',
  'ls-cli-import.c',
  'ls-cli-new.c',
  'ls-cli-report.c',
  'ls-cli-simulate.c',
  'ls-cli-test.c',
  'ls-cli-update.c',
  'ls-cli.c',
  'main.c',
)
cli_commands = ['new', 'import', 'export', 'update', 'check', 'test', 'simulate', 'convert', 'add_font']
subdir('hardware')

rows = ''
foreach name : cli_commands
  rows += ' ROW (@0@)'.format(name)
endforeach
configure_file(output: 'cli-commands.h', configuration: {'LS_CLI_COMMANDS(ROW)': rows + ' '})

cli_program = executable('legendsmith-cli', cli_sources, dependencies: core_dep,
  install: true, install_rpath: core_rpath,
)

core_sources += files(
  'ls-attributes.c',
  'ls-directory.c',
  'ls-folder.c',
  'ls-import.c',
  'ls-legends.c',
  'ls-merge.c',
  'ls-read-commands.c',
  'ls-read-list-color.c',
  'ls-read-list.c',
  'ls-read-table.c',
  'ls-survey.c',
)

app_sources += files(
  'ls-crop-view.c',
  'ls-exchange.c',
  'ls-export-dialog.c',
  'ls-fit-dialog.c',
  'ls-import-dialog.c',
  'ls-import-result.c',
  'ls-picture-dialog.c',
  'ls-picture-target.c',
)
app_features += ['exchange']
app_startups += ['exchange']
app_resources += ['exchange']

# The Keys view, which exports and updates from lists.
app_sources += files(
  '../table/ls-key-cell.c',
  '../table/ls-key-grid-edit.c',
  '../table/ls-key-grid.c',
  '../table/ls-key-rows.c',
  '../table/ls-list-update.c',
  '../table/ls-table-view.c',
)
app_features += 'table'
app_resources += 'table'

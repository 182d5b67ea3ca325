app_sources += files(
  'ls-key-cell.c',
  'ls-key-grid-edit.c',
  'ls-key-grid.c',
  'ls-key-rows.c',
  'ls-list-update.c',
  'ls-table-view.c',
)
app_features += 'table'
app_resources += 'table'

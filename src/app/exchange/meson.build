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

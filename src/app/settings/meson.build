app_sources += files(
  'ls-convert-dialog.c',
  'ls-report-row.c',
  'ls-setting-row.c',
  'ls-settings-view.c',
)
app_features += 'settings'
app_resources += 'settings'

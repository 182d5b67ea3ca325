app_sources += files(
  'ls-plate-dialog.c',
  'ls-plate-editor.c',
)
app_features += 'plate'
app_resources += 'plate'

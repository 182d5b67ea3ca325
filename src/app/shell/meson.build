app_sources += files(
  'ls-access.c',
  'ls-application.c',
  'ls-cap-paintable.c',
  'ls-disk-file.c',
  'ls-document.c',
  'ls-draft.c',
  'ls-file-banner.c',
  'ls-marks.c',
  'ls-open.c',
  'ls-panel-grid.c',
  'ls-switch-button.c',
  'ls-task.c',
  'ls-ui.c',
  'ls-welcome.c',
  'ls-window-files.c',
  'ls-window.c',
)
app_resources += ['shell']

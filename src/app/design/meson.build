app_sources += files(
  'ls-action-editor.c',
  'ls-backlight-editor.c',
  'ls-chooser.c',
  'ls-design-actions.c',
  'ls-design-clipboard.c',
  'ls-design-part.c',
  'ls-design-view.c',
  'ls-host-editor.c',
  'ls-inspector.c',
  'ls-item-rows.c',
  'ls-panel-view.c',
  'ls-sidebar.c',
)
app_features += ['design']
app_resources += ['design']

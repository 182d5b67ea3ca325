app_sources += files(
  'ls-action-editor.c',
  'ls-backlight-editor.c',
  'ls-chooser.c',
  'ls-design-actions-keys.c',
  'ls-design-actions.c',
  'ls-design-clipboard.c',
  'ls-design-part.c',
  'ls-design-view.c',
  'ls-host-editor.c',
  'ls-inspector.c',
  'ls-item-rows.c',
  'ls-key-card.c',
  'ls-panel-view.c',
  'ls-sidebar.c',
  'ls-state-strip.c',
  'ls-steps-editor.c',
  'ls-style-editor.c',
  'ls-style-row.c',
  'ls-swatches.c',
)
app_features += ['design']
app_resources += ['design']

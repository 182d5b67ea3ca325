app_sources += files(
  'ls-bitmap.c',
  'ls-canvas-paint.c',
  'ls-canvas.c',
  'ls-color-well.c',
  'ls-font-choice.c',
  'ls-fonts-view.c',
  'ls-frame-edit.c',
  'ls-frame-strip.c',
  'ls-glyph-table.c',
  'ls-icon-picker.c',
  'ls-legend-editor.c',
  'ls-pixel-editor-actions.c',
  'ls-pixel-editor-clipboard.c',
  'ls-pixel-editor-input.c',
  'ls-pixel-editor.c',
  'ls-system-font-dialog.c',
  'ls-text-editor-fonts.c',
  'ls-text-editor-series.c',
  'ls-text-editor-style.c',
  'ls-text-editor.c',
)
app_features += 'fonts_view'
app_resources += 'editor'

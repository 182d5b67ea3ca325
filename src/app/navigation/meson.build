app_sources += files(
  'ls-checker.c',
  'ls-cost-label.c',
  'ls-cure-bar.c',
  'ls-graph-canvas-input.c',
  'ls-graph-canvas.c',
  'ls-graph-edit.c',
  'ls-graph-pane.c',
  'ls-graph-save.c',
  'ls-hosting-button.c',
  'ls-navigation-view.c',
  'ls-problems.c',
  'ls-trigger-menu.c',
)
app_features += 'navigation_view'
app_resources += 'navigation'

app_sources += files(
  'ls-player.c',
  'ls-scenario-list.c',
  'ls-serve-bar.c',
  'ls-simulate-log.c',
  'ls-simulate-panel.c',
  'ls-simulate-view.c',
  'ls-value-fields.c',
)
app_features += 'simulate_view'
app_resources += 'simulate'

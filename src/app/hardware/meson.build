app_sources += files(
  'ls-compare-dialog.c',
  'ls-console.c',
  'ls-download-button.c',
  'ls-hardware-actions.c',
  'ls-hardware-status.c',
  'ls-hardware.c',
  'ls-live-mode.c',
  'ls-network-dialog.c',
  'ls-port-chooser.c',
  'ls-probe-dialog.c',
  'ls-probe-job.c',
  'ls-probe-results.c',
  'ls-read-back-dialog.c',
  'ls-run-entry.c',
  'ls-run-events.c',
  'ls-run-feed.c',
  'ls-run-mirror.c',
  'ls-run-mode.c',
  'ls-run-view.c',
  'ls-virtual-panel.c',
  'ls-virtual-switches.c',
)
app_features += 'hardware'
app_startups += 'hardware'
app_resources += 'hardware'

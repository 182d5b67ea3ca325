examples = [
  'battery-charger.panel',
  'broadcast-console.panel',
  'door-release.panel',
  'fan-speed.panel',
  'kitchen-timer.panel',
  'live-studio.panel',
  'machine-panel.panel',
  'mood-light.panel',
  'oled-menu.panel',
  'rocker-menu.panel',
  'tank-display.panel',
  'test-patterns.panel',
  'video-router.panel',
]
install_data(examples, install_dir: get_option('datadir') / 'legendsmith/examples')

# So that the designer finds them when it runs from the build folder.
example_copies = []
foreach example : examples
  example_copies += import('fs').copyfile(example)
endforeach

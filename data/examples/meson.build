examples = [
  'broadcast-console.panel',
  'kitchen-timer.panel',
  'machine-panel.panel',
  'oled-menu.panel',
  'tank-display.panel',
  'video-router.panel',
]
install_data(examples, install_dir: get_option('datadir') / 'legendsmith/examples')

# So that the designer finds them when it runs from the build folder.
foreach example : examples
  configure_file(input: example, output: example, copy: true)
endforeach

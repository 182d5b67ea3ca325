app_sources += files(
  'ls-choice.c',
  'ls-controller-cards.c',
  'ls-finder.c',
  'ls-new-dialog.c',
)
app_startups += ['choice']
app_resources += ['choice']

subdir('project')
subdir('fonts')
subdir('exchange')

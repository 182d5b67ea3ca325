subdir('paint')
subdir('fit')

core_sources += files(
  'ls-book.c',
  'ls-csv.c',
  'ls-form.c',
  'ls-hex-cell.c',
  'ls-number-format.c',
  'ls-package.c',
  'ls-worksheet.c',
  'ls-xlsx-read.c',
  'ls-xlsx-write.c',
)

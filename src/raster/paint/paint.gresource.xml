<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/paint">
    <file>art/font-small.txt</file>
    <file>art/font-small-cyrillic-greek.txt</file>
    <file>art/font-5x7.txt</file>
    <file>art/font-5x7-cyrillic-greek.txt</file>
    <file>art/font-narrow.txt</file>
    <file>art/font-narrow-cyrillic-greek.txt</file>
    <file>art/font-7x10.txt</file>
    <file>art/font-7x10-cyrillic-greek.txt</file>
    <file>art/icons.txt</file>
    <file>art/icons-smooth.txt</file>
  </gresource>
</gresources>

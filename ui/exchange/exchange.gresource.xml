<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/exchange">
    <file>export-dialog.ui</file>
    <file>fit-dialog.ui</file>
    <file>import-dialog.ui</file>
    <file>import-result.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>

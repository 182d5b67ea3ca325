<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/settings">
    <file>convert-dialog.ui</file>
    <file>report-row.ui</file>
    <file>settings-view.ui</file>
  </gresource>
</gresources>

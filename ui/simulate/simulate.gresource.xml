<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/simulate">
    <file>scenario-list.ui</file>
    <file>scenario-row.ui</file>
    <file>serve-bar.ui</file>
    <file>simulate-log.ui</file>
    <file>simulate-view.ui</file>
    <file>style.css</file>
    <file>value-fields.ui</file>
  </gresource>
</gresources>

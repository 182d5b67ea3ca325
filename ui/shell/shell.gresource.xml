<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/shell">
    <file>example-card.ui</file>
    <file>file-banner.ui</file>
    <file>opaque.css</file>
    <file>shortcuts.ui</file>
    <file>style.css</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
  </gresource>
  <gresource prefix="/app/legendsmith/Legendsmith/icons/scalable/apps">
    <file alias="app.legendsmith.Legendsmith.svg">../../data/icons/app.legendsmith.Legendsmith.svg</file>
  </gresource>
</gresources>

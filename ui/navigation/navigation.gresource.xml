<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/navigation">
    <file>cure-bar.ui</file>
    <file>graph-pane.ui</file>
    <file>navigation-view.ui</file>
    <file>problem-row.ui</file>
    <file>problems.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/app/legendsmith/Legendsmith/icons/scalable/actions">
    <file>ls-navigation-symbolic.svg</file>
  </gresource>
</gresources>

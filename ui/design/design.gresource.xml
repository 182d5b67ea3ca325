<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/design">
    <file>action-editor.ui</file>
    <file>backlight-editor.ui</file>
    <file>chooser.ui</file>
    <file>design-view.ui</file>
    <file>host-editor.ui</file>
    <file>inspector.ui</file>
    <file>key-card.ui</file>
    <file>menu-card.ui</file>
    <file>menu-dialog.ui</file>
    <file>panel-view.ui</file>
    <file>press-editor.ui</file>
    <file>sidebar.ui</file>
    <file>steps-editor.ui</file>
    <file>style-editor.ui</file>
    <file>style-row.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>

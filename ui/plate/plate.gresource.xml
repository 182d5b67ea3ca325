<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/plate">
    <file>plate-cap.ui</file>
    <file>plate-dialog.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>

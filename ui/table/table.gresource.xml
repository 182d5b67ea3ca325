<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/table">
    <file>style.css</file>
    <file>table-view.ui</file>
  </gresource>
</gresources>

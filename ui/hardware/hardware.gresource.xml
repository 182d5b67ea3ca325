<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/hardware">
    <file>compare-dialog.ui</file>
    <file>console.ui</file>
    <file>download-button.ui</file>
    <file>network-dialog.ui</file>
    <file>port-chooser.ui</file>
    <file>probe-dialog.ui</file>
    <file>probe-results.ui</file>
    <file>read-back-dialog.ui</file>
    <file>run-events.ui</file>
    <file>run-view.ui</file>
    <file>status.ui</file>
    <file>virtual-panel.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>

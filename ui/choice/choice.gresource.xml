<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/choice">
    <file>choice-item.ui</file>
    <file>controller-card.ui</file>
    <file>finder.ui</file>
    <file>new-dialog.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>

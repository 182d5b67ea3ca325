<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/code">
    <file>templates/host-commands.c.in</file>
    <file>templates/host-pages.c.in</file>
    <file>templates/host-reports.c.in</file>
    <file>templates/host.h.in</file>
    <file>templates/images.h.in</file>
  </gresource>
</gresources>

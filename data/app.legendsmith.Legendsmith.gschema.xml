<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="legendsmith">
  <schema id="app.legendsmith.Legendsmith" path="/app/legendsmith/Legendsmith/">
    <key name="window-size" type="(ii)">
      <default>(1280, 720)</default>
      <summary>The size of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="last-controller" type="s">
      <default>''</default>
      <summary>The controller of the last new project</summary>
    </key>
    <key name="network-ports" type="as">
      <default>[]</default>
      <summary>The network addresses that were typed as ports, the latest first</summary>
    </key>
    <key name="last-port" type="s">
      <default>''</default>
      <summary>The port that was chosen last</summary>
    </key>
  </schema>
</schemalist>

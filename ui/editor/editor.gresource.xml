<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/legendsmith/Legendsmith/editor">
    <file>editor.css</file>
    <file>color-well.ui</file>
    <file>fonts-view.ui</file>
    <file>frame-strip.ui</file>
    <file>glyph-table.ui</file>
    <file>icon-picker.ui</file>
    <file>legend-editor.ui</file>
    <file>pixel-editor.ui</file>
    <file>system-font-dialog.ui</file>
    <file>text-editor.ui</file>
  </gresource>
  <gresource prefix="/app/legendsmith/Legendsmith/icons/scalable/actions">
    <file alias="ls-align-bottom-symbolic.svg">icons/ls-align-bottom-symbolic.svg</file>
    <file alias="ls-align-middle-symbolic.svg">icons/ls-align-middle-symbolic.svg</file>
    <file alias="ls-align-top-symbolic.svg">icons/ls-align-top-symbolic.svg</file>
    <file alias="ls-bar-graph-symbolic.svg">icons/ls-bar-graph-symbolic.svg</file>
    <file alias="ls-ellipse-symbolic.svg">icons/ls-ellipse-symbolic.svg</file>
    <file alias="ls-eraser-symbolic.svg">icons/ls-eraser-symbolic.svg</file>
    <file alias="ls-fill-symbolic.svg">icons/ls-fill-symbolic.svg</file>
    <file alias="ls-filled-symbolic.svg">icons/ls-filled-symbolic.svg</file>
    <file alias="ls-frame-earlier-symbolic.svg">icons/ls-frame-earlier-symbolic.svg</file>
    <file alias="ls-frame-later-symbolic.svg">icons/ls-frame-later-symbolic.svg</file>
    <file alias="ls-grid-symbolic.svg">icons/ls-grid-symbolic.svg</file>
    <file alias="ls-inverse-bar-symbolic.svg">icons/ls-inverse-bar-symbolic.svg</file>
    <file alias="ls-invert-symbolic.svg">icons/ls-invert-symbolic.svg</file>
    <file alias="ls-legend-icon-symbolic.svg">icons/ls-legend-icon-symbolic.svg</file>
    <file alias="ls-line-symbolic.svg">icons/ls-line-symbolic.svg</file>
    <file alias="ls-mirror-x-symbolic.svg">icons/ls-mirror-x-symbolic.svg</file>
    <file alias="ls-mirror-y-symbolic.svg">icons/ls-mirror-y-symbolic.svg</file>
    <file alias="ls-onion-skin-symbolic.svg">icons/ls-onion-skin-symbolic.svg</file>
    <file alias="ls-pencil-symbolic.svg">icons/ls-pencil-symbolic.svg</file>
    <file alias="ls-rectangle-symbolic.svg">icons/ls-rectangle-symbolic.svg</file>
    <file alias="ls-rotate-left-symbolic.svg">icons/ls-rotate-left-symbolic.svg</file>
    <file alias="ls-rotate-right-symbolic.svg">icons/ls-rotate-right-symbolic.svg</file>
    <file alias="ls-select-symbolic.svg">icons/ls-select-symbolic.svg</file>
  </gresource>
</gresources>

<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-legendsmith-panel">
    <comment>Legendsmith project</comment>
    <comment xml:lang="de">Legendsmith-Projekt</comment>
    <comment xml:lang="ja">Legendsmith プロジェクト</comment>
    <sub-class-of type="application/json"/>
    <icon name="app.legendsmith.Legendsmith"/>
    <glob pattern="*.panel"/>
  </mime-type>
</mime-info>

<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-mullion-site">
    <comment>Mullion site</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.mullion.Mullion"/>
    <glob pattern="*.mullion"/>
  </mime-type>
</mime-info>

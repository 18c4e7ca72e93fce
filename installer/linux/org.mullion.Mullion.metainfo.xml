<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.mullion.Mullion</id>
  <name>Mullion</name>
  <summary>Console for commercial displays and projectors</summary>
  <metadata_license>FSFAP</metadata_license>
  <description>
    <p>
      Mullion controls NEC, Samsung, LG, Philips and Prestigio displays, and NEC and PJLink projectors, over RS-232 and LAN.
      It shows only what a display has confirmed, and gives a reason for every failure.
    </p>
    <ul>
      <li>Commission a video wall, from an unknown cable to the handover sheet</li>
      <li>Give operators large power, input and preset buttons</li>
      <li>Collect proof-of-play logs, and export them as CSV or PDF</li>
    </ul>
  </description>
  <launchable type="desktop-id">org.mullion.Mullion.desktop</launchable>
  <provides>
    <binary>mullion</binary>
    <binary>mullionctl</binary>
    <binary>mullion-sim</binary>
    <mediatype>application/x-mullion-site</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.0.0" date="2026-12-20"/>
  </releases>
</component>

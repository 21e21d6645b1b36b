<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lanewise">
    <comment>Lanewise project</comment>
    <icon name="lanewise"/>
    <glob pattern="*.lanewise"/>
  </mime-type>
</mime-info>

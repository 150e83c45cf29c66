<?xml version="1.0" encoding="UTF-8"?>
<settings>
  <mirrors>
    <!-- The peers' POMs name other repositories. An empty folder stands in for each, so that all comes from Central. -->
    <mirror>
      <id>nothing</id>
      <mirrorOf>*,!central</mirrorOf>
      <url>file:empty</url>
    </mirror>
  </mirrors>
</settings>

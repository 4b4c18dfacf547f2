<?xml version="1.0"?>
<fontconfig>
{% if part == "machine" %}
  {# Colour fonts and bitmaps would go into the page as pictures, which differ from run to run. #}
  <selectfont><rejectfont>
    <pattern><patelt name="color"><bool>true</bool></patelt></pattern>
    <pattern><patelt name="outline"><bool>false</bool></patelt></pattern>
  </rejectfont></selectfont>
{% else %}
  <match target="scan">
    <test name="family"><string>Source Sans 3</string></test>
    <edit name="family" mode="prepend_first"><string>{{ family }}</string></edit>
  </match>
  {# Without ligatures, words can be found. Set in a style sheet, this leaks in WeasyPrint. #}
  <match target="font">
    <test name="family"><string>{{ family }}</string></test>
    <edit name="fontfeatures" mode="assign_replace"><string>liga 0</string><string>clig 0</string></edit>
  </match>
{% endif %}
</fontconfig>

<?xml version="1.0" encoding="UTF-8"?>
<parameters xmlns="http://www.wldelft.nl/fews/PI" version="1.5">
    <group id="default">
        <parameter id="task"><stringValue>resample</stringValue></parameter>
        <parameter id="indices"><stringValue>SOI</stringValue></parameter>
        <parameter id="memberYear"><stringValue>water</stringValue></parameter>
        <parameter id="reportFile"><stringValue>output/report.html</stringValue></parameter>
    </group>
</parameters>

<?xml version="1.0" encoding="UTF-8"?>
<parameters xmlns="http://www.wldelft.nl/fews/PI" version="1.5">
    <group id="default">
        <parameter id="task"><stringValue>forecast</stringValue></parameter>
        <parameter id="method"><stringValue>calibrated</stringValue></parameter>
        <parameter id="calibrationFile"><stringValue>calibration.json</stringValue></parameter>
        <parameter id="reportFile"><stringValue>output/report.html</stringValue></parameter>
    </group>
</parameters>

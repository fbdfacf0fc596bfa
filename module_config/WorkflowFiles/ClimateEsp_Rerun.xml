<?xml version="1.0" encoding="UTF-8"?>
<workflow xmlns="http://www.wldelft.nl/fews" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.wldelft.nl/fews https://fewsdocs.deltares.nl/schemas/version1.0/workflow.xsd" version="1.1">
    <!-- No import and no model run: only the weights, with any modifiers. -->
    <activity>
        <runIndependent>false</runIndependent>
        <moduleInstanceId>ClimateEsp_Weight</moduleInstanceId>
        <ensemble>
            <ensembleId>ESP</ensembleId>
            <runInLoop>false</runInLoop>
        </ensemble>
    </activity>
</workflow>

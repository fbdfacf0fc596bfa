<?xml version="1.0" encoding="UTF-8"?>
<displayGroups xmlns="http://www.wldelft.nl/fews" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.wldelft.nl/fews https://fewsdocs.deltares.nl/schemas/version1.0/displayGroups.xsd" version="1.0">
    <plot id="ClimateEsp">
        <subplot>
            <line>
                <color>gray</color>
                <label>Raw ESP</label>
                <timeSeriesSet>
                    <moduleInstanceId>ESP_Forecast</moduleInstanceId>
                    <valueType>scalar</valueType>
                    <parameterId>SQME</parameterId>
                    <locationSetId>ClimateEsp_Points</locationSetId>
                    <timeSeriesType>simulated forecasting</timeSeriesType>
                    <timeStep unit="hour" multiplier="24"/>
                    <readWriteMode>read complete forecast</readWriteMode>
                    <ensembleId>ESP</ensembleId>
                    <ensembleMemberIndexRange start="1980" end="2019"/>
                </timeSeriesSet>
            </line>
        </subplot>
        <subplot>
            <line>
                <color>blue</color>
                <label>Conditioned</label>
                <timeSeriesSet>
                    <moduleInstanceId>ClimateEsp_Weight</moduleInstanceId>
                    <valueType>scalar</valueType>
                    <parameterId>SQME</parameterId>
                    <locationSetId>ClimateEsp_Points</locationSetId>
                    <timeSeriesType>simulated forecasting</timeSeriesType>
                    <timeStep unit="hour" multiplier="24"/>
                    <readWriteMode>read complete forecast</readWriteMode>
                    <ensembleId>ESP_COND</ensembleId>
                    <ensembleMemberIndexRange start="1" end="40"/>
                </timeSeriesSet>
            </line>
        </subplot>
    </plot>
    <displayGroup name="Climate ESP: raw and conditioned">
        <singleLocationDisplays>
            <locationSetId>ClimateEsp_Points</locationSetId>
            <plotId>ClimateEsp</plotId>
        </singleLocationDisplays>
    </displayGroup>
</displayGroups>

<?xml version="1.0" encoding="UTF-8"?>
<moduleInstanceDescriptors xmlns="http://www.wldelft.nl/fews" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.wldelft.nl/fews https://fewsdocs.deltares.nl/schemas/version1.0/moduleInstanceDescriptors.xsd" version="1.0">
    <moduleInstanceDescriptor id="ClimateEsp_ImportIndices"/>
    <moduleInstanceDescriptor id="ClimateEsp_Weight"/>
    <moduleInstanceDescriptor id="ClimateEsp_Resample"/>
    <moduleInstanceDescriptor id="ClimateEsp_Forecast"/>
</moduleInstanceDescriptors>

<?xml version="1.0" encoding="UTF-8"?>
<modifierTypes xmlns="http://www.wldelft.nl/fews" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.wldelft.nl/fews https://fewsdocs.deltares.nl/schemas/version1.0/modifierTypes.xsd">
    <moduleParameterModifier id="ClimateEsp" name="Climate ESP">
        <filter>
            <moduleParameterId>method</moduleParameterId>
            <moduleParameterId>indexValue.SOI</moduleParameterId>
            <moduleParameterId>excludeYears</moduleParameterId>
            <moduleParameterId>yearWeight</moduleParameterId>
            <moduleParameterId>outlook</moduleParameterId>
            <moduleParameterId>outlookStart</moduleParameterId>
            <moduleParameterId>outlookEnd</moduleParameterId>
        </filter>
        <defaultValidTime/>
    </moduleParameterModifier>
</modifierTypes>

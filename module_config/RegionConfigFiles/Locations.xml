<?xml version="1.0" encoding="UTF-8"?>
<locations xmlns="http://www.wldelft.nl/fews" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.wldelft.nl/fews https://fewsdocs.deltares.nl/schemas/version1.0/locations.xsd" version="1.1">
    <geoDatum>WGS 1984</geoDatum>
    <!-- Add those that your own Locations.xml lacks. An index needs no real position. -->
    <location id="SOI" name="SOI">
        <x>0</x>
        <y>0</y>
    </location>
    <location id="NRKW1" name="NRKW1">
        <x>0</x>
        <y>0</y>
    </location>
    <location id="NRKW1-1" name="NRKW1-1">
        <x>0</x>
        <y>0</y>
    </location>
    <location id="NRKW1-2" name="NRKW1-2">
        <x>0</x>
        <y>0</y>
    </location>
</locations>

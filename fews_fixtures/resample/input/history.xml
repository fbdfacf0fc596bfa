<?xml version="1.0" encoding="UTF-8"?>
<TimeSeries xmlns="http://www.wldelft.nl/fews/PI" version="1.14">
    <timeZone>0.0</timeZone>
    <series>
        <header>
            <type>accumulative</type>
            <locationId>NRKW1-1</locationId>
            <parameterId>MAP</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>MM</units>
        </header>
    </series>
    <series>
        <header>
            <type>accumulative</type>
            <locationId>NRKW1-2</locationId>
            <parameterId>MAP</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>MM</units>
        </header>
    </series>
    <series>
        <header>
            <type>mean</type>
            <locationId>NRKW1-1</locationId>
            <parameterId>MAT</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>DEGC</units>
        </header>
    </series>
    <series>
        <header>
            <type>mean</type>
            <locationId>NRKW1-2</locationId>
            <parameterId>MAT</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>DEGC</units>
        </header>
    </series>
    <series>
        <header>
            <type>mean</type>
            <locationId>NRKW1-1</locationId>
            <parameterId>PTPS</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>-</units>
        </header>
    </series>
    <series>
        <header>
            <type>mean</type>
            <locationId>NRKW1-2</locationId>
            <parameterId>PTPS</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>-</units>
        </header>
    </series>
    <series>
        <header>
            <type>accumulative</type>
            <locationId>NRKW1-1</locationId>
            <parameterId>MAPE</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>MM</units>
        </header>
    </series>
    <series>
        <header>
            <type>accumulative</type>
            <locationId>NRKW1-2</locationId>
            <parameterId>MAPE</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>MM</units>
        </header>
    </series>
    <series>
        <header>
            <type>instantaneous</type>
            <locationId>MFNW1</locationId>
            <parameterId>QINE</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>CFS</units>
        </header>
    </series>
    <series>
        <header>
            <type>instantaneous</type>
            <locationId>NFNW1</locationId>
            <parameterId>QINE</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>CFS</units>
        </header>
    </series>
    <series>
        <header>
            <type>instantaneous</type>
            <locationId>NSSW1</locationId>
            <parameterId>QINE</parameterId>
            <timeStep unit="second" multiplier="21600"/>
            <startDate date="1979-10-01" time="06:00:00"/>
            <endDate date="2022-09-29" time="18:00:00"/>
            <missVal>-999.0</missVal>
            <units>CFS</units>
        </header>
    </series>
</TimeSeries>

<?xml version="1.0" encoding="UTF-8"?>

<!-- generated on 2026-12-20 02:24:09 by Eclipse SUMO sumo Version 1.15.0
<configuration xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/sumoConfiguration.xsd">

    <input>
        <net-file value="roads.net.xml"/>
        <route-files value="cars.rou.xml"/>
    </input>

    <output>
        <fcd-output value="cars.xml"/>
        <fcd-output.attributes value="x,y"/>
    </output>

    <time>
        <end value="61"/>
    </time>

    <report>
        <no-step-log value="true"/>
    </report>

</configuration>
-->

<fcd-export xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/fcd_file.xsd">
    <timestep time="0.00">
        <vehicle id="west1" x="-294.90" y="18.40"/>
    </timestep>
    <timestep time="1.00">
        <vehicle id="east1" x="294.90" y="21.60"/>
        <vehicle id="west1" x="-280.70" y="18.40"/>
    </timestep>
    <timestep time="2.00">
        <vehicle id="east1" x="282.47" y="21.60"/>
        <vehicle id="south1" x="-38.40" y="-294.90"/>
        <vehicle id="west1" x="-265.99" y="18.40"/>
    </timestep>
    <timestep time="3.00">
        <vehicle id="east1" x="270.61" y="21.60"/>
        <vehicle id="north1" x="-41.60" y="294.90"/>
        <vehicle id="south1" x="-38.40" y="-281.84"/>
        <vehicle id="west1" x="-252.51" y="18.40"/>
    </timestep>
    <timestep time="4.00">
        <vehicle id="east1" x="257.74" y="21.60"/>
        <vehicle id="north1" x="-41.60" y="281.16"/>
        <vehicle id="south1" x="-38.40" y="-268.76"/>
        <vehicle id="west-lead" x="-294.90" y="18.40"/>
        <vehicle id="west1" x="-238.19" y="18.40"/>
    </timestep>
    <timestep time="5.00">
        <vehicle id="east-lead" x="294.90" y="21.60"/>
        <vehicle id="east1" x="245.30" y="21.60"/>
        <vehicle id="north1" x="-41.60" y="267.06"/>
        <vehicle id="south1" x="-38.40" y="-255.60"/>
        <vehicle id="west-lead" x="-281.54" y="18.40"/>
        <vehicle id="west1" x="-223.79" y="18.40"/>
    </timestep>
    <timestep time="6.00">
        <vehicle id="east-lead" x="284.27" y="21.60"/>
        <vehicle id="east1" x="232.56" y="21.60"/>
        <vehicle id="north1" x="-41.60" y="252.65"/>
        <vehicle id="south-lead" x="-38.40" y="-294.90"/>
        <vehicle id="south1" x="-38.40" y="-242.39"/>
        <vehicle id="west-lead" x="-268.32" y="18.40"/>
        <vehicle id="west-tail" x="-294.90" y="18.40"/>
        <vehicle id="west1" x="-209.64" y="18.40"/>
    </timestep>
    <timestep time="7.00">
        <vehicle id="east-lead" x="273.41" y="21.60"/>
        <vehicle id="east-tail" x="294.90" y="21.60"/>
        <vehicle id="east1" x="219.84" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="294.90"/>
        <vehicle id="north1" x="-41.60" y="238.31"/>
        <vehicle id="south-lead" x="-38.40" y="-280.98"/>
        <vehicle id="south1" x="-38.40" y="-228.98"/>
        <vehicle id="west-lead" x="-254.36" y="18.40"/>
        <vehicle id="west-tail" x="-283.70" y="18.40"/>
        <vehicle id="west1" x="-195.96" y="18.40"/>
    </timestep>
    <timestep time="8.00">
        <vehicle id="east-lead" x="262.30" y="21.60"/>
        <vehicle id="east-tail" x="283.30" y="21.60"/>
        <vehicle id="east1" x="207.82" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="284.05"/>
        <vehicle id="north1" x="-41.60" y="223.40"/>
        <vehicle id="south-lead" x="-38.40" y="-267.73"/>
        <vehicle id="south-tail" x="-38.40" y="-294.90"/>
        <vehicle id="south1" x="-38.40" y="-215.80"/>
        <vehicle id="west-lead" x="-240.81" y="18.40"/>
        <vehicle id="west-tail" x="-272.20" y="18.40"/>
        <vehicle id="west1" x="-181.78" y="18.40"/>
    </timestep>
    <timestep time="9.00">
        <vehicle id="east-lead" x="251.97" y="21.60"/>
        <vehicle id="east-tail" x="271.67" y="21.60"/>
        <vehicle id="east1" x="194.95" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="273.13"/>
        <vehicle id="north-tail" x="-41.60" y="294.90"/>
        <vehicle id="north1" x="-41.60" y="208.74"/>
        <vehicle id="south-lead" x="-38.40" y="-253.38"/>
        <vehicle id="south-tail" x="-38.40" y="-281.23"/>
        <vehicle id="south1" x="-38.40" y="-202.02"/>
        <vehicle id="west-lead" x="-227.31" y="18.40"/>
        <vehicle id="west-tail" x="-261.04" y="18.40"/>
        <vehicle id="west1" x="-167.44" y="18.40"/>
    </timestep>
    <timestep time="10.00">
        <vehicle id="east-lead" x="241.56" y="21.60"/>
        <vehicle id="east-tail" x="261.28" y="21.60"/>
        <vehicle id="east1" x="182.86" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="261.41"/>
        <vehicle id="north-tail" x="-41.60" y="282.88"/>
        <vehicle id="north1" x="-41.60" y="194.01"/>
        <vehicle id="south-lead" x="-38.40" y="-239.31"/>
        <vehicle id="south-tail" x="-38.40" y="-266.88"/>
        <vehicle id="south1" x="-38.40" y="-188.58"/>
        <vehicle id="west-lead" x="-213.34" y="18.40"/>
        <vehicle id="west-tail" x="-249.16" y="18.40"/>
        <vehicle id="west1" x="-153.07" y="18.40"/>
    </timestep>
    <timestep time="11.00">
        <vehicle id="east-lead" x="230.39" y="21.60"/>
        <vehicle id="east-tail" x="250.76" y="21.60"/>
        <vehicle id="east1" x="170.35" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="250.32"/>
        <vehicle id="north-tail" x="-41.60" y="271.62"/>
        <vehicle id="north1" x="-41.60" y="179.48"/>
        <vehicle id="south-lead" x="-38.40" y="-224.83"/>
        <vehicle id="south-tail" x="-38.40" y="-252.83"/>
        <vehicle id="south1" x="-38.40" y="-175.68"/>
        <vehicle id="west-lead" x="-199.25" y="18.40"/>
        <vehicle id="west-tail" x="-237.96" y="18.40"/>
        <vehicle id="west1" x="-138.76" y="18.40"/>
        <vehicle id="west2" x="-294.90" y="18.40"/>
    </timestep>
    <timestep time="12.00">
        <vehicle id="east-lead" x="219.45" y="21.60"/>
        <vehicle id="east-tail" x="239.40" y="21.60"/>
        <vehicle id="east1" x="157.84" y="21.60"/>
        <vehicle id="east2" x="294.90" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="238.74"/>
        <vehicle id="north-tail" x="-41.60" y="259.84"/>
        <vehicle id="north1" x="-41.60" y="164.59"/>
        <vehicle id="south-lead" x="-38.40" y="-211.09"/>
        <vehicle id="south-tail" x="-38.40" y="-238.97"/>
        <vehicle id="south1" x="-38.40" y="-162.82"/>
        <vehicle id="west-lead" x="-186.20" y="18.40"/>
        <vehicle id="west-tail" x="-226.44" y="18.40"/>
        <vehicle id="west1" x="-125.09" y="18.40"/>
        <vehicle id="west2" x="-280.93" y="18.40"/>
    </timestep>
    <timestep time="13.00">
        <vehicle id="east-lead" x="208.77" y="21.60"/>
        <vehicle id="east-tail" x="228.22" y="21.60"/>
        <vehicle id="east1" x="145.35" y="21.60"/>
        <vehicle id="east2" x="279.80" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="227.52"/>
        <vehicle id="north-tail" x="-41.60" y="248.16"/>
        <vehicle id="north1" x="-41.60" y="150.46"/>
        <vehicle id="south-lead" x="-38.40" y="-197.14"/>
        <vehicle id="south-tail" x="-38.40" y="-224.67"/>
        <vehicle id="south1" x="-38.40" y="-149.72"/>
        <vehicle id="south2" x="-38.40" y="-294.90"/>
        <vehicle id="west-lead" x="-172.09" y="18.40"/>
        <vehicle id="west-tail" x="-214.38" y="18.40"/>
        <vehicle id="west1" x="-110.83" y="18.40"/>
        <vehicle id="west2" x="-266.91" y="18.40"/>
    </timestep>
    <timestep time="14.00">
        <vehicle id="east-lead" x="197.31" y="21.60"/>
        <vehicle id="east-tail" x="217.98" y="21.60"/>
        <vehicle id="east1" x="132.74" y="21.60"/>
        <vehicle id="east2" x="264.50" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="216.42"/>
        <vehicle id="north-tail" x="-41.60" y="236.35"/>
        <vehicle id="north1" x="-41.60" y="136.56"/>
        <vehicle id="north2" x="-41.60" y="294.90"/>
        <vehicle id="south-lead" x="-38.40" y="-183.88"/>
        <vehicle id="south-tail" x="-38.40" y="-209.87"/>
        <vehicle id="south1" x="-38.40" y="-135.90"/>
        <vehicle id="south2" x="-38.40" y="-282.42"/>
        <vehicle id="west-lead" x="-158.96" y="18.40"/>
        <vehicle id="west-tail" x="-202.85" y="18.40"/>
        <vehicle id="west1" x="-96.44" y="18.40"/>
        <vehicle id="west2" x="-252.92" y="18.40"/>
    </timestep>
    <timestep time="15.00">
        <vehicle id="east-lead" x="186.88" y="21.60"/>
        <vehicle id="east-tail" x="206.91" y="21.60"/>
        <vehicle id="east1" x="120.04" y="21.60"/>
        <vehicle id="east2" x="249.70" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="205.21"/>
        <vehicle id="north-tail" x="-41.60" y="225.70"/>
        <vehicle id="north1" x="-41.60" y="122.12"/>
        <vehicle id="north2" x="-41.60" y="282.77"/>
        <vehicle id="south-lead" x="-38.40" y="-170.46"/>
        <vehicle id="south-tail" x="-38.40" y="-195.32"/>
        <vehicle id="south1" x="-38.40" y="-122.83"/>
        <vehicle id="south2" x="-38.40" y="-269.23"/>
        <vehicle id="west-lead" x="-144.70" y="18.40"/>
        <vehicle id="west-tail" x="-191.31" y="18.40"/>
        <vehicle id="west1" x="-82.13" y="18.40"/>
        <vehicle id="west2" x="-238.45" y="18.40"/>
    </timestep>
    <timestep time="16.00">
        <vehicle id="east-lead" x="175.37" y="21.60"/>
        <vehicle id="east-tail" x="195.92" y="21.60"/>
        <vehicle id="east1" x="107.36" y="21.60"/>
        <vehicle id="east2" x="234.27" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="193.99"/>
        <vehicle id="north-tail" x="-41.60" y="214.49"/>
        <vehicle id="north1" x="-41.60" y="107.76"/>
        <vehicle id="north2" x="-41.60" y="270.27"/>
        <vehicle id="south-lead" x="-38.40" y="-156.93"/>
        <vehicle id="south-tail" x="-38.40" y="-180.91"/>
        <vehicle id="south1" x="-38.40" y="-109.31"/>
        <vehicle id="south2" x="-38.40" y="-256.25"/>
        <vehicle id="west-lead" x="-131.68" y="18.40"/>
        <vehicle id="west-tail" x="-179.75" y="18.40"/>
        <vehicle id="west1" x="-68.25" y="18.40"/>
        <vehicle id="west2" x="-224.87" y="18.40"/>
        <vehicle id="west3" x="-294.90" y="18.40"/>
    </timestep>
    <timestep time="17.00">
        <vehicle id="east-lead" x="164.27" y="21.60"/>
        <vehicle id="east-tail" x="184.01" y="21.60"/>
        <vehicle id="east1" x="95.45" y="21.60"/>
        <vehicle id="east2" x="219.67" y="21.60"/>
        <vehicle id="east3" x="294.90" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="182.70"/>
        <vehicle id="north-tail" x="-41.60" y="202.86"/>
        <vehicle id="north1" x="-41.60" y="93.10"/>
        <vehicle id="north2" x="-41.60" y="258.24"/>
        <vehicle id="south-lead" x="-38.40" y="-142.51"/>
        <vehicle id="south-tail" x="-38.40" y="-166.79"/>
        <vehicle id="south1" x="-38.40" y="-95.99"/>
        <vehicle id="south2" x="-38.40" y="-243.19"/>
        <vehicle id="west-lead" x="-117.61" y="18.40"/>
        <vehicle id="west-tail" x="-167.97" y="18.40"/>
        <vehicle id="west1" x="-57.28" y="18.40"/>
        <vehicle id="west2" x="-210.51" y="18.40"/>
        <vehicle id="west3" x="-283.20" y="18.40"/>
    </timestep>
    <timestep time="18.00">
        <vehicle id="east-lead" x="153.44" y="21.60"/>
        <vehicle id="east-tail" x="173.55" y="21.60"/>
        <vehicle id="east1" x="83.21" y="21.60"/>
        <vehicle id="east2" x="204.90" y="21.60"/>
        <vehicle id="east3" x="282.57" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="171.57"/>
        <vehicle id="north-tail" x="-41.60" y="191.48"/>
        <vehicle id="north1" x="-41.60" y="78.39"/>
        <vehicle id="north2" x="-41.60" y="245.40"/>
        <vehicle id="south-lead" x="-38.40" y="-128.73"/>
        <vehicle id="south-tail" x="-38.40" y="-152.05"/>
        <vehicle id="south1" x="-38.40" y="-83.16"/>
        <vehicle id="south2" x="-38.40" y="-229.59"/>
        <vehicle id="south3" x="-38.40" y="-294.90"/>
        <vehicle id="west-lead" x="-104.34" y="18.40"/>
        <vehicle id="west-tail" x="-156.87" y="18.40"/>
        <vehicle id="west1" x="-50.81" y="18.40"/>
        <vehicle id="west2" x="-197.26" y="18.40"/>
        <vehicle id="west3" x="-272.14" y="18.40"/>
    </timestep>
    <timestep time="19.00">
        <vehicle id="east-lead" x="141.92" y="21.60"/>
        <vehicle id="east-tail" x="162.37" y="21.60"/>
        <vehicle id="east1" x="70.25" y="21.60"/>
        <vehicle id="east2" x="191.46" y="21.60"/>
        <vehicle id="east3" x="270.58" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="160.27"/>
        <vehicle id="north-tail" x="-41.60" y="180.44"/>
        <vehicle id="north1" x="-41.60" y="63.69"/>
        <vehicle id="north2" x="-41.60" y="232.94"/>
        <vehicle id="north3" x="-41.60" y="294.90"/>
        <vehicle id="south-lead" x="-38.40" y="-115.16"/>
        <vehicle id="south-tail" x="-38.40" y="-138.55"/>
        <vehicle id="south1" x="-38.40" y="-69.32"/>
        <vehicle id="south2" x="-38.40" y="-216.83"/>
        <vehicle id="south3" x="-38.40" y="-282.07"/>
        <vehicle id="west-lead" x="-90.88" y="18.40"/>
        <vehicle id="west-tail" x="-145.52" y="18.40"/>
        <vehicle id="west1" x="-48.85" y="18.40"/>
        <vehicle id="west2" x="-183.04" y="18.40"/>
        <vehicle id="west3" x="-260.64" y="18.40"/>
    </timestep>
    <timestep time="20.00">
        <vehicle id="east-lead" x="130.68" y="21.60"/>
        <vehicle id="east-tail" x="151.04" y="21.60"/>
        <vehicle id="east1" x="57.42" y="21.60"/>
        <vehicle id="east2" x="178.00" y="21.60"/>
        <vehicle id="east3" x="257.67" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="148.48"/>
        <vehicle id="north-tail" x="-41.60" y="169.95"/>
        <vehicle id="north1" x="-41.60" y="48.66"/>
        <vehicle id="north2" x="-41.60" y="220.20"/>
        <vehicle id="north3" x="-41.60" y="279.03"/>
        <vehicle id="south-lead" x="-38.40" y="-101.31"/>
        <vehicle id="south-tail" x="-38.40" y="-124.72"/>
        <vehicle id="south1" x="-38.40" y="-55.33"/>
        <vehicle id="south2" x="-38.40" y="-204.25"/>
        <vehicle id="south3" x="-38.40" y="-269.85"/>
        <vehicle id="west-lead" x="-76.59" y="18.40"/>
        <vehicle id="west-tail" x="-133.57" y="18.40"/>
        <vehicle id="west1" x="-48.20" y="18.40"/>
        <vehicle id="west2" x="-168.92" y="18.40"/>
        <vehicle id="west3" x="-249.68" y="18.40"/>
    </timestep>
    <timestep time="21.00">
        <vehicle id="east-lead" x="119.85" y="21.60"/>
        <vehicle id="east-tail" x="140.31" y="21.60"/>
        <vehicle id="east1" x="44.90" y="21.60"/>
        <vehicle id="east2" x="164.87" y="21.60"/>
        <vehicle id="east3" x="244.88" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="137.26"/>
        <vehicle id="north-tail" x="-41.60" y="158.35"/>
        <vehicle id="north1" x="-41.60" y="33.89"/>
        <vehicle id="north2" x="-41.60" y="207.48"/>
        <vehicle id="north3" x="-41.60" y="264.18"/>
        <vehicle id="south-lead" x="-38.40" y="-87.27"/>
        <vehicle id="south-tail" x="-38.40" y="-111.59"/>
        <vehicle id="south1" x="-38.40" y="-41.83"/>
        <vehicle id="south2" x="-38.40" y="-190.77"/>
        <vehicle id="south3" x="-38.40" y="-257.06"/>
        <vehicle id="west-lead" x="-65.26" y="18.40"/>
        <vehicle id="west-tail" x="-121.98" y="18.40"/>
        <vehicle id="west1" x="-48.20" y="18.40"/>
        <vehicle id="west2" x="-155.02" y="18.40"/>
        <vehicle id="west3" x="-238.47" y="18.40"/>
    </timestep>
    <timestep time="22.00">
        <vehicle id="east-lead" x="109.38" y="21.60"/>
        <vehicle id="east-tail" x="129.32" y="21.60"/>
        <vehicle id="east1" x="33.11" y="21.60"/>
        <vehicle id="east2" x="153.27" y="21.60"/>
        <vehicle id="east3" x="231.87" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="126.16"/>
        <vehicle id="north-tail" x="-41.60" y="147.45"/>
        <vehicle id="north1" x="-41.60" y="18.91"/>
        <vehicle id="north2" x="-41.60" y="195.21"/>
        <vehicle id="north3" x="-41.60" y="249.25"/>
        <vehicle id="south-lead" x="-38.40" y="-73.08"/>
        <vehicle id="south-tail" x="-38.40" y="-98.14"/>
        <vehicle id="south1" x="-38.40" y="-28.22"/>
        <vehicle id="south2" x="-38.40" y="-177.83"/>
        <vehicle id="south3" x="-38.40" y="-245.10"/>
        <vehicle id="west-lead" x="-58.43" y="18.40"/>
        <vehicle id="west-tail" x="-110.47" y="18.40"/>
        <vehicle id="west1" x="-48.20" y="18.40"/>
        <vehicle id="west2" x="-141.52" y="18.40"/>
        <vehicle id="west3" x="-227.20" y="18.40"/>
    </timestep>
    <timestep time="23.00">
        <vehicle id="east-lead" x="98.18" y="21.60"/>
        <vehicle id="east-tail" x="119.30" y="21.60"/>
        <vehicle id="east1" x="21.36" y="21.60"/>
        <vehicle id="east2" x="140.55" y="21.60"/>
        <vehicle id="east3" x="219.29" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="115.56"/>
        <vehicle id="north-tail" x="-41.60" y="136.28"/>
        <vehicle id="north1" x="-41.60" y="3.87"/>
        <vehicle id="north2" x="-41.60" y="182.38"/>
        <vehicle id="north3" x="-41.60" y="233.33"/>
        <vehicle id="south-lead" x="-38.40" y="-58.78"/>
        <vehicle id="south-tail" x="-38.40" y="-83.41"/>
        <vehicle id="south1" x="-38.40" y="-15.09"/>
        <vehicle id="south2" x="-38.40" y="-164.85"/>
        <vehicle id="south3" x="-38.40" y="-232.66"/>
        <vehicle id="west-lead" x="-56.10" y="18.40"/>
        <vehicle id="west-tail" x="-98.41" y="18.40"/>
        <vehicle id="west1" x="-48.20" y="18.40"/>
        <vehicle id="west2" x="-127.42" y="18.40"/>
        <vehicle id="west3" x="-215.40" y="18.40"/>
    </timestep>
    <timestep time="24.00">
        <vehicle id="east-lead" x="86.86" y="21.60"/>
        <vehicle id="east-tail" x="107.40" y="21.60"/>
        <vehicle id="east1" x="9.21" y="21.60"/>
        <vehicle id="east2" x="129.87" y="21.60"/>
        <vehicle id="east3" x="207.28" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="104.72"/>
        <vehicle id="north-tail" x="-41.60" y="125.31"/>
        <vehicle id="north1" x="-41.60" y="-10.11"/>
        <vehicle id="north2" x="-41.60" y="169.88"/>
        <vehicle id="north3" x="-41.60" y="217.82"/>
        <vehicle id="south-lead" x="-38.40" y="-45.25"/>
        <vehicle id="south-tail" x="-38.40" y="-68.85"/>
        <vehicle id="south1" x="-38.40" y="-2.63"/>
        <vehicle id="south2" x="-38.40" y="-151.16"/>
        <vehicle id="south3" x="-38.40" y="-219.87"/>
        <vehicle id="west-lead" x="-55.73" y="18.40"/>
        <vehicle id="west-tail" x="-86.85" y="18.40"/>
        <vehicle id="west1" x="-48.20" y="18.40"/>
        <vehicle id="west2" x="-113.45" y="18.40"/>
        <vehicle id="west3" x="-204.00" y="18.40"/>
    </timestep>
    <timestep time="25.00">
        <vehicle id="east-lead" x="75.39" y="21.60"/>
        <vehicle id="east-tail" x="96.64" y="21.60"/>
        <vehicle id="east1" x="-2.82" y="21.60"/>
        <vehicle id="east2" x="117.01" y="21.60"/>
        <vehicle id="east3" x="195.10" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="93.38"/>
        <vehicle id="north-tail" x="-41.60" y="114.30"/>
        <vehicle id="north1" x="-41.60" y="-23.95"/>
        <vehicle id="north2" x="-41.60" y="157.39"/>
        <vehicle id="north3" x="-41.60" y="202.38"/>
        <vehicle id="south-lead" x="-38.40" y="-30.86"/>
        <vehicle id="south-tail" x="-38.40" y="-54.86"/>
        <vehicle id="south1" x="-38.40" y="6.43"/>
        <vehicle id="south2" x="-38.40" y="-137.96"/>
        <vehicle id="south3" x="-38.40" y="-207.20"/>
        <vehicle id="west-lead" x="-55.71" y="18.40"/>
        <vehicle id="west-tail" x="-74.89" y="18.40"/>
        <vehicle id="west1" x="-46.85" y="18.40"/>
        <vehicle id="west2" x="-100.28" y="18.40"/>
        <vehicle id="west3" x="-192.23" y="18.40"/>
    </timestep>
    <timestep time="26.00">
        <vehicle id="east-lead" x="64.72" y="21.60"/>
        <vehicle id="east-tail" x="85.14" y="21.60"/>
        <vehicle id="east1" x="-15.39" y="21.60"/>
        <vehicle id="east2" x="106.64" y="21.60"/>
        <vehicle id="east3" x="183.24" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="82.74"/>
        <vehicle id="north-tail" x="-41.60" y="103.07"/>
        <vehicle id="north1" x="-41.60" y="-38.43"/>
        <vehicle id="north2" x="-41.60" y="145.21"/>
        <vehicle id="north3" x="-41.60" y="186.77"/>
        <vehicle id="south-lead" x="-38.40" y="-17.16"/>
        <vehicle id="south-tail" x="-38.40" y="-40.47"/>
        <vehicle id="south1" x="-38.40" y="10.98"/>
        <vehicle id="south2" x="-38.40" y="-124.34"/>
        <vehicle id="south3" x="-38.40" y="-195.09"/>
        <vehicle id="west-lead" x="-54.90" y="18.40"/>
        <vehicle id="west-tail" x="-67.43" y="18.40"/>
        <vehicle id="west1" x="-44.15" y="18.40"/>
        <vehicle id="west2" x="-87.56" y="18.40"/>
        <vehicle id="west3" x="-180.61" y="18.40"/>
    </timestep>
    <timestep time="27.00">
        <vehicle id="east-lead" x="53.48" y="21.60"/>
        <vehicle id="east-tail" x="75.01" y="21.60"/>
        <vehicle id="east1" x="-28.35" y="21.60"/>
        <vehicle id="east2" x="95.49" y="21.60"/>
        <vehicle id="east3" x="170.63" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="71.27"/>
        <vehicle id="north-tail" x="-41.60" y="91.96"/>
        <vehicle id="north1" x="-41.60" y="-52.43"/>
        <vehicle id="north2" x="-41.60" y="133.16"/>
        <vehicle id="north3" x="-41.60" y="170.77"/>
        <vehicle id="south-lead" x="-38.40" y="-5.78"/>
        <vehicle id="south-tail" x="-38.40" y="-26.94"/>
        <vehicle id="south1" x="-38.40" y="11.49"/>
        <vehicle id="south2" x="-38.40" y="-110.78"/>
        <vehicle id="south3" x="-38.40" y="-182.88"/>
        <vehicle id="west-lead" x="-52.52" y="18.40"/>
        <vehicle id="west-tail" x="-63.78" y="18.40"/>
        <vehicle id="west1" x="-39.94" y="18.40"/>
        <vehicle id="west2" x="-78.46" y="18.40"/>
        <vehicle id="west3" x="-168.98" y="18.40"/>
    </timestep>
    <timestep time="28.00">
        <vehicle id="east-lead" x="42.53" y="21.60"/>
        <vehicle id="east-tail" x="63.08" y="21.60"/>
        <vehicle id="east1" x="-40.27" y="21.60"/>
        <vehicle id="east2" x="85.18" y="21.60"/>
        <vehicle id="east3" x="158.78" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="60.35"/>
        <vehicle id="north-tail" x="-41.60" y="80.24"/>
        <vehicle id="north1" x="-41.60" y="-66.60"/>
        <vehicle id="north2" x="-41.60" y="120.64"/>
        <vehicle id="north3" x="-41.60" y="155.30"/>
        <vehicle id="south-lead" x="-38.40" y="1.10"/>
        <vehicle id="south-tail" x="-38.40" y="-14.95"/>
        <vehicle id="south1" x="-38.40" y="11.65"/>
        <vehicle id="south2" x="-38.40" y="-98.19"/>
        <vehicle id="south3" x="-38.40" y="-170.73"/>
        <vehicle id="west-lead" x="-48.38" y="18.40"/>
        <vehicle id="west-tail" x="-60.34" y="18.40"/>
        <vehicle id="west1" x="-34.28" y="18.40"/>
        <vehicle id="west2" x="-72.92" y="18.40"/>
        <vehicle id="west3" x="-156.93" y="18.40"/>
    </timestep>
    <timestep time="29.00">
        <vehicle id="east-lead" x="31.12" y="21.60"/>
        <vehicle id="east-tail" x="51.54" y="21.60"/>
        <vehicle id="east1" x="-53.20" y="21.60"/>
        <vehicle id="east2" x="72.83" y="21.60"/>
        <vehicle id="east3" x="146.91" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="49.14"/>
        <vehicle id="north-tail" x="-41.60" y="69.75"/>
        <vehicle id="north1" x="-41.60" y="-80.77"/>
        <vehicle id="north2" x="-41.60" y="108.84"/>
        <vehicle id="north3" x="-41.60" y="139.68"/>
        <vehicle id="south-lead" x="-38.40" y="3.48"/>
        <vehicle id="south-tail" x="-38.40" y="-7.46"/>
        <vehicle id="south1" x="-38.40" y="11.77"/>
        <vehicle id="south2" x="-38.40" y="-85.70"/>
        <vehicle id="south3" x="-38.40" y="-158.57"/>
        <vehicle id="west-lead" x="-42.90" y="18.40"/>
        <vehicle id="west-tail" x="-56.90" y="18.40"/>
        <vehicle id="west1" x="-26.06" y="18.40"/>
        <vehicle id="west2" x="-68.29" y="18.40"/>
        <vehicle id="west3" x="-145.24" y="18.40"/>
    </timestep>
    <timestep time="30.00">
        <vehicle id="east-lead" x="20.16" y="21.60"/>
        <vehicle id="east-tail" x="40.43" y="21.60"/>
        <vehicle id="east1" x="-65.88" y="21.60"/>
        <vehicle id="east2" x="60.59" y="21.60"/>
        <vehicle id="east3" x="134.49" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="37.69"/>
        <vehicle id="north-tail" x="-41.60" y="57.98"/>
        <vehicle id="north1" x="-41.60" y="-95.51"/>
        <vehicle id="north2" x="-41.60" y="96.05"/>
        <vehicle id="north3" x="-41.60" y="125.53"/>
        <vehicle id="south-lead" x="-38.40" y="4.25"/>
        <vehicle id="south-tail" x="-38.40" y="-4.48"/>
        <vehicle id="south1" x="-38.40" y="11.78"/>
        <vehicle id="south2" x="-38.40" y="-72.41"/>
        <vehicle id="south3" x="-38.40" y="-146.47"/>
        <vehicle id="west-lead" x="-35.37" y="18.40"/>
        <vehicle id="west-tail" x="-50.95" y="18.40"/>
        <vehicle id="west1" x="-16.33" y="18.40"/>
        <vehicle id="west2" x="-65.58" y="18.40"/>
        <vehicle id="west3" x="-133.61" y="18.40"/>
    </timestep>
    <timestep time="31.00">
        <vehicle id="east-lead" x="9.13" y="21.60"/>
        <vehicle id="east-tail" x="29.67" y="21.60"/>
        <vehicle id="east1" x="-78.18" y="21.60"/>
        <vehicle id="east2" x="50.18" y="21.60"/>
        <vehicle id="east3" x="122.61" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="30.73"/>
        <vehicle id="north-tail" x="-41.60" y="46.14"/>
        <vehicle id="north1" x="-41.60" y="-110.21"/>
        <vehicle id="north2" x="-41.60" y="84.32"/>
        <vehicle id="north3" x="-41.60" y="111.20"/>
        <vehicle id="south-lead" x="-38.40" y="4.28"/>
        <vehicle id="south-tail" x="-38.40" y="-3.75"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-59.23"/>
        <vehicle id="south3" x="-38.40" y="-134.06"/>
        <vehicle id="west-lead" x="-25.42" y="18.40"/>
        <vehicle id="west-tail" x="-43.78" y="18.40"/>
        <vehicle id="west1" x="-4.41" y="18.40"/>
        <vehicle id="west2" x="-61.55" y="18.40"/>
        <vehicle id="west3" x="-122.38" y="18.40"/>
    </timestep>
    <timestep time="32.00">
        <vehicle id="east-lead" x="-1.33" y="21.60"/>
        <vehicle id="east-tail" x="19.24" y="21.60"/>
        <vehicle id="east1" x="-90.56" y="21.60"/>
        <vehicle id="east2" x="39.44" y="21.60"/>
        <vehicle id="east3" x="110.31" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.28"/>
        <vehicle id="north-tail" x="-41.60" y="38.79"/>
        <vehicle id="north1" x="-41.60" y="-124.78"/>
        <vehicle id="north2" x="-41.60" y="71.77"/>
        <vehicle id="north3" x="-41.60" y="97.36"/>
        <vehicle id="south-lead" x="-38.40" y="4.29"/>
        <vehicle id="south-tail" x="-38.40" y="-3.27"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-45.69"/>
        <vehicle id="south3" x="-38.40" y="-121.71"/>
        <vehicle id="west-lead" x="-13.61" y="18.40"/>
        <vehicle id="west-tail" x="-34.12" y="18.40"/>
        <vehicle id="west1" x="9.95" y="18.40"/>
        <vehicle id="west2" x="-55.68" y="18.40"/>
        <vehicle id="west3" x="-110.64" y="18.40"/>
    </timestep>
    <timestep time="33.00">
        <vehicle id="east-lead" x="-12.21" y="21.60"/>
        <vehicle id="east-tail" x="8.02" y="21.60"/>
        <vehicle id="east1" x="-103.58" y="21.60"/>
        <vehicle id="east2" x="28.42" y="21.60"/>
        <vehicle id="east3" x="97.40" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.23"/>
        <vehicle id="north-tail" x="-41.60" y="35.95"/>
        <vehicle id="north1" x="-41.60" y="-139.15"/>
        <vehicle id="north2" x="-41.60" y="59.07"/>
        <vehicle id="north3" x="-41.60" y="84.27"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.24"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-31.98"/>
        <vehicle id="south3" x="-38.40" y="-109.62"/>
        <vehicle id="west-lead" x="-0.45" y="18.40"/>
        <vehicle id="west-tail" x="-22.08" y="18.40"/>
        <vehicle id="west1" x="23.80" y="18.40"/>
        <vehicle id="west2" x="-48.03" y="18.40"/>
        <vehicle id="west3" x="-99.65" y="18.40"/>
    </timestep>
    <timestep time="34.00">
        <vehicle id="east-lead" x="-23.31" y="21.60"/>
        <vehicle id="east-tail" x="-3.38" y="21.60"/>
        <vehicle id="east1" x="-115.57" y="21.60"/>
        <vehicle id="east2" x="17.34" y="21.60"/>
        <vehicle id="east3" x="84.51" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.21"/>
        <vehicle id="north-tail" x="-41.60" y="35.77"/>
        <vehicle id="north1" x="-41.60" y="-153.89"/>
        <vehicle id="north2" x="-41.60" y="49.79"/>
        <vehicle id="north3" x="-41.60" y="70.67"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.21"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-21.46"/>
        <vehicle id="south3" x="-38.40" y="-97.77"/>
        <vehicle id="west-lead" x="13.49" y="18.40"/>
        <vehicle id="west-tail" x="-10.56" y="18.40"/>
        <vehicle id="west1" x="37.92" y="18.40"/>
        <vehicle id="west2" x="-38.10" y="18.40"/>
        <vehicle id="west3" x="-88.45" y="18.40"/>
    </timestep>
    <timestep time="35.00">
        <vehicle id="east-lead" x="-33.80" y="21.60"/>
        <vehicle id="east-tail" x="-14.61" y="21.60"/>
        <vehicle id="east1" x="-127.40" y="21.60"/>
        <vehicle id="east2" x="5.47" y="21.60"/>
        <vehicle id="east3" x="72.51" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.72"/>
        <vehicle id="north1" x="-41.60" y="-168.78"/>
        <vehicle id="north2" x="-41.60" y="44.68"/>
        <vehicle id="north3" x="-41.60" y="60.89"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.21"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-14.65"/>
        <vehicle id="south3" x="-38.40" y="-85.38"/>
        <vehicle id="west-lead" x="27.03" y="18.40"/>
        <vehicle id="west-tail" x="1.66" y="18.40"/>
        <vehicle id="west1" x="52.28" y="18.40"/>
        <vehicle id="west2" x="-26.67" y="18.40"/>
        <vehicle id="west3" x="-77.24" y="18.40"/>
    </timestep>
    <timestep time="36.00">
        <vehicle id="east-lead" x="-44.61" y="21.60"/>
        <vehicle id="east-tail" x="-25.11" y="21.60"/>
        <vehicle id="east1" x="-139.23" y="21.60"/>
        <vehicle id="east2" x="-6.04" y="21.60"/>
        <vehicle id="east3" x="60.25" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.71"/>
        <vehicle id="north1" x="-41.60" y="-183.68"/>
        <vehicle id="north2" x="-41.60" y="43.94"/>
        <vehicle id="north3" x="-41.60" y="54.56"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.86"/>
        <vehicle id="south3" x="-38.40" y="-72.48"/>
        <vehicle id="west-lead" x="41.02" y="18.40"/>
        <vehicle id="west-tail" x="13.70" y="18.40"/>
        <vehicle id="west1" x="66.59" y="18.40"/>
        <vehicle id="west2" x="-13.67" y="18.40"/>
        <vehicle id="west3" x="-65.99" y="18.40"/>
    </timestep>
    <timestep time="37.00">
        <vehicle id="east-lead" x="-56.10" y="21.60"/>
        <vehicle id="east-tail" x="-35.22" y="21.60"/>
        <vehicle id="east1" x="-151.79" y="21.60"/>
        <vehicle id="east2" x="-16.17" y="21.60"/>
        <vehicle id="east3" x="48.01" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north1" x="-41.60" y="-198.36"/>
        <vehicle id="north2" x="-41.60" y="43.21"/>
        <vehicle id="north3" x="-41.60" y="52.41"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.71"/>
        <vehicle id="south3" x="-38.40" y="-60.73"/>
        <vehicle id="west-lead" x="54.71" y="18.40"/>
        <vehicle id="west-tail" x="25.97" y="18.40"/>
        <vehicle id="west1" x="80.18" y="18.40"/>
        <vehicle id="west2" x="0.50" y="18.40"/>
        <vehicle id="west3" x="-54.86" y="18.40"/>
    </timestep>
    <timestep time="38.00">
        <vehicle id="east-lead" x="-66.68" y="21.60"/>
        <vehicle id="east-tail" x="-46.95" y="21.60"/>
        <vehicle id="east1" x="-164.38" y="21.60"/>
        <vehicle id="east2" x="-26.47" y="21.60"/>
        <vehicle id="east3" x="35.95" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north1" x="-41.60" y="-212.60"/>
        <vehicle id="north2" x="-41.60" y="43.21"/>
        <vehicle id="north3" x="-41.60" y="51.33"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-47.81"/>
        <vehicle id="west-lead" x="67.91" y="18.40"/>
        <vehicle id="west-tail" x="37.71" y="18.40"/>
        <vehicle id="west1" x="94.37" y="18.40"/>
        <vehicle id="west2" x="13.25" y="18.40"/>
        <vehicle id="west3" x="-42.87" y="18.40"/>
    </timestep>
    <timestep time="39.00">
        <vehicle id="east-lead" x="-77.99" y="21.60"/>
        <vehicle id="east-tail" x="-57.92" y="21.60"/>
        <vehicle id="east1" x="-176.12" y="21.60"/>
        <vehicle id="east2" x="-38.47" y="21.60"/>
        <vehicle id="east3" x="23.44" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north1" x="-41.60" y="-227.25"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.82"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-35.18"/>
        <vehicle id="west-lead" x="81.44" y="18.40"/>
        <vehicle id="west-tail" x="49.69" y="18.40"/>
        <vehicle id="west1" x="108.20" y="18.40"/>
        <vehicle id="west2" x="25.77" y="18.40"/>
        <vehicle id="west3" x="-31.21" y="18.40"/>
    </timestep>
    <timestep time="40.00">
        <vehicle id="east-lead" x="-89.31" y="21.60"/>
        <vehicle id="east-tail" x="-68.80" y="21.60"/>
        <vehicle id="east1" x="-188.53" y="21.60"/>
        <vehicle id="east2" x="-49.40" y="21.60"/>
        <vehicle id="east3" x="11.09" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north1" x="-41.60" y="-241.20"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.73"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-25.15"/>
        <vehicle id="west-lead" x="95.26" y="18.40"/>
        <vehicle id="west-tail" x="61.10" y="18.40"/>
        <vehicle id="west1" x="121.66" y="18.40"/>
        <vehicle id="west2" x="39.22" y="18.40"/>
        <vehicle id="west3" x="-19.05" y="18.40"/>
    </timestep>
    <timestep time="41.00">
        <vehicle id="east-lead" x="-100.53" y="21.60"/>
        <vehicle id="east-tail" x="-79.51" y="21.60"/>
        <vehicle id="east1" x="-201.38" y="21.60"/>
        <vehicle id="east2" x="-60.36" y="21.60"/>
        <vehicle id="east3" x="-1.63" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north1" x="-41.60" y="-255.15"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.71"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-19.61"/>
        <vehicle id="west-lead" x="108.41" y="18.40"/>
        <vehicle id="west-tail" x="72.66" y="18.40"/>
        <vehicle id="west1" x="135.75" y="18.40"/>
        <vehicle id="west2" x="51.30" y="18.40"/>
        <vehicle id="west3" x="-7.86" y="18.40"/>
    </timestep>
    <timestep time="42.00">
        <vehicle id="east-lead" x="-111.91" y="21.60"/>
        <vehicle id="east-tail" x="-90.33" y="21.60"/>
        <vehicle id="east1" x="-213.52" y="21.60"/>
        <vehicle id="east2" x="-71.31" y="21.60"/>
        <vehicle id="east3" x="-14.11" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north1" x="-41.60" y="-269.55"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.71"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.48"/>
        <vehicle id="west-lead" x="121.82" y="18.40"/>
        <vehicle id="west-tail" x="84.56" y="18.40"/>
        <vehicle id="west1" x="150.10" y="18.40"/>
        <vehicle id="west2" x="63.29" y="18.40"/>
        <vehicle id="west3" x="3.72" y="18.40"/>
    </timestep>
    <timestep time="43.00">
        <vehicle id="east-lead" x="-123.19" y="21.60"/>
        <vehicle id="east-tail" x="-102.58" y="21.60"/>
        <vehicle id="east1" x="-226.11" y="21.60"/>
        <vehicle id="east2" x="-81.85" y="21.60"/>
        <vehicle id="east3" x="-25.95" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north1" x="-41.60" y="-283.31"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.29"/>
        <vehicle id="west-lead" x="135.40" y="18.40"/>
        <vehicle id="west-tail" x="96.61" y="18.40"/>
        <vehicle id="west1" x="164.42" y="18.40"/>
        <vehicle id="west2" x="74.81" y="18.40"/>
        <vehicle id="west3" x="14.91" y="18.40"/>
    </timestep>
    <timestep time="44.00">
        <vehicle id="east-lead" x="-133.56" y="21.60"/>
        <vehicle id="east-tail" x="-114.35" y="21.60"/>
        <vehicle id="east1" x="-238.06" y="21.60"/>
        <vehicle id="east2" x="-93.61" y="21.60"/>
        <vehicle id="east3" x="-38.35" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north1" x="-41.60" y="-297.45"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.24"/>
        <vehicle id="west-lead" x="149.68" y="18.40"/>
        <vehicle id="west-tail" x="108.45" y="18.40"/>
        <vehicle id="west1" x="178.20" y="18.40"/>
        <vehicle id="west2" x="87.26" y="18.40"/>
        <vehicle id="west3" x="26.90" y="18.40"/>
    </timestep>
    <timestep time="45.00">
        <vehicle id="east-lead" x="-144.92" y="21.60"/>
        <vehicle id="east-tail" x="-124.28" y="21.60"/>
        <vehicle id="east1" x="-250.26" y="21.60"/>
        <vehicle id="east2" x="-105.04" y="21.60"/>
        <vehicle id="east3" x="-50.46" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.22"/>
        <vehicle id="west-lead" x="162.77" y="18.40"/>
        <vehicle id="west-tail" x="119.78" y="18.40"/>
        <vehicle id="west1" x="192.52" y="18.40"/>
        <vehicle id="west2" x="99.26" y="18.40"/>
        <vehicle id="west3" x="37.88" y="18.40"/>
    </timestep>
    <timestep time="46.00">
        <vehicle id="east-lead" x="-156.05" y="21.60"/>
        <vehicle id="east-tail" x="-135.21" y="21.60"/>
        <vehicle id="east1" x="-262.65" y="21.60"/>
        <vehicle id="east2" x="-114.85" y="21.60"/>
        <vehicle id="east3" x="-63.40" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.21"/>
        <vehicle id="west-lead" x="177.03" y="18.40"/>
        <vehicle id="west-tail" x="131.43" y="18.40"/>
        <vehicle id="west1" x="206.14" y="18.40"/>
        <vehicle id="west2" x="111.08" y="18.40"/>
        <vehicle id="west3" x="49.02" y="18.40"/>
    </timestep>
    <timestep time="47.00">
        <vehicle id="east-lead" x="-167.45" y="21.60"/>
        <vehicle id="east-tail" x="-146.42" y="21.60"/>
        <vehicle id="east1" x="-274.68" y="21.60"/>
        <vehicle id="east2" x="-125.87" y="21.60"/>
        <vehicle id="east3" x="-76.19" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.21"/>
        <vehicle id="west-lead" x="191.03" y="18.40"/>
        <vehicle id="west-tail" x="143.06" y="18.40"/>
        <vehicle id="west1" x="219.71" y="18.40"/>
        <vehicle id="west2" x="121.85" y="18.40"/>
        <vehicle id="west3" x="60.26" y="18.40"/>
    </timestep>
    <timestep time="48.00">
        <vehicle id="east-lead" x="-177.73" y="21.60"/>
        <vehicle id="east-tail" x="-157.50" y="21.60"/>
        <vehicle id="east1" x="-287.48" y="21.60"/>
        <vehicle id="east2" x="-137.09" y="21.60"/>
        <vehicle id="east3" x="-88.47" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.21"/>
        <vehicle id="west-lead" x="204.72" y="18.40"/>
        <vehicle id="west-tail" x="154.95" y="18.40"/>
        <vehicle id="west1" x="233.83" y="18.40"/>
        <vehicle id="west2" x="134.11" y="18.40"/>
        <vehicle id="west3" x="71.99" y="18.40"/>
    </timestep>
    <timestep time="49.00">
        <vehicle id="east-lead" x="-188.70" y="21.60"/>
        <vehicle id="east-tail" x="-167.67" y="21.60"/>
        <vehicle id="east2" x="-148.60" y="21.60"/>
        <vehicle id="east3" x="-101.16" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="28.20"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="11.80"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.21"/>
        <vehicle id="west-lead" x="217.77" y="18.40"/>
        <vehicle id="west-tail" x="166.96" y="18.40"/>
        <vehicle id="west1" x="247.87" y="18.40"/>
        <vehicle id="west2" x="145.52" y="18.40"/>
        <vehicle id="west3" x="84.07" y="18.40"/>
    </timestep>
    <timestep time="50.00">
        <vehicle id="east-lead" x="-199.71" y="21.60"/>
        <vehicle id="east-tail" x="-178.40" y="21.60"/>
        <vehicle id="east2" x="-158.72" y="21.60"/>
        <vehicle id="east3" x="-114.12" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="26.59"/>
        <vehicle id="north-tail" x="-41.60" y="35.70"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="4.30"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="13.11"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.21"/>
        <vehicle id="west-lead" x="231.28" y="18.40"/>
        <vehicle id="west-tail" x="178.46" y="18.40"/>
        <vehicle id="west1" x="261.51" y="18.40"/>
        <vehicle id="west2" x="157.01" y="18.40"/>
        <vehicle id="west3" x="96.11" y="18.40"/>
    </timestep>
    <timestep time="51.00">
        <vehicle id="east-lead" x="-210.75" y="21.60"/>
        <vehicle id="east-tail" x="-189.87" y="21.60"/>
        <vehicle id="east2" x="-169.48" y="21.60"/>
        <vehicle id="east3" x="-126.62" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="22.79"/>
        <vehicle id="north-tail" x="-41.60" y="34.48"/>
        <vehicle id="north2" x="-41.60" y="43.20"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="5.46"/>
        <vehicle id="south-tail" x="-38.40" y="-3.20"/>
        <vehicle id="south1" x="-38.40" y="16.14"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.21"/>
        <vehicle id="west-lead" x="244.82" y="18.40"/>
        <vehicle id="west-tail" x="190.49" y="18.40"/>
        <vehicle id="west1" x="274.96" y="18.40"/>
        <vehicle id="west2" x="169.09" y="18.40"/>
        <vehicle id="west3" x="107.36" y="18.40"/>
    </timestep>
    <timestep time="52.00">
        <vehicle id="east-lead" x="-222.13" y="21.60"/>
        <vehicle id="east-tail" x="-200.48" y="21.60"/>
        <vehicle id="east2" x="-180.35" y="21.60"/>
        <vehicle id="east3" x="-139.44" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="17.31"/>
        <vehicle id="north-tail" x="-41.60" y="31.85"/>
        <vehicle id="north2" x="-41.60" y="41.98"/>
        <vehicle id="north3" x="-41.60" y="50.70"/>
        <vehicle id="south-lead" x="-38.40" y="7.76"/>
        <vehicle id="south-tail" x="-38.40" y="-2.50"/>
        <vehicle id="south1" x="-38.40" y="21.35"/>
        <vehicle id="south2" x="-38.40" y="-10.70"/>
        <vehicle id="south3" x="-38.40" y="-18.21"/>
        <vehicle id="west-lead" x="258.00" y="18.40"/>
        <vehicle id="west-tail" x="202.35" y="18.40"/>
        <vehicle id="west1" x="288.55" y="18.40"/>
        <vehicle id="west2" x="180.52" y="18.40"/>
        <vehicle id="west3" x="119.23" y="18.40"/>
    </timestep>
    <timestep time="53.00">
        <vehicle id="east-lead" x="-232.37" y="21.60"/>
        <vehicle id="east-tail" x="-212.70" y="21.60"/>
        <vehicle id="east2" x="-191.49" y="21.60"/>
        <vehicle id="east3" x="-151.31" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="10.07"/>
        <vehicle id="north-tail" x="-41.60" y="27.83"/>
        <vehicle id="north2" x="-41.60" y="40.61"/>
        <vehicle id="north3" x="-41.60" y="49.89"/>
        <vehicle id="south-lead" x="-38.40" y="12.25"/>
        <vehicle id="south-tail" x="-38.40" y="-0.79"/>
        <vehicle id="south1" x="-38.40" y="28.02"/>
        <vehicle id="south2" x="-38.40" y="-10.15"/>
        <vehicle id="south3" x="-38.40" y="-18.21"/>
        <vehicle id="west-lead" x="271.66" y="18.40"/>
        <vehicle id="west-tail" x="213.49" y="18.40"/>
        <vehicle id="west2" x="192.22" y="18.40"/>
        <vehicle id="west3" x="130.59" y="18.40"/>
    </timestep>
    <timestep time="54.00">
        <vehicle id="east-lead" x="-243.25" y="21.60"/>
        <vehicle id="east-tail" x="-222.87" y="21.60"/>
        <vehicle id="east2" x="-203.61" y="21.60"/>
        <vehicle id="east3" x="-164.20" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="1.12"/>
        <vehicle id="north-tail" x="-41.60" y="21.71"/>
        <vehicle id="north2" x="-41.60" y="37.75"/>
        <vehicle id="north3" x="-41.60" y="48.85"/>
        <vehicle id="south-lead" x="-38.40" y="18.61"/>
        <vehicle id="south-tail" x="-38.40" y="2.42"/>
        <vehicle id="south1" x="-38.40" y="36.87"/>
        <vehicle id="south2" x="-38.40" y="-8.72"/>
        <vehicle id="south3" x="-38.40" y="-17.91"/>
        <vehicle id="west-lead" x="284.88" y="18.40"/>
        <vehicle id="west-tail" x="224.97" y="18.40"/>
        <vehicle id="west2" x="203.86" y="18.40"/>
        <vehicle id="west3" x="141.65" y="18.40"/>
    </timestep>
    <timestep time="55.00">
        <vehicle id="east-lead" x="-254.41" y="21.60"/>
        <vehicle id="east-tail" x="-234.05" y="21.60"/>
        <vehicle id="east2" x="-214.00" y="21.60"/>
        <vehicle id="east3" x="-177.23" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="-10.37"/>
        <vehicle id="north-tail" x="-41.60" y="13.88"/>
        <vehicle id="north2" x="-41.60" y="32.34"/>
        <vehicle id="north3" x="-41.60" y="46.38"/>
        <vehicle id="south-lead" x="-38.40" y="26.40"/>
        <vehicle id="south-tail" x="-38.40" y="8.02"/>
        <vehicle id="south1" x="-38.40" y="48.16"/>
        <vehicle id="south2" x="-38.40" y="-6.23"/>
        <vehicle id="south3" x="-38.40" y="-16.79"/>
        <vehicle id="west-lead" x="299.12" y="18.40"/>
        <vehicle id="west-tail" x="236.44" y="18.40"/>
        <vehicle id="west2" x="215.91" y="18.40"/>
        <vehicle id="west3" x="152.76" y="18.40"/>
    </timestep>
    <timestep time="56.00">
        <vehicle id="east-lead" x="-265.39" y="21.60"/>
        <vehicle id="east-tail" x="-244.48" y="21.60"/>
        <vehicle id="east2" x="-224.47" y="21.60"/>
        <vehicle id="east3" x="-190.08" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="-21.67"/>
        <vehicle id="north-tail" x="-41.60" y="4.68"/>
        <vehicle id="north2" x="-41.60" y="25.52"/>
        <vehicle id="north3" x="-41.60" y="42.04"/>
        <vehicle id="south-lead" x="-38.40" y="36.75"/>
        <vehicle id="south-tail" x="-38.40" y="15.16"/>
        <vehicle id="south1" x="-38.40" y="61.63"/>
        <vehicle id="south2" x="-38.40" y="-2.21"/>
        <vehicle id="south3" x="-38.40" y="-14.71"/>
        <vehicle id="west-tail" x="247.71" y="18.40"/>
        <vehicle id="west2" x="227.81" y="18.40"/>
        <vehicle id="west3" x="164.02" y="18.40"/>
    </timestep>
    <timestep time="57.00">
        <vehicle id="east-lead" x="-275.81" y="21.60"/>
        <vehicle id="east-tail" x="-255.38" y="21.60"/>
        <vehicle id="east2" x="-234.91" y="21.60"/>
        <vehicle id="east3" x="-203.05" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="-33.07"/>
        <vehicle id="north-tail" x="-41.60" y="-6.41"/>
        <vehicle id="north2" x="-41.60" y="16.48"/>
        <vehicle id="north3" x="-41.60" y="35.40"/>
        <vehicle id="south-lead" x="-38.40" y="48.49"/>
        <vehicle id="south-tail" x="-38.40" y="24.82"/>
        <vehicle id="south1" x="-38.40" y="74.46"/>
        <vehicle id="south2" x="-38.40" y="3.62"/>
        <vehicle id="south3" x="-38.40" y="-10.24"/>
        <vehicle id="west-tail" x="259.26" y="18.40"/>
        <vehicle id="west2" x="239.25" y="18.40"/>
        <vehicle id="west3" x="175.73" y="18.40"/>
    </timestep>
    <timestep time="58.00">
        <vehicle id="east-lead" x="-286.93" y="21.60"/>
        <vehicle id="east-tail" x="-266.16" y="21.60"/>
        <vehicle id="east2" x="-245.24" y="21.60"/>
        <vehicle id="east3" x="-215.17" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="-43.79"/>
        <vehicle id="north-tail" x="-41.60" y="-18.81"/>
        <vehicle id="north2" x="-41.60" y="5.85"/>
        <vehicle id="north3" x="-41.60" y="27.21"/>
        <vehicle id="south-lead" x="-38.40" y="62.44"/>
        <vehicle id="south-tail" x="-38.40" y="35.93"/>
        <vehicle id="south1" x="-38.40" y="87.94"/>
        <vehicle id="south2" x="-38.40" y="10.92"/>
        <vehicle id="south3" x="-38.40" y="-4.76"/>
        <vehicle id="west-tail" x="270.89" y="18.40"/>
        <vehicle id="west2" x="250.50" y="18.40"/>
        <vehicle id="west3" x="187.25" y="18.40"/>
    </timestep>
    <timestep time="59.00">
        <vehicle id="east-lead" x="-297.86" y="21.60"/>
        <vehicle id="east-tail" x="-276.87" y="21.60"/>
        <vehicle id="east2" x="-256.83" y="21.60"/>
        <vehicle id="east3" x="-227.19" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="-55.13"/>
        <vehicle id="north-tail" x="-41.60" y="-30.86"/>
        <vehicle id="north2" x="-41.60" y="-5.77"/>
        <vehicle id="north3" x="-41.60" y="16.77"/>
        <vehicle id="south-lead" x="-38.40" y="76.75"/>
        <vehicle id="south-tail" x="-38.40" y="48.61"/>
        <vehicle id="south1" x="-38.40" y="101.47"/>
        <vehicle id="south2" x="-38.40" y="20.39"/>
        <vehicle id="south3" x="-38.40" y="2.04"/>
        <vehicle id="west-tail" x="282.29" y="18.40"/>
        <vehicle id="west2" x="262.42" y="18.40"/>
        <vehicle id="west3" x="199.20" y="18.40"/>
    </timestep>
    <timestep time="60.00">
        <vehicle id="east-tail" x="-288.08" y="21.60"/>
        <vehicle id="east2" x="-267.40" y="21.60"/>
        <vehicle id="east3" x="-239.00" y="21.60"/>
        <vehicle id="north-lead" x="-41.60" y="-65.83"/>
        <vehicle id="north-tail" x="-41.60" y="-43.60"/>
        <vehicle id="north2" x="-41.60" y="-17.44"/>
        <vehicle id="north3" x="-41.60" y="4.12"/>
        <vehicle id="south-lead" x="-38.40" y="90.28"/>
        <vehicle id="south-tail" x="-38.40" y="63.07"/>
        <vehicle id="south1" x="-38.40" y="115.03"/>
        <vehicle id="south2" x="-38.40" y="31.51"/>
        <vehicle id="south3" x="-38.40" y="10.20"/>
        <vehicle id="west-tail" x="294.43" y="18.40"/>
        <vehicle id="west2" x="273.59" y="18.40"/>
        <vehicle id="west3" x="210.76" y="18.40"/>
    </timestep>
</fcd-export>

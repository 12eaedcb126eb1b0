<routes>
    <route id="west" edges="from-west to-east"/>
    <route id="east" edges="from-east to-west"/>
    <route id="south" edges="from-south to-north"/>
    <route id="north" edges="from-north to-south"/>
    <vehicle id="west1" route="west" depart="0" departSpeed="max"/>
    <vehicle id="east1" route="east" depart="1" departSpeed="max"/>
    <vehicle id="south1" route="south" depart="2" departSpeed="max"/>
    <vehicle id="north1" route="north" depart="3" departSpeed="max"/>
    <vehicle id="west-lead" route="west" depart="4" departSpeed="max"/>
    <vehicle id="east-lead" route="east" depart="5" departSpeed="max"/>
    <vehicle id="south-lead" route="south" depart="6" departSpeed="max"/>
    <vehicle id="west-tail" route="west" depart="6" departSpeed="max"/>
    <vehicle id="east-tail" route="east" depart="7" departSpeed="max"/>
    <vehicle id="north-lead" route="north" depart="7" departSpeed="max"/>
    <vehicle id="south-tail" route="south" depart="8" departSpeed="max"/>
    <vehicle id="north-tail" route="north" depart="9" departSpeed="max"/>
    <vehicle id="west2" route="west" depart="11" departSpeed="max"/>
    <vehicle id="east2" route="east" depart="12" departSpeed="max"/>
    <vehicle id="south2" route="south" depart="13" departSpeed="max"/>
    <vehicle id="north2" route="north" depart="14" departSpeed="max"/>
    <vehicle id="west3" route="west" depart="16" departSpeed="max"/>
    <vehicle id="east3" route="east" depart="17" departSpeed="max"/>
    <vehicle id="south3" route="south" depart="18" departSpeed="max"/>
    <vehicle id="north3" route="north" depart="19" departSpeed="max"/>
</routes>

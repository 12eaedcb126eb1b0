<nodes>
    <node id="centre" x="-40" y="20" type="traffic_light"/>
    <node id="west" x="-300" y="20"/>
    <node id="east" x="300" y="20"/>
    <node id="south" x="-40" y="-300"/>
    <node id="north" x="-40" y="300"/>
</nodes>

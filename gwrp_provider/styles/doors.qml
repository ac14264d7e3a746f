<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="Symbology|Labeling" version="3.22.16-Białowieża" labelsEnabled="0">
 <renderer-v2 type="RuleRenderer" symbollevels="0">
  <rules key="{5d0c1e00-7a41-4c1b-9a55-0d00a5000009}">
   <rule filter="coalesce(&quot;shut&quot;, 0) = 0" key="{5d0c1e00-7a41-4c1b-9a55-0d00a5000000}" label="Open" symbol="0" />
   <rule filter="ELSE" key="{5d0c1e00-7a41-4c1b-9a55-0d00a5000001}" label="Shut" symbol="1" />
  </rules>
  <symbols>
   <symbol type="line" alpha="1" name="0" clip_to_extent="1">
    <layer locked="0" class="GeometryGenerator" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="Line" name="SymbolType" />
      <Option type="QString" value="collect_geometries($geometry, if(coalesce(swing, 0) = 0, $geometry, make_line(start_point($geometry), project(start_point($geometry), length($geometry), azimuth(start_point($geometry), end_point($geometry)) - swing * pi() / 2))))" name="geometryModifier" />
     </Option>
     <symbol type="line" alpha="1" name="@0@0" clip_to_extent="1">
      <layer locked="0" class="SimpleLine" pass="0" enabled="1">
       <Option type="Map">
        <Option type="QString" value="0,150,70,255" name="line_color" />
        <Option type="QString" value="0.5" name="line_width" />
        <Option type="QString" value="MM" name="line_width_unit" />
       </Option>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" name="1" clip_to_extent="1">
    <layer locked="0" class="SimpleLine" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="150,60,20,255" name="line_color" />
      <Option type="QString" value="0.7" name="line_width" />
      <Option type="QString" value="MM" name="line_width_unit" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <layerGeometryType>1</layerGeometryType>
</qgis>

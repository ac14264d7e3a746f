<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="Symbology|Labeling" version="3.22.16-Białowieża" labelsEnabled="0">
 <renderer-v2 type="RuleRenderer" enableorderby="0" forceraster="0" symbollevels="0">
  <rules key="{7137e500-d62d-488b-b86a-de12c2171a09}">
   <rule filter="&quot;kind&quot; = 'neither'" key="{7137e500-d62d-488b-b86a-de12c2171a00}" label="Not used" symbol="0" />
   <rule filter="&quot;kind&quot; = 'wall'" key="{7137e500-d62d-488b-b86a-de12c2171a01}" label="Walls" symbol="1" />
   <rule filter="&quot;kind&quot; = 'door'" key="{7137e500-d62d-488b-b86a-de12c2171a02}" label="Doors" symbol="2" />
  </rules>
  <symbols>
   <symbol type="line" alpha="1" name="0" clip_to_extent="1">
    <layer locked="0" class="SimpleLine" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="170,170,170,255" name="line_color" />
      <Option type="QString" value="0.1" name="line_width" />
      <Option type="QString" value="MM" name="line_width_unit" />
     </Option>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" name="1" clip_to_extent="1">
    <layer locked="0" class="SimpleLine" pass="1" enabled="1">
     <Option type="Map">
      <Option type="QString" value="30,30,30,255" name="line_color" />
      <Option type="QString" value="0.3" name="line_width" />
      <Option type="QString" value="MM" name="line_width_unit" />
     </Option>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" name="2" clip_to_extent="1">
    <layer locked="0" class="SimpleLine" pass="2" enabled="1">
     <Option type="Map">
      <Option type="QString" value="0,150,70,255" name="line_color" />
      <Option type="QString" value="0.3" name="line_width" />
      <Option type="QString" value="MM" name="line_width_unit" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <layerGeometryType>1</layerGeometryType>
</qgis>

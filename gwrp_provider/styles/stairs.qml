<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="Symbology|Labeling" version="3.22.16-Białowieża" labelsEnabled="1">
 <renderer-v2 type="singleSymbol" symbollevels="0">
  <symbols>
   <symbol type="line" alpha="1" name="0" clip_to_extent="1">
    <layer locked="0" class="SimpleLine" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="120,60,170,255" name="line_color" />
      <Option type="QString" value="dash" name="line_style" />
      <Option type="QString" value="0.3" name="line_width" />
      <Option type="QString" value="MM" name="line_width_unit" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="simple">
  <settings calloutType="simple">
   <text-style fontFamily="Sans Serif" fieldName="from_level || ' → ' || to_level" isExpression="1" fontSize="8" fontSizeUnit="Point" textColor="120,60,170,255" textOpacity="1" multilineHeight="1">
    <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.85" />
   </text-style>
   <text-format  />
   <placement placement="2" placementFlags="10" priority="5" />
   <rendering drawLabels="1" obstacle="0" />
  </settings>
 </labeling>
 <layerGeometryType>1</layerGeometryType>
</qgis>

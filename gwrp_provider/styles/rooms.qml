<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="Symbology|Labeling" version="3.22.16-Białowieża" labelsEnabled="1">
 <renderer-v2 type="singleSymbol" symbollevels="0">
  <symbols>
   <symbol type="fill" alpha="1" name="0" clip_to_extent="1">
    <layer locked="0" class="SimpleFill" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="no" name="style" />
      <Option type="QString" value="31,119,180,140" name="outline_color" />
      <Option type="QString" value="dot" name="outline_style" />
      <Option type="QString" value="0.15" name="outline_width" />
      <Option type="QString" value="MM" name="outline_width_unit" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="simple">
  <settings calloutType="simple">
   <text-style fontFamily="Sans Serif" fieldName="name" isExpression="0" fontSize="8" fontSizeUnit="Point" textColor="31,80,130,255" textOpacity="1" multilineHeight="1">
    <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.85" />
   </text-style>
   <text-format autoWrapLength="14" multilineAlign="1" />
   <placement placement="4" centroidInside="1" priority="5" />
   <rendering drawLabels="1" obstacle="0" />
  </settings>
 </labeling>
 <layerGeometryType>2</layerGeometryType>
</qgis>

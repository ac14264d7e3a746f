<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="Symbology|Labeling" version="3.22.16-Białowieża" labelsEnabled="1">
 <renderer-v2 type="singleSymbol" symbollevels="0">
  <symbols>
   <symbol type="marker" alpha="1" name="0" clip_to_extent="1">
    <layer locked="0" class="SimpleMarker" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="circle" name="name" />
      <Option type="QString" value="214,39,40,70" name="color" />
      <Option type="QString" value="214,39,40,255" name="outline_color" />
      <Option type="QString" value="solid" name="outline_style" />
      <Option type="QString" value="0.5" name="outline_width" />
      <Option type="QString" value="MM" name="outline_width_unit" />
      <Option type="QString" value="5" name="size" />
      <Option type="QString" value="MM" name="size_unit" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="simple">
  <settings calloutType="simple">
   <text-style fontFamily="Sans Serif" fieldName="'?'" isExpression="1" fontSize="10" fontSizeUnit="Point" textColor="214,39,40,255" textOpacity="1" multilineHeight="1">
    <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.85" />
   </text-style>
   <text-format  />
   <placement placement="1" quadOffset="4" priority="5" />
   <rendering drawLabels="1" obstacle="0" />
  </settings>
 </labeling>
 <layerGeometryType>0</layerGeometryType>
</qgis>

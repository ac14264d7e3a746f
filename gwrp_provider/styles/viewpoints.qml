<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="Symbology|Labeling" version="3.22.16-Białowieża" labelsEnabled="1">
 <renderer-v2 type="singleSymbol" enableorderby="0" forceraster="0" referencescale="-1" symbollevels="0">
  <symbols>
   <symbol type="marker" force_rhr="0" alpha="1" name="0" clip_to_extent="1">
    <layer locked="0" class="SimpleMarker" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="0" name="angle" />
      <Option type="QString" value="square" name="cap_style" />
      <Option type="QString" value="31,119,180,255" name="color" />
      <Option type="QString" value="1" name="horizontal_anchor_point" />
      <Option type="QString" value="bevel" name="joinstyle" />
      <Option type="QString" value="circle" name="name" />
      <Option type="QString" value="0,0" name="offset" />
      <Option type="QString" value="MM" name="offset_unit" />
      <Option type="QString" value="255,255,255,255" name="outline_color" />
      <Option type="QString" value="solid" name="outline_style" />
      <Option type="QString" value="0.3" name="outline_width" />
      <Option type="QString" value="MM" name="outline_width_unit" />
      <Option type="QString" value="diameter" name="scale_method" />
      <Option type="QString" value="2.2" name="size" />
      <Option type="QString" value="MM" name="size_unit" />
      <Option type="QString" value="1" name="vertical_anchor_point" />
     </Option>
     <data_defined_properties>
      <Option type="Map">
       <Option type="QString" value="" name="name" />
       <Option type="Map" name="properties">
        <Option type="Map" name="fillColor">
         <Option type="bool" value="true" name="active" />
         <Option type="QString" value="if(attribute($currentfeature, 'done') = 1, '#9aa3ab', array_get(array('#1f77b4', '#2ca02c', '#9467bd', '#c99700', '#00a3b4', '#8c6d46', '#3f4fc1', '#7a9a01'), (&quot;seq&quot; - 1) % 8))" name="expression" />
         <Option type="int" value="3" name="type" />
        </Option>
       </Option>
       <Option type="QString" value="collection" name="type" />
      </Option>
     </data_defined_properties>
    </layer>
   </symbol>
  </symbols>
  <rotation />
  <sizescale />
 </renderer-v2>
 <labeling type="simple">
  <settings calloutType="simple">
   <text-style fontFamily="Sans Serif" fontLetterSpacing="0" useSubstitutions="0" fieldName="seq" fontKerning="1" fontSize="8" blendMode="0" textOrientation="horizontal" textColor="255,255,255,255" fontStrikeout="0" fontUnderline="0" fontWeight="75" forcedBold="1" capitalization="0" isExpression="0" fontSizeUnit="Point" fontWordSpacing="0" legendString="Aa" allowHtml="0" previewBkgrdColor="255,255,255,255" fontItalic="0" namedStyle="" textOpacity="1" fontSizeMapUnitScale="3x:0,0,0,0,0,0" multilineHeight="1">
    <families />
    <text-buffer bufferOpacity="1" bufferSize="1" bufferColor="255,255,255,255" bufferBlendMode="0" bufferSizeMapUnitScale="3x:0,0,0,0,0,0" bufferDraw="0" bufferSizeUnits="MM" bufferJoinStyle="128" bufferNoFill="1" />
    <background shapeDraw="1" shapeType="3" shapeSizeType="0" shapeSizeX="0.2" shapeSizeY="0.2" shapeSizeUnit="MM" shapeFillColor="31,119,180,255" shapeBorderColor="255,255,255,255" shapeBorderWidth="0.3" shapeBorderWidthUnit="MM" shapeOpacity="1" />
    <substitutions />
   </text-style>
   <text-format rightDirectionSymbol="&gt;" reverseDirectionSymbol="0" formatNumbers="0" decimals="3" wrapChar="" autoWrapLength="0" addDirectionSymbol="0" useMaxLineLengthForAutoWrap="1" plussign="0" leftDirectionSymbol="&lt;" multilineAlign="3" placeDirectionSymbol="0" />
   <placement yOffset="0" maxCurvedCharAngleIn="25" geometryGeneratorType="PointGeometry" overrunDistanceMapUnitScale="3x:0,0,0,0,0,0" xOffset="0" polygonPlacementFlags="2" rotationUnit="AngleDegrees" priority="5" distUnits="MM" geometryGeneratorEnabled="0" rotationAngle="0" labelOffsetMapUnitScale="3x:0,0,0,0,0,0" geometryGenerator="" distMapUnitScale="3x:0,0,0,0,0,0" offsetType="0" placement="1" layerType="UnknownGeometry" dist="0" centroidInside="0" offsetUnits="MM" lineAnchorPercent="0.5" placementFlags="10" predefinedPositionOrder="TR,TL,BR,BL,R,L,TSR,BSR" fitInPolygonOnly="0" repeatDistanceUnits="MM" overrunDistance="0" preserveRotation="1" repeatDistanceMapUnitScale="3x:0,0,0,0,0,0" centroidWhole="0" lineAnchorClipping="0" repeatDistance="0" lineAnchorType="0" quadOffset="4" maxCurvedCharAngleOut="-25" overrunDistanceUnit="MM" />
   <rendering minFeatureSize="0" upsidedownLabels="0" fontLimitPixelSize="0" mergeLines="0" fontMinPixelSize="0" obstacle="0" scaleMin="0" drawLabels="1" maxNumLabels="2000" labelPerPart="0" obstacleFactor="1" zIndex="0" limitNumLabels="0" scaleMax="0" obstacleType="1" displayAll="0" scaleVisibility="0" fontMaxPixelSize="10000" unplacedVisibility="0" />
   <dd_properties>
    <Option type="Map">
     <Option type="QString" value="" name="name" />
     <Option type="Map" name="properties">
      <Option type="Map" name="ShapeFillColor">
       <Option type="bool" value="true" name="active" />
       <Option type="QString" value="if(attribute($currentfeature, 'done') = 1, '#9aa3ab', array_get(array('#1f77b4', '#2ca02c', '#9467bd', '#c99700', '#00a3b4', '#8c6d46', '#3f4fc1', '#7a9a01'), (&quot;seq&quot; - 1) % 8))" name="expression" />
       <Option type="int" value="3" name="type" />
      </Option>
     </Option>
     <Option type="QString" value="collection" name="type" />
    </Option>
   </dd_properties>
  </settings>
 </labeling>
 <blendMode>0</blendMode>
 <featureBlendMode>0</featureBlendMode>
 <layerGeometryType>0</layerGeometryType>
</qgis>

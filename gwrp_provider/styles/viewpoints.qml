<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.16-Białowieża" labelsEnabled="1" styleCategories="Symbology|Labeling">
 <renderer-v2 type="singleSymbol" referencescale="-1" symbollevels="0" forceraster="0" enableorderby="0">
  <symbols>
   <symbol type="marker" clip_to_extent="1" name="0" force_rhr="0" alpha="1">
    <layer enabled="1" pass="0" class="SimpleMarker" locked="0">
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
      <Option type="QString" value="5" name="size" />
      <Option type="QString" value="MM" name="size_unit" />
      <Option type="QString" value="1" name="vertical_anchor_point" />
     </Option>
     <data_defined_properties>
      <Option type="Map">
       <Option type="QString" value="" name="name" />
       <Option type="Map" name="properties">
        <Option type="Map" name="fillColor">
         <Option type="bool" value="true" name="active" />
         <Option type="QString" value="array_get(array('#1f77b4', '#2ca02c', '#9467bd', '#c99700', '#00a3b4', '#8c6d46', '#3f4fc1', '#7a9a01'), (&quot;seq&quot; - 1) % 8)" name="expression" />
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
   <text-style namedStyle="" textColor="255,255,255,255" useSubstitutions="0" legendString="Aa" fontWordSpacing="0" isExpression="0" fontSizeUnit="Point" previewBkgrdColor="255,255,255,255" fontItalic="0" fontLetterSpacing="0" allowHtml="0" fontFamily="Sans Serif" fontUnderline="0" fontStrikeout="0" capitalization="0" multilineHeight="1" fontSize="8" fontKerning="1" fontSizeMapUnitScale="3x:0,0,0,0,0,0" fontWeight="75" fieldName="seq" blendMode="0" textOrientation="horizontal" textOpacity="1">
    <families />
    <text-buffer bufferSize="1" bufferJoinStyle="128" bufferSizeMapUnitScale="3x:0,0,0,0,0,0" bufferBlendMode="0" bufferOpacity="1" bufferDraw="0" bufferNoFill="1" bufferSizeUnits="MM" bufferColor="255,255,255,255" />
    <substitutions />
   </text-style>
   <text-format autoWrapLength="0" useMaxLineLengthForAutoWrap="1" formatNumbers="0" wrapChar="" reverseDirectionSymbol="0" rightDirectionSymbol="&gt;" multilineAlign="3" leftDirectionSymbol="&lt;" plussign="0" placeDirectionSymbol="0" addDirectionSymbol="0" decimals="3" />
   <placement lineAnchorClipping="0" offsetType="0" rotationAngle="0" geometryGeneratorEnabled="0" maxCurvedCharAngleIn="25" priority="5" repeatDistance="0" placement="1" lineAnchorPercent="0.5" quadOffset="4" repeatDistanceUnits="MM" overrunDistanceUnit="MM" maxCurvedCharAngleOut="-25" rotationUnit="AngleDegrees" lineAnchorType="0" labelOffsetMapUnitScale="3x:0,0,0,0,0,0" layerType="UnknownGeometry" centroidInside="0" dist="0" overrunDistance="0" overrunDistanceMapUnitScale="3x:0,0,0,0,0,0" polygonPlacementFlags="2" fitInPolygonOnly="0" xOffset="0" repeatDistanceMapUnitScale="3x:0,0,0,0,0,0" distMapUnitScale="3x:0,0,0,0,0,0" placementFlags="10" distUnits="MM" predefinedPositionOrder="TR,TL,BR,BL,R,L,TSR,BSR" geometryGenerator="" offsetUnits="MM" geometryGeneratorType="PointGeometry" centroidWhole="0" preserveRotation="1" yOffset="0" />
   <rendering unplacedVisibility="0" scaleMin="0" limitNumLabels="0" drawLabels="1" scaleVisibility="0" labelPerPart="0" scaleMax="0" mergeLines="0" fontLimitPixelSize="0" fontMinPixelSize="0" obstacleType="1" fontMaxPixelSize="10000" zIndex="0" upsidedownLabels="0" obstacleFactor="1" minFeatureSize="0" maxNumLabels="2000" displayAll="1" obstacle="1" />
  </settings>
 </labeling>
 <blendMode>0</blendMode>
 <featureBlendMode>0</featureBlendMode>
 <layerGeometryType>0</layerGeometryType>
</qgis>

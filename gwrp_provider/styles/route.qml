<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="Symbology|Labeling" version="3.22.16-Białowieża" labelsEnabled="0">
 <renderer-v2 type="singleSymbol" enableorderby="0" forceraster="0" referencescale="-1" symbollevels="0">
  <symbols>
   <symbol type="line" force_rhr="0" alpha="1" name="0" clip_to_extent="1">
    <layer locked="0" class="SimpleLine" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="flat" name="capstyle" />
      <Option type="QString" value="255,255,255,255" name="line_color" />
      <Option type="QString" value="0.9" name="line_width" />
      <Option type="QString" value="MM" name="line_width_unit" />
     </Option>
    </layer>
    <layer locked="0" class="SimpleLine" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="0" name="align_dash_pattern" />
      <Option type="QString" value="round" name="capstyle" />
      <Option type="QString" value="5;2" name="customdash" />
      <Option type="QString" value="MM" name="customdash_unit" />
      <Option type="QString" value="0" name="dash_pattern_offset" />
      <Option type="QString" value="MM" name="dash_pattern_offset_unit" />
      <Option type="QString" value="0" name="draw_inside_polygon" />
      <Option type="QString" value="round" name="joinstyle" />
      <Option type="QString" value="35,49,63,255" name="line_color" />
      <Option type="QString" value="solid" name="line_style" />
      <Option type="QString" value="0.45" name="line_width" />
      <Option type="QString" value="MM" name="line_width_unit" />
      <Option type="QString" value="0" name="offset" />
      <Option type="QString" value="MM" name="offset_unit" />
      <Option type="QString" value="0" name="ring_filter" />
      <Option type="QString" value="0" name="trim_distance_end" />
      <Option type="QString" value="MM" name="trim_distance_end_unit" />
      <Option type="QString" value="0" name="trim_distance_start" />
      <Option type="QString" value="MM" name="trim_distance_start_unit" />
      <Option type="QString" value="0" name="tweak_dash_pattern_on_corners" />
      <Option type="QString" value="0" name="use_custom_dash" />
     </Option>
    </layer>
    <layer locked="0" class="MarkerLine" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="0" name="average_angle_length" />
      <Option type="QString" value="MM" name="average_angle_unit" />
      <Option type="QString" value="16" name="interval" />
      <Option type="QString" value="MM" name="interval_unit" />
      <Option type="QString" value="0" name="offset" />
      <Option type="QString" value="6" name="offset_along_line" />
      <Option type="QString" value="MM" name="offset_along_line_unit" />
      <Option type="QString" value="MM" name="offset_unit" />
      <Option type="QString" value="interval" name="placement" />
      <Option type="QString" value="0" name="ring_filter" />
      <Option type="QString" value="1" name="rotate" />
     </Option>
     <symbol type="marker" force_rhr="0" alpha="1" name="@0@2" clip_to_extent="1">
      <layer locked="0" class="SimpleMarker" pass="0" enabled="1">
       <Option type="Map">
        <Option type="QString" value="0" name="angle" />
        <Option type="QString" value="square" name="cap_style" />
        <Option type="QString" value="35,49,63,255" name="color" />
        <Option type="QString" value="1" name="horizontal_anchor_point" />
        <Option type="QString" value="bevel" name="joinstyle" />
        <Option type="QString" value="filled_arrowhead" name="name" />
        <Option type="QString" value="0,0" name="offset" />
        <Option type="QString" value="MM" name="offset_unit" />
        <Option type="QString" value="35,35,35,255" name="outline_color" />
        <Option type="QString" value="no" name="outline_style" />
        <Option type="QString" value="0" name="outline_width" />
        <Option type="QString" value="MM" name="outline_width_unit" />
        <Option type="QString" value="diameter" name="scale_method" />
        <Option type="QString" value="3.2" name="size" />
        <Option type="QString" value="MM" name="size_unit" />
        <Option type="QString" value="1" name="vertical_anchor_point" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer locked="0" class="MarkerLine" pass="0" enabled="1">
     <Option type="Map">
      <Option type="QString" value="4" name="average_angle_length" />
      <Option type="QString" value="MM" name="average_angle_unit" />
      <Option type="QString" value="3" name="interval" />
      <Option type="QString" value="MM" name="interval_unit" />
      <Option type="QString" value="0" name="offset" />
      <Option type="QString" value="0" name="offset_along_line" />
      <Option type="QString" value="MM" name="offset_along_line_unit" />
      <Option type="QString" value="MM" name="offset_unit" />
      <Option type="QString" value="firstvertex" name="placement" />
      <Option type="QString" value="0" name="ring_filter" />
      <Option type="QString" value="0" name="rotate" />
     </Option>
     <symbol type="marker" force_rhr="0" alpha="1" name="@0@3" clip_to_extent="1">
      <layer locked="0" class="SimpleMarker" pass="0" enabled="1">
       <Option type="Map">
        <Option type="QString" value="0" name="angle" />
        <Option type="QString" value="square" name="cap_style" />
        <Option type="QString" value="255,255,255,255" name="color" />
        <Option type="QString" value="1" name="horizontal_anchor_point" />
        <Option type="QString" value="bevel" name="joinstyle" />
        <Option type="QString" value="square" name="name" />
        <Option type="QString" value="0,0" name="offset" />
        <Option type="QString" value="MM" name="offset_unit" />
        <Option type="QString" value="35,49,63,255" name="outline_color" />
        <Option type="QString" value="solid" name="outline_style" />
        <Option type="QString" value="0.45" name="outline_width" />
        <Option type="QString" value="MM" name="outline_width_unit" />
        <Option type="QString" value="diameter" name="scale_method" />
        <Option type="QString" value="3.6" name="size" />
        <Option type="QString" value="MM" name="size_unit" />
        <Option type="QString" value="1" name="vertical_anchor_point" />
       </Option>
      </layer>
     </symbol>
    </layer>
   </symbol>
  </symbols>
  <rotation />
  <sizescale />
 </renderer-v2>
 <blendMode>0</blendMode>
 <featureBlendMode>0</featureBlendMode>
 <layerGeometryType>1</layerGeometryType>
</qgis>

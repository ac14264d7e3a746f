<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de" sourcelanguage="en">
  <extra-origin>This translation was made by a language model and has not been reviewed by a person.</extra-origin>
  <context>
    <name>gwrp</name>
    <message>
      <source>“{label}”</source>
      <translation>„{label}“</translation>
    </message>
    <message>
      <source>{message} In the dialog: {labels}.</source>
      <translation>{message} Im Dialog: {labels}.</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>Planen</translation>
    </message>
    <message>
      <source>Prepare</source>
      <translation>Vorbereiten</translation>
    </message>
    <message>
      <source>Analyse</source>
      <translation>Analysieren</translation>
    </message>
    <message>
      <source>Cancelled. Nothing was written.</source>
      <translation>Abgebrochen. Nichts wurde geschrieben.</translation>
    </message>
    <message>
      <source>Build floor from drawing</source>
      <translation>Bodenfläche aus Zeichnung erzeugen</translation>
    </message>
    <message>
      <source>free space,floor plan,CAD,DXF,IMDF,rooms,doors,walls,site</source>
      <translation>Freiraum,Grundriss,CAD,DXF,IMDF,Räume,Türen,Wände,Gelände</translation>
    </message>
    <message>
      <source>Makes the polygons of free space that planning needs, from what you have.</source>
      <translation>Erzeugt aus vorhandenen Daten die Freiraum-Polygone, die die Planung braucht.</translation>
    </message>
    <message>
      <source>&lt;b&gt;An outline with walls:&lt;/b&gt; give it, the walls (windows too) and the doors.</source>
      <translation>&lt;b&gt;Ein Umriss mit Wänden:&lt;/b&gt; Geben Sie ihn, die Wände (auch Fenster) und die Türen an.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Rooms that share walls:&lt;/b&gt; give the rooms, tick that they are rooms, and give the doors. Each room's border becomes a wall.</source>
      <translation>&lt;b&gt;Räume mit gemeinsamen Wänden:&lt;/b&gt; Geben Sie die Räume an, kreuzen Sie an, dass es Räume sind, und geben Sie die Türen an. Der Rand jedes Raums wird zur Wand.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Loose lines:&lt;/b&gt; give them as walls, with no outline. For a whole DXF file there is &lt;i&gt;Floor from CAD file&lt;/i&gt;.</source>
      <translation>&lt;b&gt;Lose Linien:&lt;/b&gt; Geben Sie sie als Wände an, ohne Umriss. Für eine ganze DXF-Datei gibt es &lt;i&gt;Bodenfläche aus CAD-Datei&lt;/i&gt;.</translation>
    </message>
    <message>
      <source>&lt;b&gt;A site:&lt;/b&gt; give its outline, and the buildings as obstacles.</source>
      <translation>&lt;b&gt;Ein Gelände:&lt;/b&gt; Geben Sie seinen Umriss an und die Gebäude als Hindernisse.</translation>
    </message>
    <message>
      <source>Each connected part becomes one polygon, the largest first. The log says when rooms are cut off from the rest.</source>
      <translation>Jeder zusammenhängende Teil wird ein Polygon, der größte zuerst. Das Protokoll meldet Räume, die vom Rest abgeschnitten sind.</translation>
    </message>
    <message>
      <source>Level field</source>
      <translation>Feld für das Geschoss</translation>
    </message>
    <message>
      <source>Outline, site or rooms</source>
      <translation>Umriss, Gelände oder Räume</translation>
    </message>
    <message>
      <source>Polygons or closed lines. Leave it empty if the walls enclose the space.</source>
      <translation>Polygone oder geschlossene Linien. Leer lassen, wenn die Wände den Raum umschließen.</translation>
    </message>
    <message>
      <source>Walls</source>
      <translation>Wände</translation>
    </message>
    <message>
      <source>Lines or polygons. Doors open them.</source>
      <translation>Linien oder Polygone. Türen öffnen sie.</translation>
    </message>
    <message>
      <source>Obstacles</source>
      <translation>Hindernisse</translation>
    </message>
    <message>
      <source>Pillars, furniture or buildings, as polygons or lines. Doors do not open them.</source>
      <translation>Stützen, Möbel oder Gebäude, als Polygone oder Linien. Türen öffnen sie nicht.</translation>
    </message>
    <message>
      <source>Doors</source>
      <translation>Türen</translation>
    </message>
    <message>
      <source>Points, lines along the wall, polygons, or symbols with a leaf and an arc. The wall may run through them.</source>
      <translation>Punkte, Linien längs der Wand, Polygone oder Symbole aus Türblatt und Bogen. Die Wand darf durch sie hindurchlaufen.</translation>
    </message>
    <message>
      <source>Each level is built alone. A value may be a list or a range: 0;1 or 2-5. A wall or door with no level counts on every level.</source>
      <translation>Jedes Geschoss wird für sich erzeugt. Ein Wert darf eine Liste oder ein Bereich sein: 0;1 oder 2-5. Eine Wand oder Tür ohne Geschoss gilt in jedem.</translation>
    </message>
    <message>
      <source>There is nothing to build from. Give polygons as INPUT, or lines as WALLS.</source>
      <translation>Es fehlen Ausgangsdaten. Geben Sie Polygone als INPUT oder Linien als WALLS an.</translation>
    </message>
    <message>
      <source>There is no field '{name}'. Check its spelling.</source>
      <translation>Es gibt kein Feld „{name}“. Prüfen Sie die Schreibweise.</translation>
    </message>
    <message>
      <source>Check a plan</source>
      <translation>Plan prüfen</translation>
    </message>
    <message>
      <source>audit,verify,coverage,cost,unseen walls</source>
      <translation>Prüfung,Kontrolle,Abdeckung,Kosten,ungesehene Wände</translation>
    </message>
    <message>
      <source>Shows which walls your viewpoints see, and what the plan costs.</source>
      <translation>Zeigt, welche Wände Ihre Halte sehen und was der Plan kostet.</translation>
    </message>
    <message>
      <source>Any plan can be checked, one drawn by hand too. With a route, it also says whether the route stays on the floor and keeps the clearance, and warns if it is not closed or misses a viewpoint.</source>
      <translation>Jeder Plan lässt sich prüfen, auch ein von Hand gezeichneter. Mit einer Route erfahren Sie auch, ob sie auf der Bodenfläche bleibt und den Abstand einhält. Ist sie nicht geschlossen oder verfehlt sie einen Halt, wird gewarnt.</translation>
    </message>
    <message>
      <source>It gives two figures: the walls that no stop sees whole, and the share of wall that is seen point by point, by any stop. Stops may be rounded to a millimetre.</source>
      <translation>Es gibt zwei Zahlen: die Wände, die kein Halt ganz sieht, und den Anteil der Wand, der Punkt für Punkt von irgendeinem Halt gesehen wird. Halte dürfen auf Millimeter gerundet sein.</translation>
    </message>
    <message>
      <source>Route stays on the floor</source>
      <translation>Route bleibt auf der Bodenfläche</translation>
    </message>
    <message>
      <source>Share seen (%)</source>
      <translation>Gesehener Anteil (%)</translation>
    </message>
    <message>
      <source>Of {total:.1f} m of wall, {whole:.1f} % is in walls that one stop sees whole, and {seen:.1f} % is seen point by point.</source>
      <translation>Von {total:.1f} m Wand liegen {whole:.1f} % in Wänden, die ein Halt ganz sieht; Punkt für Punkt werden {seen:.1f} % gesehen.</translation>
    </message>
    <message>
      <source>Export waypoints</source>
      <translation>Wegpunkte exportieren</translation>
    </message>
    <message>
      <source>Nav2,ROS,robot,GPX,GPS,waypoints,export</source>
      <translation>Nav2,ROS,Roboter,GPX,GPS,Wegpunkte,Export</translation>
    </message>
    <message>
      <source>Writes the stops, in walking order, for a robot or a GPS receiver.</source>
      <translation>Schreibt die Halte in Gehreihenfolge für einen Roboter oder ein GPS-Gerät.</translation>
    </message>
    <message>
      <source>&lt;b&gt;A .yaml file&lt;/b&gt; is for Nav2's waypoint panel. It holds one floor, in metres, and each pose faces what its stop is there to see. A stop with several headings gets a pose for each.</source>
      <translation>&lt;b&gt;Eine .yaml-Datei&lt;/b&gt; ist für das Wegpunkt-Panel von Nav2. Sie enthält eine Bodenfläche, in Metern, und jede Pose blickt auf das, was ihr Halt sehen soll. Ein Halt mit mehreren Blickrichtungen erhält für jede eine Pose.</translation>
    </message>
    <message>
      <source>&lt;b&gt;A .gpx file&lt;/b&gt; is for outdoor plans. Give the route too, to get it as a track.</source>
      <translation>&lt;b&gt;Eine .gpx-Datei&lt;/b&gt; ist für Pläne im Freien. Geben Sie auch die Route an, um sie als Track zu erhalten.</translation>
    </message>
    <message>
      <source>Stops that are done are left out.</source>
      <translation>Erledigte Halte werden weggelassen.</translation>
    </message>
    <message>
      <source>GPX files (*.gpx)</source>
      <translation>GPX-Dateien (*.gpx)</translation>
    </message>
    <message>
      <source>Nav2 waypoints (*.yaml *.yml)</source>
      <translation>Nav2-Wegpunkte (*.yaml *.yml)</translation>
    </message>
    <message>
      <source>Waypoints</source>
      <translation>Wegpunkte</translation>
    </message>
    <message>
      <source>Only this level</source>
      <translation>Nur dieses Geschoss</translation>
    </message>
    <message>
      <source>Of a whole building.</source>
      <translation>Eines ganzen Gebäudes.</translation>
    </message>
    <message>
      <source>If empty, each further level and shift gets a file beside the first.</source>
      <translation>Wenn leer, erhält jedes weitere Geschoss und jede Schicht eine Datei neben der ersten.</translation>
    </message>
    <message>
      <source>The extension chooses the format.</source>
      <translation>Die Dateiendung bestimmt das Format.</translation>
    </message>
    <message>
      <source>Floor from CAD file</source>
      <translation>Bodenfläche aus CAD-Datei</translation>
    </message>
    <message>
      <source>DXF,DWG,CAD,AutoCAD,import,floor plan,walls,doors</source>
      <translation>DXF,DWG,CAD,AutoCAD,Import,Grundriss,Wände,Türen</translation>
    </message>
    <message>
      <source>Reads a building from its plans in a DXF or DWG file: floors, doors, rooms and stairs.</source>
      <translation>Liest ein Gebäude aus seinen Grundrissen in einer DXF- oder DWG-Datei: Bodenflächen, Türen, Räume und Treppen.</translation>
    </message>
    <message>
      <source>Pick the file, and run. The unit, the walls and the plans on the sheet are guessed, and the log says what was taken as what.</source>
      <translation>Wählen Sie die Datei und starten Sie. Die Einheit, die Wände und die Grundrisse auf dem Blatt werden erraten, und das Protokoll sagt, was wofür gehalten wurde.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Look at the result over the drawing, and at each doubt.&lt;/b&gt; To correct it, draw fixes in a layer with the field &lt;i&gt;kind&lt;/i&gt;, and run again: a point on a line with &lt;i&gt;wall&lt;/i&gt; or &lt;i&gt;ignore&lt;/i&gt;, a line with &lt;i&gt;wall&lt;/i&gt;, a point with &lt;i&gt;door&lt;/i&gt;, or a polygon with &lt;i&gt;floor&lt;/i&gt; or &lt;i&gt;solid&lt;/i&gt;.</source>
      <translation>&lt;b&gt;Sehen Sie sich das Ergebnis über der Zeichnung an, und jeden Zweifel.&lt;/b&gt; Zum Berichtigen zeichnen Sie Korrekturen in einen Layer mit dem Feld &lt;i&gt;kind&lt;/i&gt; und starten erneut: einen Punkt auf einer Linie mit &lt;i&gt;wall&lt;/i&gt; oder &lt;i&gt;ignore&lt;/i&gt;, eine Linie mit &lt;i&gt;wall&lt;/i&gt;, einen Punkt mit &lt;i&gt;door&lt;/i&gt; oder ein Polygon mit &lt;i&gt;floor&lt;/i&gt; oder &lt;i&gt;solid&lt;/i&gt;.</translation>
    </message>
    <message>
      <source>Drawing</source>
      <translation>Zeichnung</translation>
    </message>
    <message>
      <source>One or more plans as DXF, or as DWG if a converter is installed.</source>
      <translation>Ein oder mehrere Grundrisse als DXF, oder als DWG, wenn ein Konverter installiert ist.</translation>
    </message>
    <message>
      <source>CAD files (*.dxf *.DXF *.dwg *.DWG)</source>
      <translation>CAD-Dateien (*.dxf *.DXF *.dwg *.DWG)</translation>
    </message>
    <message>
      <source>Floors from IFC model</source>
      <translation>Grundrisse aus IFC-Modell</translation>
    </message>
    <message>
      <source>IFC,IFCZIP,BIM,model,storeys,stairs,import,building</source>
      <translation>IFC,IFCZIP,BIM,Modell,Geschosse,Treppen,Import,Gebäude</translation>
    </message>
    <message>
      <source>Reads a whole building from a BIM model: its floors, doors, rooms and stairs.</source>
      <translation>Liest ein ganzes Gebäude aus einem BIM-Modell: Grundrisse, Türen, Räume und Treppen.</translation>
    </message>
    <message>
      <source>Each storey is cut at the sensor's height. Voids, railings and low ceilings bar the way, but not the view. Give all the layers to &lt;i&gt;Plan scans or photos&lt;/i&gt;.</source>
      <translation>Jedes Geschoss wird in Höhe des Sensors geschnitten. Lufträume, Geländer und niedrige Decken versperren den Weg, aber nicht die Sicht. Geben Sie alle Layer an &lt;i&gt;Scans oder Fotos planen&lt;/i&gt; weiter.</translation>
    </message>
    <message>
      <source>&lt;b&gt;The map shows one level at a time.&lt;/b&gt; Choose another in the toolbar, and look at each doubt.</source>
      <translation>&lt;b&gt;Die Karte zeigt jeweils ein Geschoss.&lt;/b&gt; Wählen Sie in der Werkzeugleiste ein anderes, und sehen Sie sich jeden Zweifel an.</translation>
    </message>
    <message>
      <source>It needs the Python package IfcOpenShell, and says how to install it. A model may have up to {size} MB, unpacked.</source>
      <translation>Es benötigt das Python-Paket IfcOpenShell und sagt, wie man es installiert. Ein Modell darf entpackt bis zu {size} MB groß sein.</translation>
    </message>
    <message>
      <source>IFC model</source>
      <translation>IFC-Modell</translation>
    </message>
    <message>
      <source>The architecture of a building, as IFC or IFCZIP.</source>
      <translation>Die Architektur eines Gebäudes, als IFC oder IFCZIP.</translation>
    </message>
    <message>
      <source>IFC models ({patterns})</source>
      <translation>IFC-Modelle ({patterns})</translation>
    </message>
    <message>
      <source>Floor from robot map</source>
      <translation>Bodenfläche aus Roboterkarte</translation>
    </message>
    <message>
      <source>ROS,Nav2,SLAM,occupancy grid,PGM,YAML,robot,keep-out</source>
      <translation>ROS,Nav2,SLAM,Belegungskarte,PGM,YAML,Roboter,Sperrzone</translation>
    </message>
    <message>
      <source>Makes a floor from a robot's occupancy map, in the map's own frame.</source>
      <translation>Erzeugt eine Bodenfläche aus der Belegungskarte eines Roboters, im Koordinatensystem der Karte.</translation>
    </message>
    <message>
      <source>Speckle and rays through windows are removed, and walls are straightened. Unknown cells are never free.</source>
      <translation>Rauschen und Strahlen durch Fenster werden entfernt, Wände begradigt. Unbekannte Zellen sind nie frei.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Give both results to &lt;i&gt;Plan scans or photos&lt;/i&gt;:&lt;/b&gt; the floors, and the no-go areas as &lt;i&gt;Furniture, glass and pits&lt;/i&gt;. The route then crosses no occupied cell, and no stop is spent on the edge of the unknown.</source>
      <translation>&lt;b&gt;Geben Sie beide Ergebnisse an &lt;i&gt;Scans oder Fotos planen&lt;/i&gt;:&lt;/b&gt; die Bodenflächen, und die Sperrflächen als &lt;i&gt;Möbel, Glas und Gruben&lt;/i&gt;. Dann kreuzt die Route keine belegte Zelle, und kein Halt gilt dem Rand des Unbekannten.</translation>
    </message>
    <message>
      <source>ROS maps (*.yaml *.yml)</source>
      <translation>ROS-Karten (*.yaml *.yml)</translation>
    </message>
    <message>
      <source>Or a raster</source>
      <translation>Oder ein Raster</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>Karte</translation>
    </message>
    <message>
      <source>The YAML file beside the map's image.</source>
      <translation>Die YAML-Datei neben dem Bild der Karte.</translation>
    </message>
    <message>
      <source>A georeferenced image in which white is free.</source>
      <translation>Ein georeferenziertes Bild, in dem Weiß frei ist.</translation>
    </message>
    <message>
      <source>No-go areas</source>
      <translation>Sperrflächen</translation>
    </message>
    <message>
      <source>Keep-out zones, speckle and the unknown, which block driving but are no walls. If you skip this output, they are cut out of the floor.</source>
      <translation>Sperrzonen, Rauschen und Unbekanntes: Sie hindern am Fahren, sind aber keine Wände. Ohne diese Ausgabe werden sie aus der Bodenfläche geschnitten.</translation>
    </message>
    <message>
      <source>The floor's border but for the edge of the unknown, to give as targets.</source>
      <translation>Der Rand der Bodenfläche ohne den Rand des Unbekannten, als Ziele verwendbar.</translation>
    </message>
    <message>
      <source>Give either a map's YAML file as FILE, or an image as RASTER.</source>
      <translation>Geben Sie entweder die YAML-Datei einer Karte als FILE oder ein Bild als RASTER an.</translation>
    </message>
    <message>
      <source>Give the no-go areas to the planner too, or its route may cross them.</source>
      <translation>Geben Sie bei der Planung auch die Sperrflächen an, sonst kann die Route sie kreuzen.</translation>
    </message>
    <message>
      <source>Floor from PDF or picture</source>
      <translation>Grundriss aus PDF oder Bild</translation>
    </message>
    <message>
      <source>PDF,PNG,JPEG,TIFF,scan,photo,image,import,floor plan,trace</source>
      <translation>PDF,PNG,JPEG,TIFF,Scan,Foto,Bild,Import,Grundriss,nachzeichnen</translation>
    </message>
    <message>
      <source>Reads floors, doors and rooms from a plan in a PDF file, a scan or a photo.</source>
      <translation>Liest Grundrisse, Türen und Räume aus einem Plan in einer PDF-Datei, einem Scan oder einem Foto.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Give the scale in one way:&lt;/b&gt; as that of the page, as the size of a pixel, or as two points and the length between them. Otherwise it is guessed.</source>
      <translation>&lt;b&gt;Geben Sie den Maßstab auf eine Art an:&lt;/b&gt; als den der Seite, als Größe eines Pixels oder als zwei Punkte und ihren Abstand. Sonst wird er geschätzt.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Look at the floor over the page.&lt;/b&gt; The walls are guessed from how they look. To correct them, draw fixes in a layer with the field &lt;i&gt;kind&lt;/i&gt;, and run again. In the panel, each fix is a click.</source>
      <translation>&lt;b&gt;Sehen Sie sich den Grundriss über der Seite an.&lt;/b&gt; Die Wände werden nach ihrem Aussehen geraten. Zeichnen Sie Korrekturen in einen Layer mit dem Feld &lt;i&gt;kind&lt;/i&gt; und starten Sie erneut. Im Bedienfeld ist jede Korrektur ein Klick.</translation>
    </message>
    <message>
      <source>PDF file or picture</source>
      <translation>PDF-Datei oder Bild</translation>
    </message>
    <message>
      <source>A floor plan as PDF, PNG, JPEG or TIFF.</source>
      <translation>Ein Grundriss als PDF, PNG, JPEG oder TIFF.</translation>
    </message>
    <message>
      <source>PDF files and pictures ({patterns})</source>
      <translation>PDF-Dateien und Bilder ({patterns})</translation>
    </message>
    <message>
      <source>Plan from a file</source>
      <translation>Aus einer Datei planen</translation>
    </message>
    <message>
      <source>DXF,DWG,CAD,IFC,robot map,laser scan,survey,PDF,sheets,one step</source>
      <translation>DXF,DWG,CAD,IFC,Roboterkarte,Laserscan,Aufnahme,PDF,Blätter,ein Schritt</translation>
    </message>
    <message>
      <source>Reads a drawing, plans its scans or photos, and gives sheets to take on site.</source>
      <translation>Liest eine Zeichnung, plant ihre Scans oder Fotos und liefert Blätter für die Arbeit vor Ort.</translation>
    </message>
    <message>
      <source>Pick the file and a device, and run. The sheets open from the Results Viewer.</source>
      <translation>Wählen Sie die Datei und ein Gerät, und starten Sie. Die Blätter öffnen Sie in der Ergebnisanzeige.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Look at the floor over the drawing, and at each doubt,&lt;/b&gt; before you go. If it is wrong, give fixes under &lt;i&gt;Advanced Parameters&lt;/i&gt; and run again.</source>
      <translation>&lt;b&gt;Sehen Sie sich die Bodenfläche über der Zeichnung an, und jeden Zweifel,&lt;/b&gt; bevor Sie losfahren. Ist sie falsch, geben Sie unter &lt;i&gt;Fortgeschrittene Parameter&lt;/i&gt; Korrekturen an und starten Sie erneut.</translation>
    </message>
    <message>
      <source>&lt;b&gt;To lock a door or skip a room,&lt;/b&gt; set its field shut or skip to 1, and give that layer as &lt;i&gt;Doors&lt;/i&gt; or &lt;i&gt;Rooms&lt;/i&gt;. It takes the place of the one that is read.</source>
      <translation>&lt;b&gt;Um eine Tür zu schließen oder einen Raum auszulassen,&lt;/b&gt; setzen Sie das Feld shut oder skip auf 1 und geben Sie diesen Layer als &lt;i&gt;Türen&lt;/i&gt; oder &lt;i&gt;Räume&lt;/i&gt; an. Er ersetzt den gelesenen.</translation>
    </message>
    <message>
      <source>Title</source>
      <translation>Titel</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>Start</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Datei</translation>
    </message>
    <message>
      <source>A DXF or DWG drawing, a PDF file, a picture, an IFC model, the YAML file of a robot's map, or a saved building.</source>
      <translation>Eine DXF- oder DWG-Zeichnung, eine PDF-Datei, ein Bild, ein IFC-Modell, die YAML-Datei einer Roboterkarte oder ein gespeichertes Gebäude.</translation>
    </message>
    <message>
      <source>Drawings, maps and buildings ({patterns})</source>
      <translation>Zeichnungen, Karten und Gebäude ({patterns})</translation>
    </message>
    <message>
      <source>Where the route begins and ends, in the file's coordinates.</source>
      <translation>Wo die Route beginnt und endet, in den Koordinaten der Datei.</translation>
    </message>
    <message>
      <source>It heads the sheets. If empty, it is the file's name.</source>
      <translation>Er steht über den Blättern. Wenn leer, ist es der Name der Datei.</translation>
    </message>
    <message>
      <source>Plan inspection route</source>
      <translation>Inspektionsroute planen</translation>
    </message>
    <message>
      <source>viewpoint,route,laser scan,360 camera,robot,patrol,watchman,facade,survey</source>
      <translation>Halt,Route,Laserscan,360-Grad-Kamera,Roboter,Rundgang,Wächter,Fassade,Aufmaß</translation>
    </message>
    <message>
      <source>Finds where to stop and which way to walk to see every wall at the least cost.</source>
      <translation>Findet Halte und Weg, um jede Wand zu den geringsten Kosten zu sehen.</translation>
    </message>
    <message>
      <source>Give floors as polygons of free space. You get numbered stops and a closed route, such that each wall is wholly seen from one stop. If you have a drawing of walls and doors, run &lt;i&gt;Build floor from drawing&lt;/i&gt; first.</source>
      <translation>Geben Sie Bodenflächen als Freiraum-Polygone an. Sie erhalten nummerierte Halte und eine geschlossene Route, sodass jede Wand von einem Halt aus ganz zu sehen ist. Haben Sie eine Zeichnung mit Wänden und Türen, führen Sie zuerst &lt;i&gt;Bodenfläche aus Zeichnung erzeugen&lt;/i&gt; aus.</translation>
    </message>
    <message>
      <source>This is the published problem, and its plans come with a tight proof. For scans that must overlap, for furniture, or to resume a job, use &lt;i&gt;Plan scans or photos&lt;/i&gt;, which also needs fewer stops where walls may be shared.</source>
      <translation>Dies ist das veröffentlichte Problem, und seine Pläne haben einen engen Beweis. Für Scans, die sich überlappen müssen, für Möbel oder zum Fortsetzen eines Auftrags nehmen Sie &lt;i&gt;Scans oder Fotos planen&lt;/i&gt;, das auch weniger Halte braucht, wo Wände geteilt werden dürfen.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Choosing the costs.&lt;/b&gt; Think in seconds: how long does one stop take, and how long one metre? Only their ratio matters. Dear stops give fewer stops and a longer walk.</source>
      <translation>&lt;b&gt;Die Kosten wählen.&lt;/b&gt; Denken Sie in Sekunden: Wie lange dauert ein Halt, wie lange ein Meter? Nur das Verhältnis zählt. Je teurer ein Halt, desto weniger Halte und desto länger der Weg.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Laser scanner:&lt;/b&gt; 180 per stop, 1.5 per metre, range 0.6 to 15 m, incidence 70, clearance 0.4 m, and 0.25 m while walking.</source>
      <translation>&lt;b&gt;Laserscanner:&lt;/b&gt; 180 je Halt, 1,5 je Meter, Reichweite 0,6 bis 15 m, Einfallswinkel 70, Abstand 0,4 m, beim Gehen 0,25 m.</translation>
    </message>
    <message>
      <source>&lt;b&gt;360° camera:&lt;/b&gt; 15 per stop, 1 per metre, range 0.5 to 8 m, incidence 75, clearance 0.3 m, and 0.25 m while walking.</source>
      <translation>&lt;b&gt;360°-Kamera:&lt;/b&gt; 15 je Halt, 1 je Meter, Reichweite 0,5 bis 8 m, Einfallswinkel 75, Abstand 0,3 m, beim Gehen 0,25 m.</translation>
    </message>
    <message>
      <source>&lt;b&gt;Robot:&lt;/b&gt; 5 per stop, 2 per metre, range up to 10 m, incidence 80, clearance half its width plus a margin.</source>
      <translation>&lt;b&gt;Roboter:&lt;/b&gt; 5 je Halt, 2 je Meter, Reichweite bis 10 m, Einfallswinkel 80, Abstand halbe Breite plus Reserve.</translation>
    </message>
    <message>
      <source>&lt;b&gt;The result.&lt;/b&gt; Every plan is checked before it is written. Walls that cannot be seen from anywhere in reach are red, with the reason. The proven gap is the most that any other plan for the same walls, cut in the same way, could save.</source>
      <translation>&lt;b&gt;Das Ergebnis.&lt;/b&gt; Jeder Plan wird vor dem Schreiben geprüft. Wände, die von keinem erreichbaren Ort zu sehen sind, erscheinen rot, mit Grund. Die bewiesene Lücke ist das Meiste, was ein anderer Plan für dieselben, gleich geteilten Wände sparen könnte.</translation>
    </message>
    <message>
      <source>Plan scans or photos</source>
      <translation>Scans oder Fotos planen</translation>
    </message>
    <message>
      <source>survey,laser scan,registration,overlap,360 camera,robot,coverage,stations</source>
      <translation>Aufnahme,Laserscan,Registrierung,Überlappung,360-Kamera,Roboter,Abdeckung,Halte</translation>
    </message>
    <message>
      <source>Plans a survey that can be carried out: few stops, linked scans, and a short walk.</source>
      <translation>Plant eine Aufnahme, die sich ausführen lässt: wenige Halte, verknüpfte Scans und ein kurzer Weg.</translation>
    </message>
    <message>
      <source>Pick the floors and a device, and run. Everything else is optional. The device's values are under &lt;i&gt;Advanced Parameters&lt;/i&gt;, where you can overrule each.</source>
      <translation>Wählen Sie die Bodenflächen und ein Gerät und starten Sie. Alles andere ist optional. Die Werte des Geräts stehen unter &lt;i&gt;Fortgeschrittene Parameter&lt;/i&gt;, wo Sie jeden ersetzen können.</translation>
    </message>
    <message>
      <source>Stops may share a wall and leave crumbs unseen, and each scan overlaps others enough to be registered. Use this for work on site. Use &lt;i&gt;Plan inspection route&lt;/i&gt; if each wall must be seen whole from one stop, or for a tight proof.</source>
      <translation>Halte dürfen sich eine Wand teilen und Reste ungesehen lassen, und jeder Scan überlappt andere genug für die Registrierung. Nehmen Sie dies für die Arbeit vor Ort. Nehmen Sie &lt;i&gt;Inspektionsroute planen&lt;/i&gt;, wenn jede Wand ganz von einem Halt gesehen werden muss oder Sie einen engen Beweis brauchen.</translation>
    </message>
    <message>
      <source>&lt;b&gt;To adjust a plan,&lt;/b&gt; move its stops, give them as stops to keep, and untick &lt;i&gt;Add stops&lt;/i&gt;. &lt;b&gt;To resume one,&lt;/b&gt; set the field done to 1 on the stops that you have made, and give those as stops to keep.</source>
      <translation>&lt;b&gt;Um einen Plan anzupassen,&lt;/b&gt; verschieben Sie seine Halte, geben Sie sie als feste Halte an und schalten Sie &lt;i&gt;Halte hinzufügen&lt;/i&gt; aus. &lt;b&gt;Um ihn fortzusetzen,&lt;/b&gt; setzen Sie bei den erledigten Halten das Feld done auf 1 und geben Sie diese als feste Halte an.</translation>
    </message>
    <message>
      <source>&lt;b&gt;For a whole building,&lt;/b&gt; give its stairs. The floors that they join get one walk and one network, which &lt;i&gt;Longest shift&lt;/i&gt; cuts into days.</source>
      <translation>&lt;b&gt;Für ein ganzes Gebäude&lt;/b&gt; geben Sie seine Treppen an. Die Grundrisse, die sie verbinden, erhalten einen Rundgang und ein Netz, das &lt;i&gt;Längste Schicht&lt;/i&gt; in Tage teilt.</translation>
    </message>
    <message>
      <source>&lt;b&gt;The result.&lt;/b&gt; Orange links are those where scans can slide along each other: set out targets there. If not all rules can hold, the log says which and where.</source>
      <translation>&lt;b&gt;Das Ergebnis.&lt;/b&gt; An orangen Verknüpfungen können Scans aneinander entlanggleiten: Setzen Sie dort Zielmarken. Lassen sich nicht alle Regeln einhalten, sagt das Protokoll, welche und wo.</translation>
    </message>
    <message>
      <source>Plan observation route on terrain</source>
      <translation>Beobachtungsroute im Gelände planen</translation>
    </message>
    <message>
      <source>terrain,DEM,viewshed,observer,search and rescue,wildlife,fire patrol,hiking</source>
      <translation>Gelände,DGM,Sichtbarkeit,Beobachter,Suche und Rettung,Wildzählung,Brandwache,Wandern</translation>
    </message>
    <message>
      <source>Chooses lookouts and the walk between them together, to see most of an area soon.</source>
      <translation>Wählt Halte und den Weg dazwischen gemeinsam, um rasch das meiste eines Gebiets zu sehen.</translation>
    </message>
    <message>
      <source>Pick an elevation model, say how far you can see, and run. Costs are seconds: ten minutes a stop, and Naismith's rule for the walk.</source>
      <translation>Wählen Sie ein Höhenmodell, geben Sie die Sichtweite an und starten Sie. Kosten sind Sekunden: zehn Minuten je Halt und Naismiths Regel für den Weg.</translation>
    </message>
    <message>
      <source>&lt;b&gt;In mountains,&lt;/b&gt; give the paths and a steepest slope. &lt;b&gt;In a city,&lt;/b&gt; give a surface model, a start in the street, and a steepest slope of 30 degrees.</source>
      <translation>&lt;b&gt;Im Gebirge&lt;/b&gt; geben Sie die Wege und eine größte Steigung an, &lt;b&gt;in der Stadt&lt;/b&gt; ein Oberflächenmodell, einen Start auf der Straße und eine größte Steigung von 30 Grad.</translation>
    </message>
    <message>
      <source>&lt;b&gt;For one day out,&lt;/b&gt; set the greatest cost to 28800, which is eight hours. To go on the next day, give the stops that you made as stops to keep, with done 1.</source>
      <translation>&lt;b&gt;Für einen Tag&lt;/b&gt; setzen Sie die höchsten Kosten auf 28800, also acht Stunden. Am nächsten Tag geben Sie die erledigten Halte als beizubehaltende Halte an, mit done 1.</translation>
    </message>
    <message>
      <source>Paths</source>
      <translation>Wege</translation>
    </message>
    <message>
      <source>Walking on them is cheaper, at any slope. They join where they cross.</source>
      <translation>Auf ihnen ist das Gehen billiger, bei jeder Steigung. Wo sie sich kreuzen, sind sie verbunden.</translation>
    </message>
    <message>
      <source>Barriers</source>
      <translation>Sperren</translation>
    </message>
    <message>
      <source>Polygons or lines that block walking and stopping, but not the view.</source>
      <translation>Polygone oder Linien, die Gehen und Halten verhindern, aber nicht die Sicht.</translation>
    </message>
    <message>
      <source>No stopping in</source>
      <translation>Kein Halt in</translation>
    </message>
    <message>
      <source>Polygons that may be crossed but not stopped in, such as forest.</source>
      <translation>Polygone, die durchquert werden dürfen, aber ohne Halt, etwa Wald.</translation>
    </message>
    <message>
      <source>Stops to keep</source>
      <translation>Feste Halte</translation>
    </message>
    <message>
      <source>Each stays in its cell. One whose field done is true counts for coverage, but costs nothing and is not visited.</source>
      <translation>Jeder bleibt in seiner Zelle. Ist sein Feld done wahr, zählt er für die Abdeckung, kostet aber nichts und wird nicht besucht.</translation>
    </message>
    <message>
      <source>Elevation model</source>
      <translation>Höhenmodell</translation>
    </message>
    <message>
      <source>Band</source>
      <translation>Kanal</translation>
    </message>
    <message>
      <source>Seen ground</source>
      <translation>Gesehenes Gelände</translation>
    </message>
    <message>
      <source>Total cost</source>
      <translation>Gesamtkosten</translation>
    </message>
    <message>
      <source>Number of stops</source>
      <translation>Anzahl der Halte</translation>
    </message>
    <message>
      <source>Route length (m)</source>
      <translation>Routenlänge (m)</translation>
    </message>
    <message>
      <source>Climb (m)</source>
      <translation>Aufstieg (m)</translation>
    </message>
    <message>
      <source>Proven lower bound</source>
      <translation>Bewiesene untere Schranke</translation>
    </message>
    <message>
      <source>A raster of heights, in any CRS.</source>
      <translation>Ein Raster mit Höhen, in beliebigem KBS.</translation>
    </message>
    <message>
      <source>The band that holds the heights.</source>
      <translation>Der Kanal mit den Höhen.</translation>
    </message>
    <message>
      <source>Area to see</source>
      <translation>Zu sehendes Gebiet</translation>
    </message>
    <message>
      <source>Polygons, lines or points; by default all. Stops may lie outside it.</source>
      <translation>Polygone, Linien oder Punkte; ohne Angabe alles. Halte dürfen außerhalb liegen.</translation>
    </message>
    <message>
      <source>The route begins and ends here, or else at its first stop.</source>
      <translation>Die Route beginnt und endet hier, sonst an ihrem ersten Halt.</translation>
    </message>
    <message>
      <source>One line, with its costs and status.</source>
      <translation>Eine Linie, mit ihren Kosten und ihrem Status.</translation>
    </message>
    <message>
      <source>For each cell of the area, the first stop that sees it, or 0.</source>
      <translation>Für jede Zelle des Gebiets der erste Halt, der sie sieht, oder 0.</translation>
    </message>
    <message>
      <source>Sample viewpoints</source>
      <translation>Halte abtasten</translation>
    </message>
    <message>
      <source>candidates,samples,diamond domains,approximation ratio</source>
      <translation>Kandidaten,Abtastpunkte,Rautengebiete,Approximationsgüte</translation>
    </message>
    <message>
      <source>Draws the candidate points of the published method.</source>
      <translation>Erzeugt die Kandidatenpunkte des veröffentlichten Verfahrens.</translation>
    </message>
    <message>
      <source>The best plan over these points is within a proven ratio of the best of all. Their number explodes with the walls, so this is for small floors; larger ones are refused with an estimate. Feed the points to &lt;i&gt;Plan from candidate points&lt;/i&gt;.</source>
      <translation>Der beste Plan über diese Punkte liegt höchstens um einen bewiesenen Faktor über dem besten überhaupt. Ihre Zahl explodiert mit den Wänden, daher eignet sich dies für kleine Flächen; größere werden mit einer Schätzung abgelehnt. Übergeben Sie die Punkte an &lt;i&gt;Aus Kandidatenpunkten planen&lt;/i&gt;.</translation>
    </message>
    <message>
      <source>Samples</source>
      <translation>Abtastpunkte</translation>
    </message>
    <message>
      <source>The candidate points.</source>
      <translation>Die Kandidatenpunkte.</translation>
    </message>
    <message>
      <source>Domains</source>
      <translation>Gebiete</translation>
    </message>
    <message>
      <source>The part of each diamond that is on the floor.</source>
      <translation>Der Teil jeder Raute, der auf der Bodenfläche liegt.</translation>
    </message>
    <message>
      <source>Number of samples</source>
      <translation>Anzahl der Abtastpunkte</translation>
    </message>
    <message>
      <source>With a base angle of {alpha:g} degrees, the proven ratio is {ratio:.3f}. The least possible is {least:.3f}.</source>
      <translation>Bei einem Basiswinkel von {alpha:g} Grad ist der bewiesene Faktor {ratio:.3f}. Der kleinstmögliche ist {least:.3f}.</translation>
    </message>
    <message>
      <source>Plan from candidate points</source>
      <translation>Aus Kandidatenpunkten planen</translation>
    </message>
    <message>
      <source>traveling VPP,candidates,tripod,round and connect,group steiner,exact,route</source>
      <translation>Traveling VPP,Kandidaten,Stativ,Runden und Verbinden,Gruppen-Steinerbaum,exakt,Route</translation>
    </message>
    <message>
      <source>Plans a route that stops only at points that you allow.</source>
      <translation>Plant eine Route, die nur an von Ihnen erlaubten Punkten hält.</translation>
    </message>
    <message>
      <source>Give the places where a tripod may stand, or the result of &lt;i&gt;Sample viewpoints&lt;/i&gt;. Walls that none of them sees whole are reported as unseen. This is the Traveling View Planning Problem, the last stage of the published method.</source>
      <translation>Geben Sie die Orte an, an denen ein Stativ stehen darf, oder das Ergebnis von &lt;i&gt;Halte abtasten&lt;/i&gt;. Wände, die keiner davon ganz sieht, werden als ungesehen gemeldet. Dies ist das Traveling View Planning Problem, die letzte Stufe des veröffentlichten Verfahrens.</translation>
    </message>
    <message>
      <source>The LP value (methods 1 and 3) is a lower bound for these points. The view frequency is the largest number of them that see one wall.</source>
      <translation>Der LP-Wert (Verfahren 1 und 3) ist eine untere Schranke für diese Punkte. Die Sichthäufigkeit ist die größte Zahl von Punkten, die dieselbe Wand sehen.</translation>
    </message>
    <message>
      <source>LP value</source>
      <translation>LP-Wert</translation>
    </message>
    <message>
      <source>View frequency</source>
      <translation>Sichthäufigkeit</translation>
    </message>
    <message>
      <source>Travel graph</source>
      <translation>Wegegraph</translation>
    </message>
    <message>
      <source>visibility graph,shortest paths,network</source>
      <translation>Sichtbarkeitsgraph,kürzeste Wege,Netzwerk</translation>
    </message>
    <message>
      <source>Draws the straight lines that all shortest walks between some points are made of.</source>
      <translation>Zeichnet die Strecken, aus denen alle kürzesten Wege zwischen gegebenen Punkten bestehen.</translation>
    </message>
    <message>
      <source>The nodes are the points, numbered from 1, and then the corners that walks bend round. The result can be used in network analysis.</source>
      <translation>Die Knoten sind die Punkte, ab 1 nummeriert, und danach die Ecken, um die Wege biegen. Das Ergebnis eignet sich für die Netzwerkanalyse.</translation>
    </message>
    <message>
      <source>Each edge once, with its length.</source>
      <translation>Jede Kante einmal, mit ihrer Länge.</translation>
    </message>
    <message>
      <source>Viewpoints on a route</source>
      <translation>Halte auf einer Route</translation>
    </message>
    <message>
      <source>fixed route,patrol,fewest stops,viewpoint</source>
      <translation>feste Route,Rundgang,wenigste Halte</translation>
    </message>
    <message>
      <source>Finds the fewest stops on a route that you already have.</source>
      <translation>Findet die wenigsten Halte auf einer vorhandenen Route.</translation>
    </message>
    <message>
      <source>The stops see every wall that any point of the route sees whole. The other walls are reported as unseen. The route need not be closed.</source>
      <translation>Die Halte sehen jede Wand, die irgendein Punkt der Route ganz sieht. Die übrigen Wände werden als ungesehen gemeldet. Die Route muss nicht geschlossen sein.</translation>
    </message>
    <message>
      <source>Visibility cells</source>
      <translation>Sichtbarkeitszellen</translation>
    </message>
    <message>
      <source>critical windows,decomposition,arrangement</source>
      <translation>kritische Fenster,Zerlegung,Arrangement</translation>
    </message>
    <message>
      <source>Cuts the floor into cells, inside each of which all points see the same walls.</source>
      <translation>Zerlegt die Bodenfläche in Zellen, in denen jeweils alle Punkte dieselben Wände sehen.</translation>
    </message>
    <message>
      <source>The cuts are windows: lines of sight from one corner past another, prolonged to their last meeting with a wall. This is the first stage of the published method.</source>
      <translation>Die Schnitte heißen Fenster: Sichtlinien von einer Ecke an einer anderen vorbei, verlängert bis zum letzten Treffen auf eine Wand. Dies ist die erste Stufe des veröffentlichten Verfahrens.</translation>
    </message>
    <message>
      <source>Windows</source>
      <translation>Fenster</translation>
    </message>
    <message>
      <source>The critical extended windows.</source>
      <translation>Die kritischen verlängerten Fenster.</translation>
    </message>
    <message>
      <source>Cells</source>
      <translation>Zellen</translation>
    </message>
    <message>
      <source>Each cell, with the walls that it sees.</source>
      <translation>Jede Zelle mit den Wänden, die sie sieht.</translation>
    </message>
    <message>
      <source>Cell edges</source>
      <translation>Zellkanten</translation>
    </message>
    <message>
      <source>Each edge once, those on walls too.</source>
      <translation>Jede Kante einmal, auch die auf Wänden.</translation>
    </message>
    <message>
      <source>Visibility polygons</source>
      <translation>Sichtbarkeitspolygone</translation>
    </message>
    <message>
      <source>isovist,viewshed,line of sight</source>
      <translation>Isovist,Sichtfeld,Sichtlinie</translation>
    </message>
    <message>
      <source>Draws all that each point sees.</source>
      <translation>Zeichnet alles, was jeder Punkt sieht.</translation>
    </message>
    <message>
      <source>Walls and holes block the view; there is no limit on range.</source>
      <translation>Wände und Löcher versperren die Sicht; die Reichweite ist unbegrenzt.</translation>
    </message>
    <message>
      <source>One area per point and floor.</source>
      <translation>Eine Fläche je Punkt und Bodenfläche.</translation>
    </message>
    <message>
      <source>Wall regions</source>
      <translation>Sichtbereiche der Wände</translation>
    </message>
    <message>
      <source>complete visibility,whole edge,seen from</source>
      <translation>vollständige Sichtbarkeit,ganze Kante,sichtbar von</translation>
    </message>
    <message>
      <source>Draws, for each wall, the area from which all of it is seen.</source>
      <translation>Zeichnet für jede Wand den Bereich, aus dem sie ganz zu sehen ist.</translation>
    </message>
    <message>
      <source>Every plan has a stop in each of these areas, so the small ones show why a route goes where it does. A wall that cannot be seen has no area, and a reason.</source>
      <translation>Jeder Plan hält in jedem dieser Bereiche; die kleinen zeigen daher, warum eine Route so verläuft. Eine Wand, die nicht zu sehen ist, hat keinen Bereich, dafür eine Begründung.</translation>
    </message>
    <message>
      <source>One area per wall.</source>
      <translation>Ein Bereich je Wand.</translation>
    </message>
    <message>
      <source>The Python package {name} cannot be loaded ({error}).</source>
      <translation>Das Python-Paket {name} lässt sich nicht laden ({error}).</translation>
    </message>
    <message>
      <source>The Python package {name} is version {found}; {wanted} or later is needed.</source>
      <translation>Das Python-Paket {name} hat die Version {found}; nötig ist {wanted} oder neuer.</translation>
    </message>
    <message>
      <source>Shapely was built for GEOS {built}, but its calls land in the GEOS of QGIS. That mix gives wrong results and crashes.</source>
      <translation>Shapely wurde für GEOS {built} gebaut, seine Aufrufe landen aber im GEOS von QGIS. Diese Mischung führt zu falschen Ergebnissen und Abstürzen.</translation>
    </message>
    <message>
      <source>{cause} Mend it, then restart QGIS. {hint}</source>
      <translation>{cause} Beheben Sie das und starten Sie QGIS neu. {hint}</translation>
    </message>
    <message>
      <source>From CAD file to survey</source>
      <translation>Von der CAD-Datei zur Aufnahme</translation>
    </message>
    <message>
      <source>From layers to inspection route</source>
      <translation>Von Layern zur Inspektionsroute</translation>
    </message>
    <message>
      <source>Facade survey</source>
      <translation>Fassadenaufnahme</translation>
    </message>
    <message>
      <source>Published method</source>
      <translation>Veröffentlichtes Verfahren</translation>
    </message>
    <message>
      <source>Example models</source>
      <translation>Beispielmodelle</translation>
    </message>
    <message>
      <source>A chain of this plugin's algorithms. To change it, open a copy of {file} in the modeler.</source>
      <translation>Eine Kette von Algorithmen dieser Erweiterung. Um sie zu ändern, öffnen Sie eine Kopie von {file} im Modellentwurf.</translation>
    </message>
    <message>
      <source>it is no image</source>
      <translation>sie ist kein Bild</translation>
    </message>
    <message>
      <source>it is cut off or damaged</source>
      <translation>sie ist unvollständig oder beschädigt</translation>
    </message>
    <message>
      <source>Reading the file…</source>
      <translation>Die Datei wird gelesen…</translation>
    </message>
    <message>
      <source>Plan a survey</source>
      <translation>Aufnahme planen</translation>
    </message>
    <message>
      <source>1 Drawing</source>
      <translation>1 Zeichnung</translation>
    </message>
    <message>
      <source>2 Job</source>
      <translation>2 Auftrag</translation>
    </message>
    <message>
      <source>3 Plan</source>
      <translation>3 Plan</translation>
    </message>
    <message>
      <source>4 Print</source>
      <translation>4 Druck</translation>
    </message>
    <message>
      <source>Job</source>
      <translation>Auftrag</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Geschoss</translation>
    </message>
    <message>
      <source>Stop now</source>
      <translation>Jetzt beenden</translation>
    </message>
    <message>
      <source>The best plan so far is kept.</source>
      <translation>Der bisher beste Plan bleibt erhalten.</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Rückgängig</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Wiederholen</translation>
    </message>
    <message>
      <source>Manual</source>
      <translation>Handbuch</translation>
    </message>
    <message>
      <source>All levels</source>
      <translation>Alle Geschosse</translation>
    </message>
    <message>
      <source>Print the sheets</source>
      <translation>Blätter drucken</translation>
    </message>
    <message>
      <source>Make a plan</source>
      <translation>Plan erstellen</translation>
    </message>
    <message>
      <source>Go on</source>
      <translation>Fortfahren</translation>
    </message>
    <message>
      <source>Open a file…</source>
      <translation>Datei öffnen…</translation>
    </message>
    <message>
      <source>Recent jobs</source>
      <translation>Letzte Aufträge</translation>
    </message>
    <message>
      <source>Open or drop a drawing, a PDF file, a picture, a model, a map or a job.</source>
      <translation>Öffnen Sie eine Zeichnung, eine PDF-Datei, ein Bild, ein Modell, eine Karte oder einen Auftrag, oder ziehen Sie die Datei hierher.</translation>
    </message>
    <message>
      <source>Try an example</source>
      <translation>Beispiel ausprobieren</translation>
    </message>
    <message>
      <source>Doubts</source>
      <translation>Zweifel</translation>
    </message>
    <message>
      <source>Click in a room of the building that you mean.</source>
      <translation>Klicken Sie in einen Raum des gemeinten Gebäudes.</translation>
    </message>
    <message>
      <source>Pick the building</source>
      <translation>Gebäude wählen</translation>
    </message>
    <message>
      <source>Keep-out mask…</source>
      <translation>Sperrmaske…</translation>
    </message>
    <message>
      <source>Unit and other options</source>
      <translation>Einheit und weitere Optionen</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Art</translation>
    </message>
    <message>
      <source>Stair</source>
      <translation>Treppe</translation>
    </message>
    <message>
      <source>Ramp</source>
      <translation>Rampe</translation>
    </message>
    <message>
      <source>Lift</source>
      <translation>Aufzug</translation>
    </message>
    <message>
      <source>Click its foot. The map turns to the next level: click its head there.</source>
      <translation>Klicken Sie auf ihren Antritt. Die Karte wechselt zum nächsten Geschoss: Klicken Sie dort auf ihren Austritt.</translation>
    </message>
    <message>
      <source>Draw a stair</source>
      <translation>Treppe zeichnen</translation>
    </message>
    <message>
      <source>Remove a stair</source>
      <translation>Treppe entfernen</translation>
    </message>
    <message>
      <source>Click the stair that is to go.</source>
      <translation>Klicken Sie auf die Treppe, die wegfallen soll.</translation>
    </message>
    <message>
      <source>Click the two ends of a length that you know.</source>
      <translation>Klicken Sie auf die beiden Enden einer Länge, die Sie kennen.</translation>
    </message>
    <message>
      <source>Click the four corners of the sheet, or of any rectangle round the plan.</source>
      <translation>Klicken Sie auf die vier Ecken des Blatts oder eines Rechtecks um den Plan.</translation>
    </message>
    <message>
      <source>Set the scale</source>
      <translation>Maßstab setzen</translation>
    </message>
    <message>
      <source>Square a photo</source>
      <translation>Foto entzerren</translation>
    </message>
    <message>
      <source>How many metres is that?</source>
      <translation>Wie viele Meter sind das?</translation>
    </message>
    <message>
      <source>End with a right click, or the space bar.</source>
      <translation>Schließen Sie mit Rechtsklick oder Leertaste ab.</translation>
    </message>
    <message>
      <source>This is wall</source>
      <translation>Das ist Wand</translation>
    </message>
    <message>
      <source>Click a line. All that is drawn like it is then wall.</source>
      <translation>Klicken Sie auf eine Linie. Alles, was so gezeichnet ist, gilt dann als Wand.</translation>
    </message>
    <message>
      <source>Ignore this</source>
      <translation>Das ignorieren</translation>
    </message>
    <message>
      <source>Click a line. Nothing that is drawn like it is then wall.</source>
      <translation>Klicken Sie auf eine Linie. Nichts, was so gezeichnet ist, gilt dann als Wand.</translation>
    </message>
    <message>
      <source>Add a wall</source>
      <translation>Wand ergänzen</translation>
    </message>
    <message>
      <source>Click its two ends.</source>
      <translation>Klicken Sie auf ihre beiden Enden.</translation>
    </message>
    <message>
      <source>Open a door</source>
      <translation>Tür öffnen</translation>
    </message>
    <message>
      <source>Click the wall where there is a way through.</source>
      <translation>Klicken Sie dort auf die Wand, wo ein Durchgang ist.</translation>
    </message>
    <message>
      <source>Floor</source>
      <translation>Boden</translation>
    </message>
    <message>
      <source>Click the corners of an area that is floor. {ending}</source>
      <translation>Klicken Sie auf die Ecken einer Fläche, die Boden ist. {ending}</translation>
    </message>
    <message>
      <source>Solid</source>
      <translation>Massiv</translation>
    </message>
    <message>
      <source>Click the corners of an area that is no floor. {ending}</source>
      <translation>Klicken Sie auf die Ecken einer Fläche, die kein Boden ist. {ending}</translation>
    </message>
    <message>
      <source>Remove a fix</source>
      <translation>Korrektur löschen</translation>
    </message>
    <message>
      <source>Click the fix that is to go.</source>
      <translation>Klicken Sie auf die Korrektur, die entfallen soll.</translation>
    </message>
    <message>
      <source>Keep-out mask</source>
      <translation>Sperrmaske</translation>
    </message>
    <message>
      <source>Nothing in this reading is doubtful.</source>
      <translation>An dieser Lesart ist nichts zweifelhaft.</translation>
    </message>
    <message>
      <source>Click each of the {count} doubts to look at it.</source>
      <translation>Klicken Sie auf jeden der {count} Zweifelsfälle, um ihn anzusehen.</translation>
    </message>
    <message>
      <source>Click the doubt to look at it.</source>
      <translation>Klicken Sie auf den Zweifelsfall, um ihn anzusehen.</translation>
    </message>
    <message>
      <source>Sheets as PDF</source>
      <translation>Blätter als PDF</translation>
    </message>
    <message>
      <source>Sheets as HTML</source>
      <translation>Blätter als HTML</translation>
    </message>
    <message>
      <source>Stops as CSV</source>
      <translation>Halte als CSV</translation>
    </message>
    <message>
      <source>Stops as DXF</source>
      <translation>Halte als DXF</translation>
    </message>
    <message>
      <source>Nav2 waypoints</source>
      <translation>Nav2-Wegpunkte</translation>
    </message>
    <message>
      <source>GPX waypoints</source>
      <translation>GPX-Wegpunkte</translation>
    </message>
    <message>
      <source>Copy the command</source>
      <translation>Befehl kopieren</translation>
    </message>
    <message>
      <source>The call of qgis_process that gives this plan.</source>
      <translation>Der Aufruf von qgis_process, der diesen Plan ergibt.</translation>
    </message>
    <message>
      <source>Save the job as…</source>
      <translation>Auftrag speichern unter…</translation>
    </message>
    <message>
      <source>Nothing was written, as there is no plan yet.</source>
      <translation>Nichts wurde geschrieben, da es noch keinen Plan gibt.</translation>
    </message>
    <message>
      <source>Written: {file}</source>
      <translation>Geschrieben: {file}</translation>
    </message>
    <message>
      <source>Writing {file}…</source>
      <translation>{file} wird geschrieben…</translation>
    </message>
    <message>
      <source>The file is written as soon as the plan is ready.</source>
      <translation>Die Datei wird geschrieben, sobald der Plan fertig ist.</translation>
    </message>
    <message>
      <source>{file} holds other data, which would be lost. Choose another file.</source>
      <translation>{file} enthält andere Daten, die verloren gingen. Wählen Sie eine andere Datei.</translation>
    </message>
    <message>
      <source>The command is copied. It reads the job's file.</source>
      <translation>Der Befehl ist kopiert. Er liest die Datei des Auftrags.</translation>
    </message>
    <message>
      <source>Each change is saved in {file}</source>
      <translation>Jede Änderung wird gespeichert in {file}</translation>
    </message>
    <message>
      <source>it is damaged, or of another kind</source>
      <translation>sie ist beschädigt oder von anderer Art</translation>
    </message>
    <message>
      <source>Device</source>
      <translation>Gerät</translation>
    </message>
    <message>
      <source>Save as…</source>
      <translation>Speichern als…</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Entfernen</translation>
    </message>
    <message>
      <source>Its values</source>
      <translation>Seine Werte</translation>
    </message>
    <message>
      <source>Start anywhere</source>
      <translation>Start beliebig</translation>
    </message>
    <message>
      <source>No end</source>
      <translation>Kein Ziel</translation>
    </message>
    <message>
      <source>Set the start</source>
      <translation>Start setzen</translation>
    </message>
    <message>
      <source>Click where the route begins and ends.</source>
      <translation>Klicken Sie dorthin, wo die Route beginnt und endet.</translation>
    </message>
    <message>
      <source>Set the end</source>
      <translation>Ziel setzen</translation>
    </message>
    <message>
      <source>Click where the route ends.</source>
      <translation>Klicken Sie dorthin, wo die Route endet.</translation>
    </message>
    <message>
      <source>Lock a door, or skip a room</source>
      <translation>Tür sperren oder Raum auslassen</translation>
    </message>
    <message>
      <source>Click a door to lock it, or a room to skip it. Click again to take that back.</source>
      <translation>Klicken Sie auf eine Tür, um sie zu sperren, oder auf einen Raum, um ihn auszulassen. Ein weiterer Klick nimmt das zurück.</translation>
    </message>
    <message>
      <source>Rooms to skip</source>
      <translation>Auszulassende Räume</translation>
    </message>
    <message>
      <source>Locked doors</source>
      <translation>Gesperrte Türen</translation>
    </message>
    <message>
      <source>The name of this device</source>
      <translation>Name dieses Geräts</translation>
    </message>
    <message>
      <source>{device}, changed</source>
      <translation>{device}, geändert</translation>
    </message>
    <message>
      <source>Another program has changed {file}.</source>
      <translation>Ein anderes Programm hat {file} geändert.</translation>
    </message>
    <message>
      <source>{cause} The job is now in {file}.</source>
      <translation>{cause} Der Auftrag liegt jetzt in {file}.</translation>
    </message>
    <message>
      <source>Saving the job</source>
      <translation>Auftrag wird gespeichert</translation>
    </message>
    <message>
      <source>Stops</source>
      <translation>Halte</translation>
    </message>
    <message>
      <source>End</source>
      <translation>Ziel</translation>
    </message>
    <message>
      <source>Fixes: points</source>
      <translation>Korrekturen: Punkte</translation>
    </message>
    <message>
      <source>Fixes: lines</source>
      <translation>Korrekturen: Linien</translation>
    </message>
    <message>
      <source>Fixes: areas</source>
      <translation>Korrekturen: Flächen</translation>
    </message>
    <message>
      <source>Route</source>
      <translation>Route</translation>
    </message>
    <message>
      <source>What is broken</source>
      <translation>Regelverstöße</translation>
    </message>
    <message>
      <source>Links</source>
      <translation>Verknüpfungen</translation>
    </message>
    <message>
      <source>Stairs</source>
      <translation>Treppen</translation>
    </message>
    <message>
      <source>Rooms</source>
      <translation>Räume</translation>
    </message>
    <message>
      <source>Floors</source>
      <translation>Bodenflächen</translation>
    </message>
    <message>
      <source>Planning {job}</source>
      <translation>{job} wird geplant</translation>
    </message>
    <message>
      <source>Page</source>
      <translation>Seite</translation>
    </message>
    <message>
      <source>Plan anew</source>
      <translation>Neu planen</translation>
    </message>
    <message>
      <source>Only the stops that are pinned or done stay.</source>
      <translation>Nur fixierte und erledigte Halte bleiben.</translation>
    </message>
    <message>
      <source>Pin</source>
      <translation>Fixieren</translation>
    </message>
    <message>
      <source>No planning moves a pinned stop.</source>
      <translation>Keine Planung verschiebt einen fixierten Halt.</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>Löschen</translation>
    </message>
    <message>
      <source>Move stops</source>
      <translation>Halte verschieben</translation>
    </message>
    <message>
      <source>Point at a stop to see what it sees. Drag it to move it.</source>
      <translation>Zeigen Sie auf einen Halt, um zu sehen, was er sieht. Ziehen Sie ihn, um ihn zu verschieben.</translation>
    </message>
    <message>
      <source>Add stops</source>
      <translation>Halte hinzufügen</translation>
    </message>
    <message>
      <source>Click where you want one.</source>
      <translation>Klicken Sie dorthin, wo Sie einen möchten.</translation>
    </message>
    <message>
      <source>Stops. Tick those that are done.</source>
      <translation>Halte. Haken Sie die erledigten ab.</translation>
    </message>
    <message>
      <source>Resume</source>
      <translation>Fortsetzen</translation>
    </message>
    <message>
      <source>Mend</source>
      <translation>Reparieren</translation>
    </message>
    <message>
      <source>Notes ({count})</source>
      <translation>Hinweise ({count})</translation>
    </message>
    <message>
      <source>Layers in the file's coordinates, with the field kind. A point with wall or ignore concerns all that is drawn like the line under it. A line with wall adds one, a point or line with door opens a way, and a polygon with floor or solid overrules what is drawn.</source>
      <translation>Layer in den Koordinaten der Datei, mit dem Feld kind. Ein Punkt mit wall oder ignore gilt für alles, was wie die Linie darunter gezeichnet ist. Eine Linie mit wall ergänzt eine Wand, ein Punkt oder eine Linie mit door öffnet einen Durchgang, und ein Polygon mit floor oder solid geht der Zeichnung vor.</translation>
    </message>
    <message>
      <source>Fixes</source>
      <translation>Korrekturen</translation>
    </message>
    <message>
      <source>The YAML file of a map whose occupied cells the robot must not enter.</source>
      <translation>Die YAML-Datei einer Karte, deren belegte Zellen der Roboter nicht befahren darf.</translation>
    </message>
    <message>
      <source>A PDF file's page or a picture, in grey and in the floors' coordinates.</source>
      <translation>Die Seite einer PDF-Datei oder ein Bild, in Grau und in den Koordinaten der Grundrisse.</translation>
    </message>
    <message>
      <source>Its lines, each with its layer and what it was taken as.</source>
      <translation>Ihre Linien, jede mit ihrem Layer und damit, wofür sie gehalten wurde.</translation>
    </message>
    <message>
      <source>Parts of the drawing</source>
      <translation>Teile der Zeichnung</translation>
    </message>
    <message>
      <source>A line from each hinge to its latch, with the side to which the door opens.</source>
      <translation>Eine Linie von jedem Band zum Schloss, mit der Seite, zu der die Tür aufgeht.</translation>
    </message>
    <message>
      <source>The floors, divided at their doorways, with the names of the rooms.</source>
      <translation>Die Bodenflächen, an den Durchgängen geteilt, mit den Namen der Räume.</translation>
    </message>
    <message>
      <source>A line from each stair on one level to the same stair on the next.</source>
      <translation>Eine Linie von jeder Treppe eines Geschosses zu derselben Treppe im nächsten.</translation>
    </message>
    <message>
      <source>Counters, baths, railings and voids: they bar the way, but not the view.</source>
      <translation>Arbeitsplatten, Wannen, Geländer und Lufträume: Sie versperren den Weg, aber nicht die Sicht.</translation>
    </message>
    <message>
      <source>The places that a person should look at, each with the reason and the remedy.</source>
      <translation>Die Stellen, die jemand ansehen sollte, jede mit Grund und Abhilfe.</translation>
    </message>
    <message>
      <source>Nothing is doubtful</source>
      <translation>Nichts ist zweifelhaft</translation>
    </message>
    <message>
      <source>All files (*.*)</source>
      <translation>Alle Dateien (*.*)</translation>
    </message>
    <message>
      <source>A point in the building</source>
      <translation>Ein Punkt im Gebäude</translation>
    </message>
    <message>
      <source>Click into a room if the wrong area was taken as the floor, or to pick one plan.</source>
      <translation>Klicken Sie in einen Raum, wenn die falsche Fläche als Boden galt, oder um einen Grundriss zu wählen.</translation>
    </message>
    <message>
      <source>Free space, one polygon per connected part.</source>
      <translation>Freiraum, ein Polygon je zusammenhängendem Teil.</translation>
    </message>
    <message>
      <source>Polygons of free space. Holes are pillars and walls: they block sight and walking. Each feature, and each part of one, is a floor of its own.</source>
      <translation>Freiraum-Polygone. Löcher sind Stützen und Wände: Sie versperren Sicht und Weg. Jedes Objekt und jeder Teil davon ist eine eigene Bodenfläche.</translation>
    </message>
    <message>
      <source>Candidate points</source>
      <translation>Kandidatenpunkte</translation>
    </message>
    <message>
      <source>The places where a stop is allowed.</source>
      <translation>Die Orte, an denen ein Halt erlaubt ist.</translation>
    </message>
    <message>
      <source>The points from which views are taken.</source>
      <translation>Die Punkte, von denen aus aufgenommen wird.</translation>
    </message>
    <message>
      <source>Viewpoints</source>
      <translation>Halte</translation>
    </message>
    <message>
      <source>The line that is walked.</source>
      <translation>Die Linie, die abgegangen wird.</translation>
    </message>
    <message>
      <source>Each floor's route begins and ends at the point in it. With no start, the route begins at its first viewpoint.</source>
      <translation>Die Route jeder Bodenfläche beginnt und endet an dem Punkt, der in ihr liegt. Ohne Start beginnt sie am ersten Halt.</translation>
    </message>
    <message>
      <source>Or a start on the map</source>
      <translation>Oder ein Start auf der Karte</translation>
    </message>
    <message>
      <source>Start points</source>
      <translation>Startpunkte</translation>
    </message>
    <message>
      <source>Click the map, for example at the entrance, instead of giving a layer.</source>
      <translation>Klicken Sie in die Karte, etwa auf den Eingang, statt einen Layer anzugeben.</translation>
    </message>
    <message>
      <source>End on the map</source>
      <translation>Ziel auf der Karte</translation>
    </message>
    <message>
      <source>Where the route ends, if not at the start.</source>
      <translation>Wo die Route endet, wenn nicht am Start.</translation>
    </message>
    <message>
      <source>Lines or polygons, such as buildings in a facade survey. Other walls need not be seen.</source>
      <translation>Linien oder Polygone, etwa die Gebäude einer Fassadenaufnahme. Andere Wände müssen nicht gesehen werden.</translation>
    </message>
    <message>
      <source>Only walls along</source>
      <translation>Nur Wände entlang von</translation>
    </message>
    <message>
      <source>Field with the level</source>
      <translation>Feld mit dem Geschoss</translation>
    </message>
    <message>
      <source>If it is not called level. A door, a room or any other feature with a level counts only for the floors on that level.</source>
      <translation>Falls es nicht level heißt. Eine Tür, ein Raum oder ein anderes Objekt mit Geschoss zählt nur für die Bodenflächen dieses Geschosses.</translation>
    </message>
    <message>
      <source>The stops, numbered in walking order.</source>
      <translation>Die Halte, in Gehreihenfolge nummeriert.</translation>
    </message>
    <message>
      <source>Each wall, with the stop that sees it best or the reason why none does.</source>
      <translation>Jede Wand mit dem Halt, der sie am besten sieht, oder dem Grund, warum keiner sie sieht.</translation>
    </message>
    <message>
      <source>HTML files (*.html)</source>
      <translation>HTML-Dateien (*.html)</translation>
    </message>
    <message>
      <source>PDF files (*.pdf)</source>
      <translation>PDF-Dateien (*.pdf)</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Bericht</translation>
    </message>
    <message>
      <source>Sheets to print and take on site, as .pdf or .html: maps to scale, stops and costs.</source>
      <translation>Blätter zum Drucken und Mitnehmen, als .pdf oder .html: maßstäbliche Karten, Halte und Kosten.</translation>
    </message>
    <message>
      <source>A line for each stretch walked on a floor, with its costs and status.</source>
      <translation>Eine Linie für jeden Abschnitt auf einem Grundriss, mit Kosten und Status.</translation>
    </message>
    <message>
      <source>Unseen wall (m)</source>
      <translation>Ungesehene Wand (m)</translation>
    </message>
    <message>
      <source>Number of failed floors</source>
      <translation>Anzahl gescheiterter Bodenflächen</translation>
    </message>
    <message>
      <source>A line across each doorway, from the hinge to the latch. Its field swing is 1 if it opens to the left, -1 if to the right, or 0 if it has no leaf. One whose field shut is true is a wall.</source>
      <translation>Eine Linie quer über jede Türöffnung, vom Band zum Schloss. Ihr Feld swing ist 1, wenn die Tür nach links aufgeht, -1 nach rechts, oder 0 ohne Türblatt. Eine Tür, deren Feld shut wahr ist, ist eine Wand.</translation>
    </message>
    <message>
      <source>Polygons with the field name. Each gets a stop. One whose field skip is true is not entered, and nothing in it need be seen.</source>
      <translation>Polygone mit dem Feld name. Jedes erhält einen Halt. Eines, dessen Feld skip wahr ist, wird nicht betreten, und nichts darin muss gesehen werden.</translation>
    </message>
    <message>
      <source>Stairs, ramps and lifts</source>
      <translation>Treppen, Rampen und Aufzüge</translation>
    </message>
    <message>
      <source>A line from a point on from_level to a point on to_level. The floors that they join are one plan. The fields kind, length_m and stops are optional.</source>
      <translation>Eine Linie von einem Punkt auf from_level zu einem Punkt auf to_level. Die Grundrisse, die sie verbinden, sind ein Plan. Die Felder kind, length_m und stops sind optional.</translation>
    </message>
    <message>
      <source>Furniture, glass and pits</source>
      <translation>Möbel, Glas und Gruben</translation>
    </message>
    <message>
      <source>Polygons that may be crossed but not stopped in, such as doorways or traffic.</source>
      <translation>Polygone, die man durchqueren, in denen man aber nicht halten darf, etwa Türen oder Verkehrswege.</translation>
    </message>
    <message>
      <source>Objects to see</source>
      <translation>Zu sehende Objekte</translation>
    </message>
    <message>
      <source>Points such as gauges. One up to 0.3 m inside a wall is taken as on it.</source>
      <translation>Punkte wie Messgeräte. Liegt einer bis zu 0,3 m in einer Wand, gilt er als auf ihr.</translation>
    </message>
    <message>
      <source>They stay where they are. One whose field done is true counts for coverage and links, but costs nothing and is not visited.</source>
      <translation>Sie bleiben, wo sie sind. Einer, dessen Feld done wahr ist, zählt für Abdeckung und Verknüpfungen, kostet aber nichts und wird nicht besucht.</translation>
    </message>
    <message>
      <source>Each pair of linked stops, with its overlap and grip.</source>
      <translation>Jedes Paar verknüpfter Halte mit Überlappung und Formschluss.</translation>
    </message>
    <message>
      <source>Unseen floor</source>
      <translation>Ungesehener Boden</translation>
    </message>
    <message>
      <source>The floor that no stop sees.</source>
      <translation>Der Boden, den kein Halt sieht.</translation>
    </message>
    <message>
      <source>Groups of linked stops</source>
      <translation>Gruppen verknüpfter Halte</translation>
    </message>
    <message>
      <source>Inspection routes (WEC-GWRP)</source>
      <translation>Inspektionsrouten (WEC-GWRP)</translation>
    </message>
    <message>
      <source>BAND is {band}, but DEM has {count}.</source>
      <translation>BAND ist {band}, aber DEM hat {count}.</translation>
    </message>
    <message>
      <source>DEM has no cells of its own. Export the part that you need as a GeoTIFF.</source>
      <translation>DEM hat keine eigenen Zellen. Exportieren Sie den benötigten Teil als GeoTIFF.</translation>
    </message>
    <message>
      <source>DEM cannot be read: it is cut off or damaged. Copy or export it again.</source>
      <translation>DEM ist nicht lesbar: Es ist abgeschnitten oder beschädigt. Kopieren oder exportieren Sie es erneut.</translation>
    </message>
    <message>
      <source>It cannot be brought into the floors' CRS. Check the CRS of both layers.</source>
      <translation>Es lässt sich nicht in das KBS der Bodenflächen umrechnen. Prüfen Sie das KBS beider Layer.</translation>
    </message>
    <message>
      <source>a ring is not closed or has too few points</source>
      <translation>ein Ring ist nicht geschlossen oder hat zu wenige Punkte</translation>
    </message>
    <message>
      <source>Its coordinates '{x}' and '{y}' are not two numbers. Correct that row.</source>
      <translation>Die Koordinaten '{x}' und '{y}' sind nicht zwei Zahlen. Korrigieren Sie diese Zeile.</translation>
    </message>
    <message>
      <source>{file} has no cell size. Give the map's YAML file as FILE, or georeference the image.</source>
      <translation>{file} hat keine Zellgröße. Geben Sie die YAML-Datei der Karte als FILE an, oder georeferenzieren Sie das Bild.</translation>
    </message>
    <message>
      <source>The layer '{layer}' in FIXES has no field kind. Add a text field of that name.</source>
      <translation>Der Layer '{layer}' in FIXES hat kein Feld kind. Legen Sie ein Textfeld dieses Namens an.</translation>
    </message>
    <message>
      <source>At {places}: {message}</source>
      <translation>Bei {places}: {message}</translation>
    </message>
    <message>
      <source>{count} places are doubtful. Look at them, and correct the floor with fixes.</source>
      <translation>{count} Stellen sind zweifelhaft. Sehen Sie sie an, und berichtigen Sie die Bodenfläche mit Korrekturen.</translation>
    </message>
    <message>
      <source>One place is doubtful. Look at it, and correct the floor with fixes.</source>
      <translation>Eine Stelle ist zweifelhaft. Sehen Sie sie an, und berichtigen Sie die Bodenfläche mit Korrekturen.</translation>
    </message>
    <message>
      <source>Floors built: {count}, with {area:.1f} m² in all.</source>
      <translation>Erzeugte Bodenflächen: {count}, zusammen {area:.1f} m².</translation>
    </message>
    <message>
      <source>{file} is no PDF, PNG, JPEG or TIFF file. Choose one.</source>
      <translation>{file} ist keine PDF-, PNG-, JPEG- oder TIFF-Datei. Wählen Sie eine solche.</translation>
    </message>
    <message>
      <source>{file} is no IFC or IFCZIP file. Choose one.</source>
      <translation>{file} ist keine IFC- oder IFCZIP-Datei. Wählen Sie eine solche.</translation>
    </message>
    <message>
      <source>The layer for {name} cannot be opened. Check its path.</source>
      <translation>Der Layer für {name} lässt sich nicht öffnen. Prüfen Sie den Pfad.</translation>
    </message>
    <message>
      <source>The input has no CRS, so its unit is taken as metres. If not, set PLAN_UNITS.</source>
      <translation>Die Eingabe hat kein KBS, daher gilt Meter als Einheit. Falls das nicht stimmt, setzen Sie PLAN_UNITS.</translation>
    </message>
    <message>
      <source>Some text in {name} is garbled. Set the layer's encoding in its properties, or save the file as UTF-8.</source>
      <translation>Text in {name} ist verstümmelt. Stellen Sie die Kodierung in den Layereigenschaften ein oder speichern Sie die Datei als UTF-8.</translation>
    </message>
    <message>
      <source>It has no usable geometry and was left out.</source>
      <translation>Es hat keine brauchbare Geometrie und wurde ausgelassen.</translation>
    </message>
    <message>
      <source>{name} has no geometry of the right kind. Choose another layer. A table of points needs a first row that names the columns x and y.</source>
      <translation>{name} hat keine Geometrie der richtigen Art. Wählen Sie einen anderen Layer. Eine Punkttabelle braucht eine erste Zeile, die die Spalten x und y benennt.</translation>
    </message>
    <message>
      <source>Both START and START_POINT are given; START_POINT is used.</source>
      <translation>START und START_POINT sind beide angegeben; verwendet wird START_POINT.</translation>
    </message>
    <message>
      <source>{name} is no point. Write it as x,y.</source>
      <translation>{name} ist kein Punkt. Schreiben Sie x,y.</translation>
    </message>
    <message>
      <source>The field or expression for {name} is not valid: {rule}</source>
      <translation>Das Feld oder der Ausdruck für {name} ist ungültig: {rule}</translation>
    </message>
    <message>
      <source>{count} floors have no plan. The first: {cause}</source>
      <translation>{count} Bodenflächen haben keinen Plan. Die erste: {cause}</translation>
    </message>
    <message>
      <source>A floor has no plan. {cause}</source>
      <translation>Eine Bodenfläche hat keinen Plan. {cause}</translation>
    </message>
    <message>
      <source>{length:.2f} m of wall stays unseen.</source>
      <translation>{length:.2f} m Wand bleiben ungesehen.</translation>
    </message>
    <message>
      <source>The plans of {count} floors are partial. The first: {cause}</source>
      <translation>Die Pläne von {count} Bodenflächen sind unvollständig. Der erste: {cause}</translation>
    </message>
    <message>
      <source>The plan is partial. {cause}</source>
      <translation>Der Plan ist unvollständig. {cause}</translation>
    </message>
    <message>
      <source>Drawing the report…</source>
      <translation>Der Bericht wird gezeichnet…</translation>
    </message>
    <message>
      <source>Writing the results…</source>
      <translation>Die Ergebnisse werden geschrieben…</translation>
    </message>
    <message>
      <source>Features written to {name}: {count}.</source>
      <translation>In {name} geschriebene Objekte: {count}.</translation>
    </message>
    <message>
      <source>START has {count} points on DEM. The first is used.</source>
      <translation>START hat {count} Punkte auf DEM. Der erste wird verwendet.</translation>
    </message>
    <message>
      <source>DEM has no CRS, so its cells are taken to be measured in metres.</source>
      <translation>DEM hat kein KBS; seine Zellen gelten daher als in Metern gemessen.</translation>
    </message>
    <message>
      <source>DEM lies outside the area of use of its CRS. Check that the CRS is right.</source>
      <translation>DEM liegt außerhalb des Geltungsbereichs seines KBS. Prüfen Sie, ob das KBS stimmt.</translation>
    </message>
    <message>
      <source>VIEWPOINTS has no stop on level {level}. Check LEVEL.</source>
      <translation>VIEWPOINTS hat keinen Halt im Geschoss {level}. Prüfen Sie LEVEL.</translation>
    </message>
    <message>
      <source>OUTPUT must end in .yaml for Nav2, or in .gpx.</source>
      <translation>OUTPUT muss auf .yaml für Nav2 oder auf .gpx enden.</translation>
    </message>
    <message>
      <source>Plan number</source>
      <translation>Plannummer</translation>
    </message>
    <message>
      <source>Length (m)</source>
      <translation>Länge (m)</translation>
    </message>
    <message>
      <source>Cost of stops</source>
      <translation>Kosten der Halte</translation>
    </message>
    <message>
      <source>Cost of walking</source>
      <translation>Kosten des Wegs</translation>
    </message>
    <message>
      <source>Proven gap (%)</source>
      <translation>Bewiesene Lücke (%)</translation>
    </message>
    <message>
      <source>Status</source>
      <translation>Status</translation>
    </message>
    <message>
      <source>Message</source>
      <translation>Meldung</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>Halt</translation>
    </message>
    <message>
      <source>Walls seen</source>
      <translation>Gesehene Wände</translation>
    </message>
    <message>
      <source>Leg (m)</source>
      <translation>Teilstrecke (m)</translation>
    </message>
    <message>
      <source>Walked so far (m)</source>
      <translation>Weg bisher (m)</translation>
    </message>
    <message>
      <source>Cost so far</source>
      <translation>Kosten bisher</translation>
    </message>
    <message>
      <source>Wall</source>
      <translation>Wand</translation>
    </message>
    <message>
      <source>Seen</source>
      <translation>Gesehen</translation>
    </message>
    <message>
      <source>Greatest range (m)</source>
      <translation>Größte Entfernung (m)</translation>
    </message>
    <message>
      <source>Greatest incidence (degrees)</source>
      <translation>Größter Einfallswinkel (Grad)</translation>
    </message>
    <message>
      <source>Why it is unseen</source>
      <translation>Warum ungesehen</translation>
    </message>
    <message>
      <source>Part</source>
      <translation>Teil</translation>
    </message>
    <message>
      <source>Area (m²)</source>
      <translation>Fläche (m²)</translation>
    </message>
    <message>
      <source>Point</source>
      <translation>Punkt</translation>
    </message>
    <message>
      <source>Window</source>
      <translation>Fenster</translation>
    </message>
    <message>
      <source>Cell</source>
      <translation>Zelle</translation>
    </message>
    <message>
      <source>Cell edge</source>
      <translation>Zellkante</translation>
    </message>
    <message>
      <source>Numbers of the walls seen</source>
      <translation>Nummern der gesehenen Wände</translation>
    </message>
    <message>
      <source>From node</source>
      <translation>Von Knoten</translation>
    </message>
    <message>
      <source>To node</source>
      <translation>Nach Knoten</translation>
    </message>
    <message>
      <source>Done</source>
      <translation>Erledigt</translation>
    </message>
    <message>
      <source>Pinned</source>
      <translation>Fixiert</translation>
    </message>
    <message>
      <source>Align to</source>
      <translation>Ausrichten an</translation>
    </message>
    <message>
      <source>From stop</source>
      <translation>Von Halt</translation>
    </message>
    <message>
      <source>To stop</source>
      <translation>Zu Halt</translation>
    </message>
    <message>
      <source>Overlap (%)</source>
      <translation>Überlappung (%)</translation>
    </message>
    <message>
      <source>Shared wall (m)</source>
      <translation>Gemeinsame Wand (m)</translation>
    </message>
    <message>
      <source>Grip (m)</source>
      <translation>Formschluss (m)</translation>
    </message>
    <message>
      <source>Needs targets</source>
      <translation>Braucht Zielmarken</translation>
    </message>
    <message>
      <source>Metres per drawing unit</source>
      <translation>Meter je Zeichnungseinheit</translation>
    </message>
    <message>
      <source>Heading (degrees from north)</source>
      <translation>Blickrichtung (Grad ab Norden)</translation>
    </message>
    <message>
      <source>Height (m)</source>
      <translation>Höhe (m)</translation>
    </message>
    <message>
      <source>Newly seen (%)</source>
      <translation>Neu gesehen (%)</translation>
    </message>
    <message>
      <source>Detail</source>
      <translation>Detail</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Layer</translation>
    </message>
    <message>
      <source>Block</source>
      <translation>Block</translation>
    </message>
    <message>
      <source>Name of the level</source>
      <translation>Name des Geschosses</translation>
    </message>
    <message>
      <source>Opens to the left (1) or right (-1)</source>
      <translation>Öffnet nach links (1) oder rechts (-1)</translation>
    </message>
    <message>
      <source>Shut</source>
      <translation>Geschlossen</translation>
    </message>
    <message>
      <source>Skip</source>
      <translation>Auslassen</translation>
    </message>
    <message>
      <source>From level</source>
      <translation>Von Geschoss</translation>
    </message>
    <message>
      <source>To level</source>
      <translation>Nach Geschoss</translation>
    </message>
    <message>
      <source>Stops on the way</source>
      <translation>Halte unterwegs</translation>
    </message>
    <message>
      <source>Shift</source>
      <translation>Schicht</translation>
    </message>
    <message>
      <source>Reached by stair</source>
      <translation>Erreicht über Treppe</translation>
    </message>
    <message>
      <source>Of that on the stair (m)</source>
      <translation>Davon auf der Treppe (m)</translation>
    </message>
    <message>
      <source>Unseen</source>
      <translation>Ungesehen</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>Offen</translation>
    </message>
    <message>
      <source>Not used</source>
      <translation>Nicht verwendet</translation>
    </message>
    <message>
      <source>Report: {job}</source>
      <translation>Bericht: {job}</translation>
    </message>
    <message>
      <source>The level that the map shows</source>
      <translation>Das Geschoss, das die Karte zeigt</translation>
    </message>
    <message>
      <source>Copy command</source>
      <translation>Befehl kopieren</translation>
    </message>
    <message>
      <source>The report cannot be written ({cause}).</source>
      <translation>Der Bericht kann nicht geschrieben werden ({cause}).</translation>
    </message>
    <message>
      <source>{name} cannot be written ({cause}).</source>
      <translation>{name} kann nicht geschrieben werden ({cause}).</translation>
    </message>
    <message>
      <source>it is no GeoPackage</source>
      <translation>es ist kein GeoPackage</translation>
    </message>
    <message>
      <source>Choose another file or folder, or close the program that has it open.</source>
      <translation>Wählen Sie eine andere Datei oder einen anderen Ordner, oder schließen Sie das Programm, das sie geöffnet hat.</translation>
    </message>
    <message>
      <source>it would overwrite {other}</source>
      <translation>es würde {other} überschreiben</translation>
    </message>
    <message>
      <source>an input</source>
      <translation>eine Eingabe</translation>
    </message>
    <message>
      <source>Give it a file, or a GeoPackage table, of its own.</source>
      <translation>Geben Sie eine eigene Datei oder GeoPackage-Tabelle an.</translation>
    </message>
    <message>
      <source>Try a GeoPackage, in a folder with free space.</source>
      <translation>Versuchen Sie ein GeoPackage in einem Ordner mit freiem Platz.</translation>
    </message>
    <message>
      <source>{found} of {count} features arrived</source>
      <translation>{found} von {count} Objekten sind angekommen</translation>
    </message>
    <message>
      <source>Try a .tif file.</source>
      <translation>Versuchen Sie eine .tif-Datei.</translation>
    </message>
    <message>
      <source>the database does not answer</source>
      <translation>die Datenbank antwortet nicht</translation>
    </message>
    <message>
      <source>Check the connection.</source>
      <translation>Prüfen Sie die Verbindung.</translation>
    </message>
    <message>
      <source>Choose another folder.</source>
      <translation>Wählen Sie einen anderen Ordner.</translation>
    </message>
    <message>
      <source>The floor is in {count} separate parts. Plan each alone, or give it in a GeoDataFrame.</source>
      <translation>Die Bodenfläche besteht aus {count} getrennten Teilen. Planen Sie jeden einzeln oder übergeben Sie sie in einem GeoDataFrame.</translation>
    </message>
    <message>
      <source>{value} is no geometry. Give Shapely geometries, or a point as (x, y).</source>
      <translation>{value} ist keine Geometrie. Geben Sie Shapely-Geometrien an oder einen Punkt als (x, y).</translation>
    </message>
    <message>
      <source>{value} is no point. Give points, each as (x, y) or a geometry.</source>
      <translation>{value} ist kein Punkt. Geben Sie Punkte an, jeden als (x, y) oder als Geometrie.</translation>
    </message>
    <message>
      <source>{name} has {count} points. Give one.</source>
      <translation>{name} hat {count} Punkte. Geben Sie einen an.</translation>
    </message>
    <message>
      <source>on_plan must be a function, and cannot go with an executor.</source>
      <translation>on_plan muss eine Funktion sein und verträgt sich nicht mit einem Executor.</translation>
    </message>
    <message>
      <source>cancel is no function. Give one that returns true to stop.</source>
      <translation>cancel ist keine Funktion. Geben Sie eine an, die zum Abbrechen „wahr“ liefert.</translation>
    </message>
    <message>
      <source>A progress bar needs the package tqdm. {hint}</source>
      <translation>Ein Fortschrittsbalken braucht das Paket tqdm. {hint}</translation>
    </message>
    <message>
      <source>An unexpected error stopped the work ({error}). Try simplifying the geometry, and please report it.</source>
      <translation>Ein unerwarteter Fehler hat die Arbeit beendet ({error}). Versuchen Sie, die Geometrie zu vereinfachen, und melden Sie ihn bitte.</translation>
    </message>
    <message>
      <source>The plan failed its check and was not written. {faults} Try another SEED, and please report this floor.</source>
      <translation>Der Plan hat seine Prüfung nicht bestanden und wurde nicht geschrieben. {faults} Versuchen Sie einen anderen SEED und melden Sie diese Bodenfläche bitte.</translation>
    </message>
    <message>
      <source>There is no example '{name}'. Choose one of {names}.</source>
      <translation>Es gibt kein Beispiel '{name}'. Wählen Sie eines von {names}.</translation>
    </message>
    <message>
      <source>In the OSGeo4W Shell, run: {command}</source>
      <translation>Führen Sie in der OSGeo4W-Shell aus: {command}</translation>
    </message>
    <message>
      <source>In a terminal, run: {command}</source>
      <translation>Führen Sie in einem Terminal aus: {command}</translation>
    </message>
    <message>
      <source>1,000.5</source>
      <translation>1.000,5</translation>
    </message>
    <message>
      <source>{names} and {count} more</source>
      <translation>{names} und {count} weitere</translation>
    </message>
    <message>
      <source>of either sign</source>
      <translation>mit beliebigem Vorzeichen</translation>
    </message>
    <message>
      <source>above 0</source>
      <translation>über 0</translation>
    </message>
    <message>
      <source>of 0 or more</source>
      <translation>von 0 oder mehr</translation>
    </message>
    <message>
      <source>above 0 and below {most:g}</source>
      <translation>über 0 und unter {most:g}</translation>
    </message>
    <message>
      <source>above 0 and up to {most:g}</source>
      <translation>über 0 und bis {most:g}</translation>
    </message>
    <message>
      <source>from 0 to {most:g}</source>
      <translation>von 0 bis {most:g}</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>ja</translation>
    </message>
    <message>
      <source>no</source>
      <translation>nein</translation>
    </message>
    <message>
      <source>{name} is '{value}'. Choose one of {names}, or a number from 0 to {last}.</source>
      <translation>{name} ist „{value}“. Wählen Sie eines von {names} oder eine Zahl von 0 bis {last}.</translation>
    </message>
    <message>
      <source>{name} is {value}. Choose from 0 to {last}.</source>
      <translation>{name} ist {value}. Wählen Sie zwischen 0 und {last}.</translation>
    </message>
    <message>
      <source>{name} is {value}. Give a finite number {valid}.</source>
      <translation>{name} ist {value}. Geben Sie eine endliche Zahl {valid} an.</translation>
    </message>
    <message>
      <source>These are rooms</source>
      <translation>Dies sind Räume</translation>
    </message>
    <message>
      <source>Put a wall along the border of every polygon.</source>
      <translation>Setzt eine Wand auf den Rand jedes Polygons.</translation>
    </message>
    <message>
      <source>Wall thickness</source>
      <translation>Wandstärke</translation>
    </message>
    <message>
      <source>Given to lines and room borders. Automatic is 0.1 m, or a hairline when there is no outline.</source>
      <translation>Gilt für Linien und Raumränder. Automatisch sind es 0,1 m, ohne Umriss nur eine Haarlinie.</translation>
    </message>
    <message>
      <source>Door width</source>
      <translation>Türbreite</translation>
    </message>
    <message>
      <source>The width of doors that are points.</source>
      <translation>Die Breite von Türen, die als Punkte vorliegen.</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Toleranz</translation>
    </message>
    <message>
      <source>Narrower gaps and slivers are closed. Automatic is 0.05 m, or less on a drawing under 20 m across.</source>
      <translation>Schmalere Lücken und Splitter werden geschlossen. Automatisch sind es 0,05 m, bei Zeichnungen unter 20 m Ausdehnung weniger.</translation>
    </message>
    <message>
      <source>Wall layers</source>
      <translation>Wandlayer</translation>
    </message>
    <message>
      <source>Names with commas between them, in which * stands for anything: A-WALL*, Glass. If empty, they are guessed.</source>
      <translation>Namen, durch Kommas getrennt; * steht für Beliebiges: A-WALL*, Glas. Wenn leer, werden sie erraten.</translation>
    </message>
    <message>
      <source>Door layers</source>
      <translation>Türlayer</translation>
    </message>
    <message>
      <source>Written like the wall layers. If empty, they are guessed.</source>
      <translation>Geschrieben wie die Wandlayer. Wenn leer, werden sie erraten.</translation>
    </message>
    <message>
      <source>Automatic takes the file's own unit, unless its doors and walls fit another.</source>
      <translation>Automatisch nimmt die Einheit der Datei, sofern Türen und Wände nicht zu einer anderen passen.</translation>
    </message>
    <message>
      <source>Scale, 1 to</source>
      <translation>Maßstab, 1 zu</translation>
    </message>
    <message>
      <source>100 for a plan that is drawn at 1:100, as one in or from a PDF file may be.</source>
      <translation>100 für einen Plan im Maßstab 1:100, wie er in oder aus einer PDF-Datei vorkommt.</translation>
    </message>
    <message>
      <source>Of a PDF or TIFF file.</source>
      <translation>Einer PDF- oder TIFF-Datei.</translation>
    </message>
    <message>
      <source>100 for a page at 1:100. A picture must state its resolution for this.</source>
      <translation>100 für eine Seite im Maßstab 1:100. Ein Bild muss dafür seine Auflösung angeben.</translation>
    </message>
    <message>
      <source>Size of a pixel</source>
      <translation>Größe eines Pixels</translation>
    </message>
    <message>
      <source>In the building. For a PDF file, that of a point of the page.</source>
      <translation>Im Gebäude. Bei einer PDF-Datei die eines Punkts der Seite.</translation>
    </message>
    <message>
      <source>m</source>
      <translation>m</translation>
    </message>
    <message>
      <source>Known length from</source>
      <translation>Bekannte Länge von</translation>
    </message>
    <message>
      <source>One end of a length that you know.</source>
      <translation>Ein Ende einer Länge, die Sie kennen.</translation>
    </message>
    <message>
      <source>Known length to</source>
      <translation>Bekannte Länge bis</translation>
    </message>
    <message>
      <source>Its other end.</source>
      <translation>Ihr anderes Ende.</translation>
    </message>
    <message>
      <source>Known length</source>
      <translation>Bekannte Länge</translation>
    </message>
    <message>
      <source>How far apart those two points are in the building.</source>
      <translation>Der Abstand dieser beiden Punkte im Gebäude.</translation>
    </message>
    <message>
      <source>Corners of a photo</source>
      <translation>Ecken eines Fotos</translation>
    </message>
    <message>
      <source>Squares a photo that was taken at an angle: the corners of a rectangle in it, as x,y x,y x,y x,y. All other coordinates are then those of the squared page.</source>
      <translation>Entzerrt ein schräg aufgenommenes Foto: die Ecken eines Rechtecks darin, als x,y x,y x,y x,y. Alle anderen Koordinaten sind dann die der entzerrten Seite.</translation>
    </message>
    <message>
      <source>Width over height</source>
      <translation>Breite durch Höhe</translation>
    </message>
    <message>
      <source>Of that rectangle: 1.414 for A4 paper on its side.</source>
      <translation>Dieses Rechtecks: 1,414 für A4 im Querformat.</translation>
    </message>
    <message>
      <source>If empty, it is guessed from the perspective.</source>
      <translation>Wenn leer, wird es aus der Perspektive geschätzt.</translation>
    </message>
    <message>
      <source>Occupied above</source>
      <translation>Belegt über</translation>
    </message>
    <message>
      <source>A cell is occupied if it is this dark or darker, where 0 is white and 1 is black.</source>
      <translation>Eine Zelle ist belegt, wenn sie mindestens so dunkel ist; 0 ist weiß und 1 schwarz.</translation>
    </message>
    <message>
      <source>If empty, it is the YAML file's, or 0.65.</source>
      <translation>Wenn leer, gilt der Wert der YAML-Datei oder 0,65.</translation>
    </message>
    <message>
      <source>Free below</source>
      <translation>Frei unter</translation>
    </message>
    <message>
      <source>A cell is free if it is this light or lighter.</source>
      <translation>Eine Zelle ist frei, wenn sie mindestens so hell ist.</translation>
    </message>
    <message>
      <source>If empty, it is the YAML file's, or 0.196.</source>
      <translation>Wenn leer, gilt der Wert der YAML-Datei oder 0,196.</translation>
    </message>
    <message>
      <source>Storeys</source>
      <translation>Geschosse</translation>
    </message>
    <message>
      <source>Names with commas between them, in which * stands for anything: Level 1, Base*. If empty, all are read.</source>
      <translation>Namen mit Kommas dazwischen, in denen * für Beliebiges steht: Ebene 1, Keller*. Wenn leer, werden alle gelesen.</translation>
    </message>
    <message>
      <source>Height of the sensor</source>
      <translation>Höhe des Sensors</translation>
    </message>
    <message>
      <source>Above the floor. What is lower bars the way, but not the view.</source>
      <translation>Über dem Boden. Was niedriger ist, versperrt den Weg, aber nicht die Sicht.</translation>
    </message>
    <message>
      <source>Feature {name}: {message}</source>
      <translation>Objekt {name}: {message}</translation>
    </message>
    <message>
      <source>{count} like warnings, for the features {names}. The first: {message}</source>
      <translation>{count} gleichartige Warnungen, für die Objekte {names}. Die erste: {message}</translation>
    </message>
    <message>
      <source>degrees</source>
      <translation>Grad</translation>
    </message>
    <message>
      <source>s</source>
      <translation>s</translation>
    </message>
    <message>
      <source>no limit</source>
      <translation>unbegrenzt</translation>
    </message>
    <message>
      <source>automatic</source>
      <translation>automatisch</translation>
    </message>
    <message>
      <source>Units of the drawing</source>
      <translation>Einheit der Zeichnung</translation>
    </message>
    <message>
      <source>For drawings whose CRS is missing or wrong. With no CRS, metres are assumed. All lengths that you give or get are metres, whatever you choose here.</source>
      <translation>Für Zeichnungen, deren KBS fehlt oder falsch ist. Ohne KBS werden Meter angenommen. Alle Längen, die Sie angeben oder erhalten, sind unabhängig davon Meter.</translation>
    </message>
    <message>
      <source>From the CRS</source>
      <translation>Aus dem KBS</translation>
    </message>
    <message>
      <source>Metres</source>
      <translation>Meter</translation>
    </message>
    <message>
      <source>Centimetres</source>
      <translation>Zentimeter</translation>
    </message>
    <message>
      <source>Millimetres</source>
      <translation>Millimeter</translation>
    </message>
    <message>
      <source>Feet</source>
      <translation>Fuß</translation>
    </message>
    <message>
      <source>Inches</source>
      <translation>Zoll</translation>
    </message>
    <message>
      <source>Base angle</source>
      <translation>Basiswinkel</translation>
    </message>
    <message>
      <source>The angle of the diamond on each cell edge. The proven ratio is best near 34.</source>
      <translation>Der Winkel der Raute auf jeder Zellkante. Der bewiesene Faktor ist nahe 34 am besten.</translation>
    </message>
    <message>
      <source>Maximum range</source>
      <translation>Größte Reichweite</translation>
    </message>
    <message>
      <source>No point of a wall may be farther than this from the viewpoint that sees it.</source>
      <translation>Kein Punkt einer Wand darf weiter von dem Halt entfernt sein, der sie sieht.</translation>
    </message>
    <message>
      <source>Minimum range</source>
      <translation>Kleinste Reichweite</translation>
    </message>
    <message>
      <source>The sensor's blind zone: no point of a wall may be nearer than this.</source>
      <translation>Der Blindbereich des Sensors: Kein Punkt einer Wand darf näher liegen.</translation>
    </message>
    <message>
      <source>Maximum incidence angle</source>
      <translation>Größter Einfallswinkel</translation>
    </message>
    <message>
      <source>How slanting a view may be: 0 is head-on, and 90 allows looking along the wall.</source>
      <translation>Wie schräg der Blick sein darf: 0 ist frontal, 90 erlaubt den Blick entlang der Wand.</translation>
    </message>
    <message>
      <source>Clearance from walls</source>
      <translation>Abstand zu Wänden</translation>
    </message>
    <message>
      <source>Stops keep this far from walls: room for a tripod, say.</source>
      <translation>So weit bleiben Halte von Wänden entfernt, etwa als Platz für ein Stativ.</translation>
    </message>
    <message>
      <source>Clearance while walking</source>
      <translation>Abstand beim Gehen</translation>
    </message>
    <message>
      <source>The route keeps this far from walls, so a door must be over twice as wide. Stops keep the larger of the two clearances.</source>
      <translation>So weit bleibt die Route von Wänden entfernt; eine Tür muss also mehr als doppelt so breit sein. Halte wahren den größeren der beiden Abstände.</translation>
    </message>
    <message>
      <source>If empty, it is the clearance from walls.</source>
      <translation>Bleibt das Feld leer, gilt der Abstand zu Wänden.</translation>
    </message>
    <message>
      <source>Maximum wall length</source>
      <translation>Größte Wandlänge</translation>
    </message>
    <message>
      <source>Longer walls are first cut into equal pieces, which different stops may see.</source>
      <translation>Längere Wände werden zuerst in gleiche Stücke geteilt, die verschiedene Halte sehen dürfen.</translation>
    </message>
    <message>
      <source>{name} ({value} m) is not below MAX_RANGE ({reach} m), so no wall could be seen. Lower the first or raise the second.</source>
      <translation>{name} ({value} m) liegt nicht unter MAX_RANGE ({reach} m), daher wäre keine Wand zu sehen. Verringern Sie den ersten Wert oder erhöhen Sie den zweiten.</translation>
    </message>
    <message>
      <source>VIEW_COST and TRAVEL_COST are both 0, so all plans tie. Raise one of them.</source>
      <translation>VIEW_COST und TRAVEL_COST sind beide 0, daher sind alle Pläne gleich gut. Erhöhen Sie einen der Werte.</translation>
    </message>
    <message>
      <source>Cost per stop</source>
      <translation>Kosten je Halt</translation>
    </message>
    <message>
      <source>What one stop costs: for example the seconds to set up, scan and pack.</source>
      <translation>Was ein Halt kostet: zum Beispiel die Sekunden für Aufbau, Scan und Abbau.</translation>
    </message>
    <message>
      <source>e.g. seconds</source>
      <translation>z. B. Sekunden</translation>
    </message>
    <message>
      <source>Cost per metre walked</source>
      <translation>Kosten je Meter Weg</translation>
    </message>
    <message>
      <source>What one metre costs, in the same unit: about 1 second at a walk.</source>
      <translation>Was ein Meter kostet, in derselben Einheit: zu Fuß etwa 1 Sekunde.</translation>
    </message>
    <message>
      <source>Time limit per floor</source>
      <translation>Zeitlimit je Bodenfläche</translation>
    </message>
    <message>
      <source>More time buys a better plan. With 0 the work is fixed, and runs are repeatable.</source>
      <translation>Mehr Zeit ergibt einen besseren Plan. Bei 0 ist der Aufwand fest, und Läufe sind wiederholbar.</translation>
    </message>
    <message>
      <source>Random seed</source>
      <translation>Zufallsstartwert</translation>
    </message>
    <message>
      <source>On one machine, the same input and seed give the same plan. Another seed may give another.</source>
      <translation>Auf demselben Rechner ergeben gleiche Eingabe und gleicher Startwert denselben Plan. Ein anderer Startwert kann einen anderen ergeben.</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Verfahren</translation>
    </message>
    <message>
      <source>The search gives the best plans. The others are for study, and need PuLP.</source>
      <translation>Die Suche liefert die besten Pläne. Die anderen dienen dem Studium und brauchen PuLP.</translation>
    </message>
    <message>
      <source>Search (recommended)</source>
      <translation>Suche (empfohlen)</translation>
    </message>
    <message>
      <source>Round and Connect</source>
      <translation>Runden und Verbinden</translation>
    </message>
    <message>
      <source>Group Steiner tree</source>
      <translation>Gruppen-Steinerbaum</translation>
    </message>
    <message>
      <source>Exact over the candidates</source>
      <translation>Exakt über die Kandidaten</translation>
    </message>
    <message>
      <source>PuLP solver</source>
      <translation>PuLP-Löser</translation>
    </message>
    <message>
      <source>For methods 1 to 3: any installed solver, such as HiGHS or GUROBI. Leave it empty to have one picked.</source>
      <translation>Für die Verfahren 1 bis 3: ein installierter Löser wie HiGHS oder GUROBI. Bleibt das Feld leer, wird einer gewählt.</translation>
    </message>
    <message>
      <source>The floor has {count} walls, counted after cutting; the limit is {limit}. Simplify or divide the floor, or raise MAX_WALL_LENGTH, MAX_RANGE or MAX_INCIDENCE.</source>
      <translation>Die Bodenfläche hat nach dem Teilen {count} Wände; die Grenze liegt bei {limit}. Vereinfachen oder teilen Sie die Fläche, oder erhöhen Sie MAX_WALL_LENGTH, MAX_RANGE oder MAX_INCIDENCE.</translation>
    </message>
    <message>
      <source>%</source>
      <translation>%</translation>
    </message>
    <message>
      <source>mm</source>
      <translation>mm</translation>
    </message>
    <message>
      <source>MAX_COST ({most:g}) is below VIEW_COST ({cost:g}), so it buys no stop. Raise it, or set it to 0 for no limit.</source>
      <translation>MAX_COST ({most:g}) liegt unter VIEW_COST ({cost:g}) und reicht für keinen Halt. Erhöhen Sie den Wert oder setzen Sie 0 für unbegrenzt.</translation>
    </message>
    <message>
      <source>It supplies every value that you leave empty. The log states the values used.</source>
      <translation>Es liefert jeden Wert, den Sie leer lassen. Das Protokoll nennt die verwendeten Werte.</translation>
    </message>
    <message>
      <source>Laser scanner</source>
      <translation>Laserscanner</translation>
    </message>
    <message>
      <source>360° camera</source>
      <translation>360°-Kamera</translation>
    </message>
    <message>
      <source>Robot</source>
      <translation>Roboter</translation>
    </message>
    <message>
      <source>Guided 3D camera</source>
      <translation>Geführte 3D-Kamera</translation>
    </message>
    <message>
      <source>What to see</source>
      <translation>Was zu sehen ist</translation>
    </message>
    <message>
      <source>Objects, if you give any, are always to be seen.</source>
      <translation>Objekte sind immer zu sehen, wenn Sie welche angeben.</translation>
    </message>
    <message>
      <source>Floor area</source>
      <translation>Boden</translation>
    </message>
    <message>
      <source>Walls and floor area</source>
      <translation>Wände und Boden</translation>
    </message>
    <message>
      <source>Only the objects</source>
      <translation>Nur die Objekte</translation>
    </message>
    <message>
      <source>Coverage</source>
      <translation>Abdeckung</translation>
    </message>
    <message>
      <source>The least share to see of the wall length, and of the area, that can be seen.</source>
      <translation>Der Anteil der sichtbaren Wandlänge und der sichtbaren Fläche, der mindestens zu sehen ist.</translation>
    </message>
    <message>
      <source>Longest unseen stretch</source>
      <translation>Längstes ungesehenes Stück</translation>
    </message>
    <message>
      <source>Of wall that can be seen, measured round corners. It keeps small rooms in.</source>
      <translation>Von sichtbarer Wand, um Ecken herum gemessen. So fällt kein kleiner Raum heraus.</translation>
    </message>
    <message>
      <source>Overlap between scans</source>
      <translation>Überlappung der Scans</translation>
    </message>
    <message>
      <source>Two stops are linked if both see the same 2 m of wall, and this share of what the poorer one sees. Links must join all stops.</source>
      <translation>Zwei Halte sind verknüpft, wenn beide dieselben 2 m Wand sehen und diesen Anteil dessen, was der schwächere sieht. Verknüpfungen müssen alle Halte verbinden.</translation>
    </message>
    <message>
      <source>Greatest spacing</source>
      <translation>Größter Abstand der Halte</translation>
    </message>
    <message>
      <source>Linked stops must see each other, and be no farther apart than this.</source>
      <translation>Verknüpfte Halte müssen einander sehen und dürfen nicht weiter auseinander liegen.</translation>
    </message>
    <message>
      <source>Scanner's resolution</source>
      <translation>Auflösung des Scanners</translation>
    </message>
    <message>
      <source>Its setting: the distance between points at 10 m. Give the point spacing too.</source>
      <translation>Seine Einstellung: der Punktabstand in 10 m Entfernung. Geben Sie auch den geforderten Punktabstand an.</translation>
    </message>
    <message>
      <source>none</source>
      <translation>keine</translation>
    </message>
    <message>
      <source>Point spacing on the walls</source>
      <translation>Punktabstand auf den Wänden</translation>
    </message>
    <message>
      <source>What the job asks for. A wall counts as seen only where its points are no farther apart, at that range and slant.</source>
      <translation>Was der Auftrag verlangt. Eine Wand gilt nur dort als gesehen, wo ihre Punkte bei dieser Entfernung und Schräge nicht weiter auseinander liegen.</translation>
    </message>
    <message>
      <source>Field of view</source>
      <translation>Sichtfeld</translation>
    </message>
    <message>
      <source>Below 360, each stop gets the fewest headings that hold what it is there to see, and each of them costs as much as a stop.</source>
      <translation>Unter 360 erhält jeder Halt so wenige Blickrichtungen, wie nötig sind für das, was er sehen soll. Jede davon kostet so viel wie ein Halt.</translation>
    </message>
    <message>
      <source>A stop in every room</source>
      <translation>Ein Halt in jedem Raum</translation>
    </message>
    <message>
      <source>In each of the rooms that has a place to stand, and is not skipped.</source>
      <translation>In jedem der Räume, der Platz zum Stehen hat und nicht ausgelassen wird.</translation>
    </message>
    <message>
      <source>Untick it to only order, join and judge the stops to keep.</source>
      <translation>Schalten Sie dies aus, um die festen Halte nur zu ordnen, zu verknüpfen und zu beurteilen.</translation>
    </message>
    <message>
      <source>Mend the stops to keep</source>
      <translation>Beizubehaltende Halte reparieren</translation>
    </message>
    <message>
      <source>Where they break a rule, the nearest of them may move, if that saves adding a stop. One whose field pinned is true never moves.</source>
      <translation>Wo sie eine Regel verletzen, dürfen sich die nächsten von ihnen verschieben, wenn das einen weiteren Halt spart. Einer, dessen Feld pinned wahr ist, verschiebt sich nie.</translation>
    </message>
    <message>
      <source>Greatest cost per plan</source>
      <translation>Höchste Kosten je Plan</translation>
    </message>
    <message>
      <source>If the whole survey costs more, you get the linked stops that see most for this.</source>
      <translation>Kostet die ganze Aufnahme mehr, erhalten Sie die verknüpften Halte, die dafür am meisten sehen.</translation>
    </message>
    <message>
      <source>Longest shift</source>
      <translation>Längste Schicht</translation>
    </message>
    <message>
      <source>The greatest cost of one outing: a working day, or a battery. The plan is cut into shifts, each from the start and back. Four hours are 14400 seconds.</source>
      <translation>Die Höchstkosten eines Einsatzes: ein Arbeitstag oder eine Akkuladung. Der Plan wird in Schichten geteilt, jede vom Start und zurück. Vier Stunden sind 14400 Sekunden.</translation>
    </message>
    <message>
      <source>Return to the start</source>
      <translation>Zum Start zurückkehren</translation>
    </message>
    <message>
      <source>Untick it to end at the last stop. An end on the map overrules it.</source>
      <translation>Abwählen, um am letzten Halt zu enden. Ein Ziel auf der Karte hat Vorrang.</translation>
    </message>
    <message>
      <source>MEND may have to add stops. Turn ADD_STOPS on, or MEND off.</source>
      <translation>MEND muss unter Umständen Halte ergänzen. Schalten Sie ADD_STOPS ein oder MEND aus.</translation>
    </message>
    <message>
      <source>FIELD_OF_VIEW is {value:g}. Give it in degrees, from 1 to 360.</source>
      <translation>FIELD_OF_VIEW ist {value:g}. Geben Sie es in Grad an, von 1 bis 360.</translation>
    </message>
    <message>
      <source>RESOLUTION and POINT_SPACING go together: the scanner's setting, and what the job asks for. Give both or neither.</source>
      <translation>RESOLUTION und POINT_SPACING gehören zusammen: die Einstellung des Scanners und das, was der Auftrag verlangt. Geben Sie beide an oder keines.</translation>
    </message>
    <message>
      <source>At this RESOLUTION, POINT_SPACING is only met within {reach:g} m of a wall, but stops keep {nearest:g} m from it. Choose a finer resolution. Both are in millimetres.</source>
      <translation>Bei dieser RESOLUTION wird POINT_SPACING nur bis {reach:g} m vor einer Wand erreicht, aber Halte bleiben {nearest:g} m von ihr entfernt. Wählen Sie eine feinere Auflösung. Beide Werte sind in Millimetern.</translation>
    </message>
    <message>
      <source>Level of the start</source>
      <translation>Geschoss des Starts</translation>
    </message>
    <message>
      <source>Where floors lie over each other.</source>
      <translation>Wo Grundrisse übereinander liegen.</translation>
    </message>
    <message>
      <source>If empty, it is the lowest at that point.</source>
      <translation>Wenn leer, ist es das unterste an diesem Punkt.</translation>
    </message>
    <message>
      <source>Level of the end</source>
      <translation>Geschoss des Ziels</translation>
    </message>
    <message>
      <source>{help} If empty: scanner {scanner}, camera {camera}, robot {robot}, guided {guided}.</source>
      <translation>{help} Wenn leer: Scanner {scanner}, Kamera {camera}, Roboter {robot}, geführt {guided}.</translation>
    </message>
    <message>
      <source>Eye height</source>
      <translation>Augenhöhe</translation>
    </message>
    <message>
      <source>Of the eye or the camera, above the ground.</source>
      <translation>Des Auges oder der Kamera, über dem Boden.</translation>
    </message>
    <message>
      <source>Target height</source>
      <translation>Zielhöhe</translation>
    </message>
    <message>
      <source>Of what you look for, above the ground: a person, an animal, smoke.</source>
      <translation>Des Gesuchten, über dem Boden: ein Mensch, ein Tier, Rauch.</translation>
    </message>
    <message>
      <source>The farthest, on the map, that you can make out a target.</source>
      <translation>Die größte Entfernung auf der Karte, in der Sie ein Ziel erkennen.</translation>
    </message>
    <message>
      <source>The least share to see of the area's cells that have data.</source>
      <translation>Der Anteil der Zellen des Gebiets mit Daten, der mindestens zu sehen ist.</translation>
    </message>
    <message>
      <source>Steepest slope to walk</source>
      <translation>Größte Steigung beim Gehen</translation>
    </message>
    <message>
      <source>Along the route, off paths. On a city's surface, 30 keeps it off the roofs.</source>
      <translation>Entlang der Route, abseits der Wege. Auf dem Oberflächenmodell einer Stadt hält 30 sie von den Dächern fern.</translation>
    </message>
    <message>
      <source>Cost factor off paths</source>
      <translation>Kostenfaktor abseits der Wege</translation>
    </message>
    <message>
      <source>If you give paths, a metre off them costs this many times as much.</source>
      <translation>Wenn Sie Wege angeben, kostet ein Meter abseits davon so viel mal mehr.</translation>
    </message>
    <message>
      <source>keep to the paths</source>
      <translation>auf den Wegen bleiben</translation>
    </message>
    <message>
      <source>Cost per metre climbed</source>
      <translation>Kosten je Meter Aufstieg</translation>
    </message>
    <message>
      <source>The defaults are Naismith's rule: 5 km an hour, and an hour for 600 m up.</source>
      <translation>Die Vorgaben folgen Naismiths Regel: 5 km je Stunde und eine Stunde für 600 m Aufstieg.</translation>
    </message>
    <message>
      <source>Greatest cost</source>
      <translation>Höchste Kosten</translation>
    </message>
    <message>
      <source>If the coverage costs more, you get the stops that see most for this.</source>
      <translation>Kostet die Abdeckung mehr, erhalten Sie die Halte, die dafür am meisten sehen.</translation>
    </message>
    <message>
      <source>Allow for the Earth's curvature</source>
      <translation>Erdkrümmung berücksichtigen</translation>
    </message>
    <message>
      <source>With refraction, it lowers the ground by 7 cm at 1 km, and by 7 m at 10 km.</source>
      <translation>Mit der Lichtbrechung senkt sie den Boden in 1 km um 7 cm und in 10 km um 7 m.</translation>
    </message>
    <message>
      <source>Cell size</source>
      <translation>Zellgröße</translation>
    </message>
    <message>
      <source>Plan on a coarser grid. Automatic is the raster's own, unless that is too much work.</source>
      <translation>Auf einem gröberen Gitter planen. Automatisch ist die des Rasters, sofern das nicht zu aufwendig ist.</translation>
    </message>
    <message>
      <source>Metres per unit of height</source>
      <translation>Meter je Höheneinheit</translation>
    </message>
    <message>
      <source>0.3048 for heights in feet.</source>
      <translation>0,3048 für Höhen in Fuß.</translation>
    </message>
    <message>
      <source>If it is not set, it is the unit that the raster declares, or else 1.</source>
      <translation>Ohne Angabe gilt die Einheit, die das Raster nennt, sonst 1.</translation>
    </message>
    <message>
      <source>Time limit</source>
      <translation>Zeitlimit</translation>
    </message>
    <message>
      <source>No stair that can be used leads here from the rest of the building, so this is a plan of its own. Add one to STAIRS. A robot takes only ramps and lifts.</source>
      <translation>Vom übrigen Gebäude führt keine nutzbare Treppe hierher, daher ist dies ein eigener Plan. Ergänzen Sie eine in STAIRS. Ein Roboter nimmt nur Rampen und Aufzüge.</translation>
    </message>
    <message>
      <source>The stair {name} of STAIRS was left out: its end at {place} lies on no floor of level {level} that is planned. Move that end, or check from_level and to_level.</source>
      <translation>Die Treppe {name} aus STAIRS wurde ausgelassen: Ihr Ende bei {place} liegt auf keinem geplanten Grundriss des Geschosses {level}. Verschieben Sie dieses Ende, oder prüfen Sie from_level und to_level.</translation>
    </message>
    <message>
      <source>The stair {name} of STAIRS was left out: its end at {place} lies on several floors. Give it a from_level and a to_level, and the floors a level.</source>
      <translation>Die Treppe {name} aus STAIRS wurde ausgelassen: Ihr Ende bei {place} liegt auf mehreren Grundrissen. Geben Sie ihr from_level und to_level und den Grundrissen ein level.</translation>
    </message>
    <message>
      <source>Several features of STAIRS have the stair_id {id}. Give each its own.</source>
      <translation>Mehrere Objekte in STAIRS haben die stair_id {id}. Geben Sie jedem eine eigene.</translation>
    </message>
    <message>
      <source>Stops of KEEP whose stair_id is that of no stair in use, and were left out: {names}. Give the STAIRS that they were planned with.</source>
      <translation>Halte aus KEEP, deren stair_id zu keiner genutzten Treppe gehört und die ausgelassen wurden: {names}. Geben Sie die STAIRS an, mit denen sie geplant wurden.</translation>
    </message>
    <message>
      <source>The floors of a building have different costs. Those of its first floor are used.</source>
      <translation>Die Grundrisse eines Gebäudes haben verschiedene Kosten. Es gelten die seines ersten Grundrisses.</translation>
    </message>
    <message>
      <source>No start point lies in a floor of level {level}, or within {reach:g} m of one. Move the start, or check START_LEVEL.</source>
      <translation>Kein Startpunkt liegt in einem Grundriss des Geschosses {level} oder bis zu {reach:g} m daneben. Verschieben Sie den Start, oder prüfen Sie START_LEVEL.</translation>
    </message>
    <message>
      <source>No start point lies in a floor or within {reach:g} m of one. Move the start, check its CRS, or leave it out.</source>
      <translation>Kein Startpunkt liegt in einer Bodenfläche oder höchstens {reach:g} m davon entfernt. Verschieben Sie den Start, prüfen Sie sein KBS oder lassen Sie ihn weg.</translation>
    </message>
    <message>
      <source>{count} start points are far from every floor and were not used.</source>
      <translation>{count} Startpunkte liegen fern von jeder Bodenfläche und wurden nicht verwendet.</translation>
    </message>
    <message>
      <source>One start point is far from every floor and was not used.</source>
      <translation>Ein Startpunkt liegt fern jeder Bodenfläche und wurde nicht verwendet.</translation>
    </message>
    <message>
      <source>No line or polygon of TARGETS lies along any floor. Check its CRS, or leave it out to see every wall.</source>
      <translation>Keine Linie und kein Polygon aus TARGETS liegt an einer Bodenfläche. Prüfen Sie das KBS oder lassen Sie den Layer weg, um alle Wände zu sehen.</translation>
    </message>
    <message>
      <source>None of the points lies on a floor. Check the point layer and its CRS.</source>
      <translation>Keiner der Punkte liegt auf einer Bodenfläche. Prüfen Sie den Punktlayer und sein KBS.</translation>
    </message>
    <message>
      <source>{count} points lie on no floor and were not used.</source>
      <translation>{count} Punkte liegen auf keiner Bodenfläche und wurden nicht verwendet.</translation>
    </message>
    <message>
      <source>One point lies on no floor and was not used.</source>
      <translation>Ein Punkt liegt auf keiner Bodenfläche und wurde nicht verwendet.</translation>
    </message>
    <message>
      <source>No start point lies in this floor, so its start was left free.</source>
      <translation>In dieser Bodenfläche liegt kein Startpunkt, daher blieb ihr Start frei.</translation>
    </message>
    <message>
      <source>{count} start points lie in this floor; the first was used.</source>
      <translation>In dieser Bodenfläche liegen {count} Startpunkte; der erste wurde verwendet.</translation>
    </message>
    <message>
      <source>The worker that planned it died twice. It may have run out of memory.</source>
      <translation>Der Arbeitsprozess, der sie plante, ist zweimal abgestürzt. Möglicherweise reichte der Speicher nicht.</translation>
    </message>
    <message>
      <source>END_LEVEL has no effect without END_POINT.</source>
      <translation>END_LEVEL hat ohne END_POINT keine Wirkung.</translation>
    </message>
    <message>
      <source>No point of {name} lies on a floor. Check the layer and its CRS.</source>
      <translation>Kein Punkt aus {name} liegt auf einer Bodenfläche. Prüfen Sie den Layer und sein KBS.</translation>
    </message>
    <message>
      <source>Points of {name} that lie on no floor, and were left out: {names}.</source>
      <translation>Punkte aus {name}, die auf keiner Bodenfläche liegen und weggelassen wurden: {names}.</translation>
    </message>
    <message>
      <source>Nothing in {name} lies on a floor. Check the layer and its CRS.</source>
      <translation>Nichts aus {name} liegt auf einer Bodenfläche. Prüfen Sie den Layer und sein KBS.</translation>
    </message>
    <message>
      <source>Features of {layer} that lie on no floor, and were left out: {names}. Check their place and level, and the layer's CRS.</source>
      <translation>Objekte aus {layer}, die auf keiner Bodenfläche liegen und weggelassen wurden: {names}. Prüfen Sie ihre Lage, ihr Geschoss und das KBS des Layers.</translation>
    </message>
    <message>
      <source>SEE asks for only the objects, but OBJECTS has none. Give that layer.</source>
      <translation>SEE verlangt nur die Objekte, aber OBJECTS enthält keine. Geben Sie diesen Layer an.</translation>
    </message>
    <message>
      <source>ADD_STOPS is off, but KEEP has no stops to judge. Give that layer.</source>
      <translation>ADD_STOPS ist aus, aber KEEP enthält keine Halte zum Beurteilen. Geben Sie diesen Layer an.</translation>
    </message>
    <message>
      <source>Every room is skipped. Clear the field skip of those to be seen.</source>
      <translation>Alle Räume werden ausgelassen. Leeren Sie das Feld skip bei denen, die gesehen werden sollen.</translation>
    </message>
    <message>
      <source>Floors that are wholly skipped, and get no plan: {names}.</source>
      <translation>Bodenflächen, die ganz ausgelassen werden und keinen Plan erhalten: {names}.</translation>
    </message>
    <message>
      <source>END_POINT lies in no floor, nor within {reach:g} m of one. Move it, check its CRS and END_LEVEL, or leave it out.</source>
      <translation>END_POINT liegt in keinem Grundriss und auch nicht bis zu {reach:g} m daneben. Verschieben Sie den Punkt, prüfen Sie sein KBS und END_LEVEL oder lassen Sie ihn weg.</translation>
    </message>
    <message>
      <source>Type the length as a number of metres, such as 4.25.</source>
      <translation>Geben Sie die Länge als Zahl von Metern ein, etwa 4,25.</translation>
    </message>
    <message>
      <source>The photo is squared already. Undo that first.</source>
      <translation>Das Foto ist schon entzerrt. Machen Sie das zuerst rückgängig.</translation>
    </message>
    <message>
      <source>The fix</source>
      <translation>Die Korrektur</translation>
    </message>
    <message>
      <source>There is no fix here. Click on one.</source>
      <translation>Hier ist keine Korrektur. Klicken Sie auf eine.</translation>
    </message>
    <message>
      <source>That is not on a floor. Click inside a room.</source>
      <translation>Das liegt auf keinem Grundriss. Klicken Sie in einen Raum.</translation>
    </message>
    <message>
      <source>There is no door and no room here. Click on one.</source>
      <translation>Hier ist weder eine Tür noch ein Raum. Klicken Sie auf eines von beiden.</translation>
    </message>
    <message>
      <source>A stop on a stair has no exact place, and cannot be moved.</source>
      <translation>Ein Halt auf einer Treppe hat keinen genauen Ort und lässt sich nicht verschieben.</translation>
    </message>
    <message>
      <source>(new)</source>
      <translation>(neu)</translation>
    </message>
    <message>
      <source>Locked doors and skipped rooms that this reading no longer has: {names}.</source>
      <translation>Gesperrte Türen und ausgelassene Räume, die es in dieser Lesart nicht mehr gibt: {names}.</translation>
    </message>
    <message>
      <source>Both ends are on one floor. Show another level, and click there.</source>
      <translation>Beide Enden liegen auf einem Grundriss. Zeigen Sie ein anderes Geschoss an, und klicken Sie dort.</translation>
    </message>
    <message>
      <source>There is no stair here. Click on one.</source>
      <translation>Hier ist keine Treppe. Klicken Sie auf eine.</translation>
    </message>
    <message>
      <source>Feature {name} of the table {table} has '{value}' in its field {field}. Write a number.</source>
      <translation>Objekt {name} der Tabelle {table} hat '{value}' im Feld {field}. Schreiben Sie eine Zahl.</translation>
    </message>
    <message>
      <source>Only the building was taken from this file, and not its plan.</source>
      <translation>Aus dieser Datei wurde nur das Gebäude übernommen, nicht sein Plan.</translation>
    </message>
    <message>
      <source>{count} floors with {area:.0f} m² in all. The largest is {length:.1f} m by {width:.1f} m.</source>
      <translation>{count} Grundrisse mit insgesamt {area:.0f} m². Der größte misst {length:.1f} m mal {width:.1f} m.</translation>
    </message>
    <message>
      <source>The floor is {length:.1f} m by {width:.1f} m, and has {area:.0f} m².</source>
      <translation>Der Grundriss misst {length:.1f} m mal {width:.1f} m und hat {area:.0f} m².</translation>
    </message>
    <message>
      <source>{count} groups</source>
      <translation>{count} Gruppen</translation>
    </message>
    <message>
      <source>all joined</source>
      <translation>alle verbunden</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>Zeit</translation>
    </message>
    <message>
      <source>{seen:.1f} %</source>
      <translation>{seen:.1f} %</translation>
    </message>
    <message>
      <source>Shifts</source>
      <translation>Schichten</translation>
    </message>
    <message>
      <source>Room {number}</source>
      <translation>Raum {number}</translation>
    </message>
    <message>
      <source>Door {number}</source>
      <translation>Tür {number}</translation>
    </message>
    <message>
      <source>Stop {number}</source>
      <translation>Halt {number}</translation>
    </message>
    <message>
      <source>floor {number}</source>
      <translation>Grundriss {number}</translation>
    </message>
    <message>
      <source>stair {name}</source>
      <translation>Treppe {name}</translation>
    </message>
    <message>
      <source>pinned</source>
      <translation>fixiert</translation>
    </message>
    <message>
      <source>{file} has other tables, which would be lost: {tables}. Choose another file.</source>
      <translation>{file} enthält andere Tabellen, die verloren gingen: {tables}. Wählen Sie eine andere Datei.</translation>
    </message>
    <message>
      <source>The scale of the plan was guessed. Check one length on site.</source>
      <translation>Der Maßstab des Plans wurde geschätzt. Prüfen Sie vor Ort eine Länge.</translation>
    </message>
    <message>
      <source>The unit was guessed: {unit}. Check one length on site.</source>
      <translation>Die Einheit wurde geschätzt: {unit}. Prüfen Sie vor Ort eine Länge.</translation>
    </message>
    <message>
      <source>The reading of the drawing has {count} doubts, which are on the last page.</source>
      <translation>Beim Lesen der Zeichnung blieben {count} Zweifel; sie stehen auf der letzten Seite.</translation>
    </message>
    <message>
      <source>The reading of the drawing has one doubt, which is on the last page.</source>
      <translation>Beim Lesen der Zeichnung blieb ein Zweifel; er steht auf der letzten Seite.</translation>
    </message>
    <message>
      <source>{file} needs a first row that names the columns x and y.</source>
      <translation>{file} braucht eine erste Zeile, die die Spalten x und y nennt.</translation>
    </message>
    <message>
      <source>{file} has the tables {tables}. Name the one for {name}, as in {file}|layername={first}</source>
      <translation>{file} hat die Tabellen {tables}. Nennen Sie die für {name}, etwa so: {file}|layername={first}</translation>
    </message>
    <message>
      <source>it has no geometry</source>
      <translation>sie hat keine Geometrie</translation>
    </message>
    <message>
      <source>{file} has the format {stated}, and this release reads up to {known}. Install a newer one.</source>
      <translation>{file} hat das Format {stated}, und diese Version liest bis {known}. Installieren Sie eine neuere.</translation>
    </message>
    <message>
      <source>{file} is no saved building, as it has no table floors. It has: {tables}. Give the table of floors that name.</source>
      <translation>{file} ist kein gespeichertes Gebäude, denn die Tabelle floors fehlt. Vorhanden sind: {tables}. Geben Sie der Tabelle der Bodenflächen diesen Namen.</translation>
    </message>
    <message>
      <source>These layers do not hold the floors that sheets are drawn from. Plan again with their stops as KEEP, and with ADD_STOPS off.</source>
      <translation>Diese Layer enthalten nicht die Bodenflächen, aus denen die Blätter gezeichnet werden. Planen Sie erneut, mit ihren Halten als KEEP und ohne ADD_STOPS.</translation>
    </message>
    <message>
      <source>{file} cannot be written ({cause}). Choose another file or folder, or close the program that has it open.</source>
      <translation>{file} kann nicht geschrieben werden ({cause}). Wählen Sie eine andere Datei oder einen anderen Ordner, oder schließen Sie das Programm, das sie geöffnet hat.</translation>
    </message>
    <message>
      <source>{file} has no extension that can be written. Choose one of {suffixes}.</source>
      <translation>{file} hat keine Endung, die geschrieben werden kann. Wählen Sie eine von {suffixes}.</translation>
    </message>
    <message>
      <source>it is open</source>
      <translation>sie ist geöffnet</translation>
    </message>
    <message>
      <source>'{crs}' is no CRS. Write it as EPSG:25832.</source>
      <translation>'{crs}' ist kein KBS. Schreiben Sie es wie EPSG:25832.</translation>
    </message>
    <message>
      <source>{file} is of no kind that can be read. Give a DXF or DWG drawing, a PDF file, a PNG, JPEG or TIFF picture, an IFC model, the YAML file of a robot's map, or a building that was saved as a GeoPackage.</source>
      <translation>{file} ist von keiner lesbaren Art. Geben Sie eine DXF- oder DWG-Zeichnung, eine PDF-Datei, ein PNG-, JPEG- oder TIFF-Bild, ein IFC-Modell, die YAML-Datei einer Roboterkarte oder ein als GeoPackage gespeichertes Gebäude an.</translation>
    </message>
    <message>
      <source>These have no effect on this kind of file: {names}.</source>
      <translation>Diese Angaben haben bei dieser Art von Datei keine Wirkung: {names}.</translation>
    </message>
    <message>
      <source>{count} more floors have a warning in their message field.</source>
      <translation>{count} weitere Bodenflächen haben eine Warnung im Feld message.</translation>
    </message>
    <message>
      <source>One more floor has a warning in its message field.</source>
      <translation>Eine weitere Bodenfläche hat eine Warnung im Feld message.</translation>
    </message>
    <message>
      <source>its table {name} has no geometry</source>
      <translation>ihre Tabelle {name} hat keine Geometrie</translation>
    </message>
    <message>
      <source>This takes a building. Get one from read_building.</source>
      <translation>Hier wird ein Gebäude erwartet. Sie erhalten eines von read_building.</translation>
    </message>
    <message>
      <source>{file} is no saved plan. It needs the tables {tables}.</source>
      <translation>{file} ist kein gespeicherter Plan. Dazu braucht es die Tabellen {tables}.</translation>
    </message>
    <message>
      <source>No point of the floor is {clearance} m from every wall. Lower CLEARANCE, or check PLAN_UNITS.</source>
      <translation>Kein Punkt der Bodenfläche ist {clearance} m von jeder Wand entfernt. Verringern Sie CLEARANCE oder prüfen Sie PLAN_UNITS.</translation>
    </message>
    <message>
      <source>The start is {distance:.2f} m from the nearest place to stand, and is moved {reach:g} m at most. Put it in open floor, or lower CLEARANCE.</source>
      <translation>Der Start liegt {distance:.2f} m vom nächsten Standplatz entfernt und wird höchstens {reach:g} m verschoben. Setzen Sie ihn auf freie Fläche oder verringern Sie CLEARANCE.</translation>
    </message>
    <message>
      <source>The start was moved {distance:.3f} m to the nearest place to stand.</source>
      <translation>Der Start wurde um {distance:.3f} m zum nächsten Standplatz verschoben.</translation>
    </message>
    <message>
      <source>END_POINT is {distance:.2f} m from the nearest place that can be walked to, and is moved {reach:g} m at most. Put it in open floor, or open the way to it.</source>
      <translation>END_POINT ist {distance:.2f} m von der nächsten erreichbaren Stelle entfernt und wird höchstens um {reach:g} m verschoben. Setzen Sie den Punkt auf freie Fläche oder öffnen Sie den Weg dorthin.</translation>
    </message>
    <message>
      <source>The end was moved {distance:.3f} m to the nearest place to stand.</source>
      <translation>Das Ziel wurde um {distance:.3f} m zum nächsten Standplatz verschoben.</translation>
    </message>
    <message>
      <source>Closed rooms: {count}, at {places}. Their openings are too narrow for a walking clearance of {clearance:g} m, so no stop is spent on them.</source>
      <translation>Geschlossene Räume: {count}, bei {places}. Ihre Öffnungen sind für {clearance:g} m Abstand beim Gehen zu schmal, daher wird kein Halt für sie aufgewendet.</translation>
    </message>
    <message>
      <source>A WALK_CLEARANCE of {clearance:g} m would open {count} of them.</source>
      <translation>Ein WALK_CLEARANCE von {clearance:g} m würde {count} davon öffnen.</translation>
    </message>
    <message>
      <source>in a closed room, whose opening is too narrow for a walking clearance of {clearance:g} m</source>
      <translation>in einem geschlossenen Raum, dessen Öffnung für {clearance:g} m Abstand beim Gehen zu schmal ist</translation>
    </message>
    <message>
      <source>The route leaves the floor, or comes too near a wall.</source>
      <translation>Die Route verlässt die Bodenfläche oder kommt einer Wand zu nah.</translation>
    </message>
    <message>
      <source>The route does not end where it began.</source>
      <translation>Die Route endet nicht dort, wo sie begann.</translation>
    </message>
    <message>
      <source>The route misses {count} of its stops.</source>
      <translation>Die Route verfehlt {count} ihrer Halte.</translation>
    </message>
    <message>
      <source>A stop is off the floor, or too near a wall.</source>
      <translation>Ein Halt liegt außerhalb der Bodenfläche oder zu nah an einer Wand.</translation>
    </message>
    <message>
      <source>Plotting needs the package Matplotlib. {hint}</source>
      <translation>Zum Zeichnen wird das Paket Matplotlib gebraucht. {hint}</translation>
    </message>
    <message>
      <source>Sorting the drawing into walls, doors and the rest…</source>
      <translation>Die Zeichnung wird in Wände, Türen und den Rest sortiert…</translation>
    </message>
    <message>
      <source>Building the floor…</source>
      <translation>Die Bodenfläche wird erzeugt…</translation>
    </message>
    <message>
      <source>To overrule these guesses, give FIXES, WALL_LAYERS or DOOR_LAYERS.</source>
      <translation>Um diese Vermutungen zu ersetzen, geben Sie FIXES, WALL_LAYERS oder DOOR_LAYERS an.</translation>
    </message>
    <message>
      <source>In {file}, the block '{block}' holds itself, or lies in over {limit} others. Repair the drawing with AUDIT in your CAD program, and save it again.</source>
      <translation>In {file} enthält der Block '{block}' sich selbst oder liegt in über {limit} anderen. Reparieren Sie die Zeichnung im CAD-Programm mit PRÜFUNG (AUDIT), und speichern Sie sie neu.</translation>
    </message>
    <message>
      <source>With its blocks taken apart, {file} has over {entities:,} entities or {vertices:,} vertices. Save one storey alone, without furniture and services.</source>
      <translation>Mit aufgelösten Blöcken hat {file} über {entities:,} Objekte oder {vertices:,} Stützpunkte. Speichern Sie ein Geschoss allein, ohne Möbel und Haustechnik.</translation>
    </message>
    <message>
      <source>{file} is a DWG file. Save it as DXF in your CAD program. Or install a free converter, which is then used by itself: the ODA File Converter, or LibreDWG with dwg2dxf on the PATH.</source>
      <translation>{file} ist eine DWG-Datei. Speichern Sie sie im CAD-Programm als DXF. Oder installieren Sie einen kostenlosen Konverter, der dann von selbst benutzt wird: den ODA File Converter oder LibreDWG mit dwg2dxf im PATH.</translation>
    </message>
    <message>
      <source>{converter} could not convert {file}. Save it as DXF in your CAD program.</source>
      <translation>{converter} konnte {file} nicht umwandeln. Speichern Sie die Datei im CAD-Programm als DXF.</translation>
    </message>
    <message>
      <source>{file} has {size:.0f} MB as DXF; the limit is {limit} MB. Save one storey alone, without furniture and services.</source>
      <translation>{file} hat als DXF {size:.0f} MB; die Grenze ist {limit} MB. Speichern Sie ein Geschoss allein, ohne Möbel und Haustechnik.</translation>
    </message>
    <message>
      <source>{file} is damaged ({cause}). Open it in a CAD program, and save it again as DXF.</source>
      <translation>{file} ist beschädigt ({cause}). Öffnen Sie die Datei in einem CAD-Programm, und speichern Sie sie neu als DXF.</translation>
    </message>
    <message>
      <source>{file} is no DXF file. Choose another.</source>
      <translation>{file} ist keine DXF-Datei. Wählen Sie eine andere.</translation>
    </message>
    <message>
      <source>{file} is cut off before its end. Copy or export it again.</source>
      <translation>{file} bricht vor dem Ende ab. Kopieren oder exportieren Sie die Datei erneut.</translation>
    </message>
    <message>
      <source>at line {line}</source>
      <translation>in Zeile {line}</translation>
    </message>
    <message>
      <source>{file} is a PDF. Ask for the DXF from which it was printed. Or convert it, with Inkscape or PDFIMPORT in AutoCAD, and set SCALE to that of the print. A scanned plan must be traced by hand.</source>
      <translation>{file} ist ein PDF. Bitten Sie um die DXF-Datei, aus der es gedruckt wurde. Oder wandeln Sie es mit Inkscape oder PDFIMPORT in AutoCAD um, und setzen Sie SCALE auf den Maßstab des Drucks. Ein gescannter Plan muss nachgezeichnet werden.</translation>
    </message>
    <message>
      <source>{file} has no lines. If it refers to other drawings, bind those into it and save it again.</source>
      <translation>{file} enthält keine Linien. Verweist die Datei auf andere Zeichnungen, binden Sie diese ein und speichern Sie erneut.</translation>
    </message>
    <message>
      <source>These could not be read: {names}.</source>
      <translation>Dies war nicht lesbar: {names}.</translation>
    </message>
    <message>
      <source>{file} cannot be read ({cause}). Check its path, or copy or export it again.</source>
      <translation>{file} lässt sich nicht lesen ({cause}). Prüfen Sie den Pfad, oder kopieren oder exportieren Sie die Datei erneut.</translation>
    </message>
    <message>
      <source>{file} has {count} pages, and no page {page}. Set PAGE to one of them.</source>
      <translation>{file} hat {count} Seiten und keine Seite {page}. Setzen Sie PAGE auf eine davon.</translation>
    </message>
    <message>
      <source>{file} has one page, and no page {page}. Set PAGE to 1.</source>
      <translation>{file} hat eine Seite und keine Seite {page}. Setzen Sie PAGE auf 1.</translation>
    </message>
    <message>
      <source>Floor {name}</source>
      <translation>Grundriss {name}</translation>
    </message>
    <message>
      <source>Level {level}</source>
      <translation>Geschoss {level}</translation>
    </message>
    <message>
      <source>its parts overlap or share an edge</source>
      <translation>seine Teile überlappen sich oder teilen eine Kante</translation>
    </message>
    <message>
      <source>The polygon is invalid ({cause}) and was repaired.</source>
      <translation>Das Polygon ist ungültig ({cause}) und wurde repariert.</translation>
    </message>
    <message>
      <source>It has no polygon. Draw one, or delete the feature.</source>
      <translation>Es hat kein Polygon. Zeichnen Sie eines oder löschen Sie das Objekt.</translation>
    </message>
    <message>
      <source>Some of its coordinates are not numbers. Redraw it.</source>
      <translation>Einige seiner Koordinaten sind keine Zahlen. Zeichnen Sie es neu.</translation>
    </message>
    <message>
      <source>Its polygon encloses no area, even after repair. Redraw it.</source>
      <translation>Sein Polygon umschließt auch nach der Reparatur keine Fläche. Zeichnen Sie es neu.</translation>
    </message>
    <message>
      <source>It has parts on both sides of the meridian of 180°, which were planned apart. If they are one floor, reproject the layer to a local CRS and dissolve it.</source>
      <translation>Es hat Teile beiderseits des 180. Längengrads, die getrennt geplant wurden. Sind sie eine Bodenfläche, projizieren Sie den Layer in ein örtliches KBS und lösen Sie ihn auf.</translation>
    </message>
    <message>
      <source>{count} slivers of no width were left out.</source>
      <translation>{count} Splitter ohne Breite wurden ausgelassen.</translation>
    </message>
    <message>
      <source>One sliver of no width was left out.</source>
      <translation>Ein Splitter ohne Breite wurde ausgelassen.</translation>
    </message>
    <message>
      <source>Its lines and points were left out; only polygons are floors.</source>
      <translation>Seine Linien und Punkte wurden ausgelassen; nur Polygone sind Bodenflächen.</translation>
    </message>
    <message>
      <source>The input has no polygons. Give floors as polygons; 'Build floor from drawing' makes them from wall lines.</source>
      <translation>Die Eingabe enthält keine Polygone. Geben Sie Bodenflächen als Polygone an; „Bodenfläche aus Zeichnung erzeugen“ erstellt sie aus Wandlinien.</translation>
    </message>
    <message>
      <source>Areas with only a line round them were taken as porches or terraces, and left out: {places}.</source>
      <translation>Flächen, die nur eine Linie umgibt, gelten als Vorplatz oder Terrasse und wurden weggelassen: {places}.</translation>
    </message>
    <message>
      <source>Lines are {thickness:g} m thick. Gaps and slivers narrower than {tolerance:g} m were closed.</source>
      <translation>Linien sind {thickness:g} m stark. Lücken und Splitter unter {tolerance:g} m Breite wurden geschlossen.</translation>
    </message>
    <message>
      <source>{count} of {total} doors lead outside or lie in no wall, and open nothing.</source>
      <translation>{count} von {total} Türen führen nach außen oder liegen in keiner Wand und öffnen nichts.</translation>
    </message>
    <message>
      <source>One of {total} doors leads outside or lies in no wall, and opens nothing.</source>
      <translation>Eine von {total} Türen führt nach außen oder liegt in keiner Wand und öffnet nichts.</translation>
    </message>
    <message>
      <source>The drawing encloses no free space. Check that it has the outer walls, and that PLAN_UNITS is right.</source>
      <translation>Die Zeichnung umschließt keinen Freiraum. Prüfen Sie, ob sie die Außenwände enthält und ob PLAN_UNITS stimmt.</translation>
    </message>
    <message>
      <source>The drawing encloses no free space behind the gap of {width:.1f} m at {place}: inside cannot be told from outside there. Draw a line across the gap, or set INSIDE to a point in the building.</source>
      <translation>Die Zeichnung umschließt keinen Freiraum hinter der Lücke von {width:.1f} m bei {place}: Innen und außen sind dort nicht zu unterscheiden. Zeichnen Sie eine Linie über die Lücke, oder setzen Sie INSIDE auf einen Punkt im Gebäude.</translation>
    </message>
    <message>
      <source>The {area:.0f} m² behind the gap of {width:.1f} m at {place} were taken as outdoors. If they are a hall, set INSIDE to a point there.</source>
      <translation>Die {area:.0f} m² hinter der Lücke von {width:.1f} m bei {place} gelten als Außenraum. Sind sie eine Halle, setzen Sie INSIDE auf einen Punkt dort.</translation>
    </message>
    <message>
      <source>Gaps in the outer wall with no door or window were closed at {places}.</source>
      <translation>Lücken in der Außenwand ohne Tür oder Fenster wurden geschlossen bei {places}.</translation>
    </message>
    <message>
      <source>The rectangle at {place} was taken for the frame of the sheet. If it is a wall, set INSIDE to a point just within it.</source>
      <translation>Das Rechteck bei {place} wurde für den Blattrahmen gehalten. Ist es eine Wand, setzen Sie INSIDE auf einen Punkt knapp innerhalb.</translation>
    </message>
    <message>
      <source>{count} features are not tagged as the room, corridor, wall or door that their layer stands for, and were not used: {names}.</source>
      <translation>{count} Objekte sind nicht als Raum, Flur, Wand oder Tür ihres Layers getaggt und wurden nicht verwendet: {names}.</translation>
    </message>
    <message>
      <source>One feature is not tagged as the room, corridor, wall or door that its layer stands for, and was not used: {names}.</source>
      <translation>Ein Objekt ist nicht als Raum, Flur, Wand oder Tür seines Layers getaggt und wurde nicht verwendet: {names}.</translation>
    </message>
    <message>
      <source>{count} features are on a level that has no floor, and were not used.</source>
      <translation>{count} Objekte liegen in einem Geschoss ohne Bodenfläche und wurden nicht verwendet.</translation>
    </message>
    <message>
      <source>One feature is on a level that has no floor, and was not used.</source>
      <translation>Ein Objekt liegt in einem Geschoss ohne Bodenfläche und wurde nicht verwendet.</translation>
    </message>
    <message>
      <source>Level {level}:</source>
      <translation>Geschoss {level}:</translation>
    </message>
    <message>
      <source>INSIDE, at {place}, is not within the walls. Pick a point in a room.</source>
      <translation>INSIDE liegt bei {place} nicht innerhalb der Wände. Wählen Sie einen Punkt in einem Raum.</translation>
    </message>
    <message>
      <source>{count} separate slivers narrower than {width:g} m, such as window ledges, were left out.</source>
      <translation>{count} abgetrennte Splitter unter {width:g} m Breite, etwa Fensterbänke, wurden ausgelassen.</translation>
    </message>
    <message>
      <source>One separate sliver narrower than {width:g} m, such as a window ledge, was left out.</source>
      <translation>Ein abgetrennter Splitter unter {width:g} m Breite, etwa eine Fensterbank, wurde ausgelassen.</translation>
    </message>
    <message>
      <source>{count} areas are not in the building that holds INSIDE, and were left out.</source>
      <translation>{count} Flächen liegen nicht in dem Gebäude, das INSIDE enthält, und wurden weggelassen.</translation>
    </message>
    <message>
      <source>One area is not in the building that holds INSIDE, and was left out.</source>
      <translation>Eine Fläche liegt nicht in dem Gebäude, das INSIDE enthält, und wurde ausgelassen.</translation>
    </message>
    <message>
      <source>{count} closed shapes with no door were taken as solid: {places}. If they are rooms, give them doors.</source>
      <translation>{count} geschlossene Formen ohne Tür gelten als massiv: {places}. Sind es Räume, geben Sie ihnen Türen.</translation>
    </message>
    <message>
      <source>One closed shape with no door was taken as solid: {places}. If it is a room, give it a door.</source>
      <translation>Eine geschlossene Form ohne Tür gilt als massiv: {places}. Ist es ein Raum, geben Sie ihm eine Tür.</translation>
    </message>
    <message>
      <source>{count} rooms or areas, {area:.1f} m² in all, are cut off from the first: {places}. Each is a floor of its own; add doors to join them.</source>
      <translation>{count} Räume oder Flächen, zusammen {area:.1f} m², sind von der ersten abgeschnitten: {places}. Jede ist eine eigene Bodenfläche; Türen verbinden sie.</translation>
    </message>
    <message>
      <source>One room or area of {area:.1f} m² is cut off from the first: {places}. It is a floor of its own; add a door to join it.</source>
      <translation>Ein Raum oder eine Fläche von {area:.1f} m² ist von der ersten abgeschnitten: {places}. Das ist eine eigene Bodenfläche; eine Tür verbindet sie.</translation>
    </message>
    <message>
      <source>Planning a table needs the package GeoPandas. {hint}</source>
      <translation>Das Planen einer Tabelle braucht das Paket GeoPandas. {hint}</translation>
    </message>
    <message>
      <source>This takes a GeoDataFrame. For one polygon, use plan_route or plan_survey.</source>
      <translation>Hier wird ein GeoDataFrame erwartet. Für ein Polygon nehmen Sie plan_route oder plan_survey.</translation>
    </message>
    <message>
      <source>DEM declares its heights in '{unit}', but Z_FACTOR is {factor:g}, and that is used. Leave it empty to go by the raster.</source>
      <translation>DEM gibt seine Höhen in '{unit}' an, doch Z_FACTOR ist {factor:g} und wird verwendet. Lassen Sie es leer, damit die Angabe des Rasters gilt.</translation>
    </message>
    <message>
      <source>DEM names '{unit}' as a unit of its heights, but they were taken as {factor:.7g} m each. If that is wrong, set Z_FACTOR.</source>
      <translation>DEM nennt '{unit}' als eine Einheit seiner Höhen, doch gerechnet wurde mit je {factor:.7g} m. Ist das falsch, setzen Sie Z_FACTOR.</translation>
    </message>
    <message>
      <source>DEM declares its heights in '{unit}', so each is {factor:.7g} m.</source>
      <translation>DEM gibt seine Höhen in '{unit}' an; eine Einheit ist also {factor:.7g} m.</translation>
    </message>
    <message>
      <source>The CRS is in feet. If the heights are too, set Z_FACTOR to 0.3048.</source>
      <translation>Das KBS ist in Fuß. Sind es die Höhen auch, setzen Sie Z_FACTOR auf 0,3048.</translation>
    </message>
    <message>
      <source>This has a floor and a roof, but walls do not close it, so it is taken as outdoors. If it is indoors, add the missing wall as a fix.</source>
      <translation>Hier gibt es Boden und Dach, aber keine geschlossenen Wände, daher gilt es als außen. Wenn es innen ist, ergänzen Sie die fehlende Wand als Korrektur.</translation>
    </message>
    <message>
      <source>There is no roof here and no space, but high walls and a door, so this is taken as indoors. If it is not, add a solid fix.</source>
      <translation>Hier gibt es weder Dach noch Raum, aber hohe Wände und eine Tür, daher gilt es als innen. Wenn nicht, fügen Sie eine Korrektur der Art solid hinzu.</translation>
    </message>
    <message>
      <source>No wall closes this room all round, so its edge may be taken for one. Look at it, and add a wall or a floor fix if need be.</source>
      <translation>Keine Wand umschließt diesen Raum ganz, daher wird sein Rand vielleicht für eine gehalten. Sehen Sie nach, und fügen Sie nötigenfalls eine Korrektur der Art wall oder floor hinzu.</translation>
    </message>
    <message>
      <source>{file} holds a model of {size:.0f} MB, and the limit is {most} MB, unpacked. Export only the architecture, or fewer storeys.</source>
      <translation>{file} enthält ein Modell von {size:.0f} MB, und die Grenze liegt entpackt bei {most} MB. Exportieren Sie nur die Architektur oder weniger Geschosse.</translation>
    </message>
    <message>
      <source>{file} holds {count} .ifc files, and must hold one. Unpack it, and choose the architecture's.</source>
      <translation>{file} enthält {count} .ifc-Dateien und muss genau eine enthalten. Entpacken Sie die Datei, und wählen Sie die der Architektur.</translation>
    </message>
    <message>
      <source>{file} is no IFC model in the usual text format. Export it as IFC 2x3 or IFC 4, and not as IFCXML.</source>
      <translation>{file} ist kein IFC-Modell im üblichen Textformat. Exportieren Sie es als IFC 2x3 oder IFC 4 und nicht als IFCXML.</translation>
    </message>
    <message>
      <source>No storey is called '{pattern}'. Give LEVELS some of these, or leave it empty: {names}.</source>
      <translation>Kein Geschoss heißt '{pattern}'. Geben Sie in LEVELS einige von diesen an, oder lassen Sie es leer: {names}.</translation>
    </message>
    <message>
      <source>{file} has no floor on which one can stand indoors. It needs walls with slabs, or spaces. Export the architecture's model, with its spaces, or check HEIGHT.</source>
      <translation>{file} hat keinen Boden, auf dem man im Inneren stehen kann. Es braucht Wände mit Decken oder Räume. Exportieren Sie das Architekturmodell mit seinen Räumen, oder prüfen Sie HEIGHT.</translation>
    </message>
    <message>
      <source>Working out the shapes of walls, slabs and stairs…</source>
      <translation>Die Formen von Wänden, Decken und Treppen werden berechnet…</translation>
    </message>
    <message>
      <source>No door or stair leads to this floor, so it gets a plan of its own. Add a door fix at its entrance or a stair, or a solid fix if it is no room.</source>
      <translation>Zu diesem Grundriss führt weder Tür noch Treppe, daher erhält er einen eigenen Plan. Fügen Sie an seinem Eingang eine Korrektur der Art door oder eine Treppe hinzu, oder eine der Art solid, wenn er kein Raum ist.</translation>
    </message>
    <message>
      <source>{element} cannot be read, and is missing. Look at the floor there, and mend it with fixes or in the model.</source>
      <translation>{element} lässt sich nicht lesen und fehlt. Sehen Sie sich dort den Grundriss an, und berichtigen Sie ihn mit Korrekturen oder im Modell.</translation>
    </message>
    <message>
      <source>Further elements that cannot be read, and are missing: {count}.</source>
      <translation>Weitere Elemente, die sich nicht lesen lassen und fehlen: {count}.</translation>
    </message>
    <message>
      <source>The file has {count} faults, so elements may be missing. Export it again.</source>
      <translation>Die Datei hat {count} Fehler, daher können Elemente fehlen. Exportieren Sie sie erneut.</translation>
    </message>
    <message>
      <source>There is a door at a height of {height:.2f} m, but no floor indoors. If a storey is missing, export the model with its slabs and spaces.</source>
      <translation>In {height:.2f} m Höhe gibt es eine Tür, aber keinen Boden im Inneren. Wenn ein Geschoss fehlt, exportieren Sie das Modell mit seinen Decken und Räumen.</translation>
    </message>
    <message>
      <source>Storeys, and the heights of their floors: {names}.</source>
      <translation>Geschosse und die Höhen ihrer Böden: {names}.</translation>
    </message>
    <message>
      <source>Stairs, ramps and lifts: {count}.</source>
      <translation>Treppen, Rampen und Aufzüge: {count}.</translation>
    </message>
    <message>
      <source>Elements that cannot be read: {count}.</source>
      <translation>Elemente, die sich nicht lesen lassen: {count}.</translation>
    </message>
    <message>
      <source>Furniture, beams and elements of no class are not used. A wall fix takes them in.</source>
      <translation>Möbel, Träger und Elemente ohne Klasse werden nicht verwendet. Eine Korrektur der Art wall nimmt sie auf.</translation>
    </message>
    <message>
      <source>Storeys with no floor indoors, such as roofs: {names}.</source>
      <translation>Geschosse ohne Boden im Inneren, etwa Dächer: {names}.</translation>
    </message>
    <message>
      <source>This fix lies on nothing that it could change. Move it, or delete it.</source>
      <translation>Diese Korrektur liegt auf nichts, was sie ändern könnte. Verschieben oder löschen Sie sie.</translation>
    </message>
    <message>
      <source>The stair or ramp '{name}' joins no two floors that were found. If it should, add it to the stairs.</source>
      <translation>Die Treppe oder Rampe '{name}' verbindet keine zwei gefundenen Grundrisse. Wenn sie es sollte, ergänzen Sie sie bei den Treppen.</translation>
    </message>
    <message>
      <source>This door fix lies at no wall. Move it onto one, or delete it.</source>
      <translation>Diese Korrektur der Art door liegt an keiner Wand. Schieben Sie sie auf eine, oder löschen Sie sie.</translation>
    </message>
    <message>
      <source>INSIDE, at {place}, is not in the map's free space. Pick a point on a white area.</source>
      <translation>INSIDE liegt bei {place} nicht im Freiraum der Karte. Wählen Sie einen Punkt auf einer weißen Fläche.</translation>
    </message>
    <message>
      <source>The map has no free space wide enough to drive in. Check its thresholds, its resolution, and whether it is negated.</source>
      <translation>Die Karte hat keinen Freiraum, der zum Fahren breit genug ist. Prüfen Sie ihre Schwellen, ihre Auflösung und ob sie invertiert ist.</translation>
    </message>
    <message>
      <source>{area:.1f} m² of free cells were left out: rays through windows, slots, and areas that are cut off. To build one of those areas, set INSIDE to it.</source>
      <translation>{area:.1f} m² freier Zellen wurden weggelassen: Strahlen durch Fenster, Spalte und abgeschnittene Flächen. Um eine dieser Flächen zu erzeugen, setzen Sie INSIDE hinein.</translation>
    </message>
    <message>
      <source>KEEPOUT covers all of the free space. Check that mask.</source>
      <translation>KEEPOUT bedeckt den ganzen Freiraum. Prüfen Sie die Maske.</translation>
    </message>
    <message>
      <source>The free threshold is {free:g} and the occupied one {occupied:g}. Both must lie from 0 to 1, and the first must not be the greater.</source>
      <translation>Die Schwelle für frei ist {free:g}, die für belegt {occupied:g}. Beide müssen zwischen 0 und 1 liegen, und die erste darf nicht die größere sein.</translation>
    </message>
    <message>
      <source>{file} has no valid entry '{key}'. A ROS map has a line such as {key}: {example}</source>
      <translation>{file} hat keinen gültigen Eintrag '{key}'. Eine ROS-Karte hat eine Zeile wie {key}: {example}</translation>
    </message>
    <message>
      <source>The raster's values were read as occupancy, with 0 for free, and not as greys.</source>
      <translation>Die Werte des Rasters wurden als Belegung gelesen, mit 0 für frei, und nicht als Grauwerte.</translation>
    </message>
    <message>
      <source>In the mode scale, ROS loads this map's grey areas as free. They are unknown, and were kept out of the floor. Save the map in the mode trinary for the robot too.</source>
      <translation>Im Modus scale lädt ROS die grauen Flächen dieser Karte als frei. Sie sind unbekannt und gehören nicht zur Bodenfläche. Speichern Sie die Karte auch für den Roboter im Modus trinary.</translation>
    </message>
    <message>
      <source>With a free threshold of {free:g}, ROS loads this map's grey areas as free. They are unknown, and were kept out of the floor. Set it to {safe:.3f} for the robot too.</source>
      <translation>Mit der Frei-Schwelle {free:g} lädt ROS die grauen Flächen dieser Karte als frei. Sie sind unbekannt und gehören nicht zur Bodenfläche. Setzen Sie die Schwelle auch für den Roboter auf {safe:.3f}.</translation>
    </message>
    <message>
      <source>{file} has {columns} by {rows} cells; the limit is {limit} million. Crop it, or save it at a coarser resolution.</source>
      <translation>{file} hat {columns} mal {rows} Zellen; die Grenze liegt bei {limit} Millionen. Schneiden Sie die Karte zu oder speichern Sie sie gröber.</translation>
    </message>
    <message>
      <source>Reading {file} needs the package Pillow. {hint}</source>
      <translation>Um {file} zu lesen, wird das Paket Pillow gebraucht. {hint}</translation>
    </message>
    <message>
      <source>it has over {limit} million cells</source>
      <translation>sie hat über {limit} Millionen Zellen</translation>
    </message>
    <message>
      <source>{file} is no YAML file, or is cut off. Choose the .yaml file that was saved beside the map's image.</source>
      <translation>{file} ist keine YAML-Datei oder unvollständig. Wählen Sie die .yaml-Datei, die neben dem Bild der Karte gespeichert wurde.</translation>
    </message>
    <message>
      <source>{file} names the image {image}, which is missing. Put it in the same folder.</source>
      <translation>{file} nennt das Bild {image}, das fehlt. Legen Sie es in denselben Ordner.</translation>
    </message>
    <message>
      <source>The origin of {file} has a yaw of {yaw:.3g} degrees, and the map was turned by it. Nav2's costmaps ignore a yaw, so there the stops would be in the wrong place. For Nav2, set the third number of origin to 0 and build the floor again.</source>
      <translation>Der Ursprung von {file} hat einen Gierwinkel von {yaw:.3g} Grad, um den die Karte gedreht wurde. Die Costmaps von Nav2 ignorieren ihn; dort lägen die Halte also falsch. Setzen Sie für Nav2 die dritte Zahl von origin auf 0 und erzeugen Sie die Bodenfläche neu.</translation>
    </message>
    <message>
      <source>{file} has grey cells that fall short of its occupied threshold. Nav2 may drive over those, and so may the route. Paint them black to keep out of them.</source>
      <translation>{file} hat graue Zellen, die die Schwelle für belegt nicht erreichen. Nav2 darf sie befahren, die Route ebenso. Färben Sie sie schwarz, um sie zu sperren.</translation>
    </message>
    <message>
      <source>The stop {name} of KEEP has '{value}' in its field done. Write 1 or 0.</source>
      <translation>Der Halt {name} aus KEEP hat '{value}' im Feld done. Schreiben Sie 1 oder 0.</translation>
    </message>
    <message>
      <source>The stop {name} has '{value}' in its field headings. Write degrees with commas between them, such as 45,135.</source>
      <translation>Der Halt {name} hat '{value}' im Feld headings. Schreiben Sie Gradzahlen mit Kommas dazwischen, etwa 45,135.</translation>
    </message>
    <message>
      <source>{name} needs four points. Write them as x,y x,y x,y x,y.</source>
      <translation>{name} braucht vier Punkte. Schreiben Sie sie als x,y x,y x,y x,y.</translation>
    </message>
    <message>
      <source>The picture is georeferenced, and so is square. Clear CORNERS.</source>
      <translation>Das Bild ist georeferenziert und daher entzerrt. Leeren Sie CORNERS.</translation>
    </message>
    <message>
      <source>Page {page} of {count} was read.</source>
      <translation>Seite {page} von {count} wurde gelesen.</translation>
    </message>
    <message>
      <source>The squared photo was taken to be {aspect:.2f} times as wide as high. Check a length in each direction, or set ASPECT.</source>
      <translation>Das entzerrte Foto wurde als {aspect:.2f}-mal so breit wie hoch angenommen. Prüfen Sie eine Länge in jeder Richtung oder setzen Sie ASPECT.</translation>
    </message>
    <message>
      <source>The walls were guessed from how they look. Compare the floor with the page: is every wall there, and every door open?</source>
      <translation>Die Wände wurden nach ihrem Aussehen geraten. Vergleichen Sie den Grundriss mit der Seite: Ist jede Wand da und jede Tür offen?</translation>
    </message>
    <message>
      <source>Nothing in {file} looks like a floor plan. If there is one, check the page and the scale, or trace its floor as a polygon in FIXES.</source>
      <translation>Nichts in {file} sieht wie ein Grundriss aus. Gibt es einen, prüfen Sie Seite und Maßstab, oder zeichnen Sie ihn als Polygon in FIXES nach.</translation>
    </message>
    <message>
      <source>The scale is {scale}.</source>
      <translation>Der Maßstab ist {scale}.</translation>
    </message>
    <message>
      <source>Give all of KNOWN_FROM, KNOWN_TO and KNOWN_LENGTH, or none.</source>
      <translation>Geben Sie KNOWN_FROM, KNOWN_TO und KNOWN_LENGTH alle an, oder keines.</translation>
    </message>
    <message>
      <source>KNOWN_FROM and KNOWN_TO are one point. Give the two ends of a length.</source>
      <translation>KNOWN_FROM und KNOWN_TO sind derselbe Punkt. Geben Sie die beiden Enden einer Länge an.</translation>
    </message>
    <message>
      <source>The picture does not say how large it is on paper, so SCALE means nothing. Give PIXEL_SIZE, or KNOWN_FROM, KNOWN_TO and KNOWN_LENGTH.</source>
      <translation>Das Bild sagt nicht, wie groß es auf Papier ist, daher bedeutet SCALE nichts. Geben Sie PIXEL_SIZE an, oder KNOWN_FROM, KNOWN_TO und KNOWN_LENGTH.</translation>
    </message>
    <message>
      <source>These each give the scale: {names}. Keep one.</source>
      <translation>Diese geben alle den Maßstab an: {names}. Behalten Sie eine Angabe.</translation>
    </message>
    <message>
      <source>By {name}, the page is {width:.3g} m across, which no floor plan is. Lengths are in metres.</source>
      <translation>Nach {name} misst die Seite {width:.3g} m, was zu keinem Grundriss passt. Längen sind in Metern.</translation>
    </message>
    <message>
      <source>{size:.3g} mm to a pixel</source>
      <translation>{size:.3g} mm je Pixel</translation>
    </message>
    <message>
      <source>the scale on the page</source>
      <translation>dem Maßstab auf der Seite</translation>
    </message>
    <message>
      <source>{count} dimensions on the page fit {found}, and not the scale that was given. The sheet may have been shrunk. Check one length.</source>
      <translation>{count} Maße auf der Seite passen zu {found} und nicht zum angegebenen Maßstab. Das Blatt wurde vielleicht verkleinert. Prüfen Sie eine Länge.</translation>
    </message>
    <message>
      <source>The scale was guessed as {scale}, from {grounds}. Give two points and the length between them.</source>
      <translation>Der Maßstab wurde auf {scale} geschätzt, nach {grounds}. Geben Sie zwei Punkte und ihren Abstand an.</translation>
    </message>
    <message>
      <source>{file} is too large. The limits are {size} MB and {pages:,} pages, and for one page {content} MB unpacked and {paths:,} paths. Save the plan alone, or as a picture.</source>
      <translation>{file} ist zu groß. Die Grenzen sind {size} MB und {pages:,} Seiten, und für eine Seite {content} MB entpackt und {paths:,} Pfade. Speichern Sie den Plan allein oder als Bild.</translation>
    </message>
    <message>
      <source>{file} is encrypted. Open it in a viewer, with its password if it has one, and print the plan to a new PDF file.</source>
      <translation>{file} ist verschlüsselt. Öffnen Sie die Datei in einem Betrachter, falls nötig mit ihrem Passwort, und drucken Sie den Plan in eine neue PDF-Datei.</translation>
    </message>
    <message>
      <source>{count} dimensions</source>
      <translation>{count} Maßen</translation>
    </message>
    <message>
      <source>the widths of the doors</source>
      <translation>den Breiten der Türen</translation>
    </message>
    <message>
      <source>the sizes of the walls</source>
      <translation>den Größen der Wände</translation>
    </message>
    <message>
      <source>The file has a place, but no CRS that can be read. Unless a scale is given, its unit is taken as metres.</source>
      <translation>Die Datei hat eine Lage, aber kein lesbares KBS. Ohne Angabe eines Maßstabs gelten Meter als ihre Einheit.</translation>
    </message>
    <message>
      <source>{file} has over {limit} million pixels. Crop it, or save it at a lower resolution.</source>
      <translation>{file} hat über {limit} Millionen Pixel. Schneiden Sie das Bild zu oder speichern Sie es mit geringerer Auflösung.</translation>
    </message>
    <message>
      <source>The file says that it is to be turned, and it was. QGIS shows such a file unturned, so place points on the page that comes with the floor.</source>
      <translation>Laut der Datei ist das Bild zu drehen, und es wurde gedreht. QGIS zeigt eine solche Datei ungedreht; setzen Sie Punkte daher auf der Seite, die mit dem Grundriss kommt.</translation>
    </message>
    <message>
      <source>the size of a usual plan</source>
      <translation>der Größe eines üblichen Plans</translation>
    </message>
    <message>
      <source>the thickness of the walls</source>
      <translation>der Dicke der Wände</translation>
    </message>
    <message>
      <source>the widths of {count} doors</source>
      <translation>den Breiten von {count} Türen</translation>
    </message>
    <message>
      <source>CORNERS are not those of a rectangle in the photo. Give them anew.</source>
      <translation>CORNERS sind nicht die Ecken eines Rechtecks im Foto. Geben Sie sie neu an.</translation>
    </message>
    <message>
      <source>ASPECT is {aspect:g}. Give the rectangle's width over its height.</source>
      <translation>ASPECT ist {aspect:g}. Geben Sie die Breite des Rechtecks geteilt durch seine Höhe an.</translation>
    </message>
    <message>
      <source>Nothing is drawn at this fix. Move it on to a line.</source>
      <translation>An dieser Korrektur ist nichts gezeichnet. Schieben Sie sie auf eine Linie.</translation>
    </message>
    <message>
      <source>walls</source>
      <translation>Wände</translation>
    </message>
    <message>
      <source>doors</source>
      <translation>Türen</translation>
    </message>
    <message>
      <source>lines across gaps</source>
      <translation>Linien über Lücken</translation>
    </message>
    <message>
      <source>This area has only thin walls round it, and was left out as a balcony or a yard. If it is a room, add a floor fix.</source>
      <translation>Diese Fläche hat nur dünne Wände um sich und wurde als Balkon oder Hof ausgelassen. Ist sie ein Raum, fügen Sie eine Korrektur der Art floor hinzu.</translation>
    </message>
    <message>
      <source>edge of the page</source>
      <translation>Rand der Seite</translation>
    </message>
    <message>
      <source>No walls were found in the picture.</source>
      <translation>Im Bild wurden keine Wände gefunden.</translation>
    </message>
    <message>
      <source>Taken as walls: solid lines from {width:.2f} m thick.</source>
      <translation>Als Wände genommen: volle Linien ab {width:.2f} m Dicke.</translation>
    </message>
    <message>
      <source>Taken as walls: pairs of lines, and what is between them.</source>
      <translation>Als Wände genommen: Linienpaare und was zwischen ihnen liegt.</translation>
    </message>
    <message>
      <source>Taken as walls: all long lines but those of doors.</source>
      <translation>Als Wände genommen: alle langen Linien außer denen von Türen.</translation>
    </message>
    <message>
      <source>This fix lies on no plan of its level, and was not used. Move it, or clear its level.</source>
      <translation>Diese Korrektur liegt auf keinem Grundriss ihres Geschosses und wurde nicht benutzt. Verschieben Sie sie, oder leeren Sie ihr Geschoss.</translation>
    </message>
    <message>
      <source>This rectangle was taken for the frame of the sheet. If it is a wall, put a wall fix on it.</source>
      <translation>Dieses Rechteck wurde für den Rahmen des Blatts gehalten. Ist es eine Wand, setzen Sie eine Korrektur wall darauf.</translation>
    </message>
    <message>
      <source>'{title}' names the same storey as another plan, and was given the level {level}. To leave one of them out, add a solid fix over it.</source>
      <translation>'{title}' nennt dasselbe Geschoss wie ein anderer Grundriss und erhielt die Nummer {level}. Um einen davon auszulassen, legen Sie eine Korrektur solid darüber.</translation>
    </message>
    <message>
      <source>This view was not taken for a floor plan. If it is one, put a wall fix on one of its walls.</source>
      <translation>Diese Ansicht wurde nicht für einen Grundriss gehalten. Ist sie einer, setzen Sie eine Korrektur wall auf eine ihrer Wände.</translation>
    </message>
    <message>
      <source>The sheet has plans of the levels {levels}.</source>
      <translation>Das Blatt zeigt Grundrisse der Geschosse {levels}.</translation>
    </message>
    <message>
      <source>These views were left out: {titles}.</source>
      <translation>Diese Ansichten wurden ausgelassen: {titles}.</translation>
    </message>
    <message>
      <source>Small spaces with no door were taken as solid: {places}.</source>
      <translation>Kleine Flächen ohne Tür wurden als massiv angenommen: {places}.</translation>
    </message>
    <message>
      <source>Terraces and other places outdoors were left out: {places}. To take one in, add a door fix at its entrance.</source>
      <translation>Terrassen und andere Außenbereiche wurden weggelassen: {places}. Um einen aufzunehmen, setzen Sie eine Korrektur door an seinen Eingang.</translation>
    </message>
    <message>
      <source>Pools or pits are taken to be at {places}, and are not walked on. If one is floor, add a floor fix over it.</source>
      <translation>Bei {places} werden Becken oder Gruben angenommen und nicht betreten. Ist eine davon Boden, legen Sie eine Korrektur floor darüber.</translation>
    </message>
    <message>
      <source>Things that would bar the way are walked over: {places}. If one cannot be passed, add a solid fix over it.</source>
      <translation>Über Dinge, die den Weg versperren würden, wird hinweggegangen: {places}. Ist eines nicht passierbar, legen Sie eine Korrektur solid darüber.</translation>
    </message>
    <message>
      <source>The lines on '{layer}' may be walls, but were not used. If they are, put a wall fix on one.</source>
      <translation>Die Linien auf '{layer}' könnten Wände sein, wurden aber nicht benutzt. Sind sie es, setzen Sie eine Korrektur wall auf eine davon.</translation>
    </message>
    <message>
      <source>The layer '{layer}' holds more than walls, and only what looks like walls was used. Check the walls, and add any that are missing as wall lines.</source>
      <translation>Der Layer '{layer}' enthält mehr als Wände, und benutzt wurde nur, was wie Wände aussieht. Prüfen Sie die Wände, und ergänzen Sie fehlende als Linien wall.</translation>
    </message>
    <message>
      <source>The lines on '{layer}' were taken as walls, but may be none. If not, put an ignore fix on one.</source>
      <translation>Die Linien auf '{layer}' wurden für Wände gehalten, sind aber vielleicht keine. Wenn nicht, setzen Sie eine Korrektur ignore auf eine davon.</translation>
    </message>
    <message>
      <source>'{name}' is written here, off the floor. If a room is missing, add a door fix at its entrance, or a floor fix.</source>
      <translation>Hier steht '{name}', außerhalb der Bodenfläche. Fehlt ein Raum, setzen Sie eine Korrektur door an seinen Eingang oder eine Korrektur floor.</translation>
    </message>
    <message>
      <source>'{name}' is written here, on the floor. If that is not to be walked on, add a solid fix over it.</source>
      <translation>Hier steht '{name}', auf der Bodenfläche. Ist das nicht begehbar, legen Sie eine Korrektur solid darüber.</translation>
    </message>
    <message>
      <source>Most rooms have another area than is written in them: this one has {found:.1f} m², and not {stated:.1f}. Check the unit, and that no wall is missing.</source>
      <translation>Die meisten Räume haben eine andere Fläche, als in ihnen steht: Dieser hat {found:.1f} m² und nicht {stated:.1f}. Prüfen Sie die Einheit, und ob eine Wand fehlt.</translation>
    </message>
    <message>
      <source>This door stands in no wall. If a wall is missing, put a wall fix on it.</source>
      <translation>Diese Tür steht in keiner Wand. Fehlt eine Wand, setzen Sie eine Korrektur wall darauf.</translation>
    </message>
    <message>
      <source>This door is on no floor. If a room is missing, add a floor fix.</source>
      <translation>Diese Tür liegt an keiner Bodenfläche. Fehlt ein Raum, ergänzen Sie eine Korrektur floor.</translation>
    </message>
    <message>
      <source>No layer's name and no door confirms that these lines are walls. Compare the floor with the drawing.</source>
      <translation>Kein Layername und keine Tür bestätigt, dass diese Linien Wände sind. Vergleichen Sie die Bodenfläche mit der Zeichnung.</translation>
    </message>
    <message>
      <source>This area has only a line round it, and was left out as the plot. If it is indoors, set INSIDE to a point in it.</source>
      <translation>Diese Fläche ist nur von einer Linie umgeben und wurde als Grundstück weggelassen. Liegt sie im Gebäude, setzen Sie INSIDE auf einen Punkt darin.</translation>
    </message>
    <message>
      <source>This door fix has no floor on one side, and opens nothing. Move it, or delete it.</source>
      <translation>Diese Korrektur door hat auf einer Seite keine Bodenfläche und öffnet nichts. Verschieben oder löschen Sie sie.</translation>
    </message>
    <message>
      <source>Its level is '{value}'. Give a whole number, or none.</source>
      <translation>Das Geschoss ist '{value}'. Geben Sie eine ganze Zahl an oder nichts.</translation>
    </message>
    <message>
      <source>It has no usable geometry. Draw it again, or delete it.</source>
      <translation>Es hat keine brauchbare Geometrie. Zeichnen Sie es neu, oder löschen Sie es.</translation>
    </message>
    <message>
      <source>Its kind is '{kind}'. Give a point the kind wall, ignore or door; a line wall or door; and a polygon floor or solid.</source>
      <translation>Sein kind ist '{kind}'. Geben Sie einem Punkt wall, ignore oder door; einer Linie wall oder door; und einem Polygon floor oder solid.</translation>
    </message>
    <message>
      <source>These {area:.1f} m² have no door to the rest, and were taken as solid. If they are a room, add a door fix at its entrance.</source>
      <translation>Diese {area:.1f} m² haben keine Tür zum Rest und wurden als massiv angenommen. Sind sie ein Raum, setzen Sie eine Korrektur door an seinen Eingang.</translation>
    </message>
    <message>
      <source>This room is reached only through a gap that is too narrow to pass. Add a door fix at its entrance, or a solid fix if it is no room.</source>
      <translation>Dieser Raum ist nur durch eine zu schmale Lücke erreichbar. Setzen Sie eine Korrektur door an seinen Eingang oder eine Korrektur solid, wenn es kein Raum ist.</translation>
    </message>
    <message>
      <source>This area has only a line round it, and was left out as a porch or a terrace. If it is a room, add a door fix at its entrance.</source>
      <translation>Diese Fläche ist nur von einer Linie umgeben und wurde als Vorbau oder Terrasse ausgelassen. Ist sie ein Raum, setzen Sie eine Korrektur door an seinen Eingang.</translation>
    </message>
    <message>
      <source>What lies behind this door was taken as solid. If it is a room, add a floor fix; if it is a wall, add a door fix.</source>
      <translation>Was hinter dieser Tür liegt, wurde als massiv angenommen. Ist es ein Raum, ergänzen Sie eine Korrektur floor; ist es eine Wand, eine Korrektur door.</translation>
    </message>
    <message>
      <source>This looks like a window, but was taken as a door, as a room has no other. If it is none, add a wall line here as a fix.</source>
      <translation>Dies sieht wie ein Fenster aus, wurde aber als Tür genommen, weil ein Raum keine andere hat. Ist es keine, zeichnen Sie hier eine Linie wall als Korrektur.</translation>
    </message>
    <message>
      <source>The outer wall has a gap of {width:.1f} m with no door or window, which was closed. If the floor ends elsewhere, add a fix: a wall line, or a floor or solid polygon.</source>
      <translation>Die Außenwand hat eine Lücke von {width:.1f} m ohne Tür oder Fenster, die geschlossen wurde. Endet die Bodenfläche woanders, ergänzen Sie eine Korrektur: eine Linie wall oder ein Polygon floor oder solid.</translation>
    </message>
    <message>
      <source>This rectangle was taken for the frame of the sheet. If it is a wall, set INSIDE to a point just within it.</source>
      <translation>Dieses Rechteck wurde für den Rahmen des Blatts gehalten. Ist es eine Wand, setzen Sie INSIDE auf einen Punkt knapp innerhalb.</translation>
    </message>
    <message>
      <source>Only railings bound this area. If it is outdoors, add a solid fix over it.</source>
      <translation>Nur Geländer begrenzen diese Fläche. Liegt sie im Freien, legen Sie eine Korrektur solid darüber.</translation>
    </message>
    <message>
      <source>The {area:.0f} m² behind this gap of {width:.1f} m were taken as outdoors. If they are a hall, add a wall line across the gap as a fix.</source>
      <translation>Die {area:.0f} m² hinter dieser Lücke von {width:.1f} m wurden als Außenraum angenommen. Sind sie eine Halle, zeichnen Sie als Korrektur eine Linie wall über die Lücke.</translation>
    </message>
    <message>
      <source>Taken as walls: {layers}.</source>
      <translation>Als Wände genommen: {layers}.</translation>
    </message>
    <message>
      <source>Taken as windows: {layers}.</source>
      <translation>Als Fenster genommen: {layers}.</translation>
    </message>
    <message>
      <source>Taken as columns: {layers}.</source>
      <translation>Als Stützen genommen: {layers}.</translation>
    </message>
    <message>
      <source>Taken as doors: {layers}.</source>
      <translation>Als Türen genommen: {layers}.</translation>
    </message>
    <message>
      <source>Not used: {layers}.</source>
      <translation>Nicht verwendet: {layers}.</translation>
    </message>
    <message>
      <source>part of {layer}</source>
      <translation>ein Teil von {layer}</translation>
    </message>
    <message>
      <source>'{what}' is used {count} times on the layer '{layer}', but is not in the file or cannot be read. If it has walls, bind or explode it in your CAD program.</source>
      <translation>'{what}' wird auf dem Layer '{layer}' {count}-mal verwendet, ist aber nicht in der Datei oder nicht lesbar. Enthält es Wände, binden Sie es im CAD-Programm oder lösen Sie es auf.</translation>
    </message>
    <message>
      <source>'{what}' is used on the layer '{layer}', but is not in the file or cannot be read. If it has walls, bind or explode it in your CAD program.</source>
      <translation>'{what}' wird auf dem Layer '{layer}' verwendet, ist aber nicht in der Datei oder nicht lesbar. Enthält es Wände, binden Sie es im CAD-Programm oder lösen Sie es auf.</translation>
    </message>
    <message>
      <source>By their names no layers hold walls, so all were tried. If the wrong ones were taken, set WALL_LAYERS.</source>
      <translation>Ihren Namen nach enthalten keine Layer Wände, daher wurden alle versucht. Wurden die falschen genommen, setzen Sie WALL_LAYERS.</translation>
    </message>
    <message>
      <source>Nothing in the drawing looks like walls round a floor. Name their layers in WALL_LAYERS, or trace the floor as a polygon in FIXES. The layers are: {layers}.</source>
      <translation>Nichts in der Zeichnung sieht wie Wände um eine Bodenfläche aus. Nennen Sie deren Layer in WALL_LAYERS, oder zeichnen Sie die Bodenfläche als Polygon in FIXES nach. Die Layer sind: {layers}.</translation>
    </message>
    <message>
      <source>millimetres</source>
      <translation>Millimeter</translation>
    </message>
    <message>
      <source>centimetres</source>
      <translation>Zentimeter</translation>
    </message>
    <message>
      <source>metres</source>
      <translation>Meter</translation>
    </message>
    <message>
      <source>inches</source>
      <translation>Zoll</translation>
    </message>
    <message>
      <source>feet</source>
      <translation>Fuß</translation>
    </message>
    <message>
      <source>units of {unit:.3g} m</source>
      <translation>Einheiten von {unit:.3g} m</translation>
    </message>
    <message>
      <source>walls about {size:.2g} m long</source>
      <translation>Wände etwa {size:.2g} m lang</translation>
    </message>
    <message>
      <source>{size:.2g} m thick</source>
      <translation>{size:.2g} m dick</translation>
    </message>
    <message>
      <source>doors of {size:.2g} m</source>
      <translation>Türen von {size:.2g} m</translation>
    </message>
    <message>
      <source>No layer with lines fits '{pattern}' in {name}. The layers are: {layers}.</source>
      <translation>Kein Layer mit Linien passt zu '{pattern}' in {name}. Die Layer sind: {layers}.</translation>
    </message>
    <message>
      <source>These {area:.1f} m² are cut off from the rest, and are a floor of their own. Add a door fix at their entrance, or a solid fix if they are no room.</source>
      <translation>Diese {area:.1f} m² sind vom Rest abgeschnitten und eine eigene Bodenfläche. Setzen Sie eine Korrektur door an ihren Eingang oder eine Korrektur solid, wenn sie kein Raum sind.</translation>
    </message>
    <message>
      <source>The file says that it is in {stated}, but its sizes fit {unit}, which were used: {sizes}. If that is wrong, set PLAN_UNITS.</source>
      <translation>Die Datei nennt die Einheit {stated}, doch ihre Maße passen zur Einheit {unit}, die verwendet wurde: {sizes}. Ist das falsch, setzen Sie PLAN_UNITS.</translation>
    </message>
    <message>
      <source>The file names no unit. Its sizes fit {unit}, which were used: {sizes}. If that is wrong, set PLAN_UNITS.</source>
      <translation>Die Datei nennt keine Einheit. Ihre Maße passen zur Einheit {unit}, die verwendet wurde: {sizes}. Ist das falsch, setzen Sie PLAN_UNITS.</translation>
    </message>
    <message>
      <source>The file says that it is in {unit}, but its sizes do not confirm that: {sizes}. If it is wrong, set PLAN_UNITS, or SCALE if it is not drawn at full size.</source>
      <translation>Die Datei nennt als Einheit {unit}, aber ihre Maße bestätigen das nicht: {sizes}. Ist das falsch, setzen Sie PLAN_UNITS, oder SCALE, wenn sie nicht in natürlicher Größe gezeichnet ist.</translation>
    </message>
    <message>
      <source>The drawing is in {unit}: {sizes}.</source>
      <translation>Die Zeichnung hat die Einheit {unit}: {sizes}.</translation>
    </message>
    <message>
      <source>Read in {unit}, the drawing has {sizes}, which is unlike a building. Set PLAN_UNITS, or SCALE if it is not drawn at full size.</source>
      <translation>Mit der Einheit {unit} gelesen, passt die Zeichnung zu keinem Gebäude: {sizes}. Setzen Sie PLAN_UNITS, oder SCALE, wenn sie nicht in natürlicher Größe gezeichnet ist.</translation>
    </message>
    <message>
      <source>Walls and windows have over {limit:,} vertices. Save one storey alone, or name fewer layers in WALL_LAYERS.</source>
      <translation>Wände und Fenster haben über {limit:,} Stützpunkte. Speichern Sie ein Geschoss allein, oder nennen Sie weniger Layer in WALL_LAYERS.</translation>
    </message>
    <message>
      <source>Feature {name} of STAIRS has '{value}' in its field {field}.</source>
      <translation>Das Objekt {name} in STAIRS hat '{value}' im Feld {field}.</translation>
    </message>
    <message>
      <source>Write stairs, ramp or lift.</source>
      <translation>Schreiben Sie stairs, ramp oder lift.</translation>
    </message>
    <message>
      <source>Write the metres to walk, or leave it empty.</source>
      <translation>Schreiben Sie die zu gehenden Meter, oder lassen Sie es leer.</translation>
    </message>
    <message>
      <source>Write a whole number from 0 to {most}, or leave it empty.</source>
      <translation>Schreiben Sie eine ganze Zahl von 0 bis {most}, oder lassen Sie es leer.</translation>
    </message>
    <message>
      <source>Feature {name} of {layer} has '{value}' in its field {field}. Write 1 or 0.</source>
      <translation>Objekt {name} aus {layer} hat '{value}' im Feld {field}. Schreiben Sie 1 oder 0.</translation>
    </message>
    <message>
      <source>Feature {name} of DOORS has '{value}' in its field swing. Write 1 if it opens to the left of its line, -1 if to the right, or 0 if it has no leaf.</source>
      <translation>Objekt {name} aus DOORS hat '{value}' im Feld swing. Schreiben Sie 1, wenn die Tür links von ihrer Linie aufgeht, -1 für rechts, oder 0, wenn sie kein Türblatt hat.</translation>
    </message>
    <message>
      <source>Features of {name} that have no usable geometry, and were left out: {names}.</source>
      <translation>Objekte aus {name}, die keine brauchbare Geometrie haben und weggelassen wurden: {names}.</translation>
    </message>
    <message>
      <source>{name} is not in UTF-8, and was read as {encoding}. If names look wrong, save it as UTF-8.</source>
      <translation>{name} ist nicht in UTF-8 und wurde als {encoding} gelesen. Sehen Namen falsch aus, speichern Sie die Datei als UTF-8.</translation>
    </message>
    <message>
      <source>Above the header of {name}, {title} was skipped.</source>
      <translation>Über der Kopfzeile von {name} wurde {title} übersprungen.</translation>
    </message>
    <message>
      <source>The row of {name} that gives the unit '{unit}' was skipped. Its coordinates are not converted by that unit.</source>
      <translation>Die Zeile von {name} mit der Einheit '{unit}' wurde übersprungen. Die Koordinaten werden nicht nach dieser Einheit umgerechnet.</translation>
    </message>
    <message>
      <source>Its field unit_m is '{value}'. Give the metres per drawing unit, or set PLAN_UNITS.</source>
      <translation>Das Feld unit_m enthält '{value}'. Geben Sie die Meter je Zeichnungseinheit an oder setzen Sie PLAN_UNITS.</translation>
    </message>
    <message>
      <source>The floor lies outside the area of use of its CRS, so it was taken as a drawing whose unit is {unit:.6g} m. If that is wrong, set PLAN_UNITS or correct the CRS.</source>
      <translation>Die Bodenfläche liegt außerhalb des Geltungsbereichs ihres KBS und wurde daher als Zeichnung mit der Einheit {unit:.6g} m gelesen. Stimmt das nicht, setzen Sie PLAN_UNITS oder korrigieren Sie das KBS.</translation>
    </message>
    <message>
      <source>The CRS is in degrees, but the coordinates are not. If the plan is drawn in metres or another length, set PLAN_UNITS.</source>
      <translation>Das KBS ist in Grad, die Koordinaten sind es nicht. Ist der Plan in Metern oder einer anderen Längeneinheit gezeichnet, setzen Sie PLAN_UNITS.</translation>
    </message>
    <message>
      <source>The floor crosses the meridian of 180°, where this CRS jumps. Reproject the layer to a local CRS, such as its UTM zone.</source>
      <translation>Die Bodenfläche kreuzt den 180. Längengrad, an dem dieses KBS springt. Projizieren Sie den Layer in ein örtliches KBS, etwa seine UTM-Zone.</translation>
    </message>
    <message>
      <source>The floor is {width:,.0f} km wide; the limit is {limit:,.0f} km. Metres may have been read as degrees, or millimetres as metres: set PLAN_UNITS.</source>
      <translation>Die Bodenfläche ist {width:.0f} km breit; die Grenze liegt bei {limit:.0f} km. Vielleicht wurden Meter als Grad oder Millimeter als Meter gelesen: Setzen Sie PLAN_UNITS.</translation>
    </message>
    <message>
      <source>A PDF needs a font, and none is installed. {hint}</source>
      <translation>Ein PDF braucht eine Schrift, aber es ist keine installiert. {hint}</translation>
    </message>
    <message>
      <source>Page {number} of {count}</source>
      <translation>Seite {number} von {count}</translation>
    </message>
    <message>
      <source>No installed font has these letters, so the PDF shows boxes for them: {letters}. Install a font for their script, such as Noto.</source>
      <translation>Keine installierte Schrift hat diese Zeichen, daher zeigt das PDF Kästchen für sie: {letters}. Installieren Sie eine passende Schrift, etwa Noto.</translation>
    </message>
    <message>
      <source>lift {name}</source>
      <translation>Aufzug {name}</translation>
    </message>
    <message>
      <source>ramp {name}</source>
      <translation>Rampe {name}</translation>
    </message>
    <message>
      <source>up to {floor}</source>
      <translation>hinauf zu {floor}</translation>
    </message>
    <message>
      <source>down to {floor}</source>
      <translation>hinunter zu {floor}</translation>
    </message>
    <message>
      <source>On {stair}</source>
      <translation>Auf {stair}</translation>
    </message>
    <message>
      <source>between its ends</source>
      <translation>zwischen ihren Enden</translation>
    </message>
    <message>
      <source>back to the start: end of shift {number}</source>
      <translation>zurück zum Start: Ende der Schicht {number}</translation>
    </message>
    <message>
      <source>to the end</source>
      <translation>zum Ziel</translation>
    </message>
    <message>
      <source>back to the start</source>
      <translation>zurück zum Start</translation>
    </message>
    <message>
      <source>plan {id}</source>
      <translation>Plan {id}</translation>
    </message>
    <message>
      <source>In all</source>
      <translation>Insgesamt</translation>
    </message>
    <message>
      <source>Numbers</source>
      <translation>Nummern</translation>
    </message>
    <message>
      <source>Walk (m)</source>
      <translation>Weg (m)</translation>
    </message>
    <message>
      <source>Seen (%)</source>
      <translation>Gesehen (%)</translation>
    </message>
    <message>
      <source>Hours</source>
      <translation>Stunden</translation>
    </message>
    <message>
      <source>Levels</source>
      <translation>Geschosse</translation>
    </message>
    <message>
      <source>From</source>
      <translation>Von</translation>
    </message>
    <message>
      <source>Up to</source>
      <translation>Hinauf zu</translation>
    </message>
    <message>
      <source>Times walked</source>
      <translation>Wie oft begangen</translation>
    </message>
    <message>
      <source>Stops on it</source>
      <translation>Halte darauf</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>Datum</translation>
    </message>
    <message>
      <source>Time on site</source>
      <translation>Zeit vor Ort</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>Blatt</translation>
    </message>
    <message>
      <source>At a glance</source>
      <translation>Auf einen Blick</translation>
    </message>
    <message>
      <source>This plan is partial. The last page says what is missing.</source>
      <translation>Dieser Plan ist unvollständig. Auf der letzten Seite steht, was fehlt.</translation>
    </message>
    <message>
      <source>By storey</source>
      <translation>Nach Geschoss</translation>
    </message>
    <message>
      <source>Plan {id}</source>
      <translation>Plan {id}</translation>
    </message>
    <message>
      <source>By shift</source>
      <translation>Nach Schicht</translation>
    </message>
    <message>
      <source>Way up</source>
      <translation>Aufgang</translation>
    </message>
    <message>
      <source>Way down</source>
      <translation>Abgang</translation>
    </message>
    <message>
      <source>{length} m at 1:{scale}</source>
      <translation>{length} m in 1:{scale}</translation>
    </message>
    <message>
      <source>N</source>
      <translation>N</translation>
    </message>
    <message>
      <source>Too narrow to enter</source>
      <translation>Zu eng zum Betreten</translation>
    </message>
    <message>
      <source>Skipped or locked</source>
      <translation>Ausgelassen oder verschlossen</translation>
    </message>
    <message>
      <source>No-go area</source>
      <translation>Sperrfläche</translation>
    </message>
    <message>
      <source>Open door</source>
      <translation>Offene Tür</translation>
    </message>
    <message>
      <source>Door folded flat</source>
      <translation>Tür flach geklappt</translation>
    </message>
    <message>
      <source>Shut door</source>
      <translation>Geschlossene Tür</translation>
    </message>
    <message>
      <source>Unseen wall</source>
      <translation>Ungesehene Wand</translation>
    </message>
    <message>
      <source>Set targets</source>
      <translation>Zielmarken setzen</translation>
    </message>
    <message>
      <source>Headings</source>
      <translation>Blickrichtungen</translation>
    </message>
    <message>
      <source>skip</source>
      <translation>auslassen</translation>
    </message>
    <message>
      <source>closed</source>
      <translation>geschlossen</translation>
    </message>
    <message>
      <source>Tape (m)</source>
      <translation>Maßband (m)</translation>
    </message>
    <message>
      <source>Sheet {number}</source>
      <translation>Blatt {number}</translation>
    </message>
    <message>
      <source>Each wall whole from one stop</source>
      <translation>Jede Wand ganz von einem Halt</translation>
    </message>
    <message>
      <source>Scale</source>
      <translation>Maßstab</translation>
    </message>
    <message>
      <source>1 : {scale}</source>
      <translation>1 : {scale}</translation>
    </message>
    <message>
      <source>Time, if costs are seconds</source>
      <translation>Zeit, falls die Kosten Sekunden sind</translation>
    </message>
    <message>
      <source>{length} mm</source>
      <translation>{length} mm</translation>
    </message>
    <message>
      <source>Worst point spacing</source>
      <translation>Größter Punktabstand</translation>
    </message>
    <message>
      <source>Start at the square: X {x}, Y {y} ({unit}).</source>
      <translation>Beginnen Sie am Quadrat: X {x}, Y {y} ({unit}).</translation>
    </message>
    <message>
      <source>End at the diamond: X {x}, Y {y} ({unit}).</source>
      <translation>Enden Sie an der Raute: X {x}, Y {y} ({unit}).</translation>
    </message>
    <message>
      <source>Before you start</source>
      <translation>Bevor Sie beginnen</translation>
    </message>
    <message>
      <source>first scan</source>
      <translation>erster Scan</translation>
    </message>
    <message>
      <source>needs targets</source>
      <translation>braucht Zielmarken</translation>
    </message>
    <message>
      <source>done</source>
      <translation>erledigt</translation>
    </message>
    <message>
      <source>Room</source>
      <translation>Raum</translation>
    </message>
    <message>
      <source>First tape</source>
      <translation>Erstes Maß</translation>
    </message>
    <message>
      <source>Second tape</source>
      <translation>Zweites Maß</translation>
    </message>
    <message>
      <source>Face (degrees)</source>
      <translation>Blickrichtung (Grad)</translation>
    </message>
    <message>
      <source>Then</source>
      <translation>Danach</translation>
    </message>
    <message>
      <source>Then sheet</source>
      <translation>Dann Blatt</translation>
    </message>
    <message>
      <source>A tape is square to a wall, or straight to a corner.</source>
      <translation>Ein Maß steht senkrecht auf einer Wand oder führt gerade zu einer Ecke.</translation>
    </message>
    <message>
      <source>A wall has the colour of its stop.</source>
      <translation>Eine Wand hat die Farbe ihres Halts.</translation>
    </message>
    <message>
      <source>Grey stops are already done.</source>
      <translation>Graue Halte sind schon erledigt.</translation>
    </message>
    <message>
      <source>Coordinates: {crs}.</source>
      <translation>Koordinaten: {crs}.</translation>
    </message>
    <message>
      <source>Coordinates and north are the drawing's.</source>
      <translation>Koordinaten und Norden sind die der Zeichnung.</translation>
    </message>
    <message>
      <source>Inset {letter}</source>
      <translation>Ausschnitt {letter}</translation>
    </message>
    <message>
      <source>Overview</source>
      <translation>Übersicht</translation>
    </message>
    <message>
      <source>{number} of {count}</source>
      <translation>{number} von {count}</translation>
    </message>
    <message>
      <source>Plan {id}, of {count} floors</source>
      <translation>Plan {id}, aus {count} Grundrissen</translation>
    </message>
    <message>
      <source>Plan {id}, feature {name}</source>
      <translation>Plan {id}, Objekt {name}</translation>
    </message>
    <message>
      <source>Cost</source>
      <translation>Kosten</translation>
    </message>
    <message>
      <source>Unseen walls</source>
      <translation>Ungesehene Wände</translation>
    </message>
    <message>
      <source>Doubts about the drawing</source>
      <translation>Zweifel an der Zeichnung</translation>
    </message>
    <message>
      <source>Costs, proofs and remarks</source>
      <translation>Kosten, Beweise und Hinweise</translation>
    </message>
    <message>
      <source>map units</source>
      <translation>Karteneinheiten</translation>
    </message>
    <message>
      <source>{length} m each</source>
      <translation>je {length} m</translation>
    </message>
    <message>
      <source>Sheet {number}: only the route</source>
      <translation>Blatt {number}: nur die Route</translation>
    </message>
    <message>
      <source>Sheet {number}: stop {stop}</source>
      <translation>Blatt {number}: Halt {stop}</translation>
    </message>
    <message>
      <source>Sheet {number}: stops {stops}</source>
      <translation>Blatt {number}: Halte {stops}</translation>
    </message>
    <message>
      <source>Settings</source>
      <translation>Einstellungen</translation>
    </message>
    <message>
      <source>Print at 100 %, and check the scale bar.</source>
      <translation>Drucken Sie mit 100 %, und prüfen Sie die Maßstabsleiste.</translation>
    </message>
    <message>
      <source>near stop {stop}</source>
      <translation>bei Halt {stop}</translation>
    </message>
    <message>
      <source>Wedge {count} doors open as they are drawn, and leave them so.</source>
      <translation>Verkeilen Sie {count} Türen offen wie gezeichnet, und lassen Sie sie so.</translation>
    </message>
    <message>
      <source>Wedge the door open as it is drawn, and leave it so.</source>
      <translation>Verkeilen Sie die Tür offen wie gezeichnet, und lassen Sie sie so.</translation>
    </message>
    <message>
      <source>Rooms: {names}</source>
      <translation>Räume: {names}</translation>
    </message>
    <message>
      <source>Open these doors right back, folded flat, or they bar the way: {names}.</source>
      <translation>Öffnen Sie diese Türen ganz, flach an die Wand, sonst versperren sie den Weg: {names}.</translation>
    </message>
    <message>
      <source>Keep the doors shut that are drawn shut.</source>
      <translation>Lassen Sie die Türen zu, die geschlossen gezeichnet sind.</translation>
    </message>
    <message>
      <source>Leave out: {names}.</source>
      <translation>Auslassen: {names}.</translation>
    </message>
    <message>
      <source>Take targets for {count} pairs of stops. Set them out where both see them: the sheets have a dashed line between each pair.</source>
      <translation>Nehmen Sie Zielmarken für {count} Paare von Halten mit. Setzen Sie sie so, dass beide sie sehen: Auf den Blättern verbindet eine gestrichelte Linie jedes Paar.</translation>
    </message>
    <message>
      <source>Set out targets that both stops see, between: {pairs}.</source>
      <translation>Setzen Sie Zielmarken, die beide Halte sehen, zwischen: {pairs}.</translation>
    </message>
    <message>
      <source>{length} m</source>
      <translation>{length} m</translation>
    </message>
    <message>
      <source>{length} km</source>
      <translation>{length} km</translation>
    </message>
    <message>
      <source>N,NE,E,SE,S,SW,W,NW</source>
      <translation>N,NO,O,SO,S,SW,W,NW</translation>
    </message>
    <message>
      <source>{length:.2f} m to far corner {side}</source>
      <translation>{length:.2f} m zur hinteren Ecke {side}</translation>
    </message>
    <message>
      <source>{length:.2f} m to far wall {side}</source>
      <translation>{length:.2f} m zur hinteren Wand {side}</translation>
    </message>
    <message>
      <source>{length:.2f} m to corner {side}</source>
      <translation>{length:.2f} m zur Ecke {side}</translation>
    </message>
    <message>
      <source>{length:.2f} m to wall {side}</source>
      <translation>{length:.2f} m zur Wand {side}</translation>
    </message>
    <message>
      <source>Arrive after</source>
      <translation>Ankunft nach</translation>
    </message>
    <message>
      <source>The square is the start, and each dot a stop. Green ground is seen, and red unseen. Paths are dashed brown, and barriers blue. Times take the costs as seconds.</source>
      <translation>Das Quadrat ist der Start, jeder Punkt ein Halt. Grünes Gelände wird gesehen, rotes nicht. Wege sind braun gestrichelt, Sperren blau. Die Zeiten nehmen die Kosten als Sekunden.</translation>
    </message>
    <message>
      <source>{seconds:.0f} s</source>
      <translation>{seconds:.0f} s</translation>
    </message>
    <message>
      <source>{minutes} min</source>
      <translation>{minutes} min</translation>
    </message>
    <message>
      <source>{hours} h {minutes:02} min</source>
      <translation>{hours} h {minutes:02} min</translation>
    </message>
    <message>
      <source>{count} floors in all.</source>
      <translation>Insgesamt {count} Bodenflächen.</translation>
    </message>
    <message>
      <source>Stops: {views}. Walking: {length:.1f} m. Total cost: {cost:.1f}.</source>
      <translation>Halte: {views}. Weg: {length:.1f} m. Gesamtkosten: {cost:.1f}.</translation>
    </message>
    <message>
      <source>Every wall is seen.</source>
      <translation>Jede Wand wird gesehen.</translation>
    </message>
    <message>
      <source>Floors that failed: {count}. The warnings say why.</source>
      <translation>Gescheiterte Bodenflächen: {count}. Die Warnungen nennen den Grund.</translation>
    </message>
    <message>
      <source>That is {time}.</source>
      <translation>Das sind {time}.</translation>
    </message>
    <message>
      <source>Of what can be seen, {seen:.1f} % is seen.</source>
      <translation>Von dem, was sichtbar ist, werden {seen:.1f} % gesehen.</translation>
    </message>
    <message>
      <source>The worst point spacing is {spacing:.1f} mm.</source>
      <translation>Der größte Punktabstand beträgt {spacing:.1f} mm.</translation>
    </message>
    <message>
      <source>Headings in all: {count}.</source>
      <translation>Blickrichtungen insgesamt: {count}.</translation>
    </message>
    <message>
      <source>Shifts of the longest plan: {count}.</source>
      <translation>Schichten des längsten Plans: {count}.</translation>
    </message>
    <message>
      <source>Shifts: {count}.</source>
      <translation>Schichten: {count}.</translation>
    </message>
    <message>
      <source>Stops that were already done: {count}.</source>
      <translation>Schon erledigte Halte: {count}.</translation>
    </message>
    <message>
      <source>Links: {links}. Groups of linked stops: {groups}.</source>
      <translation>Verknüpfungen: {links}. Gruppen verknüpfter Halte: {groups}.</translation>
    </message>
    <message>
      <source>No survey can cost less than {bound:.1f}. That proof is cautious, and leaves out the links: it does not mean that the difference could be saved.</source>
      <translation>Keine Aufnahme kann weniger als {bound:.1f} kosten. Dieser Beweis ist vorsichtig und lässt die Verknüpfungen aus: Er bedeutet nicht, dass sich der Unterschied sparen ließe.</translation>
    </message>
    <message>
      <source>Walls were cut into pieces. No plan that sees each of these pieces whole from one stop can cost less than {bound:.1f}, which is {gap:.1f} % below this one.</source>
      <translation>Wände wurden in Stücke geteilt. Kein Plan, der jedes dieser Stücke ganz von einem Halt sieht, kann weniger als {bound:.1f} kosten; das liegt {gap:.1f} % unter diesem.</translation>
    </message>
    <message>
      <source>With shorter pieces a plan may cost less: try a lower MAX_WALL_LENGTH.</source>
      <translation>Mit kürzeren Stücken kann ein Plan weniger kosten: Versuchen Sie ein kleineres MAX_WALL_LENGTH.</translation>
    </message>
    <message>
      <source>No plan can cost less.</source>
      <translation>Kein Plan kann weniger kosten.</translation>
    </message>
    <message>
      <source>No plan can cost less than {bound:.1f}, so at most {gap:.1f} % could be saved.</source>
      <translation>Kein Plan kann weniger als {bound:.1f} kosten; einsparen ließen sich also höchstens {gap:.1f} %.</translation>
    </message>
    <message>
      <source>Stops: {views}. Walking: {length:,.0f} m. Climb: {climb:,.0f} m. Total cost: {cost:,.0f}.</source>
      <translation>Halte: {views}. Weg: {length:,.0f} m. Aufstieg: {climb:,.0f} m. Gesamtkosten: {cost:,.0f}.</translation>
    </message>
    <message>
      <source>Of the area, {seen:.1f} % is seen.</source>
      <translation>Vom Gebiet werden {seen:.1f} % gesehen.</translation>
    </message>
    <message>
      <source>VIEWPOINTS has no stop that is still to be made. Choose another layer.</source>
      <translation>VIEWPOINTS enthält keinen Halt, der noch aussteht. Wählen Sie einen anderen Layer.</translation>
    </message>
    <message>
      <source>A Nav2 file holds one floor, but VIEWPOINTS has the plans {plans}. Select the stops of one, or filter the layer by plan_id.</source>
      <translation>Eine Nav2-Datei enthält eine Bodenfläche, VIEWPOINTS aber die Pläne {plans}. Wählen Sie die Halte eines Plans aus, oder filtern Sie den Layer nach plan_id.</translation>
    </message>
    <message>
      <source>VIEWPOINTS is in degrees, and Nav2 needs metres. Reproject it, or write a GPX file.</source>
      <translation>VIEWPOINTS ist in Grad, Nav2 braucht Meter. Projizieren Sie den Layer um, oder schreiben Sie eine GPX-Datei.</translation>
    </message>
    <message>
      <source>Some stops have no field heading, and face the next stop.</source>
      <translation>Einige Halte haben kein Feld heading und blicken zum nächsten Halt.</translation>
    </message>
    <message>
      <source>A Nav2 file holds one level and one shift. {first} has the first. The others are beside it: {names}.</source>
      <translation>Eine Nav2-Datei fasst ein Geschoss und eine Schicht. {first} enthält den Anfang. Die übrigen liegen daneben: {names}.</translation>
    </message>
    <message>
      <source>GPX needs a place on Earth, but the CRS of VIEWPOINTS is missing or wrong. Set it.</source>
      <translation>GPX braucht einen Ort auf der Erde, doch das KBS von VIEWPOINTS fehlt oder ist falsch. Setzen Sie es.</translation>
    </message>
    <message>
      <source>The stops of KEEP have a new order, so use the new numbers. In the order of their field seq, a scan would align to no earlier one, or the plan would cost too much more.</source>
      <translation>Die Halte von KEEP haben eine neue Reihenfolge; verwenden Sie die neuen Nummern. In der Reihenfolge ihres Feldes seq ließe sich ein Scan an keinem früheren ausrichten, oder der Plan würde zu viel teurer.</translation>
    </message>
    <message>
      <source>The lower bound ({bound:.4f}) came out above the cost ({cost:.4f}), so it is wrong and was left out. The plan itself passed its check. Please report this floor.</source>
      <translation>Die untere Schranke ({bound:.4f}) lag über den Kosten ({cost:.4f}), ist also falsch und wurde weggelassen. Der Plan selbst hat seine Prüfung bestanden. Bitte melden Sie diese Bodenfläche.</translation>
    </message>
    <message>
      <source>The order of scans does not hold across the stairs.</source>
      <translation>Die Reihenfolge der Scans gilt nicht über die Treppen hinweg.</translation>
    </message>
    <message>
      <source>A shift is longer than SHIFT.</source>
      <translation>Eine Schicht ist länger als SHIFT.</translation>
    </message>
    <message>
      <source>No chain of scans joins these to the rest: {names}. A chain has a stop at each end of a stair or a ramp, and those on the way. No link passes through a lift. Add a stair, or tie them together with a total station.</source>
      <translation>Keine Kette von Scans verbindet diese mit dem Rest: {names}. Eine Kette hat einen Halt an jedem Ende einer Treppe oder Rampe und die Halte dazwischen. Durch einen Aufzug führt keine Verbindung. Ergänzen Sie eine Treppe, oder verknüpfen Sie sie mit einem Tachymeter.</translation>
    </message>
    <message>
      <source>END_POINT cannot be walked to. Put it in open floor, or open the way to it.</source>
      <translation>END_POINT ist nicht erreichbar. Setzen Sie den Punkt auf freie Fläche, oder öffnen Sie den Weg dorthin.</translation>
    </message>
    <message>
      <source>the stop on the stair {name}</source>
      <translation>den Halt auf der Treppe {name}</translation>
    </message>
    <message>
      <source>the stop at {place}, {floor}</source>
      <translation>den Halt bei {place}, {floor}</translation>
    </message>
    <message>
      <source>Ordering the stops of all floors…</source>
      <translation>Die Halte aller Grundrisse werden geordnet…</translation>
    </message>
    <message>
      <source>Finding what can be seen from where…</source>
      <translation>Es wird ermittelt, was von wo zu sehen ist…</translation>
    </message>
    <message>
      <source>Stairs that are not used, as an end of theirs cannot be walked to: {names}. Move that end onto open floor, or open the way to it.</source>
      <translation>Treppen, die nicht genutzt werden, weil eines ihrer Enden nicht erreichbar ist: {names}. Schieben Sie dieses Ende auf freie Fläche, oder öffnen Sie den Weg dorthin.</translation>
    </message>
    <message>
      <source>Stairs that carry no links, as there is no place to stop within {reach:g} m of an end: {names}. Move that end, or lower CLEARANCE.</source>
      <translation>Treppen ohne Verbindungen, weil es bis {reach:g} m von einem Ende keinen Standplatz gibt: {names}. Verschieben Sie dieses Ende, oder verringern Sie CLEARANCE.</translation>
    </message>
    <message>
      <source>SHIFT ({most:g}) is too short for {stop}: to walk there, make it and return costs {cost:.0f}. Raise SHIFT, or start nearer. It is in the unit of the costs, which are seconds unless you set others.</source>
      <translation>SHIFT ({most:g}) ist zu kurz für {stop}: Hinweg, Halt und Rückweg kosten {cost:.0f}. Erhöhen Sie SHIFT, oder starten Sie näher. Es zählt in der Einheit der Kosten, also in Sekunden, sofern Sie keine anderen gesetzt haben.</translation>
    </message>
    <message>
      <source>These stops are linked to no earlier one: {names}.</source>
      <translation>Diese Halte sind mit keinem früheren verknüpft: {names}.</translation>
    </message>
    <message>
      <source>Proving how little any plan could cost…</source>
      <translation>Es wird bewiesen, was jeder Plan mindestens kostet…</translation>
    </message>
    <message>
      <source>MAX_COST does not buy the whole survey.</source>
      <translation>MAX_COST reicht nicht für die ganze Aufnahme.</translation>
    </message>
    <message>
      <source>The stops of KEEP alone cost more than MAX_COST.</source>
      <translation>Schon die Halte aus KEEP kosten mehr als MAX_COST.</translation>
    </message>
    <message>
      <source>Checking the plan…</source>
      <translation>Der Plan wird geprüft…</translation>
    </message>
    <message>
      <source>The start is in the room {room}, which is skipped. Move the start, or clear that room's field skip.</source>
      <translation>Der Start liegt im Raum {room}, der ausgelassen wird. Verschieben Sie den Start, oder leeren Sie das Feld skip dieses Raums.</translation>
    </message>
    <message>
      <source>The stop {name} of KEEP is in the room {room}, which is skipped. Delete the stop, or clear that room's field skip.</source>
      <translation>Der Halt {name} aus KEEP liegt im Raum {room}, der ausgelassen wird. Löschen Sie den Halt, oder leeren Sie das Feld skip dieses Raums.</translation>
    </message>
    <message>
      <source>The stop {name} of KEEP lies behind a shut door or a skipped room, where the floor is left out. Delete the stop, open the way, or start there.</source>
      <translation>Der Halt {name} aus KEEP liegt hinter einer geschlossenen Tür oder einem ausgelassenen Raum, wo die Bodenfläche entfällt. Löschen Sie den Halt, öffnen Sie den Weg, oder starten Sie dort.</translation>
    </message>
    <message>
      <source>stops {one} and {other} near {place}</source>
      <translation>den Halten {one} und {other} bei {place}</translation>
    </message>
    <message>
      <source>no reachable place to stop sees it within the limits</source>
      <translation>kein erreichbarer Halt sieht es innerhalb der Grenzen</translation>
    </message>
    <message>
      <source>no stop of this plan sees it</source>
      <translation>kein Halt dieses Plans sieht es</translation>
    </message>
    <message>
      <source>Objects that are not seen ({reason}): {names}.</source>
      <translation>Nicht gesehene Objekte ({reason}): {names}.</translation>
    </message>
    <message>
      <source>wall</source>
      <translation>Wand</translation>
    </message>
    <message>
      <source>floor area</source>
      <translation>Bodenfläche</translation>
    </message>
    <message>
      <source>No {what} can be seen within the limits. Check them, and PLAN_UNITS.</source>
      <translation>Innerhalb der Grenzen ist keine {what} zu sehen. Prüfen Sie die Grenzen und PLAN_UNITS.</translation>
    </message>
    <message>
      <source>{seen:.2f} % of the seeable {what} is seen, which is short of COVERAGE.</source>
      <translation>{seen:.2f} % der sichtbaren {what} werden gesehen, weniger als COVERAGE verlangt.</translation>
    </message>
    <message>
      <source>An unseen stretch of {length:.2f} m is longer than MAX_GAP.</source>
      <translation>Ein ungesehenes Stück von {length:.2f} m ist länger als MAX_GAP.</translation>
    </message>
    <message>
      <source>Rooms that have no stop: {names}.</source>
      <translation>Räume ohne Halt: {names}.</translation>
    </message>
    <message>
      <source>Doorways on the route that lack a stop within {reach:g} m on each side: {names}.</source>
      <translation>Türöffnungen auf der Route, denen auf einer Seite ein Halt innerhalb von {reach:g} m fehlt: {names}.</translation>
    </message>
    <message>
      <source>The stops fall into {count} groups that no link joins. The network breaks between {breaks}. Tie the groups together with targets or a total station.</source>
      <translation>Die Halte zerfallen in {count} Gruppen, die keine Verknüpfung verbindet. Das Netz bricht zwischen {breaks}. Verbinden Sie die Gruppen mit Zielmarken oder einer Totalstation.</translation>
    </message>
    <message>
      <source>Scans can slide where the grip of their link is under {grip:g} m. Set out targets between these stops: {pairs}.</source>
      <translation>Scans können gleiten, wo der Formschluss ihrer Verknüpfung unter {grip:g} m liegt. Setzen Sie Zielmarken zwischen diesen Halten: {pairs}.</translation>
    </message>
    <message>
      <source>Features of DOORS that lie in no doorway: {names}. They were taken as drawn. Draw each across its doorway from wall to wall, or mend the floor.</source>
      <translation>Objekte aus DOORS, die in keiner Türöffnung liegen: {names}. Sie wurden so übernommen, wie sie gezeichnet sind. Zeichnen Sie jedes von Wand zu Wand über seine Öffnung, oder korrigieren Sie die Bodenfläche.</translation>
    </message>
    <message>
      <source>These doors would bar the way if they stood open at 90°, and are taken as folded flat against the wall: {names}.</source>
      <translation>Diese Türen würden bei 90° den Weg versperren und gelten als flach an die Wand geklappt: {names}.</translation>
    </message>
    <message>
      <source>No doorways are known, so the guided camera's stops ignore them. Give DOORS.</source>
      <translation>Es sind keine Türöffnungen bekannt, daher beachten die Halte der geführten Kamera keine. Geben Sie DOORS an.</translation>
    </message>
    <message>
      <source>{area:.1f} m²</source>
      <translation>{area:.1f} m²</translation>
    </message>
    <message>
      <source>Left out, as it lies only behind shut doors or skipped rooms: {names}. To see it, open a door, or start there.</source>
      <translation>Entfällt, weil es nur hinter geschlossenen Türen oder ausgelassenen Räumen liegt: {names}. Um es zu sehen, öffnen Sie eine Tür, oder starten Sie dort.</translation>
    </message>
    <message>
      <source>Objects and done stops that do not count, as that part of the floor is left out: {names}.</source>
      <translation>Objekte und erledigte Halte, die nicht zählen, weil dieser Teil der Bodenfläche entfällt: {names}.</translation>
    </message>
    <message>
      <source>Rooms that get no stop, as there is no place to stand in them that can be reached: {names}.</source>
      <translation>Räume ohne Halt, weil es in ihnen keinen erreichbaren Platz zum Stehen gibt: {names}.</translation>
    </message>
    <message>
      <source>Stops of KEEP that are too near a wall, and stay there: {names}.</source>
      <translation>Halte aus KEEP, die zu nah an einer Wand liegen und dort bleiben: {names}.</translation>
    </message>
    <message>
      <source>Stops of KEEP that stand in a doorway, and stay there: {names}.</source>
      <translation>Halte aus KEEP, die in einer Türöffnung stehen und dort bleiben: {names}.</translation>
    </message>
    <message>
      <source>{length:.2f} m of wall cannot be seen from any place to stop, and does not count against the coverage. The walls layer says where.</source>
      <translation>{length:.2f} m Wand sind von keinem möglichen Halt zu sehen und zählen nicht gegen die Abdeckung. Der Wandlayer zeigt, wo.</translation>
    </message>
    <message>
      <source>No wall of this floor lies along TARGETS: nothing needs seeing.</source>
      <translation>Keine Wand dieser Bodenfläche liegt entlang von TARGETS: Es gibt nichts zu sehen.</translation>
    </message>
    <message>
      <source>NO_WALK covers the whole floor. Check that layer.</source>
      <translation>NO_WALK bedeckt die ganze Bodenfläche. Prüfen Sie diesen Layer.</translation>
    </message>
    <message>
      <source>There is nowhere to stop. Check NO_STOP, NO_WALK and CLEARANCE.</source>
      <translation>Es gibt keinen Ort zum Halten. Prüfen Sie NO_STOP, NO_WALK und CLEARANCE.</translation>
    </message>
    <message>
      <source>The stop {name} of KEEP cannot be walked to. Move it, mark it as done, or check NO_WALK and WALK_CLEARANCE.</source>
      <translation>Der Halt {name} aus KEEP ist zu Fuß nicht erreichbar. Verschieben Sie ihn, markieren Sie ihn als erledigt oder prüfen Sie NO_WALK und WALK_CLEARANCE.</translation>
    </message>
    <message>
      <source>Making a first plan…</source>
      <translation>Ein erster Plan entsteht…</translation>
    </message>
    <message>
      <source>Searching for fewer stops and a shorter walk…</source>
      <translation>Es wird nach weniger Halten und einem kürzeren Weg gesucht…</translation>
    </message>
    <message>
      <source>left out to save cost</source>
      <translation>weggelassen, um Kosten zu sparen</translation>
    </message>
    <message>
      <source>walls were not asked for</source>
      <translation>Wände waren nicht verlangt</translation>
    </message>
    <message>
      <source>none of the given stops sees it</source>
      <translation>keiner der gegebenen Halte sieht es</translation>
    </message>
    <message>
      <source>behind a door's leaf</source>
      <translation>hinter einem Türblatt</translation>
    </message>
    <message>
      <source>It sees or walks through these doors: {names}.</source>
      <translation>Er sieht oder geht durch diese Türen: {names}.</translation>
    </message>
    <message>
      <source>It enters these skipped rooms: {names}.</source>
      <translation>Er betritt diese ausgelassenen Räume: {names}.</translation>
    </message>
    <message>
      <source>A stop stands in a doorway.</source>
      <translation>Ein Halt steht in einer Türöffnung.</translation>
    </message>
    <message>
      <source>The route crosses NO_WALK.</source>
      <translation>Die Route kreuzt NO_WALK.</translation>
    </message>
    <message>
      <source>The transform is not valid. Give an Affine, or GDAL's six numbers, in metres.</source>
      <translation>Die Transformation ist ungültig. Geben Sie ein Affine oder die sechs Zahlen von GDAL an, in Metern.</translation>
    </message>
    <message>
      <source>The heights are no grid. Give an array of numbers, in rows and columns.</source>
      <translation>Die Höhen sind kein Gitter. Geben Sie ein Array von Zahlen in Zeilen und Spalten an.</translation>
    </message>
    <message>
      <source>DEM is a picture, not heights. Choose an elevation model, with metres in its cells.</source>
      <translation>DEM ist ein Bild und enthält keine Höhen. Wählen Sie ein Höhenmodell mit Metern in den Zellen.</translation>
    </message>
    <message>
      <source>AREA lies off DEM. Check both layers and their CRS.</source>
      <translation>AREA liegt außerhalb von DEM. Prüfen Sie beide Layer und ihr KBS.</translation>
    </message>
    <message>
      <source>The terrain is too large for so short a MAX_RANGE: it would need cells of {size:,.0f} m. Give a smaller AREA, with the start near it.</source>
      <translation>Das Gelände ist für ein so kleines MAX_RANGE zu groß: Es bräuchte Zellen von {size:,.0f} m. Geben Sie ein kleineres AREA an, mit dem Start in der Nähe.</translation>
    </message>
    <message>
      <source>DEM looks like a hillshade or a grey picture, not heights. Choose the elevation model itself. If these are heights, save them as Int16 or Float32.</source>
      <translation>DEM sieht wie eine Schummerung oder ein Graubild aus, nicht wie Höhen. Wählen Sie das Höhenmodell selbst. Sind es doch Höhen, speichern Sie sie als Int16 oder Float32.</translation>
    </message>
    <message>
      <source>DEM holds the value {value:g}, which is no height, and was taken as no data. Declare it so in the layer's properties.</source>
      <translation>DEM enthält den Wert {value:g}, der keine Höhe ist und als Leerwert gilt. Tragen Sie ihn in den Layereigenschaften als solchen ein.</translation>
    </message>
    <message>
      <source>The grid is only one cell wide. Lower CELL_SIZE, or choose a larger DEM.</source>
      <translation>Das Gitter ist nur eine Zelle breit. Senken Sie CELL_SIZE oder wählen Sie ein größeres DEM.</translation>
    </message>
    <message>
      <source>DEM has no data here. Check BAND and AREA.</source>
      <translation>DEM hat hier keine Daten. Prüfen Sie BAND und AREA.</translation>
    </message>
    <message>
      <source>The plan is made on {columns} by {rows} cells of {wide:.4g} by {high:.4g} m.</source>
      <translation>Geplant wird auf {columns} mal {rows} Zellen von {wide:.4g} mal {high:.4g} m.</translation>
    </message>
    <message>
      <source>For finer cells, give a smaller AREA or a shorter MAX_RANGE.</source>
      <translation>Für feinere Zellen geben Sie ein kleineres AREA oder ein kleineres MAX_RANGE an.</translation>
    </message>
    <message>
      <source>The raster was coarsened, to limit the work.</source>
      <translation>Das Raster wurde vergröbert, um den Aufwand zu begrenzen.</translation>
    </message>
    <message>
      <source>The CRS of DEM does not fit its coordinates. Set the right one.</source>
      <translation>Das KBS von DEM passt nicht zu seinen Koordinaten. Setzen Sie das richtige.</translation>
    </message>
    <message>
      <source>Over so wide an area, lengths in this CRS are off by up to {share:.0f} %. Reproject DEM to a local CRS, such as its UTM zone.</source>
      <translation>Über ein so weites Gebiet weichen Längen in diesem KBS um bis zu {share:.0f} % ab. Projizieren Sie DEM in ein örtliches KBS, etwa seine UTM-Zone.</translation>
    </message>
    <message>
      <source>{seen:.2f} % of the area is seen, short of COVERAGE ({coverage:g} %).</source>
      <translation>{seen:.2f} % des Gebiets werden gesehen, weniger als COVERAGE ({coverage:g} %).</translation>
    </message>
    <message>
      <source>Tick ADD_STOPS to make up the rest.</source>
      <translation>Schalten Sie ADD_STOPS ein, um den Rest zu ergänzen.</translation>
    </message>
    <message>
      <source>MAX_COST buys no more.</source>
      <translation>Mehr ist für MAX_COST nicht zu haben.</translation>
    </message>
    <message>
      <source>About {seeable:.0f} % can be seen from where one can walk and stop, and further stops would each add next to nothing.</source>
      <translation>Etwa {seeable:.0f} % sind von dort zu sehen, wo man gehen und halten kann, und jeder weitere Halt brächte kaum etwas.</translation>
    </message>
    <message>
      <source>Ease {names}, or raise MAX_RANGE.</source>
      <translation>Lockern Sie {names} oder erhöhen Sie MAX_RANGE.</translation>
    </message>
    <message>
      <source>Cells with no data cut off the rest: fill them, or raise MAX_RANGE.</source>
      <translation>Zellen ohne Daten schneiden den Rest ab: Füllen Sie sie oder erhöhen Sie MAX_RANGE.</translation>
    </message>
    <message>
      <source>{length:,.0f} m of the route cross ground that is exactly level. If that is water, give it as NO_WALK.</source>
      <translation>{length:,.0f} m der Route führen über völlig ebenen Boden. Ist das Wasser, geben Sie es als NO_WALK an.</translation>
    </message>
    <message>
      <source>Reading the heights…</source>
      <translation>Höhen werden gelesen…</translation>
    </message>
    <message>
      <source>Working out where one can walk…</source>
      <translation>Begehbares Gelände wird bestimmt…</translation>
    </message>
    <message>
      <source>No place to stop that is in reach sees any of the area. Move the start, or ease {names}.</source>
      <translation>Kein erreichbarer Platz für einen Halt sieht etwas vom Gebiet. Verschieben Sie den Start oder lockern Sie {names}.</translation>
    </message>
    <message>
      <source>Drawing the route…</source>
      <translation>Route wird gezeichnet…</translation>
    </message>
    <message>
      <source>The start</source>
      <translation>Der Start</translation>
    </message>
    <message>
      <source>The end</source>
      <translation>Das Ziel</translation>
    </message>
    <message>
      <source>Nothing in {name} lies on the terrain. Check the layer and its CRS.</source>
      <translation>Nichts aus {name} liegt im Gelände. Prüfen Sie den Layer und sein KBS.</translation>
    </message>
    <message>
      <source>Some of AREA lies off DEM, and does not count.</source>
      <translation>Ein Teil von AREA liegt außerhalb von DEM und zählt nicht.</translation>
    </message>
    <message>
      <source>AREA holds no cell of DEM that has data. Check both layers and their CRS.</source>
      <translation>AREA enthält keine Zelle von DEM mit Daten. Prüfen Sie beide Layer und ihr KBS.</translation>
    </message>
    <message>
      <source>{what} lies off DEM. Move it, or check its CRS.</source>
      <translation>{what} liegt außerhalb von DEM. Verschieben Sie ihn oder prüfen Sie sein KBS.</translation>
    </message>
    <message>
      <source>{what} lies on a cell with no data. Move it.</source>
      <translation>{what} liegt auf einer Zelle ohne Daten. Verschieben Sie ihn.</translation>
    </message>
    <message>
      <source>{what} lies in NO_WALK. Move it out.</source>
      <translation>{what} liegt in NO_WALK. Verschieben Sie den Punkt nach außen.</translation>
    </message>
    <message>
      <source>The stop {name} of KEEP</source>
      <translation>Der Halt {name} aus KEEP</translation>
    </message>
    <message>
      <source>The stops {first} and {second} of KEEP are in one cell, and count as one.</source>
      <translation>Die Halte {first} und {second} aus KEEP liegen in einer Zelle und zählen als einer.</translation>
    </message>
    <message>
      <source>This would take over {count} stops. Give a smaller AREA, a longer MAX_RANGE, a lower COVERAGE, or a MAX_COST.</source>
      <translation>Dafür wären über {count} Halte nötig. Geben Sie ein kleineres AREA, ein größeres MAX_RANGE, ein niedrigeres COVERAGE oder ein MAX_COST an.</translation>
    </message>
    <message>
      <source>Looking for places with a wide view…</source>
      <translation>Plätze mit weiter Sicht werden gesucht…</translation>
    </message>
    <message>
      <source>Checking what each stop sees…</source>
      <translation>Die Sicht jedes Halts wird geprüft…</translation>
    </message>
    <message>
      <source>{what} was moved {distance:,.0f} m, to the nearest path.</source>
      <translation>{what} wurde um {distance:,.0f} m zum nächsten Weg verschoben.</translation>
    </message>
    <message>
      <source>No line of PATHS lies on DEM. Check the layer and its CRS.</source>
      <translation>Keine Linie aus PATHS liegt auf DEM. Prüfen Sie den Layer und sein KBS.</translation>
    </message>
    <message>
      <source>{what} is hemmed in by NO_WALK or by cells with no data. Move it.</source>
      <translation>{what} ist von NO_WALK oder von Zellen ohne Daten eingeschlossen. Verschieben Sie den Punkt.</translation>
    </message>
    <message>
      <source>{what} was moved {distance:.1f} m, to the centre of a cell.</source>
      <translation>{what} wurde um {distance:.1f} m in die Mitte einer Zelle verschoben.</translation>
    </message>
    <message>
      <source>END_POINT cannot be reached from the start. Move it, or ease NO_WALK, MAX_SLOPE or OFF_PATH.</source>
      <translation>END_POINT ist vom Start aus nicht erreichbar. Verschieben Sie den Punkt oder lockern Sie NO_WALK, MAX_SLOPE oder OFF_PATH.</translation>
    </message>
    <message>
      <source>These stops of KEEP cannot be reached: {names}. Move them, or ease NO_WALK, MAX_SLOPE or OFF_PATH.</source>
      <translation>Diese Halte aus KEEP sind nicht erreichbar: {names}. Verschieben Sie sie oder lockern Sie NO_WALK, MAX_SLOPE oder OFF_PATH.</translation>
    </message>
    <message>
      <source>{count} viewpoints are off the floor, and see nothing: {names}.</source>
      <translation>{count} Halte liegen außerhalb der Bodenfläche und sehen nichts: {names}.</translation>
    </message>
    <message>
      <source>One viewpoint is off the floor, and sees nothing: {names}.</source>
      <translation>Ein Halt liegt außerhalb der Bodenfläche und sieht nichts: {names}.</translation>
    </message>
    <message>
      <source>{count} stops are too near a wall, by up to {shortfall:.1f} mm: {names}. What they see is counted.</source>
      <translation>{count} Halte liegen bis zu {shortfall:.1f} mm zu nah an einer Wand: {names}. Was sie sehen, wird mitgezählt.</translation>
    </message>
    <message>
      <source>One stop is too near a wall, by {shortfall:.1f} mm: {names}. What it sees is counted.</source>
      <translation>Ein Halt liegt {shortfall:.1f} mm zu nah an einer Wand: {names}. Was er sieht, wird mitgezählt.</translation>
    </message>
    <message>
      <source>The route is in {count} separate pieces.</source>
      <translation>Die Route besteht aus {count} getrennten Stücken.</translation>
    </message>
    <message>
      <source>The route misses {count} of its stops: {names}.</source>
      <translation>Die Route verfehlt {count} ihrer Halte: {names}.</translation>
    </message>
    <message>
      <source>no viewpoint sees all of it</source>
      <translation>kein Halt sieht sie ganz</translation>
    </message>
    <message>
      <source>No route lies on this floor. Draw one, or check its CRS.</source>
      <translation>Auf dieser Bodenfläche liegt keine Route. Zeichnen Sie eine oder prüfen Sie ihr KBS.</translation>
    </message>
    <message>
      <source>no point of the route sees all of it</source>
      <translation>kein Punkt der Route sieht sie ganz</translation>
    </message>
    <message>
      <source>{count} viewpoints were found; it is only proven that {least} are needed.</source>
      <translation>Gefunden wurden {count} Halte; bewiesen ist nur, dass {least} nötig sind.</translation>
    </message>
    <message>
      <source>no reachable point has a line of sight to it</source>
      <translation>kein erreichbarer Punkt hat Sicht auf sie</translation>
    </message>
    <message>
      <source>beyond the maximum range from every reachable point</source>
      <translation>von jedem erreichbaren Punkt aus jenseits der größten Reichweite</translation>
    </message>
    <message>
      <source>inside the minimum range from every reachable point</source>
      <translation>von jedem erreichbaren Punkt aus innerhalb der kleinsten Reichweite</translation>
    </message>
    <message>
      <source>seen only at too flat an angle from every reachable point</source>
      <translation>von jedem erreichbaren Punkt aus nur unter zu flachem Winkel zu sehen</translation>
    </message>
    <message>
      <source>seen only through too narrow a gap</source>
      <translation>nur durch einen zu schmalen Spalt zu sehen</translation>
    </message>
    <message>
      <source>{length:.2f} m of wall, in {count} pieces, is not seen. The walls layer says where and why.</source>
      <translation>{length:.2f} m Wand in {count} Stücken sind nicht zu sehen. Der Wandlayer zeigt, wo und warum.</translation>
    </message>
    <message>
      <source>{length:.2f} m of wall, in one piece, is not seen. The walls layer says where and why.</source>
      <translation>{length:.2f} m Wand, in einem Stück, werden nicht gesehen. Der Layer der Wände sagt, wo und warum.</translation>
    </message>
    <message>
      <source>No candidate point lies where one can stand on this floor. Check their CRS.</source>
      <translation>Kein Kandidatenpunkt liegt dort, wo man auf dieser Bodenfläche stehen kann. Prüfen Sie das KBS der Punkte.</translation>
    </message>
    <message>
      <source>{count} candidate points are out of reach or too near a wall, and were not used.</source>
      <translation>{count} Kandidatenpunkte sind unerreichbar oder zu nah an einer Wand und wurden nicht verwendet.</translation>
    </message>
    <message>
      <source>One candidate point is out of reach or too near a wall, and was not used.</source>
      <translation>Ein Kandidatenpunkt ist unerreichbar oder zu nah an einer Wand und wurde nicht verwendet.</translation>
    </message>
    <message>
      <source>Finding where each wall is seen from…</source>
      <translation>Es wird ermittelt, von wo jede Wand zu sehen ist…</translation>
    </message>
    <message>
      <source>no candidate point sees all of it</source>
      <translation>kein Kandidatenpunkt sieht sie ganz</translation>
    </message>
    <message>
      <source>{count} walls are not seen.</source>
      <translation>{count} Wände werden nicht gesehen.</translation>
    </message>
    <message>
      <source>One wall is not seen.</source>
      <translation>Eine Wand wird nicht gesehen.</translation>
    </message>
    <message>
      <source>Methods 1 to 3 need the package PuLP; method 0 does not. {hint}</source>
      <translation>Die Verfahren 1 bis 3 brauchen das Paket PuLP, Verfahren 0 nicht. {hint}</translation>
    </message>
    <message>
      <source>PuLP has no solver '{name}' here. Leave SOLVER empty or use one of: {names}</source>
      <translation>PuLP hat hier keinen Löser „{name}“. Lassen Sie SOLVER leer oder wählen Sie aus: {names}</translation>
    </message>
    <message>
      <source>PuLP is installed but has no solver. {hint}</source>
      <translation>PuLP ist installiert, hat aber keinen Löser. {hint}</translation>
    </message>
    <message>
      <source>The solver {name} failed: {error}. Choose another SOLVER.</source>
      <translation>Der Löser {name} ist gescheitert: {error}. Wählen Sie einen anderen SOLVER.</translation>
    </message>
    <message>
      <source>The solver {name} failed on the linear program. Choose another SOLVER.</source>
      <translation>Der Löser {name} ist am linearen Programm gescheitert. Wählen Sie einen anderen SOLVER.</translation>
    </message>
    <message>
      <source>The floor needs about {count} viewpoints; methods 1 to 3 stop at {limit}. Use METHOD 0.</source>
      <translation>Die Bodenfläche braucht etwa {count} Halte; die Verfahren 1 bis 3 enden bei {limit}. Verwenden Sie METHOD 0.</translation>
    </message>
    <message>
      <source>Using all {count} samples: the best plan over them is within {ratio:.3f} times the optimum.</source>
      <translation>Alle {count} Abtastpunkte werden verwendet: Der beste Plan über sie kostet höchstens das {ratio:.3f}-Fache des Optimums.</translation>
    </message>
    <message>
      <source>The published samples are too many for this floor, or do not allow for its limits. Using a reduced set of {count} candidates: the {ratio:.3f} guarantee no longer applies.</source>
      <translation>Die veröffentlichten Abtastpunkte sind für diese Bodenfläche zu viele oder berücksichtigen ihre Grenzwerte nicht. Verwendet wird eine verkleinerte Menge von {count} Kandidaten: Die Garantie von {ratio:.3f} gilt nicht mehr.</translation>
    </message>
    <message>
      <source>Methods 1 to 3 take {limit} candidates at most. Using a reduced set of {count} of the {given} given: no guarantee over all of them applies. METHOD 0 uses them all.</source>
      <translation>Die Verfahren 1 bis 3 nehmen höchstens {limit} Kandidaten. Verwendet werden {count} der {given} angegebenen: Eine Garantie über alle gilt nicht. METHOD 0 verwendet alle.</translation>
    </message>
    <message>
      <source>LP value {value:.3f}, view frequency {count}.</source>
      <translation>LP-Wert {value:.3f}, Sichthäufigkeit {count}.</translation>
    </message>
    <message>
      <source>Cuts were still being added when work ended: the full LP's value may be higher.</source>
      <translation>Beim Ende der Arbeit kamen noch Schnitte hinzu: Der Wert des vollständigen LP kann höher liegen.</translation>
    </message>
    <message>
      <source>The plan is optimal over the candidates.</source>
      <translation>Der Plan ist optimal über die Kandidaten.</translation>
    </message>
    <message>
      <source>Time ran out: this is the best plan found, and optimality is not proven. Raise TIME_LIMIT or give fewer candidates.</source>
      <translation>Die Zeit ist abgelaufen: Dies ist der beste gefundene Plan, seine Optimalität ist nicht bewiesen. Erhöhen Sie TIME_LIMIT oder geben Sie weniger Kandidaten an.</translation>
    </message>
    <message>
      <source>Method 1 needs the package NetworkX. {hint}</source>
      <translation>Verfahren 1 braucht das Paket NetworkX. {hint}</translation>
    </message>
    <message>
      <source>The floor would have about {count:,.0f} cells; the limit is {limit:,}. Simplify it or study one room at a time. 'Plan inspection route' needs no cells.</source>
      <translation>Die Bodenfläche hätte etwa {count:.0f} Zellen; die Grenze liegt bei {limit}. Vereinfachen Sie sie oder untersuchen Sie einen Raum nach dem anderen. „Inspektionsroute planen“ braucht keine Zellen.</translation>
    </message>
    <message>
      <source>The floor would have about {count:,.0f} samples; the limit is {limit:,}. Sample one room at a time, give the solver your own candidate points, or use 'Plan inspection route', which needs no samples.</source>
      <translation>Die Bodenfläche hätte etwa {count:.0f} Abtastpunkte; die Grenze liegt bei {limit}. Tasten Sie einen Raum nach dem anderen ab, geben Sie dem Löser eigene Kandidatenpunkte oder verwenden Sie „Inspektionsroute planen“, das keine Abtastpunkte braucht.</translation>
    </message>
    <message>
      <source>The graph would have about {count:,.0f} edges; the limit is {limit:,}. Give fewer points. The solver needs no graph layer.</source>
      <translation>Der Graph hätte etwa {count:.0f} Kanten; die Grenze liegt bei {limit}. Geben Sie weniger Punkte an. Der Löser braucht keinen Graphenlayer.</translation>
    </message>
    <message>
      <source>Time ran out before a lower bound was worked out, so the gap says little about the plan. Raise TIME_LIMIT.</source>
      <translation>Die Zeit ist abgelaufen, bevor eine untere Schranke berechnet war; die Lücke sagt daher wenig über den Plan. Erhöhen Sie TIME_LIMIT.</translation>
    </message>
    <message>
      <source>Running the published method…</source>
      <translation>Das veröffentlichte Verfahren läuft…</translation>
    </message>
  </context>
</TS>

<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de">
  <extra-origin>Machine-made: translated by a language model, and not reviewed by a native speaker.</extra-origin>
  <context>
    <name>danser</name>
    <message>
      <location filename="../plugin.py"></location>
      <source>The residue plot</source>
      <translation>Das Residuendiagramm</translation>
    </message>
    <message>
      <location filename="../plugin.py"></location>
      <source>The pixel inspector</source>
      <translation>Der Pixelinspektor</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Assess accuracy</source>
      <translation>Genauigkeit bewerten</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Compares abundances with a reference raster or with reference points.</source>
      <translation>Vergleicht Abundanzen mit einem Referenzraster oder mit Referenzpunkten.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>accuracy,validation,ground truth,error,SRE,RMSE,MAE,scatter plot</source>
      <translation>Genauigkeit,Validierung,Referenzdaten,Fehler,SRE,RMSE,MAE,Streudiagramm</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Give either a raster or points. Materials are matched by name, so the reference's bands or fields must be named like the abundance bands. Reference values may run from 0 to 1 or be in percent.</source>
      <translation>Geben Sie entweder ein Raster oder Punkte an. Materialien werden über ihre Namen zugeordnet; die Kanäle oder Felder der Referenz müssen also wie die Abundanzkanäle heißen. Die Referenzwerte dürfen von 0 bis 1 reichen oder in Prozent vorliegen.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>A material that is in the reference but was not mapped counts as an abundance of 0. A mapped material that is not in the reference counts as an error if the reference sums to 1, and is otherwise not assessed.</source>
      <translation>Ein Material, das in der Referenz steht, aber nicht kartiert wurde, zählt als Abundanz 0. Ein kartiertes Material, das in der Referenz fehlt, zählt als Fehler, wenn sich die Referenz zu 1 summiert, und wird sonst nicht bewertet.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>The band Unidentified is assessed only if the reference has it too. Otherwise it shows in the errors of the materials, whose abundances it lowers.</source>
      <translation>Der Kanal Unidentified wird nur bewertet, wenn auch die Referenz ihn enthält. Sonst zeigt er sich in den Fehlern der Materialien, deren Abundanzen er verringert.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Abundances</source>
      <translation>Abundanzen</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>A raster with one band for each material, named after it.</source>
      <translation>Ein Raster mit einem Kanal je Material, der nach diesem benannt ist.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Reference raster</source>
      <translation>Referenzraster</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>The true abundances. If they are on another grid, they are averaged over each pixel of the result.</source>
      <translation>Die wahren Abundanzen. Liegen sie auf einem anderen Gitter, werden sie über jedes Pixel des Ergebnisses gemittelt.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Reference points</source>
      <translation>Referenzpunkte</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Points in any CRS with a field for each material, or a table that also has the columns x and y, or lon and lat.</source>
      <translation>Punkte in beliebigem KBS mit einem Feld je Material, oder eine Tabelle, die zudem die Spalten x und y oder lon und lat hat.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Uncertainty of the abundances</source>
      <translation>Unsicherheit der Abundanzen</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>The uncertainty raster of the same run. If you give it, the result also shows whether the stated uncertainty matches the actual errors.</source>
      <translation>Das Unsicherheitsraster desselben Laufs. Damit zeigt das Ergebnis auch, ob die angegebene Unsicherheit zu den tatsächlichen Fehlern passt.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>CRS of the points</source>
      <translation>KBS der Punkte</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>If not set, the layer's own CRS is used. A table is taken to be in WGS 84 if it has lon and lat, and otherwise in the raster's CRS.</source>
      <translation>Ohne Angabe gilt das KBS des Layers. Für eine Tabelle mit lon und lat wird WGS 84 angenommen, sonst das KBS des Rasters.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Accuracy table</source>
      <translation>Genauigkeitstabelle</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>A row for each material, and a last one for all together.</source>
      <translation>Eine Zeile je Material und eine letzte für alle zusammen.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Accuracy report</source>
      <translation>Genauigkeitsbericht</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>The table and scatter plots, as a web page.</source>
      <translation>Die Tabelle und Streudiagramme als Webseite.</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Signal to reconstruction error (dB)</source>
      <translation>Verhältnis von Signal zu Rekonstruktionsfehler (dB)</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Root mean square error</source>
      <translation>Wurzel des mittleren quadratischen Fehlers</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Mean absolute error</source>
      <translation>Mittlerer absoluter Fehler</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Bias (mean of estimate minus reference)</source>
      <translation>Bias (Mittel von Schätzung minus Referenz)</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Coefficient of determination (R²)</source>
      <translation>Bestimmtheitsmaß (R²)</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Number of pixels or points compared</source>
      <translation>Anzahl verglichener Pixel oder Punkte</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Share of reference values within the 90% uncertainty interval</source>
      <translation>Anteil der Referenzwerte im 90-%-Unsicherheitsintervall</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>Ratio of the stated uncertainty to the actual error</source>
      <translation>Verhältnis der angegebenen Unsicherheit zum tatsächlichen Fehler</translation>
    </message>
    <message>
      <location filename="../algorithms/assess.py"></location>
      <source>One reference is needed, so set either REFERENCE or POINTS.</source>
      <translation>Genau eine Referenz wird benötigt; geben Sie entweder REFERENCE oder POINTS an.</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py"></location>
      <source>Unmixing</source>
      <translation>Entmischung</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py"></location>
      <source>Scenes, zones and outlines</source>
      <translation>Szenen, Zonen und Umrisse</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py"></location>
      <source>Spectral libraries</source>
      <translation>Spektralbibliotheken</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py"></location>
      <source>Validation</source>
      <translation>Validierung</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py"></location>
      <source>hyperspectral,imaging spectroscopy,unmixing</source>
      <translation>hyperspektral,abbildende Spektroskopie,Entmischung,unmixing</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py"></location>
      <source>Cancelled. No result was written.</source>
      <translation>Abgebrochen. Es wurde kein Ergebnis geschrieben.</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>Find endmembers</source>
      <translation>Endmember finden</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>Finds an image's distinct materials, and writes their spectra as a library.</source>
      <translation>Findet die unterscheidbaren Materialien eines Bildes und schreibt ihre Spektren als Bibliothek.</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>endmember extraction,pure pixels,spectral library,VCA,N-FINDR,PPI,identify</source>
      <translation>Endmember-Extraktion,reine Pixel,Spektralbibliothek,VCA,N-FINDR,PPI,identifizieren</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>Use this when you have no library, and give the result to Unmix. Each endmember is the mean spectrum of a material's purest pixels. If a material has no pure pixel, its endmember is the purest mixture that contains it. Materials that cover fewer than three pixels are ignored.</source>
      <translation>Verwenden Sie dies, wenn Sie keine Bibliothek haben, und übergeben Sie das Ergebnis an „Entmischen“. Jedes Endmember ist das mittlere Spektrum der reinsten Pixel eines Materials. Hat ein Material kein reines Pixel, ist sein Endmember die reinste Mischung, die es enthält. Materialien auf weniger als drei Pixeln werden übergangen.</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>If you give a library, each endmember also gets its three best matches in it, each with a confidence. A confident match becomes the endmember's class, and so the name of its map.</source>
      <translation>Geben Sie eine Bibliothek an, erhält jedes Endmember auch seine drei besten Treffer darin, jeweils mit Konfidenz. Ein sicherer Treffer wird zur Klasse des Endmembers und damit zum Namen seiner Karte.</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>Purest pixels</source>
      <translation>Reinste Pixel</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>One point for each endmember, at its purest pixel, with the endmember's attributes.</source>
      <translation>Ein Punkt je Endmember an dessen reinstem Pixel, mit den Attributen des Endmembers.</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>Number of materials</source>
      <translation>Anzahl der Materialien</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>It cannot exceed the number of bands. If not set, it is estimated from the image, up to 20.</source>
      <translation>Sie darf die Anzahl der Kanäle nicht übersteigen. Ohne Angabe wird sie aus dem Bild geschätzt, bis höchstens 20.</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>Spectral library for naming the endmembers</source>
      <translation>Spektralbibliothek zum Benennen der Endmember</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>It only suggests names, and has no effect on which spectra are found.</source>
      <translation>Sie schlägt nur Namen vor und hat keinen Einfluss darauf, welche Spektren gefunden werden.</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>Library attribute that names the material</source>
      <translation>Attribut der Bibliothek, das das Material benennt</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>If not set, the attribute is chosen automatically and named in the log.</source>
      <translation>Ohne Angabe wird das Attribut automatisch gewählt und im Protokoll genannt.</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>Endmembers</source>
      <translation>Endmember</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>A spectral library on the image's bands, with the most abundant material first.</source>
      <translation>Eine Spektralbibliothek auf den Kanälen des Bildes, mit dem häufigsten Material zuerst.</translation>
    </message>
    <message>
      <location filename="../algorithms/find_endmembers.py"></location>
      <source>Number of spectra</source>
      <translation>Anzahl der Spektren</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/class_field.py"></location>
      <source>The library cannot be read</source>
      <translation>Die Bibliothek lässt sich nicht lesen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/class_field.py"></location>
      <source>No library yet</source>
      <translation>Noch keine Bibliothek</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/class_field.py"></location>
      <source>Reading the library…</source>
      <translation>Die Bibliothek wird gelesen…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/class_field.py"></location>
      <source>{field} (not in this library)</source>
      <translation>{field} (nicht in dieser Bibliothek)</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/class_field.py"></location>
      <source>{field} (1 class): {examples}</source>
      <translation>{field} (1 Klasse): {examples}</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/class_field.py"></location>
      <source>{field} ({count} classes): {examples}</source>
      <translation>{field} ({count} Klassen): {examples}</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>DANSER pixel inspector</source>
      <translation>DANSER-Pixelinspektor</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Locate the image…</source>
      <translation>Bild suchen…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Choose its wavelengths…</source>
      <translation>Wellenlängen wählen…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Show the pixel's spectrum, or one of the spectra that were mapped as Unidentified.</source>
      <translation>Das Spektrum des Pixels zeigen oder eines der Spektren, die als Unidentified kartiert wurden.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Keep…</source>
      <translation>Behalten…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Name this spectrum, and add it to a library.</source>
      <translation>Dieses Spektrum benennen und einer Bibliothek hinzufügen.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Matches</source>
      <translation>Treffer</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Click on an image or a result to see a pixel's spectrum, or drag across a patch.</source>
      <translation>Klicken Sie auf ein Bild oder ein Ergebnis, um das Spektrum eines Pixels zu sehen, oder ziehen Sie über eine Fläche.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>No image or result is selected or shown, so add or select one.</source>
      <translation>Kein Bild und kein Ergebnis ist ausgewählt oder sichtbar; fügen Sie eines hinzu oder wählen Sie eines aus.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Reading the pixel…</source>
      <translation>Das Pixel wird gelesen…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Locate the image that was unmixed</source>
      <translation>Das entmischte Bild suchen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/dock.py"></location>
      <source>Wavelengths of the image's bands</source>
      <translation>Wellenlängen der Bildkanäle</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/fractions.py"></location>
      <source>Material</source>
      <translation>Material</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/fractions.py"></location>
      <source>Abundance</source>
      <translation>Abundanz</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/fractions.py"></location>
      <source>One standard deviation of the abundance. It covers noise, differences between library and image, and confusion with similar materials.</source>
      <translation>Eine Standardabweichung der Abundanz. Sie umfasst Rauschen, Unterschiede zwischen Bibliothek und Bild und die Verwechslung mit ähnlichen Materialien.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/keeping.py"></location>
      <source>Keep the spectrum</source>
      <translation>Spektrum behalten</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/keeping.py"></location>
      <source>All files</source>
      <translation>Alle Dateien</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/keeping.py"></location>
      <source>Library</source>
      <translation>Bibliothek</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/keeping.py"></location>
      <source>The spectrum is added to this CSV table, ENVI library or zip, whose other spectra stay as they are. Type a new file name to start a new library.</source>
      <translation>Das Spektrum wird dieser CSV-Tabelle, ENVI-Bibliothek oder Zip-Datei hinzugefügt; deren übrige Spektren bleiben unverändert. Ein neuer Dateiname beginnt eine neue Bibliothek.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/keeping.py"></location>
      <source>Adding the spectrum…</source>
      <translation>Das Spektrum wird hinzugefügt…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>Spectral library</source>
      <translation>Spektralbibliothek</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>{name}, at the same brightness</source>
      <translation>{name}, bei gleicher Helligkeit</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>Choose a library to see which of its materials this spectrum is most like.</source>
      <translation>Wählen Sie eine Bibliothek, um zu sehen, welchem ihrer Materialien dieses Spektrum am ähnlichsten ist.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>Reading the library</source>
      <translation>Die Bibliothek wird gelesen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>No material in the library resembles this spectrum.</source>
      <translation>Kein Material der Bibliothek ähnelt diesem Spektrum.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>No match is certain. The spectrum may be a mixture or too noisy, or its material may be missing from the library.</source>
      <translation>Kein Treffer ist sicher. Das Spektrum kann eine Mischung oder zu verrauscht sein, oder sein Material fehlt in der Bibliothek.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>Names are taken from the library's attribute '{field}'.</source>
      <translation>Die Namen stammen aus dem Attribut „{field}“ der Bibliothek.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>Misfit</source>
      <translation>Abweichung</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>Confidence</source>
      <translation>Konfidenz</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>The share of the spectrum's features that this match does not explain. Differences in brightness and slope count for little. Samples of the same mineral usually stay under 0.3.</source>
      <translation>Der Anteil der Merkmale des Spektrums, den dieser Treffer nicht erklärt. Unterschiede in Helligkeit und Steigung zählen wenig. Proben desselben Minerals bleiben meist unter 0.3.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/matches.py"></location>
      <source>The estimated chance that this is the right material, if the pixel is pure. It is lower if another material fits almost as well, or if the fit is poor. It is not given for mixtures, because two spectra always fit better than one.</source>
      <translation>Die geschätzte Wahrscheinlichkeit, dass dies das richtige Material ist, sofern das Pixel rein ist. Sie sinkt, wenn ein anderes Material fast ebenso gut passt oder die Anpassung schlecht ist. Für Mischungen fehlt sie, weil zwei Spektren immer besser passen als eines.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/pixel_canvas.py"></location>
      <source>Residual</source>
      <translation>Rest</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/pixel_canvas.py"></location>
      <source>Wavelength (nm)</source>
      <translation>Wellenlänge (nm)</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/pixel_canvas.py"></location>
      <source>Modelled</source>
      <translation>Modelliert</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/pixel_canvas.py"></location>
      <source>Observed</source>
      <translation>Beobachtet</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/pixel_canvas.py"></location>
      <source>Match</source>
      <translation>Treffer</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/shown_spectra.py"></location>
      <source>Column {column}, row {row} of {result}</source>
      <translation>Spalte {column}, Zeile {row} von {result}</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/shown_spectra.py"></location>
      <source>Mean of {count} pixels from column {column}, row {row} of {result}</source>
      <translation>Mittel von {count} Pixeln ab Spalte {column}, Zeile {row} von {result}</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/shown_spectra.py"></location>
      <source>The fit error is {misfit:.1f} times the noise.</source>
      <translation>Der Anpassungsfehler beträgt das {misfit:.1f}-Fache des Rauschens.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/shown_spectra.py"></location>
      <source>This pixel</source>
      <translation>Dieses Pixel</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/shown_spectra.py"></location>
      <source>This patch</source>
      <translation>Diese Fläche</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/shown_spectra.py"></location>
      <source>Unknown material {number}, {share:.1%} of the scene</source>
      <translation>Unbekanntes Material {number}, {share:.1%} der Szene</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/shown_spectra.py"></location>
      <source>Background {number}, {share:.1%} of the scene</source>
      <translation>Hintergrund {number}, {share:.1%} der Szene</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/inspector/shown_spectra.py"></location>
      <source>The most similar materials in the library are {names}.</source>
      <translation>Die ähnlichsten Materialien der Bibliothek sind {names}.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/menu.py"></location>
      <source>Inspect a pixel</source>
      <translation>Pixel untersuchen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/menu.py"></location>
      <source>Manual</source>
      <translation>Handbuch</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>{kept} of {total} kept</source>
      <translation>{kept} von {total} behalten</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>{kept} of {total} materials kept ({spectra} spectra)</source>
      <translation>{kept} von {total} Materialien behalten ({spectra} Spektren)</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>DANSER uses {kept} of {candidates} candidates</source>
      <translation>DANSER verwendet {kept} von {candidates} Kandidaten</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>Choosing among {candidates} candidates…</source>
      <translation>Auswahl unter {candidates} Kandidaten…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>Because of your ticks, DANSER now also uses {gained}.</source>
      <translation>Wegen Ihrer Haken verwendet DANSER nun auch {gained}.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>Because of your ticks, DANSER no longer uses {lost}.</source>
      <translation>Wegen Ihrer Haken verwendet DANSER {lost} nicht mehr.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>Because of your ticks, DANSER no longer uses {lost}, and now uses {gained}.</source>
      <translation>Wegen Ihrer Haken verwendet DANSER {lost} nicht mehr, dafür nun {gained}.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>The automatic cutoff applies to the smooth residue. Drag the line to set a cutoff on the residue shown here.</source>
      <translation>Die automatische Schwelle gilt für das glatte Residuum. Ziehen Sie die Linie, um eine Schwelle für das hier gezeigte Residuum zu setzen.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>Drag the line to set the cutoff, or tick materials. Click a dot to select it. Scroll to zoom, and drag to pan.</source>
      <translation>Ziehen Sie die Linie oder haken Sie Materialien an. Klick wählt einen Punkt, Mausrad zoomt, Ziehen verschiebt.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/captions.py"></location>
      <source>Drag the line to set the cutoff, or tick a material to use it. Click a dot to select it. Scroll to zoom, and drag to pan.</source>
      <translation>Ziehen Sie die Linie, um die Schwelle zu setzen, oder haken Sie ein Material an. Klick wählt einen Punkt, Mausrad zoomt, Ziehen verschiebt.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/explorer.py"></location>
      <source>Materials</source>
      <translation>Materialien</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/explorer.py"></location>
      <source>Spectrum</source>
      <translation>Spektrum</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/explorer.py"></location>
      <source>Always use</source>
      <translation>Immer verwenden</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/explorer.py"></location>
      <source>Never use</source>
      <translation>Nie verwenden</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/explorer.py"></location>
      <source>Let DANSER decide</source>
      <translation>DANSER entscheiden lassen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/host.py"></location>
      <source>Residues</source>
      <translation>Residuen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/host.py"></location>
      <source>Bring the plot back from its window</source>
      <translation>Das Diagramm aus seinem Fenster zurückholen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/material_list.py"></location>
      <source>Search materials</source>
      <translation>Suchen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/material_list.py"></location>
      <source>Forget what was ticked and unticked, and let DANSER decide.</source>
      <translation>Vergessen, was an- und abgehakt wurde, und DANSER entscheiden lassen.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/material_list.py"></location>
      <source>Reset ticks</source>
      <translation>Zurücksetzen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/material_list.py"></location>
      <source>always</source>
      <translation>immer</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/material_list.py"></location>
      <source>never</source>
      <translation>nie</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/material_list.py"></location>
      <source>candidate</source>
      <translation>Kandidat</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/no_library.py"></location>
      <source>No library yet? Download one from {usgs} (minerals), {ecostress} (rocks, soils, plants and built surfaces) or {ecosis} (vegetation), and choose the downloaded file without unpacking it. Or make one from the image:</source>
      <translation>Noch keine Bibliothek? Laden Sie eine von {usgs} (Minerale), {ecostress} (Gesteine, Böden, Pflanzen und bebaute Flächen) oder {ecosis} (Vegetation) herunter und wählen Sie die Datei, ohne sie zu entpacken. Oder erstellen Sie eine aus dem Bild:</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/no_library.py"></location>
      <source>Let DANSER find the image's distinct materials.</source>
      <translation>DANSER die unterscheidbaren Materialien des Bildes finden lassen.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/no_library.py"></location>
      <source>Find endmembers…</source>
      <translation>Endmember finden…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/no_library.py"></location>
      <source>Take spectra from points or polygons that you have drawn on pure materials.</source>
      <translation>Spektren an Punkten oder Polygonen entnehmen, die Sie auf reinen Materialien gezeichnet haben.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/no_library.py"></location>
      <source>Prepare library…</source>
      <translation>Bibliothek aufbereiten…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/notice.py"></location>
      <source>Cancel</source>
      <translation>Abbrechen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/notice.py"></location>
      <source>Read again</source>
      <translation>Erneut lesen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/notice.py"></location>
      <source>Reading the image and the library</source>
      <translation>Bild und Bibliothek werden gelesen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/notice.py"></location>
      <source>Comparing the library with the image</source>
      <translation>Die Bibliothek wird mit dem Bild verglichen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/notice.py"></location>
      <source>Choose an image and a library to see how well each material fits.</source>
      <translation>Wählen Sie ein Bild und eine Bibliothek, um zu sehen, wie gut jedes Material passt.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/panel.py"></location>
      <source>Not set</source>
      <translation>Keine</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/panel.py"></location>
      <source>Automatic</source>
      <translation>Automatisch</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/panel.py"></location>
      <source>Let DANSER set the cutoff. It admits many candidates, and then chooses among them.</source>
      <translation>DANSER setzt die Schwelle. Es lässt viele Kandidaten zu und wählt dann unter ihnen.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/panel.py"></location>
      <source>Move the plots to a window that fills the screen, or back to the dialog.</source>
      <translation>Die Diagramme in ein bildschirmfüllendes Fenster oder zurück in den Dialog verschieben.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/panel.py"></location>
      <source>Large window</source>
      <translation>Großes Fenster</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/panel.py"></location>
      <source>Read all</source>
      <translation>Alle lesen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/panel.py"></location>
      <source>Cutoff</source>
      <translation>Schwelle</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/panel.py"></location>
      <source>Warnings</source>
      <translation>Warnungen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/residue_canvas.py"></location>
      <source>Drag to choose</source>
      <translation>Zum Wählen ziehen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>Its confidence is {share:.0%}.</source>
      <translation>Die Konfidenz beträgt {share:.0%}.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>It could also be: {names}.</source>
      <translation>Möglich wären auch: {names}.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>{name} is used because you chose to always use it.</source>
      <translation>{name} wird verwendet, weil Sie es immer verwenden lassen.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>{name} is not used because you chose never to use it.</source>
      <translation>{name} wird nicht verwendet, weil Sie es ausgeschlossen haben.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>{name} is not used: its smooth residue is above the automatic cutoff.</source>
      <translation>{name} wird nicht verwendet: Sein glattes Residuum liegt über der automatischen Schwelle.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>{name} is not used: its residue is above the cutoff.</source>
      <translation>{name} wird nicht verwendet: Sein Residuum liegt über der Schwelle.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>{name} is kept: its residue is below the cutoff.</source>
      <translation>{name} wird behalten: Sein Residuum liegt unter der Schwelle.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>{name} is a candidate.</source>
      <translation>{name} ist ein Kandidat.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>DANSER uses {name}.</source>
      <translation>DANSER verwendet {name}.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/panel/verdicts.py"></location>
      <source>{name} is a candidate, but DANSER explains the image without it.</source>
      <translation>{name} ist ein Kandidat, aber DANSER erklärt das Bild ohne dieses Material.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/preview.py"></location>
      <source>Reading was cancelled. You can still run the algorithm.</source>
      <translation>Das Lesen wurde abgebrochen. Sie können den Algorithmus trotzdem starten.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/curve_canvas.py"></location>
      <source>Export the curves as they are shown.</source>
      <translation>Die Kurven so exportieren, wie sie angezeigt werden.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/curve_canvas.py"></location>
      <source>Export as CSV…</source>
      <translation>Als CSV exportieren…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/curve_canvas.py"></location>
      <source>Export as a picture…</source>
      <translation>Als Bild exportieren…</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/curve_canvas.py"></location>
      <source>Remove the continuum over the wavelengths in view, so that absorption features can be compared. Zoom in on a feature to see it alone.</source>
      <translation>Das Kontinuum über die sichtbaren Wellenlängen entfernen, damit sich Absorptionsmerkmale vergleichen lassen. Zoomen Sie auf ein Merkmal, um es allein zu sehen.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/curve_canvas.py"></location>
      <source>Continuum removed</source>
      <translation>Kontinuum entfernt</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/curve_canvas.py"></location>
      <source>Reflectance</source>
      <translation>Reflektanz</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/curve_canvas.py"></location>
      <source>{name} (continuum removed)</source>
      <translation>{name} (Kontinuum entfernt)</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/curve_canvas.py"></location>
      <source>Export the spectra</source>
      <translation>Spektren exportieren</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/pixel_layer.py"></location>
      <source>Pixels most like {name}</source>
      <translation>Pixel, die {name} am ähnlichsten sind</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>The library's spectra of the selected material, with the lowest residue first.</source>
      <translation>Die Bibliotheksspektren des gewählten Materials, das mit dem niedrigsten Residuum zuerst.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Mark these pixels on the map, in a scratch layer.</source>
      <translation>Diese Pixel in einem Temporärlayer auf der Karte markieren.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Show on map</source>
      <translation>Auf Karte zeigen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Scale each pixel to the library spectrum's mean, to compare their shapes.</source>
      <translation>Jedes Pixel auf das Mittel des Bibliotheksspektrums skalieren, um die Formen zu vergleichen.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Same brightness</source>
      <translation>Gleich hell</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Drag across wavelengths to leave them out. Click a range to use it again.</source>
      <translation>Ziehen Sie über Wellenlängen, um sie wegzulassen. Klicken Sie auf einen Bereich, um ihn wieder zu verwenden.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Leave out</source>
      <translation>Weglassen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>These pixels are the most similar to the library spectrum, above all in its absorption features. Even an absent material has most similar pixels, so check that the curves agree.</source>
      <translation>Diese Pixel ähneln dem Bibliotheksspektrum am meisten, vor allem in seinen Absorptionsmerkmalen. Auch ein fehlendes Material hat ähnlichste Pixel; prüfen Sie also, ob die Kurven übereinstimmen.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Column {column}, row {row}</source>
      <translation>Spalte {column}, Zeile {row}</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Closest pixel (column {column}, row {row})</source>
      <translation>Ähnlichstes Pixel (Spalte {column}, Zeile {row})</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Next {count} closest</source>
      <translation>Nächstähnliche {count}</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Left out</source>
      <translation>Weggelassen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Unusable bands</source>
      <translation>Unbrauchbare Kanäle</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Searching the image… {share:.0%}</source>
      <translation>Das Bild wird durchsucht… {share:.0%}</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Only {percent}% of the image was searched.</source>
      <translation>Nur {percent}% des Bildes wurden durchsucht.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Search it all</source>
      <translation>Alles durchsuchen</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Drag to leave bands out; click to undo.</source>
      <translation>Ziehen lässt Kanäle weg, Klick nimmt es zurück.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/spectrum/spectrum_view.py"></location>
      <source>Even an absent material has a closest pixel.</source>
      <translation>Ein ähnlichstes Pixel gibt es immer.</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/zoom_canvas.py"></location>
      <source>Zoom in</source>
      <translation>Vergrößern</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/zoom_canvas.py"></location>
      <source>Zoom out</source>
      <translation>Verkleinern</translation>
    </message>
    <message>
      <location filename="../algorithms/gui/zoom_canvas.py"></location>
      <source>Show all</source>
      <translation>Alles zeigen</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/abundances.py"></location>
      <source>The abundance raster that unmixing wrote. If you choose another map of the same run, its abundances are found automatically.</source>
      <translation>Das Abundanzraster aus der Entmischung. Wählen Sie eine andere Karte desselben Laufs, werden dessen Abundanzen automatisch gefunden.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/abundances.py"></location>
      <source>The name of a band of the abundance raster. Upper and lower case do not matter.</source>
      <translation>Der Name eines Kanals des Abundanzrasters. Groß- und Kleinschreibung spielt keine Rolle.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/areas.py"></location>
      <source>EXTENT is not a rectangle, so write it as 'xmin,xmax,ymin,ymax [EPSG:code]'.</source>
      <translation>EXTENT ist kein Rechteck; schreiben Sie es als „xmin,xmax,ymin,ymax [EPSG:Code]“.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/areas.py"></location>
      <source>EXTENT names the unknown CRS '{crs}', so use a code such as EPSG:4326.</source>
      <translation>EXTENT nennt das unbekannte KBS „{crs}“; verwenden Sie einen Code wie EPSG:4326.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/areas.py"></location>
      <source>MASK holds no polygons, so choose another layer or clear it.</source>
      <translation>MASK enthält keine Polygone; wählen Sie einen anderen Layer oder leeren Sie das Feld.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/arguments.py"></location>
      <source>{name} ({label}) is required, so set it.</source>
      <translation>{name} ({label}) ist erforderlich; bitte angeben.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/arguments.py"></location>
      <source>{name} is '{value}', so set it to a number such as 2 or 0.5.</source>
      <translation>{name} ist „{value}“; geben Sie eine Zahl wie 2 oder 0.5 an.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/arguments.py"></location>
      <source>{name} is {value:g}, so set it to a whole number.</source>
      <translation>{name} ist {value:g}; geben Sie eine ganze Zahl an.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/arguments.py"></location>
      <source>The layer '{layer}' is not a raster that GDAL reads from a file, so choose another for {name} or export it as a GeoTIFF with its original values.</source>
      <translation>Der Layer „{layer}“ ist kein Raster, das GDAL aus einer Datei liest; wählen Sie für {name} einen anderen oder exportieren Sie ihn mit seinen Originalwerten als GeoTIFF.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/arguments.py"></location>
      <source>{name} cannot be opened as a vector layer, so check '{value}'.</source>
      <translation>{name} lässt sich nicht als Vektorlayer öffnen; prüfen Sie „{value}“.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/builders.py"></location>
      <source>CSV table</source>
      <translation>CSV-Tabelle</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/builders.py"></location>
      <source>ENVI spectral library</source>
      <translation>ENVI-Spektralbibliothek</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/builders.py"></location>
      <source>HTML files</source>
      <translation>HTML-Dateien</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Spectra that have the same value in this attribute are mapped together as one material. Enter 'name' to map each spectrum separately, or 'auto' to have the attribute chosen for you. If not set, 'class' is used if the library has it, and otherwise 'name'.</source>
      <translation>Spektren mit demselben Wert in diesem Attribut werden zusammen als ein Material kartiert. Mit 'name' wird jedes Spektrum einzeln kartiert, mit 'auto' wird das Attribut für Sie gewählt. Ohne Angabe gilt 'class', falls die Bibliothek es hat, sonst 'name'.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Keep only spectra that match</source>
      <translation>Nur passende Spektren behalten</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Search terms, separated by commas. A spectrum is kept if it matches any of them. 'alunite' matches part of a name or class, 'chapter=Minerals' matches the whole value of an attribute, and * stands for any text.</source>
      <translation>Suchbegriffe, durch Kommas getrennt. Ein Spektrum bleibt, wenn einer davon passt. 'alunite' passt auf einen Teil des Namens oder der Klasse, 'chapter=Minerals' auf den ganzen Wert eines Attributs, und * steht für beliebigen Text.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Leave out spectra that match</source>
      <translation>Passende Spektren weglassen</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Search terms, written as for the spectra to keep, such as 'instrument=NIC4'.</source>
      <translation>Suchbegriffe wie bei den zu behaltenden Spektren, etwa 'instrument=NIC4'.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Materials to use always</source>
      <translation>Immer zu verwendende Materialien</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Names of materials, separated by commas or semicolons. They are used even if their residue is above the cutoff.</source>
      <translation>Namen von Materialien, durch Kommas oder Semikolons getrennt. Sie werden auch verwendet, wenn ihr Residuum über der Schwelle liegt.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Materials never to use</source>
      <translation>Nie zu verwendende Materialien</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Names of materials, separated by commas or semicolons. Similar materials may be mapped in their place.</source>
      <translation>Namen von Materialien, durch Kommas oder Semikolons getrennt. An ihrer Stelle können ähnliche Materialien kartiert werden.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>How the materials mix</source>
      <translation>Wie die Materialien gemischt sind</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Areal: the materials lie side by side, and abundances are shares of the area. Intimate: they are mixed grain by grain, as in soils, powders and rock. Abundances are then shares of the grains' cross-section, which equal shares of mass only if the grains are similar in size and density. Intimate mixing needs absolute reflectance in both image and library.</source>
      <translation>Flächig: Die Materialien liegen nebeneinander, und die Abundanzen sind Flächenanteile. Innig: Sie sind Korn für Korn gemischt, wie in Böden, Pulvern und Gestein. Die Abundanzen sind dann Anteile am Querschnitt der Körner und gleichen Massenanteilen nur bei ähnlicher Korngröße und Dichte. Innige Mischung verlangt absolute Reflektanz in Bild und Bibliothek.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Areal (linear)</source>
      <translation>Flächig (linear)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/materials.py"></location>
      <source>Intimate (Hapke)</source>
      <translation>Innig (Hapke)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/numeric_outputs.py"></location>
      <source>Number of spectra kept</source>
      <translation>Anzahl behaltener Spektren</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/numeric_outputs.py"></location>
      <source>Residue cutoff used</source>
      <translation>Verwendete Schwelle für das Residuum</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/numeric_outputs.py"></location>
      <source>Subspace dimension used</source>
      <translation>Verwendete Dimension des Unterraums</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/numeric_outputs.py"></location>
      <source>Number of materials found</source>
      <translation>Anzahl gefundener Materialien</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/numeric_outputs.py"></location>
      <source>Mean fit error, in reflectance</source>
      <translation>Mittlerer Anpassungsfehler, in Reflektanz</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>Residue cutoff</source>
      <translation>Schwelle für das Residuum</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>A spectrum's residue measures how poorly it matches the image. Spectra with a residue up to this cutoff are the candidates from which DANSER chooses; Prune library and the other methods keep all of them. If not set, the cutoff is automatic, and only the materials that DANSER chooses are kept.</source>
      <translation>Das Residuum eines Spektrums misst, wie schlecht es zum Bild passt. Spektren mit einem Residuum bis zu dieser Schwelle sind die Kandidaten, unter denen DANSER wählt; „Bibliothek reduzieren“ und die anderen Methoden behalten sie alle. Ohne Angabe wird die Schwelle automatisch gesetzt, und nur die von DANSER gewählten Materialien bleiben.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>Smooth</source>
      <translation>Glatt</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>Compares absorption features, and allows for differences in brightness and slope.</source>
      <translation>Vergleicht Absorptionsmerkmale und lässt Unterschiede in Helligkeit und Steigung zu.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>The robust residue of Fu et al. (2016). It allows each spectrum to differ from the image by the mismatch allowance (ε).</source>
      <translation>Das robuste Residuum nach Fu et al. (2016). Jedes Spektrum darf um die zulässige Abweichung (ε) vom Bild abweichen.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>The classic MUSIC residue. It allows for no difference between library and image.</source>
      <translation>Das klassische MUSIC-Residuum. Es lässt keinen Unterschied zwischen Bibliothek und Bild zu.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>Number of spectra to keep</source>
      <translation>Anzahl zu behaltender Spektren</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>Keep exactly this many spectra as candidates: those with the lowest residues. Set this or the residue cutoff, but not both.</source>
      <translation>Genau so viele Spektren als Kandidaten behalten: die mit den niedrigsten Residuen. Setzen Sie dies oder die Schwelle für das Residuum, aber nicht beides.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>Kind of residue</source>
      <translation>Art des Residuums</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>The measure to which the cutoff applies. Smooth compares absorption features and allows for differences in brightness and slope, which suits real scenes; the automatic cutoff always uses it. RMUSIC and MUSIC are the measures of Fu et al. (2016).</source>
      <translation>Das Maß, für das die Schwelle gilt. „Glatt“ vergleicht Absorptionsmerkmale und lässt Unterschiede in Helligkeit und Steigung zu, was zu echten Szenen passt; die automatische Schwelle verwendet es immer. RMUSIC und MUSIC sind die Maße nach Fu et al. (2016).</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>Table of residues</source>
      <translation>Tabelle der Residuen</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>Every library spectrum with its residues, whether it was kept, and why.</source>
      <translation>Jedes Bibliotheksspektrum mit seinen Residuen und der Angabe, ob und warum es behalten wurde.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>Choose an image and a library, and the dialog plots each material's residue. This measures how poorly the material's spectrum matches the image: the lower it is, the better the match.</source>
      <translation>Wählen Sie ein Bild und eine Bibliothek, dann zeichnet der Dialog das Residuum jedes Materials. Es misst, wie schlecht das Spektrum des Materials zum Bild passt: je niedriger, desto besser.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/pruning.py"></location>
      <source>The line on the plot is the cutoff. Materials below it are candidates, and DANSER chooses those that it needs to explain the image. Leave the cutoff on Automatic, or drag the line up to admit more candidates. Tick a material to always use it, or untick it to never use it. Select a material to compare its spectrum with the most similar pixels.</source>
      <translation>Die Linie im Diagramm ist die Schwelle. Materialien darunter sind Kandidaten, und DANSER wählt die, die es braucht, um das Bild zu erklären. Lassen Sie die Schwelle auf „Automatisch“, oder ziehen Sie die Linie nach oben, um mehr Kandidaten zuzulassen. Haken Sie ein Material an, um es immer zu verwenden, oder entfernen Sie den Haken, um es nie zu verwenden. Wählen Sie ein Material aus, um sein Spektrum mit den ähnlichsten Pixeln zu vergleichen.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/reference_points.py"></location>
      <source>POINTS holds lines or polygons, so use their centroids instead.</source>
      <translation>POINTS enthält Linien oder Polygone; verwenden Sie stattdessen deren Zentroide.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/reference_points.py"></location>
      <source>POINTS_CRS is the unknown CRS '{crs}', so use a code such as EPSG:4326.</source>
      <translation>POINTS_CRS ist das unbekannte KBS „{crs}“; verwenden Sie einen Code wie EPSG:4326.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Reflectance image</source>
      <translation>Reflektanzbild</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>A hyperspectral or multispectral image of surface reflectance, not radiance. For Sentinel-2, pick the product's zip or MTD_MSIL2A.xml.</source>
      <translation>Ein hyper- oder multispektrales Bild der Oberflächenreflektanz, nicht der Strahldichte. Wählen Sie bei Sentinel-2 die ZIP-Datei des Produkts oder MTD_MSIL2A.xml.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>A file, folder or zip of spectra from any instrument: ENVI, USGS, ECOSTRESS, EnMAP-Box, field spectrometer files or a table. To use a folder, type or paste its path.</source>
      <translation>Eine Datei, ein Ordner oder eine Zip-Datei mit Spektren eines beliebigen Instruments: ENVI, USGS, ECOSTRESS, EnMAP-Box, Dateien von Feldspektrometern oder eine Tabelle. Für einen Ordner tippen Sie dessen Pfad ein oder fügen ihn ein.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Wavelengths to leave out (nm)</source>
      <translation>Wegzulassende Wellenlängen (nm)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Ranges such as 1340-1450,1790-1960. Bad bands are left out automatically, so you need not list them.</source>
      <translation>Bereiche wie 1340-1450,1790-1960. Schlechte Kanäle werden automatisch weggelassen; Sie müssen sie nicht aufführen.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>A file of band centres, and optionally widths, for an image that has none.</source>
      <translation>Eine Datei mit Kanalmitten und wahlweise Breiten, für ein Bild, das keine hat.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Image value for 100% reflectance</source>
      <translation>Bildwert für 100 % Reflektanz</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Image offset, in reflectance</source>
      <translation>Offset des Bildes, in Reflektanz</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>It is added after the stored values have been scaled to reflectance: -0.1 for Sentinel-2, -0.2 for Landsat. If not set, it is taken from the metadata, or is 0.</source>
      <translation>Er wird addiert, nachdem die gespeicherten Werte in Reflektanz umgerechnet wurden: -0.1 für Sentinel-2, -0.2 für Landsat. Ohne Angabe stammt er aus den Metadaten oder ist 0.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Clouds and defective pixels</source>
      <translation>Wolken und defekte Pixel</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>What to do with pixels that the product's quality masks flag as cloud, cirrus, cloud shadow or defective. Water, snow and haze are always kept.</source>
      <translation>Was mit Pixeln geschieht, die die Qualitätsmasken des Produkts als Wolke, Zirrus, Wolkenschatten oder defekt markieren. Wasser, Schnee und Dunst bleiben immer erhalten.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Keep</source>
      <translation>Behalten</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Library value for 100% reflectance</source>
      <translation>Bibliothekswert für 100 % Reflektanz</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>The stored value that means 100% reflectance, such as 1, 100 or 10000. If not set, it is read from the file or judged from the values, and the log says which.</source>
      <translation>Der gespeicherte Wert für 100 % Reflektanz, etwa 1, 100 oder 10000. Ohne Angabe wird er aus der Datei gelesen oder aus den Werten erschlossen; das Protokoll nennt ihn.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Dask scheduler</source>
      <translation>Dask-Scheduler</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>The address of a Dask cluster that is to process the image, such as tcp://host:8786. If not set, this computer does the work.</source>
      <translation>Die Adresse eines Dask-Clusters, der das Bild verarbeiten soll, etwa tcp://host:8786. Ohne Angabe rechnet dieser Computer.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Extent</source>
      <translation>Ausdehnung</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Use only the pixels inside this rectangle, which may be in any CRS.</source>
      <translation>Nur die Pixel in diesem Rechteck verwenden, das in beliebigem KBS vorliegen darf.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Mask polygons</source>
      <translation>Maskenpolygone</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Use only the pixels inside these polygons, which may be in any CRS.</source>
      <translation>Nur die Pixel in diesen Polygonen verwenden, die in beliebigem KBS vorliegen dürfen.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Similarity of library and scene (α)</source>
      <translation>Ähnlichkeit von Bibliothek und Szene (α)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>The lowest correlation that you expect between a library spectrum and the same material in the image. Lower values let DANSER adjust the spectra more, and 1 allows no adjustment.</source>
      <translation>Die niedrigste Korrelation, die Sie zwischen einem Bibliotheksspektrum und demselben Material im Bild erwarten. Bei niedrigeren Werten passt DANSER die Spektren stärker an, bei 1 gar nicht.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Mismatch allowance (ε)</source>
      <translation>Zulässige Abweichung (ε)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>The most by which a library spectrum may be adjusted, as a Euclidean distance in reflectance over all bands. If not set, the default method has no fixed limit, while RMUSIC and DANSER as published derive it from α.</source>
      <translation>Wie stark ein Bibliotheksspektrum höchstens angepasst werden darf, als euklidischer Abstand in Reflektanz über alle Kanäle. Ohne Angabe hat die Standardmethode keine feste Grenze; RMUSIC und DANSER wie veröffentlicht leiten sie aus α ab.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>Subspace dimension</source>
      <translation>Dimension des Unterraums</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/scene.py"></location>
      <source>The number of independent spectral components in the image, apart from noise. If not set, it is estimated with the HySime method.</source>
      <translation>Die Anzahl unabhängiger spektraler Komponenten im Bild, ohne das Rauschen. Ohne Angabe wird sie mit dem HySime-Verfahren geschätzt.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Smoothing of the maps</source>
      <translation>Glättung der Karten</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>How strongly abundances are averaged between similar neighbouring pixels, from 0 (not at all) to 1. This reduces noise in the maps and keeps edges sharp. Try 0.5.</source>
      <translation>Wie stark die Abundanzen ähnlicher Nachbarpixel gemittelt werden, von 0 (gar nicht) bis 1. Das verringert das Rauschen der Karten und erhält scharfe Kanten. Versuchen Sie 0.5.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Minimum abundance of the dominant material</source>
      <translation>Mindestabundanz des vorherrschenden Materials</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>The map of the dominant material shows each pixel's most abundant material if it reaches this abundance, and Unidentified if it does not.</source>
      <translation>Die Karte des vorherrschenden Materials zeigt das häufigste Material eines Pixels, wenn es diese Abundanz erreicht, und sonst Unidentified.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Method</source>
      <translation>Methode</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>DANSER needs no tuning. The other methods are there for comparison.</source>
      <translation>DANSER braucht keine Abstimmung. Die anderen Methoden dienen dem Vergleich.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>DANSER as published (slow)</source>
      <translation>DANSER wie veröffentlicht (langsam)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Collaborative sparse regression (CSR)</source>
      <translation>Kollaborative dünnbesetzte Regression (CSR)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Non-negative least squares</source>
      <translation>Nichtnegative kleinste Quadrate</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Make abundances sum to 1</source>
      <translation>Abundanzen auf die Summe 1 bringen</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Rescaling divides each pixel's abundances by their sum, so that shade and terrain slope do not affect them. Constraining makes the sum of 1 a condition of the fit, as in fully constrained least squares (FCLS).</source>
      <translation>Beim Skalieren werden die Abundanzen jedes Pixels durch ihre Summe geteilt, sodass Schatten und Hangneigung sie nicht beeinflussen. Beim Erzwingen ist die Summe 1 eine Bedingung der Anpassung, wie bei Fully Constrained Least Squares (FCLS).</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Rescale each pixel</source>
      <translation>Jedes Pixel skalieren</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Constrain the fit</source>
      <translation>Als Nebenbedingung</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Off</source>
      <translation>Aus</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Sparsity weight (λ)</source>
      <translation>Gewicht der Sparsamkeit (λ)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Higher values give fewer materials. For DANSER as published and CSR, the value applies to 5,000 pixels, as in Fu et al. (2016), and is scaled to the image automatically. If not set, it is 0.5, or 0.1 for CSR.</source>
      <translation>Höhere Werte ergeben weniger Materialien. Bei DANSER wie veröffentlicht und CSR gilt der Wert wie bei Fu et al. (2016) für 5000 Pixel und wird automatisch auf das Bild umgerechnet. Ohne Angabe ist er 0.5, bei CSR 0.1.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Sparsity exponent (p) of DANSER as published</source>
      <translation>Exponent der Sparsamkeit (p) für DANSER wie veröffentlicht</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Lower values favour fewer materials more strongly.</source>
      <translation>Niedrigere Werte bevorzugen wenige Materialien stärker.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Coupling weight (μ) of DANSER as published</source>
      <translation>Kopplungsgewicht (μ) für DANSER wie veröffentlicht</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>How strictly the fitted spectra are held within the mismatch allowance (ε).</source>
      <translation>Wie streng die angepassten Spektren innerhalb der zulässigen Abweichung (ε) gehalten werden.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Smoothing (τ) of DANSER as published</source>
      <translation>Glättung (τ) für DANSER wie veröffentlicht</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Smooths the sparsity penalty near zero.</source>
      <translation>Glättet den Strafterm der Sparsamkeit nahe null.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Maximum iterations</source>
      <translation>Höchstzahl der Iterationen</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>The fit stops after this many iterations, even if it has not converged.</source>
      <translation>Die Anpassung endet nach so vielen Iterationen, auch wenn sie nicht konvergiert ist.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Tolerance</source>
      <translation>Toleranz</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Decides when the fit counts as converged. Lower values lead to more iterations.</source>
      <translation>Bestimmt, wann die Anpassung als konvergiert gilt. Niedrigere Werte führen zu mehr Iterationen.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>One band per material, named after it, most abundant first. It opens in QGIS as a group with a layer per material, the dominant material and the fit error.</source>
      <translation>Ein Kanal je Material, nach ihm benannt, das häufigste zuerst. In QGIS öffnet sich eine Gruppe mit einem Layer je Material, dem vorherrschenden Material und dem Anpassungsfehler.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Report</source>
      <translation>Bericht</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>One self-contained page with the materials, maps, spectra, fit and settings.</source>
      <translation>Eine eigenständige Seite mit Materialien, Karten, Spektren, Anpassung und Einstellungen.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Dominant material</source>
      <translation>Vorherrschendes Material</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>The most abundant material in each pixel, as a class map with names and colours.</source>
      <translation>Das häufigste Material jedes Pixels, als Klassenkarte mit Namen und Farben.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Fit quality</source>
      <translation>Güte der Anpassung</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Three bands: the fit error in reflectance (rmse), the sum of the abundances before rescaling (brightness), and the fit error as a multiple of the image's noise (misfit).</source>
      <translation>Drei Kanäle: der Anpassungsfehler in Reflektanz (rmse), die Summe der Abundanzen vor dem Skalieren (brightness) und der Anpassungsfehler als Vielfaches des Bildrauschens (misfit).</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Uncertainty</source>
      <translation>Unsicherheit</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>One standard deviation of each abundance. It covers noise, differences between library and image, and confusion with similar materials.</source>
      <translation>Eine Standardabweichung jeder Abundanz. Sie umfasst Rauschen, Unterschiede zwischen Bibliothek und Bild und die Verwechslung mit ähnlichen Materialien.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Residual spectra</source>
      <translation>Restspektren</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Observed minus modelled reflectance in each band used. Features that remain here point to materials that the library lacks. The file is as large as the image.</source>
      <translation>Beobachtete minus modellierte Reflektanz in jedem verwendeten Kanal. Merkmale, die hier bleiben, weisen auf Materialien hin, die der Bibliothek fehlen. Die Datei ist so groß wie das Bild.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Table of materials</source>
      <translation>Tabelle der Materialien</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Each material's mean abundance, area, residue and confidence, and its rivals: the materials that it is most easily confused with.</source>
      <translation>Mittlere Abundanz, Fläche, Residuum und Konfidenz jedes Materials sowie seine Konkurrenten: die Materialien, mit denen es am leichtesten verwechselt wird.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Folder of material maps</source>
      <translation>Ordner der Materialkarten</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>One single-band raster for each material. If this is not set and the abundances are opened in QGIS, these rasters and the other maps are saved in a folder beside the abundances.</source>
      <translation>Ein einkanaliges Raster je Material. Fehlt die Angabe und werden die Abundanzen in QGIS geöffnet, landen diese Raster und die übrigen Karten in einem Ordner neben den Abundanzen.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Adjusted spectra</source>
      <translation>Angepasste Spektren</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>The spectra that were used, as adjusted to the image, with their attributes.</source>
      <translation>Die verwendeten Spektren, an das Bild angepasst, mit ihren Attributen.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Unidentified spectra</source>
      <translation>Nicht identifizierte Spektren</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>The spectra that were mapped as Unidentified: the background, and each unknown material. Each comes with its mean abundance and the most similar materials in the library.</source>
      <translation>Die Spektren, die als Unidentified kartiert wurden: der Hintergrund und jedes unbekannte Material. Zu jedem gehören seine mittlere Abundanz und die ähnlichsten Materialien der Bibliothek.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>Library spectra never quite match the image, so DANSER adjusts them while it unmixes. The library is resampled to the image's bands, and bad bands are left out.</source>
      <translation>Bibliotheksspektren passen nie ganz zum Bild, daher passt DANSER sie beim Entmischen an. Die Bibliothek wird auf die Kanäle des Bildes umgerechnet, und schlechte Kanäle entfallen.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/unmixing.py"></location>
      <source>The result is a group of layers: each material's abundance from 0 to 1, the dominant material, and the fit error. Do not trust the abundances where the fit error is high. The layer Unidentified holds the part of each pixel that no library material accounts for. This is either background without clear absorption features, or an unknown material; the report says which.</source>
      <translation>Das Ergebnis ist eine Gruppe von Layern: die Abundanz jedes Materials von 0 bis 1, das vorherrschende Material und der Anpassungsfehler. Trauen Sie den Abundanzen nicht, wo der Anpassungsfehler hoch ist. Der Layer Unidentified enthält den Teil jedes Pixels, den kein Material der Bibliothek erklärt. Das ist entweder Hintergrund ohne deutliche Absorptionsmerkmale oder ein unbekanntes Material; der Bericht sagt, was zutrifft.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/zones.py"></location>
      <source>ZONES cannot be read ({reason}), so save it as a GeoPackage first.</source>
      <translation>ZONES kann nicht gelesen werden ({reason}); speichern Sie den Layer daher zuerst als GeoPackage.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Prepare library</source>
      <translation>Bibliothek aufbereiten</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Converts, merges, filters, thins and resamples spectral libraries, or builds one from an image.</source>
      <translation>Konvertiert, vereinigt, filtert, dünnt aus und resampelt Spektralbibliotheken oder erstellt eine aus einem Bild.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>spectral library,convert,merge,filter,resample,endmember,USGS,ECOSTRESS,ENVI</source>
      <translation>Spektralbibliothek,konvertieren,vereinigen,filtern,Resampling,Endmember,USGS,ECOSTRESS,ENVI</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Unmixing reads and resamples libraries by itself. Use this to keep only the materials that can occur, to combine libraries, or to hand one to other software.</source>
      <translation>Die Entmischung liest Bibliotheken selbst und tastet sie neu ab. Hiermit behalten Sie nur die Materialien, die vorkommen können, vereinigen Bibliotheken oder geben eine an andere Software weiter.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>If you have no library, mark pure materials in the image with points or polygons, and name them in a field. The mean of each feature's pixels becomes a spectrum.</source>
      <translation>Haben Sie keine Bibliothek, markieren Sie reine Materialien im Bild mit Punkten oder Polygonen und benennen Sie sie in einem Feld. Das Mittel der Pixel jedes Objekts wird zu einem Spektrum.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Image whose bands to use</source>
      <translation>Bild, dessen Kanäle verwendet werden</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>The spectra are resampled to this image's bands. If not set, they are resampled to the bands that most of them already have.</source>
      <translation>Die Spektren werden auf die Kanäle dieses Bildes umgerechnet. Ohne Angabe gelten die Kanäle, die die meisten von ihnen schon haben.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Thin to a spectral angle (degrees)</source>
      <translation>Auf einen Spektralwinkel ausdünnen (Grad)</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Removes near-duplicates: a spectrum is dropped if its spectral angle to an earlier one is smaller than this. A typical value is 3.</source>
      <translation>Entfernt Beinahe-Duplikate: Ein Spektrum entfällt, wenn sein Spektralwinkel zu einem früheren kleiner ist als dieser. Üblich ist 3.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Prepared library</source>
      <translation>Aufbereitete Bibliothek</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>The spectra as reflectance from 0 to 1, with their attributes.</source>
      <translation>Die Spektren als Reflektanz von 0 bis 1, mit ihren Attributen.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Number of bands</source>
      <translation>Anzahl der Kanäle</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>WAVELENGTHS describes an image, so set INPUT or clear it.</source>
      <translation>WAVELENGTHS beschreibt ein Bild; geben Sie INPUT an oder leeren Sie das Feld.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Points or polygons to sample the image at</source>
      <translation>Punkte oder Polygone für Spektren aus dem Bild</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Places where a material is pure, in any CRS.</source>
      <translation>Stellen, an denen ein Material rein vorliegt, in beliebigem KBS.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Field that names their material</source>
      <translation>Feld, das ihr Material benennt</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Its values become the attribute 'class' of the spectra. If not set, a field called class, material, label or name is used.</source>
      <translation>Seine Werte werden zum Attribut 'class' der Spektren. Ohne Angabe wird ein Feld namens class, material, label oder name verwendet.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>More libraries to merge</source>
      <translation>Weitere Bibliotheken zum Vereinigen</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Their spectra follow those of the first library.</source>
      <translation>Ihre Spektren folgen auf die der ersten Bibliothek.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Attribute within which to thin</source>
      <translation>Attribut, innerhalb dessen ausgedünnt wird</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Thinning then compares only spectra that have the same value in this attribute, so that every class keeps at least one spectrum.</source>
      <translation>Das Ausdünnen vergleicht dann nur Spektren mit demselben Wert in diesem Attribut, sodass jede Klasse mindestens ein Spektrum behält.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>SAMPLES needs a field of labels, so set SAMPLE_FIELD to one of: {known}.</source>
      <translation>SAMPLES benötigt ein Feld mit Bezeichnungen; setzen Sie SAMPLE_FIELD auf eines von: {known}.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>No feature of SAMPLES has a label, so fill in SAMPLE_FIELD's values.</source>
      <translation>Kein Objekt in SAMPLES hat eine Bezeichnung; füllen Sie die Werte von SAMPLE_FIELD aus.</translation>
    </message>
    <message>
      <location filename="../algorithms/prepare_library.py"></location>
      <source>Samples left out for having no label: {count}.</source>
      <translation>Mangels Bezeichnung weggelassene Proben: {count}.</translation>
    </message>
    <message>
      <location filename="../algorithms/project/command.py"></location>
      <source>First save the mask's polygons as {file}.</source>
      <translation>Speichern Sie zuerst die Polygone der Maske als {file}.</translation>
    </message>
    <message>
      <location filename="../algorithms/project/labels.py"></location>
      <source>“{label}”</source>
      <translation>„{label}“</translation>
    </message>
    <message>
      <location filename="../algorithms/project/map_group.py"></location>
      <source>Run {number}</source>
      <translation>Lauf {number}</translation>
    </message>
    <message>
      <location filename="../algorithms/project/map_group.py"></location>
      <source>Fit error</source>
      <translation>Anpassungsfehler</translation>
    </message>
    <message>
      <location filename="../algorithms/project/scenes_group.py"></location>
      <source>Scenes: {count}</source>
      <translation>Szenen: {count}</translation>
    </message>
    <message>
      <location filename="../algorithms/project/scenes_group.py"></location>
      <source>Dominant material by scene</source>
      <translation>Vorherrschendes Material je Szene</translation>
    </message>
    <message>
      <location filename="../algorithms/project/scenes_group.py"></location>
      <source>Abundances by scene</source>
      <translation>Abundanzen je Szene</translation>
    </message>
    <message>
      <location filename="../algorithms/provider.py"></location>
      <source>DANSER hyperspectral unmixing</source>
      <translation>DANSER – hyperspektrale Entmischung</translation>
    </message>
    <message>
      <location filename="../algorithms/prune.py"></location>
      <source>Prune library</source>
      <translation>Bibliothek reduzieren</translation>
    </message>
    <message>
      <location filename="../algorithms/prune.py"></location>
      <source>Reduces a spectral library to the materials that are likely to be in an image.</source>
      <translation>Reduziert eine Spektralbibliothek auf die Materialien, die wahrscheinlich in einem Bild vorkommen.</translation>
    </message>
    <message>
      <location filename="../algorithms/prune.py"></location>
      <source>RMUSIC,MUSIC,HySime,residue,spectral library,endmember selection</source>
      <translation>RMUSIC,MUSIC,HySime,Residuum,Spektralbibliothek,Endmember-Auswahl</translation>
    </message>
    <message>
      <location filename="../algorithms/prune.py"></location>
      <source>The result is a smaller library on the image's bands, ready for Unmix.</source>
      <translation>Das Ergebnis ist eine kleinere Bibliothek auf den Kanälen des Bildes, bereit für „Entmischen“.</translation>
    </message>
    <message>
      <location filename="../algorithms/prune.py"></location>
      <source>Pruned library</source>
      <translation>Reduzierte Bibliothek</translation>
    </message>
    <message>
      <location filename="../algorithms/prune.py"></location>
      <source>The spectra kept, with their attributes.</source>
      <translation>Die behaltenen Spektren mit ihren Attributen.</translation>
    </message>
    <message>
      <location filename="../algorithms/prune_and_unmix.py"></location>
      <source>Prune and unmix</source>
      <translation>Reduzieren und entmischen</translation>
    </message>
    <message>
      <location filename="../algorithms/prune_and_unmix.py"></location>
      <source>Finds which materials of a library are in an image, and maps each of them.</source>
      <translation>Ermittelt, welche Materialien einer Bibliothek in einem Bild vorkommen, und kartiert jedes davon.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Simulate a scene</source>
      <translation>Szene simulieren</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Makes an image whose abundances are known, and a library that nearly matches.</source>
      <translation>Erzeugt ein Bild mit bekannten Abundanzen und eine Bibliothek, die beinahe passt.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>synthetic,simulation,test data,ground truth,noise,mismatch</source>
      <translation>synthetisch,Simulation,Testdaten,Referenzdaten,Rauschen,Abweichung</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Spectra are drawn at random from your library, or from a generated one of made-up minerals. They are mixed in every pixel, and noise is added. The library that is written has every spectrum slightly changed, as if measured elsewhere.</source>
      <translation>Spektren werden zufällig aus Ihrer Bibliothek gezogen oder aus einer erzeugten mit erfundenen Mineralen. Sie werden in jedem Pixel gemischt und mit Rauschen versehen. In der geschriebenen Bibliothek ist jedes Spektrum leicht verändert, als wäre es anderswo gemessen.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Unmix the image with that library, then use Assess accuracy to compare the result with the true abundances. This shows how well your materials can be told apart.</source>
      <translation>Entmischen Sie das Bild mit dieser Bibliothek und vergleichen Sie das Ergebnis über „Genauigkeit bewerten“ mit den wahren Abundanzen. So sehen Sie, wie gut sich Ihre Materialien unterscheiden lassen.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Width</source>
      <translation>Breite</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>In pixels.</source>
      <translation>In Pixeln.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Height</source>
      <translation>Höhe</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>How many spectra of the library are mixed.</source>
      <translation>Wie viele Spektren der Bibliothek gemischt werden.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Signal to noise ratio (dB)</source>
      <translation>Signal-Rausch-Verhältnis (dB)</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Lower values add more noise to the image.</source>
      <translation>Niedrigere Werte fügen dem Bild mehr Rauschen hinzu.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Library-to-mismatch ratio, DMER (dB)</source>
      <translation>Verhältnis von Bibliothek zu Abweichung, DMER (dB)</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Lower values change the library more: 40 is barely visible, and 15 is severe.</source>
      <translation>Niedrigere Werte verändern die Bibliothek stärker: 40 ist kaum sichtbar, 15 ist erheblich.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Spatially smooth abundances</source>
      <translation>Räumlich glatte Abundanzen</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>If ticked, the materials form patches that blend into each other. Otherwise each pixel gets random abundances of its own.</source>
      <translation>Mit Haken bilden die Materialien Flecken, die ineinander übergehen. Sonst erhält jedes Pixel eigene zufällige Abundanzen.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Kind of mismatch</source>
      <translation>Art der Abweichung</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>How the library differs from the image. White noise is what Fu et al. (2016) simulate. A smooth difference is more like a change of grain size or lighting.</source>
      <translation>Wie die Bibliothek vom Bild abweicht. Weißes Rauschen simulieren Fu et al. (2016). Eine glatte Abweichung gleicht eher einer Änderung von Korngröße oder Beleuchtung.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>White noise</source>
      <translation>Weißes Rauschen</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Smooth and multiplicative</source>
      <translation>Glatt und multiplikativ</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Random seed</source>
      <translation>Zufallsstartwert</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>The same seed gives the same scene.</source>
      <translation>Derselbe Startwert ergibt dieselbe Szene.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Simulated image</source>
      <translation>Simuliertes Bild</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Reflectance, with its wavelengths.</source>
      <translation>Reflektanz mit ihren Wellenlängen.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>Mismatched library</source>
      <translation>Abweichende Bibliothek</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>The library to unmix the image with.</source>
      <translation>Die Bibliothek, mit der das Bild zu entmischen ist.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py"></location>
      <source>True abundances</source>
      <translation>Wahre Abundanzen</translation>
    </message>
    <message>
      <location filename="../algorithms/startup/dependencies.py"></location>
      <source>DANSER needs {names}, so add {packages} in the OSGeo4W Setup (or run 'python -m pip install {modules}' in the OSGeo4W Shell) and restart QGIS.</source>
      <translation>DANSER benötigt {names}; fügen Sie {packages} im OSGeo4W-Setup hinzu (oder führen Sie „python -m pip install {modules}“ in der OSGeo4W-Shell aus) und starten Sie QGIS neu.</translation>
    </message>
    <message>
      <location filename="../algorithms/startup/dependencies.py"></location>
      <source>DANSER needs {names}, so install the current QGIS from qgis.org (or run 'python3 -m pip install {modules}' with the python3 inside QGIS.app) and restart QGIS.</source>
      <translation>DANSER benötigt {names}; installieren Sie das aktuelle QGIS von qgis.org (oder führen Sie „python3 -m pip install {modules}“ mit dem python3 in QGIS.app aus) und starten Sie QGIS neu.</translation>
    </message>
    <message>
      <location filename="../algorithms/startup/dependencies.py"></location>
      <source>DANSER needs {names}, so run 'sudo apt install {packages}' (or your system's equivalent) and restart QGIS.</source>
      <translation>DANSER benötigt {names}; führen Sie „sudo apt install {packages}“ (oder das Gegenstück Ihres Systems) aus und starten Sie QGIS neu.</translation>
    </message>
    <message>
      <location filename="../algorithms/startup/optional_parts.py"></location>
      <source>{part} cannot be loaded in this version of QGIS. The algorithms work without it; look for a newer DANSER, or report the details in Log Messages.</source>
      <translation>{part} lässt sich in dieser QGIS-Version nicht laden. Die Algorithmen funktionieren trotzdem; suchen Sie nach einem neueren DANSER oder melden Sie die Einzelheiten aus den Protokollmeldungen.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/apply.py"></location>
      <source>Apply an earlier result</source>
      <translation>Früheres Ergebnis anwenden</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/apply.py"></location>
      <source>Maps a new image with the materials and spectra of an earlier run.</source>
      <translation>Kartiert ein neues Bild mit den Materialien und Spektren eines früheren Laufs.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/apply.py"></location>
      <source>model,reuse,transfer,monitoring,time series,abundance</source>
      <translation>Modell,wiederverwenden,übertragen,Monitoring,Zeitreihe,Abundanz</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/apply.py"></location>
      <source>It needs no library, and the maps have the same bands and colours as the earlier result. The image must be from the same sensor. New materials are not looked for, so take it seriously if the log warns that the fit is much worse than before.</source>
      <translation>Es braucht keine Bibliothek, und die Karten haben dieselben Kanäle und Farben wie das frühere Ergebnis. Das Bild muss vom selben Sensor stammen. Neue Materialien werden nicht gesucht; nehmen Sie es also ernst, wenn das Protokoll vor einer viel schlechteren Anpassung warnt.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/apply.py"></location>
      <source>Unless you set them, the smoothing and the minimum abundance of the dominant material are those of the earlier run.</source>
      <translation>Wenn Sie sie nicht setzen, gelten die Glättung und die Mindestabundanz des vorherrschenden Materials aus dem früheren Lauf.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/apply.py"></location>
      <source>Earlier result</source>
      <translation>Früheres Ergebnis</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/apply.py"></location>
      <source>The abundance raster of an earlier run, which also stores that run's spectra. Any other map of the run will do too.</source>
      <translation>Das Abundanzraster eines früheren Laufs, das auch dessen Spektren speichert. Jede andere Karte des Laufs genügt ebenfalls.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Outline a material</source>
      <translation>Material umreißen</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Draws polygons around the pixels in which a material reaches a threshold.</source>
      <translation>Zeichnet Polygone um die Pixel, in denen ein Material einen Schwellenwert erreicht.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>polygonize,vectorize,threshold,targets,patches</source>
      <translation>polygonisieren,vektorisieren,Schwellenwert,Ziele,Flächen</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Pixels that share a side form one polygon, which gets its area in hectares and the material's mean abundance. If much of the scene is Unidentified, all abundances are low, so look at the material's map before you choose the threshold.</source>
      <translation>Pixel mit gemeinsamer Seite bilden ein Polygon, das seine Fläche in Hektar und die mittlere Abundanz des Materials erhält. Ist viel von der Szene Unidentified, sind alle Abundanzen niedrig; sehen Sie sich also die Karte des Materials an, bevor Sie die Schwelle wählen.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Minimum abundance</source>
      <translation>Mindestabundanz</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>From 0 to 1. Pixels with at least this abundance are outlined.</source>
      <translation>Von 0 bis 1. Pixel mit mindestens dieser Abundanz werden umrissen.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Minimum area (m²)</source>
      <translation>Mindestfläche (m²)</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Smaller polygons are left out.</source>
      <translation>Kleinere Polygone werden weggelassen.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Outlines</source>
      <translation>Umrisse</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Polygons with the fields material, area_ha and mean, in the material's colour.</source>
      <translation>Polygone mit den Feldern material, area_ha und mean, in der Farbe des Materials.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Number of polygons</source>
      <translation>Anzahl der Polygone</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/outline.py"></location>
      <source>Area of all polygons, in hectares</source>
      <translation>Fläche aller Polygone in Hektar</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>Summarise by zone</source>
      <translation>Nach Zonen zusammenfassen</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>Gives each material's mean abundance and its area in hectares for each polygon.</source>
      <translation>Gibt für jedes Polygon die mittlere Abundanz jedes Materials und dessen Fläche in Hektar an.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>zonal statistics,area,hectares,claim,parcel,summarize</source>
      <translation>Zonenstatistik,Fläche,Hektar,Claim,Flurstück,zusammenfassen</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>Zones may be in any CRS, may overlap, and may be smaller than a pixel: each pixel is weighted by how much of it lies in the zone. A material's area is its abundance times the pixel area, summed over the zone. The column valid_share tells how much of a zone has data.</source>
      <translation>Zonen dürfen in jedem KBS liegen, sich überlappen und kleiner als ein Pixel sein: Jedes Pixel zählt so weit, wie es in der Zone liegt. Die Fläche eines Materials ist seine Abundanz mal Pixelfläche, über die Zone summiert. Die Spalte valid_share gibt an, wie viel einer Zone Daten hat.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>Zones</source>
      <translation>Zonen</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>Polygons such as claims, fields or districts, in any CRS.</source>
      <translation>Polygone wie Claims, Schläge oder Bezirke, in beliebigem KBS.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>Field that names the zones</source>
      <translation>Feld mit den Namen der Zonen</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>If not set, the zones are numbered from 1.</source>
      <translation>Ohne Angabe werden die Zonen ab 1 nummeriert.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>The uncertainty raster of the same run. If you give it, the table also has a lower and an upper estimate. These are cautious, as they assume that all pixels of a zone err in the same direction.</source>
      <translation>Das Unsicherheitsraster desselben Laufs. Damit enthält die Tabelle auch eine untere und eine obere Schätzung. Diese sind vorsichtig, denn sie nehmen an, dass alle Pixel einer Zone in dieselbe Richtung abweichen.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>Table of zones</source>
      <translation>Tabelle der Zonen</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>A row for each zone and material.</source>
      <translation>Eine Zeile je Zone und Material.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>Zones with their materials</source>
      <translation>Zonen mit ihren Materialien</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/summarise.py"></location>
      <source>The zones, with fields for each material's mean and for its area in hectares.</source>
      <translation>Die Zonen, mit Feldern für den Mittelwert jedes Materials und für seine Fläche in Hektar.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>Unmix several scenes</source>
      <translation>Mehrere Szenen entmischen</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>Finds the materials of several images together, and maps them in every image.</source>
      <translation>Findet die Materialien mehrerer Bilder gemeinsam und kartiert sie in jedem Bild.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>tiles,flight lines,time series,mosaic,batch,abundance</source>
      <translation>Kacheln,Flugstreifen,Zeitreihe,Mosaik,Stapel,Abundanz</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>Use this for tiles, flight lines or dates from one sensor. The same spectra are used for all images, so every result has the same bands, class codes and colours. The images may differ in grid, CRS and bad bands.</source>
      <translation>Verwenden Sie dies für Kacheln, Flugstreifen oder Termine eines Sensors. Für alle Bilder gelten dieselben Spektren, sodass jedes Ergebnis dieselben Kanäle, Klassencodes und Farben hat. Die Bilder dürfen sich in Gitter, KBS und schlechten Kanälen unterscheiden.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>The table and the report compare the scenes in the order given. Scenes on one grid also get a mosaic.</source>
      <translation>Die Tabelle und der Bericht vergleichen die Szenen in der angegebenen Reihenfolge. Szenen auf einem gemeinsamen Raster erhalten auch ein Mosaik.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>A row for each scene and material, with its mean abundance and its area.</source>
      <translation>Eine Zeile je Szene und Material, mit der mittleren Abundanz und der Fläche.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>Reflectance images</source>
      <translation>Reflexionsbilder</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>Images of surface reflectance from one sensor. For a time series, list them in order of date.</source>
      <translation>Bilder der Oberflächenreflektanz von einem Sensor. Führen Sie eine Zeitreihe nach Datum geordnet auf.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>Folder of results</source>
      <translation>Ordner der Ergebnisse</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>Each image's abundances are saved here as a GeoTIFF with the image's name. Its other maps have the same name, in the subfolders dominant, quality and uncertainty.</source>
      <translation>Die Abundanzen jedes Bildes werden hier als GeoTIFF unter dem Namen des Bildes gespeichert. Seine übrigen Karten liegen unter demselben Namen in den Unterordnern dominant, quality und uncertainty.</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>Mosaic of the abundances</source>
      <translation>Mosaik der Abundanzen</translation>
    </message>
    <message>
      <location filename="../algorithms/surveys/unmix_scenes.py"></location>
      <source>INPUTS is empty, so choose the images to unmix.</source>
      <translation>INPUTS ist leer; wählen Sie daher die Bilder, die entmischt werden sollen.</translation>
    </message>
    <message>
      <location filename="../algorithms/unmix.py"></location>
      <source>Unmix</source>
      <translation>Entmischen</translation>
    </message>
    <message>
      <location filename="../algorithms/unmix.py"></location>
      <source>Maps how much of each material of a small library is in each pixel.</source>
      <translation>Kartiert, wie viel jedes Materials einer kleinen Bibliothek in jedem Pixel ist.</translation>
    </message>
    <message>
      <location filename="../algorithms/unmix.py"></location>
      <source>abundance,fraction,cover,mineral,endmember,sparse,spectral mixture analysis</source>
      <translation>Abundanz,Anteil,Bedeckung,Mineral,Endmember,dünnbesetzt,spektrale Mischungsanalyse</translation>
    </message>
    <message>
      <location filename="../algorithms/unmix.py"></location>
      <source>Use this with a library that is already narrowed down, such as the result of Prune library or Find endmembers. For a library of hundreds of spectra, use Prune and unmix.</source>
      <translation>Verwenden Sie dies mit einer bereits eingegrenzten Bibliothek, etwa dem Ergebnis von „Bibliothek reduzieren“ oder „Endmember finden“. Für eine Bibliothek mit Hunderten von Spektren verwenden Sie „Reduzieren und entmischen“.</translation>
    </message>
    <message>
      <location filename="../api/arrays.py"></location>
      <source>Smoothing needs neighbours, so give the image as bands by rows by columns.</source>
      <translation>Die Glättung braucht Nachbarn; übergeben Sie das Bild daher als Kanäle mal Zeilen mal Spalten.</translation>
    </message>
    <message>
      <location filename="../api/arrays.py"></location>
      <source>Reading the pixels</source>
      <translation>Die Pixel werden gelesen</translation>
    </message>
    <message>
      <location filename="../api/arrays.py"></location>
      <source>Mapping the abundances</source>
      <translation>Die Abundanzen werden kartiert</translation>
    </message>
    <message>
      <location filename="../api/arrays.py"></location>
      <source>Every pixel is all zero or has a missing value in some band. Leave out the bands that hold no data.</source>
      <translation>Jedes Pixel ist durchweg null oder hat in einem Kanal einen fehlenden Wert. Lassen Sie die Kanäle ohne Daten weg.</translation>
    </message>
    <message>
      <location filename="../api/arrays.py"></location>
      <source>The image has shape {image} and the spectra {spectra}, so put the same bands on the first axis of both.</source>
      <translation>Das Bild hat die Form {image}, die Spektren haben {spectra}; legen Sie bei beiden dieselben Kanäle auf die erste Achse.</translation>
    </message>
    <message>
      <location filename="../api/arrays.py"></location>
      <source>The spectra have gaps, so leave out those bands or those spectra.</source>
      <translation>Die Spektren haben Lücken; lassen Sie diese Kanäle oder diese Spektren weg.</translation>
    </message>
    <message>
      <location filename="../api/arrays.py"></location>
      <source>The number of spectra ({count}) differs from the number of names ({names}). Give one name for each spectrum.</source>
      <translation>Die Anzahl der Spektren ({count}) weicht von der Anzahl der Namen ({names}) ab. Geben Sie je Spektrum einen Namen an.</translation>
    </message>
    <message>
      <location filename="../api/arrays.py"></location>
      <source>No wavelengths were given, so the bands are taken to span {low} to {high} nm.</source>
      <translation>Es wurden keine Wellenlängen angegeben; daher wird angenommen, dass die Kanäle von {low} bis {high} nm reichen.</translation>
    </message>
    <message>
      <location filename="../api/arrays.py"></location>
      <source>The image has {count} bands, so give one wavelength in nm for each of them.</source>
      <translation>Das Bild hat {count} Kanäle; geben Sie für jeden eine Wellenlänge in nm an.</translation>
    </message>
    <message>
      <location filename="../api/surveys.py"></location>
      <source>Give the images as a list that holds at least one image.</source>
      <translation>Geben Sie die Bilder als Liste mit mindestens einem Bild an.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>Version 0.1.0 did not store the fitted spectra with this result, so only its abundances are shown. Unmix again to see spectra and uncertainty.</source>
      <translation>Version 0.1.0 hat die angepassten Spektren nicht mit diesem Ergebnis gespeichert, daher werden nur seine Abundanzen gezeigt. Entmischen Sie erneut, um Spektren und Unsicherheit zu sehen.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>The spectra stored with this result are damaged or from a later version, so only its abundances are shown. Update DANSER, or unmix again.</source>
      <translation>Die mit diesem Ergebnis gespeicherten Spektren sind beschädigt oder stammen aus einer neueren Version, daher werden nur seine Abundanzen gezeigt. Aktualisieren Sie DANSER oder entmischen Sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>The image lacks some bands of the earlier result that was applied to it, so only its abundances are shown.</source>
      <translation>Dem Bild fehlen einige Kanäle des früheren Ergebnisses, das darauf angewendet wurde, daher werden nur seine Abundanzen gezeigt.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>That point lies outside the image, so click on the image.</source>
      <translation>Dieser Punkt liegt außerhalb des Bildes; klicken Sie auf das Bild.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>The image has no measurement here: it is nodata, cloud or defective.</source>
      <translation>Das Bild hat hier keinen Messwert: Die Stelle ist ohne Daten, bewölkt oder defekt.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>That point lies outside the result, so click on its map.</source>
      <translation>Dieser Punkt liegt außerhalb des Ergebnisses; klicken Sie in dessen Karte.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>This pixel has no abundances: it was nodata, left out, or fits no mixture.</source>
      <translation>Dieses Pixel hat keine Abundanzen: Es war ein Leerwert, wurde weggelassen oder passt zu keiner Mischung.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>'{path}' no longer gives this pixel's abundances, so it is not the image that was unmixed. Locate that image, or unmix again.</source>
      <translation>'{path}' ergibt nicht mehr die Abundanzen dieses Pixels, ist also nicht das entmischte Bild. Suchen Sie jenes Bild oder entmischen Sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>This method fitted all pixels jointly. The spectra shown come from fitting this pixel separately, which gives other abundances than the stored ones below.</source>
      <translation>Diese Methode hat alle Pixel gemeinsam angepasst. Die gezeigten Spektren stammen aus der Anpassung dieses Pixels allein, die andere Abundanzen ergibt als die gespeicherten unten.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>The image is no longer at '{path}', so locate it to see the spectra.</source>
      <translation>Das Bild liegt nicht mehr unter „{path}“; suchen Sie es, um die Spektren zu sehen.</translation>
    </message>
    <message>
      <location filename="../core/desktop/inspection.py"></location>
      <source>'{path}' has another size or other bands than the image that was unmixed, so locate that one.</source>
      <translation>„{path}“ hat eine andere Größe oder andere Kanäle als das entmischte Bild; suchen Sie jenes Bild.</translation>
    </message>
    <message>
      <location filename="../core/desktop/keep_spectrum.py"></location>
      <source>The spectrum has no name, so type the name of its material.</source>
      <translation>Das Spektrum hat keinen Namen; geben Sie den Namen seines Materials ein.</translation>
    </message>
    <message>
      <location filename="../core/desktop/keep_spectrum.py"></location>
      <source>No library file is chosen, so choose one or type a new name.</source>
      <translation>Es ist keine Bibliotheksdatei gewählt; wählen Sie eine oder geben Sie einen neuen Namen ein.</translation>
    </message>
    <message>
      <location filename="../core/desktop/keep_spectrum.py"></location>
      <source>'{name}' was added to {file}. Spectra in it now: {count}.</source>
      <translation>„{name}“ wurde zu {file} hinzugefügt. Enthaltene Spektren: {count}.</translation>
    </message>
    <message>
      <location filename="../core/desktop/keep_spectrum.py"></location>
      <source>This spectrum would be left out when you unmix this image, because in that library it covers too few of the image's bands. Keep it in a new file as well.</source>
      <translation>Dieses Spektrum würde beim Entmischen dieses Bildes weggelassen, weil es in jener Bibliothek zu wenige Kanäle des Bildes abdeckt. Speichern Sie es zusätzlich in einer neuen Datei.</translation>
    </message>
    <message>
      <location filename="../core/desktop/patches.py"></location>
      <source>QGIS shows this product on a different grid from the one that DANSER reads, so the clicked pixel cannot be found. Run Find endmembers and Unmix on it, and inspect the result instead.</source>
      <translation>QGIS zeigt dieses Produkt auf einem anderen Gitter, als DANSER es liest, daher lässt sich das angeklickte Pixel nicht finden. Führen Sie „Endmember finden“ und „Entmischen“ darauf aus und untersuchen Sie stattdessen das Ergebnis.</translation>
    </message>
    <message>
      <location filename="../core/endmembers/extraction.py"></location>
      <source>Telling materials apart takes at least {least} usable bands, and the image has {bands}, so choose an image with more bands or leave fewer out.</source>
      <translation>Um Materialien zu unterscheiden, sind mindestens {least} nutzbare Kanäle nötig, das Bild hat aber {bands}; wählen Sie ein Bild mit mehr Kanälen oder lassen Sie weniger aus.</translation>
    </message>
    <message>
      <location filename="../core/endmembers/extraction.py"></location>
      <source>COUNT is {count}, but {bands} usable bands can separate at most {bands} materials, so lower it, or clear it to have it estimated.</source>
      <translation>COUNT ist {count}, aber {bands} nutzbare Kanäle können höchstens {bands} Materialien trennen; verringern Sie den Wert oder leeren Sie ihn, damit er geschätzt wird.</translation>
    </message>
    <message>
      <location filename="../core/endmembers/extraction.py"></location>
      <source>All pixels have the same spectrum, apart from brightness, so there are no materials to tell apart. Choose another image, or a larger part of this one.</source>
      <translation>Alle Pixel haben bis auf die Helligkeit dasselbe Spektrum, daher gibt es keine Materialien zu unterscheiden. Wählen Sie ein anderes Bild oder einen größeren Ausschnitt.</translation>
    </message>
    <message>
      <location filename="../core/endmembers/extraction.py"></location>
      <source>COUNT is {count}, but all pixels are mixtures of only {found} spectra, so lower it, or clear it to have it estimated.</source>
      <translation>COUNT ist {count}, aber alle Pixel sind Mischungen aus nur {found} Spektren; verringern Sie den Wert oder leeren Sie ihn, damit er geschätzt wird.</translation>
    </message>
    <message>
      <location filename="../core/errors.py"></location>
      <source>There is not enough memory, so close other programs or use a smaller library.</source>
      <translation>Der Arbeitsspeicher reicht nicht; schließen Sie andere Programme oder verwenden Sie eine kleinere Bibliothek.</translation>
    </message>
    <message>
      <location filename="../core/evaluation/material_pairs.py"></location>
      <source>No material has the same name in the abundances ({estimate}) and in the reference ({reference}), so rename the reference's bands or fields, or unmix with another CLASS_FIELD.</source>
      <translation>Kein Material heißt in den Abundanzen ({estimate}) und in der Referenz ({reference}) gleich; benennen Sie die Kanäle oder Felder der Referenz um oder entmischen Sie mit einem anderen CLASS_FIELD.</translation>
    </message>
    <message>
      <location filename="../core/evaluation/material_pairs.py"></location>
      <source>The band {name} is not a material, so it is not assessed. It shows in the errors of the materials, whose abundances it lowers.</source>
      <translation>Der Kanal {name} ist kein Material und wird daher nicht bewertet. Er zeigt sich in den Fehlern der Materialien, deren Abundanzen er verringert.</translation>
    </message>
    <message>
      <location filename="../core/evaluation/material_pairs.py"></location>
      <source>These materials are in the reference but were not mapped, so their abundance is counted as 0: {names}.</source>
      <translation>Diese Materialien stehen in der Referenz, wurden aber nicht kartiert; ihre Abundanz zählt daher als 0: {names}.</translation>
    </message>
    <message>
      <location filename="../core/evaluation/material_pairs.py"></location>
      <source>These materials are not in the reference. As the reference sums to 1, they are taken to be absent and counted as errors: {names}.</source>
      <translation>Diese Materialien fehlen in der Referenz. Da sich die Referenz zu 1 summiert, gelten sie als nicht vorhanden und zählen als Fehler: {names}.</translation>
    </message>
    <message>
      <location filename="../core/evaluation/material_pairs.py"></location>
      <source>These materials are not in the reference. As the reference does not sum to 1, they may still be present, and are not assessed: {names}.</source>
      <translation>Diese Materialien fehlen in der Referenz. Da sich die Referenz nicht zu 1 summiert, können sie dennoch vorkommen und werden nicht bewertet: {names}.</translation>
    </message>
    <message>
      <location filename="../core/evaluation/material_pairs.py"></location>
      <source>unnamed</source>
      <translation>unbenannt</translation>
    </message>
    <message>
      <location filename="../core/evaluation/simulation.py"></location>
      <source>The library has {spectra} spectra, too few for {materials} materials, so ask for fewer or give a larger library.</source>
      <translation>Die Bibliothek hat {spectra} Spektren, zu wenige für {materials} Materialien; verlangen Sie weniger oder geben Sie eine größere Bibliothek an.</translation>
    </message>
    <message>
      <location filename="../core/io/abundance_maps.py"></location>
      <source>'{path}' does not have one band named after each material, so choose the abundances that unmixing wrote.</source>
      <translation>'{path}' hat nicht für jedes Material einen nach ihm benannten Kanal; wählen Sie daher die Abundanzen, die das Entmischen geschrieben hat.</translation>
    </message>
    <message>
      <location filename="../core/io/abundance_maps.py"></location>
      <source>The abundances are not on a map grid with a CRS, so their areas are unknown and left empty. Georeference or warp them to get areas.</source>
      <translation>Die Abundanzen liegen nicht auf einem Kartenraster mit KBS; daher sind ihre Flächen unbekannt und bleiben leer. Georeferenzieren oder entzerren Sie sie, um Flächen zu erhalten.</translation>
    </message>
    <message>
      <location filename="../core/io/abundance_maps.py"></location>
      <source>The abundances have no material '{name}', so set MATERIAL to one of: {known}.</source>
      <translation>Die Abundanzen haben kein Material '{name}'; setzen Sie MATERIAL daher auf eines von: {known}.</translation>
    </message>
    <message>
      <location filename="../core/io/earlier_result.py"></location>
      <source>'{path}' holds no fitted spectra: it is not a result of unmixing, was made by version 0.1.0, or was saved again by another tool. Run the unmixing again, and choose its abundances as RESULT.</source>
      <translation>'{path}' enthält keine angepassten Spektren: Es ist kein Ergebnis einer Entmischung, stammt aus Version 0.1.0 oder wurde von einem anderen Werkzeug neu gespeichert. Entmischen Sie erneut und wählen Sie die Abundanzen als RESULT.</translation>
    </message>
    <message>
      <location filename="../core/io/earlier_result.py"></location>
      <source>The spectra stored in '{path}' are damaged, are from a later version, or no longer match the names of the bands. Update DANSER, or run the unmixing again.</source>
      <translation>Die in '{path}' gespeicherten Spektren sind beschädigt, stammen aus einer neueren Version oder passen nicht mehr zu den Namen der Kanäle. Aktualisieren Sie DANSER oder entmischen Sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/earlier_result.py"></location>
      <source>The earlier run set {name} to {value:g}, so set it here too if this image is stored in the same way.</source>
      <translation>Der frühere Lauf hat {name} auf {value:g} gesetzt; setzen Sie es daher auch hier, wenn dieses Bild ebenso gespeichert ist.</translation>
    </message>
    <message>
      <location filename="../core/io/earlier_result.py"></location>
      <source>This is the earlier run's image, so it is read with that run's WAVELENGTHS, IMAGE_SCALE and IMAGE_OFFSET.</source>
      <translation>Dies ist das Bild des früheren Laufs; daher wird es mit dessen WAVELENGTHS, IMAGE_SCALE und IMAGE_OFFSET gelesen.</translation>
    </message>
    <message>
      <location filename="../core/io/envi_header.py"></location>
      <source>The ENVI header's field '{field}' has no closing brace, so add it or export the file again.</source>
      <translation>Dem Feld „{field}“ des ENVI-Headers fehlt die schließende geschweifte Klammer; ergänzen Sie sie oder exportieren Sie die Datei erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/envi_header.py"></location>
      <source>The ENVI header's field '{field}' is missing, cut short or invalid, so correct it or export the file again.</source>
      <translation>Das Feld „{field}“ des ENVI-Headers fehlt, ist abgeschnitten oder ungültig; korrigieren Sie es oder exportieren Sie die Datei erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/fractions.py"></location>
      <source>'{path}' is not a raster with one band for each material. Choose an abundance raster.</source>
      <translation>„{path}“ ist kein Raster mit einem Kanal je Material. Wählen Sie ein Abundanzraster.</translation>
    </message>
    <message>
      <location filename="../core/io/gdal_calls.py"></location>
      <source>it holds unreadable text</source>
      <translation>die Datei enthält unlesbaren Text</translation>
    </message>
    <message>
      <location filename="../core/io/gdal_calls.py"></location>
      <source>'{path}' cannot be read ({reason}). Check that the file is complete, or download or copy it again.</source>
      <translation>„{path}“ kann nicht gelesen werden ({reason}). Prüfen Sie, ob die Datei vollständig ist, oder laden oder kopieren Sie sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/gdal_calls.py"></location>
      <source>'{path}' cannot be written ({reason}). Check that the disk has free space and that you may write to the folder.</source>
      <translation>„{path}“ kann nicht geschrieben werden ({reason}). Prüfen Sie, ob auf dem Datenträger Platz frei ist und Sie in den Ordner schreiben dürfen.</translation>
    </message>
    <message>
      <location filename="../core/io/gdal_calls.py"></location>
      <source>'{path}' cannot be opened as a raster ({reason}), so choose a complete image file that GDAL reads, such as GeoTIFF or ENVI.</source>
      <translation>„{path}“ lässt sich nicht als Raster öffnen ({reason}); wählen Sie eine vollständige Bilddatei, die GDAL liest, etwa GeoTIFF oder ENVI.</translation>
    </message>
    <message>
      <location filename="../core/io/gdal_calls.py"></location>
      <source>unknown format</source>
      <translation>unbekanntes Format</translation>
    </message>
    <message>
      <location filename="../core/io/gdal_calls.py"></location>
      <source>it is cut short or damaged</source>
      <translation>die Datei ist abgeschnitten oder beschädigt</translation>
    </message>
    <message>
      <location filename="../core/io/images/areas/image_spectra.py"></location>
      <source>The image has no CRS, so the coordinates of SAMPLES are used as they are, without reprojection.</source>
      <translation>Das Bild hat kein KBS; daher werden die Koordinaten von SAMPLES unverändert und ohne Umprojektion verwendet.</translation>
    </message>
    <message>
      <location filename="../core/io/images/areas/image_spectra.py"></location>
      <source>No feature of SAMPLES lies on a valid pixel. Check that the layer overlaps the image and has the right CRS.</source>
      <translation>Kein Objekt von SAMPLES liegt auf einem gültigen Pixel. Prüfen Sie, ob der Layer das Bild überlappt und das richtige KBS hat.</translation>
    </message>
    <message>
      <location filename="../core/io/images/areas/image_spectra.py"></location>
      <source>Samples left out because they lie outside the image or on nodata: {count} ({names}).</source>
      <translation>Proben, die weggelassen werden, weil sie außerhalb des Bildes oder auf Leerwerten liegen: {count} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/io/images/areas/image_spectra.py"></location>
      <source>Spectra taken from the image: {count}.</source>
      <translation>Aus dem Bild entnommene Spektren: {count}.</translation>
    </message>
    <message>
      <location filename="../core/io/images/areas/placement.py"></location>
      <source>Map coordinates cannot be converted to pixels of this image. Put it on a map grid first, for example with Warp (Reproject).</source>
      <translation>Kartenkoordinaten lassen sich nicht in Pixel dieses Bildes umrechnen. Bringen Sie es zuerst auf ein Kartengitter, etwa mit „Transformieren (Reprojizieren)“.</translation>
    </message>
    <message>
      <location filename="../core/io/images/areas/placement.py"></location>
      <source>Coordinates in '{source}' cannot be converted to '{target}'. Reproject the layers to the same CRS first.</source>
      <translation>Koordinaten in „{source}“ lassen sich nicht in „{target}“ umrechnen. Projizieren Sie die Layer zuerst in dasselbe KBS um.</translation>
    </message>
    <message>
      <location filename="../core/io/images/areas/region.py"></location>
      <source>The image has no CRS, so the coordinates of EXTENT and MASK are used as they are, without reprojection.</source>
      <translation>Das Bild hat kein KBS; daher werden die Koordinaten von EXTENT und MASK unverändert und ohne Umprojektion verwendet.</translation>
    </message>
    <message>
      <location filename="../core/io/images/areas/region.py"></location>
      <source>EXTENT or MASK cannot be placed on the image ({reason}), so check its polygons and its CRS.</source>
      <translation>EXTENT oder MASK lässt sich nicht auf das Bild legen ({reason}); prüfen Sie die Polygone und das KBS.</translation>
    </message>
    <message>
      <location filename="../core/io/images/areas/region.py"></location>
      <source>EXTENT and MASK leave no pixel of the image. Check that they overlap it, cover at least one pixel and have the right CRS.</source>
      <translation>EXTENT und MASK lassen kein Pixel des Bildes übrig. Prüfen Sie, ob sie es überlappen, mindestens ein Pixel bedecken und das richtige KBS haben.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The scale factor in the image's metadata is ignored, because the stored values already look like reflectance.</source>
      <translation>Der Skalierungsfaktor in den Metadaten des Bildes wird ignoriert, weil die gespeicherten Werte bereits nach Reflektanz aussehen.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>With IMAGE_SCALE {scale:g} the image's reflectance reaches {level:.3g}, which is too high. Set IMAGE_SCALE to the stored value that means 100% reflectance, or leave it unset.</source>
      <translation>Mit IMAGE_SCALE {scale:g} erreicht die Reflektanz des Bildes {level:.3g}, was zu hoch ist. Setzen Sie IMAGE_SCALE auf den gespeicherten Wert für 100 % Reflektanz oder lassen Sie es leer.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>With IMAGE_SCALE {scale:g} the image's reflectance reaches only {level:.3g}, which is darker than clear water. Check that IMAGE_SCALE is the stored value that means 100% reflectance.</source>
      <translation>Mit IMAGE_SCALE {scale:g} erreicht die Reflektanz des Bildes nur {level:.3g}, was dunkler als klares Wasser ist. Prüfen Sie, ob IMAGE_SCALE der gespeicherte Wert für 100 % Reflektanz ist.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The scale in the image's metadata ({scale:g}) is ignored, as reflectance would reach {level:.3g} with it. Set IMAGE_SCALE to overrule this.</source>
      <translation>Die Skalierung in den Metadaten des Bildes ({scale:g}) wird ignoriert, da die Reflektanz mit ihr {level:.3g} erreichen würde. Setzen Sie IMAGE_SCALE, um das zu übersteuern.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The image's values reach about {level:.0f}, so {scale:g} is taken to mean 100% reflectance, as in Metashape's drone mosaics. Set IMAGE_SCALE if that is wrong.</source>
      <translation>Die Werte des Bildes erreichen etwa {level:.0f}; daher gilt {scale:g} als 100 % Reflektanz, wie in Drohnenmosaiken aus Metashape. Setzen Sie IMAGE_SCALE, falls das falsch ist.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The image does not look like reflectance (its values reach {level:.3g}). Check the byte order in its header, or set IMAGE_SCALE to the stored value that means 100% reflectance.</source>
      <translation>Das Bild sieht nicht nach Reflektanz aus (seine Werte erreichen {level:.3g}). Prüfen Sie die Bytereihenfolge in seinem Header oder setzen Sie IMAGE_SCALE auf den gespeicherten Wert für 100 % Reflektanz.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The image's values reach about {level:.4g}, so {scale:g} is taken to mean 100% reflectance. Set IMAGE_SCALE if that is wrong.</source>
      <translation>Die Werte des Bildes erreichen etwa {level:.4g}; daher gilt {scale:g} als 100 % Reflektanz. Setzen Sie IMAGE_SCALE, falls das falsch ist.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The right value is 32768 for Metashape's drone mosaics, and 50000 for Pixxel's images.</source>
      <translation>Der richtige Wert ist 32768 für Drohnenmosaike aus Metashape und 50000 für Bilder von Pixxel.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The image's metadata adds an offset of {offset:.4g} to reflectance.</source>
      <translation>Die Metadaten des Bildes addieren einen Offset von {offset:.4g} zur Reflektanz.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The offset in the image's metadata makes much of the reflectance negative. If the offset was applied already, set IMAGE_OFFSET to 0.</source>
      <translation>Der Offset in den Metadaten des Bildes macht einen großen Teil der Reflektanz negativ. Wurde er bereits angewendet, setzen Sie IMAGE_OFFSET auf 0.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>Almost no pixel is darker than {darkest:.2f} in any band, so the values may include an offset that the metadata does not state. Set IMAGE_OFFSET to -0.1 for Sentinel-2, to -0.2 with IMAGE_SCALE 36363.6 for Landsat, or to 0 if there is none.</source>
      <translation>Fast kein Pixel ist in irgendeinem Kanal dunkler als {darkest:.2f}; die Werte enthalten also womöglich einen Offset, den die Metadaten nicht nennen. Setzen Sie IMAGE_OFFSET auf -0.1 für Sentinel-2, auf -0.2 mit IMAGE_SCALE 36363.6 für Landsat oder auf 0, wenn es keinen gibt.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The image's metadata says that a stored value of {scale:g} means 100% reflectance.</source>
      <translation>Laut den Metadaten des Bildes bedeutet ein gespeicherter Wert von {scale:g} 100 % Reflektanz.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>The image's metadata has both gains and a scale factor. Only one of them is applied, as reflectance would reach {level:.3g} with both. Set IMAGE_SCALE to overrule this.</source>
      <translation>Die Metadaten des Bildes enthalten sowohl Verstärkungsfaktoren als auch einen Skalierungsfaktor. Nur eines davon wird angewendet, da die Reflektanz mit beiden {level:.3g} erreichen würde. Setzen Sie IMAGE_SCALE, um das zu übersteuern.</translation>
    </message>
    <message>
      <location filename="../core/io/images/calibration.py"></location>
      <source>With the scale in its metadata the image's reflectance reaches only {level:.2g}, so set IMAGE_SCALE unless the scene is that dark.</source>
      <translation>Mit der Skalierung aus den Metadaten erreicht die Reflektanz des Bildes nur {level:.2g}; setzen Sie IMAGE_SCALE, sofern die Szene nicht so dunkel ist.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clear_view.py"></location>
      <source>No quality mask is used, as CLOUDS keeps the flagged pixels.</source>
      <translation>Es wird keine Qualitätsmaske verwendet, da CLOUDS die markierten Pixel behält.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clear_view.py"></location>
      <source>The swath is resampled to a map grid of {width} × {height} cells by nearest neighbour, so its spectra are not blended.</source>
      <translation>Der Aufnahmestreifen wird nach dem nächsten Nachbarn auf ein Kartengitter von {width} × {height} Zellen umgerechnet; seine Spektren werden also nicht vermischt.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clear_view.py"></location>
      <source>The image is not georeferenced, so the results stay in sensor geometry.</source>
      <translation>Das Bild ist nicht georeferenziert; daher bleiben die Ergebnisse in Sensorgeometrie.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clear_view.py"></location>
      <source>The layer's CRS is unknown to GDAL. Assign another CRS to the layer.</source>
      <translation>GDAL kennt das KBS des Layers nicht. Weisen Sie dem Layer ein anderes KBS zu.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clear_view.py"></location>
      <source>The layer's CRS is not used, because the product has its own georeferencing.</source>
      <translation>Das KBS des Layers wird nicht verwendet, weil das Produkt eine eigene Georeferenzierung hat.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clear_view.py"></location>
      <source>The CRS that is set on the layer ({name}) is used instead of the file's.</source>
      <translation>Das am Layer eingestellte KBS ({name}) wird anstelle des KBS der Datei verwendet.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clouds.py"></location>
      <source>cloud</source>
      <translation>Wolke</translation>
    </message>
    <message>
      <location filename="../core/io/images/clouds.py"></location>
      <source>cirrus</source>
      <translation>Zirrus</translation>
    </message>
    <message>
      <location filename="../core/io/images/clouds.py"></location>
      <source>cloud shadow</source>
      <translation>Wolkenschatten</translation>
    </message>
    <message>
      <location filename="../core/io/images/clouds.py"></location>
      <source>defective</source>
      <translation>defekt</translation>
    </message>
    <message>
      <location filename="../core/io/images/clouds.py"></location>
      <source>The product's quality mask is missing ({names}), so clouds may be mapped as materials. Download the whole product, or set CLOUDS to keep flagged pixels if you need no mask.</source>
      <translation>Die Qualitätsmaske des Produkts fehlt ({names}); daher werden Wolken womöglich als Materialien kartiert. Laden Sie das ganze Produkt herunter oder setzen Sie CLOUDS auf „Behalten“, wenn Sie keine Maske brauchen.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clouds.py"></location>
      <source>The quality mask in '{name}' is not on the image's grid. Clip it to the same extent as the image, or set CLOUDS to keep the flagged pixels.</source>
      <translation>Die Qualitätsmaske in „{name}“ liegt nicht auf dem Gitter des Bildes. Schneiden Sie sie auf dieselbe Ausdehnung wie das Bild zu oder setzen Sie CLOUDS auf „Behalten“.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clouds.py"></location>
      <source>The product's quality masks flag no pixel.</source>
      <translation>Die Qualitätsmasken des Produkts markieren kein Pixel.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clouds.py"></location>
      <source>The product's quality masks flag every pixel ({kinds}). Choose a clearer image, or set CLOUDS to keep the flagged pixels.</source>
      <translation>Die Qualitätsmasken des Produkts markieren jedes Pixel ({kinds}). Wählen Sie ein klareres Bild oder setzen Sie CLOUDS auf „Behalten“.</translation>
    </message>
    <message>
      <location filename="../core/io/images/clouds.py"></location>
      <source>Pixels flagged in the product's quality masks are left out: {count}, or {share:.1%} of the image ({kinds}). Set CLOUDS to keep them.</source>
      <translation>In den Qualitätsmasken des Produkts markierte Pixel werden weggelassen: {count}, also {share:.1%} des Bildes ({kinds}). Setzen Sie CLOUDS auf „Behalten“, um sie zu verwenden.</translation>
    </message>
    <message>
      <location filename="../core/io/images/description.py"></location>
      <source>The image has a single band, and unmixing needs a spectrum in each pixel. Choose the whole file or product, or stack the bands with Build Virtual Raster.</source>
      <translation>Das Bild hat nur einen Kanal, die Entmischung braucht aber in jedem Pixel ein Spektrum. Wählen Sie die ganze Datei oder das ganze Produkt oder stapeln Sie die Kanäle mit „Virtuelles Raster generieren“.</translation>
    </message>
    <message>
      <location filename="../core/io/images/description.py"></location>
      <source>WAVELENGTHS replaces the image's own wavelengths.</source>
      <translation>WAVELENGTHS ersetzt die eigenen Wellenlängen des Bildes.</translation>
    </message>
    <message>
      <location filename="../core/io/images/description.py"></location>
      <source>The layer's list of bad bands includes bands that the image does not have. Remove the layer, and add the image to the project again.</source>
      <translation>Die Liste der schlechten Kanäle des Layers enthält Kanäle, die das Bild nicht hat. Entfernen Sie den Layer und fügen Sie das Bild erneut zum Projekt hinzu.</translation>
    </message>
    <message>
      <location filename="../core/io/images/description.py"></location>
      <source>These values are also treated as nodata, as set in the layer's properties: {values}.</source>
      <translation>Auch diese Werte gelten als Leerwerte, wie in den Layereigenschaften eingestellt: {values}.</translation>
    </message>
    <message>
      <location filename="../core/io/images/description.py"></location>
      <source>The file's nodata value is not used, because it is turned off in the layer's properties.</source>
      <translation>Der Leerwert der Datei wird nicht verwendet, weil er in den Layereigenschaften ausgeschaltet ist.</translation>
    </message>
    <message>
      <location filename="../core/io/images/description.py"></location>
      <source>'{name}' has no wavelengths, and its name suggests a quality mask. Choose the reflectance image that came with it.</source>
      <translation>„{name}“ hat keine Wellenlängen, und der Name deutet auf eine Qualitätsmaske hin. Wählen Sie das zugehörige Reflektanzbild.</translation>
    </message>
    <message>
      <location filename="../core/io/images/description.py"></location>
      <source>The image looks like a photograph or a map, so choose a hyperspectral or multispectral reflectance image, with a wavelength for each band.</source>
      <translation>Das Bild sieht nach einem Foto oder einer Karte aus; wählen Sie ein hyper- oder multispektrales Reflektanzbild mit einer Wellenlänge je Kanal.</translation>
    </message>
    <message>
      <location filename="../core/io/images/description.py"></location>
      <source>The image ({width} × {height} pixels, bands: {count}) has no wavelengths, so set WAVELENGTHS to a file that lists each band's centre.</source>
      <translation>Das Bild ({width} × {height} Pixel, Kanäle: {count}) hat keine Wellenlängen; geben Sie in WAVELENGTHS eine Datei mit der Mitte jedes Kanals an.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/band_variables.py"></location>
      <source>The variables {first} to {last} are taken as the image's bands.</source>
      <translation>Die Variablen {first} bis {last} gelten als Kanäle des Bildes.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/band_variables.py"></location>
      <source>'{name}' holds several sets of bands ({sets}), so stack those of surface reflectance with Build Virtual Raster.</source>
      <translation>„{name}“ enthält mehrere Sätze von Kanälen ({sets}); stapeln Sie die der Oberflächenreflektanz mit „Virtuelles Raster generieren“.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/emit.py"></location>
      <source>'{name}' is EMIT's quality mask, so choose the EMIT_L2A_RFL file of the same time. Keep the mask beside it, and clouds will be left out.</source>
      <translation>„{name}“ ist die Qualitätsmaske von EMIT; wählen Sie die Datei EMIT_L2A_RFL desselben Zeitpunkts. Liegt die Maske daneben, werden Wolken ausgelassen.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/emit.py"></location>
      <source>'{path}' holds no quality mask, so get it again, or set CLOUDS to keep the flagged pixels.</source>
      <translation>„{path}“ enthält keine Qualitätsmaske; beschaffen Sie die Datei erneut oder setzen Sie CLOUDS auf „Behalten“, um die markierten Pixel zu behalten.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/enmap.py"></location>
      <source>The product's quality masks are not on this image's grid, so clouds may be mapped as materials. Unmix the original image with EXTENT, or set MASK to polygons of the cloud-free area.</source>
      <translation>Die Qualitätsmasken des Produkts liegen nicht auf dem Gitter dieses Bildes; daher werden Wolken womöglich als Materialien kartiert. Entmischen Sie das Originalbild mit EXTENT oder setzen Sie MASK auf Polygone des wolkenfreien Gebiets.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/envi.py"></location>
      <source>'{name}' is {count} bytes longer than its header describes, so check the header offset.</source>
      <translation>„{name}“ ist {count} Bytes länger, als der Header beschreibt; prüfen Sie „header offset“.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/envi.py"></location>
      <source>The image's .aux.xml file contradicts its ENVI header, so the header is used. Delete the .aux.xml file if it is out of date.</source>
      <translation>Die Datei .aux.xml des Bildes widerspricht seinem ENVI-Header; daher gilt der Header. Löschen Sie die Datei .aux.xml, falls sie veraltet ist.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/envi.py"></location>
      <source>The 'map info' in the ENVI header is unreadable, so the results are not georeferenced.</source>
      <translation>Die Angabe „map info“ des ENVI-Headers ist unlesbar; daher sind die Ergebnisse nicht georeferenziert.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/envi.py"></location>
      <source>The header '{name}' is empty, so get or export the image again.</source>
      <translation>Der Header „{name}“ ist leer; beschaffen oder exportieren Sie das Bild erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/envi.py"></location>
      <source>GDAL needs '{name}' to begin with the word ENVI, so save it as plain text with no byte-order mark and nothing before that word.</source>
      <translation>Für GDAL muss „{name}“ mit dem Wort ENVI beginnen; speichern Sie die Datei als reinen Text ohne Byte-Order-Mark und ohne Zeichen vor diesem Wort.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/envi.py"></location>
      <source>GDAL cannot read the no-break spaces in '{name}', so replace them with ordinary spaces.</source>
      <translation>GDAL kann die geschützten Leerzeichen in „{name}“ nicht lesen; ersetzen Sie sie durch gewöhnliche.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/image.py"></location>
      <source>The image has {count} bands and the limit is {limit}, so check its header or resample it to fewer.</source>
      <translation>Das Bild hat {count} Kanäle, die Grenze ist {limit}; prüfen Sie seinen Header oder rechnen Sie es auf weniger Kanäle um.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/image.py"></location>
      <source>The image has {width} × {height} pixels and the limit is {side} along a side and {limit} in all, so check its header or cut it into parts.</source>
      <translation>Das Bild hat {width} × {height} Pixel, die Grenze ist {side} je Seite und {limit} insgesamt; prüfen Sie seinen Header oder zerlegen Sie es in Teile.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/image.py"></location>
      <source>'{path}' is not a single image, so choose one of its subdatasets: {names}.</source>
      <translation>„{path}“ ist kein einzelnes Bild; wählen Sie einen seiner Unterdatensätze: {names}.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/image.py"></location>
      <source>'{path}' is a table of numbers and not an image, so choose a raster such as GeoTIFF or ENVI. A table of spectra belongs in LIBRARY.</source>
      <translation>„{path}“ ist eine Zahlentabelle und kein Bild; wählen Sie ein Raster wie GeoTIFF oder ENVI. Eine Tabelle mit Spektren gehört in LIBRARY.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/pace.py"></location>
      <source>The image has no band widths, so those of PACE's OCI are used.</source>
      <translation>Das Bild hat keine Kanalbreiten; daher werden die des OCI von PACE verwendet.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/prisma.py"></location>
      <source>The product says that {percent:.1f}% of it is cloudy, but has no cloud mask. To leave the clouds out, set MASK to polygons of the cloud-free area.</source>
      <translation>Das Produkt ist laut eigener Angabe zu {percent:.1f} % bewölkt, hat aber keine Wolkenmaske. Um die Wolken wegzulassen, setzen Sie MASK auf Polygone des wolkenfreien Gebiets.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/prisma.py"></location>
      <source>The cubes in '{name}' do not match its lists of wavelengths or each other, so get the product again.</source>
      <translation>Die Datenwürfel in „{name}“ passen nicht zu den Wellenlängenlisten der Datei oder nicht zueinander; beschaffen Sie das Produkt erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/sentinel2.py"></location>
      <source>The Sentinel-2 product lacks the bands {names}, so get it again to use them.</source>
      <translation>Dem Sentinel-2-Produkt fehlen die Kanäle {names}; beschaffen Sie es erneut, um sie zu verwenden.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/sentinel2.py"></location>
      <source>Only Sentinel-2's bands {names} are used. For all of its surface bands, choose the product's zip or {xml} as INPUT.</source>
      <translation>Von Sentinel-2 werden nur die Kanäle {names} verwendet. Wählen Sie für alle Oberflächenkanäle die ZIP-Datei des Produkts oder {xml} als INPUT.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/sentinel2.py"></location>
      <source>Sentinel-2's surface bands {names} are used, on its grid of {size} m.</source>
      <translation>Die Oberflächenkanäle {names} von Sentinel-2 werden auf dessen Gitter von {size} m verwendet.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/sentinel2.py"></location>
      <source>Sentinel-2's level 1C has no scene classification, so clouds may be mapped as materials. Use level 2A, or set MASK to polygons of the cloud-free area.</source>
      <translation>Level 1C von Sentinel-2 hat keine Szenenklassifikation; daher werden Wolken womöglich als Materialien kartiert. Verwenden Sie Level 2A oder setzen Sie MASK auf Polygone des wolkenfreien Gebiets.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/sentinel2.py"></location>
      <source>The bands of the Sentinel-2 product '{name}' are missing or do not match in size, so get the whole product again, and keep its files together.</source>
      <translation>Die Kanäle des Sentinel-2-Produkts „{name}“ fehlen oder passen in der Größe nicht zusammen; beschaffen Sie das ganze Produkt erneut und lassen Sie seine Dateien beisammen.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/vrt.py"></location>
      <source>The wavelengths are taken from the VRT's sources.</source>
      <translation>Die Wellenlängen werden aus den Quellen des VRT übernommen.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/vrt.py"></location>
      <source>The quality masks of a VRT's sources do not apply to it, so clouds may be mapped as materials. Unmix each product by itself, or set MASK.</source>
      <translation>Die Qualitätsmasken der Quellen eines VRT gelten nicht für das VRT; daher werden Wolken womöglich als Materialien kartiert. Entmischen Sie jedes Produkt für sich oder geben Sie MASK an.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/vrt.py"></location>
      <source>The virtual raster '{name}' lists itself among its own sources. Build it again from the original images.</source>
      <translation>Das virtuelle Raster „{name}“ führt sich selbst unter seinen Quellen auf. Erstellen Sie es erneut aus den Originalbildern.</translation>
    </message>
    <message>
      <location filename="../core/io/images/formats/vrt.py"></location>
      <source>The tiles of '{name}' differ in their wavelengths, gains or offsets, so unmix them one by one, and join the results.</source>
      <translation>Die Kacheln von „{name}“ unterscheiden sich in Wellenlängen, Faktoren oder Offsets; entmischen Sie sie einzeln und fügen Sie die Ergebnisse zusammen.</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>empty</source>
      <translation>leer</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>constant</source>
      <translation>konstant</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>no wavelength or gain</source>
      <translation>ohne Wellenlänge oder Faktor</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>marked as bad</source>
      <translation>als schlecht markiert</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>The image is constant, with the same spectrum in every pixel, so choose one that holds measurements.</source>
      <translation>Das Bild ist konstant und hat in jedem Pixel dasselbe Spektrum; wählen Sie eines mit Messwerten.</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>impossible values</source>
      <translation>unmögliche Werte</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>The image's spectra look like noise, so check the byte order, data type and interleave in its header.</source>
      <translation>Die Spektren des Bildes sehen nach Rauschen aus; prüfen Sie Bytereihenfolge, Datentyp und Interleave im Header.</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>water vapour</source>
      <translation>Wasserdampf</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>noise</source>
      <translation>Rauschen</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>No band of the image is left (the last were dropped for: {reason}), so check EXCLUDE and the image's metadata.</source>
      <translation>Kein Kanal des Bildes ist übrig (Grund für die letzten: {reason}); prüfen Sie EXCLUDE und die Metadaten des Bildes.</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>Only one band of the image is left (the last were dropped for: {reason}), and unmixing needs several, so check EXCLUDE and the image's metadata.</source>
      <translation>Vom Bild bleibt nur ein Kanal übrig (die letzten entfielen wegen: {reason}), die Entmischung braucht aber mehrere; prüfen Sie EXCLUDE und die Metadaten des Bildes.</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>Bands left out ({reason}): {bands}.</source>
      <translation>Weggelassene Kanäle ({reason}): {bands}.</translation>
    </message>
    <message>
      <location filename="../core/io/images/inspection.py"></location>
      <source>The image has no valid pixels, only nodata or a constant fill value, so choose another image, or an EXTENT or MASK that holds measurements.</source>
      <translation>Das Bild hat keine gültigen Pixel, nur Leerwerte oder einen konstanten Füllwert; wählen Sie ein anderes Bild oder für EXTENT oder MASK einen Bereich mit Messwerten.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/envi_fields.py"></location>
      <source>The ENVI header's list '{field}' has length {listed} and the number of bands is {count}, so correct the list or remove it.</source>
      <translation>Die Liste „{field}“ des ENVI-Headers hat die Länge {listed}, die Zahl der Kanäle ist {count}; korrigieren oder entfernen Sie die Liste.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/gdal_items.py"></location>
      <source>The image's list of wavelengths is ignored, as its length is {listed} and the number of bands is {count}.</source>
      <translation>Die Wellenlängenliste des Bildes wird ignoriert, da ihre Länge {listed} und die Zahl der Kanäle {count} ist.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/gdal_items.py"></location>
      <source>The wavelengths are taken from band names such as '{name}', as {unit}.</source>
      <translation>Die Wellenlängen werden aus Kanalnamen wie „{name}“ übernommen, in {unit}.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/gdal_items.py"></location>
      <source>The bands are named as Sentinel-2's are, so its wavelengths are used.</source>
      <translation>Die Kanäle heißen wie die von Sentinel-2; daher werden dessen Wellenlängen verwendet.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/sentinel2.py"></location>
      <source>The image states no offset, but Sentinel-2's processing baseline {baseline} adds 1000 to the stored values, so 1000 is subtracted.</source>
      <translation>Das Bild nennt keinen Offset, aber die Prozessierungsversion {baseline} von Sentinel-2 erhöht die gespeicherten Werte um 1000; daher wird 1000 abgezogen.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/sidecars.py"></location>
      <source>Band metadata is read from '{name}'.</source>
      <translation>Die Metadaten der Kanäle werden aus „{name}“ gelesen.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/sidecars.py"></location>
      <source>'{name}' is damaged or does not describe the image's bands, so get the product again, or set WAVELENGTHS, IMAGE_SCALE and IMAGE_OFFSET yourself.</source>
      <translation>„{name}“ ist beschädigt oder beschreibt nicht die Kanäle des Bildes; beschaffen Sie das Produkt erneut oder setzen Sie WAVELENGTHS, IMAGE_SCALE und IMAGE_OFFSET selbst.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/wavelengths.py"></location>
      <source>The image's wavelengths have no unit. Judging by their values, they are taken to be in {unit}.</source>
      <translation>Die Wellenlängen des Bildes haben keine Einheit. Nach ihren Werten zu urteilen, wird {unit} angenommen.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/wavelengths.py"></location>
      <source>The image's metadata says that its wavelengths are in {stated}, but their values only make sense in {unit}, which is used instead.</source>
      <translation>Laut den Metadaten des Bildes sind seine Wellenlängen in {stated} angegeben, ihre Werte ergeben aber nur in {unit} Sinn; diese Einheit wird stattdessen verwendet.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/wavelengths.py"></location>
      <source>Some bands have no width (FWHM), so all widths are estimated from the spacing of the bands.</source>
      <translation>Einige Kanäle haben keine Breite (FWHM); daher werden alle Breiten aus den Abständen der Kanäle geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/wavelengths.py"></location>
      <source>'{path}' holds no complete list of wavelengths, so give WAVELENGTHS a text file with each band's centre, and optionally its width, on a line of its own.</source>
      <translation>„{path}“ enthält keine vollständige Liste von Wellenlängen; geben Sie in WAVELENGTHS eine Textdatei an, die je Zeile die Mitte und wahlweise die Breite eines Kanals nennt.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/wavelengths.py"></location>
      <source>Entry {number} in '{path}' is not a wavelength. Fill in the centre wavelength of that band.</source>
      <translation>Eintrag {number} in „{path}“ ist keine Wellenlänge. Tragen Sie die Zentralwellenlänge dieses Kanals ein.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/wavelengths.py"></location>
      <source>The number of wavelengths in '{path}' ({listed}) differs from the number of bands in the image ({count}). WAVELENGTHS must list one for each band.</source>
      <translation>Die Zahl der Wellenlängen in „{path}“ ({listed}) weicht von der Zahl der Kanäle des Bildes ({count}) ab. WAVELENGTHS muss für jeden Kanal eine enthalten.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/wavelengths.py"></location>
      <source>'{part}' in EXCLUDE is not a range of wavelengths in nm. Write ranges like this: 1340-1450,1790-1960.</source>
      <translation>„{part}“ in EXCLUDE ist kein Wellenlängenbereich in nm. Schreiben Sie Bereiche so: 1340-1450,1790-1960.</translation>
    </message>
    <message>
      <location filename="../core/io/images/metadata/wavelengths.py"></location>
      <source>No band lies in EXCLUDE's range {part}.</source>
      <translation>Kein Kanal liegt im Bereich {part} von EXCLUDE.</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>it holds {text}</source>
      <translation>es enthält {text}</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>its unit is {text}</source>
      <translation>seine Einheit ist {text}</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>The image holds reflectance at the top of the atmosphere, which does not match library spectra measured on the ground. Use the surface reflectance product, such as Sentinel-2's L2A.</source>
      <translation>Das Bild enthält Reflektanz am Oberrand der Atmosphäre, die nicht zu am Boden gemessenen Bibliotheksspektren passt. Verwenden Sie das Produkt mit Bodenreflektanz, etwa L2A von Sentinel-2.</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>its name suggests uncertainties</source>
      <translation>sein Name deutet auf Unsicherheiten hin</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>it shows atmospheric absorption bands, as radiance does</source>
      <translation>es zeigt atmosphärische Absorptionsbanden, wie es Strahldichte tut</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>The image's spectra all begin and end at their highest value, as after continuum removal, so choose the reflectance image that it was made from. If the library was treated alike, set IMAGE_SCALE to use the image as it is.</source>
      <translation>Alle Spektren des Bildes beginnen und enden bei ihrem höchsten Wert, wie nach einer Kontinuumsentfernung; wählen Sie das Reflektanzbild, aus dem es entstanden ist. Wurde die Bibliothek ebenso behandelt, setzen Sie IMAGE_SCALE, um das Bild unverändert zu verwenden.</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>its spectra peak at one value, as after continuum removal or normalisation</source>
      <translation>seine Spektren haben denselben Höchstwert, wie nach Kontinuumsentfernung oder Normierung</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>The image may not be reflectance: its spectra fade towards both ends of the range, as a camera's raw counts do. If they are counts, divide them by a white reference first.</source>
      <translation>Das Bild enthält womöglich keine Reflektanz: Seine Spektren fallen zu beiden Enden des Bereichs ab, wie die rohen Zählwerte einer Kamera. Sind es Zählwerte, teilen Sie sie zuerst durch eine Weißreferenz.</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>The image does not look like reflectance ({sign}). Do not trust the results unless the library holds the same quantity.</source>
      <translation>Das Bild sieht nicht nach Reflektanz aus ({sign}). Vertrauen Sie den Ergebnissen nur, wenn die Bibliothek dieselbe Messgröße enthält.</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>The image does not look like reflectance ({sign}). Apply an atmospheric correction first, or set IMAGE_SCALE to use it as it is.</source>
      <translation>Das Bild sieht nicht nach Reflektanz aus ({sign}). Führen Sie zuerst eine Atmosphärenkorrektur durch oder setzen Sie IMAGE_SCALE, um es unverändert zu verwenden.</translation>
    </message>
    <message>
      <location filename="../core/io/images/reflectance_checks.py"></location>
      <source>The image does not look like reflectance ({sign}), so pick the product's reflectance file (such as EMIT's RFL), or set IMAGE_SCALE to use it as it is.</source>
      <translation>Das Bild sieht nicht nach Reflektanz aus ({sign}); wählen Sie die Reflektanzdatei des Produkts (etwa RFL bei EMIT) oder setzen Sie IMAGE_SCALE, um es unverändert zu verwenden.</translation>
    </message>
    <message>
      <location filename="../core/io/images/scene.py"></location>
      <source>Pixels with a spike in one band, which was replaced by the median of the neighbouring bands: {count}.</source>
      <translation>Pixel mit einem Ausreißer in einem Kanal, der durch den Median der Nachbarkanäle ersetzt wurde: {count}.</translation>
    </message>
    <message>
      <location filename="../core/io/images/scene.py"></location>
      <source>Pixels left out because their values cannot be reflectance: {count}.</source>
      <translation>Weggelassene Pixel, deren Werte keine Reflektanz sein können: {count}.</translation>
    </message>
    <message>
      <location filename="../core/io/images/storage/container.py"></location>
      <source>a block is missing</source>
      <translation>ein Block fehlt</translation>
    </message>
    <message>
      <location filename="../core/io/images/storage/gdal_cube.py"></location>
      <source>The image holds complex numbers, so choose a reflectance image.</source>
      <translation>Das Bild enthält komplexe Zahlen; wählen Sie ein Reflektanzbild.</translation>
    </message>
    <message>
      <location filename="../core/io/images/storage/geolocation.py"></location>
      <source>The swath has {count} pixels and the limit is {limit}, so warp it onto a map first.</source>
      <translation>Der Aufnahmestreifen hat {count} Pixel, die Grenze ist {limit}; entzerren Sie ihn zuerst auf eine Karte.</translation>
    </message>
    <message>
      <location filename="../core/io/images/storage/placed_cube.py"></location>
      <source>The image's geometric lookup table (GLT) points outside the image, so the file is probably damaged. Download the product again.</source>
      <translation>Die geometrische Zuordnungstabelle (GLT) des Bildes verweist auf Stellen außerhalb des Bildes; die Datei ist also wohl beschädigt. Laden Sie das Produkt erneut herunter.</translation>
    </message>
    <message>
      <location filename="../core/io/images/storage/raw_cube.py"></location>
      <source>The ENVI header of '{name}' is unclear about samples, lines, bands or interleave, so correct it or export the image again.</source>
      <translation>Im ENVI-Header von „{name}“ sind samples, lines, bands oder interleave unklar; korrigieren Sie ihn oder exportieren Sie das Bild erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/images/storage/raw_cube.py"></location>
      <source>'{name}' has {size} bytes where its header describes {expected}, so it is truncated or the header is wrong: get the image again, or correct the header.</source>
      <translation>„{name}“ hat {size} Bytes, der Header beschreibt {expected}. Die Datei ist abgeschnitten oder der Header falsch: Beschaffen Sie das Bild erneut oder korrigieren Sie den Header.</translation>
    </message>
    <message>
      <location filename="../core/io/images/storage/raw_cube.py"></location>
      <source>it ends early</source>
      <translation>die Datei endet vorzeitig</translation>
    </message>
    <message>
      <location filename="../core/io/images/storage/variable_cube.py"></location>
      <source>The variable '{variable}' in '{path}' is not laid out as the product's should be, so get the product again, or convert it to GeoTIFF.</source>
      <translation>Die Variable „{variable}“ in „{path}“ ist nicht so aufgebaut, wie es das Produkt vorsieht; beschaffen Sie das Produkt erneut oder konvertieren Sie es in GeoTIFF.</translation>
    </message>
    <message>
      <location filename="../core/io/images/storage/virtual_files.py"></location>
      <source>'{name}' is larger than the limit of {limit} MB for a header or metadata file. Check that it is the right file.</source>
      <translation>„{name}“ überschreitet die Grenze von {limit} MB für eine Header- oder Metadatendatei. Prüfen Sie, ob es die richtige Datei ist.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/appending/checked.py"></location>
      <source>A spectrum cannot be added to '{name}' without risk to its content, so it is unchanged. Keep the spectrum in a new CSV file, and merge the two with Prepare library.</source>
      <translation>Zu „{name}“ lässt sich kein Spektrum hinzufügen, ohne den Inhalt zu gefährden; die Datei ist unverändert. Behalten Sie das Spektrum in einer neuen CSV-Datei und vereinigen Sie beide mit „Bibliothek aufbereiten“.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/appending/values.py"></location>
      <source>The library's wavelengths ({low:.0f} to {high:.0f} nm) do not cover the spectrum's, so keep it in a new file.</source>
      <translation>Die Wellenlängen der Bibliothek ({low:.0f} bis {high:.0f} nm) decken die des Spektrums nicht ab; behalten Sie es in einer neuen Datei.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/context.py"></location>
      <source>{names} ({count} files)</source>
      <translation>{names} ({count} Dateien)</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/file_tree.py"></location>
      <source>'{name}' is a zip inside {count} other zips, so unpack those first.</source>
      <translation>'{name}' ist ein Zip-Archiv in {count} weiteren Zip-Archiven; entpacken Sie diese zuerst.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/file_tree.py"></location>
      <source>The zip '{path}' is damaged, encrypted or compressed in an unusual way. Download or copy it again, or unpack it and choose the folder.</source>
      <translation>Das ZIP „{path}“ ist beschädigt, verschlüsselt oder ungewöhnlich komprimiert. Laden oder kopieren Sie es erneut, oder entpacken Sie es und wählen Sie den Ordner.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/asd.py"></location>
      <source>Its ASD header is damaged or of an unknown kind, so export the file as text.</source>
      <translation>Der ASD-Header ist beschädigt oder von unbekannter Art; exportieren Sie die Datei als Text.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/asd.py"></location>
      <source>The file holds raw counts with no white reference, so reflectance cannot be calculated. Choose a file that was measured with a white reference.</source>
      <translation>Die Datei enthält rohe Zählwerte ohne Weißreferenz, daher lässt sich keine Reflektanz berechnen. Wählen Sie eine Datei, die mit Weißreferenz gemessen wurde.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/asd.py"></location>
      <source>A detector was saturated during the measurement, so part of the spectrum is wrong. Check the spectrum before you rely on it.</source>
      <translation>Ein Detektor war während der Messung gesättigt; daher ist ein Teil des Spektrums falsch. Prüfen Sie das Spektrum, bevor Sie sich darauf verlassen.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/ecostress.py"></location>
      <source>The file only describes a sample and holds no measurements. Choose the sample's file that ends in 'spectrum.txt'.</source>
      <translation>Die Datei beschreibt nur eine Probe und enthält keine Messwerte. Wählen Sie die Datei der Probe, die auf „spectrum.txt“ endet.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/ecostress.py"></location>
      <source>The values are labelled as percent but are read as fractions, because no rock, mineral or soil stays under 1% reflectance.</source>
      <translation>Die Werte sind als Prozent bezeichnet, werden aber als Anteile gelesen, da kein Gestein, Mineral oder Boden unter 1 % Reflektanz bleibt.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/enmapbox.py"></location>
      <source>The file holds no spectral profiles. Choose a spectral library that was saved by EnMAP-Box.</source>
      <translation>Die Datei enthält keine Spektralprofile. Wählen Sie eine Spektralbibliothek, die mit der EnMAP-Box gespeichert wurde.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/enmapbox.py"></location>
      <source>The JSON in this file is damaged or truncated. Download or export the library again.</source>
      <translation>Das JSON in dieser Datei ist beschädigt oder abgeschnitten. Laden Sie die Bibliothek erneut herunter oder exportieren Sie sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/enmapbox.py"></location>
      <source>The library has several fields with spectral profiles, and only '{field}' is read.</source>
      <translation>Die Bibliothek hat mehrere Felder mit Spektralprofilen; nur „{field}“ wird gelesen.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/enmapbox.py"></location>
      <source>Features that have no spectral profile are left out ({count} in all).</source>
      <translation>Objekte ohne Spektralprofil werden weggelassen (insgesamt {count}).</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/enmapbox.py"></location>
      <source>The profiles are in an old binary form that DANSER cannot read. Export the library from a current EnMAP-Box as GeoJSON.</source>
      <translation>Die Profile liegen in einer alten Binärform vor, die DANSER nicht lesen kann. Exportieren Sie die Bibliothek aus einer aktuellen EnMAP-Box als GeoJSON.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/enmapbox.py"></location>
      <source>A profile has no wavelengths, so add them in EnMAP-Box.</source>
      <translation>Ein Profil hat keine Wellenlängen; ergänzen Sie sie in der EnMAP-Box.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/enmapbox.py"></location>
      <source>A profile is damaged, so export the library from EnMAP-Box again.</source>
      <translation>Ein Profil ist beschädigt; exportieren Sie die Bibliothek erneut aus der EnMAP-Box.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi.py"></location>
      <source>It is an ENVI image, so choose a spectral library instead.</source>
      <translation>Das ist ein ENVI-Bild; wählen Sie stattdessen eine Spektralbibliothek.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi.py"></location>
      <source>The data file that belongs to this header is missing. Put it in the same folder, with the same name and the extension .sli.</source>
      <translation>Die Datendatei zu diesem Header fehlt. Legen Sie sie mit demselben Namen und der Endung .sli in denselben Ordner.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi.py"></location>
      <source>The header has no wavelengths. Add a field 'wavelength' that lists the band centres, or export the library again.</source>
      <translation>Der Header hat keine Wellenlängen. Ergänzen Sie ein Feld „wavelength“ mit den Kanalmitten oder exportieren Sie die Bibliothek erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi.py"></location>
      <source>Its header '{name}' is empty or does not begin with the word ENVI, so correct it or export the library again.</source>
      <translation>Der Header „{name}“ ist leer oder beginnt nicht mit dem Wort ENVI; korrigieren Sie ihn oder exportieren Sie die Bibliothek erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi.py"></location>
      <source>The header's field '{field}' has length {found} where {expected} is needed, so correct it or export the library again.</source>
      <translation>Das Feld „{field}“ des Headers hat die Länge {found}, nötig ist {expected}; korrigieren Sie es oder exportieren Sie die Bibliothek erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi.py"></location>
      <source>The header describes {expected} bytes but '{name}' has {size}, so the data is truncated or the header is wrong; get or export the library again.</source>
      <translation>Der Header beschreibt {expected} Bytes, „{name}“ hat aber {size}. Die Daten sind abgeschnitten oder der Header ist falsch; beschaffen oder exportieren Sie die Bibliothek erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi.py"></location>
      <source>The compressed data in '{name}' is truncated or damaged. Download or copy the file again.</source>
      <translation>Die komprimierten Daten in „{name}“ sind abgeschnitten oder beschädigt. Laden oder kopieren Sie die Datei erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi.py"></location>
      <source>The values are impossibly large and small, which suggests that the header describes the data wrongly. Correct its 'byte order' or 'data type'.</source>
      <translation>Die Werte sind unmöglich groß und klein; vermutlich beschreibt der Header die Daten falsch. Korrigieren Sie dort „byte order“ oder „data type“.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi_sidecar.py"></location>
      <source>No name in this table matches some spectra, so they take their attributes by row number. Check that the rows are in the library's order. Spectra affected: {count} ({names}).</source>
      <translation>Zu einigen Spektren passt kein Name in dieser Tabelle, daher erhalten sie ihre Attribute nach Zeilennummer. Prüfen Sie, ob die Zeilen in der Reihenfolge der Bibliothek stehen. Betroffene Spektren: {count} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/envi_sidecar.py"></location>
      <source>Some spectra have no row in this table, and so have no attributes. Check that their names are spelled as in the header. Spectra affected: {count} ({names}).</source>
      <translation>Einige Spektren haben in dieser Tabelle keine Zeile und damit keine Attribute. Prüfen Sie, ob ihre Namen wie im Header geschrieben sind. Betroffene Spektren: {count} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/excel.py"></location>
      <source>The file is not an Excel workbook. Save the table as xlsx or CSV.</source>
      <translation>Die Datei ist keine Excel-Arbeitsmappe. Speichern Sie die Tabelle als xlsx oder CSV.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/excel.py"></location>
      <source>Sheets in which no spectra were found are left out ({count} in all).</source>
      <translation>Blätter, in denen keine Spektren gefunden wurden, werden weggelassen (insgesamt {count}).</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/excel.py"></location>
      <source>The workbook is damaged, so save it again.</source>
      <translation>Die Arbeitsmappe ist beschädigt; speichern Sie sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/geopackage.py"></location>
      <source>The GeoPackage is incomplete or damaged. Download or export it again.</source>
      <translation>Das GeoPackage ist unvollständig oder beschädigt. Laden Sie es erneut herunter oder exportieren Sie es erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/geopackage.py"></location>
      <source>The text in this GeoPackage is not UTF-8. Export it again with that encoding.</source>
      <translation>Der Text in diesem GeoPackage ist nicht in UTF-8. Exportieren Sie es erneut mit dieser Kodierung.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/instrument_text.py"></location>
      <source>The file is truncated: it ends before its last values. Download or copy it again.</source>
      <translation>Die Datei ist abgeschnitten: Sie endet vor ihren letzten Werten. Laden oder kopieren Sie sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/instrument_text.py"></location>
      <source>The line '{line}' is cut short or damaged. Correct it, or download or copy the file again.</source>
      <translation>Die Zeile „{line}“ ist abgeschnitten oder beschädigt. Korrigieren Sie sie, oder laden oder kopieren Sie die Datei erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/jcamp.py"></location>
      <source>It is a JCAMP-DX file without a spectrum under ##XYDATA or ##XYPOINTS, so export the spectrum as a table of wavelengths and reflectance.</source>
      <translation>Dies ist eine JCAMP-DX-Datei ohne Spektrum unter ##XYDATA oder ##XYPOINTS; exportieren Sie das Spektrum als Tabelle mit Wellenlängen und Reflektanz.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/jcamp.py"></location>
      <source>A JCAMP-DX block declares {count:g} points and holds {found}, so the file is truncated or damaged; export it again.</source>
      <translation>Ein JCAMP-DX-Block gibt {count:g} Punkte an und enthält {found}; die Datei ist also abgeschnitten oder beschädigt. Exportieren Sie sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/jcamp.py"></location>
      <source>The JCAMP-DX record ##{label} is missing or is not a number. Correct it, or export the file again.</source>
      <translation>Der JCAMP-DX-Eintrag ##{label} fehlt oder ist keine Zahl. Korrigieren Sie ihn oder exportieren Sie die Datei erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/jcamp.py"></location>
      <source>The dark and reference scans are left out.</source>
      <translation>Die Dunkel- und die Referenzmessung werden ausgelassen.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/jcamp.py"></location>
      <source>The file holds no finished reflectance, so it is calculated by dividing the target scan by the reference scan.</source>
      <translation>Die Datei enthält keine fertige Reflektanz; sie wird daher berechnet, indem die Messung des Ziels durch die Referenzmessung geteilt wird.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/jcamp.py"></location>
      <source>It is labelled as {quantity}, so check that it was measured in reflection.</source>
      <translation>Die Datei ist als {quantity} bezeichnet; prüfen Sie, ob in Reflexion gemessen wurde.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/relab.py"></location>
      <source>The first line announces {count} lines of numbers but {found} follow. Download or copy the file again, or remove the first line if it is not a count of lines.</source>
      <translation>Die erste Zeile kündigt {count} Zahlenzeilen an, es folgen aber {found}. Laden oder kopieren Sie die Datei erneut, oder entfernen Sie die erste Zeile, falls sie keine Zeilenzahl ist.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/relab.py"></location>
      <source>The third column is assumed to hold standard deviations, and is not used.</source>
      <translation>Die dritte Spalte enthält vermutlich Standardabweichungen und wird nicht verwendet.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/spectrometers.py"></location>
      <source>The file has neither reflectance nor a reference scan to calculate it from. Export the measurement as reflectance.</source>
      <translation>Die Datei hat weder Reflektanz noch eine Referenzmessung, aus der sie sich berechnen ließe. Exportieren Sie die Messung als Reflektanz.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/text_table.py"></location>
      <source>The last row has fewer cells than the others, so the file seems to be truncated. Download or save it again.</source>
      <translation>Die letzte Zeile hat weniger Zellen als die übrigen; die Datei scheint abgeschnitten zu sein. Laden Sie sie erneut herunter oder speichern Sie sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/usgs.py"></location>
      <source>This USGS file holds wavelengths, band widths or error bars, not a spectrum. Choose the whole folder or zip.</source>
      <translation>Diese USGS-Datei enthält Wellenlängen, Kanalbreiten oder Fehlerbalken, aber kein Spektrum. Wählen Sie den ganzen Ordner oder das ganze ZIP.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/usgs.py"></location>
      <source>No wavelength file in this folder or the one above has the same number of values as this spectrum ({count}). Keep the folders as USGS supplies them, and check that no file is truncated.</source>
      <translation>Keine Wellenlängendatei in diesem oder dem übergeordneten Ordner hat so viele Werte wie dieses Spektrum ({count}). Belassen Sie die Ordner, wie der USGS sie liefert, und prüfen Sie, ob eine Datei abgeschnitten ist.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/usgs.py"></location>
      <source>The spectra have USGS names, so the material in each name is used as its attribute 'class'.</source>
      <translation>Die Spektren tragen USGS-Namen; daher wird das Material aus jedem Namen als Attribut „class“ verwendet.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/usgs.py"></location>
      <source>Entries that hold wavelengths, band widths or error bars instead of a spectrum are left out ({count} in all).</source>
      <translation>Einträge, die statt eines Spektrums Wellenlängen, Kanalbreiten oder Fehlerbalken enthalten, werden weggelassen (insgesamt {count}).</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/formats/usgs.py"></location>
      <source>The spectrum's name is missing below the line of dashes in this USGS file. Download the file again.</source>
      <translation>In dieser USGS-Datei fehlt der Name des Spektrums unter der gestrichelten Linie. Laden Sie die Datei erneut herunter.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/limits.py"></location>
      <source>The library is over the limit of {limit} spectra, so use a part of it.</source>
      <translation>Die Bibliothek überschreitet die Grenze von {limit} Spektren; verwenden Sie einen Teil davon.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/limits.py"></location>
      <source>A spectrum is over the limit of {limit} bands, so resample it first.</source>
      <translation>Ein Spektrum überschreitet die Grenze von {limit} Kanälen; rechnen Sie es zuerst auf weniger um.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/limits.py"></location>
      <source>The library is over the limit of {limit} values, so use a part of it.</source>
      <translation>Die Bibliothek überschreitet die Grenze von {limit} Werten; verwenden Sie einen Teil davon.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/limits.py"></location>
      <source>'{path}' unpacks to {size} MB, over {limit} times its size, which is not plausible for measured spectra. Check where it came from, or unpack the part that you need.</source>
      <translation>„{path}“ umfasst entpackt {size} MB, mehr als das {limit}-Fache seiner Größe, was für gemessene Spektren nicht plausibel ist. Prüfen Sie die Herkunft oder entpacken Sie den benötigten Teil.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/limits.py"></location>
      <source>'{path}' is over the limit of {limit} files, so choose a folder inside it.</source>
      <translation>„{path}“ überschreitet die Grenze von {limit} Dateien; wählen Sie einen Ordner darin.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/limits.py"></location>
      <source>'{path}' holds {count} files, over the limit of {limit} spectra, so use a part of it.</source>
      <translation>'{path}' enthält {count} Dateien und überschreitet damit die Grenze von {limit} Spektren; verwenden Sie einen Teil davon.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/limits.py"></location>
      <source>'{path}' has folders within folders over the limit of {limit} levels, so choose the folder that holds the spectra, or move them up.</source>
      <translation>'{path}' enthält Ordner, die tiefer als die Grenze von {limit} Ebenen verschachtelt sind; wählen Sie den Ordner mit den Spektren oder verschieben Sie diese nach oben.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/reader.py"></location>
      <source>The library '{path}' is empty, so choose one that holds reflectance spectra.</source>
      <translation>Die Bibliothek „{path}“ ist leer; wählen Sie eine, die Reflektanzspektren enthält.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/reader.py"></location>
      <source>Spectra read from '{name}': {count}.</source>
      <translation>Aus „{name}“ gelesene Spektren: {count}.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/reader.py"></location>
      <source>Skipped. {reason}</source>
      <translation>Übersprungen. {reason}</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/reader.py"></location>
      <source>Skipped, because no reflectance spectra were found there.</source>
      <translation>Übersprungen, da dort keine Reflektanzspektren gefunden wurden.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/reader.py"></location>
      <source>The file is not a spectral library in a known format. Export it as text, CSV or ENVI. If it is an ENVI library, put its .hdr file beside it.</source>
      <translation>Die Datei ist keine Spektralbibliothek in einem bekannten Format. Exportieren Sie sie als Text, CSV oder ENVI. Falls es eine ENVI-Bibliothek ist, legen Sie ihre .hdr-Datei daneben.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/reader.py"></location>
      <source>It is empty, so choose a library that holds spectra.</source>
      <translation>Die Datei ist leer; wählen Sie eine Bibliothek, die Spektren enthält.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/reader.py"></location>
      <source>Spectra that have no valid values are left out: {count} ({names}).</source>
      <translation>Spektren ohne gültige Werte werden weggelassen: {count} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/other_quantities.py"></location>
      <source>The file's labels say that it holds {quantity}, not reflectance. Choose a file of reflectance, or correct the labels if they are wrong.</source>
      <translation>Laut ihrer Beschriftung enthält die Datei {quantity} und keine Reflektanz. Wählen Sie eine Datei mit Reflektanz oder korrigieren Sie die Beschriftung, falls sie falsch ist.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/other_quantities.py"></location>
      <source>Spectra that are labelled as something other than reflectance are left out: {names}.</source>
      <translation>Spektren, die nicht als Reflektanz, sondern anders beschriftet sind, werden weggelassen: {names}.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/other_quantities.py"></location>
      <source>These spectra are read as reflectance, though their names suggest another quantity, so check them: {names}.</source>
      <translation>Diese Spektren werden als Reflektanz gelesen, obwohl ihre Namen auf eine andere Größe hindeuten; prüfen Sie sie: {names}.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/other_quantities.py"></location>
      <source>The values look like radiance or raw counts: they show atmospheric absorption bands or a jump between detectors. Export the spectra as reflectance. If they are reflectance already, set LIBRARY_SCALE to the value that means 100% reflectance.</source>
      <translation>Die Werte sehen nach Strahldichte oder rohen Zählwerten aus: Sie zeigen atmosphärische Absorptionsbanden oder einen Sprung zwischen Detektoren. Exportieren Sie die Spektren als Reflektanz. Falls es bereits Reflektanz ist, setzen Sie LIBRARY_SCALE auf den Wert für 100 % Reflektanz.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/reflectance_scale.py"></location>
      <source>Some spectra seem to be on another scale than the rest, such as percent among fractions. Check their values, and put all on one scale. Spectra affected: {count} ({names}).</source>
      <translation>Einige Spektren scheinen eine andere Skala als die übrigen zu haben, etwa Prozent unter Anteilen. Prüfen Sie ihre Werte und bringen Sie alle auf eine Skala. Betroffene Spektren: {count} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/reflectance_scale.py"></location>
      <source>A value of {scale:g} is assumed to mean 100% reflectance here, but {usual:g} in other files. If all files have the same scale, set LIBRARY_SCALE to it.</source>
      <translation>Hier wird angenommen, dass der Wert {scale:g} für 100 % Reflektanz steht, in anderen Dateien aber {usual:g}. Falls alle Dateien dieselbe Skala haben, setzen Sie LIBRARY_SCALE darauf.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/reflectance_scale.py"></location>
      <source>The values contradict LIBRARY_SCALE={scale:g}: the reflectances come out implausibly high or low. Correct it, or clear it to have each file's scale detected.</source>
      <translation>Die Werte widersprechen LIBRARY_SCALE={scale:g}: Die Reflektanzen werden unplausibel hoch oder niedrig. Korrigieren Sie die Angabe oder leeren Sie das Feld, damit die Skala jeder Datei erkannt wird.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/reflectance_scale.py"></location>
      <source>The file says that a value of {scale:g} means 100% reflectance, which is plausible only if the material is nearly black. If it is not, correct the file, or convert it on its own with Prepare library and the right LIBRARY_SCALE.</source>
      <translation>Laut Datei steht der Wert {scale:g} für 100 % Reflektanz, was nur plausibel ist, wenn das Material fast schwarz ist. Andernfalls korrigieren Sie die Datei oder wandeln Sie sie einzeln mit „Bibliothek aufbereiten“ und dem richtigen LIBRARY_SCALE um.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/reflectance_scale.py"></location>
      <source>The file's scale factor of {scale:g} is overruled, because it gives impossible reflectances. A value of {inferred:g} is assumed to mean 100% reflectance instead. Set LIBRARY_SCALE if that is wrong.</source>
      <translation>Der Skalenfaktor {scale:g} der Datei wird übergangen, da er unmögliche Reflektanzen ergibt. Stattdessen wird angenommen, dass der Wert {inferred:g} für 100 % Reflektanz steht. Setzen Sie LIBRARY_SCALE, falls das falsch ist.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/reflectance_scale.py"></location>
      <source>The values are too large for reflectance. Convert them to reflectance, or set LIBRARY_SCALE to the value that means 100% reflectance.</source>
      <translation>Die Werte sind für Reflektanz zu groß. Rechnen Sie sie in Reflektanz um oder setzen Sie LIBRARY_SCALE auf den Wert für 100 % Reflektanz.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/reflectance_scale.py"></location>
      <source>No scale factor is given. A value of {scale:g} is assumed to mean 100% reflectance, though the values would fit another scale too. Set LIBRARY_SCALE if that is wrong.</source>
      <translation>Es ist kein Skalenfaktor angegeben. Es wird angenommen, dass der Wert {scale:g} für 100 % Reflektanz steht, obwohl die Werte auch zu einer anderen Skala passen würden. Setzen Sie LIBRARY_SCALE, falls das falsch ist.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/reflectance_scale.py"></location>
      <source>No scale factor is given. Judging by the data, a value of {scale:g} means 100% reflectance.</source>
      <translation>Es ist kein Skalenfaktor angegeben. Den Daten nach steht der Wert {scale:g} für 100 % Reflektanz.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/spectrum_names.py"></location>
      <source>Spectra that share a name are numbered to tell them apart. They count as one material unless their classes differ: {names}.</source>
      <translation>Gleichnamige Spektren werden zur Unterscheidung nummeriert. Sie gelten als ein Material, sofern sich ihre Klassen nicht unterscheiden: {names}.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/summary_statistics.py"></location>
      <source>These entries are totals or statistics of other spectra, not materials, and are left out: {names}.</source>
      <translation>Diese Einträge sind Summen oder Statistiken anderer Spektren und keine Materialien; sie werden weggelassen: {names}.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/units_and_gaps.py"></location>
      <source>No wavelength unit is given. Judging by their range, the wavelengths are in {unit}.</source>
      <translation>Es ist keine Wellenlängeneinheit angegeben. Ihrem Bereich nach sind die Wellenlängen in {unit}.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/units_and_gaps.py"></location>
      <source>The wavelengths are declared in {declared}, which does not fit their range, so they are read as {unit}.</source>
      <translation>Die Wellenlängen sind in {declared} angegeben, was nicht zu ihrem Bereich passt; daher werden sie als {unit} gelesen.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/standardising/units_and_gaps.py"></location>
      <source>The bands have numbers but no wavelengths, so give their centres in nm or µm.</source>
      <translation>Die Kanäle haben Nummern, aber keine Wellenlängen; geben Sie ihre Mitten in nm oder µm an.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/any_layout.py"></location>
      <source>The numbers in the labels '{first}' to '{last}' are read as wavelengths.</source>
      <translation>Die Zahlen in den Beschriftungen „{first}“ bis „{last}“ werden als Wellenlängen gelesen.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/any_layout.py"></location>
      <source>The values under labels such as '{used}' are read. A second series, from '{other}' on, is left out; to use that one instead, save it in a table of its own.</source>
      <translation>Die Werte unter Beschriftungen wie '{used}' werden gelesen. Eine zweite Reihe ab '{other}' wird ausgelassen; um stattdessen diese zu verwenden, speichern Sie sie in einer eigenen Tabelle.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/any_layout.py"></location>
      <source>The file holds no spectra with wavelengths. Choose a spectral library, or a table with wavelengths in nm or µm in its header or its first column.</source>
      <translation>Die Datei enthält keine Spektren mit Wellenlängen. Wählen Sie eine Spektralbibliothek oder eine Tabelle mit Wellenlängen in nm oder µm in der Kopfzeile oder der ersten Spalte.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/spectra_in_columns.py"></location>
      <source>The column '{label}' is read as wavelengths, although its heading does not say so. Check that this is right.</source>
      <translation>Die Spalte „{label}“ wird als Wellenlängen gelesen, obwohl ihre Überschrift das nicht besagt. Prüfen Sie, ob das stimmt.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/spectra_in_columns.py"></location>
      <source>These columns do not hold spectra and are left out: {names}.</source>
      <translation>Diese Spalten enthalten keine Spektren und werden weggelassen: {names}.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/spectra_stacked.py"></location>
      <source>Several spectra are called '{name}', so give each a name of its own.</source>
      <translation>Mehrere Spektren heißen „{name}“; geben Sie jedem einen eigenen Namen.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/spectra_stacked.py"></location>
      <source>The spectrum '{name}' has only one row, and so only one wavelength. Correct the name if it is mistyped, or remove the row.</source>
      <translation>Das Spektrum „{name}“ hat nur eine Zeile und damit nur eine Wellenlänge. Korrigieren Sie den Namen, falls er vertippt ist, oder entfernen Sie die Zeile.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/spectra_stacked.py"></location>
      <source>The wavelengths repeat, so give each spectrum a column of its own, or use the columns 'name', 'wavelength' and 'reflectance'.</source>
      <translation>Die Wellenlängen wiederholen sich; geben Sie jedem Spektrum eine eigene Spalte oder verwenden Sie die Spalten „name“, „wavelength“ und „reflectance“.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/values_and_attributes.py"></location>
      <source>The value '{text}' in the row or column '{place}' is not a number. Correct it, or leave the cell empty.</source>
      <translation>Der Wert „{text}“ in der Zeile oder Spalte „{place}“ ist keine Zahl. Korrigieren Sie ihn oder lassen Sie die Zelle leer.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/values_and_attributes.py"></location>
      <source>The row '{place}' has more cells than the header, so put quotes around names and numbers that hold the separator.</source>
      <translation>Die Zeile „{place}“ hat mehr Zellen als die Kopfzeile; setzen Sie Namen und Zahlen, die das Trennzeichen enthalten, in Anführungszeichen.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/values_and_attributes.py"></location>
      <source>The value {value} has '{label}' for its wavelength, which is not a valid wavelength here. Correct the wavelength, or remove its row or column.</source>
      <translation>Der Wert {value} hat „{label}“ als Wellenlänge, was hier keine gültige Wellenlänge ist. Korrigieren Sie die Wellenlänge oder entfernen Sie ihre Zeile oder Spalte.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/tables/wavelength_axis.py"></location>
      <source>Both the first row and the first column could be wavelengths. Write 'wavelength' at the top of the first column if it holds them, or 'name' if it holds the names of the spectra.</source>
      <translation>Sowohl die erste Zeile als auch die erste Spalte könnte Wellenlängen enthalten. Überschreiben Sie die erste Spalte mit „wavelength“, wenn sie diese enthält, oder mit „name“, wenn sie die Namen der Spektren enthält.</translation>
    </message>
    <message>
      <location filename="../core/io/libraries/writer.py"></location>
      <source>A library cannot be written as '{name}', so end its name in .csv or .sli.</source>
      <translation>Eine Bibliothek lässt sich nicht als „{name}“ schreiben; lassen Sie den Namen auf .csv oder .sli enden.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/point_files.py"></location>
      <source>Points cannot be written as '{name}', so end its name in one of: {known}.</source>
      <translation>Punkte können nicht als „{name}“ geschrieben werden; verwenden Sie eine dieser Endungen: {known}.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/point_files.py"></location>
      <source>'{path}' holds other layers, which would be lost, so choose another name.</source>
      <translation>„{path}“ enthält weitere Layer, die verloren gingen; wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/rasters.py"></location>
      <source>Rasters are written as GeoTIFF, so give {path} a name that ends in .tif.</source>
      <translation>Raster werden als GeoTIFF geschrieben; geben Sie {path} einen Namen, der auf .tif endet.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/staging.py"></location>
      <source>Outputs can only be written to an ordinary folder on a disk, which {path} is not. Choose another folder.</source>
      <translation>Ausgaben können nur in einen gewöhnlichen Ordner auf einem Datenträger geschrieben werden, was {path} nicht ist. Wählen Sie einen anderen Ordner.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/staging.py"></location>
      <source>Two outputs would both write {path}, so give them different names.</source>
      <translation>Zwei Ausgaben würden {path} schreiben; geben Sie ihnen verschiedene Namen.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/staging.py"></location>
      <source>Another run is writing {path}, so wait until it has finished, cancel it, or choose another name.</source>
      <translation>Ein anderer Lauf schreibt gerade {path}; warten Sie, bis er fertig ist, brechen Sie ihn ab oder wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/staging.py"></location>
      <source>An output would overwrite the input {path}, so choose another name.</source>
      <translation>Eine Ausgabe würde die Eingabe {path} überschreiben; wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/staging.py"></location>
      <source>The output {path} exists and is not a file, so choose another name.</source>
      <translation>Die Ausgabe {path} existiert und ist keine Datei; wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/staging.py"></location>
      <source>Writing to {place} failed ({reason}), so choose a writable folder with free space and close any program or layer that has the output open.</source>
      <translation>Das Schreiben nach {place} ist fehlgeschlagen ({reason}); wählen Sie einen beschreibbaren Ordner mit freiem Platz und schließen Sie Programme oder Layer, die die Ausgabe geöffnet haben.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/styles.py"></location>
      <source>Your own style {path} was kept, so check that it still suits its raster.</source>
      <translation>Ihr eigener Stil {path} wurde beibehalten; prüfen Sie, ob er noch zu seinem Raster passt.</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/styles.py"></location>
      <source>{value:g} × noise</source>
      <translation>{value:g} × Rauschen</translation>
    </message>
    <message>
      <location filename="../core/io/outputs/tables.py"></location>
      <source>Tables are written as CSV, so give {path} a name that ends in .csv.</source>
      <translation>Tabellen werden als CSV geschrieben; geben Sie {path} einen Namen, der auf .csv endet.</translation>
    </message>
    <message>
      <location filename="../core/io/points.py"></location>
      <source>A row of '{name}' has more cells than its header, so check its separators.</source>
      <translation>Eine Zeile von „{name}“ hat mehr Zellen als die Kopfzeile; prüfen Sie die Trennzeichen.</translation>
    </message>
    <message>
      <location filename="../core/io/points.py"></location>
      <source>'{name}' has no coordinates, so give it columns named x and y, or lon and lat, or choose a point layer.</source>
      <translation>„{name}“ hat keine Koordinaten; ergänzen Sie Spalten namens x und y oder lon und lat, oder wählen Sie einen Punktlayer.</translation>
    </message>
    <message>
      <location filename="../core/io/points.py"></location>
      <source>'{field}' in '{name}' holds '{text}', so make that a number or clear it.</source>
      <translation>„{field}“ in „{name}“ enthält „{text}“; machen Sie daraus eine Zahl oder löschen Sie es.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>Pixels that have a reference but no abundances are left out: {count}.</source>
      <translation>Pixel mit Referenz, aber ohne Abundanzen werden weggelassen: {count}.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>Rows of totals or means that are left out: {count}.</source>
      <translation>Ausgelassene Zeilen mit Summen oder Mittelwerten: {count}.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>Fields of the points that are not used: {names}.</source>
      <translation>Nicht verwendete Felder der Punkte: {names}.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>Points left out for lack of abundances or a value: {count} of {total}.</source>
      <translation>Mangels Abundanzen oder Wert weggelassene Punkte: {count} von {total}.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>The points and the raster do not both have a CRS, so they are taken to share one.</source>
      <translation>Punkte und Raster haben nicht beide ein KBS; daher wird ein gemeinsames angenommen.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>Only one raster is on a map, so they are compared pixel by pixel.</source>
      <translation>Nur ein Raster ist verortet; daher werden sie Pixel für Pixel verglichen.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>The abundances and the reference differ in size and are not both on a map, so give them the same grid.</source>
      <translation>Abundanzen und Referenz sind verschieden groß und nicht beide verortet; geben Sie ihnen dasselbe Gitter.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>The reference has another grid, so it is averaged over each pixel.</source>
      <translation>Die Referenz hat ein anderes Gitter; daher wird sie je Pixel gemittelt.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>'{name}' holds fractions at most points but reaches {highest:g} at one, so correct or remove such rows, or write all values with a % sign if they are percent.</source>
      <translation>'{name}' enthält an den meisten Punkten Anteile, erreicht aber an einem {highest:g}; korrigieren oder entfernen Sie solche Zeilen, oder schreiben Sie alle Werte mit %-Zeichen, falls es Prozente sind.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>The reference reaches {highest:g}, so give it as fractions or percent, and declare its nodata value.</source>
      <translation>Die Referenz erreicht {highest:g}; geben Sie sie als Anteile oder Prozent an und deklarieren Sie ihren Leerwert.</translation>
    </message>
    <message>
      <location filename="../core/io/reference_abundances.py"></location>
      <source>The reference reaches {highest:g}, so it is taken to be in percent.</source>
      <translation>Die Referenz erreicht {highest:g}; daher wird sie in Prozent angenommen.</translation>
    </message>
    <message>
      <location filename="../core/io/result_rasters.py"></location>
      <source>'{path}' cannot be opened, so repair the layer's data source.</source>
      <translation>„{path}“ lässt sich nicht öffnen; reparieren Sie die Datenquelle des Layers.</translation>
    </message>
    <message>
      <location filename="../core/io/result_rasters.py"></location>
      <source>This layer is not a result of unmixing. Select a layer that DANSER made, such as the abundances.</source>
      <translation>Dieser Layer ist kein Ergebnis einer Entmischung. Wählen Sie einen von DANSER erzeugten Layer, etwa die Abundanzen.</translation>
    </message>
    <message>
      <location filename="../core/io/result_rasters.py"></location>
      <source>The abundances that belong to this layer have moved or were overwritten, so add them to the project, or unmix again.</source>
      <translation>Die Abundanzen zu diesem Layer wurden verschoben oder überschrieben; fügen Sie sie zum Projekt hinzu oder entmischen Sie erneut.</translation>
    </message>
    <message>
      <location filename="../core/io/result_rasters.py"></location>
      <source>'{path}' holds no abundances, so those of the same run are used: '{found}'.</source>
      <translation>'{path}' enthält keine Abundanzen; daher werden die desselben Laufs verwendet: '{found}'.</translation>
    </message>
    <message>
      <location filename="../core/io/stored_models.py"></location>
      <source>This result was made by a later version of DANSER. Update the plugin to use it.</source>
      <translation>Dieses Ergebnis stammt von einer neueren Version von DANSER. Aktualisieren Sie die Erweiterung, um es zu verwenden.</translation>
    </message>
    <message>
      <location filename="../core/io/text.py"></location>
      <source>'{path}' holds {size} MB unpacked, over the limit of {limit} MB, so use only the part of it that you need.</source>
      <translation>„{path}“ umfasst entpackt {size} MB und überschreitet die Grenze von {limit} MB; verwenden Sie nur den benötigten Teil.</translation>
    </message>
    <message>
      <location filename="../core/io/text.py"></location>
      <source>The table is over the limit of {lines} lines or {cells} cells, so split it into several files, or use a part of it.</source>
      <translation>Die Tabelle überschreitet die Grenze von {lines} Zeilen oder {cells} Zellen; teilen Sie sie auf mehrere Dateien auf oder verwenden Sie einen Teil davon.</translation>
    </message>
    <message>
      <location filename="../core/io/text.py"></location>
      <source>Cannot read '{path}' ({reason}), so check the path and its permissions.</source>
      <translation>„{path}“ lässt sich nicht lesen ({reason}); prüfen Sie den Pfad und die Rechte.</translation>
    </message>
    <message>
      <location filename="../core/io/text.py"></location>
      <source>A line is over the limit of {limit} MB, so check that the file is a table.</source>
      <translation>Eine Zeile überschreitet die Grenze von {limit} MB; prüfen Sie, ob die Datei eine Tabelle ist.</translation>
    </message>
    <message>
      <location filename="../core/io/text.py"></location>
      <source>A quotation mark is never closed after '{text}', so remove or close it.</source>
      <translation>Nach „{text}“ wird ein Anführungszeichen nie geschlossen; entfernen oder schließen Sie es.</translation>
    </message>
    <message>
      <location filename="../core/io/vectors/writing.py"></location>
      <source>Polygons are written as .gpkg, .geojson or .shp, so give {path} such a name.</source>
      <translation>Polygone werden als .gpkg, .geojson oder .shp geschrieben; geben Sie {path} daher einen solchen Namen.</translation>
    </message>
    <message>
      <location filename="../core/io/vectors/writing.py"></location>
      <source>GeoJSON cannot hold this CRS, so save {name} as a GeoPackage instead.</source>
      <translation>GeoJSON kann dieses KBS nicht speichern; speichern Sie {name} daher als GeoPackage.</translation>
    </message>
    <message>
      <location filename="../core/io/vectors/zones.py"></location>
      <source>'{path}' has the layers {names}, so name one, as in '{path}{example}'.</source>
      <translation>'{path}' hat die Layer {names}; nennen Sie daher einen, wie in '{path}{example}'.</translation>
    </message>
    <message>
      <location filename="../core/io/vectors/zones.py"></location>
      <source>ZONES has no field '{field}', so set ZONE_FIELD to one of: {known}.</source>
      <translation>ZONES hat kein Feld '{field}'; setzen Sie ZONE_FIELD daher auf eines von: {known}.</translation>
    </message>
    <message>
      <location filename="../core/io/vectors/zones.py"></location>
      <source>ZONES holds no polygons, so choose another layer.</source>
      <translation>ZONES enthält keine Polygone; wählen Sie daher einen anderen Layer.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>Applying an earlier result writes only rasters. To get tables, spectra or a report, unmix the image with a library.</source>
      <translation>Das Anwenden eines früheren Ergebnisses schreibt nur Raster. Für Tabellen, Spektren oder einen Bericht entmischen Sie das Bild mit einer Bibliothek.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>Writing the maps</source>
      <translation>Die Karten werden geschrieben</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>The materials and spectra of '{path}' are used, with SMOOTHING {smoothing:g}.</source>
      <translation>Die Materialien und Spektren von '{path}' werden verwendet, mit SMOOTHING {smoothing:g}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>The earlier run's method may have fitted all pixels jointly. Here each pixel is fitted separately with that run's spectra, so even the same image can get different abundances.</source>
      <translation>Die Methode des früheren Laufs hat womöglich alle Pixel gemeinsam angepasst. Hier wird jedes Pixel einzeln mit dessen Spektren angepasst; selbst dasselbe Bild kann also andere Abundanzen erhalten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>The image has only {count} of the earlier result's {total} bands ({low:.0f} to {high:.0f} nm), so it is from another sensor or has many bad bands. Unmix it with a library instead.</source>
      <translation>Das Bild hat nur {count} der {total} Kanäle des früheren Ergebnisses ({low:.0f} bis {high:.0f} nm); es stammt also von einem anderen Sensor oder hat viele schlechte Kanäle. Entmischen Sie es stattdessen mit einer Bibliothek.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>The image's bands lie up to {shift:.2g} nm from those of the earlier result, so check that it is from the same sensor. Materials with narrow absorption features may be mapped less well.</source>
      <translation>Die Kanäle des Bildes liegen bis zu {shift:.2g} nm neben denen des früheren Ergebnisses; prüfen Sie, ob es vom selben Sensor stammt. Materialien mit schmalen Absorptionsmerkmalen werden womöglich schlechter kartiert.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>The image has {count} of the earlier result's {total} bands. The missing bands ({ranges} nm) are estimated from the others, so materials that differ only there are less certain than the uncertainty suggests.</source>
      <translation>Das Bild hat {count} der {total} Kanäle des früheren Ergebnisses. Die fehlenden Kanäle ({ranges} nm) werden aus den übrigen geschätzt; Materialien, die sich nur dort unterscheiden, sind also unsicherer als angegeben.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>This result has more bands than the earlier one, because these were fitted in the earlier run but occur only in this scene: {names}.</source>
      <translation>Dieses Ergebnis hat mehr Kanäle als das frühere, weil diese im früheren Lauf angepasst wurden, aber nur in dieser Szene vorkommen: {names}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>The earlier result did not record its fit error, so the two fits cannot be compared. Look at the map of the fit error before you trust the abundances.</source>
      <translation>Das frühere Ergebnis hat seinen Anpassungsfehler nicht festgehalten; die beiden Anpassungen lassen sich also nicht vergleichen. Sehen Sie sich die Karte des Anpassungsfehlers an, bevor Sie den Abundanzen trauen.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>The spectra fit this scene much worse than the earlier one: the mean fit error is {now:.2g} against {before:.2g}. The scene may hold other materials or be calibrated differently. Check IMAGE_SCALE, or process both with Unmix several scenes.</source>
      <translation>Die Spektren passen zu dieser Szene viel schlechter als zur früheren: Der mittlere Anpassungsfehler ist {now:.2g} gegenüber {before:.2g}. Die Szene enthält womöglich andere Materialien oder ist anders kalibriert. Prüfen Sie IMAGE_SCALE oder verarbeiten Sie beide mit „Mehrere Szenen entmischen“.</translation>
    </message>
    <message>
      <location filename="../core/jobs/apply.py"></location>
      <source>The mean fit error is {now:.2g}, against {before:.2g} in the earlier scene.</source>
      <translation>Der mittlere Anpassungsfehler ist {now:.2g}, gegenüber {before:.2g} in der früheren Szene.</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess.py"></location>
      <source>Comparing the abundances with the reference</source>
      <translation>Die Abundanzen werden mit der Referenz verglichen</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess.py"></location>
      <source>Pixels or points compared: {count}. Over all materials, the root mean square error of the abundances is {rmse:.3f}.</source>
      <translation>Verglichene Pixel oder Punkte: {count}. Über alle Materialien beträgt der mittlere quadratische Fehler (RMSE) der Abundanzen {rmse:.3f}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess.py"></location>
      <source>{abundances} against {reference}</source>
      <translation>{abundances} gegen {reference}</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess.py"></location>
      <source>Writing the report</source>
      <translation>Der Bericht wird geschrieben</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess.py"></location>
      <source>UNCERTAINTY must be a separate raster with the same bands and grid as the abundances. Choose the uncertainty raster of the same run.</source>
      <translation>UNCERTAINTY muss ein eigenes Raster mit denselben Kanälen und demselben Gitter wie die Abundanzen sein. Wählen Sie das Unsicherheitsraster desselben Laufs.</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess.py"></location>
      <source>UNCERTAINTY holds abundances, not their uncertainty. Choose the uncertainty raster that was written with INPUT.</source>
      <translation>UNCERTAINTY enthält Abundanzen, nicht deren Unsicherheit. Wählen Sie das Unsicherheitsraster, das mit INPUT geschrieben wurde.</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess.py"></location>
      <source>UNCERTAINTY and INPUT come from different runs, so the figures on uncertainty are valid only if both runs had the same settings.</source>
      <translation>UNCERTAINTY und INPUT stammen aus verschiedenen Läufen; die Angaben zur Unsicherheit gelten also nur, wenn beide dieselben Einstellungen hatten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/assess.py"></location>
      <source>The reference has no value where there are abundances. Check that it overlaps them and has the right CRS (for a table, set POINTS_CRS).</source>
      <translation>Die Referenz hat keinen Wert, wo Abundanzen vorliegen. Prüfen Sie, ob sie diese überlappt und das richtige KBS hat (für eine Tabelle setzen Sie POINTS_CRS).</translation>
    </message>
    <message>
      <location filename="../core/jobs/find_endmembers.py"></location>
      <source>Finding the materials</source>
      <translation>Materialien werden gesucht</translation>
    </message>
    <message>
      <location filename="../core/jobs/find_endmembers.py"></location>
      <source>Writing the results</source>
      <translation>Die Ergebnisse werden geschrieben</translation>
    </message>
    <message>
      <location filename="../core/jobs/find_endmembers.py"></location>
      <source>Distinct materials found in the image: {count}. Set COUNT to get more or fewer.</source>
      <translation>Im Bild gefundene unterscheidbare Materialien: {count}. Setzen Sie COUNT, um mehr oder weniger zu erhalten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/find_endmembers.py"></location>
      <source>The search stopped at {count} materials, and the image may hold more. Set COUNT to get more or fewer.</source>
      <translation>Die Suche endete bei {count} Materialien, und das Bild kann mehr enthalten. Setzen Sie COUNT, um mehr oder weniger zu erhalten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/find_endmembers.py"></location>
      <source>Some endmembers are close to mixtures of the others, and may not be separate materials ({names}). Lower COUNT if their maps look noisy.</source>
      <translation>Einige Endmember sind beinahe Mischungen der anderen und womöglich keine eigenen Materialien ({names}). Verringern Sie COUNT, wenn ihre Karten verrauscht aussehen.</translation>
    </message>
    <message>
      <location filename="../core/jobs/find_endmembers.py"></location>
      <source>{name} is probably {match} (confidence {confidence:.0%}), which becomes its class.</source>
      <translation>{name} ist wahrscheinlich {match} (Konfidenz {confidence:.0%}); das wird seine Klasse.</translation>
    </message>
    <message>
      <location filename="../core/jobs/find_endmembers.py"></location>
      <source>{name} is most like {match}, but that is uncertain (confidence {confidence:.0%}).</source>
      <translation>{name} ähnelt am meisten {match}, doch das ist unsicher (Konfidenz {confidence:.0%}).</translation>
    </message>
    <message>
      <location filename="../core/jobs/find_endmembers.py"></location>
      <source>{name} resembles no material in the library.</source>
      <translation>{name} ähnelt keinem Material der Bibliothek.</translation>
    </message>
    <message>
      <location filename="../core/jobs/find_endmembers.py"></location>
      <source>Endmembers without a confident match keep their numbers as names. To map them under their best matches instead, set CLASS_FIELD to 'match' when you unmix.</source>
      <translation>Endmember ohne sicheren Treffer behalten ihre Nummer als Namen. Um sie stattdessen unter ihrem besten Treffer zu kartieren, setzen Sie beim Entmischen CLASS_FIELD auf 'match'.</translation>
    </message>
    <message>
      <location filename="../core/jobs/outline.py"></location>
      <source>Tracing the outlines</source>
      <translation>Umrisse werden gezeichnet</translation>
    </message>
    <message>
      <location filename="../core/jobs/outline.py"></location>
      <source>The abundances are georeferenced only by ground control points. Put them on a map grid first, for example with Warp (Reproject).</source>
      <translation>Die Abundanzen sind nur über Passpunkte georeferenziert. Bringen Sie sie zuerst auf ein Kartengitter, etwa mit „Transformieren (Reprojizieren)“.</translation>
    </message>
    <message>
      <location filename="../core/jobs/outline.py"></location>
      <source>The abundances have no CRS, so areas cannot be measured. Assign a CRS, or set MIN_AREA to 0.</source>
      <translation>Die Abundanzen haben kein KBS, daher lassen sich keine Flächen messen. Weisen Sie ein KBS zu oder setzen Sie MIN_AREA auf 0.</translation>
    </message>
    <message>
      <location filename="../core/jobs/outline.py"></location>
      <source>No style file is saved for {path}, because it would replace that of a raster with the same name. Give the polygons another name to get one.</source>
      <translation>Für {path} wird keine Stildatei gespeichert, weil sie die eines gleichnamigen Rasters ersetzen würde. Geben Sie den Polygonen einen anderen Namen, um eine zu erhalten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/outline.py"></location>
      <source>No pixel has an abundance of {name} of {threshold:g} or more. Lower THRESHOLD to get outlines.</source>
      <translation>Kein Pixel hat eine Abundanz von {name} von {threshold:g} oder mehr. Verringern Sie THRESHOLD, um Umrisse zu erhalten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/outline.py"></location>
      <source>Outlines of {name}: {count}. Left out as smaller than MIN_AREA: {small}.</source>
      <translation>Umrisse von {name}: {count}. Weggelassen, da kleiner als MIN_AREA: {small}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>SAMPLES needs an image to take spectra from, so set INPUT.</source>
      <translation>SAMPLES benötigt ein Bild, aus dem Spektren entnommen werden; geben Sie INPUT an.</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>There are no spectra, so set LIBRARY, or SAMPLES and INPUT.</source>
      <translation>Es gibt keine Spektren; geben Sie LIBRARY an oder SAMPLES und INPUT.</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>Reading the spectra</source>
      <translation>Die Spektren werden gelesen</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>Resampling</source>
      <translation>Die Spektren werden umgerechnet</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>Thinning</source>
      <translation>Die Bibliothek wird ausgedünnt</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>Writing the library</source>
      <translation>Die Bibliothek wird geschrieben</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>Spectra written: {count}. Bands: {bands}.</source>
      <translation>Geschriebene Spektren: {count}. Kanäle: {bands}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>EXCLUDE leaves no band, so narrow its ranges.</source>
      <translation>EXCLUDE lässt keinen Kanal übrig; verkleinern Sie die Bereiche.</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>Spectra left after thinning to a spectral angle of {angle:g}°: {count} of {total}.</source>
      <translation>Nach dem Ausdünnen auf einen Spektralwinkel von {angle:g}° verbliebene Spektren: {count} von {total}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/prepare_library.py"></location>
      <source>Classes that lost all their spectra in thinning: {count} ({names}). Set CLASS_FIELD to thin each class separately.</source>
      <translation>Klassen, die beim Ausdünnen alle Spektren verloren haben: {count} ({names}). Setzen Sie CLASS_FIELD, um jede Klasse für sich auszudünnen.</translation>
    </message>
    <message>
      <location filename="../core/jobs/prune.py"></location>
      <source>Pruning writes only OUTPUT and RESIDUES. Unmix the image to get the other outputs.</source>
      <translation>Das Reduzieren schreibt nur OUTPUT und RESIDUES. Entmischen Sie das Bild, um die übrigen Ausgaben zu erhalten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/prune.py"></location>
      <source>Identifying the materials</source>
      <translation>Die Materialien werden bestimmt</translation>
    </message>
    <message>
      <location filename="../core/jobs/simulate.py"></location>
      <source>Mixing the scene</source>
      <translation>Die Szene wird gemischt</translation>
    </message>
    <message>
      <location filename="../core/jobs/simulate.py"></location>
      <source>The scene mixes these spectra: {names}.</source>
      <translation>Die Szene mischt diese Spektren: {names}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/simulate.py"></location>
      <source>Writing the scene</source>
      <translation>Die Szene wird geschrieben</translation>
    </message>
    <message>
      <location filename="../core/jobs/simulate.py"></location>
      <source>At most {count} pixels can be simulated, so lower WIDTH or HEIGHT.</source>
      <translation>Höchstens {count} Pixel lassen sich simulieren; verringern Sie WIDTH oder HEIGHT.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/doubtful_names.py"></location>
      <source>These materials are uncertain, because others could explain the same pixels: {names}. Compare their spectra with the image. If you know which are there, use REQUIRE or FORBID.</source>
      <translation>Diese Materialien sind unsicher, weil andere dieselben Pixel erklären könnten: {names}. Vergleichen Sie ihre Spektren mit dem Bild. Wenn Sie wissen, welche vorkommen, verwenden Sie REQUIRE oder FORBID.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/doubtful_names.py"></location>
      <source>About {share:.0%} of the scene is unknown material, and is mapped as Unidentified. Either the library lacks it, or the library's spectra of it differ too much from the image. The most similar materials are {names}. Save UNKNOWNS to examine its spectra.</source>
      <translation>Etwa {share:.0%} der Szene sind unbekanntes Material und werden als Unidentified kartiert. Entweder fehlt es der Bibliothek, oder deren Spektren davon weichen zu stark vom Bild ab. Die ähnlichsten Materialien sind {names}. Speichern Sie UNKNOWNS, um seine Spektren zu untersuchen.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/durations.py"></location>
      <source>With {count} spectra, this METHOD may take about {hours:.1f} hours. For a quicker run, cancel this one, and then keep fewer spectra, lower MAX_ITERATIONS or use the default METHOD.</source>
      <translation>Mit {count} Spektren kann diese METHOD etwa {hours:.1f} Stunden dauern. Für einen schnelleren Lauf brechen Sie diesen ab und behalten weniger Spektren, verringern MAX_ITERATIONS oder verwenden die voreingestellte METHOD.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/durations.py"></location>
      <source>Mapping {pixels} pixels with {count} spectra will take about {hours:.1f} hours on one processor core. For a quicker run, cancel this one, and then keep fewer spectra or choose a smaller area.</source>
      <translation>Das Kartieren von {pixels} Pixeln mit {count} Spektren dauert auf einem Prozessorkern etwa {hours:.1f} Stunden. Für einen schnelleren Lauf brechen Sie diesen ab und behalten weniger Spektren oder wählen ein kleineres Gebiet.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/idle_settings.py"></location>
      <source>These parameters have no effect with this METHOD: {names}. They belong to DANSER as published, so choose that method or leave them at their defaults.</source>
      <translation>Diese Parameter haben bei dieser METHOD keine Wirkung: {names}. Sie gehören zu DANSER in der veröffentlichten Form. Wählen Sie diese Methode, oder lassen Sie die Vorgaben stehen.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/material_log.py"></location>
      <source>The automatic cutoff is a smooth residue of {line:.3g}, which leaves {count} candidate spectra.</source>
      <translation>Die automatische Schwelle liegt bei einem glatten Residuum von {line:.3g}; damit bleiben {count} Spektren als Kandidaten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/material_log.py"></location>
      <source>Spectra kept after pruning the library: {kept} of {total}.</source>
      <translation>Nach dem Reduzieren der Bibliothek behaltene Spektren: {kept} von {total}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/material_log.py"></location>
      <source>Found {material}, with a confidence of {confidence:.0%}.</source>
      <translation>{material} gefunden, mit einer Konfidenz von {confidence:.0%}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/material_log.py"></location>
      <source>About {share:.0%} of the scene is background without clear absorption features, which makes those of the materials weaker. It is mapped as Unidentified.</source>
      <translation>Etwa {share:.0%} der Szene sind Hintergrund ohne deutliche Absorptionsmerkmale, der die der Materialien abschwächt. Er wird als Unidentified kartiert.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/material_log.py"></location>
      <source>Because of REQUIRE or FORBID, these materials are no longer mapped: {names}.</source>
      <translation>Wegen REQUIRE oder FORBID werden diese Materialien nicht mehr kartiert: {names}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/material_log.py"></location>
      <source>Because of REQUIRE or FORBID, these materials are now mapped too: {names}.</source>
      <translation>Wegen REQUIRE oder FORBID werden nun auch diese Materialien kartiert: {names}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/poor_fits.py"></location>
      <source>The image is about {ratio:.3g} times as bright as the library, so one of them may be scaled wrongly. Check that both are reflectance, and set IMAGE_SCALE or LIBRARY_SCALE.</source>
      <translation>Das Bild ist etwa {ratio:.3g}-mal so hell wie die Bibliothek; eines von beiden ist also womöglich falsch skaliert. Prüfen Sie, ob beides Reflektanz ist, und setzen Sie IMAGE_SCALE oder LIBRARY_SCALE.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/poor_fits.py"></location>
      <source>The fit error, not counting noise, is {misfit:.1%} of the image's reflectance.</source>
      <translation>Der Anpassungsfehler beträgt ohne das Rauschen {misfit:.1%} der Reflektanz des Bildes.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/poor_fits.py"></location>
      <source>The library cannot explain this scene: the fit error is {misfit:.0%} of the reflectance. Add the missing materials or leave out bad bands before you trust the maps. Also check that the image is reflectance, and not raw counts or radiance.</source>
      <translation>Die Bibliothek kann diese Szene nicht erklären: Der Anpassungsfehler beträgt {misfit:.0%} der Reflektanz. Ergänzen Sie die fehlenden Materialien oder lassen Sie schlechte Kanäle weg, bevor Sie den Karten trauen. Prüfen Sie auch, ob das Bild Reflektanz enthält und nicht Rohwerte oder Strahldichte.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/checks/poor_fits.py"></location>
      <source>The library cannot explain {share:.0%} of the pixels: their fit error is above {limit:.0%} of their reflectance. A material may be missing from the library, and the QUALITY map shows where.</source>
      <translation>Die Bibliothek kann {share:.0%} der Pixel nicht erklären: Ihr Anpassungsfehler liegt über {limit:.0%} ihrer Reflektanz. Womöglich fehlt der Bibliothek ein Material; die Karte QUALITY zeigt, wo.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/layers.py"></location>
      <source>Pixels set to nodata because no mixture of the materials fits them: {count} of {total}.</source>
      <translation>Pixel, die auf Leerwert gesetzt wurden, weil keine Mischung der Materialien zu ihnen passt: {count} von {total}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/layers.py"></location>
      <source>Mean abundances: {materials}.</source>
      <translation>Mittlere Abundanzen: {materials}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/layers.py"></location>
      <source>No pixel fits any mixture of the library's spectra, so check that both are reflectance, and lower LAMBDA if it is set.</source>
      <translation>Kein Pixel passt zu einer Mischung der Bibliotheksspektren; prüfen Sie, ob beides Reflektanz ist, und senken Sie LAMBDA, falls es gesetzt ist.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/opening.py"></location>
      <source>Opening the image</source>
      <translation>Das Bild wird geöffnet</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/opening.py"></location>
      <source>The image has {width} × {height} pixels, and {count} usable bands from {low:.0f} to {high:.0f} nm.</source>
      <translation>Das Bild hat {width} × {height} Pixel und {count} nutzbare Kanäle von {low:.0f} bis {high:.0f} nm.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/opening.py"></location>
      <source>The library has {spectra} usable spectra of {materials} materials, and shares {bands} bands with the image.</source>
      <translation>Die Bibliothek hat {spectra} nutzbare Spektren von {materials} Materialien und teilt {bands} Kanäle mit dem Bild.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/published_methods.py"></location>
      <source>DANSER as published converged at iteration {count}.</source>
      <translation>DANSER wie veröffentlicht konvergierte bei Iteration {count}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/published_methods.py"></location>
      <source>DANSER as published stopped at iteration {count}, before it had converged. Raise MAX_ITERATIONS to let it run longer.</source>
      <translation>DANSER wie veröffentlicht endete bei Iteration {count}, bevor es konvergiert war. Erhöhen Sie MAX_ITERATIONS, damit es länger läuft.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/published_methods.py"></location>
      <source>DANSER as published was fitted to {count} pixels. Its final spectra and weights are now used to unmix every pixel.</source>
      <translation>DANSER wie veröffentlicht wurde an {count} Pixel angepasst. Mit seinen endgültigen Spektren und Gewichten wird nun jedes Pixel entmischt.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/published_methods.py"></location>
      <source>These spectra are almost black and were left out, because least squares cannot determine their abundance: {names}. To map shade, set SUM_TO_ONE to constrain the fit.</source>
      <translation>Diese Spektren sind fast schwarz und wurden weggelassen, weil kleinste Quadrate ihre Abundanz nicht bestimmen können: {names}. Um Schatten zu kartieren, lassen Sie SUM_TO_ONE die Summe in der Anpassung erzwingen.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/published_methods.py"></location>
      <source>To save memory, the {count} spectra are fitted to a sample of only {most} pixels.</source>
      <translation>Um Speicher zu sparen, werden die {count} Spektren an eine Stichprobe von nur {most} Pixeln angepasst.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/published_methods.py"></location>
      <source>No spectrum is left at LAMBDA {sparsity:g}, so lower it, or check that the image and the library both hold reflectance.</source>
      <translation>Bei LAMBDA {sparsity:g} bleibt kein Spektrum übrig; senken Sie es oder prüfen Sie, ob Bild und Bibliothek Reflektanz enthalten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/odd_ones_out.py"></location>
      <source>The materials fit '{scene}' badly: its mean fit error is {error:.2g}, against {usual:.2g} in the other scenes. Check its calibration, clouds and noise, or unmix it by itself.</source>
      <translation>Die Materialien passen schlecht zu '{scene}': Der mittlere Anpassungsfehler ist {error:.2g}, gegenüber {usual:.2g} in den anderen Szenen. Prüfen Sie Kalibrierung, Wolken und Rauschen, oder entmischen Sie die Szene für sich.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/odd_ones_out.py"></location>
      <source>The materials found suit '{scene}' badly: {share:.0%} of it is Unidentified, against {usual:.0%} of the other scenes. Check its calibration, or add its materials to the library.</source>
      <translation>Die gefundenen Materialien passen schlecht zu '{scene}': {share:.0%} davon sind Unidentified, gegenüber {usual:.0%} der anderen Szenen. Prüfen Sie die Kalibrierung, oder fügen Sie die Materialien der Szene zur Bibliothek hinzu.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/output_folder.py"></location>
      <source>The scenes do not lie on one map grid, so they get no mosaic.</source>
      <translation>Die Szenen liegen nicht auf einem gemeinsamen Kartenraster und erhalten daher kein Mosaik.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/output_folder.py"></location>
      <source>The scenes cover the same place, so the mosaic shows the last one that has data in each pixel.</source>
      <translation>Die Szenen decken denselben Ort ab; daher zeigt das Mosaik in jedem Pixel die letzte, die dort Daten hat.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/scene_set.py"></location>
      <source>All scenes</source>
      <translation>Alle Szenen</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/scene_set.py"></location>
      <source>'{scene}' has {own} usable bands and '{first}' has {total}, but only {count} are the same. One of them is from another sensor or has many bad bands, so unmix it in a run of its own.</source>
      <translation>'{scene}' hat {own} nutzbare Kanäle und '{first}' hat {total}, aber nur {count} sind dieselben. Eine der beiden Szenen stammt von einem anderen Sensor oder hat viele schlechte Kanäle; entmischen Sie sie daher in einem eigenen Lauf.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/scene_set.py"></location>
      <source>The bands of '{scene}' lie up to {shift:.2g} nm from those of '{first}', whose wavelengths are used for all scenes. Check that both are from the same sensor.</source>
      <translation>Die Kanäle von '{scene}' liegen bis zu {shift:.2g} nm neben denen von '{first}', dessen Wellenlängen für alle Szenen gelten. Prüfen Sie, ob beide vom selben Sensor stammen.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/scene_set.py"></location>
      <source>Only {count} bands are usable in every scene. Leave out the scenes that have many bad bands. These scenes lack some bands: {scenes}.</source>
      <translation>Nur {count} Kanäle sind in jeder Szene nutzbar. Lassen Sie die Szenen mit vielen schlechten Kanälen weg. Diesen Szenen fehlen Kanäle: {scenes}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/scene_set.py"></location>
      <source>Only the {count} bands that are usable in every scene are used. The bands at {ranges} nm are left out of all scenes, because they are unusable in {scenes}.</source>
      <translation>Nur die {count} Kanäle, die in jeder Szene nutzbar sind, werden verwendet. Die Kanäle bei {ranges} nm entfallen in allen Szenen, weil sie in {scenes} unbrauchbar sind.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/scene_set.py"></location>
      <source>The scene '{path}' cannot be used. {reason}</source>
      <translation>Die Szene '{path}' kann nicht verwendet werden. {reason}</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/scene_set.py"></location>
      <source>Two images have the same name, so the maps of '{path}' are saved as '{name}'.</source>
      <translation>Zwei Bilder haben denselben Namen, daher werden die Karten von '{path}' als '{name}' gespeichert.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/scenes/waiting_maps.py"></location>
      <source>No pixel of '{scene}' fits any mixture of the materials, so check that it holds reflectance, or leave it out.</source>
      <translation>Kein Pixel von '{scene}' passt zu einer Mischung der Materialien; prüfen Sie daher, ob die Szene Reflexionsgrade enthält, oder lassen Sie sie weg.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/surveying.py"></location>
      <source>The sample suggests a very faint material, so all pixels are read.</source>
      <translation>Die Stichprobe deutet auf ein sehr schwaches Material hin, daher werden alle Pixel gelesen.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/surveying.py"></location>
      <source>The scene's statistics come from {some} evenly scattered pixels. All {total} were searched for rare materials.</source>
      <translation>Die Statistik der Szene beruht auf {some} gleichmäßig verteilten Pixeln. Alle {total} wurden nach seltenen Materialien durchsucht.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/writing/side_files.py"></location>
      <source>RESIDUES is written only when the library is pruned. Prune it as well, or leave RESIDUES unset.</source>
      <translation>RESIDUES wird nur geschrieben, wenn die Bibliothek reduziert wird. Reduzieren Sie sie ebenfalls oder lassen Sie RESIDUES leer.</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/writing/side_files.py"></location>
      <source>has gaps, or covers too little of the image's wavelength range</source>
      <translation>hat Lücken oder deckt zu wenig vom Wellenlängenbereich des Bildes ab</translation>
    </message>
    <message>
      <location filename="../core/jobs/steps/writing/unknown_spectra.py"></location>
      <source>No part of the scene is Unidentified, so UNKNOWNS holds no spectra.</source>
      <translation>Kein Teil der Szene ist Unidentified, daher enthält UNKNOWNS keine Spektren.</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>Measuring the zones</source>
      <translation>Zonen werden gemessen</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>Only one of the abundances and ZONES has a CRS, so both are taken to have the same coordinates.</source>
      <translation>Entweder die Abundanzen oder ZONES haben kein KBS; daher wird angenommen, dass beide dieselben Koordinaten haben.</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>The zone '{zone}' cannot be placed on the abundances ({reason}), so check its polygon and its CRS.</source>
      <translation>Die Zone '{zone}' lässt sich nicht auf die Abundanzen legen ({reason}); prüfen Sie daher ihr Polygon und ihr KBS.</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>UNCERTAINTY does not belong to these abundances, so choose the uncertainty raster of the same run.</source>
      <translation>UNCERTAINTY gehört nicht zu diesen Abundanzen; wählen Sie daher das Unsicherheitsraster desselben Laufs.</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>The zones already have a field '{name}', so the new one is '{new}'.</source>
      <translation>Die Zonen haben bereits ein Feld '{name}'; daher heißt das neue '{new}'.</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>A shapefile cuts the names of fields to 10 letters, so save ZONES_OUTPUT as a GeoPackage to keep those of the materials whole.</source>
      <translation>Ein Shapefile kürzt Feldnamen auf 10 Zeichen; speichern Sie ZONES_OUTPUT daher als GeoPackage, damit die Namen der Materialien ganz bleiben.</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>No zone covers a pixel that has abundances. Check that the zones overlap the raster and have the right CRS.</source>
      <translation>Keine Zone bedeckt ein Pixel mit Abundanzen. Prüfen Sie, ob die Zonen das Raster überlappen und das richtige KBS haben.</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>Zones with no abundances, whose values are left empty: {count} ({names}).</source>
      <translation>Zonen ohne Abundanzen, deren Werte leer bleiben: {count} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>Zones in which more than 10% has no data: {count} ({names}). Their materials' areas count only the part that has data.</source>
      <translation>Zonen, in denen mehr als 10 % keine Daten haben: {count} ({names}). Die Flächen ihrer Materialien zählen nur den Teil mit Daten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>Zone names that several polygons share: {count} ({names}). Each polygon has its own rows; dissolve them first to get one total.</source>
      <translation>Zonennamen, die mehrere Polygone tragen: {count} ({names}). Jedes Polygon hat eigene Zeilen; lösen Sie sie zuerst auf, um eine Summe zu erhalten.</translation>
    </message>
    <message>
      <location filename="../core/jobs/summarise.py"></location>
      <source>Zones summarised: {count}.</source>
      <translation>Zusammengefasste Zonen: {count}.</translation>
    </message>
    <message>
      <location filename="../core/jobs/unmix_scenes.py"></location>
      <source>Checking the images</source>
      <translation>Bilder werden geprüft</translation>
    </message>
    <message>
      <location filename="../core/method/overrides.py"></location>
      <source>The library has a material called '{name}', but that name is reserved for the part of a pixel that no material explains. Rename it in the library.</source>
      <translation>Die Bibliothek enthält ein Material namens '{name}', doch dieser Name ist für den Teil eines Pixels reserviert, den kein Material erklärt. Benennen Sie es in der Bibliothek um.</translation>
    </message>
    <message>
      <location filename="../core/method/overrides.py"></location>
      <source>REQUIRE and FORBID both name {names}, so take it out of one of them.</source>
      <translation>REQUIRE und FORBID nennen beide {names}; streichen Sie das aus einem von beiden.</translation>
    </message>
    <message>
      <location filename="../core/method/overrides.py"></location>
      <source>FORBID names every material of the library, so allow at least one.</source>
      <translation>FORBID nennt jedes Material der Bibliothek; lassen Sie mindestens eines zu.</translation>
    </message>
    <message>
      <location filename="../core/method/overrides.py"></location>
      <source>{parameter} names '{name}', which is not a material of the library. The most similar names are: {names}.</source>
      <translation>{parameter} nennt '{name}', das kein Material der Bibliothek ist. Die ähnlichsten Namen sind: {names}.</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>at or below the cutoff</source>
      <translation>auf oder unter der Schwelle</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>above the cutoff</source>
      <translation>über der Schwelle</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>not among the lowest residues</source>
      <translation>nicht unter den niedrigsten Residuen</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>among the lowest residues</source>
      <translation>unter den niedrigsten Residuen</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>a candidate that DANSER does not use</source>
      <translation>ein Kandidat, den DANSER nicht verwendet</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>above the automatic cutoff</source>
      <translation>über der automatischen Schwelle</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>required</source>
      <translation>verlangt</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>forbidden</source>
      <translation>ausgeschlossen</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>CUTOFF {cutoff:g} keeps no spectrum, as the lowest residue is {lowest:.3g}, so raise it or leave it unset.</source>
      <translation>CUTOFF {cutoff:g} behält kein Spektrum, da das niedrigste Residuum {lowest:.3g} ist; erhöhen Sie den Wert oder lassen Sie ihn leer.</translation>
    </message>
    <message>
      <location filename="../core/method/pruning.py"></location>
      <source>used by DANSER</source>
      <translation>von DANSER verwendet</translation>
    </message>
    <message>
      <location filename="../core/report/adjusted_spectra.py"></location>
      <source>Each material's spectrum as it is in the library, and as it was adjusted to the image.</source>
      <translation>Das Spektrum jedes Materials, wie es in der Bibliothek steht und wie es an das Bild angepasst wurde.</translation>
    </message>
    <message>
      <location filename="../core/report/adjusted_spectra.py"></location>
      <source>Each material's spectrum as it is in the library. None was adjusted to the image.</source>
      <translation>Das Spektrum jedes Materials, wie es in der Bibliothek steht. Keines wurde an das Bild angepasst.</translation>
    </message>
    <message>
      <location filename="../core/report/adjusted_spectra.py"></location>
      <source>{shown} of {total} materials are shown. Save the adjusted spectra to get all of them.</source>
      <translation>{shown} von {total} Materialien werden gezeigt. Speichern Sie die angepassten Spektren, um alle zu erhalten.</translation>
    </message>
    <message>
      <location filename="../core/report/adjusted_spectra.py"></location>
      <source>Spectra</source>
      <translation>Spektren</translation>
    </message>
    <message>
      <location filename="../core/report/adjusted_spectra.py"></location>
      <source>Adjusted</source>
      <translation>Angepasst</translation>
    </message>
    <message>
      <location filename="../core/report/adjusted_spectra.py"></location>
      <source>Range of {count} spectra</source>
      <translation>Spanne von {count} Spektren</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>SRE (dB)</source>
      <translation>SRE (dB)</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>RMSE</source>
      <translation>RMSE</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>MAE</source>
      <translation>MAE</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Bias</source>
      <translation>Verzerrung</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>R²</source>
      <translation>R²</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Coverage</source>
      <translation>Überdeckung</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Uncertainty / error</source>
      <translation>Unsicherheit / Fehler</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Samples</source>
      <translation>Stichproben</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>All materials</source>
      <translation>Alle Materialien</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Accuracy</source>
      <translation>Genauigkeit</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Errors are in units of abundance, from 0 to 1. A positive bias means that the material is overestimated. For the signal to reconstruction error (SRE) and for R², higher is better. R² is measured against the 1:1 line, and is negative if the mean of the reference would be a better estimate.</source>
      <translation>Fehler sind in Einheiten der Abundanz angegeben, von 0 bis 1. Ein positiver Bias bedeutet, dass das Material überschätzt wird. Beim Verhältnis von Signal zu Rekonstruktionsfehler (SRE) und bei R² ist höher besser. R² wird an der 1:1-Linie gemessen und ist negativ, wenn das Mittel der Referenz die bessere Schätzung wäre.</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Estimate against reference</source>
      <translation>Schätzung gegen Referenz</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Exact estimates lie on the 1:1 line. If there are many samples, only a random selection is plotted.</source>
      <translation>Exakte Schätzungen liegen auf der 1:1-Linie. Bei vielen Stichproben wird nur eine zufällige Auswahl gezeichnet.</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Coverage is the share of reference values that lie within {deviations} standard deviations of the estimate, and should be about 0.9. Uncertainty / error is the ratio of their root mean squares. Below 1, the actual errors are larger than the uncertainty suggests.</source>
      <translation>Die Überdeckung ist der Anteil der Referenzwerte, die höchstens {deviations} Standardabweichungen von der Schätzung entfernt liegen, und sollte etwa 0.9 betragen. Unsicherheit / Fehler ist das Verhältnis ihrer quadratischen Mittel. Unter 1 sind die tatsächlichen Fehler größer, als die Unsicherheit erwarten lässt.</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Reference</source>
      <translation>Referenz</translation>
    </message>
    <message>
      <location filename="../core/report/assessment.py"></location>
      <source>Estimate</source>
      <translation>Schätzung</translation>
    </message>
    <message>
      <location filename="../core/report/curves.py"></location>
      <source>A picture cannot be saved as '{name}', so end its name in one of: {known}.</source>
      <translation>Ein Bild kann nicht als „{name}“ gespeichert werden; verwenden Sie eine dieser Endungen: {known}.</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Mean abundance</source>
      <translation>Mittlere Abundanz</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Dominant in</source>
      <translation>Vorherrschend in</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Uncertainty is the mean standard deviation of a pixel's abundance. Dominant in gives the share of pixels in which the material is the dominant one. Confidence is the estimated chance that the material is identified correctly, and its rivals are the materials that it is most easily confused with.</source>
      <translation>Die Unsicherheit ist die mittlere Standardabweichung der Abundanz eines Pixels. „Vorherrschend in“ nennt den Anteil der Pixel, in denen das Material vorherrscht. Die Konfidenz ist die geschätzte Wahrscheinlichkeit, dass das Material richtig bestimmt ist, und seine Konkurrenten sind die Materialien, mit denen es am leichtesten verwechselt wird.</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Area ({unit})</source>
      <translation>Fläche ({unit})</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Area is the abundance times the pixel area, summed over the scene.</source>
      <translation>Die Fläche ist die Abundanz mal Pixelfläche, über die Szene summiert.</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Rivals</source>
      <translation>Konkurrenten</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Leading materials</source>
      <translation>Häufigste Materialien</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>A colour composite of the three most abundant materials. Each colour is at full strength at an abundance of {top}, and colours blend where materials are mixed.</source>
      <translation>Ein Farbkomposit der drei häufigsten Materialien. Jede Farbe erreicht ihre volle Stärke bei einer Abundanz von {top}, und die Farben mischen sich, wo Materialien gemischt sind.</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>The most abundant material in each pixel. Pixels in which no material reaches {minimum:g}% are shown as Unidentified, and pixels with no data are left blank.</source>
      <translation>Das häufigste Material jedes Pixels. Pixel, in denen kein Material {minimum:g} % erreicht, erscheinen als Unidentified, und Pixel ohne Daten bleiben leer.</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>The abundance of each material in each pixel. All maps have the same colour scale.</source>
      <translation>Die Abundanz jedes Materials in jedem Pixel. Alle Karten haben dieselbe Farbskala.</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>The first {count} materials are shown, and the abundance raster holds all of them.</source>
      <translation>Die ersten {count} Materialien werden gezeigt; das Abundanzraster enthält alle.</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Abundance maps</source>
      <translation>Abundanzkarten</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Uncertainty of {name}</source>
      <translation>Unsicherheit von {name}</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>One standard deviation of each abundance. It covers noise, differences between library and image, and confusion with similar materials. The darker a pixel, the more certain its abundance.</source>
      <translation>Eine Standardabweichung jeder Abundanz. Sie umfasst Rauschen, Unterschiede zwischen Bibliothek und Bild und die Verwechslung mit ähnlichen Materialien. Je dunkler ein Pixel, desto sicherer seine Abundanz.</translation>
    </message>
    <message>
      <location filename="../core/report/materials.py"></location>
      <source>Uncertainty maps</source>
      <translation>Unsicherheitskarten</translation>
    </message>
    <message>
      <location filename="../core/report/page.py"></location>
      <source>Show the other {count}</source>
      <translation>Die übrigen {count} anzeigen</translation>
    </message>
    <message>
      <location filename="../core/report/page.py"></location>
      <source>Log</source>
      <translation>Protokoll</translation>
    </message>
    <message>
      <location filename="../core/report/page.py"></location>
      <source>What was read, what was assumed about it, and what was found.</source>
      <translation>Was gelesen, was darüber angenommen und was gefunden wurde.</translation>
    </message>
    <message>
      <location filename="../core/report/page.py"></location>
      <source>Made with DANSER {version}</source>
      <translation>Erstellt mit DANSER {version}</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>{kind} residue</source>
      <translation>Residuum ({kind})</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>Automatic {cutoff:.3g}</source>
      <translation>Automatisch {cutoff:.3g}</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>Cutoff {cutoff:.3g}</source>
      <translation>Schwelle {cutoff:.3g}</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>Not a candidate</source>
      <translation>Kein Kandidat</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>Above the cutoff</source>
      <translation>Über der Schwelle</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>Used</source>
      <translation>Verwendet</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>Kept</source>
      <translation>Behalten</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>Candidate</source>
      <translation>Kandidat</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>Always used</source>
      <translation>Immer verwendet</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>Never used</source>
      <translation>Nie verwendet</translation>
    </message>
    <message>
      <location filename="../core/report/residue_plot.py"></location>
      <source>{count} more</source>
      <translation>{count} weitere</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Scenes</source>
      <translation>Szenen</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Materials found</source>
      <translation>Gefundene Materialien</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Pixels unmixed</source>
      <translation>Entmischte Pixel</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Bands used</source>
      <translation>Verwendete Kanäle</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>All scenes were unmixed with the same spectra, from the library {library}</source>
      <translation>Alle Szenen wurden mit denselben Spektren aus der Bibliothek {library} entmischt</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Report on several scenes</source>
      <translation>Bericht über mehrere Szenen</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Mean abundances are over all scenes together. Confidence is the estimated chance that the material is identified correctly, and its rivals are the materials that it is most easily confused with.</source>
      <translation>Die mittleren Abundanzen gelten für alle Szenen zusammen. Die Konfidenz ist die geschätzte Wahrscheinlichkeit, dass das Material richtig bestimmt ist, und seine Konkurrenten sind die Materialien, mit denen es am leichtesten verwechselt wird.</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>The scenes compared</source>
      <translation>Die Szenen im Vergleich</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Scene</source>
      <translation>Szene</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Mean abundance (%)</source>
      <translation>Mittlere Abundanz (%)</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Each material's mean abundance in each scene, in the order in which the scenes were given. A difference need not be a change on the ground: the scenes may cover different areas, or have clouds in different places.</source>
      <translation>Die mittlere Abundanz jedes Materials in jeder Szene, in der angegebenen Reihenfolge der Szenen. Ein Unterschied muss keine Veränderung am Boden sein: Die Szenen können verschiedene Gebiete abdecken oder an verschiedenen Stellen Wolken haben.</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>Not all materials fit here. Save the table of materials to get all of them.</source>
      <translation>Hier haben nicht alle Materialien Platz. Speichern Sie die Tabelle der Materialien, um alle zu erhalten.</translation>
    </message>
    <message>
      <location filename="../core/report/scenes.py"></location>
      <source>The first {count} scenes are shown.</source>
      <translation>Die ersten {count} Szenen werden gezeigt.</translation>
    </message>
    <message>
      <location filename="../core/report/settings_list.py"></location>
      <source>Pixels used (column, row, width, height)</source>
      <translation>Verwendete Pixel (Spalte, Zeile, Breite, Höhe)</translation>
    </message>
    <message>
      <location filename="../core/report/settings_list.py"></location>
      <source>Iterations used</source>
      <translation>Benötigte Iterationen</translation>
    </message>
    <message>
      <location filename="../core/report/settings_list.py"></location>
      <source>Settings</source>
      <translation>Einstellungen</translation>
    </message>
    <message>
      <location filename="../core/report/settings_list.py"></location>
      <source>The settings of this run, including those that were chosen automatically.</source>
      <translation>Die Einstellungen dieses Laufs, einschließlich der automatisch gewählten.</translation>
    </message>
    <message>
      <location filename="../core/report/settings_list.py"></location>
      <source>Repeat this run</source>
      <translation>Diesen Lauf wiederholen</translation>
    </message>
    <message>
      <location filename="../core/report/unknowns.py"></location>
      <source>Unidentified is the part of each pixel that no library material accounts for. Background is a spectrum without clear absorption features, which is needed where the image's features are weaker than the library's. An unknown material is a spectrum in the image that no candidate matches well; to name it, add similar spectra to the library.</source>
      <translation>Unidentified ist der Teil jedes Pixels, den kein Material der Bibliothek erklärt. Hintergrund ist ein Spektrum ohne deutliche Absorptionsmerkmale, das gebraucht wird, wo die Merkmale im Bild schwächer sind als in der Bibliothek. Ein unbekanntes Material ist ein Spektrum im Bild, zu dem kein Kandidat gut passt; um es zu benennen, ergänzen Sie die Bibliothek um ähnliche Spektren.</translation>
    </message>
    <message>
      <location filename="../core/report/unknowns.py"></location>
      <source>Background {number}</source>
      <translation>Hintergrund {number}</translation>
    </message>
    <message>
      <location filename="../core/report/unknowns.py"></location>
      <source>Unknown material {number}</source>
      <translation>Unbekanntes Material {number}</translation>
    </message>
    <message>
      <location filename="../core/report/unknowns.py"></location>
      <source>In the scene</source>
      <translation>In der Szene</translation>
    </message>
    <message>
      <location filename="../core/report/unknowns.py"></location>
      <source>Most similar library spectrum, scaled</source>
      <translation>Ähnlichstes Bibliotheksspektrum, skaliert</translation>
    </message>
    <message>
      <location filename="../core/report/unknowns.py"></location>
      <source>It makes up {share} of the scene.</source>
      <translation>Es macht {share} der Szene aus.</translation>
    </message>
    <message>
      <location filename="../core/report/unknowns.py"></location>
      <source>It may be {name}, so part of it is mapped under that name.</source>
      <translation>Es könnte {name} sein, daher wird ein Teil davon unter diesem Namen kartiert.</translation>
    </message>
    <message>
      <location filename="../core/report/unknowns.py"></location>
      <source>Map of {name}</source>
      <translation>Karte von {name}</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>{image} ({width} × {height} pixels) with the library {library}</source>
      <translation>{image} ({width} × {height} Pixel) mit der Bibliothek {library}</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>Unmixing report</source>
      <translation>Entmischungsbericht</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>Fit error (RMSE)</source>
      <translation>Anpassungsfehler (RMSE)</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>Fit error by band</source>
      <translation>Anpassungsfehler je Kanal</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>Fit error by pixel</source>
      <translation>Anpassungsfehler je Pixel</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>The difference between the modelled and the observed spectra. The map shows it as a multiple of the image's noise, on the same scale in every run; bright patches may hold a material that was not mapped. The plot shows it in reflectance for each band; peaks point to noisy bands or to errors of the atmospheric correction.</source>
      <translation>Der Unterschied zwischen den modellierten und den beobachteten Spektren. Die Karte zeigt ihn als Vielfaches des Bildrauschens, in jedem Lauf auf derselben Skala; helle Flecken können ein nicht kartiertes Material enthalten. Das Diagramm zeigt ihn je Kanal in Reflektanz; Spitzen deuten auf verrauschte Kanäle oder Fehler der Atmosphärenkorrektur hin.</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>times the noise</source>
      <translation>Vielfache des Rauschens</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>Library pruning</source>
      <translation>Reduktion der Bibliothek</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>{kept} of {total} materials were kept. A material's residue measures how poorly its spectrum matches the image. A low residue does not prove that the material is there.</source>
      <translation>{kept} von {total} Materialien wurden behalten. Das Residuum eines Materials misst, wie schlecht sein Spektrum zum Bild passt. Ein niedriges Residuum beweist nicht, dass das Material vorkommt.</translation>
    </message>
    <message>
      <location filename="../core/report/unmixing.py"></location>
      <source>{candidates} of {total} materials were candidates, and DANSER uses {kept} of them. A material's residue measures how poorly its spectrum matches the image. A low residue does not prove that the material is there, so rely on its confidence instead.</source>
      <translation>{candidates} von {total} Materialien waren Kandidaten, und DANSER verwendet {kept} davon. Das Residuum eines Materials misst, wie schlecht sein Spektrum zum Bild passt. Ein niedriges Residuum beweist nicht, dass das Material vorkommt; verlassen Sie sich stattdessen auf seine Konfidenz.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>Found</source>
      <translation>Gefunden</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>How sure</source>
      <translation>Wie sicher</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>Unidentified</source>
      <translation>Unidentified</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>No material of the library was found.</source>
      <translation>Kein Material der Bibliothek wurde gefunden.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>The mean abundances are {shares}.</source>
      <translation>Die mittleren Abundanzen sind {shares}.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>These are shares of the grains' cross-section, not of mass.</source>
      <translation>Das sind Anteile am Querschnitt der Körner, nicht an der Masse.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>Identified with high confidence: {names}.</source>
      <translation>Mit hoher Konfidenz bestimmt: {names}.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>Probably right: {names}.</source>
      <translation>Wahrscheinlich richtig: {names}.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>Uncertain, because other materials could explain the same pixels: {names}.</source>
      <translation>Unsicher, weil andere Materialien dieselben Pixel erklären könnten: {names}.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>No confidence was estimated for {names}.</source>
      <translation>Für {names} wurde keine Konfidenz geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>{name} (or {rival})</source>
      <translation>{name} (oder {rival})</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>The least certain abundance is that of {name}, at ± {deviation} of a pixel on average.</source>
      <translation>Am unsichersten ist die Abundanz von {name}, im Mittel ± {deviation} eines Pixels.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>{share} of the scene is not assigned to any library material.</source>
      <translation>{share} der Szene sind keinem Material der Bibliothek zugeordnet.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>The whole scene is assigned to library materials.</source>
      <translation>Die ganze Szene ist Materialien der Bibliothek zugeordnet.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>This method does not look for unidentified material: it divides every pixel among the library's materials.</source>
      <translation>Diese Methode sucht nicht nach unbekanntem Material: Sie teilt jedes Pixel unter den Materialien der Bibliothek auf.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>A typical pixel's fit error is {misfit:.1f} times the noise.</source>
      <translation>Der Anpassungsfehler eines typischen Pixels beträgt das {misfit:.1f}-Fache des Rauschens.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>About {share} is background without clear absorption features.</source>
      <translation>Etwa {share} sind Hintergrund ohne deutliche Absorptionsmerkmale.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>About {share} is unknown material, which no library spectrum matches well.</source>
      <translation>Etwa {share} sind unbekanntes Material, zu dem kein Bibliotheksspektrum gut passt.</translation>
    </message>
    <message>
      <location filename="../core/report/verdict.py"></location>
      <source>and {count} more</source>
      <translation>und {count} weitere</translation>
    </message>
    <message>
      <location filename="../core/runners/cluster.py"></location>
      <source>Connecting to the cluster</source>
      <translation>Verbindung zum Cluster wird aufgebaut</translation>
    </message>
    <message>
      <location filename="../core/runners/cluster.py"></location>
      <source>Working on the Dask cluster at {address} (workers: {count}).</source>
      <translation>Gerechnet wird auf dem Dask-Cluster unter {address} (Worker: {count}).</translation>
    </message>
    <message>
      <location filename="../core/runners/cluster.py"></location>
      <source>The connection to the Dask scheduler at {address} was lost, so check that it is running and try again.</source>
      <translation>Die Verbindung zum Dask-Scheduler unter {address} ist abgerissen; prüfen Sie, ob er läuft, und versuchen Sie es erneut.</translation>
    </message>
    <message>
      <location filename="../core/runners/cluster.py"></location>
      <source>The Dask scheduler at {address} has no workers, so start some or leave SCHEDULER unset.</source>
      <translation>Der Dask-Scheduler unter {address} hat keine Worker; starten Sie welche oder lassen Sie SCHEDULER leer.</translation>
    </message>
    <message>
      <location filename="../core/runners/dask_client.py"></location>
      <source>SCHEDULER needs Dask, so run 'python -m pip install distributed' with QGIS's Python, or leave SCHEDULER unset.</source>
      <translation>SCHEDULER benötigt Dask; führen Sie „python -m pip install distributed“ mit dem Python von QGIS aus oder lassen Sie SCHEDULER leer.</translation>
    </message>
    <message>
      <location filename="../core/runners/dask_client.py"></location>
      <source>No Dask scheduler answers at '{address}', so check that it is running and that SCHEDULER looks like tcp://host:8786.</source>
      <translation>Unter „{address}“ antwortet kein Dask-Scheduler; prüfen Sie, ob er läuft und ob SCHEDULER die Form tcp://host:8786 hat.</translation>
    </message>
    <message>
      <location filename="../core/runners/worker_tasks.py"></location>
      <source>A Dask worker has DANSER {theirs} and this computer has {ours}, so install the same version on every worker.</source>
      <translation>Ein Dask-Worker hat DANSER {theirs}, dieser Rechner {ours}; installieren Sie auf jedem Worker dieselbe Version.</translation>
    </message>
    <message>
      <location filename="../core/runners/worker_tasks.py"></location>
      <source>A Dask worker cannot read '{path}', so put the image where every worker sees it under that same path.</source>
      <translation>Ein Dask-Worker kann „{path}“ nicht lesen; legen Sie das Bild dorthin, wo jeder Worker es unter demselben Pfad sieht.</translation>
    </message>
    <message>
      <location filename="../core/runners/worker_tasks.py"></location>
      <source>A Dask worker finds a different image at '{path}', so give every worker the same file.</source>
      <translation>Ein Dask-Worker findet unter „{path}“ ein anderes Bild; geben Sie jedem Worker dieselbe Datei.</translation>
    </message>
    <message>
      <location filename="../core/runners/worker_tasks.py"></location>
      <source>A Dask worker lacks a package ({reason}), so install danser and GDAL's Python bindings on every worker.</source>
      <translation>Einem Dask-Worker fehlt ein Paket ({reason}); installieren Sie danser und die Python-Anbindung von GDAL auf jedem Worker.</translation>
    </message>
    <message>
      <location filename="../core/runners/worker_tasks.py"></location>
      <source>A Dask worker failed ({reason}), so see its log, and check that it has enough memory and the same versions of Python, numpy and Dask as this computer.</source>
      <translation>Ein Dask-Worker ist fehlgeschlagen ({reason}); sehen Sie in sein Protokoll und prüfen Sie, ob er genug Speicher und dieselben Versionen von Python, numpy und Dask wie dieser Rechner hat.</translation>
    </message>
    <message>
      <location filename="../core/settings.py"></location>
      <source>CUTOFF and KEEP are both set, so clear one of them.</source>
      <translation>CUTOFF und KEEP sind beide gesetzt; leeren Sie eines davon.</translation>
    </message>
    <message>
      <location filename="../core/settings.py"></location>
      <source>{name} is {value:g}, so set it to {low:g} or more.</source>
      <translation>{name} ist {value:g}; setzen Sie es auf {low:g} oder mehr.</translation>
    </message>
    <message>
      <location filename="../core/settings.py"></location>
      <source>{name} is {value:g}, so set it between {low:g} and {high:g}.</source>
      <translation>{name} ist {value:g}; setzen Sie es zwischen {low:g} und {high:g}.</translation>
    </message>
    <message>
      <location filename="../core/spectra/class_fields.py"></location>
      <source>Spectra are grouped into materials by the library's attribute '{field}', which was chosen automatically. Set CLASS_FIELD to use another.</source>
      <translation>Die Spektren werden nach dem automatisch gewählten Attribut '{field}' der Bibliothek zu Materialien gruppiert. Setzen Sie CLASS_FIELD, um ein anderes zu verwenden.</translation>
    </message>
    <message>
      <location filename="../core/spectra/class_fields.py"></location>
      <source>Each of the {spectra} spectra is treated as a separate material. To group them into {classes} classes instead, set CLASS_FIELD to '{field}'.</source>
      <translation>Jedes der {spectra} Spektren gilt als eigenes Material. Um sie stattdessen zu {classes} Klassen zu gruppieren, setzen Sie CLASS_FIELD auf '{field}'.</translation>
    </message>
    <message>
      <location filename="../core/spectra/common_bands.py"></location>
      <source>Spectra left out because they have gaps or cover too little of the image's wavelength range: {count} of {total} ({names}).</source>
      <translation>Spektren, die weggelassen werden, weil sie Lücken haben oder zu wenig vom Wellenlängenbereich des Bildes abdecken: {count} von {total} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/spectra/common_bands.py"></location>
      <source>Bands left out because the library does not cover them: {count} of {total} ({ranges} nm).</source>
      <translation>Weggelassene Kanäle, die die Bibliothek nicht abdeckt: {count} von {total} ({ranges} nm).</translation>
    </message>
    <message>
      <location filename="../core/spectra/common_bands.py"></location>
      <source>Spectra resampled to the bands of '{name}' ({low:.0f} to {high:.0f} nm): {count}.</source>
      <translation>Auf die Kanäle von „{name}“ ({low:.0f} bis {high:.0f} nm) umgerechnete Spektren: {count}.</translation>
    </message>
    <message>
      <location filename="../core/spectra/common_bands.py"></location>
      <source>Spectra left out because they do not overlap the wavelengths of the other spectra: {count} ({names}).</source>
      <translation>Spektren, die weggelassen werden, weil sie die Wellenlängen der übrigen Spektren nicht überlappen: {count} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/spectra/common_bands.py"></location>
      <source>Library values treated as missing because they are spikes or fill values: {count}.</source>
      <translation>Bibliothekswerte, die als fehlend gelten, weil sie Ausreißer oder Füllwerte sind: {count}.</translation>
    </message>
    <message>
      <location filename="../core/spectra/common_bands.py"></location>
      <source>Spectra that drop abruptly to zero, which is taken for a gap in the measurement: {count} ({names}).</source>
      <translation>Spektren, die abrupt auf null fallen, was als Lücke in der Messung gilt: {count} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/spectra/common_bands.py"></location>
      <source>Spectra that are much coarser than the image's bands, and so lack its narrow features: {count} ({names}).</source>
      <translation>Spektren, die viel gröber als die Bildkanäle sind und denen daher schmale Merkmale fehlen: {count} ({names}).</translation>
    </message>
    <message>
      <location filename="../core/spectra/common_bands.py"></location>
      <source>The library is empty, so choose one that holds spectra.</source>
      <translation>Die Bibliothek ist leer; wählen Sie eine, die Spektren enthält.</translation>
    </message>
    <message>
      <location filename="../core/spectra/common_bands.py"></location>
      <source>The library's wavelengths ({low:.0f} to {high:.0f} nm) cover too few of the image's bands ({first:.0f} to {last:.0f} nm), so check their units or choose another library.</source>
      <translation>Die Wellenlängen der Bibliothek ({low:.0f} bis {high:.0f} nm) decken zu wenige Kanäle des Bildes ab ({first:.0f} bis {last:.0f} nm); prüfen Sie die Einheiten oder wählen Sie eine andere Bibliothek.</translation>
    </message>
    <message>
      <location filename="../core/spectra/library.py"></location>
      <source>The library has no attribute '{field}', so set CLASS_FIELD to one of: {known}.</source>
      <translation>Die Bibliothek hat kein Attribut „{field}“; setzen Sie CLASS_FIELD auf eines von: {known}.</translation>
    </message>
    <message>
      <location filename="../core/spectra/library_filters.py"></location>
      <source>SELECT and REJECT leave no spectrum. Check them against the names in the library: {names}.</source>
      <translation>SELECT und REJECT lassen kein Spektrum übrig. Vergleichen Sie sie mit den Namen in der Bibliothek: {names}.</translation>
    </message>
    <message>
      <location filename="../core/spectra/library_filters.py"></location>
      <source>Spectra kept by SELECT and REJECT: {count} of {total}.</source>
      <translation>Von SELECT und REJECT behaltene Spektren: {count} von {total}.</translation>
    </message>
    <message>
      <location filename="../core/spectra/library_filters.py"></location>
      <source>The library has no attribute '{field}', so use one of: {known}.</source>
      <translation>Die Bibliothek hat kein Attribut „{field}“; verwenden Sie eines von: {known}.</translation>
    </message>
    <message>
      <location filename="../core/spectra/library_filters.py"></location>
      <source>No spectrum matches '{term}'.</source>
      <translation>Kein Spektrum passt zu „{term}“.</translation>
    </message>
    <message>
      <location filename="../core/survey/subspace.py"></location>
      <source>SUBSPACE_DIMENSION is {dimension}, but the scene has {bands} usable bands and {pixels} pixels, so set it to {most} or less.</source>
      <translation>SUBSPACE_DIMENSION ist {dimension}, die Szene hat aber {bands} nutzbare Kanäle und {pixels} Pixel; setzen Sie es auf {most} oder weniger.</translation>
    </message>
    <message>
      <location filename="../core/survey/subspace.py"></location>
      <source>HySime's estimate</source>
      <translation>Schätzung von HySime</translation>
    </message>
    <message>
      <location filename="../core/survey/subspace.py"></location>
      <source>HySime's estimate, less the directions of correlated noise</source>
      <translation>Schätzung von HySime ohne die Richtungen korrelierten Rauschens</translation>
    </message>
    <message>
      <location filename="../core/survey/subspace.py"></location>
      <source>from the singular values, as the pixels are too few for HySime</source>
      <translation>aus den Singulärwerten, da die Pixel für HySime zu wenige sind</translation>
    </message>
    <message>
      <location filename="../core/survey/subspace.py"></location>
      <source>as set</source>
      <translation>wie vorgegeben</translation>
    </message>
    <message>
      <location filename="../core/survey/subspace.py"></location>
      <source>The signal subspace has dimension {dimension} ({source}).</source>
      <translation>Der Signalunterraum hat die Dimension {dimension} ({source}).</translation>
    </message>
  </context>
</TS>

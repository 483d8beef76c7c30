"""Opens a folder of results in QGIS, prints a CSV row for each layer, and draws the map.

Usage: open_in_qgis.py FOLDER PICTURE.png [DAY ...]

`drawn` is the share of the opening view that the layer paints alone, and `unstyled` counts the features that get no symbol.
Each DAY adds a row for every layer on the time slider, drawn at that day.
"""
import csv
import hashlib
import os
import pathlib
import sys

os.environ["QT_QPA_PLATFORM"] = "offscreen"
from qgis import core
from qgis.PyQt import QtCore, QtGui

folder, picture, *days = sys.argv[1:]
application = core.QgsApplication([], False, os.path.join(os.path.dirname(picture), "qgis-profile"))
application.initQgis()
project = core.QgsProject.instance()
assert project.read(os.path.join(folder, "maps.qgs")), project.error()
view = project.viewSettings().defaultViewExtent()
assert project.crs().isValid() and not project.crs().isGeographic() and not view.isEmpty()


def settings_for(layers, width, day=None):
    settings = core.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(project.crs())
    settings.setOutputSize(QtCore.QSize(width, int(width * view.height() / view.width())))
    settings.setExtent(view)
    settings.setBackgroundColor(QtGui.QColor("white"))
    if day:
        start = QtCore.QDateTime.fromString(day + "T00:00:00Z", QtCore.Qt.ISODate)
        settings.setIsTemporal(True)
        settings.setTemporalRange(core.QgsDateTimeRange(start, start.addDays(1), True, False))
    context = core.QgsExpressionContext()
    context.appendScope(core.QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    return settings


def draw(settings):
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    assert not job.errors(), [error.message for error in job.errors()]
    return job.renderedImage()


def describe(source, layer, day=None):
    settings = settings_for([layer], 300, day)
    image = draw(settings)
    pixels = image.bits().asstring(image.byteCount())
    context, renderer = core.QgsRenderContext.fromMapSettings(settings), layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    unstyled = 0
    for feature in layer.getFeatures(core.QgsFeatureRequest().setLimit(300)):
        context.expressionContext().setFeature(feature)
        unstyled += not renderer.willRenderFeature(feature, context)
    renderer.stopRender(context)
    legend = renderer.legendSymbolItems()
    output.writerow([source, layer.name(), day, layer.isValid(), layer.crs().authid(), layer.featureCount(), renderer.type(),
                     "|".join(item.label() for item in legend), legend[0].symbol().color().name(), unstyled,
                     sum(pixel != 0xFFFFFFFF for pixel in memoryview(pixels).cast("I")) / (len(pixels) / 4), hashlib.sha1(pixels).hexdigest()])


sys.stdout.reconfigure(encoding="utf-8")
output = csv.writer(sys.stdout)
output.writerow("source,name,day,valid,crs,features,renderer,legend,colour,unstyled,drawn,picture".split(","))
for node in project.layerTreeRoot().findLayers():
    assert pathlib.Path(node.layer().source()).is_relative_to(folder), node.layer().source()
    for day in [None, *days] if node.layer().temporalProperties().isActive() else [None]:
        describe("project", node.layer(), day)

# A file that is opened alone brings its own style.
for path in sorted(pathlib.Path(folder, "layers").glob("*.shp")):
    describe("shapefile", core.QgsVectorLayer(str(path), path.stem, "ogr"))
    describe("geopackage", core.QgsVectorLayer(f"{path.parent}/layers.gpkg|layername={path.stem}", path.stem, "ogr"))

draw(settings_for(project.layerTreeRoot().checkedLayers(), 1400)).save(picture)
sys.stdout.flush()

# QGIS can crash while Python takes its objects down.
os._exit(0)

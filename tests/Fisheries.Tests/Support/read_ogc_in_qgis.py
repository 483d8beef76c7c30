"""Prints how many features with a shape QGIS reads from each layer of an OGC API - Features service.

Usage: read_ogc_in_qgis.py PROFILE_FOLDER URL LAYER ...
"""
import os
import sys

os.environ["QT_QPA_PLATFORM"] = "offscreen"
from qgis import core

profile, url, *names = sys.argv[1:]
application = core.QgsApplication([], False, profile)
application.initQgis()
for name in names:
    layer = core.QgsVectorLayer(f"url='{url}' typename='{name}'", name, "OAPIF")
    assert layer.isValid() and layer.crs().isGeographic(), name
    print(sum(feature.hasGeometry() for feature in layer.getFeatures()), flush=True)

# QGIS can crash while Python takes its objects down.
os._exit(0)

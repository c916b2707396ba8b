"""GDAL as the benchmark's peer. It answers one JSON request a line, and times only the computation, in memory."""

import json
import sys
import time

import numpy
from osgeo import gdal

gdal.UseExceptions()
gdal.SetConfigOption("GDAL_NUM_THREADS", "1")

source = None
result = None
for line in sys.stdin:
    request = json.loads(line)
    reply = {}
    if request["do"] == "version":
        reply["version"] = gdal.__version__
    elif request["do"] == "load":
        cells = numpy.fromfile(request["path"], "<f4").reshape(request["height"], request["width"])
        source = gdal.GetDriverByName("MEM").Create("", request["width"], request["height"], 1, gdal.GDT_Float32)
        source.SetGeoTransform(request["transform"])
        source.GetRasterBand(1).WriteArray(cells)
    elif request["do"] == "run":
        result = None
        start = time.perf_counter()
        result = gdal.DEMProcessing("", source, request["operation"], format="MEM")
        reply["seconds"] = time.perf_counter() - start
    elif request["do"] == "save":
        band = result.GetRasterBand(1)
        cells = band.ReadAsArray().astype("<f4")
        cells[cells == band.GetNoDataValue()] = numpy.nan
        cells.tofile(request["path"])
    print(json.dumps(reply), flush=True)

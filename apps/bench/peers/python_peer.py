"""GDAL, SciPy and scikit-image as the benchmark's peers. It answers one JSON request a line, and times only the computation."""

import json
import sys
import time

import numpy

scope = {"numpy": numpy}
if sys.argv[1] == "GDAL":
    from osgeo import gdal, ogr

    gdal.UseExceptions()
    gdal.SetConfigOption("GDAL_NUM_THREADS", "1")
    scope["gdal"] = gdal

    def contours(source, interval):
        store = ogr.GetDriverByName("Memory").CreateDataSource("")
        gdal.ContourGenerateEx(source.GetRasterBand(1), store.CreateLayer("lines"), [f"LEVEL_INTERVAL={interval}"])
        return store

    def import_layer(tiff, path):
        layer = gdal.Translate(path, tiff)
        halvings = int(numpy.ceil(numpy.log2(layer.RasterXSize / 256)))
        layer.BuildOverviews("AVERAGE", [2**level for level in range(1, halvings + 1)])

    def read_windows(path, corners, side):
        layer = gdal.Open(path)
        return numpy.array([layer.ReadAsArray(column, row, side, side)[-1, -1] for column, row in corners])

    def write_tiff(source, path, options):
        gdal.GetDriverByName("GTiff").CreateCopy(path, source, options=options)

    def read_tiff(path):
        return gdal.Open(path).ReadAsArray()

    def viewshed(source, x, y, height):
        band = source.GetRasterBand(1)
        return gdal.ViewshedGenerate(band, "MEM", "", [], x, y, height, 0, 1, 0, 0, -1, 0.85714, gdal.GVM_Edge, 0)

    scope.update({job.__name__: job for job in (contours, import_layer, read_windows, write_tiff, read_tiff, viewshed)})
elif sys.argv[1] == "scikit-image":
    from skimage import graph

    scope["graph"] = graph
else:
    from scipy import ndimage

    scope["ndimage"] = ndimage

result = None
for line in sys.stdin:
    request = json.loads(line)
    reply = {}
    if request["do"] == "load":
        scope["z"] = numpy.fromfile(request["path"], "<f4").reshape(request["height"], request["width"])
        if "gdal" in scope:
            source = gdal.GetDriverByName("MEM").Create("", request["width"], request["height"], 1, gdal.GDT_Float32)
            source.SetGeoTransform(request["transform"])
            source.GetRasterBand(1).WriteArray(scope["z"])
            scope["source"] = source
    elif request["do"] == "run":
        result = None
        start = time.perf_counter()
        result = eval(request["code"], scope)
        reply["seconds"] = time.perf_counter() - start
    elif request["do"] == "save":
        if isinstance(result, numpy.ndarray):
            cells = result.astype("<f4")
        elif isinstance(result, ogr.DataSource):
            cells = numpy.array([line.GetGeometryRef().Length() for line in result.GetLayer()], "<f4")
        else:
            band = result.GetRasterBand(1)
            cells = band.ReadAsArray().astype("<f4")
            cells[cells == band.GetNoDataValue()] = numpy.nan
        cells.tofile(request["path"])
    print(json.dumps(reply), flush=True)

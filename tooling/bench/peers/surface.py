"""Slope and aspect by GDAL, in memory."""
import numpy as np


def slope_and_aspect(pixel_size):
    from osgeo import gdal, gdal_array

    gdal.UseExceptions()
    heights = np.load("heights.npy")
    source = gdal.GetDriverByName("MEM").CreateCopy("", gdal_array.OpenArray(heights))
    source.SetGeoTransform([0, pixel_size, 0, 0, 0, -pixel_size])

    def run():
        return (
            gdal.DEMProcessing("", source, "slope", format="MEM"),
            gdal.DEMProcessing("", source, "aspect", format="MEM", trigonometric=True),
        )

    def figures(results):
        """As angleFigures in the suite."""
        slope, aspect = (result.ReadAsArray()[1:-1, 1:-1].astype(np.float64).ravel() for result in results)
        east, north = (np.where(aspect < 0, 0, part(np.radians(aspect))) for part in (np.cos, np.sin))
        return np.stack([np.radians(slope), east, north], axis=1).ravel() / 2

    return run, figures
